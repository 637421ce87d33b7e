"""Reads the declarations of the public headers, with their comments."""

import re
from dataclasses import dataclass, field
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]

COMMENTED = re.compile(r"^/\*\*(?!<)(.*?)\*/\n([^;/]*?(?:\{.*?\})?;)", re.MULTILINE | re.DOTALL)
CONSTANT = re.compile(r"(HPR_\w+) (?:= )?(-?\d+),?\s*/\*\*<(.*?)\*/", re.DOTALL)
FUNCTION = re.compile(r"(?:typedef )?(.*?[ *])(?:\(\*(\w+)\)|(\w+))\((.*)\);")
RESULTS_MAY_BE_NULL = re.compile(r"(Any of the results|Either result) may be NULL")
MAY_BE_NULL = re.compile(r"may be NULL|or NULL|NULL (for|if)")


@dataclass
class Parameter:
    name: str
    base: str  # the type without const and stars
    stars: int
    const: bool
    direction: str  # in, out or inout
    shape: list[str]  # C's order: the last extent varies fastest
    text: str
    optional: bool


@dataclass
class Function:
    """A function, or the type of a callback."""

    name: str
    result: str
    parameters: list[Parameter]
    paragraphs: list[str]
    returns: str
    declaration: str


@dataclass
class Constant:
    name: str
    value: int
    text: str


@dataclass
class Enumeration:
    type: str  # the typedef that comes just before it, if any
    paragraphs: list[str]
    constants: list[Constant]


@dataclass
class Header:
    name: str
    paragraphs: list[str]
    handles: dict[str, str] = field(default_factory=dict)
    integers: dict[str, str] = field(default_factory=dict)
    enumerations: list[Enumeration] = field(default_factory=list)
    callbacks: list[Function] = field(default_factory=list)
    functions: list[Function] = field(default_factory=list)


def squeeze(text: str) -> str:
    return " ".join(text.split())


def split_comment(comment: str) -> tuple[list[str], list[str]]:
    """A comment's paragraphs, and its @ tags."""
    text = re.sub(r"^ \* ?", "", comment, flags=re.MULTILINE)
    prose, *tags = re.split(r"^@", text, flags=re.MULTILINE)
    return [squeeze(p) for p in prose.split("\n\n") if p.strip()], [squeeze(tag) for tag in tags]


def read_parameter(declaration: str, tag: str, results_optional: bool) -> Parameter:
    *_, base, name = declaration.replace("*", " ").split()
    match = re.fullmatch(rf"param(?:\[(out|in,out)\])? {name} ((?:\[[^]]+\])*) ?(.*)", tag)
    if not match:
        raise ValueError(f"'{declaration}' is described by '@{tag}'")
    direction = (match[1] or "in").replace(",", "")
    return Parameter(
        name, base, declaration.count("*"), declaration.startswith("const "), direction,
        shape=re.findall(r"\[([^]]+)\]", match[2]), text=match[3],
        optional=bool(MAY_BE_NULL.search(match[3])) or (results_optional and direction == "out"),
    )


def read_function(comment: str, declaration: str) -> Function:
    match = FUNCTION.fullmatch(squeeze(declaration))
    if not match:
        raise ValueError(f"cannot read '{declaration}'")
    name = match[2] or match[3]
    paragraphs, tags = split_comment(comment)
    declared = [] if match[4] == "void" else match[4].split(", ")
    described = [tag for tag in tags if tag.startswith("param")]
    if len(declared) != len(described):
        raise ValueError(f"{name} has {len(declared)} parameters and {len(described)} @param tags")
    results_optional = bool(RESULTS_MAY_BE_NULL.search(" ".join(paragraphs)))
    parameters = [read_parameter(*pair, results_optional) for pair in zip(declared, described)]
    returns = " ".join(tag.removeprefix("return ") for tag in tags if tag.startswith("return"))
    return Function(name, match[1].strip(), parameters, paragraphs, returns, declaration)


def read_constants(text: str) -> list[Constant]:
    found = CONSTANT.findall(text)
    if len(found) != len(re.findall(r"^\s*(?:#define )?HPR_\w+ (?:= |\d)", text, re.MULTILINE)):
        raise ValueError(f"a constant lacks its number or its comment in '{text}'")
    return [Constant(name, int(value), squeeze(about)) for name, value, about in found]


def read_header(path: Path) -> Header:
    overview, text = path.read_text().split("*/", 1)
    header = Header(path.stem, split_comment(overview.removeprefix("/** @file"))[0])
    integer = ""
    for comment, declaration in COMMENTED.findall(text):
        previous, integer = integer, ""
        name = declaration.rstrip(";").split()[-1]
        if declaration.startswith("typedef struct"):
            header.handles[name] = split_comment(comment)[0][0]
        elif declaration.startswith("typedef int32_t hpr_"):
            header.integers[name] = split_comment(comment)[0][0]
            integer = name
        elif declaration.startswith("enum"):
            header.enumerations.append(
                Enumeration(previous, split_comment(comment)[0], read_constants(declaration)))
        elif declaration.startswith("typedef"):
            header.callbacks.append(read_function(comment, declaration))
        else:
            header.functions.append(read_function(comment, declaration))
    macros = read_constants("\n".join(re.findall(r"^#define .*", text, re.MULTILINE)))
    if macros:
        header.enumerations.append(Enumeration("", ["Macros."], macros))

    code = re.sub(r"/\*.*?\*/", "", text, flags=re.DOTALL)
    bare = set(re.findall(r"\b(hpr_\w+)\(", code)) - {f.name for f in header.functions}
    if bare:
        raise ValueError(f"{path}: no comment describes {', '.join(sorted(bare))}")
    return header


def read_headers() -> list[Header]:
    """The headers that hpr.h includes."""
    folder = TOP / "include" / "hpr"
    names = re.findall(r"#include <hpr/(\w+\.h)>", (folder / "hpr.h").read_text())
    return [read_header(folder / name) for name in names]


def read_mpi_header() -> Header:
    """The header of libhprale-mpi, which hpr.h leaves out."""
    return read_header(TOP / "include" / "hpr" / "mpi.h")
