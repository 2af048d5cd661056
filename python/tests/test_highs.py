import highspy
import pytest
from oracle import highs, notes_allowed, values

import mobo


def three_items():
    h = highs()
    x = h.addBinaries(3)
    h.addConstr(x.sum() <= 2)
    return h, x


def add_objective(h, coefficients, weight, offset, priority, tolerance=0):  # noqa: PLR0913, PLR0917
    objective = highspy.HighsLinearObjective()
    objective.coefficients, objective.weight = coefficients, weight
    objective.offset, objective.priority = offset, priority
    objective.abs_tolerance = tolerance
    h.addLinearObjective(objective)


@notes_allowed
@pytest.mark.parametrize("sense", [highspy.ObjSense.kMinimize, highspy.ObjSense.kMaximize])
@pytest.mark.parametrize("priorities", [(1, 2), (2, 1), (0, 0)])
def test_linear_objectives_mean_what_they_do_to_highs(sense, priorities):
    h, x = three_items()
    h.setObjective(100 * x[0], sense)
    add_objective(h, [1, 2, 4], 1.75, 0.5, priorities[0])
    add_objective(h, [3, 2, 6], -1, 10, priorities[1])
    front = mobo.solve(h)
    assert front.objectives == {"f1": "min", "f2": "max"}
    assert values(front) == [(0.5, 10), (1.5, 13), (3.5, 15), (4.5, 16), (5.5, 19)]
    best = mobo.solve(h, lexicographic=True)[0]
    h.setOptionValue("blend_multi_objectives", priorities[0] == priorities[1])
    h.run()
    assert best[x] == pytest.approx(list(h.vals(x)))
    assert values(mobo.solve(h)) == values(front)  # running has changed how the matrix is stored


def test_a_tolerance_is_not_dropped_in_silence():
    h, _ = three_items()
    add_objective(h, [1, 2, 4], 1, 0, 2, tolerance=3)
    add_objective(h, [3, 2, 6], -1, 0, 1)
    with pytest.warns(mobo.MoboWarning, match="tolerance of objective 'f1'"):
        assert values(mobo.solve(h, lexicographic=True)) == [(0, 0)]
    assert values(mobo.solve(h, lexicographic=True, tolerance={"f1": 3})) == [(3, 5)]


@notes_allowed
def test_costs_offset_and_hessian():
    h, x = three_items()
    h.setObjective(x[0] + 2 * x[1] + 3 * x[2] + 7, highspy.ObjSense.kMaximize)
    assert values(mobo.solve(h)) == [(12,)]
    # x0^2 + 4 x0 x1
    h.passHessian(3, 2, highspy.HessianFormat.kTriangular, [0, 2, 2, 2], [0, 1], [2.0, 4.0])
    assert values(mobo.solve(h)) == [(15,)]


@notes_allowed
@pytest.mark.parametrize("kind", [highspy.HighsVarType.kSemiInteger, highspy.HighsVarType.kSemiContinuous])
def test_semi_variables(kind):
    h = highs()
    n = h.addVariable(lb=3, ub=4, type=kind, name="lot size")
    step = 1 if kind == highspy.HighsVarType.kSemiContinuous else None
    assert values(mobo.solve(h, minimize={"f": n}, maximize={"g": [2]}, step=step)) == [(0, 0), (3, 6), (4, 8)]


def test_mistakes_are_named():
    h, x = three_items()
    _other, y = three_items()
    for objective in (x[0] <= 1, [1, 2], y[0], "abc"):
        with pytest.raises(mobo.ModelError, match="objective 'odd'"):
            mobo.solve(h, minimize={"odd": objective})
    point = mobo.solve(h, maximize=[x[0], x[1] + x[1]])[0]
    assert point.variables == {"c0": 1, "c1": 1, "c2": 0}
    with pytest.raises(KeyError, match="another model"):
        point[y[0]]
    h.addBinary()
    with pytest.raises(mobo.MoboError, match="changed"):
        point.load()
