import itertools
import json
import os
import subprocess
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest

import eufl

LINE = [[0, 0], [3, 4], [6, 8], [60, 80]]


def command_line(*arguments):
    command = [os.environ["EUFL"], "solve", *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, capture_output=True, text=True).stdout)


@pytest.mark.parametrize("seed", range(60))
def test_python_and_the_command_line_agree(seed, tmp_path):
    random = np.random.default_rng(seed)
    points = random.uniform(200, 900, (random.integers(8, 40), random.integers(2, 5)))
    np.save(tmp_path / "points.npy", points)
    keywords = [
        {"opening_cost": 300},
        {"k": 3},
        {"max_open": 4, "opening_cost": 50, "metric": "manhattan"},
        {"k": 2, "metric": "cosine"},
        {"k": 5, "metric": "squared"},
        {"opening_cost": 900, "max_distance": 350, "distance_cost": 2.5},
        {"opening_cost": 300, "algorithm": "jms"},
        {"opening_cost": 300, "algorithm": "li", "seed": seed},
        {"opening_cost": 300, "algorithm": "sharp", "params": "sharp-any"},
        {"k": 1, "max_distance": 10},
    ][seed % 10]
    flags = []
    for name, value in keywords.items():
        flags += ["-k" if name == "k" else "--" + name.replace("_", "-"), value]
    expected = command_line(tmp_path / "points.npy", "--format", "points", *flags)
    solution = eufl.solve(points, **keywords)
    assert solution.status == expected["status"]
    if solution.status != "infeasible":
        assert solution.objective == Decimal(expected["objective"])
        assert solution.lower_bound == Decimal(expected["lower_bound"])
        assert list(solution.open + 1) == expected["open"]
        assert list(solution.assignment + 1) == expected["assignment"]


@pytest.mark.parametrize("seed", range(20))
def test_a_cost_matrix_agrees_with_brute_force(seed):
    random = np.random.default_rng(seed)
    costs = random.integers(0, 30, (5, 7)).astype(float)
    costs[1:][random.random((4, 7)) < 0.3] = np.inf
    prices, weights = random.integers(0, 25, 5), random.integers(1, 4, 7)
    best = min(
        prices[list(sites)].sum() + costs[list(sites)].min(axis=0) @ weights
        for size in range(1, 6)
        for sites in itertools.combinations(range(5), size)
    )
    solution = eufl.solve(costs=costs, opening_cost=prices, weights=weights)
    assert (solution.status, solution.objective) == ("optimal", best)
    assert prices[solution.open].sum() + costs[solution.assignment, range(7)] @ weights == best


def test_floats_count_at_their_exact_binary_value():
    assert eufl.solve([[0.0], [0.1]], k=1).objective == Decimal(0.1)
    assert eufl.solve(np.float32([0, 0.1]), k=1).objective == Decimal(float(np.float32(0.1)))
    assert eufl.solve(pd.DataFrame({"x": [0, 0.1], "y": 0}), k=1).objective == Decimal(0.1)
    assert eufl.solve([[0, 0]], opening_cost=0.1).objective == Decimal(0.1)
    for tenth in ("0.1", Decimal("0.1"), Fraction(1, 10)):
        assert eufl.solve([[0, 0]], opening_cost=tenth).objective == Decimal("0.1")


def test_numbers_that_a_float_would_round_are_kept_or_refused():
    large = 2**60 + 1
    assert eufl.solve(pd.DataFrame({"x": [0, large], "y": 0}), k=1).objective == large
    for points in (np.array([0, large]), [0.5, large], [0, Decimal("0.1")]):
        with pytest.raises(eufl.Error, match="hold exactly"):
            eufl.solve(points, k=1)


def test_the_layout_of_an_array_does_not_matter():
    points = np.array(LINE)
    for same in (np.asfortranarray(points), points.repeat(2, 1)[:, ::2], points.astype(">f4")):
        assert eufl.solve(same, k=2).objective == 10
    assert eufl.solve(pd.DataFrame(points), k=2).objective == 10


def test_a_data_frame_is_read_by_its_headings():
    towns = pd.DataFrame(LINE, columns=["x", "y"], index=["Ash", "Birch", "Cedar", "Elm, East"])
    towns["demand"] = [10, 1, 1, 1]
    solution = eufl.solve(towns, k=2)
    assert solution.objective == 15
    assert solution.to_dict()["open_names"] == ["Ash", "Elm, East"]
    assert eufl.solve(towns, k=2, columns=["x"], weights="demand").objective == 9
    assert list(eufl.solve(towns, k=2, closed=["Elm, East"]).open) == [0, 2]
    with pytest.raises(eufl.Error, match="index differs"):
        eufl.solve(towns, k=2, weights=towns["demand"].sort_values())


def test_sites_and_columns_count_from_zero():
    assert list(eufl.solve(LINE, k=2, open=[0]).open) == [0, 3]
    assert list(eufl.solve(LINE, k=1, open=np.int64(2)).open) == [2]
    assert eufl.solve(LINE, k=2, columns=[1]).objective == 8
    assert eufl.solve(LINE, k=2, closed=[]).objective == 10


def test_clients_and_paths(tmp_path):
    assert list(eufl.solve(LINE, clients=[[59, 80], [3, 3]], k=2).assignment) == [3, 1]
    (tmp_path / "line.csv").write_text("x,y\n0,0\n3,4\n")
    assert eufl.solve(tmp_path / "line.csv", opening_cost=6).objective == 11
    assert eufl.solve(str(tmp_path / "line.csv"), opening_cost=[9, 7]).objective == 12


@pytest.mark.parametrize(
    "arguments, cause",
    [
        ({}, "either points or costs"),
        ({"points": LINE}, "opening"),
        ({"points": [[0, np.nan], [1, 1]], "k": 1}, "row 1|nan|NaN"),
        ({"points": [[0, 1], [1]], "k": 1}, "array of numbers"),
        ({"points": [[1j]], "k": 1}, "array of numbers"),
        ({"points": np.ma.masked_equal(LINE, 3), "k": 1}, "array of numbers"),
        ({"points": np.zeros((0, 2)), "k": 1}, "shape"),
        ({"points": LINE, "k": 1.5}, "1.5"),
        ({"points": LINE, "k": 1, "weights": [1, 2]}, "weights"),
        ({"points": LINE, "k": 1, "closed": [True, False]}, "mask"),
        ({"points": LINE, "k": 1, "closed": [-1]}, "counted from 0"),
        ({"points": LINE, "k": 1, "time_limit": -1}, "seconds"),
        ({"points": LINE, "k": 1, "algorithm": "jms"}, "jms"),
        ({"points": LINE, "k": 1, "colour": "red"}, "colour"),
        ({"points": "absent.csv"}, "absent.csv"),
    ],
)
def test_bad_input_is_a_value_error_with_its_cause(arguments, cause):
    with pytest.raises(ValueError, match=cause) as raised:
        eufl.solve(**arguments)
    assert raised.type is eufl.Error


def test_an_infeasible_request_says_why():
    solution = eufl.solve(LINE, k=1, max_distance=5)
    assert (solution.status, solution.objective, len(solution.open)) == ("infeasible", None, 0)
    assert "site" in solution.reason


def test_a_doubt_about_the_input_is_a_warning_or_else_an_error():
    places = pd.DataFrame({"X": [-3.18827, -2.24263, -1.54912], "Y": [55.95325, 53.48076, 53.8008]})
    with pytest.warns(eufl.InputWarning, match="great-circle") as caught:
        eufl.solve(places, k=1)
    assert caught[0].filename == __file__
    with pytest.raises(eufl.Error, match="great-circle"):
        eufl.solve(places, k=1, strict=True)


def test_outputs_are_written_even_if_one_fails(tmp_path):
    with pytest.raises(eufl.Error, match="/dev/full") as raised:
        eufl.solve(LINE, k=2, certificate="/dev/full", output=tmp_path / "rows.csv")
    assert len(pd.read_csv(tmp_path / "rows.csv")) == 4
    raised.value.result.save(tmp_path / "line.cert")
    assert eufl.check(tmp_path / "line.cert").valid
    with pytest.raises(eufl.Error, match="must end in"):
        raised.value.result.save(tmp_path / "line.doc")


def test_a_notebook_gets_the_map_and_names_stay_text():
    towns = pd.DataFrame({"name": ['"><script>alert(1)', "b"], "x": [0, 300], "y": [0, 400]})
    frame = eufl.solve(towns, k=2)._repr_html_()
    assert frame.startswith("<iframe") and "&lt;!DOCTYPE html".lower() in frame.lower()
    assert "<script" not in frame
