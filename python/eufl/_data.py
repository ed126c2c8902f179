"""Arrays, DataFrames and paths as the library's data. No conversion here rounds a number."""

import os
from decimal import Decimal
from typing import Any, Union

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._core import Error

Path = Union[str, "os.PathLike[str]"]


def is_path(value: object) -> bool:
    return isinstance(value, (str, os.PathLike))


def is_frame(value: object) -> bool:
    return hasattr(value, "columns") and hasattr(value, "iloc")


def exact_doubles(values: Any) -> Union[NDArray[np.float64], None]:
    """The values as doubles, unless some are not numbers or would change."""
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call]
        return None
    try:
        # In a list of integers and floats, NumPy itself would round the large integers.
        given = np.asarray(values, dtype=None if hasattr(values, "__array__") else object)
        if given.dtype.kind not in "biufO":
            return None
        doubles = np.array(given, dtype=np.float64, order="C")
    except (TypeError, ValueError, OverflowError):
        return None
    if given.dtype.kind != "O" and (given.itemsize <= 4 or given.dtype == np.float64):
        return doubles
    if given.dtype.kind in "iu" and np.all(np.abs(doubles) < 2.0**53):
        return doubles
    for old, new in zip(given.flat, doubles.ravel().tolist()):
        if (int(old) if isinstance(old, np.integer) else old) != new and old == old:
            return None
    return doubles


def require_doubles(name: str, values: Any, dimensions: tuple[int, ...]) -> NDArray[np.float64]:
    doubles = exact_doubles(values)
    if doubles is None:
        raise Error(
            f"{name}: expected an array of numbers that floats hold exactly; "
            "a DataFrame or a file may have other numbers, and text"
        )
    if doubles.ndim not in dimensions or doubles.size == 0:
        wanted = " or ".join(map(str, dimensions))
        raise Error(f"{name}: expected {wanted} dimensions, none empty, not shape {doubles.shape}")
    return doubles


def to_array(name: str, values: Any, dimensions: tuple[int, ...]) -> _core.Array:
    doubles = require_doubles(name, values, dimensions)
    return _core.Array(doubles.size // len(doubles), doubles.ravel().data)


def cell_text(cell: object) -> str:
    if isinstance(cell, (float, np.floating)):
        return str(Decimal(float(cell)))
    return str(cell)


def to_table(frame: Any) -> _core.Table:
    table = _core.Table()
    for position, heading in enumerate(frame.columns):
        column = frame.iloc[:, position]
        doubles = exact_doubles(column)
        if doubles is not None:
            table.add_numbers(str(heading), doubles.data)
        else:
            cells = zip(column, column.isna())
            table.add_text(str(heading), ["" if gap else cell_text(cell) for cell, gap in cells])
    # An index of names comes last, so that the columns keep their positions.
    if frame.index.inferred_type in ("string", "categorical") and "name" not in frame.columns:
        table.add_text("name", [str(label) for label in frame.index])
    return table


def to_data(name: str, value: Any) -> Union[_core.File, _core.Array, _core.Table]:
    if is_path(value):
        return _core.File(os.fsencode(value))
    if is_frame(value) and list(value.columns) != list(range(len(value.columns))):
        return to_table(value)
    return to_array(name, value, (1, 2))


def to_vector(name: str, values: Any, labels: Any) -> Union[memoryview, None]:
    """`labels` is the pandas index of the rows that the values belong to, if they have one."""
    if values is None:
        return None
    if hasattr(values, "iloc") and labels is not None and not values.index.equals(labels):
        raise Error(f"{name}: its index differs from the data's; reindex it, or pass .to_numpy()")
    return require_doubles(name, values, (1,)).data
