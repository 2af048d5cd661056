"""The result of a solve."""

from __future__ import annotations

import html
import json
import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any, Literal, overload

from mobo import _command
from mobo._errors import MoboError
from mobo._model import Translation, path_argument
from mobo._point import Point, Solutions
from mobo._program import Variables

if TYPE_CHECKING:
    from collections.abc import Iterator

    import pandas as pd
    from matplotlib.axes import Axes
    from numpy.typing import NDArray

    from mobo._model import Model
    from mobo._numbers import Number
    from mobo._program import Sense

_FORMAT_VERSIONS = {1, 2}
_LARGEST_INLINE_PAGE = 20_000_000  # bytes; a larger one would make the notebook slow to open and save


class Front(Sequence[Point]):
    """The points that a solve found, in ascending order of their values, and what is proven about them."""

    status: Literal["exact", "approximate", "partial", "infeasible", "unknown"]
    """Whether the points are the whole front, are within epsilon of it, or are less than that."""
    stopped_by: str | None
    """What ended the run early, such as "time" or "signal"."""
    ratio: float | None
    """Every solution is matched by a point that is worse by at most this factor."""
    gap: float | None
    """Every solution is matched by a point that is worse by at most this share of each objective's range."""
    objectives: dict[str, Sense]
    """The sense of each objective, "min" or "max", in the order of the values."""
    bounds: list[dict[str, Number]]
    """The bound set: each solution is weakly dominated by one of these."""
    adjustments: list[str]
    """Each way in which the model that was solved differs from the one given."""

    _json: bytes
    _points: list[Point]
    _store: Solutions
    _known: Variables | None  # the variables of the user's model
    _saved_form: str | None  # what save passes to --solutions
    _question: tuple[Model, dict[str, Any]] | None = None  # of an infeasible front: its model and options

    def __init__(self) -> None:
        """Not for users: a front comes from solve, solve_arrays or read."""
        raise TypeError("a Front comes from mobo.solve, mobo.solve_arrays or mobo.read")

    @classmethod
    def _from_json(cls, text: bytes, model: Model | None, saved_form: str | None) -> Front:
        if isinstance(model, Translation):
            return cls._parse(text, model.objectives, model.variables, saved_form)
        return cls._parse(text, [], None, saved_form)

    @classmethod
    def _parse(cls, text: bytes, names: list[str], known: Variables | None, saved_form: str | None) -> Front:
        """Read a result. The names of its objectives and the variables are the user's, if they are given."""
        result = json.loads(text)
        if result["format_version"] not in _FORMAT_VERSIONS:
            raise MoboError(f"{_command.binary()} is newer than this package, which cannot read its results")
        front = object.__new__(cls)
        front._json, front._known, front._saved_form = text, known, saved_form
        front.status, front.stopped_by = result["status"], result["stopped_by"]
        front.ratio, front.gap = (None if result.get(key) is None else float(result[key]) for key in ("ratio", "gap"))
        front.adjustments = result["model"].get("adjustments", [])
        # A run that is stopped while it reads the model has no objectives.
        objectives = result["objectives"]
        names = names if names and objectives else [objective["name"] for objective in objectives]
        front.objectives = {name: objective["sense"] for name, objective in zip(names, objectives, strict=True)}
        front.bounds = [dict(zip(names, bound, strict=True)) for bound in result["bounds"]]

        points = result["points"]
        compact = result.get("solution_form") == "compact"
        lists = [point.get("differences" if compact else "solutions", ()) for point in points]
        solutions = [solution for listed in lists for solution in listed]
        if compact:
            front._store = Solutions(solutions, result.get("variables") or [], known)
            front._store.lists_all = (
                known is not None or len(front._store.variables.names) >= result["model"]["variables"]
            )
        else:
            front._store = Solutions.of_named(solutions, known)
        front._points = []
        first = 0
        for point, listed in zip(points, lists, strict=True):
            values = dict(zip(names, point["values"], strict=True))
            numbers = range(first, first + len(listed))
            front._points.append(Point(values, front._store, numbers, _more=point.get("more_solutions", False)))
            first += len(listed)
        return front

    def __len__(self) -> int:
        return len(self._points)

    def __iter__(self) -> Iterator[Point]:
        return iter(self._points)

    @overload
    def __getitem__(self, index: int) -> Point: ...
    @overload
    def __getitem__(self, index: slice) -> list[Point]: ...
    def __getitem__(self, index: int | slice) -> Point | list[Point]:
        try:
            return self._points[index]
        except IndexError:
            raise IndexError(f"there is no point {index} in {self!r}") from None

    def __repr__(self) -> str:
        if self.status == "infeasible":
            return "<Front: infeasible; mobo.explain says why>"
        parts = [self.status, f"{len(self)} point{'' if len(self) == 1 else 's'}"]
        if self.status != "exact" and self.ratio is not None:
            parts.append(f"ratio {self.ratio:.15g}")
        if self.stopped_by:
            parts.append(f"stopped by {self.stopped_by}")
        return f"<Front: {', '.join(parts)}>"

    def _repr_html_(self) -> str | None:
        """Return the report for a notebook, in a frame that keeps its styles and scripts apart."""
        if not self._points:
            return None
        with _command.scratch() as folder:
            path = folder / "front.html"
            self._report(f"--output={path}")
            if path.stat().st_size > _LARGEST_INLINE_PAGE:
                self._report(f"--output={path}", "--solutions=none")
            page = html.escape(path.read_text(encoding="utf-8"))
        return (
            '<iframe title="Pareto front" sandbox="allow-scripts allow-downloads" '
            f'style="width: 100%; height: 720px; border: 0" srcdoc="{page}"></iframe>'
        )

    def _report(self, *flags: str) -> bytes:
        return _command.run(["report", "-", "--quiet", *flags], self._json).output

    def save(self, path: str | os.PathLike[str]) -> None:
        """Write the front in the form of the extension: .html, .json, .csv, .svg, .png, .pdf and more."""
        is_json = os.fspath(path).lower().endswith((".json", ".json.gz", ".json.zst"))
        form = [f"--solutions={self._saved_form}"] if is_json and self._saved_form else []
        self._report(f"--output={path_argument(path)}", *form)

    def shortlist(self, count: int) -> Front:
        """Return the count points that cover the front best, with the ratio and the gap that they prove."""
        text = self._report("--format=json", f"--max-points={count}")
        return self._parse(text, list(self.objectives), self._known, self._saved_form)

    def to_numpy(self) -> NDArray[Any]:
        """Return the values, with a row for each point and a column for each objective."""
        import numpy as np  # noqa: PLC0415 (optional)

        return np.array([list(point.values.values()) for point in self]).reshape(len(self), len(self.objectives))

    def to_pandas(self, *, variables: bool = True) -> pd.DataFrame:
        """Return a table with the objectives and then the variables, indexed by the point's position.

        It has a row for each solution, or without variables for each point.
        """
        import numpy as np  # noqa: PLC0415 (optional)
        import pandas as pd  # noqa: PLC0415 (optional)

        table = pd.DataFrame([point.values for point in self], columns=list(self.objectives))
        table.index.name = "point"
        if not variables or (self._points and not self[0]._numbers):
            return table
        table = table.iloc[[k for k, point in enumerate(self) for _ in point._numbers]]
        names = self._store.variables.written
        rows = [self._store.values(number) for number in range(len(table))]
        matrix = np.array(rows).reshape(len(rows), len(names))
        headings = _headings(names, set(self.objectives))
        if matrix.dtype.kind == "i":
            solutions = pd.DataFrame(matrix, columns=headings, index=table.index, copy=False)
        else:  # pandas finds a type for each column, so integers stay integers
            solutions = pd.DataFrame(rows, columns=headings, index=table.index)
        return pd.concat([table, solutions], axis=1)

    def plot(self, x: str | None = None, y: str | None = None, *, ax: Axes | None = None, **style: Any) -> Axes:
        """Draw objective y against objective x with matplotlib, and return the axes.

        They are the first two by default, and a third gives the colour. The style goes to scatter.
        """
        from mobo import _plot  # noqa: PLC0415 (needs matplotlib)

        return _plot.draw(self, x, y, ax, style)


def _headings(names: Sequence[str], objectives: set[str]) -> list[str]:
    """Return the variables' names, with an ending as in the CSV for one that is named like an objective."""
    taken = objectives | set(names)
    headings = []
    for name in names:
        heading, number = name, 0
        while name in objectives and heading in taken:
            number += 1
            heading = f"{name}.{number}"
        taken.add(heading)
        headings.append(heading)
    return headings


def read(path: str | os.PathLike[str]) -> Front:
    """Return the front in a JSON result, of Front.save or of the command. Its variables go by name."""
    os.stat(path)  # for Python's own FileNotFoundError
    text = _command.run(["report", path_argument(path), "--quiet", "--format=json"]).output
    return Front._from_json(text, None, None)
