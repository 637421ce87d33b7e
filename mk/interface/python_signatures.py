"""Works out from the headers how Python calls each function: what each parameter is, and where the
extents of its arrays come from."""

import re
from dataclasses import dataclass, field
from typing import Optional, Union

from headers import Enumeration, Function, Header, Parameter

NUMBERS = ("double", "int32_t", "int64_t")
# Python has its own allocator.
LEFT_OUT = ("hpr_context_set_allocator", "hpr_allocate_fn", "hpr_free_fn")
# These are done with their callbacks when they return. All others are taken to keep theirs.
TRANSIENT = ("hpr_state_project", "hpr_state_project_cells", "hpr_state_write", "hpr_state_read",
             "hpr_recon_measure_error")
# The extents that no rule of Interface.lookup() finds, with the functions that give them.
EXTENTS = {"bytes": "hpr_state_get_saved_size", "basis nodes": "hpr_basis_get_node_count"}

Lookup = tuple[str, tuple[Union[int, str], ...], Optional[str]]


@dataclass
class Argument:
    """A parameter, with the fields of hprale._types.Parameter."""

    declared: Parameter
    kind: str
    type: str
    direction: str
    enumeration: str = ""

    @property
    def name(self) -> str:
        return self.declared.name

    @property
    def is_input(self) -> bool:
        return self.kind not in ("size", "data") and self.direction not in ("out", "lent")

    @property
    def is_output(self) -> bool:
        return self.direction in ("out", "inout", "lent")

    @property
    def extents(self) -> list[str]:
        """The names in its shape."""
        return [extent.partition(" + ")[0] for extent in self.declared.shape
                if not extent.isdecimal()]


@dataclass
class Signature:
    function: Function
    result: str
    arguments: list[Argument]
    lookups: dict[str, Lookup] = field(default_factory=dict)


def class_name(c_name: str) -> str:
    return "".join(word.capitalize() for word in c_name.split("_")[1:])


def member_prefix(enumeration: Enumeration) -> str:
    """As much of the type's name as all its constants start with."""
    words = enumeration.type.upper().split("_")
    prefixes = ("_".join(words[:count]) + "_" for count in range(len(words), 0, -1))
    return next(prefix for prefix in prefixes
                if all(constant.name.startswith(prefix) for constant in enumeration.constants))


class Interface:
    def __init__(self, headers: list[Header]) -> None:
        self.headers = headers
        self.handles = {name: text for header in headers for name, text in header.handles.items()}
        self.integers = {name: text for header in headers for name, text in header.integers.items()}
        self.enumerations = [item for header in headers for item in header.enumerations]
        self.constants = {c.name: c.value for item in self.enumerations for c in item.constants}
        self.declared = {f.name: f for header in headers for f in header.functions
                         if f.name not in LEFT_OUT}
        self.callbacks = {f.name: self.callback_signature(f)
                          for header in headers for f in header.callbacks if f.name not in LEFT_OUT}
        self.functions = {name: self.signature(f) for name, f in self.declared.items()}

    def handle_argument(self, function: Function, p: Parameter) -> Argument:
        creates = any(other.text == "the new handle" for other in function.parameters)
        stores = p is not function.parameters[0] and re.search("_(set|add)_", function.name)
        direction = p.direction
        if direction == "out" and not p.text.startswith(("the new handle", "a new reference")):
            direction = "lent"
        elif direction == "in" and (creates or stores or "retained" in p.text):
            direction = "in" if p.base == "hpr_context" or "ignored" in p.text else "kept"
        return Argument(p, "handle", p.base, direction)

    def argument(self, function: Function, p: Parameter) -> Argument:
        by_pointer = p.direction != "in"
        if p.base in self.handles and p.stars == 1 + by_pointer and not p.shape:
            return self.handle_argument(function, p)
        if p.base == "char" and p.stars == 1 + by_pointer and not p.shape:
            return Argument(p, "string", "char", p.direction)
        if (p.base, p.name) == ("void", "data"):
            return Argument(p, "data", p.base, "in")
        if p.base.endswith("_fn"):
            return Argument(p, "callback", p.base, "in" if function.name in TRANSIENT else "kept")
        if p.base == "MPI_Comm":
            return Argument(p, "communicator", p.base, "in")
        enumeration = class_name(p.base) if p.base in self.integers else ""
        base = "int32_t" if enumeration else p.base
        if p.shape and p.stars == 1 and base in (*NUMBERS, "void"):
            return Argument(p, "array", base, p.direction, enumeration)
        if not p.shape and p.stars == by_pointer and base in NUMBERS and p.direction != "inout":
            return Argument(p, "number", base, p.direction, enumeration)
        raise ValueError(f"{function.name}: Python cannot pass {p.name}; if it is an array, give "
                         "its extents")

    def callback_signature(self, function: Function) -> Signature:
        """A number that is an extent of an array that Python's function gets is not passed."""
        arguments = [self.argument(function, p) for p in function.parameters]
        arrays = [a for a in arguments if a.kind == "array"]
        if any(a.direction == "in" for a in arrays):
            for argument in arguments:
                if any(argument.name in array.extents for array in arrays):
                    argument.kind = "size"
        return Signature(function, "status", arguments)

    def signature(self, function: Function) -> Signature:
        arguments = [self.argument(function, p) for p in function.parameters]
        results = {"hpr_status": "status", "const char *": "string"}
        signature = Signature(function, results.get(function.result, function.result), arguments)
        given = {extent for a in arguments if a.is_input and not a.declared.optional
                 for extent in a.extents}
        by_name = {a.name: a for a in arguments if a.direction == "in" and a.kind == "number"}
        for extent in dict.fromkeys(extent for a in arguments for extent in a.extents):
            if extent in by_name and (extent in given or extent in EXTENTS):
                by_name[extent].kind = "size"
            if extent not in by_name or (extent in EXTENTS and extent not in given):
                lookup = self.lookup(function, extent)
                signature.lookups.update({extent: lookup} if lookup else {})
        return signature

    def getter(self, name: str, function: Function, result: Optional[str]) -> Optional[Lookup]:
        """A call of `name`, if that exists and needs no number that `function` lacks."""
        if name not in self.declared:
            return None
        parameters = self.declared[name].parameters
        needed = tuple(p.name for p in parameters
                       if p.direction == "in" and p.base not in self.handles)
        results = [p.name for p in parameters if p.direction == "out"]
        fits = result in results if result else len(results) <= 1
        has_all = set(needed) <= {p.name for p in function.parameters}
        return (name, needed, result) if fits and has_all else None

    def lookup(self, function: Function, extent: str) -> Optional[Lookup]:
        """None for a number that the function's handle was created with."""
        whole = "_".join(extent.split())
        if f"HPR_MESH_{whole.upper()}" in self.constants:
            return "hpr_mesh_get_count", (self.constants[f"HPR_MESH_{whole.upper()}"],), None
        own = function.parameters[0].base
        candidates: list[tuple[str, str | None]] = [(EXTENTS.get(extent, ""), None),
                                                    (f"hpr_field_{whole}", None),
                                                    (f"hpr_load_{whole}", None)]
        for handle in [own, *self.handles]:
            candidates += [(f"{handle}_get_{whole.removesuffix('s')}_count", None),
                           (f"{handle}_get_{whole}", whole)]
        for name, result in candidates:
            found = self.getter(name, function, result)
            if found and name != function.name:
                return found
        if any(name.startswith(f"{own}_create") and p.name == extent
               for name, creator in self.declared.items() for p in creator.parameters):
            return None
        raise ValueError(f"{function.name}: Python cannot tell the extent [{extent}]; see "
                         "docs/architecture.md")
