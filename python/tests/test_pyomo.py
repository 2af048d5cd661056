import io
import itertools
import math
import pickle

import numpy as np
import pyomo.environ as pyo
import pytest
from oracle import KNAPSACK_FRONT, assert_front, knapsack, notes_allowed, pyomo_points, values
from pyomo import dae, gdp, kernel, mpec

import mobo


def printed(model):
    text = io.StringIO()
    model.pprint(text)
    return text.getvalue()


def test_own_objectives_and_an_unchanged_model():
    m = knapsack()
    m.idle = pyo.Objective(expr=m.x["c"])
    m.idle.deactivate()
    before = printed(m)
    front = mobo.solve(m)
    assert printed(m) == before
    assert front.objectives == {"cost": "min", "profit": "max"}
    assert values(front) == KNAPSACK_FRONT
    assert front[-1][m.x] == {"café": 1, "New York": 0, "c": 1}
    front[-1].load()
    assert pyo.value(m.profit) == 9


def test_blocks_parameters_and_named_expressions():
    m = pyo.ConcreteModel()
    m.p = pyo.Param(initialize=1, mutable=True)
    m.b = pyo.Block([1, 2, 3])
    for k, block in m.b.items():
        block.n = pyo.Var(domain=pyo.Integers, bounds=(-1, m.p))
        block.cap = pyo.Constraint(expr=k * block.n <= 2)
    x = [block.n for block in m.b.values()]
    m.e = pyo.Expression(expr=x[0] - (x[1] - np.float64(2.5) * x[2]) * m.p + m.p**2)
    m.c = pyo.Constraint([1, 2], rule=lambda m, k: pyo.inequality(-m.p * 2, m.e / 2 - x[k], m.p + k))
    m.again = pyo.Reference(m.b[:].cap)
    m.alias = pyo.Reference(m.b[:].n)
    m.b[3].deactivate()
    m.c[1].deactivate()
    m.p = 3
    goals = {"e": 2 * m.e - x[0], "sum": -(x[0] + x[0] + x[1] - np.int64(2) * x[2]) + pyo.exp(m.p - 3)}
    front = mobo.solve(m, maximize=goals)
    assert len(front) > 2
    assert set(front[0].variables) == {v.name for v in x}
    assert_front(front, pyomo_points(m, x, goals.values()))


def test_a_front_is_copied_with_its_model():
    m = knapsack()
    front = mobo.solve(m)
    assert front[-1][m.x["c"]] == 1
    other, copied = pickle.loads(pickle.dumps((m, front)))
    assert copied[-1][other.x] == front[-1][m.x]


def test_names_are_pyomos():
    m = knapsack()
    m.y = pyo.Var(pyo.Any, dense=False, domain=pyo.Binary)
    for index in [1, (1, 2), (-1, "a b"), "1", 2.5, "it's", (True, 2)]:
        m.y[index].value = 0
    assert list(mobo.solve(m)[0].variables) == [v.name for v in m.component_data_objects(pyo.Var)]


def test_fixed_and_unused_variables():
    m = knapsack()
    m.half = pyo.Var(domain=pyo.Binary)
    m.half.fix(0.5, skip_validation=True)
    m.two = pyo.Var()
    m.two.fix(2)
    m.unused = pyo.Var([1, 2], domain=pyo.Integers, bounds=lambda _, k: (None, None) if k == 1 else (2.5, 9))
    m.x["c"].fix(1)
    cost = m.cost + m.half + m.two * m.half * m.x["café"] + pyo.log(m.two - 1)
    front = mobo.solve(m, minimize={"cost": cost}, maximize={"profit": m.profit}, all_solutions=True)
    assert values(front) == [(4.5, 6), (6.5, 9)]
    assert len(front[0].solutions) == 1
    assert front[0][[m.half, m.two, m.x["c"], m.unused[1], m.unused[2]]] == [0.5, 2, 1, 0, 3]
    front[0].load()
    assert m.x["c"].fixed


def test_products_with_a_binary():
    m = pyo.ConcreteModel()
    m.a, m.b = pyo.Var(domain=pyo.Binary), pyo.Var(domain=pyo.Binary)
    m.n = pyo.Var(domain=pyo.Integers, bounds=(-2, 4))
    m.c = pyo.Constraint(expr=m.a * m.n + m.n * m.b <= 5)
    goals = {"f 1": (m.a + 2 * m.b + 1) * m.n + 3 * m.a**2, "f 2": 5 * m.a * m.b - 2 * m.n * m.b - m.n}
    assert_front(mobo.solve(m, maximize=goals), pyomo_points(m, [m.a, m.b, m.n], goals.values()))


@pytest.mark.parametrize("kind", [1, 2])
def test_special_ordered_sets(kind):
    m = pyo.ConcreteModel()
    m.x = pyo.Var(["a a", "b", "c", "d"], domain=pyo.Integers, bounds=(0, 2))
    m.s = pyo.SOSConstraint(var=m.x, sos=kind, weights={"a a": 1, "b": 3, "c": 2, "d": 4})
    a, b, c, d = m.x.values()
    front = mobo.solve(m, maximize={"f": 5 * a + 4 * b + d, "g": b + 3 * c + 4 * d})
    points = []
    for a, c, b, d in itertools.product(range(3), repeat=4):
        used = np.flatnonzero([a, c, b, d])
        if len(used) == 0 or np.ptp(used) < kind:
            points.append((5 * a + 4 * b + d, b + 3 * c + 4 * d))
    assert_front(front, points)


@notes_allowed
def test_piecewise():
    m = pyo.ConcreteModel()
    m.n, m.y = pyo.Var(domain=pyo.Integers, bounds=(0, 6)), pyo.Var()
    m.f = pyo.Piecewise(m.y, m.n, pw_pts=[0, 2, 4, 6], f_rule=[0, 5, 6, 12], pw_constr_type="EQ")
    front = mobo.solve(m, minimize={"n": m.n}, maximize={"y": m.y})
    assert_front(front, enumerate([0, 2.5, 5, 5.5, 6, 9, 12]))


@notes_allowed
@pytest.mark.parametrize("transformation", [None, "gdp.bigm"])
def test_disjunctions(transformation):
    m = pyo.ConcreteModel()
    m.s = pyo.Var([1, 2], domain=pyo.Integers, bounds=(0, 9))
    m.order = gdp.Disjunction(expr=[[m.s[1] + 3 <= m.s[2]], [pyo.inequality(2, m.s[1] - m.s[2], 4)], [m.s[1] == 0]])
    m.order.disjuncts[2].deactivate()
    if transformation:
        pyo.TransformationFactory(transformation).apply_to(m)
    front = mobo.solve(m, minimize=[m.s[1], m.s[2]])
    assert values(front) == [(0, 3), (2, 0)]
    first = m.order.disjuncts[0].indicator_var
    assert [point[first] for point in front] == [1, 0]
    front[0].load()
    assert first.value is True


def test_step_by_the_users_variable():
    m = pyo.ConcreteModel()
    m.share = pyo.Var(["a=b c"], bounds=(0, 1))
    share = m.share["a=b c"]
    goals = {"cost": share, "waste": 1 - share}
    with pytest.raises(mobo.ModelError, match=r'^variable "share\[a=b c\]" .*`step`') as refused:
        mobo.solve(m, minimize=goals)
    assert ".mps" not in str(refused.value)
    for step in (0.5, {m.share: 0.5}, [(share, 0.5)], {share.name: 0.5}, pyo.ComponentMap([(share, 0.5)])):
        with pytest.warns(mobo.MoboWarning, match="0.5") as notes:
            front = mobo.solve(m, minimize=goals, step=step)
        assert values(front) == [(0, 1), (0.5, 0.5), (1, 0)]
        assert front.adjustments
        assert notes[0].filename == __file__


@notes_allowed
def test_a_step_passes_over_fixed_and_unused_members():
    m = pyo.ConcreteModel()
    m.y = pyo.Var([1, 2, 3, 4], bounds=(0.3, 1))
    m.y[2].fix(0.7)
    m.y[3].fix(1)
    goals = [m.y[1] + m.y[2] + m.y[3], -m.y[1]]
    assert values(mobo.solve(m, minimize=goals, step={m.y: 0.5})) == [(2.2, -0.5), (2.7, -1)]
    assert mobo.explain(m, minimize=goals).status == "feasible"  # although the front is infinite


def fixed_without_a_value(m):
    m.bad = pyo.Var()
    m.bad.fix()


def general_product(m):
    m.bad = pyo.Var(domain=pyo.Integers, bounds=(0, 5))
    m.square = pyo.Constraint(expr=m.bad * m.bad <= 9)


def without_a_value(m):
    m.p = pyo.Param(mutable=True)
    m.bad = pyo.Constraint(expr=m.p * m.x["c"] <= 1)


def nested(m):
    m.outer = gdp.Disjunction(expr=[[m.x["c"] == 0], [m.x["c"] == 1]])
    m.outer.disjuncts[0].bad = gdp.Disjunction(expr=[[m.x["café"] == 0], [m.x["café"] == 1]])


def logical(m):
    m.y = pyo.BooleanVar([1, 2])
    m.bad = pyo.LogicalConstraint(expr=m.y[1].implies(m.y[2]))


def adding(make):
    return lambda m: m.add_component("bad", make(*m.x.values()))


@pytest.mark.parametrize(
    "spoil",
    [
        adding(lambda a, b, _: pyo.Constraint(expr=pyo.sin(a) + b <= 1)),
        adding(lambda a, b, c: pyo.Constraint(expr=a * b * c <= 0)),
        adding(lambda a, b, _: pyo.Constraint(expr=a / (1 + b) <= 0)),
        adding(lambda a, b, c: pyo.Constraint(expr=pyo.inequality(a, b, c))),
        adding(lambda a, b, _: pyo.Constraint(expr=math.nan * a + b <= 1)),
        adding(lambda a, b, _: pyo.Objective(expr=abs(a - b))),
        adding(lambda a, b, _: mpec.Complementarity(expr=mpec.complements(a >= 0, b >= 0))),
        adding(lambda *_: pyo.Var(domain=pyo.RangeSet(0, 10, 2))),
        adding(lambda *_: pyo.Var(domain=pyo.Set(initialize=[1, 2, 7]))),
        adding(lambda *_: dae.ContinuousSet(bounds=(0, 1))),
        adding(lambda *_: gdp.Disjunct()),
        fixed_without_a_value,
        general_product,
        without_a_value,
        nested,
        logical,
    ],
)
def test_what_is_not_supported_is_named(spoil):
    m = knapsack()
    spoil(m)
    with pytest.raises(mobo.ModelError, match="bad"):
        mobo.solve(m)


def test_an_unsupported_component_may_be_deactivated():
    m = knapsack()
    logical(m)
    m.bad.deactivate()
    assert values(mobo.solve(m)) == KNAPSACK_FRONT


def test_wrong_models_objectives_and_keys():
    m, other = knapsack(), knapsack()
    for objective in (other.cost, m.x, m.x["c"] <= 1, "cost", None):
        with pytest.raises(mobo.ModelError, match="objective 'odd'"):
            mobo.solve(m, minimize={"odd": objective})
    with pytest.raises(mobo.ModelError, match="2 objectives are named 'f'"):
        mobo.solve(m, minimize={"f": m.cost}, maximize={"f": m.profit})
    with pytest.raises(TypeError, match="must map names"):
        mobo.solve(m, minimize=m.cost.expr)
    with pytest.raises(mobo.ModelError, match="create_instance"):
        mobo.solve(pyo.AbstractModel())
    with pytest.raises(TypeError, match="ConcreteModel"):
        mobo.solve(kernel.block())
    point = mobo.solve(m)[0]
    for key in (other.x["c"], "y", "cost", 0):
        with pytest.raises(KeyError):
            point[key]


def test_notes_on_too_few_objectives():
    m = knapsack()
    m.cost.deactivate()
    with pytest.warns(mobo.MoboWarning, match="^the model has a single objective"):
        assert values(mobo.solve(m)) == [(9,)]
    m.profit.deactivate()
    with pytest.warns(mobo.MoboWarning, match="no objective"):
        assert values(mobo.solve(m)) == [(0,)]
