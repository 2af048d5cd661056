"""Turns keyword options into the flags of the command."""

import csv
import difflib
import math
import os
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from datetime import timedelta
from pathlib import Path
from typing import Any, Literal, TypedDict

from mobo._errors import OptionError
from mobo._front import Front
from mobo._model import Model, ModelFile, Translation, path_argument
from mobo._numbers import decimal_text, is_short
from mobo._point import Point

FilePath = str | os.PathLike[str]
Amount = float | str  # the text may be "5%"
Duration = float | str | timedelta  # seconds, or text such as "10m"


class Objectives(TypedDict, total=False):
    """The objectives, in the order in which the call gives them."""

    minimize: Mapping[str, Any] | Sequence[Any] | None
    maximize: Mapping[str, Any] | Sequence[Any] | None


class Reading(TypedDict, total=False):
    """The options that solve and explain share."""

    bound: Mapping[str, tuple[float | None, float | None]] | str | Sequence[str] | None
    time_limit: Duration | None
    threads: int | None
    input_format: str | None
    literal_numbers: bool
    step: Any


class Search(Reading, total=False):
    """The options of solve_arrays."""

    epsilon: Amount | Sequence[Amount] | Mapping[str, Amount] | None
    lexicographic: bool | Sequence[str]
    tolerance: Mapping[str, Amount] | str | Sequence[str] | None
    all_solutions: bool
    max_solutions: int | None
    memory_limit: int | str | None
    output: FilePath | None
    solutions: Literal["named", "compact", "none"] | None
    max_points: int | None
    quiet: bool | None
    stats: bool
    trace: FilePath | None
    resume: Front | FilePath | None
    shard: tuple[int, int] | str | None
    checkpoint_interval: Duration | None
    start: Any
    seed: int | None
    algorithm: str | None
    rounding: str | None
    start_epsilon: Amount | None
    shrink: float | None
    engine: str | None
    encoding: str | None
    no_presolve: bool
    param: Mapping[str, Any] | None
    on_point: Callable[[Point], object] | None


class SolveOptions(Objectives, Search, total=False):
    """The options of solve."""


class ExplainOptions(Objectives, Reading, total=False):
    """The options of explain."""


_SWITCHES = {"lexicographic", "all_solutions", "literal_numbers", "no_presolve"}


def check_names(function: str, options: Mapping[str, Any], known: Collection[str]) -> None:
    """Raise the TypeError that Python would for a keyword that the function lacks."""
    for name in options:
        if name not in known:
            close = difflib.get_close_matches(name, known, n=1)
            hint = f". Did you mean {close[0]!r}?" if close else ""
            raise TypeError(f"{function}() got an unexpected keyword argument {name!r}{hint}")


def flags(options: Mapping[str, Any], model: Model, folder: Path) -> list[str]:
    """Return the flags for the options. Fronts and points among them are written into the folder."""
    converter = _Converter(model, folder)
    result = []
    for name, value in options.items():
        if value is None:
            continue
        flag = "--" + name.replace("_", "-")
        try:
            if name not in _SWITCHES:
                result += [f"{flag}={text}" for text in converter.texts(name, value)]
            elif value not in (True, False):
                raise TypeError(f"{value!r} is not True or False")
            elif value:
                result.append(flag)
        except (TypeError, ValueError, KeyError) as fault:
            raise OptionError(f"{name}: {fault.args[0]}") from None
    return result


def _text(value: Any) -> str:
    if isinstance(value, timedelta):
        return decimal_text(value.total_seconds())
    if isinstance(value, bool):
        raise TypeError(f"{value} is not a number or a text")
    return value if isinstance(value, str) else decimal_text(value)


def _step_text(value: Any) -> str:
    """Refuse a step such as 1/3: three of its decimal are not 1, so the grid would miss the points that were meant."""
    text = _text(value)
    if not isinstance(value, str) and not is_short(float(text)):
        raise ValueError(f"{value} is no short decimal; round it, or let the variable count such steps")
    return text


def _several(value: Any) -> list[Any]:
    return list(value) if isinstance(value, list | tuple) or getattr(value, "ndim", 0) == 1 else [value]


class _Converter:
    """Gives the values of flags. A method that is named like an option serves that."""

    def __init__(self, model: Model, folder: Path) -> None:
        self._model = model
        self._folder = folder
        self._files = 0

    def texts(self, name: str, value: Any) -> list[str]:
        """Return a text for each time that the option's flag is given."""
        if name in {"output", "trace"}:
            return [path_argument(value)]
        if hasattr(value, "to_dict") and all(isinstance(key, str) for key in value.to_dict()):
            value = value.to_dict()  # a Series of pandas, whose labels must not give way to its order
        method = getattr(self, f"_{name}", None)
        return list(method(value)) if method else [_text(value)]

    def _time_limit(self, value: Any) -> Iterator[str]:
        if value != math.inf:
            yield _text(value)

    def _input_format(self, value: str) -> Iterator[str]:
        if not isinstance(self._model, ModelFile):
            raise TypeError("only a file has a format")
        yield value

    def _epsilon(self, value: Any) -> Iterator[str]:
        if isinstance(value, Mapping):
            if not isinstance(self._model, Translation):
                raise TypeError("for a file, give a list in the order of its objectives")
            by_name = {self._model.written_objective(name): amount for name, amount in value.items()}
            value = [by_name.get(name, 0) for name in self._model.written.objectives]
        yield ",".join(map(_text, _several(value)))

    def _bound(self, value: Any) -> Iterator[str]:
        if not isinstance(value, Mapping):
            yield from map(_text, _several(value))
            return
        for name, ends in value.items():
            written = self._model.written_objective(name)
            match _several(ends):
                case [lower, upper]:
                    if lower is not None and lower != -math.inf:
                        yield f"{written}>={_text(lower)}"
                    if upper is not None and upper != math.inf:
                        yield f"{written}<={_text(upper)}"
                case _:
                    raise TypeError(f"{name!r} needs (lower, upper), where None is no limit")

    def _tolerance(self, value: Any) -> Iterator[str]:
        if isinstance(value, Mapping):
            yield from (f"{self._model.written_objective(name)}={_text(amount)}" for name, amount in value.items())
        elif "file" in _several(value) and not isinstance(self._model, ModelFile):
            raise ValueError("only a file's own tolerances are read; give these by name")
        else:
            yield from map(_text, _several(value))

    def _step(self, value: Any) -> Iterator[str]:
        for item in value.items() if isinstance(value, Mapping) else _several(value):
            if isinstance(item, tuple):
                variable, step = item
                names = self._written_variables(variable)
                yield from (f"{name}={_step_text(step)}" for name in names if not self._is_fixed(name))
            else:
                yield _step_text(item)

    def _is_fixed(self, name: str) -> bool:
        if isinstance(self._model, ModelFile):
            return False
        column = self._model.program.columns[self._model.variables.position(name)]
        return column.lower == column.upper

    def _param(self, value: Any) -> Iterator[str]:
        if not isinstance(value, Mapping):
            raise TypeError("it must map names to values")
        for name, setting in value.items():
            yield f"{name}={str(setting).lower() if isinstance(setting, bool) else _text(setting)}"

    def _shard(self, value: Any) -> Iterator[str]:
        yield "/".join(map(_text, _several(value)))

    def _resume(self, value: Any) -> Iterator[str]:
        if isinstance(value, Front):
            path = self._new_file(".json")
            path.write_bytes(value._json)
            value = path
        yield path_argument(value)

    def _start(self, value: Any) -> Iterator[str]:
        for start in _several(value):
            if isinstance(start, Point):
                yield self._table(start.variables)
            elif isinstance(start, Mapping):
                yield self._table({n: x for key, x in start.items() for n in self._written_variables(key)})
            else:
                yield from self._resume(start)

    def _table(self, values: Mapping[str, Any]) -> str:
        path = self._new_file(".csv")
        with path.open("w", encoding="utf-8", newline="") as file:
            csv.writer(file, quoting=csv.QUOTE_ALL).writerows(
                [list(values), [decimal_text(x) for x in values.values()]]
            )
        return str(path)

    def _new_file(self, extension: str) -> Path:
        self._files += 1
        return self._folder / f"given-{self._files}{extension}"

    def _written_variables(self, key: Any) -> list[str]:
        """Return the command's names for a variable, or for each member of an indexed one."""
        if isinstance(self._model, ModelFile):
            if not isinstance(key, str):
                raise TypeError(f"a file's variables go by name, and {key!r} is none")
            return [key]
        variables = self._model.variables
        members = variables.members(key)
        return [variables.written[variables.position(k)] for k in ([key] if members is None else members.values())]
