"""hprale-convert on Exodus files."""

import unittest
from functools import partial

import netCDF4
import numpy as np
from converter import BAR_POINTS, BAR_QUADS, BOTTOM, CUBE, LEFT, SOLIDS, ConverterTest
from vtkmodules.util.numpy_support import vtk_to_numpy
from vtkmodules.vtkIOExodus import vtkExodusIIReader

BAR_TRIANGLES = BAR_QUADS[:, [0, 1, 2, 2, 3, 0]].reshape(-1, 3)


def add_variable(file, name, values, dtype, *dimensions):
    for dimension, size in zip(dimensions, np.shape(values)):
        if dimension not in file.dimensions:
            file.createDimension(dimension, size)
    file.createVariable(name, dtype, dimensions)[:] = values
    return file[name]


class Exodus(ConverterTest):
    def write_exodus(self):
        """One element of each shape, in a block of its own. Each side is a side set."""
        sides = [(element, side) for element, count in enumerate((4, 5, 5, 6), 1)
                 for side in range(1, count + 1)]
        points = np.concatenate([CUBE + [2 * k, 0, 0] for k in range(4)])
        with netCDF4.Dataset(self.folder / "a.exo", "w", format="NETCDF3_64BIT") as file:
            add = partial(add_variable, file)
            file.setncatts({"api_version": np.float32(5.1), "version": np.float32(5.1),
                            "floating_point_word_size": np.int32(8), "file_size": np.int32(1),
                            "title": "solids"})
            for name, size in dict(num_dim=3, num_elem=4, time_step=None, len_string=33).items():
                file.createDimension(name, size)
            for axis, values in zip("xyz", points.T):
                add(f"coord{axis}", values, "f8", "num_nodes")
            for kind, count, ids in (("eb", "num_el_blk", [10, 20, 30, 40]),
                                     ("ss", "num_side_sets", range(101, 121)),
                                     ("ns", "num_node_sets", [7])):
                add(f"{kind}_prop1", list(ids), "i4", count).setncattr("name", "ID")
                add(f"{kind}_status", [1] * len(ids), "i4", count)
            add("time_whole", [0], "f8", "time_step")
            names = np.array(["", "", "", "steel"], "S33").view("S1").reshape(4, 33)
            add("eb_names", names, "S1", "num_el_blk", "len_name")
            for k, (kind, corners) in enumerate(zip(("TETRA4", "PYRAMID5", "WEDGE6", "HEX8"),
                                                    SOLIDS.values()), 1):
                add(f"connect{k}", [np.add(corners, 8 * k - 7)], "i4", f"num_el_in_blk{k}",
                    f"num_nod_per_el{k}").elem_type = kind
            for k, (element, side) in enumerate(sides, 1):
                add(f"elem_ss{k}", [element], "i4", f"num_side_ss{k}")
                add(f"side_ss{k}", [side], "i4", f"num_side_ss{k}")
            add("node_ns1", [25, 26, 27, 28], "i4", "num_nod_ns1")

    def test_exodus_sides_are_those_that_vtk_reads(self):
        self.write_exodus()
        mesh = self.convert("a.exo")
        self.assertEqual(mesh["region_tags"],
                         {"block_10": 10, "block_20": 20, "block_30": 30, "steel": 40})
        self.assertEqual(mesh["boundaries"]["nodeset_7"], 2)
        reader = vtkExodusIIReader()
        reader.SetFileName(str(self.folder / "a.exo"))
        reader.UpdateInformation()
        for k in range(20):
            reader.SetObjectStatus(reader.SIDE_SET, k, 1)
        reader.Update()
        side_sets, corners = reader.GetOutput().GetBlock(4), self.corners_by_group()
        for k in range(20):
            points = vtk_to_numpy(side_sets.GetBlock(k).GetPoints().GetData())
            self.assertEqual(corners[f"sideset_{101 + k}"], set(map(tuple, points)), k)

    def write_bar(self, kind, dimension, side_sets):
        """The block, the first side set and a node set on the right are all named "bar"."""
        with netCDF4.Dataset(self.folder / "a.exo", "w") as file:
            add = partial(add_variable, file)
            add("coord", BAR_POINTS.T[:dimension], "f8", "num_dim", "num_nodes")
            cells = BAR_QUADS if kind.endswith("4") else BAR_TRIANGLES
            add("connect1", cells + 1, "i4", "num_el_in_blk1", "num_nod_per_el1").elem_type = kind
            for k, pairs in enumerate(side_sets, 1):
                for name, values in zip(("elem", "side"), zip(*pairs)):
                    add(f"{name}_ss{k}", values, "i4", f"num_side_ss{k}")
            add("node_ns1", [4, 8], "i4", "num_nod_ns1")
            for prefix, ids in (("eb", [1]), ("ss", [11, 12]), ("ns", [21])):
                names = np.array(["bar", "left"][:len(ids)], "S33").view("S1").reshape(-1, 33)
                add(f"{prefix}_prop1", ids, "i4", f"num_{prefix}")
                add(f"{prefix}_names", names, "S1", f"num_{prefix}", "len_name")

    def test_the_edges_of_shells_and_of_plane_elements(self):
        for kind, dimension, first in (
            ("QUAD4", 2, 1), ("QUAD4", 3, 1), ("SHELL4", 2, 3), ("SHELL4", 3, 3), ("TRI3", 2, 1),
            ("TRI3", 3, 3), ("TRI3", 3, 1), ("TRISHELL3", 2, 3), ("SHELL3", 3, 3),
        ):
            with self.subTest(kind=kind, dimension=dimension, first=first):
                is_quad = kind.endswith("4")
                bottom = [(element, first) for element in ((1, 2, 3) if is_quad else (1, 3, 5))]
                self.write_bar(kind, dimension, [bottom, [(1, first + 3) if is_quad
                                                          else (2, first + 1)]])
                mesh = self.convert("a.exo")
                self.assertEqual(mesh["region_tags"], {"bar": 1})
                self.assertEqual(mesh["boundary_tags"],
                                 {"bar": 11, "left": 12, "bar_2": 21, "untagged": 0})
                self.assertEqual(mesh["boundaries"]["bar"], 3)
                self.assertEqual(self.corners_by_group()["left"], LEFT)
                lines = self.read_output()
                tagged = [block.data for block, tags in zip(lines.cells,
                                                            lines.cell_data["gmsh:physical"])
                          if tags[0] == 11]
                self.assertEqual(set(map(tuple, lines.points[np.ravel(tagged)])), BOTTOM)

    def test_sides_that_are_absent_or_ambiguous(self):
        self.write_bar("QUAD4", 2, [[(1, 5)]])
        self.assert_not_converted("a.exo", None, "side 5 of element 1, which is a QUAD4")
        self.write_bar("TRI3", 3, [[(1, 1), (1, 3)]])
        self.assert_not_converted("a.exo", None, "sides 1 to 3 or 3 to 5")
        netCDF4.Dataset(self.folder / "a.exo", "w").close()
        self.assert_not_converted("a.exo", None, "no nodes")


if __name__ == "__main__":
    unittest.main()
