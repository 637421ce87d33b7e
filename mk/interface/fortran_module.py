"""Writes the Fortran modules from the public headers: fortran_module.py FILE MPI-FILE."""

import re
import sys
import textwrap
from dataclasses import dataclass, field
from pathlib import Path

from headers import Function, Header, Parameter, read_headers, read_mpi_header

WIDTH = 100
SCALARS = {
    "double": "real(c_double)",
    "int32_t": "integer(c_int32_t)",
    "int64_t": "integer(c_int64_t)",
}

PROLOGUE = """\
! The Fortran 2003 interface of libhprale. Do not edit: `make generate` writes it from the headers.
!
! Every C function, callback type and constant is here under its own name, and `man 3 NAME`
! describes it. What differs from C:
!
! - A handle is a derived type, such as type(hpr_mesh). It starts as null.
! - Strings are Fortran strings. Trailing blanks of an argument are dropped.
! - Extents are in reverse order: C's [count][3] is (3, count).
! - An argument that may be NULL in C is optional, and so is a callback's data pointer.
! - A callback is a bind(c) function with one of the abstract interfaces below.
!
! INDICES START AT 0, as in C: the numbers of nodes, cells, groups and axes, and the HPR_PRIMITIVE_
! offsets. Declare primitive rows as rows(0:stride - 1, count).
module hpr
    use, intrinsic :: iso_c_binding
    implicit none
    private
"""

MPI_PROLOGUE = """\
! The Fortran 2003 interface of libhprale-mpi, with the conventions of the module hpr.
! Do not edit: `make generate` writes it from hpr/mpi.h.
module hpr_mpi
    use, intrinsic :: iso_c_binding
    use hpr
    implicit none
    private
"""

EPILOGUE = """
    ! Copies a C string.
    subroutine copy_string(address, string)
        type(c_ptr), intent(in) :: address
        character(:), allocatable, intent(out) :: string
        character(kind=c_char), pointer :: letters(:)
        integer :: i
        interface
            function strlen(address) bind(c, name="strlen")
                import
                type(c_ptr), value :: address
                integer(c_size_t) :: strlen
            end function
        end interface
        if (.not. c_associated(address)) then
            string = ""
            return
        end if
        call c_f_pointer(address, letters, [strlen(address)])
        allocate (character(size(letters)) :: string)
        do i = 1, size(letters)
            string(i:i) = letters(i)
        end do
    end subroutine
end module
"""


@dataclass
class Binding:
    """How one argument passes from Fortran to C."""

    dummy: str  # its declaration in the wrapper
    c_dummy: str  # and in the C function's interface
    actual: str  # what the wrapper passes
    local: list[str] = field(default_factory=list)
    before: list[str] = field(default_factory=list)
    after: list[str] = field(default_factory=list)


def indent(lines: list[str]) -> list[str]:
    return [f"    {line}" if line else "" for line in lines]


def fold(line: str) -> list[str]:
    """Continues a long statement or comment on further lines."""
    if len(line) <= WIDTH:
        return [line]
    margin = line[: len(line) - len(line.lstrip())]
    if line.lstrip().startswith("!"):
        return textwrap.wrap(line, WIDTH, subsequent_indent=f"{margin}! ")
    parts = textwrap.wrap(line, WIDTH - 2, subsequent_indent=f"{margin}        ",
                          break_on_hyphens=False, break_long_words=False)
    return [f"{part} &" for part in parts[:-1]] + parts[-1:]


def scalar_type(base: str) -> str:
    """The library's own integer types are kinds."""
    return SCALARS.get(base, f"integer({base})")


def extents(parameter: Parameter, function: Function) -> str:
    """An array's bounds, as far as the other arguments give them."""
    if not parameter.shape:
        return ""
    known = {other.name for other in function.parameters if other.stars == 0}
    bounds: list[str] = []
    for extent in reversed(parameter.shape):
        if not set(re.findall(r"[a-z_]+", extent)) <= known:
            return f"({', '.join([*bounds, '*'])})"
        bounds.append("0:stride - 1" if extent == "stride" else extent)
    return f"({', '.join(bounds)})"


def c_declaration(parameter: Parameter, function: Function) -> str:
    """Declares a number, an array or an untyped pointer as C sees it."""
    name = parameter.name
    if parameter.base == "void" and not parameter.shape:
        return f"type(c_ptr), value :: {name}"
    kind = "integer(c_int8_t)" if parameter.base == "void" else scalar_type(parameter.base)
    if parameter.stars == 0:
        return f"{kind}, value :: {name}"
    # An array that arrives filled must not be intent(out), which would make it undefined.
    direction = "inout" if "arrive" in parameter.text else parameter.direction
    return f"{kind}, intent({direction}) :: {name}{extents(parameter, function)}"


def bind_optional(name: str, dummy: str, kind: str, address: str) -> Binding:
    """Passes NULL for an argument that is absent."""
    null = "c_null_funptr" if kind == "c_funptr" else "c_null_ptr"
    return Binding(
        dummy.replace(" ::", ", optional ::"), f"type({kind}), value :: {name}", f"c_{name}",
        local=[f"type({kind}) :: c_{name}"],
        before=[f"c_{name} = {null}", f"if (present({name})) c_{name} = {address}"],
    )


def bind_handle(parameter: Parameter) -> Binding:
    name, direction = parameter.name, parameter.direction
    if parameter.stars == 1:
        return Binding(f"type({parameter.base}), intent(in) :: {name}",
                       f"type(c_ptr), value :: {name}", f"{name}%ptr")
    dummy = f"type({parameter.base}), intent({direction}) :: {name}"
    if parameter.optional:
        return bind_optional(name, dummy.replace(" ::", ", target ::"), "c_ptr",
                             f"c_loc({name}%ptr)")
    return Binding(dummy, f"type(c_ptr), intent(inout) :: {name}", f"{name}%ptr")


def bind_string(parameter: Parameter) -> Binding:
    name = parameter.name
    if parameter.stars == 1:
        return Binding(f"character(*), intent(in) :: {name}",
                       f"character(kind=c_char), intent(in) :: {name}(*)",
                       f"trim({name})//c_null_char")
    return Binding(
        f"character(:), allocatable, intent(out) :: {name}",
        f"type(c_ptr), intent(inout) :: {name}", f"c_{name}",
        local=[f"type(c_ptr) :: c_{name}"], before=[f"c_{name} = c_null_ptr"],
        after=[f"call copy_string(c_{name}, {name})"],
    )


def bind_callback(parameter: Parameter) -> Binding:
    name = parameter.name
    dummy, c_dummy = f"procedure({parameter.base}) :: {name}", f"type(c_funptr), value :: {name}"
    if parameter.optional:
        return bind_optional(name, dummy, "c_funptr", f"c_funloc({name})")
    return Binding(dummy, c_dummy, f"c_funloc({name})")


def bind(parameter: Parameter, function: Function, handles: set[str]) -> Binding:
    name = parameter.name
    if parameter.base in handles:
        return bind_handle(parameter)
    if parameter.base == "char":
        return bind_string(parameter)
    if parameter.base.endswith("_fn"):
        return bind_callback(parameter)
    declaration = c_declaration(parameter, function)
    dummy = declaration.replace(", value ::", ", intent(in) ::")
    if parameter.base == "void" and not parameter.shape:
        return bind_optional(name, dummy, "c_ptr", name)
    if parameter.optional and parameter.stars > 0:
        return bind_optional(name, dummy.replace(" ::", ", target ::"), "c_ptr", f"c_loc({name})")
    return Binding(dummy, declaration, name)


def procedure(function: Function, name: str, suffix: str, result: str, head: list[str],
              body: list[str]) -> list[str]:
    """A function, or a subroutine if there is no result. `head` declares its arguments."""
    arguments = ", ".join(parameter.name for parameter in function.parameters)
    if function.result == "void":
        return [f"subroutine {name}({arguments}){suffix}", *indent(head + body), "end subroutine"]
    return [f"function {name}({arguments}){suffix} result(outcome)",
            *indent([*head, f"{result} :: outcome", *body]), "end function"]


def arrays_last(declarations: list[str]) -> list[str]:
    """An extent must be declared before its array."""
    return sorted(declarations, key=lambda declaration: declaration.endswith(")"))


def c_result(function: Function) -> str:
    return "type(c_ptr)" if function.result.endswith("*") else scalar_type(function.result)


def callback_interface(function: Function) -> list[str]:
    declarations = [c_declaration(parameter, function) for parameter in function.parameters]
    return [f"! {function.paragraphs[0]}",
            *procedure(function, function.name, " bind(c)", c_result(function),
                       ["import", *arrays_last(declarations)], [])]


def wrapper(function: Function, handles: set[str]) -> list[str]:
    bindings = [bind(parameter, function, handles) for parameter in function.parameters]
    c_name = f"c_{function.name}"
    interface = procedure(
        function, c_name, f' bind(c, name="{function.name}")', c_result(function),
        ["import", *arrays_last([binding.c_dummy for binding in bindings])], [])
    call = f"{c_name}({', '.join(binding.actual for binding in bindings)})"
    result = c_result(function)
    if function.result == "const char *":
        result, call = "character(:), allocatable", f"call copy_string({call}, outcome)"
    else:
        call = f"call {call}" if function.result == "void" else f"outcome = {call}"
    body = [
        *(line for binding in bindings for line in binding.local),
        "interface", *indent(interface), "end interface",
        *(line for binding in bindings for line in binding.before),
        call,
        *(line for binding in bindings for line in binding.after),
    ]
    head = arrays_last([binding.dummy for binding in bindings])
    return [f"! {function.paragraphs[0]}",
            *procedure(function, function.name, "", result, head, body)]


def specification(header: Header) -> list[str]:
    lines = ["", f"! hpr/{header.name}.h"]
    for name in header.handles:
        lines += [f"type, public :: {name}", "    type(c_ptr) :: ptr = c_null_ptr", "end type"]
    lines += [f"integer, parameter, public :: {name} = c_int32_t" for name in header.integers]
    lines += [
        f"integer(c_int32_t), parameter, public :: {constant.name} = {constant.value}"
        for enumeration in header.enumerations for constant in enumeration.constants
    ]
    lines += [f"public :: {function.name}" for function in header.callbacks + header.functions]
    return lines


def folded(lines: list[str]) -> str:
    return "".join(f"{part}\n" for line in lines for part in fold(line))


def module(headers: list[Header]) -> str:
    handles = {name for header in headers for name in header.handles}
    declarations = [line for header in headers for line in specification(header)]
    callbacks = [line for header in headers for function in header.callbacks
                 for line in ["", *callback_interface(function)]]
    wrappers = [line for header in headers for function in header.functions
                for line in ["", *wrapper(function, handles)]]
    lines = [
        *indent([*declarations, "", "abstract interface", *indent(callbacks[1:]), "end interface"]),
        "", "contains", *indent(wrappers),
    ]
    return PROLOGUE + folded(lines) + EPILOGUE


def mpi_module() -> str:
    """C's communicators mean nothing to Fortran, which has its own way to attach one."""
    handles = {name for header in read_headers() for name in header.handles}
    header = read_mpi_header()
    header.functions = [function for function in header.functions
                        if all(parameter.base != "MPI_Comm" for parameter in function.parameters)]
    wrappers = [line for function in header.functions for line in ["", *wrapper(function, handles)]]
    return MPI_PROLOGUE + folded(
        [*indent(specification(header)), "", "contains", *indent(wrappers), "end module"])


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(module(read_headers()))
    Path(sys.argv[2]).write_text(mpi_module())
