#!/usr/bin/env python3
"""Prints, as Markdown, the cost of each approximation algorithm over the proved optimum."""

import argparse
import json
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from measure import ROOT, figure, measure_success, print_heading, print_row, reading_options

ALGORITHMS = ["sharp", "bifactor", "unifactor", "byrka-aardal", "li", "jms"]


@dataclass(frozen=True)
class Case:
    name: str
    opening_cost: str
    generate: str = ""  # options of `eufl generate random`; without them, `name` is a public file


SIMPLEX = "--distribution simplex --dimension 20 --points 120"

CASES = [
    Case("tsplib/berlin52.tsp", "500"),
    Case("tsplib/a280.tsp", "100"),
    Case("tsplib/pr1002.tsp", "1500"),
    Case("highdim/sonar.csv", "3"),
    Case("sphere, 12 dimensions", "5", "--distribution sphere --dimension 12 --points 80"),
    Case("simplex, pairs", "3", SIMPLEX),
    Case("simplex, perturbed triples", "3", f"{SIMPLEX} --ones 3 --spread 0.01"),
]


def compare(case: Case, eufl: Path, folder: Path) -> None:
    if case.generate:
        points = folder / "points.csv"
        measure_success([eufl, "generate", "random", *case.generate.split(), "--output", points])
        reading = [str(points), "--opening-cost", case.opening_cost]
    else:
        reading = reading_options(case.name, case.opening_cost)

    def solve(*flags: str) -> tuple[dict[str, Any], float]:
        run = measure_success([eufl, "solve", *reading, "--json", *flags])
        return json.loads(run.output), run.seconds

    exact, _ = solve()
    if exact["status"] != "optimal":
        raise SystemExit(f"{case.name}: the optimum was not proved")

    def ratio(cost: str) -> str:
        return f"{float(cost) / float(exact['objective']):.4f}"

    random, seconds = solve("--algorithm", "sharp")
    fixed = [solve("--algorithm", name, "--derandomize")[0]["objective"] for name in ALGORITHMS]
    print_row(case.name, case.opening_cost, ratio(random["lp"]["value"]), *map(ratio, fixed),
              ratio(random["expected_cost"]), ratio(random["guarantee"]), figure(seconds))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--eufl", type=Path, default=ROOT / "build" / "eufl")
    eufl = parser.parse_args().eufl
    print_heading("Instance", "Opening cost", "LP", *ALGORITHMS, "Expected", "Guarantee", "CPU, s")
    with tempfile.TemporaryDirectory() as folder:
        for case in CASES:
            compare(case, eufl, Path(folder))


if __name__ == "__main__":
    main()
