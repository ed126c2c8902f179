"""`eufl verify`, and its result."""

import os
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Literal, Optional, Union, cast

from . import _core
from ._data import Path
from ._interrupt import interruptibly
from ._keywords import Number, exact_text, to_limits

Verdict = Literal["proved", "refuted", "unknown"]


@dataclass(frozen=True)
class Claim:
    """A refuted claim has a counterexample, or else a box that provably holds one."""

    id: str
    required: bool
    verdict: Verdict
    witness: dict[str, Fraction]
    witness_box: dict[str, tuple[Fraction, Fraction]]


@dataclass(frozen=True)
class Verification:
    """`verdict` is that of the required claims together. It is true only if they are proved."""

    verdict: Verdict
    claims: list[Claim] = field(repr=False)
    certificate: Optional[str] = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict == "proved"


def to_verification(found: _core.Verification) -> Verification:
    claims = [
        Claim(
            claim.id,
            claim.required,
            cast(Verdict, claim.verdict.name),
            {name: Fraction(value) for name, value in claim.witness},
            {it.variable: (Fraction(it.lower), Fraction(it.upper)) for it in claim.witness_box},
        )
        for claim in found.claims
    ]
    return Verification(cast(Verdict, found.verdict.name), claims, found.certificate or None)


def to_claims(claims: Optional[Path]) -> Union[_core.File, _core.Text, None]:
    if claims is None:
        return None
    # Every claim has a colon, so a string without one can only be a path.
    if isinstance(claims, str) and (":" in claims or "\n" in claims or not claims):
        return _core.Text(claims)
    return _core.File(os.fsencode(claims))


def verify(
    claims: Optional[Path] = None,
    *,
    params: Optional[Path] = None,
    set: Optional[Mapping[str, Number]] = None,
    only: Union[str, Iterable[str]] = (),
    time_limit: Optional[float] = None,
    threads: Optional[int] = None,
    certificate: bool = False,
) -> Verification:
    """Proves or refutes claims, given as text or as a path. Without any, it verifies the paper.

    `params` is a shipped parameter set or a .params file, and `set` overrides its values. A float
    counts at its exact binary value, so write a decimal as a string: `set={"K6": "1.3"}`.
    """
    options = _core.VerifyOptions()
    if params is not None:
        options.parameters = os.fspath(params)
    options.settings = [(name, exact_text(name, value)) for name, value in (set or {}).items()]
    options.only = [only] if isinstance(only, str) else list(only)
    options.time_limit, options.threads = to_limits(time_limit, threads)
    options.certificate = certificate
    source = to_claims(claims)
    return interruptibly(lambda flag: to_verification(_core.verify(source, options, flag)))
