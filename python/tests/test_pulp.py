import pulp
import pytest
from oracle import notes_allowed, values

import mobo


def pair(first="a", second="b"):
    problem = pulp.LpProblem("pair", pulp.LpMaximize)
    a, b = pulp.LpVariable(first, 0, 2, "Integer"), pulp.LpVariable(second, cat="Binary")
    problem += 3 * a + 4 * b + 10.5, "profit"
    problem += a + b + 1 <= 3, "room"
    return problem, a, b


@notes_allowed
def test_own_objective_keeps_its_sense_and_constant():
    problem, a, b = pair()
    before = str(problem)
    front = mobo.solve(problem)
    assert str(problem) == before
    assert a.varValue is None
    assert (front.objectives, values(front)) == ({"profit": "max"}, [(17.5,)])
    front[0].load()
    assert pulp.value(problem.objective) == 17.5
    assert front[0][{"first": a, "second": b}] == {"first": 1, "second": 1}


def test_variables_of_one_name_stay_apart():
    problem, a, b = pair("x y", "x_y")
    front = mobo.solve(problem, maximize={"a": a, "b": b})
    assert [point[[a, b]] for point in front] == [[1, 1], [2, 0]]
    assert front[1].variables == {"x_y": 2, "x_y#2": 0}


def test_sets_and_a_variable_that_only_an_objective_has():
    problem, a, b = pair()
    problem.sos1["one of: them"] = {a: 1, b: 2}
    c = pulp.LpVariable("c", 1, 3, "Integer")
    assert values(mobo.solve(problem, maximize={"a": a + c, "b": b, "fixed": 7})) == [(3, 1, 7), (5, 0, 7)]
    assert len(problem.variables()) == 2


def test_mistakes_are_named():
    problem, a, b = pair()
    with pytest.raises(mobo.ModelError, match="'f' is a constraint"):
        mobo.solve(problem, minimize={"f": a <= 1})
    with pytest.raises(TypeError, match="must map names"):
        mobo.solve(problem, minimize=a + b)
    with pytest.raises(KeyError, match="stranger"):
        mobo.solve(problem, maximize=[a, b])[0][pulp.LpVariable("stranger")]
    problem += pulp.LpVariable("typo", cat="integer") <= 1
    with pytest.raises(mobo.ModelError, match="'typo' has the category 'integer'"):
        mobo.solve(problem)


def test_a_problem_that_pulp_has_written_gains_no_variable(tmp_path):
    problem, a, b = pair()
    problem.objective = None
    problem.writeLP(tmp_path / "pair.lp")
    assert list(mobo.solve(problem, maximize=[a, b])[0].variables) == ["a", "b"]
