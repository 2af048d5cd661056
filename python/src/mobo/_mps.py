"""Writes a program as MPS, with tabs between fields so that names may have spaces.

Of the formats that the command reads, MPS alone has both free names and a name, a sense
and a priority for each objective.
"""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from mobo._errors import ModelError
from mobo._names import writable
from mobo._numbers import Number, difference, is_short
from mobo._program import Column, Objective, OrderedSet, Program, Row, Sum

_INF = math.inf


class _Line(NamedTuple):
    """A line of the section ROWS, with what other sections say of it."""

    owner: Row | Objective
    kind: str
    right: Number
    span: Number = 0


@dataclass
class Written:
    """The text of a program, and the names that its parts have there."""

    text: str
    columns: list[str]
    objectives: list[str]
    constraints: dict[str, Row | OrderedSet]


def write(program: Program) -> Written:
    """Return the program as MPS. A number that is not finite is a ModelError."""
    lines = [_Line(o, "N", -o.body.constant) for o in program.objectives]
    for row in program.rows:
        lines += _lines_of(row)
    for line in lines:
        _check_finite(line.owner, program)
    # The reader keeps only the first word of a set's name.
    set_names = ["_".join(s.name.replace(":", "_").split()) for s in program.sets]
    names = writable([line.owner.name for line in lines] + set_names)
    rows, set_names = names[: len(lines)], names[len(lines) :]
    columns = _column_names(program.columns, set(rows))

    text = ["NAME", "ROWS"]
    count = len(program.objectives)
    for k, objective in enumerate(program.objectives):
        priority = count - k if objective.priority is None else objective.priority
        weight = -objective.weight if objective.sense == "max" else objective.weight
        text.append(f" N\t{rows[k]}\t{priority}\t{weight}\t0\t0")
    text += [f" {line.kind}\t{name}" for name, line in zip(rows[count:], lines[count:], strict=True)]
    named = list(zip(rows, lines, strict=True))
    text += _section("COLUMNS", _entries(program.columns, columns, named))
    text += _section("RHS", (f" RHS\t{name}\t{line.right}" for name, line in named if line.right))
    text += _section("RANGES", (f" RNG\t{name}\t{line.span}" for name, line in named if line.span))
    text += _section("BOUNDS", map(_bounds, program.columns, columns))
    text += _section("SOS", _sets(program.sets, set_names, columns))
    for name, line in named:
        if line.owner.body.products:
            text += _section(f"QCMATRIX\t{name}", _products(line.owner.body, columns))
    text += _section("INDICATORS", _indicators(named, columns))
    text.append("ENDATA\n")

    constraints: dict[str, Row | OrderedSet] = {n: line.owner for n, line in named if isinstance(line.owner, Row)}
    constraints.update(zip(set_names, program.sets, strict=True))
    return Written("\n".join(text), columns, rows[:count], constraints)


def _section(heading: str, records: Iterator[str]) -> list[str]:
    section = [heading, *records]
    return section if len(section) > 1 else []


def _lines_of(row: Row) -> list[_Line]:
    lower, upper = row.sides()
    if not (lower < _INF and upper > -_INF):
        raise ModelError(f"constraint {row.name!r} has the bounds {lower} and {upper}, which no number meets")
    if lower == upper:
        return [_Line(row, "E", lower)]
    if lower == -_INF:
        return [] if upper == _INF else [_Line(row, "L", upper)]
    if upper == _INF:
        return [_Line(row, "G", lower)]
    span = difference(upper, lower)
    if 0 < span < 2**53 and is_short(lower) and is_short(upper) and is_short(span):
        return [_Line(row, "G", lower, span)]
    # A range cannot be empty, and would not give back all digits of its other end.
    return [_Line(row, "G", lower), _Line(row, "L", upper)]


def _check_finite(owner: Row | Objective, program: Program) -> None:
    body = owner.body
    if math.isfinite(sum(body.terms.values(), body.constant) + sum(body.products.values())):
        return
    what = f"{'constraint' if isinstance(owner, Row) else 'objective'} {owner.name!r}"
    for column, coefficient in body.terms.items():
        if not math.isfinite(coefficient):
            raise ModelError(f"{what} has the coefficient {coefficient} for {program.columns[column].name!r}")
    raise ModelError(f"{what} has a number that is not finite")


def _column_names(columns: list[Column], rows: set[str]) -> list[str]:
    """Return the written names. None may pass for the slack by which other programs write a range."""

    def is_like_slack(name: str) -> bool:
        return name.startswith("~r_") or (name.startswith("Rg") and name[2:] in rows)

    names = writable([c.name for c in columns])
    if not any(map(is_like_slack, names)):
        return names
    return writable(["_" + n if is_like_slack(n) and not c.integer else n for n, c in zip(names, columns, strict=True)])


def _entries(columns: list[Column], names: list[str], rows: list[tuple[str, _Line]]) -> Iterator[str]:
    by_column: list[list[str]] = [[] for _ in columns]
    for row, line in rows:
        for column, coefficient in line.owner.body.terms.items():
            if coefficient:
                by_column[column].append(f"{row}\t{coefficient}")
    zero = f"{rows[0][0]}\t0"
    integers = False
    for variable, name, entries in zip(columns, names, by_column, strict=True):
        if variable.integer != integers:
            integers = variable.integer
            yield f" MARKER\t'MARKER'\t'{'INTORG' if integers else 'INTEND'}'"
        for entry in entries or [zero]:
            yield f" {name}\t{entry}"
    if integers:
        yield " MARKER\t'MARKER'\t'INTEND'"


def _bounds(column: Column, name: str) -> str:
    """Return the records of a column. Each has a value, so that no name can pass for one."""
    lower, upper = column.lower, column.upper
    if not (lower < _INF and upper > -_INF):
        raise ModelError(f"variable {column.name!r} has the bounds {lower} and {upper}, which no number meets")
    if column.semi:
        # An upper bound of 0 in SC means none, so UP has to give it.
        return f" SC BND\t{name}\t0\n LO BND\t{name}\t{lower}\n UP BND\t{name}\t{upper}"
    if lower == upper:
        return f" FX BND\t{name}\t{lower}"
    if column.integer and lower == 0 and upper == 1:
        return f" BV BND\t{name}\t1"
    return f" LO BND\t{name}\t{lower}\n UP BND\t{name}\t{upper}"


def _sets(sets: list[OrderedSet], names: list[str], columns: list[str]) -> Iterator[str]:
    for ordered, name in zip(sets, names, strict=True):
        yield f" S{ordered.kind} SOS\t{name}"
        for column, weight in ordered.members:
            yield f"    {columns[column]}\t{weight}"


def _products(body: Sum, columns: list[str]) -> Iterator[str]:
    for (first, second), coefficient in body.products.items():
        if coefficient:
            yield f" {columns[first]}\t{columns[second]}\t{coefficient}"


def _indicators(rows: list[tuple[str, _Line]], columns: list[str]) -> Iterator[str]:
    for name, line in rows:
        if isinstance(line.owner, Row) and line.owner.indicator is not None:
            yield f" IF {name}\t{columns[line.owner.indicator]}\t1"
