"""Brings whatever the caller passes as a model into a file for the command."""

import contextlib
import gc
import importlib
import os
import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mobo import _command, _mps
from mobo._errors import ModelError, OptionError, warn
from mobo._program import Goal, Objective, Program, Sense, Sum, Variables

# The module that reads each tool's models. It imports the tool, so it is loaded only when needed.
_READERS = {"pyomo": "mobo._pyomo", "pulp": "mobo._pulp", "highspy": "mobo._highs"}
_SENSES: dict[str, Sense] = {"minimize": "min", "maximize": "max"}
# Starts that all fit need no warning, and solve has its own hint at explain.
_NEEDLESS_NOTE = re.compile(r" used, 0 repaired and 0 skipped$|^to see which constraints and bounds conflict")


class Translation:
    """A program with its MPS text."""

    def __init__(self, program: Program, variables: Variables, order: Sequence[str] | None) -> None:
        names = [objective.name for objective in program.objectives]
        for name, count in Counter(names).items():
            if count > 1:
                raise ModelError(f"{count} objectives are named {name!r}")
        if order is not None:
            if sorted(order) != sorted(names):
                raise OptionError(f"lexicographic must be True, or list each of the objectives {names} once")
            for objective in program.objectives:
                objective.priority = len(order) - order.index(objective.name)
        self._has_objective = bool(names)
        if not names:
            program.objectives.append(Objective("f1", "min", Sum()))
        self.program = program
        self.written = _mps.write(program)
        self.variables = variables
        variables.written = self.written.columns
        self.objectives = [objective.name for objective in program.objectives]

    def place(self, folder: Path) -> str:
        """Write the file, and return its path. Results and reports take their title from its name."""
        stem = re.sub(r'[\x00-\x1f\ud800-\udfff<>:"/\\|?*]', "_", self.program.name.strip("'"))[:50]
        path = folder / f"{stem}.mps"
        path.write_bytes(self.written.text.encode())
        return str(path)

    def note(self, message: str) -> str | None:
        """Return a note of the command as it applies to the user's model, or None if it does not."""
        if "priorities and weights are not used" in message and self.program.objectives[0].priority is None:
            return None  # the file has priorities only to keep the objectives' order
        if message.startswith("the only objective, "):
            if self._has_objective:
                return f"the only objective, {self.objectives[0]!r}, has no variable"
            return "the model has no objective, so its front is one point; pass minimize= or maximize="
        return message

    def written_objective(self, name: str) -> str:
        """Return the command's name for an objective."""
        if name not in self.objectives:
            raise OptionError(f"there is no objective named {name!r}, only {self.objectives}")
        return self.written.objectives[self.objectives.index(name)]


@dataclass
class ModelFile:
    """A model that is in a file already."""

    path: str

    def place(self, _folder: Path) -> str:
        """Return the file's path."""
        return self.path

    def written_objective(self, name: str) -> str:
        """Return the name, which the command checks."""
        return name


Model = Translation | ModelFile


def path_argument(path: Any) -> str:
    """Return a path in a form that the command cannot take for a flag or for standard input."""
    text = os.fsdecode(path)
    return os.path.join(os.curdir, text) if text.startswith("-") else text


def take(model: Any, options: dict[str, Any]) -> Model:
    """Return the model with the objectives that the options give, and remove those from them."""
    goals = _take_goals(options)
    order = take_order(options)
    if isinstance(model, str | os.PathLike):
        if goals is not None or order is not None:
            raise OptionError("a file brings its own objectives and their order")
        os.stat(model)  # for Python's own FileNotFoundError
        return ModelFile(path_argument(model))
    for base in type(model).__mro__:
        reader = _READERS.get(base.__module__.partition(".")[0])
        if reader:
            translate = importlib.import_module(reader).translate
            with _collector_paused():
                program, variables = translate(model, goals)
                return Translation(program, variables, order)
    raise TypeError(f"the model must be of Pyomo, PuLP or highspy, or a file's path, and not a {type(model).__name__}")


@contextlib.contextmanager
def _collector_paused() -> Iterator[None]:
    """Keep the many small objects of a translation from making Python scan the user's whole model for cycles."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()


def take_order(options: dict[str, Any]) -> list[str] | None:
    """Return the order of objectives that the option lexicographic lists, and leave True in its place."""
    order = options.get("lexicographic")
    if not isinstance(order, list | tuple):
        return None
    options["lexicographic"] = True
    return list(order)


def _take_goals(options: dict[str, Any]) -> list[Goal] | None:
    """Return the objectives in the order of the call, or None if it gives neither keyword."""
    given = {key: options.pop(key) for key in list(options) if key in _SENSES}
    if all(value is None for value in given.values()):
        return None
    goals: list[Goal] = []
    for key, value in given.items():
        if isinstance(value, list | tuple):
            first = len(goals) + 1
            goals += [Goal(f"f{k}", _SENSES[key], expression) for k, expression in enumerate(value, first)]
        # An expression of PuLP is a mapping too, but its keys are variables.
        elif isinstance(value, Mapping) and all(isinstance(name, str) for name in value):
            goals += [Goal(name, _SENSES[key], expression) for name, expression in value.items()]
        elif value is not None:
            raise TypeError(f'{key} must map names to expressions, as in {key}={{"cost": cost}}, or list them')
    return goals


def conclude(outcome: _command.Outcome, model: Model, path: str) -> bytes:
    """Return the output of a run on the model's file at path, and issue its notes as warnings.

    A run that fails after it has delivered, as when its output file cannot be written, loses nothing.
    """

    def reword(message: str) -> str:
        if isinstance(model, Translation):
            return _command.without_file(message, path)
        return _command.in_python_terms(message)

    if outcome.status != 0 and not outcome.has_delivered():
        raise outcome.error(reword)
    for message in outcome.messages:
        note = model.note(reword(message)) if isinstance(model, Translation) else reword(message)
        if note and not _NEEDLESS_NOTE.search(note):
            warn(note)
    return outcome.output
