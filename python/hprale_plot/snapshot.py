"""The mesh and the fields of one VTU file."""

from pathlib import Path

import numpy as np

from .errors import InputError
from .tables import Array, Table
from .vtu import read_vtu


def scalar_fields(name: str, values: Array) -> Table:
    """A vector gives its length and its components, and a tensor its components."""
    if values.shape[1] == 1:
        return {name: values[:, 0]}
    if values.shape[1] == 3:
        return {name: np.linalg.norm(values, axis=1),
                **{f"{name}_{axis}": column for axis, column in zip("xyz", values.T)}}
    pairs = [a + b for a in "xyz" for b in "xyz"]
    return {f"{name}_{pair}": column for pair, column in zip(pairs, values.T)}


class Snapshot:
    """Each of its fields has one number a cell."""

    def __init__(self, path: Path) -> None:
        parts = read_vtu(path)
        self.path = path
        self.points = parts["Points"]["Points"]
        self.cells = parts["Cells"]["connectivity"].reshape(len(parts["Cells"]["types"]), -1)
        self.displacement = parts.get("PointData", {}).get("displacement")
        data = parts["CellData"]
        if self.displacement is not None:
            data.setdefault("displacement", self.displacement[self.cells].mean(axis=1))
        self.fields: Table = {}
        for name, values in data.items():
            self.fields.update(scalar_fields(name, values))

    def hide(self, tags: list[float]) -> None:
        """Removes the cells of some materials."""
        kept = ~np.isin(self.fields["material"], tags)
        if not kept.any():
            raise InputError("--hide: leaves no material to draw")
        self.cells = self.cells[kept]
        self.fields = {name: values[kept] for name, values in self.fields.items()}

    def magnify(self, factor: float) -> None:
        """Puts each node at its first position plus `factor` times its displacement."""
        if self.displacement is None:
            raise InputError(f"--magnify: {self.path} has no displacement, which release 1.0.0 "
                             "did not write; run the case again")
        self.points = self.points + (factor - 1) * self.displacement
