"""Makes arrays of the types and shapes that the C functions expect.

`sizes` maps the names of extents, such as "count" or "cells", to their values.
"""

from typing import Any, Optional

import numpy as np
from numpy.typing import NDArray

from ._errors import ArgumentError
from ._types import Parameter

DTYPES = {"double": np.float64, "int32_t": np.int32, "int64_t": np.int64, "void": np.uint8}
VECTOR, TENSOR = "3", "9"


def split_extent(extent: str) -> tuple[str, int]:
    """An extent is a number, a name, or a name plus a number."""
    if extent.isdecimal():
        return "", int(extent)
    name, _, more = extent.partition(" + ")
    return name, int(more or 0)


def extent_of(extent: str, sizes: dict[str, int]) -> Optional[int]:
    name, more = split_extent(extent)
    return more if not name else sizes[name] + more if name in sizes else None


def shape_of(parameter: Parameter, sizes: dict[str, int]) -> tuple[int, ...]:
    return tuple(sizes[name] + more if name else more
                 for name, more in map(split_extent, parameter.shape))


def as_type(parameter: Parameter, value: Any) -> NDArray[Any]:
    """Refuses what would lose digits, such as floats for indices."""
    if parameter.type == "void":
        return np.frombuffer(value, np.uint8)
    array, dtype = np.asarray(value), np.dtype(DTYPES[parameter.type])
    if array.size and array.dtype.kind not in ("iufb" if dtype.kind == "f" else "iu"):
        raise TypeError(f"{parameter.name} must hold {'real' if dtype.kind == 'f' else 'whole'} "
                        f"numbers, not {array.dtype if value is not None else None}")
    converted = array.astype(dtype, copy=False)
    if dtype.kind == "i" and converted is not array and np.any(converted != array):
        raise ArgumentError(f"{parameter.name} holds a number beyond {dtype}")
    return converted


def widen(array: NDArray[Any], extent: str) -> NDArray[Any]:
    """Gives plane vectors z = 0, and flattens 3 x 3 tensors, if the last extent is theirs."""
    if extent == VECTOR and array.dtype.kind == "f" and array.shape[-1:] == (2,):
        return np.concatenate([array, np.zeros((*array.shape[:-1], 1))], axis=-1)
    if extent == TENSOR and array.shape[-2:] == (3, 3):
        return array.reshape(*array.shape[:-2], 9)
    return array


def last_extent(parameter: Parameter, sizes: dict[str, int]) -> str:
    """The values of a load that has three components are vectors."""
    extent = parameter.shape[-1]
    is_vector = (parameter.name, extent, sizes.get(extent)) == ("values", "components", 3)
    return VECTOR if is_vector else extent


def refuse_shape(parameter: Parameter, shape: tuple[int, ...], sizes: dict[str, int]) -> Exception:
    known = [extent_of(extent, sizes) for extent in parameter.shape]
    wanted = ", ".join(extent if size is None or extent.isdecimal() else f"{extent} = {size}"
                       for extent, size in zip(parameter.shape, known))
    return ArgumentError(f"{parameter.name} has the shape {shape}, but needs ({wanted})")


def argument(parameter: Parameter, value: Any, sizes: dict[str, int]) -> NDArray[Any]:
    """Checks an array against the extents that are known, and learns the others from it."""
    given = as_type(parameter, value)
    array = widen(given, last_extent(parameter, sizes))
    known = [extent_of(extent, sizes) for extent in parameter.shape]
    if parameter.shape[-1] == "components" and array.ndim > len(known):
        array = widen(array, TENSOR)
    if array.ndim == len(known) - 1:  # one column, no row, or a single row
        if known[-1] == 1 or known == [*array.shape, None]:
            array = array[..., np.newaxis]
        elif array.size == 0 and known[-1] is not None:
            array = array.reshape(0, known[-1])
        else:
            array = array[np.newaxis]
    if array.ndim != len(known) or any(k not in (None, n) for k, n in zip(known, array.shape)):
        raise refuse_shape(parameter, given.shape, sizes)
    for (name, more), size, length in zip(map(split_extent, parameter.shape), known, array.shape):
        if size is None:
            sizes[name] = length - more
    return np.array(array, order="C") if parameter.direction == "inout" else np.require(
        array, requirements=["C_CONTIGUOUS", "ALIGNED"])


def result(parameter: Parameter, array: NDArray[Any]) -> Any:
    """A field of one component is a plain vector."""
    if parameter.type == "void":
        return array.tobytes()
    return array[..., 0] if parameter.shape[-1] == "components" and array.shape[-1] == 1 else array


def fill(parameter: Parameter, target: NDArray[Any], value: Any, sizes: dict[str, int]) -> None:
    """Stores what a callback has returned. One number or one row stands for all."""
    given = as_type(parameter, value)
    array = widen(given, last_extent(parameter, sizes))
    if target.shape == (*array.shape, 1):  # one column
        array = array[..., np.newaxis]
    shapes = [target.shape]
    if parameter.type != "void":
        shapes += [(), target.shape[1:]] if parameter.shape[0] == "count" else [()]
    if array.shape not in shapes:
        raise refuse_shape(parameter, given.shape, sizes)
    target[...] = array
