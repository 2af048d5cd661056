"""Reads a Pyomo model, and sets its variables."""

import functools
import math
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import pyomo.environ as pyo
from pyomo.core.base.component_namer import index_repr, name_repr
from pyomo.core.expr import numeric_expr
from pyomo.gdp import Disjunct, Disjunction
from pyomo.network import Port
from pyomo.repn import generate_standard_repn

from mobo._errors import ModelError
from mobo._numbers import Number, plain
from mobo._program import Column, Goal, Objective, ObjectVariables, OrderedSet, Program, Row, Sum, Variables

# The kinds of component that are translated, or that restrict nothing by themselves.
_KNOWN = {
    *(pyo.Var, pyo.Constraint, pyo.Objective, pyo.SOSConstraint, Disjunct, Disjunction),
    *(pyo.Block, pyo.Piecewise, pyo.Param, pyo.Set, pyo.SetOf, pyo.RangeSet, pyo.Expression, pyo.Suffix),
    *(pyo.BooleanVar, pyo.BuildAction, pyo.BuildCheck, pyo.ExternalFunction, Port),
}
_PLAIN_INDICES = {int, str}
_SUMS = (numeric_expr.LinearExpression, numeric_expr.SumExpression)
# What Pyomo raises for a parameter without a value, a range with variable ends, and the like.
_FAULTS = (ValueError, TypeError, AttributeError, ArithmeticError)


class _PyomoVariables(ObjectVariables):
    def _position_of_object(self, key: Any) -> int:
        if getattr(key, "ctype", None) is pyo.BooleanVar and key.get_associated_binary() is not None:
            key = key.get_associated_binary()
        return super()._position_of_object(key)

    def members(self, key: Any) -> Mapping[Any, Any] | None:
        if isinstance(key, pyo.Var) and key.is_indexed():
            return dict(key.items())
        return super().members(key)

    def load(self, values: Sequence[Number]) -> None:
        for variable, value in zip(self.objects, values, strict=True):
            if not variable.fixed:
                variable.set_value(value, skip_validation=True)


def translate(model: Any, goals: Sequence[Goal] | None) -> tuple[Program, Variables]:
    """Return the active part of the model, with the goals or else its active objectives."""
    if not hasattr(model, "parent_component") or not hasattr(model, "block_data_objects"):
        raise TypeError(f"mobo takes a ConcreteModel or a Block of pyomo.environ, and not a {type(model).__name__}")
    if not model.parent_component().is_constructed():
        raise ModelError(f"model {model.name!r} is abstract: solve what its create_instance() returns")
    if not model.active:
        raise ModelError(f"block {model.name!r} is deactivated")
    reader = _Reader(Program("model" if model.name == "unknown" else model.local_name))
    reader.add_block(model, None)
    if goals is None:
        objectives = model.component_data_objects(pyo.Objective, active=True, descend_into=(pyo.Block, Disjunct))
        goals = [Goal(o.name, "min" if o.is_minimizing() else "max", o) for o in objectives]
    for goal in goals:
        reader.add_objective(goal, model)
    reader.program.pin_unused()
    return reader.program, _PyomoVariables(reader.program)


def _named(component: Any) -> Iterator[tuple[str, Any]]:
    """Yield each member of a component with its name, far faster than asking each for it."""
    name = component.name
    if not component.is_indexed():
        yield from ((name, member) for member in component.values())
    elif component.is_reference():
        yield from ((member.name, member) for member in component.values())
    else:
        spelled = functools.cache(name_repr)  # for ints and strings only, as 1.0 and True would pass for 1
        for index, member in component.items():
            if type(index) is int:
                yield f"{name}[{index}]", member
            elif type(index) is tuple and len(index) > 1 and _PLAIN_INDICES.issuperset(map(type, index)):
                yield f"{name}[{','.join(map(spelled, index))}]", member
            else:
                yield name + index_repr(index), member


class _Reader:
    """Builds a program from the parts of a model."""

    def __init__(self, program: Program) -> None:
        self.program = program
        self.positions: dict[int, int] = {}  # of the columns, by the id of their variable
        self._seen: set[int] = set()  # the ids of the constraints, which references repeat
        self._integer_domains: dict[int, bool] = {}

    def add_block(self, block: Any, indicator: int | None) -> None:
        """Add a block and those within it. In a disjunct, indicator is the column that selects it."""
        components = list(block.component_objects(active=True, descend_into=True))
        for component in components:
            _check_kind(component, in_disjunct=indicator is not None)
            if component.ctype is pyo.Var:
                for name, variable in _named(component):
                    self._column(variable, name)
        adders = {pyo.Constraint: self._add_row, pyo.SOSConstraint: self._add_set, Disjunction: self._add_disjunction}
        for component in components:
            add = adders.get(component.ctype)
            for name, member in _named(component) if add else ():
                if add and member.active and id(member) not in self._seen:
                    self._seen.add(id(member))
                    add(name, member, indicator)
        for disjunct in block.component_data_objects(Disjunct, active=True):
            if id(disjunct) not in self._seen:
                raise ModelError(f"disjunct {disjunct.name!r} is active, but in no active Disjunction")

    def add_objective(self, goal: Goal, model: Any) -> None:
        """Add an objective, whose variables must be those of the model."""
        known = len(self.program.columns)
        try:
            body = self._sum(goal.expression)
        except _FAULTS as fault:
            raise ModelError(f"objective {goal.name!r}: {fault}") from None
        for column in self.program.columns[known:]:
            if column.source.model() is not model.model():
                raise ModelError(f"objective {goal.name!r} has the variable {column.name!r} of another model")
        self.program.objectives.append(Objective(goal.name, goal.sense, body))

    def _add_row(self, name: str, constraint: Any, indicator: int | None) -> None:
        try:
            lower, expression, upper = constraint.to_bounded_expression(evaluate_bounds=True)
            body = self._sum(expression)
            lower, upper = _bound(lower, -math.inf), _bound(upper, math.inf)
        except _FAULTS as fault:
            raise ModelError(f"constraint {name!r}: {fault}") from None
        self.program.rows.append(Row(name, constraint, body, lower, upper, indicator))

    def _add_set(self, name: str, constraint: Any, _indicator: int | None) -> None:
        if constraint.level not in {1, 2}:
            raise ModelError(f"constraint {name!r} is an SOS{constraint.level}; only SOS1 and SOS2 are supported")
        members = [(self._column(variable), plain(pyo.value(weight))) for variable, weight in constraint.get_items()]
        self.program.sets.append(OrderedSet(name, constraint, constraint.level, members))

    def _add_disjunction(self, name: str, disjunction: Any, _indicator: int | None) -> None:
        """Add the choice among the disjuncts, and their constraints as indicator rows."""
        choice = Sum()
        for disjunct in disjunction.disjuncts:
            selector = self._column(disjunct.binary_indicator_var)
            choice.terms[selector] = 1
            if not disjunct.active and self.program.columns[selector].upper != 0:
                raise ModelError(f"disjunct {disjunct.name!r} is deactivated, but its indicator is not fixed to False")
            if disjunct.active and id(disjunct) not in self._seen:
                self._seen.add(id(disjunct))
                self.add_block(disjunct, selector)
        self.program.rows.append(Row(name, disjunction, choice, 1, 1 if disjunction.xor else math.inf))

    def _column(self, variable: Any, name: str | None = None) -> int:
        """Return the position of a variable, which is added if it is new."""
        position = self.positions.get(id(variable))
        if position is not None:
            return position
        name = name or variable.name
        try:
            if not variable.fixed:
                lower, upper = variable.bounds
                integer = self._is_integer(variable.domain)
                column = Column(name, variable, _bound(lower, -math.inf), _bound(upper, math.inf), integer)
            elif variable.value is None:
                raise ValueError("it is fixed, but has no value")
            else:
                value = plain(variable.value)  # which holds even outside the domain, as in Pyomo's own writers
                column = Column(name, variable, value, value, integer=value % 1 == 0)
        except _FAULTS as fault:
            raise ModelError(f"variable {name!r}: {fault}") from None
        self.positions[id(variable)] = position = len(self.program.columns)
        self.program.columns.append(column)
        return position

    def _is_integer(self, domain: Any) -> bool:
        if id(domain) not in self._integer_domains:
            first, last, step = domain.get_interval()
            end = first if first is not None else last or 0
            if step != 0 and (step != 1 or end % 1):
                raise ValueError(f"its domain {domain} is not an interval of integers or of reals")
            self._integer_domains[id(domain)] = step == 1
        return self._integer_domains[id(domain)]

    def _sum(self, expression: Any) -> Sum:
        """Expand an expression. Sums and multiples are opened here, and the rest by Pyomo.

        That is faster, and keeps fixed integers in their rows, where an explanation can name them.
        """
        body = Sum()
        pending: list[tuple[Any, Number]] = [(expression, 1)]
        while pending:
            whole, factor = pending.pop()
            for node in whole.args if type(whole) in _SUMS else (whole,):
                if type(node) is numeric_expr.MonomialTermExpression:
                    coefficient, variable = node.args
                    self._add_term(body, variable, factor * _value(coefficient))
                elif not isinstance(node, numeric_expr.NumericValue):
                    body.constant += factor * _constant(node)
                elif node.is_variable_type():
                    self._add_term(body, node, factor)
                elif type(node) in _SUMS:
                    pending.append((node, factor))
                elif not node.is_potentially_variable():
                    body.constant += factor * _value(node)
                elif multiple := _as_multiple(node):
                    pending.append((multiple[0], factor * multiple[1]))
                else:
                    self._add_polynomial(body, node, factor)
        return body

    def _add_term(self, body: Sum, variable: Any, coefficient: Number) -> None:
        position = self.positions.get(id(variable))
        if position is None:
            position = self._column(variable)
        if variable.fixed and not self.program.columns[position].integer:
            body.constant += coefficient * self.program.columns[position].lower
        else:
            body.terms[position] = body.terms.get(position, 0) + coefficient

    def _add_polynomial(self, body: Sum, node: Any, factor: Number) -> None:
        form = generate_standard_repn(node, compute_values=True, quadratic=True)
        if form.nonlinear_expr is not None:
            raise ValueError(f"{_excerpt(node)} is not linear, nor a product of two variables")
        body.constant += factor * _value(form.constant)
        for variable, coefficient in zip(form.linear_vars, form.linear_coefs, strict=True):
            self._add_term(body, variable, factor * _value(coefficient))
        for (first, second), coefficient in zip(form.quadratic_vars, form.quadratic_coefs, strict=True):
            pair = self._column(first), self._column(second)
            body.products[pair] = body.products.get(pair, 0) + factor * _value(coefficient)


def _check_kind(component: Any, *, in_disjunct: bool) -> None:
    """Refuse an active component whose meaning would be lost."""
    kind = component.ctype
    if kind is pyo.Suffix and component.local_name == "sosno" and len(component):
        raise ModelError(f"the suffix {component.name!r} is not supported: state the sets as SOSConstraint")
    if kind in _KNOWN and not (in_disjunct and kind in {pyo.SOSConstraint, Disjunct, Disjunction}):
        return
    if hasattr(component, "values") and not any(getattr(member, "active", True) for member in component.values()):
        return
    where = " within a disjunct" if kind in _KNOWN else ""
    raise ModelError(
        f"the {kind.__name__} {component.name!r} is not supported{where}: "
        "deactivate it, or apply a transformation that makes it linear"
    )


def _as_multiple(node: Any) -> tuple[Any, Number] | None:
    """Return an expression and a number whose product is the node, if it has that form."""
    if node.is_named_expression_type():
        return node.expr, 1
    if isinstance(node, numeric_expr.NegationExpression):
        return node.args[0], -1
    if isinstance(node, numeric_expr.ProductExpression):
        for number, other in (node.args, node.args[::-1]):
            if not pyo.is_potentially_variable(number):
                return other, _value(number)
    return None


def _value(number: Any) -> Number:
    return number if type(number) in {int, float} else plain(pyo.value(number))


def _constant(node: Any) -> Number:
    try:
        return plain(node)
    except TypeError:
        raise TypeError(f"{_excerpt(node)} is not a numeric expression of Pyomo") from None


def _bound(number: Any, missing: float) -> Number:
    return missing if number is None else plain(number)


def _excerpt(node: Any, longest: int = 80) -> str:
    text = str(node)
    return text if len(text) <= longest else text[:longest] + "..."
