"""The compiled module. It mirrors eufl/eufl.hpp, and is private to the package."""

from collections.abc import Sequence
from enum import Enum, auto

class Error(ValueError): ...
class Undecided(RuntimeError): ...

class Flag:
    def set(self) -> None: ...

class File:
    def __init__(self, path: bytes, /) -> None: ...

class Text:
    def __init__(self, content: str | bytes, /) -> None: ...

class Array:
    def __init__(self, columns: int, values: memoryview, /) -> None: ...

class Table:
    def add_numbers(self, heading: str, cells: memoryview, /) -> None: ...
    def add_text(self, heading: str, cells: Sequence[str], /) -> None: ...

class Problem:
    def __init__(
        self,
        data: File | Text | Array | Table,
        clients: File | Text | Array | Table | None,
        sites: File | Text | Array | Table | None,
        weights: memoryview | None,
        opening_costs: memoryview | None,
        /,
    ) -> None: ...

class Status(Enum):
    optimal = auto()
    feasible = auto()
    infeasible = auto()

class Form(Enum):
    json = auto()
    csv = auto()
    geojson = auto()
    report = auto()
    lp = auto()
    vipr = auto()
    certificate = auto()

class Solution:
    status: Status
    objective: str
    lower_bound: str
    open: bytes
    assignment: bytes
    warnings: list[str]
    certificate: str
    ending: str
    reason: str
    def render(self, form: Form, /) -> str: ...
    def save(self, form: Form, path: bytes, /) -> list[str]: ...

class Verdict(Enum):
    proved = auto()
    refuted = auto()
    unknown = auto()

class Range:
    variable: str
    lower: str
    upper: str

class ClaimResult:
    id: str
    required: bool
    verdict: Verdict
    witness: list[tuple[str, str]]
    witness_box: list[Range]

class Verification:
    verdict: Verdict
    claims: list[ClaimResult]
    certificate: str

class VerifyOptions:
    parameters: str
    settings: list[tuple[str, str]]
    time_limit: float | None
    threads: int
    certificate: bool
    only: list[str]

class Check:
    valid: bool
    statement: str
    fault: str

def version() -> str: ...
def solve(
    problem: Problem,
    flags: list[tuple[str, str]],
    certificate: bool,
    vipr: bool,
    interrupt: Flag,
    /,
) -> Solution: ...
def verify(
    claims: File | Text | None, options: VerifyOptions, interrupt: Flag, /
) -> Verification: ...
def check(
    certificate: str | bytes,
    problem: Problem | None,
    flags: list[tuple[str, str]],
    time_limit: float | None,
    threads: int,
    interrupt: Flag,
    /,
) -> Check: ...
