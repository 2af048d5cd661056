"""A point of a front, and the store of solutions that its values come from."""

from __future__ import annotations

from itertools import accumulate
from typing import TYPE_CHECKING, Any

from mobo._errors import MoboError
from mobo._program import Variables

if TYPE_CHECKING:
    from collections.abc import Mapping, Sequence

    from numpy.typing import NDArray

    from mobo._numbers import Number

_CACHED_VALUES = 20_000_000  # at 8 bytes each


class Solutions:
    """The solutions of a result, each unpacked from its compact form when it is first used."""

    def __init__(self, differences: Sequence[Mapping[str, Any]], names: Sequence[str], known: Variables | None) -> None:
        """Take the result's differences and variables, and the model's variables if they are known."""
        self.variables = known or Variables(names)
        self.lists_all = True  # False if variables that are 0 in every solution may be missing
        self._differences = differences
        self._cache: dict[int, list[Number]] = {}
        self._places: Sequence[int] = range(len(names))  # of the result's variables among the model's
        if list(names) != list(self.variables.written):
            self._places = [self.variables.position(name) for name in names]

    @classmethod
    def of_named(cls, solutions: Sequence[Mapping[str, Number]], known: Variables | None) -> Solutions:
        """Take solutions in the named form."""
        numbers: dict[str, int] = {}
        differences = [{"set": [(numbers.setdefault(n, len(numbers)), x) for n, x in s.items()]} for s in solutions]
        store = cls(differences, list(numbers), known)
        store.lists_all = known is not None
        return store

    def values(self, number: int) -> list[Number]:
        """Return the value of each variable in a solution. The caller must not change the list."""
        if number in self._cache:
            return self._cache[number]
        chain = []
        base: int | None = number
        while base is not None and base not in self._cache:
            chain.append(self._differences[base])
            base = chain[-1].get("base")
        values: list[Number] = [0] * len(self.variables.names) if base is None else self._cache[base].copy()
        for difference in reversed(chain):
            for variable in accumulate(difference.get("flip", ())):
                place = self._places[variable]
                values[place] = 1 - values[place]
            for variable, value in difference.get("set", ()):
                values[self._places[variable]] = value
        if self._cache and len(self._cache) * len(values) > _CACHED_VALUES:
            del self._cache[next(iter(self._cache))]
        self._cache[number] = values
        return values


class Point:
    """A point of a front, with a solution that attains it.

    ``point.values["cost"]`` is an objective's value, and ``point[x]`` a variable's.
    """

    __slots__ = ("_numbers", "_store", "more_solutions", "values")

    values: dict[str, Number]
    """The value of each objective, by name."""
    more_solutions: bool
    """Under all_solutions, whether the point may have a solution that is not listed."""

    __iter__ = None  # or Python would iterate by point[0], point[1], ...

    def __init__(self, values: dict[str, Number], _store: Solutions, _numbers: range, *, _more: bool = False) -> None:
        """Not for users: points come from a Front."""
        self.values = values
        self.more_solutions = _more
        self._store = _store
        self._numbers = _numbers

    def _solution(self) -> list[Number]:
        if not self._numbers:
            raise MoboError("the result has no solutions, since they were left out by solutions='none'")
        return self._store.values(self._numbers[0])

    def __getitem__(self, key: Any) -> Any:
        """Return the value of a variable, given as the tool's own object, by name or by column.

        An indexed variable or a dict of variables gives a dict, and a list or an array gives a list.
        """
        solution, variables = self._solution(), self._store.variables
        members = variables.members(key)
        if members is not None:
            return {index: self[member] for index, member in members.items()}
        if isinstance(key, list) or (getattr(type(key), "ndim", None) is not None and key.ndim):
            return [self[member] for member in key]
        try:
            return solution[variables.position(key)]
        except KeyError:
            if isinstance(key, str) and key in self.values:
                raise KeyError(f"{key!r} is an objective: use point.values[{key!r}]") from None
            if isinstance(key, str) and not self._store.lists_all:
                return 0
            raise

    @property
    def variables(self) -> dict[str, Number]:
        """The value of each variable, by name."""
        return dict(zip(self._store.variables.written, self._solution(), strict=True))

    @property
    def x(self) -> NDArray[Any]:
        """The values of the variables as a NumPy array, in the order of `variables`."""
        import numpy as np  # noqa: PLC0415 (optional)

        return np.array(self._solution())

    @property
    def solutions(self) -> list[Point]:
        """The same point once for each of its solutions. Only all_solutions gives more than one."""
        return [Point(self.values, self._store, range(n, n + 1), _more=self.more_solutions) for n in self._numbers]

    def load(self) -> None:
        """Set the variables of the model that was solved to this solution."""
        self._store.variables.load(self._solution())

    def __repr__(self) -> str:
        return f"Point({self.values})"
