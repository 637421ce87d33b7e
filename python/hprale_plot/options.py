"""The command line."""

import argparse
import math
import re
from pathlib import Path
from typing import Callable

FEWEST_PIXELS, MOST_PIXELS = 200, 8000  # on a side
DEFAULT_TURN = 270  # in degrees; the open quarter shows the inside of a revolved body
DEFAULT_FPS = 10
LEAST_FPS, MOST_FPS = 0.1, 50  # browsers slow down a GIF that is faster


def pixel_size(text: str) -> tuple[int, ...]:
    match = re.fullmatch(r"(\d+)x(\d+)", text)
    if not match or not all(FEWEST_PIXELS <= int(side) <= MOST_PIXELS for side in match.groups()):
        raise argparse.ArgumentTypeError(
            f"give {FEWEST_PIXELS} to {MOST_PIXELS} pixels a side, as in 1200x800")
    return tuple(map(int, match.groups()))


def number_between(low: float, high: float, wanted: str) -> Callable[[str], float]:
    def convert(text: str) -> float:
        try:
            value = float(text)
        except ValueError:
            value = math.nan
        if not (low <= value <= high and math.isfinite(value)):
            raise argparse.ArgumentTypeError(f"give {wanted}, not {text}")
        return value

    return convert


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="hprale-plot",
        description="Draws a run of hprale: fields, the mesh, line cuts, histories and animations.")
    add = parser.add_argument
    add("folder", type=Path, metavar="DIR", help="the output folder of a run")
    add("--only", metavar="NAME", help="one picture, such as rho, sigma_xy, mesh or line_axis")
    add("-o", "--output", type=Path, metavar="FILE", help="where that one picture goes")
    add("--size", type=pixel_size, metavar="WxH", help="in pixels")
    add("--title", help="in place of the usual one")

    add = parser.add_argument_group("curves").add_argument
    add("--reference", type=Path, action="append", default=[], metavar="CSV",
        help="curves to lay over lines (with a column x, y, z or distance) or histories (with t)")
    add("--columns", default="", metavar="A,B", help="the panels of a curve picture")

    add = parser.add_argument_group("fields and the mesh").add_argument
    add("--time", type=float, metavar="T", help="draw the snapshot nearest to T, not the last")
    add("--edges", action="store_true", help="draw the mesh over fields")
    add("--range", type=float, nargs=2, metavar=("LOW", "HIGH"), help="of the colour scale")
    add("--hide", action="append", default=[], metavar="MATERIAL", help="leave a material out")
    add("--magnify", type=number_between(0, math.inf, "a factor of 0 or more"), metavar="FACTOR",
        help="multiply the displacements")
    add("--mirror", default="", metavar="AXES", help="add images in the planes x, y or z = 0")
    add("--revolve", type=number_between(1, 360, "an angle of 1 to 360 degrees"), nargs="?",
        const=DEFAULT_TURN, metavar="DEGREES",
        help=f"sweep an axisymmetric body about its axis, by default through {DEFAULT_TURN}")
    add("--view", type=float, nargs=2, default=(235, 24), metavar=("AZIMUTH", "ELEVATION"),
        help="in degrees, for three dimensions")

    add = parser.add_argument_group("animations").add_argument
    add("--animate", action="store_true", help="play all snapshots as a GIF, or as -o FILE.mp4")
    add("--fps", type=number_between(LEAST_FPS, MOST_FPS, f"{LEAST_FPS} to {MOST_FPS} frames"),
        metavar="N", help=f"frames a second; {DEFAULT_FPS} by default")
    return parser


def parse_arguments() -> argparse.Namespace:
    parser = make_parser()
    options = parser.parse_args()
    if options.output and not options.only:
        parser.error("-o names one picture; choose it with --only")
    if set(options.mirror) - set("xyz"):
        parser.error("--mirror takes some of the letters xyz")
    if options.revolve is not None and set(options.mirror) - {"y"}:
        parser.error("beside --revolve, --mirror takes only y, the direction of the axis")
    if options.animate and options.time is not None:
        parser.error("--animate plays all snapshots, so it takes no --time")
    if options.fps is not None and not options.animate:
        parser.error("--fps is the speed of an animation; add --animate")
    options.fps = options.fps or DEFAULT_FPS
    return options
