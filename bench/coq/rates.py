#!/usr/bin/env python3
"""How many of the claims that eufl settles does Coq accept, and in how much CPU time?

    bench/coq/rates.py mine.claims              every claim of the file, each by itself
    bench/coq/rates.py --sample 40 FOLDER       the first 40 proved, in a seeded order of its files

The theory, which every exported file starts with, is compiled once. Its time counts for each claim.
"""

import argparse
import json
import pathlib
import random
import resource
import statistics
import subprocess
import tempfile
from collections.abc import Iterator

ROOT = pathlib.Path(__file__).resolve().parents[2]
CERTIFICATES = "\nModule Certificates.\n"
PRELUDE = ("Require Import Base. Import ListNotations. Local Open Scope R_scope.\n"
           "Unset Lia Cache. Unset Nia Cache. Unset Nra Cache.")


def run(command: list[str], seconds: float) -> tuple[subprocess.CompletedProcess[str], float]:
    """Limits and measures CPU time, so that other work on the machine does not count."""
    def limit() -> None:
        resource.setrlimit(resource.RLIMIT_CPU, (int(seconds) + 1, int(seconds) + 1))

    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    done = subprocess.run(command, capture_output=True, text=True, preexec_fn=limit, check=False)
    return done, spent() - before


def claims_of(options: argparse.Namespace) -> Iterator[tuple[pathlib.Path, str]]:
    files = [file for path in options.paths
             for file in (sorted(path.glob("*.claims")) if path.is_dir() else [path])]
    if options.sample:
        random.Random(options.seed).shuffle(files)
    for file in files:
        listing, _ = run([options.eufl, "verify", str(file), "--json", "--box-limit", "1"], 60)
        for claim in json.loads(listing.stdout)["claims"]:
            yield file, claim["id"]


class Coq:
    def __init__(self, folder: pathlib.Path, seconds: float) -> None:
        self.folder = folder
        self.seconds = seconds
        self.theory_seconds = 0.0

    def compile(self, name: str, text: str) -> tuple[int, float]:
        file = self.folder / name
        file.write_text(text)
        done, seconds = run(["coqc", "-q", "-noglob", "-R", str(self.folder), "", str(file)],
                            self.seconds - self.theory_seconds)
        return done.returncode, seconds

    def check(self, exported: str) -> tuple[str, float]:
        theory, _, rest = exported.partition(CERTIFICATES)
        if not self.theory_seconds:
            status, self.theory_seconds = self.compile(
                "Base.v", theory.replace("Require Import", "Require Export"))
            if status != 0:
                raise SystemExit("Coq rejects the theory")
        status, seconds = self.compile("Claim.v", PRELUDE + CERTIFICATES + rest)
        seconds += self.theory_seconds
        if status < 0 or seconds > self.seconds:
            return "too slow", seconds
        return "accepted" if status == 0 else "rejected", seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("paths", nargs="+", type=pathlib.Path)
    parser.add_argument("--sample", type=int, help="stop after this many proved claims")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--prover-seconds", type=float, default=3)
    parser.add_argument("--coq-seconds", type=float, default=60)
    parser.add_argument("--eufl", default=str(ROOT / "build" / "eufl"))
    options = parser.parse_args()

    results: list[tuple[str, float]] = []
    with tempfile.TemporaryDirectory() as folder:
        coq = Coq(pathlib.Path(folder), options.coq_seconds)
        exported = coq.folder / "exported.txt"
        for file, name in claims_of(options):
            done, seconds = run([options.eufl, "verify", str(file), "--only", name, "--json",
                                 "--threads", "1", "--export-coq", str(exported)],
                                options.prover_seconds)
            claim = json.loads(done.stdout)["claims"][0] if done.returncode >= 0 else {}
            wanted = ["proved"] if options.sample else ["proved", "refuted"]
            if seconds > options.prover_seconds or claim.get("verdict") not in wanted:
                continue
            is_beyond = done.returncode == 3
            results.append(("beyond", 0) if is_beyond else coq.check(exported.read_text()))
            print(f"{name:28} {claim['boxes']:8} boxes  {results[-1][0]:9}{results[-1][1]:6.1f} s",
                  flush=True)
            if len(results) == options.sample:
                break
    times = [seconds for outcome, seconds in results if outcome == "accepted"]
    print(f"Coq accepts {len(times)} of {len(results)}")
    if times:
        print(f"CPU-seconds: median {statistics.median(times):.1f}, most {max(times):.1f}; "
              f"{coq.theory_seconds:.1f} of each for the theory")


if __name__ == "__main__":
    main()
