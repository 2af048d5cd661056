"""A model in a form that belongs to no modelling tool, and the way back to its variables."""

import math
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from mobo._errors import MoboError
from mobo._numbers import Number, difference

Sense = Literal["min", "max"]


class Goal(NamedTuple):
    """An objective as the caller gave it."""

    name: str
    sense: Sense
    expression: Any


@dataclass(slots=True)
class Column:
    """A variable. Its source is the user's own object."""

    name: str
    source: Any
    lower: Number
    upper: Number
    integer: bool
    semi: bool = False  # it may also be 0

    def pin(self) -> None:
        """Fix the variable to its value nearest to 0, if it has any value."""
        value = min(max(self.lower, 0), self.upper)
        if self.integer and math.isfinite(value):
            value = math.ceil(value) if value > 0 else math.floor(value)
        if self.lower <= value <= self.upper:
            self.lower = self.upper = value


@dataclass(slots=True)
class Sum:
    """A constant, plus terms and products whose keys are positions among the columns."""

    terms: dict[int, Number] = field(default_factory=dict)
    constant: Number = 0
    products: dict[tuple[int, int], Number] = field(default_factory=dict)


@dataclass(slots=True)
class Row:
    """The constraint lower <= body <= upper."""

    name: str
    source: Any
    body: Sum
    lower: Number
    upper: Number
    indicator: int | None = None  # the row holds only where this column is 1

    def sides(self) -> tuple[Number, Number]:
        """Return the bounds on the body without its constant."""
        return difference(self.lower, self.body.constant), difference(self.upper, self.body.constant)


@dataclass(slots=True)
class Objective:
    """An objective. Its priority and weight matter only to a lexicographic solve."""

    name: str
    sense: Sense
    body: Sum
    priority: int | None = None  # None ranks it by its position
    weight: Number = 1
    tolerant: bool = False  # the tool lets it give way to later objectives, by rules that are not mobo's


@dataclass(slots=True)
class OrderedSet:
    """A special ordered set of the type 1 or 2, with a weight for each member's column."""

    name: str
    source: Any
    kind: int
    members: list[tuple[int, Number]]


class Variables:
    """Finds a model's variables. Each modelling tool adds its own objects to the names."""

    def __init__(self, names: Sequence[str], written: Sequence[str] = ()) -> None:
        self.names = names  # the user's, which may repeat
        self.written = written or names  # the command's, which are unique
        self._by_name: dict[str, int] | None = None

    def position(self, key: Any) -> int:
        """Return the position of the variable that key stands for, or raise a KeyError."""
        if not isinstance(key, str):
            return self._position_of_object(key)
        if self._by_name is None:
            self._by_name = {name: i for i, name in enumerate(self.written)}
            for i, name in enumerate(self.names):
                self._by_name.setdefault(name, i)
        if key not in self._by_name:
            raise KeyError(f"the model has no variable named {key!r}")
        return self._by_name[key]

    def _position_of_object(self, key: Any) -> int:
        if hasattr(key, "__index__") and 0 <= key.__index__() < len(self.names):
            return int(key.__index__())
        raise KeyError(f"{key} is not a variable of the model that was solved")

    def members(self, key: Any) -> Mapping[Any, Any] | None:
        """Return the variables by index if key is a collection of them, and else None."""
        return key if isinstance(key, Mapping) else None

    def load(self, values: Sequence[Number]) -> None:  # noqa: ARG002
        """Give each of the model's variables its value."""
        raise MoboError("load() needs a Pyomo, PuLP or highspy model; use point[name], point.variables or point.x")


@dataclass
class Program:
    """A whole model."""

    name: str
    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    objectives: list[Objective] = field(default_factory=list)
    sets: list[OrderedSet] = field(default_factory=list)

    def pin_unused(self) -> None:
        """Fix the variables that occur nowhere, since each would multiply the solutions."""
        used: set[int | None] = {row.indicator for row in self.rows}
        parts: Iterable[Row | Objective] = (*self.rows, *self.objectives)
        for part in parts:
            used.update(part.body.terms, *part.body.products)
        for ordered in self.sets:
            used.update(column for column, _ in ordered.members)
        for position, column in enumerate(self.columns):
            if position not in used:
                column.pin()

    def column_names(self) -> list[str]:
        """Return the user's name for each column."""
        return [column.name for column in self.columns]


class ObjectVariables(Variables):
    """The variables of a tool that has one object for each, and overloads its ==."""

    def __init__(self, program: Program) -> None:
        super().__init__(program.column_names())
        self.objects = [column.source for column in program.columns]
        self._by_id: dict[int, int] = {}

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_by_id": {}}  # copies of the objects have other ids

    def _position_of_object(self, key: Any) -> int:
        self._by_id = self._by_id or {id(variable): i for i, variable in enumerate(self.objects)}
        if id(key) not in self._by_id:
            raise KeyError(f"{key} is not a variable of the model that was solved, or occurs nowhere in it")
        return self._by_id[id(key)]
