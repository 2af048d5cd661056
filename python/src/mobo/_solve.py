"""The calls that solve a model, or write it for the command."""

from __future__ import annotations

import json
import os
import shutil
import sys
from pathlib import Path
from typing import TYPE_CHECKING, Any

from mobo import _command, _model, _options
from mobo._errors import OptionError, warn
from mobo._front import Front
from mobo._model import Model, Translation
from mobo._point import Point, Solutions
from mobo._program import Variables
from mobo._progress import Display

if TYPE_CHECKING:
    from collections.abc import Callable, Sequence

    from typing_extensions import Unpack

    from mobo._options import FilePath, Objectives, Search, SolveOptions


def solve(model: Any, **options: Unpack[SolveOptions]) -> Front:
    """Return the Pareto front of a Pyomo, PuLP or highspy model, or of the file at a path.

    The model stays as it was. Ctrl-C ends the search and returns the points found.

    minimize, maximize
        Objectives by name, as ``{"cost": cost}``, in the order of the call. They replace the model's own.
    epsilon
        Prove the front only within a factor of 1+epsilon: one value, a list, or a dict by objective.
    time_limit
        Seconds, a timedelta, or text such as ``"10m"``.
    bound
        Limits on objectives, as ``{"cost": (None, 100)}``.
    lexicographic
        True, or the objectives' names by importance: find the one best point.
    step
        A grid for continuous variables: a number, or a dict by variable.
    start
        A Front, a Point, a dict by variable or a file to start from, or a list of those.
    on_point
        Called with each new Point. It may raise StopIteration to end the search.
    quiet
        Whether to hide the progress, which by default shows in a terminal or a notebook.

    Every other flag of ``mobo solve`` but --format is a keyword too, such as ``all_solutions=True``.
    """
    _options.check_names("solve", options, _options.SolveOptions.__annotations__)
    rest = dict(options)
    return _solve(_model.take(model, rest), rest)


def solve_arrays(  # noqa: PLR0913, PLR0917 (the arguments of linprog)
    c: Any,
    A_ub: Any = None,
    b_ub: Any = None,
    A_eq: Any = None,
    b_eq: Any = None,
    bounds: Any = (0, 1),
    *,
    integrality: Any = 1,
    maximize: bool | Sequence[bool] = False,
    objective_names: Sequence[str] | None = None,
    variable_names: Sequence[str] | None = None,
    **options: Unpack[Search],
) -> Front:
    """Return the Pareto front of ``c @ x`` under ``A_ub @ x <= b_ub`` and ``A_eq @ x == b_eq``.

    c has a row for each objective, and any matrix may be sparse. By default x is binary.
    ``point.x`` is a solution. The other options are those of `solve`.

    bounds
        (lower, upper), a pair for each variable, or a Bounds of SciPy. None is no limit.
    integrality
        For all variables or for each: 0 continuous, 1 integer, 2 semi-continuous, 3 semi-integer.
    maximize
        For all objectives or for each: whether more is better.
    """
    from mobo import _arrays  # noqa: PLC0415 (needs NumPy)

    _options.check_names("solve_arrays", options, _options.Search.__annotations__)
    program, width = _arrays.translate(c, maximize, objective_names)
    program.columns = _arrays.columns(width, bounds, integrality, variable_names)
    program.rows = _arrays.constraints("ub", A_ub, b_ub, width) + _arrays.constraints("eq", A_eq, b_eq, width)
    rest = dict(options)
    return _solve(Translation(program, Variables(program.column_names()), _model.take_order(rest)), rest)


def write(model: Any, path: FilePath, **objectives: Unpack[Objectives]) -> None:
    """Write a Pyomo, PuLP or highspy model with all its objectives as the MPS file that `solve` would use."""
    _options.check_names("write", objectives, _options.Objectives.__annotations__)
    if not os.fspath(path).lower().endswith(".mps"):
        raise OptionError(f"the path must end in .mps; `mobo convert` makes other formats from that, such as {path}")
    taken = _model.take(model, dict(objectives))
    if not isinstance(taken, Translation):
        raise TypeError("the model is a file already; `mobo convert` changes its format")
    Path(path).write_bytes(taken.written.text.encode())


def _solve(model: Model, options: dict[str, Any]) -> Front:
    on_point = options.pop("on_point", None)
    if on_point is not None and not callable(on_point):
        raise OptionError("on_point must be a function")
    if isinstance(model, Translation) and options.get("lexicographic") and not options.get("tolerance"):
        for objective in model.program.objectives:
            if objective.tolerant:
                warn(f"the tolerance of objective {objective.name!r} is taken as 0; pass it by `tolerance`")
    display = Display(quiet=options.pop("quiet", None))
    show_stats = options.pop("stats", False)
    asked_form = options.get("solutions")
    options["solutions"] = asked_form or "compact"
    with _command.scratch() as folder:
        trace = _Trace(folder, model, on_point, options) if on_point else None

        def watch(progress: dict[str, Any] | None) -> None:
            if progress:
                display.show(progress)
            if trace:
                trace.deliver(display)

        flags = _options.flags(options, model, folder)
        path = model.place(folder)
        arguments = ["solve", path, "--format=json", "--json-progress" if display.wanted else "--quiet", *flags]
        try:
            outcome = _command.supervise(arguments, folder, watch)
        finally:
            display.erase()
            if trace:
                trace.keep()
    front = Front._from_json(_model.conclude(outcome, model, path), model, asked_form or "named")
    if front.status == "infeasible":
        front._question = model, {k: v for k, v in options.items() if k in _options.Reading.__annotations__}
        warn("the model is infeasible; mobo.explain(front) names constraints that cannot hold together")
    if outcome.interrupted:
        warn(f"interrupted: the front is {front.status}, with {len(front)} points")
    elif front.stopped_by == "memory":
        warn(f"stopped at the memory limit: the front is {front.status}, with {len(front)} points")
    if show_stats:
        print(
            *_command.run(["report", "-", "--stats", "-q", "--format=points"], front._json).messages,
            sep="\n",
            file=sys.stderr,
        )
    return front


class _Trace:
    """Follows the trace of a run, and calls back with its points."""

    def __init__(
        self, folder: Path, model: Model, on_point: Callable[[Point], object], options: dict[str, Any]
    ) -> None:
        """Point the option trace at a file in the folder."""
        self._tail = _command.Tail(folder / "trace")
        self._model = model
        self._on_point = on_point
        self._asked_path = options.get("trace")
        self._objectives = model.objectives if isinstance(model, Translation) else []
        options["trace"] = self._tail.path

    def deliver(self, display: Display) -> None:
        """Call back with the points that are new."""
        for event in map(json.loads, self._tail.lines()):
            if event["event"] == "start":
                self._objectives = self._objectives or [objective["name"] for objective in event["objectives"]]
            elif event["event"] == "solution":
                named = event["solution"]
                variables = self._model.variables if isinstance(self._model, Translation) else None
                solutions = Solutions.of_named([named], variables)
                display.make_room()
                self._on_point(Point(dict(zip(self._objectives, event["values"], strict=True)), solutions, range(1)))

    def keep(self) -> None:
        """Copy the trace to where the caller asked for it."""
        if self._asked_path is not None and self._tail.path.stat().st_size:
            try:
                shutil.copyfile(self._tail.path, self._asked_path)
            except OSError as fault:
                warn(f"cannot write the trace: {fault}")
