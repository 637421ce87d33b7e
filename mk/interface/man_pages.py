"""Writes the man pages of section 3 from the public headers: man_pages.py FOLDER.

Each header gets a page, and so does each function and callback type. Their examples are the
functions in man/examples.
"""

import re
import sys
from pathlib import Path

from headers import (TOP, Enumeration, Function, Header, Parameter, read_headers, read_mpi_header,
                     squeeze)

DATE = "2026-12-21"

UNITS = (
    "The library has no units of its own: any consistent system will do, and those in parentheses "
    "are what SI would give. Arrays are contiguous and in C's order, so [count][3] holds one "
    "point after another. Indices start at 0."
)
OWNERSHIP = (
    "Arrays and strings stay the caller's, and are not used after the call returns. A new handle "
    "is the caller's to destroy. Handles retain the handles that they need, so they may be "
    "destroyed in any order."
)
CALLBACK_LIFETIME = (
    "The library keeps no copy of what data points to, so that must stay valid for as long as the "
    "callback can be called."
)
THREADS = (
    "A context and its handles belong to one thread at a time, const handles too. Different "
    "contexts may be used from different threads at once."
)
FAILURE = (
    "After a failure hpr_context_message() names the cause, unless the first handle was NULL. "
    "hpr_status(3) lists all codes."
)
TRY = "TRY returns from the function unless the call gives HPR_OK; see hprale(7)."


def escape(text: str) -> str:
    text = text.replace("\\", r"\e").replace("-", r"\-").replace("^", r"\(ha")
    return re.sub(r"^([.'])", r"\\&\1", text, flags=re.MULTILINE)


def prose(text: str) -> str:
    """One paragraph, with the library's names in bold and references to their pages."""
    text = re.sub(r"\b(hpr_\w+)\(\)", r"\1(3)", escape(text))
    text = re.sub(r"\b(hpr_\w+|HPR_\w+|hprale(?=\())", r"\\%\\fB\1\\fP", text)
    return re.sub(r"(?<=[a-z)]\.) (?=[A-Z])", "\n", text)


def paragraphs(texts: list[str]) -> list[str]:
    return [line for text in texts for line in (".PP", prose(text))]


def code(text: str) -> list[str]:
    return [".PP", ".nf", escape(text).replace("'", r"\(aq"), ".fi"]


def item(tag: str, text: str) -> list[str]:
    return [".TP", tag, prose(text)]


def section(title: str, lines: list[str], macro: str = ".SH") -> list[str]:
    """A section, or nothing if it is empty. Its heading starts a paragraph already."""
    return [f'{macro} "{title}"', *lines[lines[0] == ".PP":]] if lines else []


def first_sentence(text: str) -> str:
    sentence = re.split(r"(?<=[a-z)])[.:] ", text)[0].rstrip(".")
    return sentence[0].lower() + sentence[1:]


def describe_parameter(parameter: Parameter) -> list[str]:
    shape = "".join(f"[{extent}]" for extent in parameter.shape)
    direction = {"in": "", "out": " (output)", "inout": " (input and output)"}[parameter.direction]
    text = parameter.text or f"the {parameter.name.replace('_', ' ')}"
    return item(rf"\fI{parameter.name}\fP{escape(shape)}{direction}", text)


def describe(function: Function) -> list[str]:
    return paragraphs(function.paragraphs) + [
        line for parameter in function.parameters for line in describe_parameter(parameter)]


def describe_constants(enumeration: Enumeration) -> list[str]:
    return paragraphs(enumeration.paragraphs) + [
        line for constant in enumeration.constants
        for line in item(rf"\fB{constant.name}\fP = {constant.value}", constant.text)]


def read_examples() -> dict[str, str]:
    """The commented functions of man/examples by name, each with the callbacks that it passes."""
    examples: dict[str, str] = {}
    definition = re.compile(r"^/\*(?:(?!\*/).)*\*/\n\w[^(;\n]*?(\w+)\(.*?^\}$", re.M | re.S)
    for path in sorted((TOP / "man" / "examples").glob("*.c")):
        local: dict[str, str] = {}
        for match in definition.finditer(path.read_text()):
            used = [text for name, text in local.items() if re.search(rf"\b{name}\b", match[0])]
            if "\nstatic " in match[0]:
                local[match[1]] = match[0]
            else:
                examples[match[1]] = "\n\n".join([*used, match[0]])
    return examples


class Manual:
    def __init__(self) -> None:
        self.headers = [*read_headers(), read_mpi_header()]
        self.examples = read_examples()
        self.functions = [f for header in self.headers for f in header.functions]
        self.callbacks = {f.name: f for header in self.headers for f in header.callbacks}
        self.enumerations = {e.type: e for header in self.headers for e in header.enumerations}

    def page(self, name: str, summary: str, synopsis: list[str], body: list[str],
             related: list[str]) -> str:
        others = [f"{other}(3)" for other in dict.fromkeys(related) if other != name]
        package = "hprale-mpi" if name.startswith("hpr_mpi") else "hprale"
        lines = [
            f'.TH {name.upper()} 3 {DATE} hprale "hprale manual"', ".nh", ".ad l",
            *section("NAME", [rf"{name} \- {escape(first_sentence(summary))}"]),
            *section("SYNOPSIS", synopsis + paragraphs(
                [f"Build with $(pkg-config --cflags --libs {package})."])),
            *body,
            *section("SEE ALSO", paragraphs([", ".join([*others, f"{package}(7)"])])),
        ]
        return "\n".join(lines) + "\n"

    def example(self, names: list[str]) -> list[str]:
        """The shortest example that calls one of the functions."""
        found = [text for text in self.examples.values() if any(f"{n}(" in text for n in names)]
        if not found:
            return []
        text = min(found, key=len)
        return code(text) + paragraphs([TRY] if "TRY(" in text else [])

    def types_of(self, function: Function) -> list[str]:
        """The callbacks and constants that a function takes."""
        lines: list[str] = []
        for base in dict.fromkeys(parameter.base for parameter in function.parameters):
            if base in self.callbacks:
                callback = self.callbacks[base]
                lines += section(base, code(callback.declaration) + describe(callback), ".SS")
            elif base in self.enumerations:
                lines += section(base, describe_constants(self.enumerations[base]), ".SS")
        return lines

    @staticmethod
    def results(function: Function) -> list[str]:
        if function.result != "hpr_status" or function.name.endswith("_fn"):
            text = function.returns
            return section("RETURN VALUE", paragraphs([f"It returns {text}."] if text else []))
        errors = ["HPR_ERROR_ARGUMENT if an argument is NULL, out of range or mismatched."]
        if function.returns:
            errors += [f"{part[0].upper()}{part[1:]}."
                       for part in re.split(r"; (?=HPR_)", function.returns)]
        if any(p.direction == "out" and p.text == "the new handle" for p in function.parameters):
            errors.append("HPR_ERROR_MEMORY if memory runs out.")
        return (section("RETURN VALUE", paragraphs([f"HPR_OK, or another status. {FAILURE}"]))
                + section("ERRORS", paragraphs(errors)))

    def function_page(self, function: Function, header: Header) -> str:
        bases = [parameter.base for parameter in function.parameters]
        callbacks = [base for base in bases if base in self.callbacks]
        users = [f.name for f in self.functions
                 if any(parameter.base == function.name for parameter in f.parameters)]
        if users:
            ownership = ["The arguments are valid only during the call."]
            threads = [f"It must not call the library on the context that called it. {THREADS}"]
        else:
            ownership = [OWNERSHIP, *([CALLBACK_LIFETIME] if callbacks else [])]
            stateless = not any(base in h.handles for h in self.headers for base in bases)
            threads = ["Any thread may call it at any time." if stateless else THREADS]
        body = [
            *section("DESCRIPTION", describe(function) + self.types_of(function)),
            *self.results(function),
            *section("NOTES", paragraphs(header.paragraphs)
                     + section("Units and layout", paragraphs([UNITS]), ".SS")
                     + section("Ownership", paragraphs(ownership), ".SS")
                     + section("Threads", paragraphs(threads), ".SS")),
            *section("EXAMPLES", self.example(users or [function.name])),
        ]
        mentioned = re.findall(r"(hpr_\w+)\(\)", " ".join([*function.paragraphs, function.returns]))
        synopsis = code(f"#include <hpr/{header.name}.h>\n\n{function.declaration}")
        return self.page(function.name, function.paragraphs[0], synopsis, body,
                         [page_name(header), *callbacks, *users, *mentioned])

    def header_page(self, header: Header) -> str:
        def listing(entries: dict[str, str]) -> list[str]:
            return [line for name, text in entries.items() for line in item(prose(name), text)]

        calls = {f"{f.name}()": f.paragraphs[0] for f in header.callbacks + header.functions}
        body = [
            *section("DESCRIPTION", paragraphs(header.paragraphs)),
            *section("TYPES", listing(header.handles | header.integers)),
            *section("CONSTANTS", [line for enumeration in header.enumerations
                                   for line in describe_constants(enumeration)]),
            *section("FUNCTIONS", listing(calls)),
            *section("EXAMPLES", self.example([header.functions[0].name])),
        ]
        return self.page(page_name(header), squeeze(header.paragraphs[0]),
                         code(f"#include <hpr/{header.name}.h>"), body, [])

    def write(self, folder: Path) -> None:
        folder.mkdir(parents=True, exist_ok=True)
        for header in self.headers:
            (folder / f"{page_name(header)}.3").write_text(self.header_page(header))
            for function in header.callbacks + header.functions:
                (folder / f"{function.name}.3").write_text(self.function_page(function, header))


def page_name(header: Header) -> str:
    """A header's page is named like its handle, unless a function has that name."""
    name = f"hpr_{header.name}"
    return f"{name}.h" if any(function.name == name for function in header.functions) else name


if __name__ == "__main__":
    Manual().write(Path(sys.argv[1]))
