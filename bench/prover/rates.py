#!/usr/bin/env python3
"""Settles claims one by one on one thread, and compares the check with the search.

Takes a folder with one claim in each file, or one file of claims. A claim whose name ends in _true
or _false must not get the other verdict.

Times are CPU time, less the start of the process. The search's is that of `eufl verify` less that
of `eufl check` on its certificate, since `verify` checks too.
"""
import argparse
import math
import os
import random
import re
import resource
import statistics
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

VERDICTS = {0: "proved", 1: "refuted"}
SHORTEST_TIMED = 0.02  # seconds; anything quicker is mostly parsing, which both commands do


def run(command: list[str], seconds: float) -> tuple[int, float]:
    """The exit code and CPU time of a command, which may take about that many seconds."""
    limit = math.ceil(seconds)
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_CPU, (limit, limit)))
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    return process.returncode, usage.ru_utime + usage.ru_stime


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("claims", type=Path)
    parser.add_argument("--eufl", default=str(Path(__file__).parents[2] / "build" / "eufl"))
    parser.add_argument("--seconds", type=float, default=3)
    parser.add_argument("--sample", type=int, help="this many claims, chosen by --seed")
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()

    files = sorted(options.claims.glob("*.claims")) if options.claims.is_dir() else [options.claims]
    claims = [(file, name) for file in files
              for name in re.findall(r"^claim (\w+)", file.read_text(), re.MULTILINE)]
    if options.sample:
        claims = random.Random(options.seed).sample(claims, options.sample)
    start = min(run([options.eufl, "--version"], 1)[1] for _ in range(5))
    verdicts: Counter[str] = Counter()
    ratios = []
    with tempfile.TemporaryDirectory() as scratch:
        certificate = os.path.join(scratch, "proof")
        for file, name in claims:
            code, total = run([options.eufl, "verify", str(file), "--only", name, "--threads", "1",
                               "--certificate", certificate], options.seconds)
            verdict = VERDICTS.get(code, "unknown") if total <= options.seconds else "unknown"
            verdicts[verdict] += 1
            if name.endswith({"proved": "_false", "refuted": "_true"}.get(verdict, " ")):
                raise SystemExit(f"{name} is {verdict}")
            line = f"{name:24} {verdict:8} {total:6.3f} s"
            if verdict == "proved":
                code, check = run([options.eufl, "check", certificate, "--threads", "1"], 60)
                if code != 0:
                    raise SystemExit(f"the certificate of {name} is refused")
                line += f", check {check:6.3f} s"
                if total - start > SHORTEST_TIMED and start < check < total:
                    ratios.append((check - start) / (total - check))
            print(line, flush=True)
    for verdict, count in sorted(verdicts.items()):
        print(f"{verdict}: {count} of {len(claims)} ({100 * count / len(claims):.1f}%)")
    if ratios:
        print(f"check / search: {statistics.geometric_mean(ratios):.2f}, "
              f"the geometric mean over {len(ratios)} claims")


if __name__ == "__main__":
    main()
