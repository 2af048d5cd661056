"""Reads a PuLP problem, and sets its variables."""

import math
from collections.abc import Sequence
from typing import Any

import pulp

from mobo._errors import ModelError
from mobo._numbers import Number, plain
from mobo._program import Column, Goal, Objective, ObjectVariables, OrderedSet, Program, Row, Sense, Sum, Variables


class _PulpVariables(ObjectVariables):
    def members(self, key: Any) -> Any:
        return None if isinstance(key, pulp.LpAffineExpression) else super().members(key)

    def load(self, values: Sequence[Number]) -> None:
        for variable, value in zip(self.objects, values, strict=True):
            variable.varValue = float(value) if abs(value) <= 2**53 else value  # as PuLP's solvers give it


def translate(problem: Any, goals: Sequence[Goal] | None) -> tuple[Program, Variables]:
    """Return the problem, with the goals or else its own objective."""
    if not isinstance(problem, pulp.LpProblem):
        raise TypeError(f"mobo takes an LpProblem of PuLP, and not a {type(problem).__name__}")
    reader = _Reader(Program("model" if problem.name == "NoName" else problem.name))
    program = reader.program
    # From PuLP 3.3 the public mapping warns, and its successor lacks the names that PuLP makes up.
    fields = vars(problem)
    for variable in fields["_variables"]:  # variables() would reorder that list
        if variable is not problem.dummyVar:  # which PuLP's writers leave behind
            reader.column(variable)
    for name, constraint in fields.get("_constraints", fields.get("constraints")).items():
        lower = -math.inf if constraint.sense == pulp.LpConstraintLE else 0
        upper = math.inf if constraint.sense == pulp.LpConstraintGE else 0
        program.rows.append(Row(name, constraint, reader.sum(constraint), lower, upper))
    for kind, sets in ((1, problem.sos1), (2, problem.sos2)):
        for key, weights in sets.items():
            members = [(reader.column(variable), plain(weight)) for variable, weight in weights.items()]
            program.sets.append(OrderedSet(f"sos{kind}[{key}]", weights, kind, members))
    for goal in _own_goals(problem) if goals is None else goals:
        program.objectives.append(Objective(goal.name, goal.sense, reader.objective(goal)))
    program.pin_unused()
    return program, _PulpVariables(program)


def _own_goals(problem: Any) -> list[Goal]:
    if problem.objective is None:
        return []
    sense: Sense = "max" if problem.sense == pulp.LpMaximize else "min"
    return [Goal(problem.objective.name or "f1", sense, problem.objective)]


class _Reader:
    """Adds variables to a program as expressions show them."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.positions: dict[int, int] = {}  # of the columns, by the id of their variable

    def column(self, variable: Any) -> int:
        """Return the position of a variable, which is added if it is new."""
        if id(variable) in self.positions:
            return self.positions[id(variable)]
        if variable.cat not in {pulp.LpContinuous, pulp.LpInteger, pulp.LpBinary}:
            raise ModelError(
                f"variable {variable.name!r} has the category {variable.cat!r}, "
                "and not 'Continuous', 'Integer' or 'Binary'"
            )
        lower = -math.inf if variable.lowBound is None else plain(variable.lowBound)
        upper = math.inf if variable.upBound is None else plain(variable.upBound)
        if variable.cat == pulp.LpBinary:
            lower, upper = max(lower, 0), min(upper, 1)
        self.positions[id(variable)] = position = len(self.program.columns)
        integer = variable.cat != pulp.LpContinuous
        self.program.columns.append(Column(variable.name or "", variable, lower, upper, integer))
        return position

    def sum(self, expression: Any) -> Sum:
        """Return the terms and the constant of an expression or a constraint."""
        terms = {self.column(variable): plain(coefficient) for variable, coefficient in expression.items()}
        return Sum(terms, plain(expression.constant))

    def objective(self, goal: Goal) -> Sum:
        """Return the sum of an expression, a variable or a number."""
        expression = goal.expression
        if isinstance(expression, pulp.LpVariable):
            return Sum({self.column(expression): 1})
        if isinstance(expression, pulp.LpConstraint):
            raise ModelError(f"objective {goal.name!r} is a constraint, and not an expression")
        if isinstance(expression, pulp.LpAffineExpression):
            return self.sum(expression)
        try:
            return Sum(constant=plain(expression))
        except TypeError:
            raise ModelError(f"objective {goal.name!r} is a {type(expression).__name__}, not PuLP's") from None
