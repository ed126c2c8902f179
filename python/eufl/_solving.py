"""`eufl solve`, and its result."""

import html
import json
import os
import warnings
from decimal import Decimal
from typing import Any, Literal, Optional, Union, cast

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._data import Path, is_path
from ._interrupt import interruptibly
from ._keywords import Number, to_problem

Status = Literal["optimal", "feasible", "infeasible"]

FORM_OF_SUFFIX = {
    ".json": _core.Form.json,
    ".csv": _core.Form.csv,
    ".geojson": _core.Form.geojson,
    ".html": _core.Form.report,
    ".lp": _core.Form.lp,
    ".cert": _core.Form.certificate,
}


class InputWarning(UserWarning):
    """A guess or a doubt about what the input means. `strict=True` makes it an Error."""


def from_zero(indices: bytes) -> NDArray[np.intp]:
    return np.frombuffer(indices, dtype=np.intp) - 1


class Solution:
    """The result of solve(). Sites and clients are numbered from 0, in input order.

    status       "optimal" (proved), "feasible" or "infeasible"
    objective    exact if its decimal ends, else 36 digits; None if infeasible
    lower_bound  rigorous; None if infeasible
    open         the open sites
    assignment   each client's site
    ending       "finished", "gap reached", "time limit", "memory limit" or "interrupted"
    reason       for the status, in words
    certificate  its text, if one was asked for
    """

    def __init__(self, found: _core.Solution) -> None:
        self._found = found
        self.status = cast(Status, found.status.name)
        self.objective = Decimal(found.objective) if found.objective else None
        self.lower_bound = Decimal(found.lower_bound) if found.lower_bound else None
        self.open = from_zero(found.open)
        self.assignment = from_zero(found.assignment)
        self.ending = found.ending
        self.reason = found.reason
        self.warnings = found.warnings
        self.certificate = found.certificate or None

    def to_dict(self) -> dict[str, Any]:
        """What `eufl solve --json` prints, so sites are numbered from 1 here."""
        return cast(dict[str, Any], json.loads(self._found.render(_core.Form.json)))

    def save(self, path: Path) -> None:
        """Writes a .csv, .geojson, .html, .json, .lp or .cert file, atomically."""
        suffix = os.path.splitext(path)[1].lower()
        if suffix not in FORM_OF_SUFFIX:
            raise _core.Error(f"{path}: the name must end in one of {', '.join(FORM_OF_SUFFIX)}")
        self._save_each({FORM_OF_SUFFIX[suffix]: path})

    def _save_each(self, paths: dict[_core.Form, Any]) -> None:
        """A file that fails costs neither the others nor the solution, which the error carries."""
        failures = []
        for form, path in paths.items():
            try:
                if is_path(path):
                    for warning in self._found.save(form, os.fsencode(path)):
                        warnings.warn(warning, InputWarning, stacklevel=3)
            except _core.Error as failure:
                failures.append(str(failure))
        if failures:
            error = _core.Error("\n".join(failures))
            setattr(error, "result", self)
            raise error

    def __repr__(self) -> str:
        if self.status == "infeasible":
            return f"<eufl.Solution infeasible: {self.reason}>"
        return f"<eufl.Solution {self.status}: objective {self.objective}, {len(self.open)} open>"

    def _repr_html_(self) -> str:
        # A frame keeps the report's style and script apart from the notebook's.
        page = html.escape(self._found.render(_core.Form.report))
        return (
            f'<iframe srcdoc="{page}" sandbox="allow-scripts" title="eufl solution" '
            'style="width: 100%; height: 900px; border: 0"></iframe>'
        )


def solve(
    points: Union[ArrayLike, Path, None] = None,
    *,
    costs: Union[ArrayLike, Path, None] = None,
    clients: Union[ArrayLike, Path, None] = None,
    weights: Optional[ArrayLike] = None,
    opening_cost: Union[ArrayLike, Number, None] = None,
    k: Optional[int] = None,
    max_open: Optional[int] = None,
    max_distance: Optional[Number] = None,
    metric: Optional[str] = None,
    time_limit: Optional[float] = None,
    gap: Optional[Number] = None,
    certificate: Union[bool, Path] = False,
    output: Optional[Path] = None,
    report: Optional[Path] = None,
    export_lp: Optional[Path] = None,
    export_vipr: Optional[Path] = None,
    **flags: Any,
) -> Solution:
    """Opens sites to minimise their cost plus each client's weight times its distance.

    `points` is an array with one point a row, a DataFrame or the path of any file that eufl
    reads. Or give `costs`, a matrix whose rows are sites, in which inf forbids a pair.
    `opening_cost` is one number, or one a site. Floats count at their exact binary value.

    Every other flag of `eufl solve` is a keyword: `algorithm="sharp"`, `distance_cost=2`,
    `columns=["x", "y"]`, `closed=[0, 4]`. Integers that pick sites or columns count from 0.
    """
    problem, all_flags = to_problem(
        points,
        costs=costs,
        clients=clients,
        weights=weights,
        opening_cost=opening_cost,
        k=k,
        max_open=max_open,
        max_distance=max_distance,
        metric=metric,
        time_limit=time_limit,
        gap=gap,
        **flags,
    )
    proofs = bool(certificate), bool(export_vipr)
    solution = interruptibly(
        lambda interrupt: Solution(_core.solve(problem, all_flags, *proofs, interrupt))
    )
    is_map = output is not None and os.fspath(output).lower().endswith(".geojson")
    solution._save_each(
        {
            _core.Form.certificate: certificate,
            _core.Form.geojson if is_map else _core.Form.csv: output,
            _core.Form.report: report,
            _core.Form.lp: export_lp,
            _core.Form.vipr: export_vipr,
        }
    )
    for warning in solution.warnings:
        warnings.warn(warning, InputWarning, stacklevel=2)
    return solution
