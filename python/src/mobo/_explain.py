"""Says why a model is infeasible."""

from __future__ import annotations

import json
import os
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, Literal

from mobo import _command, _model, _options
from mobo._errors import OptionError
from mobo._front import Front
from mobo._model import Model, Translation

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from mobo._options import ExplainOptions


@dataclass(frozen=True, eq=False)
class Member:
    """A constraint or a bound that takes part in a conflict."""

    kind: str
    """One of "constraint", "lower_bound", "upper_bound" and "objective_bound"."""
    name: str
    """The name of the constraint, the variable or the objective."""
    text: str
    """What it demands, in a readable form."""
    needed: bool
    """Whether it is proven that the other members can hold together."""
    source: Any = field(default=None, repr=False)
    """The model's own constraint or variable; for arrays, its row or column; otherwise None."""
    line: int | None = None
    """Its line, if the model is a file."""

    def __str__(self) -> str:
        label = self.name or f"line {self.line}" if self.kind == "constraint" else self.kind.replace("_", " ")
        return f"{label}: {self.text}"


@dataclass(frozen=True, eq=False)
class Explanation:
    """Parts of a model that cannot hold together. Printing it lists them."""

    status: Literal["infeasible", "feasible", "unknown"]
    """Only an infeasible model has members. "unknown" means that the search was stopped first."""
    irreducible: bool
    """Whether it is proven that the members can hold without any one of them."""
    members: list[Member]

    def __str__(self) -> str:
        if self.status == "feasible":
            return "The model has a solution."
        if self.status == "unknown":
            return "The search was stopped before it could tell whether the model has a solution."
        heading = "These cannot hold together" + ("" if self.irreducible else ", though fewer might do") + ":"
        return "\n  ".join([heading, *map(str, self.members)])

    def _repr_pretty_(self, printer: Any, _cycle: bool) -> None:
        printer.text(str(self))


def explain(model: Any, **options: Unpack[ExplainOptions]) -> Explanation:
    """Return a small set of a model's constraints and bounds that cannot hold together.

    The model is one that `solve` takes, or an infeasible Front, which stands for the model and the
    bounds that it was solved with. The options are time_limit, threads, bound, step,
    literal_numbers, input_format, minimize and maximize, as in `solve`.
    Ctrl-C returns the smallest set so far.
    """
    _options.check_names("explain", options, _options.ExplainOptions.__annotations__)
    rest: dict[str, Any] = dict(options)
    if not isinstance(model, Front):
        if not rest.get("bound") and not isinstance(model, str | os.PathLike):
            # Objectives play no part then, and must not get the model refused, as for an infinite front.
            rest |= {"minimize": {}, "maximize": {}}
        taken = _model.take(model, rest)
    elif model._question is None:
        raise OptionError(f"explain needs a model, or an infeasible front from solve, and this is {model!r}")
    else:
        _options.check_names("explain", options, _options.Reading.__annotations__)
        taken, solved_with = model._question
        rest = solved_with | {"time_limit": None} | rest
    with _command.scratch() as folder:
        flags = _options.flags(rest, taken, folder)
        path = taken.place(folder)
        outcome = _command.supervise(["explain", path, "--format=json", "--quiet", *flags], folder)
    outcome.messages = [message for message in outcome.messages if "the only objective, " not in message]
    answer = json.loads(_model.conclude(outcome, taken, path))
    return Explanation(answer["status"], answer["irreducible"], [_member(m, taken) for m in answer["members"]])


def _member(member: dict[str, Any], model: Model) -> Member:
    kind, name, text, needed = (member[key] for key in ("kind", "name", "text", "needed"))
    if not isinstance(model, Translation):
        return Member(kind, name, text, needed, line=member.get("line"))
    if kind == "objective_bound":
        return Member(kind, model.objectives[model.written.objectives.index(name)], text, needed)
    if kind == "constraint":
        constraint = model.written.constraints[name]
        return Member(kind, constraint.name, text, needed, constraint.source)
    column = model.program.columns[model.variables.position(name)]
    return Member(kind, column.name, text, needed, column.source)
