"""What all pictures share: their resolution, fonts, names of quantities and titles."""

from argparse import Namespace
from typing import Any, Sequence

from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.figure import Figure

DPI = 128
TITLES = {"rho": "density", "velocity": "speed", "sigma_I": "von Mises stress",
          "p": "pressure", "T": "temperature", "energy": "total energy"}
SPACED_ENDINGS = ("_energy", "_rate", "_strain", "_work")  # such names are shown as words
STYLE = {"font.size": 10, "axes.titlesize": 11, "axes.formatter.limits": (-3, 5),
         "axes.formatter.use_mathtext": True, "grid.color": "0.9", "legend.frameon": False}


def plain(text: str) -> str:
    """Keeps a user's name from being read as a formula."""
    return text.encode(errors="replace").decode().replace("$", r"\$")


def label(name: str) -> str:
    return TITLES.get(name, name.replace("_", " ") if name.endswith(SPACED_ENDINGS) else name)


def title(options: Namespace, default: str) -> str:
    return plain(default if options.title is None else options.title)


def add_legend(owner: Any, keys: Sequence[Any], names: Sequence[str], **placing: Any) -> None:
    """To a figure or axes. The names are set afterwards, or matplotlib would drop one like "_a"."""
    legend = owner.legend(keys, ["name"] * len(keys), **placing)
    for text, name in zip(legend.get_texts(), names):
        text.set_text(plain(name))


def new_figure(options: Namespace, width: float, height: float) -> Figure:
    """The width and height are in inches, and give way to --size."""
    pixels = options.size or (round(width * DPI), round(height * DPI))
    figure = Figure(figsize=[side / DPI for side in pixels], dpi=DPI, constrained_layout=True)
    FigureCanvasAgg(figure)
    return figure
