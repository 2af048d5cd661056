"""Draws a front with matplotlib."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import matplotlib.pyplot as plt

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from mobo._front import Front

_BOUNDS = "bound set"
_MANY_POINTS = 100  # from here on the marks are small


def draw(front: Front, x: str | None, y: str | None, ax: Axes | None, style: dict[str, Any]) -> Axes:
    """Draw the points, and for two objectives the bound set if it differs from them."""
    for name in (x, y):
        if name is not None and name not in front.objectives:
            raise KeyError(f"there is no objective named {name!r}, only {list(front.objectives)}")
    others = [name for name in front.objectives if name not in {x, y}]
    x = x or (others.pop(0) if others else None)
    y = y or (others.pop(0) if others else None)
    if ax is None:
        ax = plt.subplots(layout="constrained")[1]

    def column(rows: list[Any], name: str | None) -> list[float]:
        return [row[name] if name else 0 for row in rows]

    def label(name: str | None) -> str:
        # Two dollar signs would start a formula.
        return f"{name} ({front.objectives[name]})".replace("$", r"\$") if name else ""

    points = [point.values for point in front]
    coloured = bool(others) and not {"c", "color"} & style.keys()
    defaults: dict[str, Any] = {"s": 30 if len(points) < _MANY_POINTS else 8, "label": "points", "zorder": 3}
    if coloured:
        defaults["c"] = column(points, others[0])
    marks = ax.scatter(column(points, x), column(points, y), **(defaults | style))
    if coloured:
        ax.figure.colorbar(marks, ax=ax, label=label(others[0]))
    if not others and front.bounds and front.status != "exact":
        # A short list has the bound set of its front, and the legend needs that only once.
        name = None if _BOUNDS in ax.get_legend_handles_labels()[1] else _BOUNDS
        ax.scatter(column(front.bounds, x), column(front.bounds, y), s=12, marker="+", color="0.6", label=name)
        ax.legend()
    ax.set_xlabel(label(x))
    ax.set_ylabel(label(y))
    if y is None:
        ax.set_yticks([])
    return ax
