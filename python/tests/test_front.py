import html
import json
import pickle
import re
import subprocess
import sys
from datetime import timedelta
from pathlib import Path

import pandas as pd
import pytest
from oracle import KNAPSACK_FRONT, knapsack, notes_allowed, values, wide

import mobo
from mobo._options import SolveOptions

SENSORS = Path(__file__).parents[2] / "examples" / "sensors.opb"


def test_a_file_and_its_saved_front(tmp_path, command):
    front = mobo.solve(SENSORS)
    assert (front.status, front.ratio, front.gap, len(front)) == ("exact", 1, 0, 8)
    assert (front[0]["reservoir"], front[0]["market"]) == (1, 0)
    for name in ("front.json", "front.json.zst"):
        front.save(tmp_path / name)
        subprocess.run([command, "verify", SENSORS, tmp_path / name], check=True)
        for again in (mobo.read(tmp_path / name), pickle.loads(pickle.dumps(front))):
            assert values(again) == values(front)
            assert [[p[v] for v in front[0].variables] for p in again] == [p.x.tolist() for p in front]


def test_faults_in_files(tmp_path):
    path = tmp_path / "bad.opb"
    with pytest.raises(FileNotFoundError):
        mobo.solve(path)
    path.write_text("min: 1 a ;\n+1 a >= ;\n")
    with pytest.raises(mobo.ModelError, match=r"bad\.opb:2: "):
        mobo.solve(path)
    with pytest.raises(mobo.MoboError, match=r"bad\.opb"):
        mobo.read(path)
    with pytest.raises(mobo.OptionError, match="own objectives"):
        mobo.solve(SENSORS, minimize={"f": 1})
    with pytest.raises(mobo.MoboError, match="missing"):
        mobo.solve(SENSORS, output=tmp_path / "missing" / "front.json")
    with pytest.raises(TypeError, match="not a dict"):
        mobo.solve({})


def test_a_written_model_verifies_the_saved_front(tmp_path, command):
    m = knapsack()
    mobo.write(m, tmp_path / "model.mps")
    mobo.solve(m).save(tmp_path / "front.json")
    subprocess.run([command, "verify", "model.mps", "front.json"], cwd=tmp_path, check=True)


def test_every_point_of_a_large_front_has_its_solution():
    front = mobo.solve_arrays(**wide(10))
    assert len(front) == 1024
    for k in [*range(1023, 0, -37), *range(1024)]:
        assert front[k].x @ wide(10)["c"][0] == k


@pytest.mark.parametrize("form", [None, "named"])
def test_tables(form):
    options = {"objective_names": ["a", "gain"], "variable_names": ["a", "a.1"], "solutions": form}
    front = mobo.solve_arrays([[1, 1], [-2, -2]], all_solutions=True, **options)
    assert sorted(s.x.tolist() for s in front[1].solutions) == [[0, 1], [1, 0]]
    table = front.to_pandas()
    assert list(table.columns) == ["a", "gain", "a.2", "a.1"]
    assert list(table.index) == [0, 1, 1, 2]
    assert list(table["a"]) == list(table["a.2"] + table["a.1"])
    assert front.to_pandas(variables=False).to_numpy().tolist() == front.to_numpy().tolist()
    assert mobo.solve_arrays([[1, 1], [-2, -2]], all_solutions=True, max_solutions=1)[1].more_solutions


def test_without_solutions():
    front = mobo.solve(knapsack(), solutions="none")
    assert front.to_pandas().shape == (5, 2)
    with pytest.raises(mobo.MoboError, match="no solutions"):
        front[0].load()


def test_shortlist_plot_and_notebook_page():
    m = knapsack()
    front = mobo.solve(m)
    short = front.shortlist(2)
    assert len(short) == 2
    assert short.gap > 0
    short[1].load()
    assert m.cost() == short[1].values["cost"]
    axes = short.plot(y="cost")
    assert (axes.get_xlabel(), axes.get_ylabel()) == ("profit (max)", "cost (min)")
    assert axes.collections[0].get_offsets().tolist() == short.to_numpy()[:, ::-1].tolist()
    colours = mobo.solve_arrays([[1], [-1], [5]]).plot().collections[0].get_array()
    assert colours.tolist() == [0, 5]
    page = re.fullmatch(r'<iframe [^<>]* srcdoc="([^"<>]*)"></iframe>', front._repr_html_())
    assert "x[New York]" in html.unescape(page[1])


@notes_allowed
@pytest.mark.parametrize("options", [{"bound": {"cost": (None, -1)}}, {"time_limit": 0}])
def test_a_front_without_points(options, tmp_path):
    front = mobo.solve(knapsack(), **options)
    assert front.status in {"infeasible", "unknown"}
    assert len(front.to_numpy()) == len(front.to_pandas()) == len(front.shortlist(1)) == 0
    front.plot()
    front.save(tmp_path / "front.html")


@pytest.mark.parametrize(
    ("options", "want"),
    [
        ({"bound": {"cost": (None, (0.7 + 0.1) * 5), "profit": (1e-5, None)}}, KNAPSACK_FRONT[1:4]),
        ({"bound": ["cost<=1"], "time_limit": timedelta(hours=1)}, KNAPSACK_FRONT[:2]),
        ({"lexicographic": True}, [(0, 0)]),
        ({"lexicographic": ["profit", "cost"]}, [(5, 9)]),
        ({"lexicographic": True, "tolerance": {"cost": 3}}, [(3, 5)]),
        ({"epsilon": {"cost": 1e-3 / 3}, "engine": "sat", "seed": 3, "no_presolve": True}, KNAPSACK_FRONT),
        ({"epsilon": [0, "1%"], "param": {"portfolio.slice": 1e6}, "memory_limit": "1G"}, KNAPSACK_FRONT),
        ({"shard": (0, 1), "time_limit": float("inf"), "lexicographic": False}, KNAPSACK_FRONT),
    ],
)
def test_options(options, want):
    assert values(mobo.solve(knapsack(), **options)) == want


def test_a_series_goes_by_its_labels(tmp_path):
    mobo.solve(knapsack(), epsilon=pd.Series({"profit": 0.5, "cost": 0}), threads=1).save(tmp_path / "front.json")
    assert json.loads((tmp_path / "front.json").read_text())["query"]["epsilon"] == [0, 0.5]


def test_objectives_keep_the_order_of_the_call():
    m = knapsack()
    assert values(mobo.solve(m, maximize={"p": m.profit}, minimize={"c": m.cost}, lexicographic=True)) == [(9, 5)]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"epsilon": -1}, "epsilon"),
        ({"epsilon": {"costs": 1}}, "no objective named 'costs'"),
        ({"engine": "fast"}, 'bad value "fast" for `engine`'),
        ({"bound": {"cost": 3}}, r"needs \(lower, upper\)"),
        ({"all_solutions": "no"}, "all_solutions: 'no' is not True or False"),
        ({"step": 1 / 3}, "step: 0.3333333333333333 is no short decimal"),
        ({"step": {"y": 1}}, "no variable named 'y'"),
        ({"lexicographic": ["cost"]}, "each of the objectives"),
        ({"threads": object()}, "threads"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(mobo.OptionError, match=message):
        mobo.solve(knapsack(), **options)


def test_an_unknown_option():
    with pytest.raises(TypeError, match=r"'timelimit'\. Did you mean 'time_limit'"):
        mobo.solve(knapsack(), timelimit=1)


def test_every_flag_is_an_option(command):
    usage = subprocess.run([command, "solve", "--help"], capture_output=True, encoding="utf-8", check=True).stdout
    flags = {flag.replace("-", "_") for flag in re.findall(r"^ +(?:-\w, )?--([a-z-]+)", usage, re.MULTILINE)}
    assert flags - set(SolveOptions.__annotations__) == {"help", "format", "json_progress", "stop_on_input"}


def test_start_resume_and_output(tmp_path, capsys):
    m = knapsack()
    front = mobo.solve(m, output=tmp_path / "front.json", stats=True)
    assert "presolve" in capsys.readouterr().err
    for start, want in [(front, KNAPSACK_FRONT), (front[1:3], KNAPSACK_FRONT[1:3]), ({m.x: 0}, [(0, 0)])]:
        assert set(values(mobo.solve(m, start=start, time_limit=0))) >= set(want)
    for earlier in (front.shortlist(2), tmp_path / "front.json"):
        assert values(mobo.solve(m, resume=earlier)) == KNAPSACK_FRONT


def test_importing_needs_no_other_package():
    code = f"import mobo; print(len(mobo.solve({str(SENSORS)!r})))"
    done = subprocess.run([sys.executable, "-S", "-c", code], cwd=Path(mobo.__file__).parents[1], stdout=-1, check=True)
    assert done.stdout.strip() == b"8"
