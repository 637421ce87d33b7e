"""The picture of a field on the moved mesh, or of the mesh alone."""

from argparse import Namespace
from typing import Iterable, Optional

import numpy as np
from matplotlib.axes import Axes
from matplotlib.cm import ScalarMappable
from matplotlib.collections import PolyCollection
from matplotlib.colors import Normalize
from matplotlib.figure import Figure
from matplotlib.patches import Patch

from .frames import Frame
from .scene import Scene, camera
from .style import add_legend, label, new_figure, title
from .tables import Array, varies

BOTH_SIGNS = 0.2  # colours are centred on 0 if the lesser sign reaches this share of the other
FLAT_SHAPE = 0.45  # a body with less height than this share of its width has its scale below it
MATERIAL_COLOURS = ScalarMappable(Normalize(0, 12), "Set3").to_rgba(np.arange(12))
MESH_COLOUR = (0.86, 0.91, 0.97, 1)
EDGE_COLOUR = (0.1, 0.13, 0.2, 1)
BORDER_COLOUR = (0, 0, 0, 1)
SEAM_WIDTH, BORDER_WIDTH = 0.4, 1.1  # in points


def colour_scale(values: Array) -> ScalarMappable:
    low, high = values.min(), values.max()
    if not varies(values):
        margin = 0.01 * abs(high) or 1
        return ScalarMappable(Normalize(low - margin, high + margin), "viridis")
    if min(-low, high) > BOTH_SIGNS * max(-low, high):
        return ScalarMappable(Normalize(-max(-low, high), max(-low, high)), "RdBu_r")
    return ScalarMappable(Normalize(low, high), "viridis")


def painted(scene: Scene, colours: Array, edges: bool) -> PolyCollection:
    """The scene's polygons in these colours, shaded, and with the mesh over them if `edges`."""
    faces = colours * np.column_stack([scene.light] * 3 + [np.ones(len(colours))])
    # Without lines, a cell's own colour closes the seam that smoothing would leave round it.
    strokes, widths = faces.copy(), np.full(len(faces), SEAM_WIDTH)
    if edges and scene.meshed.any():
        sides = np.linalg.norm(scene.polygons[:, 0] - scene.polygons[:, 1], axis=1)
        relative_size = np.median(sides[scene.meshed]) / np.ptp(scene.bounds, axis=0).max()
        strokes[scene.meshed] = EDGE_COLOUR
        widths[scene.meshed] = np.clip(22 * relative_size, 0.06, 0.5)  # finer for smaller cells
    strokes[scene.border], widths[scene.border] = BORDER_COLOUR, BORDER_WIDTH
    return PolyCollection(scene.polygons, facecolors=faces, edgecolors=strokes, linewidths=widths,
                          joinstyle="round", snap=False)


def draw_compass(figure: Figure, view: Array) -> None:
    width, height = figure.get_size_inches()
    axes = figure.add_axes((0, 0, 0.8 / width, 0.8 / height), xlim=(-1.5, 1.5), ylim=(-1.2, 1.8))
    axes.set_axis_off()
    axes.set_in_layout(False)
    for name, (right, up, _) in zip("xyz", view.T):
        axes.plot([0, right], [0, up], color="0.35", linewidth=1)
        axes.text(1.3 * right, 1.3 * up, name, color="0.35", ha="center", va="center")


class CellPicture:
    """A figure whose axes and colour scale hold all the given frames, and which shows one.

    With None as its field it shows the mesh alone.
    """

    def __init__(self, field: Optional[str], frames: Iterable[Frame], options: Namespace,
                 material_tags: dict[str, float]) -> None:
        self.field, self.options = field, options
        corners: list[Array] = []
        levels: list[Array] = []  # of each frame: its tags of materials, or its extreme values
        for frame in frames:
            spatial = frame.scene.spatial
            corners.append(frame.scene.bounds)
            if field:
                values = frame.values(field)
                levels.append(np.unique(values) if field == "material"
                              else [values.min(), values.max()])
        lower, upper = np.min(corners, axis=(0, 1)), np.max(corners, axis=(0, 1))
        width, height = 6.4 * (upper - lower) / max(upper - lower)
        flat = height < FLAT_SHAPE * width
        self.figure = (new_figure(options, 9, 1.3 * height + (1.7 if field else 1)) if flat else
                       new_figure(options, max(width + (1.9 if field else 1), 4), height + 0.7))
        self.axes = self.add_axes(lower, upper, spatial)
        if field == "material":
            self.tags = np.unique(np.concatenate(levels))
            self.add_legend(material_tags)
        elif field:
            self.scale = colour_scale(np.array(options.range or levels))
            slender = width < FLAT_SHAPE * height  # its title then reaches over the bar
            self.add_colour_bar(flat, is_short=spatial or flat or slender)

    def add_axes(self, lower: Array, upper: Array, spatial: bool) -> Axes:
        margin = 0.01 * max(upper - lower)
        axes = self.figure.add_subplot(aspect="equal", xlabel="x", ylabel="y",
                                       xlim=(lower[0] - margin, upper[0] + margin),
                                       ylim=(lower[1] - margin, upper[1] + margin))
        if spatial:
            axes.set_axis_off()
            if self.options.revolve is None:  # a body of revolution has no directions to tell apart
                draw_compass(self.figure, camera(*self.options.view))
        return axes

    def add_colour_bar(self, flat: bool, is_short: bool) -> None:
        self.figure.colorbar(self.scale, ax=self.axes, location="bottom" if flat else "right",
                             pad=0.03, aspect=45 if flat else 30,
                             shrink=0.7 if is_short else 1)

    def add_legend(self, material_tags: dict[str, float]) -> None:
        names = {tag: name for name, tag in material_tags.items()}
        add_legend(self.axes, [Patch(color=colour) for colour in self.material_colours(self.tags)],
                   [names.get(tag, f"{tag:g}") for tag in self.tags], loc="upper left",
                   bbox_to_anchor=(1, 1))

    def material_colours(self, tags: Array) -> Array:
        return MATERIAL_COLOURS[np.searchsorted(self.tags, tags) % len(MATERIAL_COLOURS)]

    def colours(self, frame: Frame) -> Array:
        if not self.field:
            return np.tile(MESH_COLOUR, (len(frame.scene.owners), 1))
        values = frame.values(self.field)
        return self.material_colours(values) if self.field == "material" else \
            self.scale.to_rgba(values)

    def show(self, frame: Frame) -> Figure:
        """Draws a frame in place of the one before."""
        for shown in list(self.axes.collections):
            shown.remove()
        edges = self.options.edges or not self.field
        self.axes.add_collection(painted(frame.scene, self.colours(frame), edges), autolim=False)
        subject = label(self.field) if self.field else f"{frame.cell_count:,} cells"
        heading = f"{subject} at t = {frame.time:.6g}"
        if self.options.magnify is not None:
            heading += f"\ndisplacements \N{MULTIPLICATION SIGN} {self.options.magnify:g}"
        self.axes.set_title(title(self.options, heading))
        return self.figure
