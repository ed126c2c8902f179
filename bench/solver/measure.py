"""Runs a program and measures the whole process, for the solver's benchmarks."""

import os
import subprocess
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]


@dataclass(frozen=True)
class Run:
    seconds: float  # user and system CPU time
    wall_seconds: float
    megabytes: float  # peak resident memory
    exit_code: int  # negative if a signal ended it
    output: str


def measure(command: Sequence[str | Path], wall_limit: float | None = None) -> Run:
    """A process that outlasts the limit is killed."""
    with tempfile.TemporaryFile("w+") as output:
        start = time.monotonic()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output)
        timer = threading.Timer(wall_limit or threading.TIMEOUT_MAX, process.kill)
        timer.daemon = True
        timer.start()
        _, status, usage = os.wait4(process.pid, 0)
        wall_seconds = time.monotonic() - start
        timer.cancel()
        process.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Run(usage.ru_utime + usage.ru_stime, wall_seconds, usage.ru_maxrss / 1024,
                   process.returncode, output.read())


def measure_success(command: Sequence[str | Path]) -> Run:
    run = measure(command)
    if run.exit_code != 0:
        raise SystemExit(f"exit code {run.exit_code} from: {' '.join(map(str, command))}")
    return run


def data_folder() -> Path:
    if "EUFL_DATA" not in os.environ:
        raise SystemExit("Set EUFL_DATA to the folder of public instances, which has optima.tsv.")
    return Path(os.environ["EUFL_DATA"])


def reading_options(name: str, opening_cost: str, folder: Path | None = None) -> list[str]:
    """The path and flags that read a public instance. In highdim/ the last column is a label."""
    path = (folder or data_folder()) / name
    options = [str(path)] + (["--opening-cost", opening_cost] if opening_cost else [])
    if name.startswith("highdim/"):
        options += ["--columns", f"1-{path.read_text().splitlines()[0].count(',')}"]
    return options


def generated(eufl: Path, folder: Path, options: str) -> list[str]:
    """The path of the points that `eufl generate random` gives for these options."""
    path = folder / (options.replace(" ", "") + ".csv").lstrip("-")
    if not path.exists():
        measure_success([eufl, "generate", "random", *options.split(), "--output", path])
    return [str(path)]


def print_row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def print_heading(*cells: str) -> None:
    print_row(*cells)
    print_row("---", *["---:"] * (len(cells) - 1))


def figure(value: float) -> str:
    return f"{value:,.0f}" if value >= 100 else f"{value:.3g}" if value >= 1 else f"{value:.2g}"
