#!/usr/bin/env python3
"""Settles each claim file of a folder on one thread, and compares the check with the search.

Times are CPU time, less the start of the process. The search's is that of `eufl verify` less that
of `eufl check` on its certificate, since `verify` checks too.
"""
import argparse
import math
import os
import random
import resource
import statistics
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

VERDICTS = {0: "proved", 1: "refuted"}
SHORTEST_TIMED = 0.02  # seconds; anything quicker is mostly parsing, which both commands do


def run(command: list[str], seconds: float) -> tuple[int, float]:
    """The exit code and CPU time of a command, which is ended soon after `seconds` of the latter."""
    limit = math.ceil(seconds)
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)))
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--eufl", default=str(Path(__file__).parents[2] / "build" / "eufl"))
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("--sample", type=int, help="this many files, chosen by --seed")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    files = sorted(options.folder.glob("*.claims"))
    if options.sample:
        files = random.Random(options.seed).sample(files, options.sample)
    start = min(run([options.eufl, "--version"], 1)[1] for _ in range(5))
    verdicts: Counter[str] = Counter()
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        certificate = os.path.join(scratch, "proof")
        for file in files:
            code, total = run([options.eufl, "verify", str(file), "--threads", "1",
                               "--certificate", certificate], options.seconds)
            verdict = VERDICTS.get(code, "unknown") if total <= options.seconds else "unknown"
            verdicts[verdict] += 1
            line = f"{file.name:16} {verdict:8} {total:6.3f} s"
            if verdict == "proved":
                code, check = run([options.eufl, "check", certificate, "--threads", "1"], 60)
                if code != 0:
                    raise SystemExit(f"the certificate of {file} is refused")
                line += f", check {check:6.3f} s"
                if total - start > SHORTEST_TIMED and start < check < total:
                    ratios.append((check - start) / (total - check))
            print(line, flush=True)
    for verdict, count in sorted(verdicts.items()):
        print(f"{verdict}: {count} of {len(files)} ({100 * count / len(files):.1f}%)")
    if ratios:
        print(f"check / search: {statistics.geometric_mean(ratios):.2f}, "
              f"the geometric mean over {len(ratios)} files")


if __name__ == "__main__":
    main()
