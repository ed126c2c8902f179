#!/usr/bin/env python3
"""Solves large instances, checks each certificate, and prints one Markdown table."""

import argparse
import json
import re
import tempfile
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import (ROOT, Run, figure, generated, measure_success, print_heading, print_row,
                     reading_options)

PLANE = "--distribution clustered"
SPACE = "--distribution clustered --dimension 128"
COUNTS = (5, 25, 250, 2500)


@dataclass(frozen=True)
class Case:
    name: str
    flags: str
    generate: str = ""  # options of `eufl generate random`; without them, `name` is a public file


@dataclass(frozen=True)
class Outcome:
    answer: dict[str, Any]
    solved: Run
    checked: Run
    certificate_megabytes: float

    @property
    def gap(self) -> str:
        optimal = self.answer["status"] == "optimal"
        return "optimal" if optimal else f"{100 * float(self.answer['gap']):.2g}%"


class Bench:
    def __init__(self, eufl: Path, folder: Path, only: str, time_limit: str) -> None:
        self.eufl, self.folder, self.only, self.time_limit = eufl, folder, only, time_limit

    def selected(self, cases: list[Case]) -> Iterator[Case]:
        return (case for case in cases if re.search(self.only, f"{case.name} {case.flags}"))

    def run(self, case: Case) -> Outcome:
        reading = (generated(self.eufl, self.folder, case.generate) if case.generate
                   else reading_options(case.name, ""))
        certificate = self.folder / "proof.cert"
        solved = measure_success([self.eufl, "solve", *reading, *case.flags.split(), "--json",
                                  "--time-limit", self.time_limit, "--certificate", certificate])
        checked = measure_success([self.eufl, "check", certificate])
        answer = json.loads(solved.output)
        del answer["assignment"]  # or it would count in the memory of the next process
        return Outcome(answer, Run(solved.seconds, solved.wall_seconds, solved.megabytes, 0, ""),
                       checked, certificate.stat().st_size / 2**20)

    def print_gap_heading(self) -> None:
        print_heading("Instance", "Flags", "Proved gap", "Open sites", "Solve, s", "Memory, MB",
                      "Certificate, MB", "Check, s")

    def print_gap_row(self, case: Case) -> Outcome:
        outcome = self.run(case)
        print_row(case.name, f"`{case.flags}`", outcome.gap, f"{len(outcome.answer['open']):,}",
                  figure(outcome.solved.wall_seconds), figure(outcome.solved.megabytes),
                  figure(outcome.certificate_megabytes), figure(outcome.checked.wall_seconds))
        return outcome


def few_sites(bench: Bench) -> None:
    """In the plane, an opening cost of half the connection cost a site opens about as many."""
    bench.print_gap_heading()
    inputs = [("tsplib/usa13509.tsp", "0.001", ""), ("tsplib/pla85900.tsp", "0.01", ""),
              ("100,000 clustered", "0.01", f"--points 100000 {PLANE}")]
    for case in bench.selected([Case(name, f"-k {count} --gap {gap}", generate)
                                for name, gap, generate in inputs for count in COUNTS]):
        answer = bench.print_gap_row(case).answer
        cost = float(answer["objective"]) / (2 * len(answer["open"]))
        flags = re.sub(r"-k \d+", f"--opening-cost {cost:.2g}", case.flags)
        bench.print_gap_row(Case(case.name, flags, case.generate))


def point_sets(bench: Bench) -> None:
    bench.print_gap_heading()
    for case in bench.selected([
            Case("tsplib/pr1002.tsp", "--opening-cost 5000"),
            Case("tsplib/pcb3038.tsp", "--opening-cost 1000"),
            Case("highdim/mammography.csv", "--opening-cost 100"),
            Case("tsplib/usa13509.tsp", "--opening-cost 100000 --gap 0.001"),
            Case("highdim/winequality-white.csv", "--opening-cost 50 --gap 0.001"),
            Case("10,000 uniform", "--opening-cost 1.9 --gap 0.005", "--points 10000"),
            Case("100,000 uniform", "--opening-cost 0.6 --gap 0.005", "--points 100000"),
            Case("2,000 clustered, 128 dimensions", "--opening-cost 10 --gap 0.005",
                 f"--points 2000 {SPACE}"),
            Case("20,000 clustered, 128 dimensions", "--opening-cost 10 --gap 0.005",
                 f"--points 20000 {SPACE}")]):
        bench.print_gap_row(case)


def covers(bench: Bench) -> None:
    bench.print_gap_heading()
    uniform, clustered = "--points 100000", f"--points 100000 {PLANE}"
    for case in bench.selected([
            Case("100,000 uniform", "-k 25 --max-distance 0.15", uniform),
            Case("100,000 uniform", "-k 47 --max-distance 0.1", uniform),
            Case("100,000 clustered", "-k 25 --max-distance 0.2", clustered),
            Case("100,000 uniform", "--opening-cost 300 --max-distance 0.1", uniform),
            Case("100,000 uniform", "--opening-cost 300 --max-distance 0.02", uniform),
            Case("tsplib/usa13509.tsp", "--opening-cost 1e9 --max-distance 30000")]):
        bench.print_gap_row(case)


def growth(bench: Bench) -> None:
    print_heading("Instance", "Flags", "Proved gap", "Solve, s", "Growth", "Memory, MB", "Growth",
                  "Check, s", "Growth")
    for case in bench.selected([
            Case("1,000,000 uniform", "-k 25 --gap 0.01", "--points 1000000"),
            Case("1,000,000 uniform", "-k 10000 --gap 0.01", "--points 1000000"),
            Case("50,000 clustered, 128 dimensions", "-k 50 --gap 0.02",
                 f"--points 50000 {SPACE}")]):
        fewer = re.sub(r"(--points \d+)0", r"\1", case.generate)
        tenth, whole = bench.run(Case(case.name, case.flags, fewer)), bench.run(case)
        cells = [case.name, f"`{case.flags}`", whole.gap]
        for small, large in ((tenth.solved.wall_seconds, whole.solved.wall_seconds),
                             (tenth.solved.megabytes, whole.solved.megabytes),
                             (tenth.checked.wall_seconds, whole.checked.wall_seconds)):
            cells += [figure(large), f"× {large / small:.1f}"]
        print_row(*cells)


def long_proofs(bench: Bench) -> None:
    print_heading("Instance", "Proved gap", "Nodes", "Solve, s", "Memory, MB", "Certificate, MB",
                  "Check, s")
    names = ["m-star/MR1", "koerkel-ghosh/gs250a-1", "koerkel-ghosh/gs250b-1", "gap-c/333GapCS.txt"]
    for case in bench.selected([Case(name, "") for name in names]):
        outcome = bench.run(case)
        print_row(case.name, outcome.gap, f"{outcome.answer['nodes']:,}",
                  figure(outcome.solved.wall_seconds), figure(outcome.solved.megabytes),
                  figure(outcome.certificate_megabytes), figure(outcome.checked.wall_seconds))


def main() -> None:
    tables = {"few-sites": few_sites, "point-sets": point_sets, "growth": growth,
              "covers": covers, "long-proofs": long_proofs}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("table", choices=tables)
    parser.add_argument("--eufl", type=Path, default=ROOT / "build" / "eufl")
    parser.add_argument("--only", default="", metavar="REGEX", help="the rows to run")
    parser.add_argument("--time-limit", default="600", metavar="S", help="default 600")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        bench = Bench(arguments.eufl, Path(folder), arguments.only, arguments.time_limit)
        tables[arguments.table](bench)


if __name__ == "__main__":
    main()
