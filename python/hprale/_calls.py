"""Calls a C function by its signature: converts the arguments, and collects the results."""

import ctypes
import math
import operator
import os
import threading
from functools import lru_cache
from typing import Any, Hashable, Mapping, Optional

import numpy as np

from . import _arrays, _callbacks, _constants, _library, _rows
from ._constants import Status
from ._errors import ArgumentError, OrderError, error_for
from ._handle import Handle, Reference, Resource
from ._signatures import FUNCTIONS
from ._types import Lookup, Parameter

CONTEXT = "hpr_context"

# What a callback that fills rows may call.
REENTRANT = ("hpr_material_density_from_temperature", "hpr_material_energy_from_temperature")


def enumerated(enumeration: str, value: Any) -> Any:
    """A constant may be given by its name, in any case."""
    if not isinstance(value, str):
        if isinstance(value, _constants.IntEnum) and type(value).__name__ != enumeration:
            raise TypeError(f"expected a {enumeration}, not {value!r}")
        return value
    members = getattr(_constants, enumeration).__members__
    if value.upper() not in members:
        raise ArgumentError(f'"{value}" is no {enumeration}; use {", ".join(members).lower()}')
    return members[value.upper()]


def as_number(parameter: Parameter, value: Any) -> Any:
    if parameter.enumeration:
        value = enumerated(parameter.enumeration, value)
    is_real = parameter.type == "double"
    if not hasattr(value, "__float__" if is_real else "__index__"):
        raise TypeError(f"{parameter.name} must be a {'real' if is_real else 'whole'} number, "
                        f"not {value!r}")
    if is_real:
        return float(value)
    number = bool(value) if isinstance(value, np.bool_) else operator.index(value)
    if _library.NUMBERS[parameter.type](number).value != number:
        raise ArgumentError(f"{parameter.name} is {number}, which is out of range")
    return number


def as_string(parameter: Parameter, value: Any) -> bytes:
    """A group or a region may be given by its tag."""
    if parameter.name == "path":
        text = os.fsencode(value)
    elif isinstance(value, (str, int, np.integer)):
        text = str(value).encode(errors="surrogateescape")
    else:
        raise TypeError(f"{parameter.name} must be a string, not {value!r}")
    if b"\0" in text:
        raise ArgumentError(f"{parameter.name} holds a NUL")
    return text


def as_reference(parameter: Parameter, value: Any) -> Reference:
    if value is None and parameter.type == CONTEXT:
        return default_context_reference()
    wanted = Handle._classes[parameter.type]
    if not isinstance(value, wanted):
        raise TypeError(f"{parameter.name} must be a {wanted.__name__}, not {value!r}")
    return value._open_reference()


def wrap(reference: Reference) -> Handle:
    return Handle._classes[reference.kind]._wrap(reference)


def look_up(lookup: Lookup, start: Optional[Reference], known: Mapping[str, Any]) -> int:
    """If several handles are equally near, the result has room for the largest answer."""
    arguments = [known[item] if isinstance(item, str) else item for item in lookup.arguments]
    first = FUNCTIONS[lookup.function].parameters[0]
    if first.kind != "handle":
        return int(call(lookup.function, *arguments))
    kind = "hpr_boundary" if start and start.kind == "hpr_boundary" else "hpr_state"
    holders = start.nearest(kind) if start and first.type == "hpr_mesh" else []
    if holders:  # these may have taken another mesh than they were created with
        owners = [call(f"{kind}_get_mesh", wrap(holder)) for holder in holders]
    else:
        owners = [wrap(owner) for owner in start.nearest(first.type)] if start else []
    if not owners:
        raise OrderError(f"this handle has no {first.name}")
    answers = [Call(lookup.function, (owner, *arguments)).make() for owner in owners]
    return max(int(answer[lookup.result or next(iter(answer))]) for answer in answers)


def failure(status: int, first: Optional[Reference]) -> Exception:
    address = first.context().address if first else None
    message = _library.function("hpr_context_message")(address) if address else b""
    message = message or _library.function("hpr_status_string")(status)
    return error_for(status, message.decode(errors="replace"))


def subject_of(name: str, values: Mapping[str, Any]) -> Hashable:
    """What a call stores a callback or handle for, such as a group or an obstacle. It takes the
    place of an earlier one for the same subject. What is added never takes the place of another."""
    if "_add_" in name:
        return object()
    return tuple(values.get(p.name) for p in FUNCTIONS[name].parameters
                 if p.direction == "in" and p.kind in ("string", "number") and p.type != "double")


class Call:
    """One call. `values` holds the arguments in C's form, by name."""

    def __init__(self, name: str, arguments: tuple[Any, ...]) -> None:
        self.name, self.signature = name, FUNCTIONS[name]
        parameters = self.signature.parameters
        inputs = [p for p in parameters
                  if p.kind not in ("size", "data") and p.direction not in ("out", "lent")]
        given = [(p, value) for p, value in zip(inputs, arguments)
                 if value is not None or not p.optional]
        self.references = {p.name: as_reference(p, value) for p, value in given
                           if p.kind == "handle"}
        self.first = next(iter(self.references.values()), None)
        self.values: dict[str, Any] = {p.name: self.convert(p, value) for p, value in given
                                       if p.kind != "array"}
        self.sizes = {p.name: self.values[p.name] for p, _ in given
                      if p.kind == "number" and p.type != "double"}
        names = {p.name: value for p, value in given if p.kind == "string"}
        for extent, lookup in self.signature.lookups.items():
            self.sizes[extent] = look_up(lookup, self.first, {**names, **self.sizes})
        self.recall_sizes()
        self.values.update((p.name, self.convert_array(p, value)) for p, value in given
                           if p.kind == "array")
        for p in parameters:
            if p.kind == "size":
                self.values[p.name] = as_number(p, self.sizes[p.name])
            elif p.direction in ("out", "lent"):
                self.values[p.name] = self.room_for(p)

    def convert(self, parameter: Parameter, value: Any) -> Any:
        if parameter.kind == "handle":
            return self.references[parameter.name].address
        if parameter.kind == "number":
            return as_number(parameter, value)
        if parameter.kind == "string":
            return as_string(parameter, value)
        if not callable(value):
            raise TypeError(f"{parameter.name} must be a function, not {value!r}")
        assert self.first
        return _callbacks.make(parameter.type, value, self.first.resource.guard)

    def recall_sizes(self) -> None:
        """An extent that is no parameter and has no lookup was given when the handle was made."""
        parameters = self.signature.parameters
        names = {_arrays.split_extent(extent)[0] for p in parameters for extent in p.shape}
        for name in names - {"", *self.sizes, *(p.name for p in parameters)}:
            if not self.first or name not in self.first.resource.sizes:
                raise ArgumentError(f"{self.name}: the handle was not created with {name}")
            self.sizes[name] = self.first.resource.sizes[name]

    def convert_array(self, parameter: Parameter, value: Any) -> Any:
        if parameter.name == "rows" and isinstance(value, Mapping):
            value = _rows.rows(**value)
        if parameter.enumeration:
            value = [enumerated(parameter.enumeration, item)
                     for item in ([value] if isinstance(value, (str, int)) else value)]
        return _arrays.argument(parameter, value, self.sizes)

    def room_for(self, parameter: Parameter) -> Any:
        if parameter.kind == "array":
            return np.zeros(_arrays.shape_of(parameter, self.sizes), _arrays.DTYPES[parameter.type])
        if parameter.kind == "number":
            return _library.NUMBERS[parameter.type]()
        return ctypes.c_char_p() if parameter.kind == "string" else ctypes.c_void_p()

    def c_argument(self, parameter: Parameter) -> Any:
        value: Any = self.values.get(parameter.name)
        if parameter.kind == "array" and value is not None:
            return value.ctypes.data
        return ctypes.byref(value) if parameter.direction in ("out", "lent") else value

    def keep(self, holder: Reference, is_new: bool) -> None:
        """Keeps the callbacks and handles that the library has stored."""
        parameters = self.signature.parameters
        subject = () if is_new else subject_of(self.name, self.values)
        for p in parameters:
            if p.kind == "callback" and p.direction == "kept":
                key = (holder.address, p.name, subject, self.name)
                holder.resource.kept[key] = self.values.get(p.name)
            elif p.kind == "handle" and p.direction == "kept":
                holder.resource.kept[holder.address, p.name, subject] = self.references.get(p.name)

    def new_handle(self, parameter: Parameter) -> Handle:
        kind, address = parameter.type, self.values[parameter.name].value
        if parameter.direction == "lent":
            assert self.first
            return wrap(Reference(kind, address, self.first.resource))
        reference = Reference(kind, address,
                              Resource(kind, address, self.first.context() if self.first else None))
        reference.resource.sizes = self.sizes
        self.keep(reference, is_new=True)
        return wrap(reference)

    def result(self, parameter: Parameter) -> Any:
        value = self.values[parameter.name]
        if parameter.kind == "handle":
            return self.new_handle(parameter) if value.value else None
        if parameter.kind == "array":
            return _arrays.result(parameter, value)
        if parameter.kind == "string":
            return value.value.decode(errors="surrogateescape")
        if parameter.enumeration:
            return getattr(_constants, parameter.enumeration)(value.value)
        return bool(value.value) if "_is_" in self.name else value.value

    def run(self) -> dict[str, Any]:
        parameters = self.signature.parameters
        returned = _library.function(self.name)(*map(self.c_argument, parameters))
        if self.signature.result == "string":
            return {"": returned.decode()}
        if self.signature.result not in ("status", "void"):
            return {"": returned}
        if returned not in (None, Status.OK):
            raise failure(returned, self.first)
        if self.first and not any(p.kind == "handle" and p.direction == "out" for p in parameters):
            self.keep(self.first, is_new=False)
        return {p.name: self.result(p) for p in parameters if p.direction not in ("in", "kept")}

    def make(self) -> dict[str, Any]:
        """The results, by name."""
        if not self.first:
            return self.run()
        return dict(self.first.resource.guard.run(self.run, self.name in REENTRANT))


@lru_cache(maxsize=None)
def is_simple(name: str) -> bool:
    """Whether a function takes only handles and real numbers, and then gives only real numbers."""
    signature = FUNCTIONS[name]
    forms = [(p.kind if p.kind == "handle" else f"{p.kind} {p.type}", p.direction)
             for p in signature.parameters]
    while forms and forms[-1] == ("number double", "out"):
        forms.pop()
    return (signature.result == "status" and forms[:1] == [("handle", "in")]
            and set(forms) <= {("handle", "in"), ("handle", "kept"), ("number double", "in")}
            and not any(p.optional for p in signature.parameters))


def call_simply(name: str, arguments: tuple[Any, ...]) -> tuple[float, ...]:
    """What Call does for such a function, in a fraction of its time. A host's time loop makes only
    these calls, and on a small mesh their cost shows."""
    parameters = FUNCTIONS[name].parameters
    given = [as_reference(p, value) if p.kind == "handle" else as_number(p, value)
             for p, value in zip(parameters, arguments)]
    results = [ctypes.c_double() for _ in parameters[len(given):]]
    first = given[0]

    def run() -> None:
        status = _library.function(name)(
            *[value.address if isinstance(value, Reference) else value for value in given],
            *map(ctypes.byref, results))
        if status != Status.OK:
            raise failure(status, first)
        for p, value in zip(parameters, given):
            if p.direction == "kept":
                first.resource.kept[first.address, p.name, subject_of(name, {})] = value

    first.resource.guard.run(run)
    return tuple(result.value for result in results)


def call(name: str, *arguments: Any) -> Any:
    """The function's one result, a tuple of several, or None."""
    results = (call_simply(name, arguments) if is_simple(name)
               else tuple(Call(name, arguments).make().values()))
    return results if len(results) > 1 else results[0] if results else None


_default_context: list[Reference] = []
_default_context_lock = threading.Lock()


def default_context_reference() -> Reference:
    with _default_context_lock:
        if not _default_context:
            _default_context.append(call("hpr_context_create")._open_reference())
        return _default_context[0]


def advance(solver: Handle, time: float) -> None:
    """hpr_solver_advance(), which returns to Python after each step, where Ctrl-C can stop it."""
    reference = solver._open_reference()
    own_state = reference.resource.kept[reference.address, "state", ()]
    state = Handle._classes["hpr_state"]._wrap(own_state)
    while call("hpr_state_get_time", state) < time < math.inf:
        call("hpr_solver_step", solver, time)
    call("hpr_solver_advance", solver, time)
