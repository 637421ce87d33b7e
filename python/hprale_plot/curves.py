"""The pictures of a run's tables: line cuts, surfaces and histories, with reference curves."""

import csv
from argparse import Namespace
from functools import partial
from pathlib import Path
from typing import Callable, Optional

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from .errors import InputError
from .folder import RunFolder
from .reference import Reference
from .style import add_legend, label, new_figure, plain, title
from .tables import ROUND_OFF, Array, Table, read_table, varies

BY_BOUNDARY = ("forces", "flows")
MOST_PANELS = 12  # of those
REFERENCE_STYLES = (("black", "--"), ("tab:orange", "-."), ("tab:green", ":"))

Overlays = dict[Reference, Array]  # the references that suit a picture, with their abscissas


def has_curves(path: Path) -> bool:
    """Forces and flows have no row before the first step, and no column without a named boundary.
    A boundary that is periodic has no faces."""
    with open(path, "rb") as file:
        may_be_empty = path.stem in BY_BOUNDARY or path.stem.startswith("surface_")
        return not may_be_empty or (b"," in file.readline() and bool(file.readline()))


def largest(table: Table, names: list[str], count: int) -> list[str]:
    """Chooses columns by size, since a mesh may have hundreds of boundaries."""
    sizes = {name: np.abs(table[name]).max() for name in names}
    least = max([ROUND_OFF * max(sizes.values(), default=0), *sorted(sizes.values())[:-count]])
    return [name for name in names if sizes[name] > least]


def in_time(reference: Reference) -> Optional[Array]:
    return reference.abscissa("t")


def along_line(reference: Reference, line: Table, moving: list[str]) -> Optional[Array]:
    """Where a reference's rows lie on the picture of a line, along which some axes vary."""
    if len(reference.rows) > 1 and in_time(reference) is not None:
        return None  # a history, such as a tracer's
    given = {axis: values for axis in "xyz" if (values := reference.column(axis)) is not None}
    distance = reference.abscissa("distance")
    if len(moving) == 1:
        axis, = moving
        if axis in given:
            return reference.abscissa(axis)
        if distance is not None:
            return line[axis][0] + np.sign(line[axis][-1] - line[axis][0]) * distance
    elif distance is not None:
        return distance
    elif moving and set(moving) <= set(given):
        return np.sqrt(sum((given[axis] - line[axis][0]) ** 2 for axis in moving))
    return reference.abscissa("x") if list(given) == ["x"] else None


def draw_reference(axes: Axes, number: int, abscissa: Array, values: Array) -> Line2D:
    """A value between two gaps is drawn as a dot."""
    colour, dashes = REFERENCE_STYLES[number % len(REFERENCE_STYLES)]
    known = np.pad(np.isfinite(abscissa) & np.isfinite(values), 1)
    alone = known[1:-1] & ~known[:-2] & ~known[2:]
    return axes.plot(abscissa, values, color=colour, linestyle=dashes, linewidth=1.1,
                     marker="." if alone.any() else "", markevery=alone.tolist())[0]


class Curves:
    """Draws the tables of one run."""

    def __init__(self, run: RunFolder, options: Namespace) -> None:
        self.run, self.options = run, options
        self.references = [Reference(path) for path in options.reference]
        self.used_references: set[Reference] = set()

    def overlays(self, abscissa_of: Callable[[Reference], Optional[Array]]) -> Overlays:
        return {reference: abscissa for reference in self.references
                if (abscissa := abscissa_of(reference)) is not None}

    def name_of(self, reference: Reference) -> str:
        """Its file's name, with the folder if another has that name too."""
        stems = [other.path.stem for other in self.references]
        return str(reference.path) if stems.count(reference.path.stem) > 1 else reference.path.stem

    def draw_curves(self, heading: str, table: Table, across: str, names: list[str],
                    overlays: Overlays, joined: bool = True) -> Figure:
        """Draws a panel for each named column, with the references that have that column."""
        columns = len(names) if len(names) <= 3 else 2 if len(names) == 4 else 3
        rows = -(-len(names) // columns)
        figure = new_figure(self.options, max(4 * columns, 6.4),
                            4.2 if len(names) == 1 else 3 * rows + 0.5)
        figure.suptitle(title(self.options, heading), fontsize=11)
        keys = {}
        for index, name in enumerate(names):
            axes = figure.add_subplot(rows, columns, index + 1, xlabel=across,
                                      ylabel=plain(label(name)))
            axes.grid()
            # Output times cut single steps short.
            dots = not joined or name == "dt" or len(table[name]) == 1
            own, = axes.plot(table[across], table[name], "." if dots else "-", linewidth=1.8,
                             markersize=3)
            for number, (reference, abscissa) in enumerate(overlays.items()):
                if (values := reference.column(name)) is not None:
                    keys[reference] = draw_reference(axes, number, abscissa, values)
            if joined and varies(table[across]):
                axes.set_xlim(table[across].min(), table[across].max())
        self.used_references.update(keys)
        if keys:
            figure.supxlabel(" ", fontsize=16)  # keeps the legend's row free
            add_legend(figure, [own, *keys.values()], ["hprale", *map(self.name_of, keys)],
                       loc="lower center", ncol=len(keys) + 1)
        return figure

    def choose_columns(self, table: Table, usual: list[str], overlays: Overlays) -> list[str]:
        """Takes those asked for, or else those that a reference has, or else those that vary."""
        text = self.options.columns
        wanted = [text] if text in table else next(csv.reader([text]))
        asked = [name for name in wanted if name in table]
        if self.options.only and len(asked) < len(wanted):
            raise InputError(f"--columns: the choices for {self.options.only} are "
                             f"{', '.join(table)}")
        return (asked
                or [name for name in usual if any(r.column(name) is not None for r in overlays)]
                or [name for name in usual if varies(table[name])] or usual[:1])

    def draw_line(self, path: Path) -> Figure:
        table = read_table(path)
        moving = [axis for axis in "xyz" if varies(table[axis])]
        across = moving[0] if len(moving) == 1 else "distance"
        table["distance"] = np.sqrt(sum((table[axis] - table[axis][:1]) ** 2 for axis in "xyz"))
        usual = [name for name in table if name not in ("x", "y", "z", "distance")]
        overlays = self.overlays(partial(along_line, line=table, moving=moving))
        return self.draw_curves(f"line {path.stem[len('line_'):]}", table, across,
                                self.choose_columns(table, usual, overlays), overlays)

    def draw_surface(self, path: Path) -> Figure:
        """Draws a dot for each face, since several may share a coordinate, along the longest axis.
        """
        table = read_table(path)
        table = {name: column[table["area"] > 0] for name, column in table.items()}
        across = max("xyz", key=lambda axis: np.ptp(table[axis]) if len(table[axis]) else 0)
        stresses = ["pressure", *(f"friction_{axis}" for axis in "xyz")]
        usual = ["pressure"]
        if len(table["area"]):  # the axis of a ring has none
            usual = (largest(table, stresses, MOST_PANELS) or usual) + [
                name for name in ("heat_flux", "mass_flux") if table[name].any()]
        overlays = self.overlays(lambda reference: reference.abscissa(across))
        names = self.choose_columns(table, usual, overlays)
        return self.draw_curves(path.stem.replace("_", " ", 1), table, across, names, overlays,
                                joined=False)

    def draw_history(self, path: Path) -> Figure:
        """Draws a tracer, a gauge, a material's history, the forces or the flows against time."""
        table = read_table(path)
        usual = [name for name in table if name != "t"]
        if path.stem == "forces":
            usual = largest(table, usual, MOST_PANELS) or usual[:1]
        if path.stem == "flows":  # the mass and the heat alternate, and have different units
            usual = (largest(table, usual[::2], MOST_PANELS // 2)
                     + largest(table, usual[1::2], MOST_PANELS // 2)) or usual[:1]
        if path.stem.startswith("history_"):
            usual = [name for name in usual if name.endswith("energy") or name.startswith("force")]
        overlays = self.overlays(in_time)
        names = self.choose_columns(table, usual, overlays)
        return self.draw_curves(path.stem.replace("_", " ", 1), table, "t", names, overlays)

    def draw_energy(self) -> Figure:
        table = read_table(self.run.path / "history.csv")
        table["other_energy"] = table["energy"] - table["kinetic_energy"]
        table["change_of_total_energy"] = table["energy"] - table["energy"][:1]
        table["dt"][:1] = np.nan  # no step leads to the first row
        table.update({f"{a}_extent": table[f"{a}max"] - table[f"{a}min"] for a in "xyz"})
        usual = ["kinetic_energy", "other_energy", "change_of_total_energy", "dt"]
        overlays = self.overlays(in_time)
        names = self.choose_columns(table, usual, overlays) if self.options.columns else usual
        return self.draw_curves("energies and time step" if names == usual else "history", table,
                                "t", [name for name in names if name in table], overlays)

    def pictures(self) -> dict[str, Callable[[], Figure]]:
        """What draws each picture, by its name."""
        pictures: dict[str, Callable[[], Figure]] = {"energy": self.draw_energy}
        listed = self.run.listed_names()
        for pattern in ("line_*.csv", "tracer_*.csv", "gauge_*.csv", "history_*.csv",
                        "obstacle_*.csv", "forces.csv", "flows.csv", "surface_*.csv"):
            draw = {"line_*.csv": self.draw_line,
                    "surface_*.csv": self.draw_surface}.get(pattern, self.draw_history)
            for path in sorted(self.run.path.glob(pattern)):
                if (listed is None or path.name in listed) and has_curves(path):
                    pictures[path.stem] = partial(draw, path)
        return pictures
