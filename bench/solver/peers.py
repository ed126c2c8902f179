#!/usr/bin/env python3
"""Times eufl beside native HiGHS on a folder of instances, and prints a Markdown table.

The folder's optima.tsv lists them, and each answer is compared with it. Both solvers run at gap
zero and otherwise at their default settings, one after the other.
"""

import argparse
import csv
import re
import statistics
import tempfile
from dataclasses import dataclass
from pathlib import Path

from measure import (ROOT, Run, figure, measure, measure_success, print_heading, print_row,
                     reading_options)

HARD_ABOVE = 2.0  # seconds of HiGHS


@dataclass(frozen=True)
class Case:
    name: str
    reading: list[str]
    optimum: float


@dataclass(frozen=True)
class Timing:
    seconds: float
    finished: bool

    def __str__(self) -> str:
        return ("" if self.finished else "> ") + figure(self.seconds)


def timing_of(run: Run, answer_pattern: str, case: Case, limit: float) -> Timing:
    answer = re.search(answer_pattern, run.output, re.DOTALL)
    if answer is None:
        if run.wall_seconds < limit:
            raise SystemExit(f"{case.name}: no optimum after {run.wall_seconds:.1f} s, "
                             f"exit code {run.exit_code}\n{run.output}")
        return Timing(limit, False)
    if abs(float(answer[1]) - case.optimum) > 1e-7 * case.optimum:
        raise SystemExit(f"{case.name}: {answer[1]} is not the listed optimum\n{run.output}")
    return Timing(run.wall_seconds, True)


def time_highs(case: Case, eufl: Path, highs: Path, limit: float) -> Timing:
    with tempfile.TemporaryDirectory() as folder:
        model, options = Path(folder) / "model.lp", Path(folder) / "options"
        measure_success([eufl, "solve", *case.reading, "--export-lp", model, "--sparse-lp",
                         "--gap", "0.5"])
        options.write_text(f"mip_rel_gap = 0\nlog_file = {folder}/log\n")
        run = measure([highs, "--options_file", options, model], limit)
        return timing_of(run, r"Status +Optimal\s+Primal bound +(\S+)", case, limit)


def time_eufl(case: Case, eufl: Path, limit: float) -> Timing:
    """The median of five runs, if they are short."""
    command = [str(eufl), "solve", *case.reading, "--json"]
    pattern = r'"status": ?"optimal".*"objective": ?"([^"]+)"'
    timings = [timing_of(measure(command, limit), pattern, case, limit)]
    while timings[0].seconds < 0.5 and len(timings) < 5:
        timings.append(timing_of(measure(command, limit), pattern, case, limit))
    return sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]


def read_cases(folder: Path) -> list[Case]:
    cases = []
    with open(folder / "optima.tsv", newline="") as table:
        for row in csv.DictReader(table, delimiter="\t"):
            cost = row.get("opening_cost", "")
            name = re.sub(r"\.(txt|tsp|csv|graph)$", "", row["file"])
            cases.append(Case(name + (f" at {cost}" if cost else ""),
                              reading_options(row["file"], cost, folder), float(row["optimum"])))
    return cases


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("highs", type=Path, help="the HiGHS program")
    parser.add_argument("folder", type=Path, help="of instances, with optima.tsv")
    parser.add_argument("--eufl", type=Path, default=ROOT / "build" / "eufl")
    parser.add_argument("--limit", type=float, default=60, help="seconds a run (default 60)")
    parser.add_argument("--only", default="", metavar="REGEX", help="the rows to run")
    arguments = parser.parse_args()

    ratios: dict[str, float] = {}
    hard: list[float] = []
    print_heading("Instance", "HiGHS, s", "eufl, s", "Ratio")
    for case in read_cases(arguments.folder):
        if not re.search(arguments.only, case.name):
            continue
        theirs = time_highs(case, arguments.eufl, arguments.highs, arguments.limit)
        ours = time_eufl(case, arguments.eufl, arguments.limit)
        ratio = ratios[case.name] = theirs.seconds / ours.seconds
        hard += [ratio] if theirs.seconds > HARD_ABOVE else []
        print_row(case.name, str(theirs), str(ours), str(Timing(ratio, theirs.finished)))
    print(f"\nThe geometric mean is {figure(statistics.geometric_mean(ratios.values()))}.")
    if hard:
        print(f"Over the {len(hard)} instances that take HiGHS more than {HARD_ABOVE:g} s it is "
              f"{figure(statistics.geometric_mean(hard))}.")
    slower = [name for name, ratio in ratios.items() if ratio < 1]
    print(f"Slower than HiGHS on: {', '.join(slower) or 'none'}.")


if __name__ == "__main__":
    main()
