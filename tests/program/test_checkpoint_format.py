"""Reads checkpoints as docs/checkpoints.md describes them, without the library."""

import lzma
import unittest
from pathlib import Path

import meshio
import numpy as np
from numpy.testing import assert_allclose, assert_array_equal
from program import TUBE, ProgramTest, read_table, settings

DATA = Path(__file__).resolve().parent / "data"
HEADER = 45

LAYERS = """
mesh = { box = {0, 1, 0, 1, 0, 0.5}, size = 0.25, periodic = "x",
         regions = { lower = {0, 1, 0, 0.5, 0, 0.5}, left = {0, 0.5, 0, 0.5, 0, 0.5} } }
local gas = { eos = { type = "ideal_gas", gamma = 1.4, cv = 1 }, rho0 = 1, cs = 0 }
materials = { lower = gas, default = gas }
function initial() return { rho = 1, p = 1, v = {1, 0, 0} } end
boundary = { default = "slip_wall" }
time = { stop = 0.01 }
"""


def read_words(path):
    file = path.read_bytes()
    start = file.index(b"HPRSTATE")
    size = int.from_bytes(file[start + 16:start + 24], "little")
    return np.frombuffer(file[start:start + size], "<i8")


def read_sections(words):
    sections, at = {}, HEADER
    while at < len(words) - 1:
        name, (items, width) = words[at:at + 3].tobytes().rstrip(b"\0"), words[at + 3:at + 5]
        at += 5 + items * width
        sections[name.decode()] = words[at - items * width:at].reshape(items, width)
    assert at == len(words) - 1
    return sections


class Format(ProgramTest):
    def test_the_values(self):
        out = self.run_case(TUBE)
        words, mesh = read_words(out / "checkpoint.h5"), meshio.read(out / "final.vtu")
        sections = {name: values.view("<f8") for name, values in read_sections(words).items()}
        self.assertEqual((*words[[1, 3, 4, 7]], words.view("<f8")[10]), (3, 2, 9, 1, 0.2))
        assert_array_equal(sections["nodes"][:, :2], mesh.points[:, :2])
        assert_array_equal((sections["nodes"][:, :2] - sections["first_positions"]),
                           mesh.point_data["displacement"][:, :2])
        assert_array_equal(sections["averages"][:, 0], mesh.cell_data["rho"][0].ravel())
        self.assertEqual(sections["tracers"][0, 3], read_table(out / "tracer_probe.csv")["u"][-1])
        edges = np.sort(mesh.cells[0].data[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2))
        faces = np.sum(np.unique(edges, axis=0, return_counts=True)[1] == 1)
        self.assertEqual(sections["rim"].shape, (faces, 9 + 2 * 2 + 4))
        # An xz stream carries the same checksum of its content.
        self.assertIn(words[-1].tobytes(), lzma.compress(words[:-1].tobytes()))

    def test_the_mesh(self):
        out = self.run_case(LAYERS)
        sections = read_sections(read_words(out / "checkpoint.h5"))
        x, cells = sections["mesh.positions"].view("<f8"), sections["mesh.cells"]
        assert_array_equal(cells, meshio.read(out / "final.vtu").cells[0].data)
        volumes = np.linalg.det(x[cells[:, 1:]] - x[cells[:, :1]]) / 6
        self.assertAlmostEqual(volumes.sum(), 0.5, 14)

        masters, periods = sections["mesh.masters"], sections["mesh.periods"].view("<f8")
        assert_array_equal(periods, [[1, 0, 0]])
        assert_array_equal(masters[:, 1], x[:, 0] == 1)
        assert_allclose(x[masters[:, 0]] + masters[:, 1:] @ periods, x, atol=1e-15)

        names = sections["mesh.names"].tobytes().rstrip(b"\0").decode().split("\0")
        kinds = dict(zip(names, sections["mesh.sets"][:, 1], strict=True))
        self.assertEqual({name: kinds[name] for name in ("ymax", "left", "default", "lower")},
                         {"ymax": -1, "left": 0, "default": 1, "lower": 2})
        members = {name: sections["mesh.members"][sections["mesh.members"][:, 0] == k, 1:]
                   for k, name in enumerate(names)}
        centroids = x[cells].mean(axis=1)
        for name, upper in (("left", (0.5, 0.5, 1)), ("lower", (1, 0.5, 1))):
            assert_array_equal(members[name][:, 0], np.flatnonzero((centroids < upper).all(1)))
        for name, axis, level in (("ymin", 1, 0), ("ymax", 1, 1), ("zmax", 2, 0.5)):
            is_off = x[cells, axis] != level
            assert_array_equal(members[name], np.argwhere(is_off & (is_off.sum(1) == 1)[:, None]))

    def test_every_word_of_format_2_is_saved_again(self):
        out = self.folder / "out"
        self.hprale("run", DATA / "format2_bodies.lua", "-o", out, "--restart",
                    DATA / "format2_bodies.h5", *settings("time.stop=1e-5"))
        old, new = read_words(DATA / "format2_bodies.h5"), read_words(out / "checkpoint.h5")
        s = read_sections(new)
        parts = [np.c_[s["nodes"], s["anchors"]], s["averages"], s.get("tracers", old[:0]),
                 s["mirrors"], s["rim"], np.c_[s["trust"], s["polynomials"], s["standing_jumps"]],
                 s["work"], s["rises"], s["obstacles"]]
        assert_array_equal(np.concatenate([new[3:HEADER], *map(np.ravel, parts)]), old[3:-1])
        assert_array_equal(s["first_positions"], s["mesh.positions"])


if __name__ == "__main__":
    unittest.main()
