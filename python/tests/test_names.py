"""No name may change how a model is read."""

import json
import random

import pandas as pd
import pytest
from oracle import highs, notes_allowed, values

import mobo

WORDS = ["a", "b", "1", "2", "$", "$x", "*", "RHS", "BND", "ENDATA", "SOS", "S1", "'MARKER'", "'INTORG'", "é", "#2"]
WORDS += ["a", "b", "1", "a:1", "", "\t", "\n", '"', "\\", "Rga", "~r_1", "=", "N", "inf", "\xa0", "x" * 1500]


def solve_with_names(name):
    h = highs()
    x = [h.addIntegral(lb=0, ub=2, name=name()) for _ in range(3)]
    slack = h.addVariable(lb=0, ub=1, name=name())
    h.addConstr(x[0] + x[1] + 2 * x[2] + slack == 4, name=name())
    h.addConstr(1 <= x[0] - x[1] + x[2] <= 2, name=name())
    first = second = name()
    while second == first:
        second = name()
    front = mobo.solve(h, minimize={first: 3 * x[0] + x[1] + 1}, maximize={second: 4 * x[0] + x[2]}, threads=1)
    assert list(front.objectives) == [first, second]
    return values(front), [point[[*x, slack]] for point in front]


@notes_allowed
def test_odd_names_give_the_front_of_plain_ones():
    want = solve_with_names(iter("pqrstuvw").__next__)
    assert len(want[0]) > 1
    rng = random.Random(1)
    for _ in range(300):
        words = rng.choice([WORDS, WORDS[:3]])
        assert solve_with_names(lambda words=words: " ".join(rng.choices(words, k=rng.randint(1, 3)))) == want


def test_saved_files_have_the_users_names(tmp_path):
    variables, objectives = ["open[São Paulo,2]", "extra cost 1"], ["cost", "<b>CO₂ saved</b>"]
    front = mobo.solve_arrays([[1, 2], [-3, -4]], variable_names=variables, objective_names=objectives)
    for extension in ("json", "csv", "html"):
        front.save(tmp_path / f"front.{extension}")
    saved = json.loads((tmp_path / "front.json").read_bytes())
    assert [objective["name"] for objective in saved["objectives"]] == objectives
    assert saved["points"][-1]["solutions"] == [dict.fromkeys(variables, 1)]
    assert list(pd.read_csv(tmp_path / "front.csv").columns) == objectives + variables
    page = (tmp_path / "front.html").read_text("utf-8")
    assert variables[0] in page
    assert objectives[1] not in page


@pytest.mark.parametrize("name", ["cost in $", "two  spaces", " padded "])
def test_options_find_an_objective_whose_name_had_to_change(name):
    front = mobo.solve_arrays([[1, 2], [-3, -4]], objective_names=[name, "g"], bound={name: (None, 1)})
    assert [point.values[name] for point in front] == [0, 1]
