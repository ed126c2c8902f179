"""`eufl check`, and its result."""

import pathlib
from dataclasses import dataclass
from typing import Any, Optional, Union

from numpy.typing import ArrayLike

from . import _core
from ._data import Path, is_path
from ._interrupt import interruptibly
from ._keywords import to_limits, to_problem


@dataclass(frozen=True)
class Check:
    """What a valid certificate proves, or why an invalid one fails. It is true only if valid."""

    valid: bool
    statement: str
    fault: str

    def __bool__(self) -> bool:
        return self.valid


def certificate_text(certificate: Union[Path, bytes, None]) -> Union[str, bytes]:
    if isinstance(certificate, bytes) or (isinstance(certificate, str) and "\n" in certificate):
        return certificate
    if certificate is None or not is_path(certificate):
        raise _core.Error("expected a certificate, or its path; ask for one with certificate=True")
    try:
        return pathlib.Path(certificate).read_bytes()
    except OSError as error:
        raise _core.Error(f"{certificate}: cannot open: {error.strerror}") from None


def check(
    certificate: Union[Path, bytes, None],
    points: Union[ArrayLike, Path, None] = None,
    *,
    time_limit: Optional[float] = None,
    threads: Optional[int] = None,
    **flags: Any,
) -> Check:
    """Replays a certificate of either kind, given as text or as a path.

    With the arguments that solve() took for the input, it must also be about that input.
    """
    text = certificate_text(certificate)
    problem, reading = to_problem(points, **flags) if points is not None or flags else (None, [])
    limits = to_limits(time_limit, threads)
    found = interruptibly(lambda flag: _core.check(text, problem, reading, *limits, flag))
    return Check(found.valid, found.statement, found.fault)
