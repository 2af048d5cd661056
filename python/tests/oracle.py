"""Fronts by enumeration, and small models to compare them on."""

import itertools
import random
from dataclasses import dataclass
from fractions import Fraction

import highspy
import pulp
import pyomo.environ as pyo
import pytest

# For the tests in which a note on grids, floats or a single objective is expected.
notes_allowed = pytest.mark.filterwarnings("ignore::mobo.MoboWarning")


def nondominated(points, senses):
    signs = [-1 if sense == "max" else 1 for sense in senses]

    def covers(p, q):
        return all(s * a <= s * b for s, a, b in zip(signs, p, q, strict=True))

    points = set(points)
    return sorted(p for p in points if not any(q != p and covers(q, p) for q in points))


def values(front):
    return [tuple(point.values.values()) for point in front]


def assert_front(front, points):
    """Demand that the front is that of the feasible points."""
    want = nondominated(points, front.objectives.values())
    assert front.status == ("exact" if want else "infeasible")
    assert values(front) == [pytest.approx([float(v) for v in point], rel=1e-9, abs=1e-9) for point in want]


def pyomo_points(model, variables, objectives):
    """Evaluate each assignment of integer variables with Pyomo's own arithmetic."""
    constraints = list(model.component_data_objects(pyo.Constraint, active=True))
    for assignment in itertools.product(*(range(int(v.lb), int(v.ub) + 1) for v in variables)):
        for variable, value in zip(variables, assignment, strict=True):
            variable.set_value(value)
        if all(c.slack() >= -1e-9 for c in constraints):
            yield tuple(round(pyo.value(objective), 9) for objective in objectives)


@dataclass
class Case:
    """A model in exact fractions, which the tools get as floats. A sum is (coefficients, constant)."""

    keys: list
    bounds: list
    rows: list  # (lower, sum, upper)
    objectives: list  # (name, sense, sum)
    loads: list  # sums, whose maximum is the continuous objective "makespan"

    @classmethod
    def draw(cls, seed):
        rng = random.Random(seed)
        keys = rng.sample(list(itertools.product(["São Paulo", "Zürich", "a,b", "東京"], [1, 2, "night shift"])), 5)
        bounds = [rng.choice([(0, 1), (0, 1), (-1, 2), (0, 2), (2, 2)]) for _ in keys]
        unit = rng.choice([1, 10, 100, 3, 7])

        def number():
            return Fraction(rng.randint(-3 * unit, 6 * unit), unit)

        def a_sum():
            return [number() for _ in keys], number()

        rows = []
        for _ in range(rng.randint(1, 3)):
            body = a_sum()
            met = evaluate(body, [rng.randint(*ends) for ends in bounds])  # so that some solutions are on a side
            lower, upper = rng.choice([(None, met), (met, None), (met - 9, met), (met, met + 6), (met, met)])
            rows.append((lower, body, upper))
        names = rng.sample(["coût total", "CO₂", "profit", "risk [%]"], rng.randint(2, 3))
        loads = [([Fraction(rng.randint(0, 30), 10) for _ in keys], 0) for _ in range(rng.choice([0, 2]))]
        return cls(keys, bounds, rows, [(name, rng.choice(["min", "max"]), a_sum()) for name in names], loads)

    def is_feasible(self, x):
        return all(lo <= v <= hi for v, (lo, hi) in zip(x, self.bounds, strict=True)) and all(
            (lo is None or lo <= evaluate(body, x)) and (hi is None or evaluate(body, x) <= hi)
            for lo, body, hi in self.rows
        )

    def point(self, x):
        point = {name: evaluate(body, x) for name, _, body in self.objectives}
        return point | ({"makespan": max(0, *(evaluate(load, x) for load in self.loads))} if self.loads else {})

    def solutions(self):
        return filter(self.is_feasible, itertools.product(*(range(lo, hi + 1) for lo, hi in self.bounds)))

    def goals(self, x, makespan):
        goals = {"minimize": {"makespan": makespan} if self.loads else {}, "maximize": {}}
        for name, sense, body in self.objectives:
            goals[sense + "imize"][name] = expression(body, x)
        return goals

    def in_pyomo(self):
        m = pyo.ConcreteModel()
        m.x = pyo.Var(self.keys, domain=pyo.Integers)
        m.makespan = pyo.Var(domain=pyo.NonNegativeReals)
        x = [m.x[key] for key in self.keys]
        for variable, (lo, hi) in zip(x, self.bounds, strict=True):
            if lo == hi:
                variable.fix(lo)
            else:
                variable.bounds = lo, hi
        m.rows = pyo.ConstraintList()
        for lo, body, hi in self.rows:
            m.rows.add((floated(lo), expression(body, x), floated(hi)))
        for load in self.loads:
            m.rows.add(m.makespan >= expression(load, x))
        return m, x, self.goals(x, m.makespan)

    def in_pulp(self):
        problem = pulp.LpProblem("plan", pulp.LpMaximize)
        x = [pulp.LpVariable(str(k), lo, hi, "Integer") for k, (lo, hi) in zip(self.keys, self.bounds, strict=True)]
        makespan = pulp.LpVariable("makespan", 0)
        problem += pulp.lpSum(x)  # which the goals replace
        for lo, body, hi in self.rows:
            if lo is not None:
                problem += expression(body, x) >= float(lo)
            if hi is not None:
                problem += expression(body, x) <= float(hi)
        for load in self.loads:
            problem += makespan >= expression(load, x)
        return problem, x, self.goals(x, makespan)

    def in_highs(self):
        h = highs()
        x = [h.addIntegral(lb=lo, ub=hi, name=str(k)) for k, (lo, hi) in zip(self.keys, self.bounds, strict=True)]
        makespan = h.addVariable()
        for lo, body, hi in self.rows:
            h.addConstr(
                expression(body, x) == [-h.inf if lo is None else float(lo), h.inf if hi is None else float(hi)]
            )
        for load in self.loads:
            h.addConstr(makespan >= expression(load, x))
        return h, x, self.goals(x, makespan)


def highs():
    h = highspy.Highs()
    h.silent()
    return h


def floated(number):
    return None if number is None else float(number)


def evaluate(body, x):
    return sum(c * v for c, v in zip(body[0], x, strict=True)) + body[1]


def expression(body, x):
    return sum(float(c) * v for c, v in zip(body[0], x, strict=True)) + float(body[1])


def knapsack():
    """Return a Pyomo model with two objectives of its own, whose front is KNAPSACK_FRONT."""
    m = pyo.ConcreteModel("knapsack")
    m.x = pyo.Var(["café", "New York", "c"], domain=pyo.Binary)
    a, b, c = m.x.values()
    m.room = pyo.Constraint(expr=a + b + c <= 2)
    m.cost = pyo.Objective(expr=a + 2 * b + 4 * c)
    m.profit = pyo.Objective(expr=3 * a + 2 * b + 6 * c, sense=pyo.maximize)
    return m


KNAPSACK_FRONT = [(0, 0), (1, 3), (3, 5), (4, 6), (5, 9)]


def wide(n):
    """Return the arguments of solve_arrays for a front of 2**n points."""
    return {"c": [[2**j for j in range(n)]] * 2, "maximize": [False, True]}
