"""Reads a highspy model, and sets its solution."""

from collections.abc import Iterator, Sequence
from typing import Any

import highspy
from highspy.highs import highs_cons, highs_linear_expression, highs_var

from mobo._errors import MoboError, ModelError
from mobo._numbers import Number, plain
from mobo._program import Column, Goal, Objective, Program, Row, Sense, Sum, Variables

_TYPES = highspy.HighsVarType
_CONTINUOUS = {_TYPES.kContinuous, _TYPES.kSemiContinuous}
_SEMI = {_TYPES.kSemiContinuous, _TYPES.kSemiInteger}


class _HighsVariables(Variables):
    def __init__(self, program: Program, highs: Any) -> None:
        super().__init__(program.column_names())
        self._highs = highs

    def _position_of_object(self, key: Any) -> int:
        if isinstance(key, highs_var) and not _belongs(key, self._highs):
            raise KeyError(f"{key} is a variable of another model")
        return super()._position_of_object(key.index if isinstance(key, highs_var) else key)

    def load(self, values: Sequence[Number]) -> None:
        solution = highspy.HighsSolution()
        solution.col_value = [float(value) for value in values]
        solution.value_valid = True
        if self._highs.getNumCol() != len(values) or self._highs.setSolution(solution) == highspy.HighsStatus.kError:
            raise MoboError("the model's columns have changed since it was solved")


def translate(highs: Any, goals: Sequence[Goal] | None) -> tuple[Program, Variables]:
    """Return the model, with the goals or else its own objectives."""
    if not isinstance(highs, highspy.Highs):
        raise TypeError(f"mobo takes a Highs of highspy, and not a {type(highs).__name__}")
    if not hasattr(highs, "getNumLinearObjectives"):
        raise MoboError(f"highspy {highs.version()} is too old: mobo needs 1.12 or later")
    lp = highs.getLp()
    program = Program(lp.model_name_ or "model")
    types = lp.integrality_ or [_TYPES.kContinuous] * lp.num_col_
    columns = zip(_names(lp.col_names_, lp.num_col_, "c"), lp.col_lower_, lp.col_upper_, types, strict=True)
    for j, (name, lower, upper, kind) in enumerate(columns):
        source = highs_var(j, highs)
        program.columns.append(Column(name, source, float(lower), float(upper), kind not in _CONTINUOUS, kind in _SEMI))
    rows = zip(_names(lp.row_names_, lp.num_row_, "r"), lp.row_lower_, lp.row_upper_, strict=True)
    for i, (name, lower, upper) in enumerate(rows):
        program.rows.append(Row(name, highs_cons(i, highs), Sum(), float(lower), float(upper)))
    by_column = lp.a_matrix_.format_ == highspy.MatrixFormat.kColwise
    for outer, inner, value in _entries(lp.a_matrix_, lp.num_col_ if by_column else lp.num_row_):
        i, j = (inner, outer) if by_column else (outer, inner)
        program.rows[i].body.terms[j] = value
    if goals is None:
        program.objectives = _own_objectives(highs, lp)
    else:
        program.objectives = [Objective(goal.name, goal.sense, _sum(goal, highs)) for goal in goals]
    return program, _HighsVariables(program, highs)


def _belongs(variable: Any, highs: Any) -> bool:
    try:
        return bool(variable.highs == highs)
    except ReferenceError:  # its own model is gone
        return False


def _names(given: list[str], count: int, prefix: str) -> list[str]:
    """Return a name for each column or row. One that has none gets what HiGHS would write."""
    return [(given[i] if i < len(given) else "") or f"{prefix}{i}" for i in range(count)]


def _entries(matrix: Any, count: int) -> Iterator[tuple[int, int, float]]:
    """Yield the entries of a compressed matrix with count columns, or rows if it is stored by those."""
    starts, indices, values = matrix.start_, matrix.index_, matrix.value_  # each access copies
    for outer in range(count):
        for k in range(starts[outer], starts[outer + 1]):
            yield outer, int(indices[k]), float(values[k])


def _dense(coefficients: Any, constant: Number = 0) -> Sum:
    return Sum({j: plain(value) for j, value in enumerate(coefficients) if value != 0}, constant)


def _own_objectives(highs: Any, lp: Any) -> list[Objective]:
    """Return the linear objectives or else the costs, since HiGHS lets the former replace the latter."""
    hessian = highs.getModel().hessian_
    objectives = []
    for k in range(highs.getNumLinearObjectives()):
        own = highs.getLinearObjective(k)
        sense: Sense = "max" if own.weight < 0 else "min"  # whatever the model's sense is
        body = _dense(own.coefficients, own.offset)
        if len(own.coefficients) != lp.num_col_:
            raise ModelError(f"linear objective {k} has {len(own.coefficients)} coefficients for {lp.num_col_} columns")
        tolerant = max(own.abs_tolerance, own.rel_tolerance) > 0
        objectives.append(Objective(f"f{k + 1}", sense, body, own.priority, abs(own.weight), tolerant))
    if objectives and hessian.dim_:
        raise ModelError("the model has both linear objectives and a Hessian: pass minimize= or maximize=")
    if objectives:
        return objectives
    body = _dense(lp.col_cost_, lp.offset_)
    is_triangle = hessian.format_ == highspy.HessianFormat.kTriangular
    for i, j, value in _entries(hessian, hessian.dim_):  # of Q in x'Qx / 2
        body.products[i, j] = value if is_triangle and i != j else value / 2
    if not (body.terms or body.products or body.constant):
        return []
    return [Objective("f1", "max" if lp.sense_ == highspy.ObjSense.kMaximize else "min", body)]


def _sum(goal: Goal, highs: Any) -> Sum:
    """Return the sum of an expression, a variable, a number, or a coefficient for each column."""
    expression, count = goal.expression, highs.getNumCol()
    if isinstance(expression, highs_var):
        if not _belongs(expression, highs):
            raise ModelError(f"objective {goal.name!r} is a variable of another model")
        expression = 1 * expression
    if isinstance(expression, highs_linear_expression):
        if expression.bounds is not None:
            raise ModelError(f"objective {goal.name!r} is a constraint, and not an expression")
        body = Sum(constant=plain(expression.constant or 0))
        for j, value in zip(expression.idxs, expression.vals, strict=True):
            if not 0 <= j < count:
                raise ModelError(f"objective {goal.name!r} has column {j}, which the model lacks")
            body.terms[int(j)] = body.terms.get(j, 0) + plain(value)
        return body
    try:
        if not hasattr(expression, "__len__"):
            return Sum(constant=plain(expression))
        if len(expression) == count and not isinstance(expression, dict):
            return _dense([plain(value) for value in expression])
    except TypeError:
        pass
    raise ModelError(f"objective {goal.name!r} is neither an expression of highspy nor {count} coefficients")
