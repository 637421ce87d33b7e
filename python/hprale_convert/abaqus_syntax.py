"""The syntax of an Abaqus input file: keywords with their options and data lines."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator, Sequence

from .text import Line, find_include, stripped_lines

FIELD = re.compile(r'(?:^|,)((?:[^,"]+|"[^"]*"|")*)')
# Keywords that make or move nodes and elements, so that to pass over them would be wrong.
GENERATORS = ("ngen", "nfill", "ncopy", "nmap", "elgen", "elcopy", "system", "import",
              "imperfection", "symmetricmodelgeneration")
FLAGS = ("generate", "internal", "unsorted")  # the options of a set that have no value
# The keywords that shape the mesh or its sets, with those of their options that do.
OPTIONS: dict[str, Sequence[str]] = {
    "node": ("nset", "input", "system"),
    "element": ("type", "elset", "input", "file", "offset"),
    "nset": ("nset", "elset", "instance", "input", *FLAGS),
    "elset": ("elset", "instance", "input", *FLAGS),
    "surface": ("name", "type", "combine", "crop"),
    "solidsection": ("elset", "material"),
    "part": ("name",), "endpart": (), "instance": ("name", "part"), "endinstance": (),
    "include": ("input",), **dict.fromkeys(GENERATORS, ()),
}
# CalculiX takes plurals. A bare *END is no short form of *END PART.
SPELLINGS = {"nodes": "node", "elements": "element", "end": "end"}


def fields(text: str) -> list[str]:
    """The parts between the commas that are outside quotes. A final comma adds none."""
    text = text.rstrip(", \t")
    return [part.strip() for part in (FIELD.findall(text) if '"' in text else text.split(","))]


def unquoted(word: str) -> str:
    return word[1:-1].strip() if len(word) > 1 and word[0] == word[-1] == '"' else word


def in_full(line: Line, word: str, known: Sequence[str]) -> str:
    """The known word that begins so, if there is one. Case and blanks do not count."""
    short = "".join(word.lower().split())
    fitting = [full for full in known if short and full.startswith(short)]
    if len(fitting) > 1:
        choices = " or ".join(full.upper() for full in fitting)
        raise line.error(f'"{word.strip()}" may be short for {choices}')
    return fitting[0] if fitting else short


@dataclass
class Keyword:
    line: Line
    name: str  # in full, in lower case and without blanks, as the options' names are
    options: dict[str, str]
    data: list[Line]

    def require(self, option: str) -> str:
        if not self.options.get(option):
            raise self.line.error(f"the option {option.upper()} is missing")
        return self.options[option]


def parse_keyword(line: Line) -> Keyword:
    first, *rest = fields(line.text[1:])
    name = SPELLINGS.get(first.lower()) or in_full(line, first, list(OPTIONS))
    keyword = Keyword(line, name, {}, [])
    for key, equals, value in (part.partition("=") for part in rest if part and name in OPTIONS):
        option, value = in_full(line, key, OPTIONS[name]), value.strip()
        if value.startswith('"') and unquoted(value) == value:
            raise line.error(f"the quote in {key}={value} is not closed")
        if name in ("nset", "elset") and not equals and option not in FLAGS:
            raise line.error(f'the option "{key}" is unknown')
        keyword.options[option] = unquoted(value)
    return keyword


def has_options(line: Line) -> bool:
    """Whether a line goes on with a keyword that ends in a comma. Many files have data there."""
    word = fields(line.text)[0].lower()
    is_flag = len(word) >= len("gen") and any(flag.startswith(word) for flag in FLAGS)
    return not line.text.startswith("*") and ("=" in line.text or is_flag)


def expand(within: Sequence[Path]) -> Iterator[Line]:
    """The lines of the last file and of those that it includes. A keyword's lines are joined."""
    lines = list(stripped_lines(within[-1], "**"))[::-1]
    while lines:
        line = lines.pop()
        if not line.text.startswith("*"):
            yield line
            continue
        while line.text.endswith(",") and lines and has_options(lines[-1]):
            line = line._replace(text=line.text + lines.pop().text)
        keyword = parse_keyword(line)
        if keyword.name != "include":
            yield line
        if keyword.name == "include" or "input" in keyword.options:
            yield from expand([*within, find_include(line, keyword.require("input"), within)])


def read_keywords(path: Path) -> list[Keyword]:
    keywords: list[Keyword] = []
    for line in expand([path]):
        if line.text.startswith("*"):
            keywords.append(parse_keyword(line))
        elif keywords:
            keywords[-1].data.append(line)
    return keywords
