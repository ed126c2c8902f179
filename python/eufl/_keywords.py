"""Keyword arguments as the library's problem and flags."""

import numbers
import os
from collections.abc import Iterable, Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any, Optional, Union

import numpy as np

from . import _core
from ._core import Error
from ._data import is_frame, is_path, to_array, to_data, to_vector

Number = Union[int, float, Decimal, Fraction, str]
Flags = list[tuple[str, str]]

COLUMN_FLAGS = {"columns", "client_columns", "name_column", "weight_column", "cost_column"}
SITE_FLAGS = {"open", "closed"}


def is_scalar(value: object) -> bool:
    return isinstance(value, str) or not isinstance(value, Iterable)


def exact_text(name: str, value: object) -> str:
    """A value as it would be typed on the command line."""
    if isinstance(value, (np.generic, np.ndarray)) and value.ndim == 0:
        value = value.item()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return str(Decimal(value))
    if isinstance(value, (str, int, Decimal, Fraction)) and value != "":
        return str(value)
    raise Error(f"{name}: expected a number or text, not {value!r}")


def to_limits(time_limit: Optional[float], threads: Optional[int]) -> tuple[Optional[float], int]:
    if time_limit is not None and not time_limit >= 0:
        raise Error(f"time_limit: {time_limit!r} is not a number of seconds")
    if threads is not None and threads < 0:
        raise Error(f"threads: {threads!r} is not a number of threads")
    return time_limit, threads or 0


def selection_text(name: str, value: Any, labels: list[Any]) -> str:
    """Integers count from 0 here and from 1 in a flag. A string is the flag's own text."""
    if isinstance(value, str) and value not in labels:
        return value
    items = []
    for item in [value] if is_scalar(value) else value:
        if isinstance(item, (bool, np.bool_)):
            raise Error(f"{name}: expected positions or names, not a mask")
        if item in labels:
            items.append(str(labels.index(item) + 1))
        elif isinstance(item, numbers.Integral) and int(item) >= 0:
            items.append(str(int(item) + 1))
        elif isinstance(item, str):
            items.append(f'"{item}"')
        else:
            raise Error(f"{name}: {item!r} is neither a position, counted from 0, nor a name")
    if not items and name in COLUMN_FLAGS:
        raise Error(f"{name}: the list is empty")
    return ",".join(items)


def to_flags(keywords: Mapping[str, Any], points: Any, clients: Any) -> Flags:
    flags = []
    for name, value in keywords.items():
        if value is None:
            continue
        if name in COLUMN_FLAGS:
            # With a file of clients, the weights are in that file.
            of_clients = clients is not None and name in ("client_columns", "weight_column")
            frame = clients if of_clients else points
            shared = clients is not None and not of_clients and name != "cost_column"
            labels = list(frame.columns) if is_frame(frame) and not shared else []
            flags.append((name, selection_text(name, value, labels)))
        elif name in SITE_FLAGS:
            flags.append((name, selection_text(name, value, [])))
        else:
            flags.append((name, exact_text(name, os.fspath(value) if is_path(value) else value)))
    return flags


def to_problem(
    points: Any,
    costs: Any = None,
    clients: Any = None,
    sites: Any = None,
    weights: Any = None,
    opening_cost: Any = None,
    **keywords: Any,
) -> tuple[_core.Problem, Flags]:
    if (points is None) == (costs is None):
        raise Error("give either points or costs")
    site_labels = client_labels = points.index if is_frame(points) else None
    if costs is None:
        data = to_data("points", points)
        defaults = {}
    else:
        data = to_data("costs", costs) if is_path(costs) else to_array("costs", costs, (2,))
        defaults = {"format": "matrix", "rows": "sites"}
        if is_frame(costs):
            site_labels, client_labels = costs.index, costs.columns
            if keywords.get("rows") == "clients":
                site_labels, client_labels = client_labels, site_labels
    if clients is not None:
        client_labels = clients.index if is_frame(clients) else None

    keywords = {name: value for name, value in keywords.items() if value is not None}
    if isinstance(weights, str):
        keywords["weight_column"], weights = weights, None
    if is_scalar(opening_cost):
        keywords["opening_cost"], opening_cost = opening_cost, None
    problem = _core.Problem(
        data,
        None if clients is None else to_data("clients", clients),
        None if sites is None else to_data("sites", sites),
        to_vector("weights", weights, client_labels),
        to_vector("opening_cost", opening_cost, site_labels),
    )
    return problem, to_flags(defaults | keywords, points, clients)
