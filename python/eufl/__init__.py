"""Exact facility location, p-median and k-medoids, and a prover of inequalities.

>>> import eufl
>>> eufl.solve([[0, 0], [3, 4]], opening_cost=6).objective
Decimal('11')
>>> eufl.verify("claim c: forall x in [0, 1] show exp(x) < 3").verdict
'proved'
"""

from . import _core
from ._checking import Check, check
from ._core import Error, Undecided
from ._solving import InputWarning, Solution, solve
from ._verifying import Claim, Verification, verify

__version__ = _core.version()
__all__ = [
    "Check",
    "Claim",
    "Error",
    "InputWarning",
    "Solution",
    "Undecided",
    "Verification",
    "check",
    "solve",
    "verify",
]

Error.__doc__ = "Bad input or options. The message names the place and the cause."
Undecided.__doc__ = "A limit ended the call before it had any result."
Error.__module__ = Undecided.__module__ = __name__
