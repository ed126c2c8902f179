#!/usr/bin/env python3
"""Solves large point sets on one thread, checks each certificate, and prints a Markdown table."""

import argparse
import json
import re
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import ROOT, figure, measure_success, print_heading, print_row, reading_options


@dataclass(frozen=True)
class Case:
    name: str
    opening_cost: str
    gap: str
    generate: str = ""  # options of `eufl generate random`; without them, `name` is a public file


CLUSTERED = "--distribution clustered --dimension 128"

# The generated ones have opening costs that give about 100 clients a facility.
CASES = [
    Case("tsplib/pr1002.tsp", "5000", "0"),
    Case("tsplib/pcb3038.tsp", "1000", "0"),
    Case("tsplib/usa13509.tsp", "100000", "0.001"),
    Case("highdim/winequality-white.csv", "50", "0.001"),
    Case("10,000 uniform, plane", "1.9", "0.005", "--points 10000"),
    Case("100,000 uniform, plane", "0.6", "0.005", "--points 100000"),
    Case("2,000 clustered, 128 dimensions", "10", "0.005", f"--points 2000 {CLUSTERED}"),
    Case("20,000 clustered, 128 dimensions", "10", "0.005", f"--points 20000 {CLUSTERED}"),
]


def run_case(case: Case, eufl: Path, folder: Path, time_limit: str) -> None:
    points, certificate = folder / "points.csv", folder / "proof.cert"
    if case.generate:
        measure_success([eufl, "generate", "random", *case.generate.split(), "--output", points])
        reading = [str(points), "--opening-cost", case.opening_cost]
    else:
        reading = reading_options(case.name, case.opening_cost)
    solved = measure_success([eufl, "solve", *reading, "--gap", case.gap, "--threads", "1",
                              "--time-limit", time_limit, "--certificate", certificate, "--json"])
    checked = measure_success([eufl, "check", certificate])
    answer = json.loads(solved.output)
    gap = "optimal" if answer["status"] == "optimal" else f"{100 * float(answer['gap']):.2g}%"
    print_row(case.name, case.opening_cost, f"{100 * float(case.gap):g}%", gap,
              f"{len(answer['open']):,}", figure(solved.seconds), figure(solved.megabytes),
              figure(certificate.stat().st_size / 2**20), figure(checked.seconds))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--eufl", type=Path, default=ROOT / "build" / "eufl")
    parser.add_argument("--only", default="", metavar="REGEX", help="the rows to run")
    parser.add_argument("--time-limit", default="300", metavar="S", help="default 300")
    arguments = parser.parse_args()
    print_heading("Instance", "Opening cost", "`--gap`", "Proved gap", "Open sites", "Solve, s",
                  "Memory, MB", "Certificate, MB", "Check, s")
    with tempfile.TemporaryDirectory() as folder:
        for case in CASES:
            if re.search(arguments.only, case.name):
                run_case(case, arguments.eufl, Path(folder), arguments.time_limit)


if __name__ == "__main__":
    main()
