import itertools
import random

import pulp
import pyomo.environ as pyo
import pytest
from oracle import highs, knapsack, notes_allowed

import mobo


def sources(explanation):
    return {(member.kind, id(member.source)) for member in explanation.members}


@notes_allowed
def test_members_are_infeasible_and_each_is_needed():
    explained = 0
    for seed in range(40):
        rng = random.Random(seed)
        m = pyo.ConcreteModel()
        m.x = pyo.Var(["a é", "b", "c", "d"], [1], domain=pyo.Binary)
        m.rows = pyo.Constraint(pyo.Any)
        for k in range(5):
            body = sum(rng.choice([-2, -1, 1, 1.5]) * x for x in rng.sample(list(m.x.values()), 3))
            m.rows["row é", k] = (rng.choice([None, -1, 0.5]), body, rng.choice([0.5, 1, 2]))

        def can_hold(members, m=m):
            for assignment in itertools.product([0, 1], repeat=4):
                m.x.set_values(dict(zip(m.x, assignment, strict=True)))
                if all(member.slack() >= 0 for member in members):
                    return True
            return False

        explanation = mobo.explain(m)
        assert (explanation.status == "feasible") == can_hold(list(m.rows.values()))
        if explanation.status == "infeasible":
            explained += 1
            rows = [member.source for member in explanation.members]
            assert [member.name for member in explanation.members] == [row.name for row in rows]
            assert explanation.irreducible
            assert not can_hold(rows)
            assert all(can_hold(rows[:k] + rows[k + 1 :]) for k in range(len(rows)))
    assert explained >= 10


def test_an_infeasible_front_points_to_explain():
    m = knapsack()
    with pytest.warns(mobo.MoboWarning, match=r"mobo\.explain") as notes:
        front = mobo.solve(m, bound={"profit": (10, None)})
    assert len(notes) == 1
    with pytest.raises(IndexError, match=r"mobo\.explain"):
        front[0]
    explanation = mobo.explain(front)
    assert {(k.kind, k.name) for k in explanation.members} == {("constraint", "room"), ("objective_bound", "profit")}
    assert "room: x[café] + x[New York] + x[c] <= 2" in str(explanation).replace('"', "")
    with pytest.raises(mobo.OptionError, match="exact"):
        mobo.explain(mobo.solve(m))


def test_a_fixed_variable_and_a_set_are_members():
    m = knapsack()
    m.x["café"].fix(1)
    m.single = pyo.SOSConstraint(["of them"], var=m.x, sos=1, index={"of them": list(m.x)})
    m.must = pyo.Constraint(expr=m.x["c"] >= 1)
    want = {("lower_bound", id(m.x["café"])), ("constraint", id(m.single["of them"])), ("constraint", id(m.must))}
    assert sources(mobo.explain(m)) == want


def test_pulp_with_a_constraint_named_like_the_objective():
    problem, n = pulp.LpProblem(), pulp.LpVariable("n", 0, 3, "Integer")
    need = n >= 4
    problem += need, "cost"
    explanation = mobo.explain(problem, minimize={"cost": n})
    assert sources(explanation) == {("constraint", id(need)), ("upper_bound", id(n))}
    assert {member.name for member in explanation.members} == {"cost", "n"}


@notes_allowed
def test_highs_arrays_and_files(tmp_path):
    h = highs()
    x = h.addBinary()
    h.addConstr(x <= 5)
    h.addConstr(x >= 2)
    assert [(member.name, member.source.index) for member in mobo.explain(h).members] == [("r1", 1)]
    front = mobo.solve_arrays([[1], [-1]], A_ub=[[1], [-1]], b_ub=[5, -2])
    assert [(member.name, member.source) for member in mobo.explain(front).members] == [("A_ub[1]", 1)]
    path = tmp_path / "model.opb"
    path.write_text("min: 1 a ;\n+1 a >= 2 ;\n")
    assert [(member.line, member.source) for member in mobo.explain(path).members] == [(2, None)]
    assert mobo.explain(path, time_limit=0).status == "unknown"
