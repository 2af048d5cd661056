"""Random models in each tool, against enumeration in exact fractions."""

import numpy as np
import pytest
import scipy.sparse
from oracle import Case, assert_front, notes_allowed

import mobo

pytestmark = notes_allowed
SEEDS = range(60)

LOADED = {
    Case.in_pyomo: lambda _model, variable: variable.value,
    Case.in_pulp: lambda _model, variable: variable.value(),
    Case.in_highs: lambda model, variable: model.val(variable),
}


def check(case, front, x):
    assert_front(front, [tuple(case.point(s)[name] for name in front.objectives) for s in case.solutions()])
    assert {name: sense for name, sense, _ in case.objectives}.items() <= front.objectives.items()
    for point in front:
        assert case.is_feasible(point[x])
        assert point.values == pytest.approx({name: float(v) for name, v in case.point(point[x]).items()}, abs=1e-8)


@pytest.mark.parametrize("build", LOADED)
@pytest.mark.parametrize("seed", SEEDS)
def test_tools(build, seed):
    case = Case.draw(seed)
    model, x, goals = build(case)
    front = mobo.solve(model, **goals, threads=1)
    check(case, front, x)
    for point in front:
        point.load()
        assert [LOADED[build](model, variable) for variable in x] == point[x] == [point[v.name] for v in x]


@pytest.mark.parametrize("seed", SEEDS)
def test_arrays(seed):
    case = Case.draw(seed)
    case.loads = []
    case.objectives = [(name, sense, (body[0], 0)) for name, sense, body in case.objectives]
    upper, equal = [], []
    for lo, (coefficients, constant), hi in case.rows:
        if hi is not None:
            (equal if lo == hi else upper).append([*coefficients, hi - constant])
        if lo is not None and lo != hi:
            upper.append([*(-c for c in coefficients), constant - lo])
    upper, equal = (np.array(rows, dtype=float).reshape(-1, 6) for rows in (upper, equal))
    form = [np.array, scipy.sparse.csr_array, scipy.sparse.coo_matrix, np.ndarray.tolist][seed % 4]
    front = mobo.solve_arrays(
        form(np.array([body[0] for _, _, body in case.objectives], dtype=float)),
        *(form(upper[:, :5]), upper[:, 5], form(equal[:, :5]), equal[:, 5], case.bounds),
        maximize=[sense == "max" for _, sense, _ in case.objectives],
        objective_names=[name for name, _, _ in case.objectives],
    )
    check(case, front, list(range(5)))
