"""Reads a model that is given as NumPy arrays, SciPy's sparse matrices or lists."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from mobo._errors import ModelError
from mobo._numbers import Number, plain
from mobo._program import Column, Objective, Program, Row, Sum

# The codes of scipy.optimize.milp, each as (integer, semi).
_INTEGRALITY: dict[Number, tuple[bool, bool]] = {0: (False, False), 1: (True, False), 2: (False, True), 3: (True, True)}


def translate(c: Any, maximize: Any, names: Sequence[str] | None) -> tuple[Program, int]:
    """Return a program with an objective for each row of c, and the number of its columns."""
    bodies, width = _rows("c", c)
    if not bodies:
        raise ModelError("c has no row")
    senses = _each("maximize", maximize, len(bodies))
    if not set(senses) <= {0, 1}:
        raise ModelError("maximize must be True or False, or one of those for each row of c")
    labels = _labels("objective_names", names, [f"f{k + 1}" for k in range(len(bodies))])
    parts = zip(labels, senses, bodies, strict=True)
    return Program("model", objectives=[Objective(n, "max" if s else "min", body) for n, s, body in parts]), width


def columns(count: int, bounds: Any, integrality: Any, names: Sequence[str] | None) -> list[Column]:
    """Return the variables. The bounds are as linprog takes them, or a Bounds of SciPy."""
    if hasattr(bounds, "lb"):
        lowers, uppers = bounds.lb, bounds.ub
    else:
        pairs = np.array((0, None) if bounds is None else bounds, dtype=object)
        if pairs.shape not in {(2,), (1, 2), (count, 2)}:
            raise ModelError(f"bounds must be (lower, upper) or {count} such pairs, but has the shape {pairs.shape}")
        lowers = [-math.inf if lower is None else lower for lower, _ in pairs.reshape(-1, 2)]
        uppers = [math.inf if upper is None else upper for _, upper in pairs.reshape(-1, 2)]
    codes = _each("integrality", integrality, count)
    if not set(codes) <= set(_INTEGRALITY):
        raise ModelError("integrality must be 0 (continuous), 1 (integer), 2 (semi-continuous) or 3 (semi-integer)")
    labels = _labels("variable_names", names, [f"x[{j}]" for j in range(count)])
    parts = zip(labels, _each("bounds", lowers, count), _each("bounds", uppers, count), codes, strict=True)
    return [Column(name, j, lower, upper, *_INTEGRALITY[code]) for j, (name, lower, upper, code) in enumerate(parts)]


def constraints(kind: str, matrix: Any, sides: Any, width: int) -> list[Row]:
    """Return the rows of A_ub and b_ub if the kind is "ub", or of A_eq and b_eq if it is "eq"."""
    if (matrix is None) != (sides is None):
        raise ModelError(f"A_{kind} and b_{kind} must be given together")
    if matrix is None:
        return []
    bodies, own_width = _rows(f"A_{kind}", matrix)
    if bodies and own_width != width:
        raise ModelError(f"A_{kind} has {own_width} columns, and c has {width}")
    rights = _numbers(f"b_{kind}", sides)
    if len(rights) != len(bodies):
        raise ModelError(f"b_{kind} has {len(rights)} entries, and A_{kind} has {len(bodies)} rows")
    return [
        Row(f"A_{kind}[{i}]", i, body, right if kind == "eq" else -math.inf, right)
        for i, (body, right) in enumerate(zip(bodies, rights, strict=True))
    ]


def _numbers(name: str, values: Any) -> list[Number]:
    """Return the entries of an array in one list."""
    try:
        # As objects, the entries of a list keep their own types, so a float beside it rounds no large int.
        array = np.asarray(values, dtype=object if isinstance(values, list | tuple) else None).ravel()
        if array.dtype.kind in "iu" or array.dtype == np.float64:
            return list(array.tolist())
        return [plain(value) for value in array]
    except (TypeError, ValueError) as fault:
        raise ModelError(f"{name} must hold numbers: {fault}") from None


def _each(name: str, values: Any, count: int) -> list[Number]:
    """Return count numbers. A single one stands for all."""
    numbers = _numbers(name, values)
    if len(numbers) not in {1, count}:
        raise ModelError(f"{name} has {len(numbers)} entries, and needs 1 or {count}")
    return numbers * count if len(numbers) == 1 else numbers


def _labels(name: str, given: Sequence[str] | None, default: list[str]) -> list[str]:
    if given is None:
        return default
    if isinstance(given, str) or len(given) != len(default):
        raise ModelError(f"{name} must be a list of {len(default)} names")
    return [str(label) for label in given]


def _rows(name: str, matrix: Any) -> tuple[list[Sum], int]:
    """Return the rows of a dense or sparse matrix, and its width. A vector is one row."""
    if hasattr(matrix, "tocoo"):
        sparse = (matrix if matrix.ndim > 1 else matrix.reshape(1, -1)).tocoo()
        shape, where, values = sparse.shape, (sparse.row, sparse.col), sparse.data
    else:
        try:
            dense = np.asarray(matrix)
        except ValueError:
            raise ModelError(f"the rows of {name} differ in length") from None
        if dense.ndim not in {1, 2}:
            raise ModelError(f"{name} must be a matrix, but has the shape {dense.shape}")
        dense = dense.reshape(min(dense.size, 1), dense.size) if dense.ndim == 1 else dense
        rows, cols = np.nonzero(dense != 0)
        shape, where, values = dense.shape, (rows, cols), dense[rows, cols]
    bodies = [Sum() for _ in range(shape[0])]
    for i, j, value in zip(where[0].tolist(), where[1].tolist(), _numbers(name, values), strict=True):
        bodies[i].terms[j] = bodies[i].terms.get(j, 0) + value  # the form COO may repeat an entry
    return bodies, shape[1]
