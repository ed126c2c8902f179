#!/usr/bin/env python3
"""Times eufl beside CBC and HiGHS on every instance of optima.tsv, and prints a Markdown table.

All three run on one thread at gap zero, and each answer is compared with the listed optimum.
Needs cbc (Debian's coinor-cbc), node and npm. HiGHS is installed under build/ on first use.
"""

import argparse
import csv
import json
import re
import shutil
import statistics
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from measure import (ROOT, Run, data_folder, figure, measure, measure_success, print_heading,
                     print_row, reading_options)

HIGHS_VERSION = "1.15.4"
PEER_FOLDER = ROOT / "build" / "peers"
COUNTED_ABOVE = 2.0  # seconds; below it, a peer's time is mostly start-up


@dataclass(frozen=True)
class Case:
    file: str
    opening_cost: str
    optimum: float

    @property
    def name(self) -> str:
        stem = re.sub(r"\.(txt|tsp|csv)$", "", self.file)
        return stem + (f" at {self.opening_cost}" if self.opening_cost else "")


@dataclass(frozen=True)
class Timing:
    seconds: float
    finished: bool

    def __str__(self) -> str:
        return ("" if self.finished else "> ") + figure(self.seconds)


def install_highs() -> Path:
    package = PEER_FOLDER / "node_modules" / "highs"
    if not package.exists():
        PEER_FOLDER.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "install", "--silent", "--no-save", "--no-package-lock", "--prefix",
                        str(PEER_FOLDER), f"highs@{HIGHS_VERSION}"], check=True)
    return package


def timing_of(run: Run, answer_pattern: str, case: Case, limit: float) -> Timing:
    answer = re.search(answer_pattern, run.output, re.DOTALL)
    if answer is None:
        if run.seconds < 0.9 * limit:
            raise SystemExit(f"{case.name}: no optimum after {run.seconds:.1f} s, "
                             f"exit code {run.exit_code}\n{run.output}")
        return Timing(limit, False)
    if abs(float(answer[1]) - case.optimum) > 1e-7 * case.optimum:
        raise SystemExit(f"{case.name}: {answer[1]} is not the listed optimum\n{run.output}")
    return Timing(run.seconds, True)


def time_peers(case: Case, eufl: Path, highs: Path, limit: float) -> list[Timing]:
    """CBC's and HiGHS's times. CBC runs only as long as it could still be the faster."""
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder) / "model.lp"
        measure_success([eufl, "solve", *reading_options(case.file, case.opening_cost),
                         "--export-lp", model, "--sparse-lp", "--gap", "0.5"])
        script = Path(__file__).with_name("highs.js")
        run = measure(["node", script, highs, model], limit)
        by_highs = timing_of(run, r"Optimal (\S+)", case, limit)
        run = measure(["cbc", model, "threads", "0", "ratio", "0", "allow", "0", "solve"],
                      by_highs.seconds)
        pattern = r"Result - Optimal.*Objective value: +(\S+)"
        return [timing_of(run, pattern, case, by_highs.seconds), by_highs]


def time_eufl(case: Case, eufl: Path, limit: float) -> Timing:
    """The median of five runs, if they are short."""
    command = [str(eufl), "solve", *reading_options(case.file, case.opening_cost),
               "--threads", "1", "--json"]
    pattern = r'"status": ?"optimal".*"objective": ?"([^"]+)"'
    timings = [timing_of(measure(command, limit), pattern, case, limit)]
    while timings[0].seconds < 0.5 and len(timings) < 5:
        timings.append(timing_of(measure(command, limit), pattern, case, limit))
    return sorted(timings, key=lambda timing: timing.seconds)[len(timings) // 2]


def read_cases(only: str) -> list[Case]:
    with open(data_folder() / "optima.tsv", newline="") as table:
        return [Case(row["file"], row["opening_cost"], float(row["optimum"]))
                for row in csv.DictReader(table, delimiter="\t") if re.search(only, row["file"])]


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--eufl", type=Path, default=ROOT / "build" / "eufl")
    parser.add_argument("--limit", type=float, default=60, help="CPU seconds a run (default 60)")
    parser.add_argument("--only", default="", metavar="REGEX", help="the files to run")
    parser.add_argument("--jobs", type=int, default=1, help="instances at a time (default 1)")
    parser.add_argument("--peer-times", type=Path, metavar="FOLDER",
                        help="keep the peers' times here, and reuse those it already has")
    return parser.parse_args()


def main() -> None:
    arguments = parse_arguments()
    for program in ("cbc", "node", "npm"):
        if shutil.which(program) is None:
            raise SystemExit(f"{program} is missing: apt-get install coinor-cbc nodejs npm")
    highs = install_highs()

    def peers_of(case: Case) -> list[Timing]:
        if arguments.peer_times is None:
            return time_peers(case, arguments.eufl, highs, arguments.limit)
        kept = arguments.peer_times / re.sub(r"\W", "-", f"{case.name} {arguments.limit:g}")
        if not kept.exists():
            timings = time_peers(case, arguments.eufl, highs, arguments.limit)
            kept.parent.mkdir(parents=True, exist_ok=True)
            kept.write_text(json.dumps([vars(timing) for timing in timings]))
        return [Timing(**fields) for fields in json.loads(kept.read_text())]

    def time_all(case: Case) -> list[Timing]:
        return peers_of(case) + [time_eufl(case, arguments.eufl, arguments.limit)]

    cases = read_cases(arguments.only)
    counted: list[float] = []
    slower: list[str] = []
    print_heading("Instance", "CBC", "HiGHS", "eufl", "Ratio")
    with ThreadPoolExecutor(arguments.jobs) as pool:
        for case, (by_cbc, by_highs, ours) in zip(cases, pool.map(time_all, cases)):
            faster_peer = min(by_cbc.seconds, by_highs.seconds)
            ratio = faster_peer / ours.seconds
            counted += [ratio] if faster_peer > COUNTED_ABOVE else []
            slower += [case.name] if ratio < 1 else []
            print_row(case.name, str(by_cbc), str(by_highs), str(ours), figure(ratio))
    if counted:
        print(f"\nGeometric mean over the {len(counted)} instances that take the faster peer more "
              f"than {COUNTED_ABOVE:g} s: {figure(statistics.geometric_mean(counted))}.")
    print(f"Slower than the faster peer on: {', '.join(slower) or 'none'}.")


if __name__ == "__main__":
    main()
