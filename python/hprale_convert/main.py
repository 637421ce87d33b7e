"""The command line."""

import argparse
import io
import os
import sys
from pathlib import Path

from . import abaqus, dyna, exodus, gmsh, med, nastran, others, su2
from .groups import Layer, make_layers
from .model import InputError, Model, note

EXIT_INPUT, EXIT_OUTPUT = 2, 4
READERS = {"abaqus": abaqus.read, "exodus": exodus.read, "lsdyna": dyna.read, "med": med.read,
           "nastran": nastran.read, "su2": su2.read}  # the other formats have arrays of labels
ENDINGS = {"abaqus": ".inp", "exodus": ".e .exo .ex2 .g .gen", "lsdyna": ".k .key .dyn",
           "med": ".med .rmed", "medit": ".mesh .meshb", "nastran": ".bdf .nas .fem .blk",
           "su2": ".su2", "vtk": ".vtk", "vtu": ".vtu", "xdmf": ".xdmf .xmf"}
FORMATS = {ending: name for name, endings in ENDINGS.items() for ending in endings.split()}
DEBIAN_PACKAGES = {"netCDF4": "netcdf4"}  # where they are not named like their modules


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="hprale-convert",
        description="Turns a mesh into a Gmsh file, with its sets as boundaries and regions.")
    parser.add_argument("input", type=Path, metavar="IN")
    parser.add_argument("output", type=Path, metavar="OUT.msh")
    parser.add_argument("--format", type=str.lower,
                        help=f"one of {', '.join(ENDINGS)}; by default the file's ending tells")
    parser.add_argument("--array", action="append", default=[], metavar="NAME",
                        help="make sets of this array's values; may be repeated")
    arguments = parser.parse_args()
    if arguments.output.suffix.lower() != ".msh":
        parser.error(f"{arguments.output} does not end in .msh")
    if arguments.output.resolve() == arguments.input.resolve():
        parser.error("the output would replace the input; give it another name")
    return arguments


def read(arguments: argparse.Namespace) -> Model:
    path = arguments.input
    path.open("rb").close()
    file_format = arguments.format or FORMATS.get(path.suffix.lower())
    if file_format not in READERS:
        model = others.read(path, file_format, arguments.array)
        if file_format not in ENDINGS:
            note("this format is left to meshio and is not tested; check the mesh and its sets")
        return model
    if arguments.array:
        raise InputError(f"--array has no meaning for the format {file_format}")
    return READERS[file_format](path)


def write(path: Path, model: Model, faces: Layer, cells: Layer) -> None:
    """The file appears whole or not at all."""
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        with open(draft, "w", encoding="utf-8") as file:
            gmsh.write(file, model.points, faces, cells)
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def report(path: Path, model: Model, faces: Layer, cells: Layer) -> None:
    print(f"{path}: {len(cells.elements.types)} cells in {cells.dimension} dimensions")
    for noun, layer, items in (("region", cells, "cells"), ("boundary", faces, "faces")):
        for group in layer.groups:
            print(f'  {noun} "{group.name}" (tag {group.tag}): {len(group.members)} {items}')
    if model.curved_count:
        note(f"{model.curved_count} elements of higher order are reduced to their corners")
    if model.is_axisymmetric and cells.dimension == 2:
        note("the elements are axisymmetric, so the case needs mesh.axisymmetric = true")


def main() -> int:
    arguments = parse_arguments()
    if isinstance(sys.stdout, io.TextIOWrapper):  # a terminal may lack the letters of a name
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        model = read(arguments)
        faces, cells = make_layers(model)
    except ImportError as error:
        module = error.name or "meshio"
        note(f"{arguments.input}: this format needs the module {module} for {sys.executable} "
             f"(python3-{DEBIAN_PACKAGES.get(module, module)} on Debian)")
        return EXIT_INPUT
    except RecursionError:
        note(f"{arguments.input}: its files, sets or coordinate systems are nested too deeply")
        return EXIT_INPUT
    except (InputError, OSError) as error:
        note(f"{arguments.input}: {getattr(error, 'strerror', None) or error}")
        return EXIT_INPUT
    try:
        write(arguments.output, model, faces, cells)
    except OSError as error:
        note(f"{arguments.output}: cannot write the file: {error.strerror}")
        return EXIT_OUTPUT
    report(arguments.output, model, faces, cells)
    return 0
