#!/usr/bin/python3
"""Stops eufl by the clock, sets its solution beside k-means, and prints a Markdown table.

The centres of k-means are moved to the nearest sites, and eufl prices those. Needs Debian's
python3-sklearn.
"""

import argparse
import functools
import json
import re
import tempfile
import time
from pathlib import Path

import numpy
from sklearn.cluster import KMeans  # type: ignore[import]
from sklearn.metrics import pairwise_distances_argmin  # type: ignore[import]

from measure import (ROOT, figure, generated, measure_success, print_heading, print_row,
                     reading_options)

# A name, the options of `eufl generate random` unless it is a public file, a time limit, each k.
CASES = [
    ("tsplib/pla85900.tsp", "", 3, (5, 25, 250, 2500)),
    ("100,000 clustered", "--points 100000 --distribution clustered", 3, (5, 25, 250, 2500)),
    ("100,000 uniform", "--points 100000", 3, (5, 25, 250, 2500)),
    ("300,000 uniform", "--points 300000", 0, (5, 25, 250)),
    ("300,000 uniform", "--points 300000", 1, (25, 250)),
    ("300,000 uniform", "--points 300000", 3, (25, 2500)),
]


@functools.cache
def k_means_sites(path: str, count: int) -> tuple[set[int], float]:
    """Numbered from 1, with the seconds that it took."""
    rows = [re.split("[ ,]+", line.strip()) for line in Path(path).read_text().splitlines()]
    points = numpy.array([row[-2:] for row in rows if re.match(r"-?\d", row[0])], dtype=float)
    start = time.monotonic()
    means = KMeans(count, n_init=10 if count <= 25 else 1, random_state=0).fit(points)
    sites = pairwise_distances_argmin(means.cluster_centers_, points)
    return {int(site) + 1 for site in sites}, time.monotonic() - start


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--eufl", type=Path, default=ROOT / "build" / "eufl")
    parser.add_argument("--only", default="", metavar="REGEX", help="the rows to run")
    arguments = parser.parse_args()
    print_heading("Instance", "k", "`--time-limit`", "Ended after, s", "Proved gap", "k-means, s",
                  "k-means is dearer by")
    with tempfile.TemporaryDirectory() as folder:
        for name, generate, limit, counts in CASES:
            for count in counts:
                if not re.search(arguments.only, f"{name} -k {count}"):
                    continue
                reading = (generated(arguments.eufl, Path(folder), generate) if generate
                           else reading_options(name, ""))
                solve = [arguments.eufl, "solve", *reading, "--json", "-k"]
                run = measure_success([*solve, str(count), "--time-limit", str(limit)])
                ours = json.loads(run.output)
                sites, seconds = k_means_sites(reading[0], count)
                priced = measure_success([*solve, str(len(sites)), "--gap", "0.5",
                                          "--open", ",".join(map(str, sites))])
                excess = float(json.loads(priced.output)["objective"]) / float(ours["objective"])
                print_row(name, f"{count:,}", str(limit), figure(run.wall_seconds),
                          f"{100 * float(ours['gap']):.3g}%", figure(seconds),
                          f"{100 * (excess - 1):.2g}%")


if __name__ == "__main__":
    main()
