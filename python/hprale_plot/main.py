"""Chooses the pictures that the command line asks for, and writes them."""

import io
import json
import sys
import xml.etree.ElementTree as ElementTree
from argparse import Namespace
from functools import partial
from typing import Optional

import matplotlib
from matplotlib.figure import Figure

from .animation import animate, check_ending
from .cells import CellPicture
from .curves import Curves
from .errors import Failure, InputError, OutputError
from .folder import RunFolder
from .frames import Frame, load_frame
from .options import parse_arguments
from .style import STYLE
from .tables import varies

DEFAULT_FIELDS = ("rho", "velocity", "pressure", "temperature", "sigma_I", "plastic_rate",
                  "plastic_strain", "material", "damage")


def chosen_fields(frame: Frame, only: Optional[str],
                  curve_names: list[str]) -> dict[str, Optional[str]]:
    """The field of each wanted picture of the cells, by its name. That of the mesh is None."""
    fields: dict[str, Optional[str]] = {"mesh": None}
    for field, values in frame.fields.items():
        if only or field == "rho" or (field in DEFAULT_FIELDS and varies(values)):
            fields["specific_energy" if field == "energy" else field] = field
    if only and only not in fields:
        raise InputError(f"--only {only}: the choices are {', '.join([*curve_names, *fields])}")
    return {only: fields[only]} if only else fields


def write(run: RunFolder, options: Namespace, name: str, content: bytes) -> None:
    try:
        path = options.output or run.claim(name)
        path.write_bytes(content)
    except OSError as error:
        message = f"{error.filename or name}: cannot be written: {error.strerror}"
        raise OutputError(message) from None
    print(path)


def write_pictures(run: RunFolder, curves: Curves, options: Namespace) -> None:
    def save(name: str, figure: Figure) -> None:
        image = io.BytesIO()
        figure.savefig(image, format="png", bbox_inches=None if options.size else "tight")
        write(run, options, f"{name}.png", image.getvalue())

    curve_pictures = curves.pictures()
    if options.only in curve_pictures:
        save(options.only, curve_pictures[options.only]())
        return
    frame = load_frame(run, run.nearest(options.time), options)
    fields = chosen_fields(frame, options.only, list(curve_pictures))
    for name, draw in {} if options.only else curve_pictures.items():
        save(name, draw())
    for name, field in fields.items():
        save(name, CellPicture(field, [frame], options, run.material_tags).show(frame))


def write_animations(run: RunFolder, curves: Curves, options: Namespace) -> None:
    """Reads each snapshot twice, first for the limits, since all of them may not fit in memory."""
    ending = options.output.suffix.lower() if options.output else ".gif"
    check_ending(ending)
    if options.only in curves.pictures():
        raise InputError(f"--animate: {options.only} is a picture of curves; only fields and the "
                         "mesh can be animated")
    if len(run.moments) < 2:
        raise InputError(f"--animate: {run.path} has only one snapshot; run the case with "
                         "output.every, the time between snapshots")
    load = partial(load_frame, run, options=options)
    for name, field in chosen_fields(load(run.moments[-1]), options.only, []).items():
        picture = CellPicture(field, map(load, run.moments), options, run.material_tags)
        content = animate(lambda moment: picture.show(load(moment)), run.moments, options.fps,
                          ending)
        write(run, options, name + ending, content)


def plot(options: Namespace) -> None:
    try:
        run = RunFolder(options.folder)
        curves = Curves(run, options)
        (write_animations if options.animate else write_pictures)(run, curves, options)
    except OSError as error:
        raise InputError(f"{error.filename}: cannot be read: {error.strerror}") from None
    except (KeyError, ElementTree.ParseError, json.JSONDecodeError) as error:
        raise InputError(f"a file of the run is not as hprale wrote it: {error!r}") from None
    for reference in curves.references:
        if reference not in curves.used_references:
            raise InputError(f"--reference {reference.path}: fits no picture; it needs a column t "
                             "or the coordinate of a line, and another that is named as in the "
                             f"run's files, but it has {', '.join(reference.names)}")


def main() -> int:
    matplotlib.rcParams.update(STYLE)
    try:
        plot(parse_arguments())
    except Failure as failure:
        print(f"hprale-plot: {failure}", file=sys.stderr)
        return failure.status
    return 0
