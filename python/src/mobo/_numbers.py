"""Numbers of any library, as the ints and floats that the package works with."""

import math
import numbers
from decimal import Context, Decimal
from typing import Any

Number = int | float

# A float with at most this many digits was typed, and not computed.
_SHORT_DIGITS = 12
_WIDE = Context(prec=400)  # holds every float with the 18 places that the command takes
_SMALLEST_PLACE = Decimal("1e-18")


def plain(value: Any) -> Number:
    """Return a number of any type as an int or a float. Anything else is a TypeError."""
    if type(value) is int:
        return value
    if isinstance(value, float):
        return float(value)
    if isinstance(value, numbers.Integral):
        return int(value)
    if isinstance(value, numbers.Rational | Decimal):
        return float(value)
    if isinstance(value, numbers.Real):
        return float(str(value))  # a float32 of 0.1 means 0.1, and not 0.10000000149
    if getattr(value, "shape", None) == ():
        return plain(value.item())
    raise TypeError(f"{value!r} is not a number")


def _rounded(value: float) -> float:
    return float(f"{value:.{_SHORT_DIGITS}g}")


def is_short(value: Number) -> bool:
    """Report whether a number is whole or a short decimal, and so is meant exactly."""
    return isinstance(value, int) or value.is_integer() or _rounded(value) == value


def difference(a: Number, b: Number) -> Number:
    """Return a - b, in decimal arithmetic if both are short, so that 100.3 - 100 is 0.3."""
    if not b:
        return a
    if isinstance(a - b, int) or not math.isfinite(a - b) or not (is_short(a) and is_short(b)):
        return a - b
    return float(_WIDE.subtract(Decimal(str(a)), Decimal(str(b))))


def decimal_text(value: Any) -> str:
    """Write a number for a flag: without an exponent, and without the noise of 0.7 + 0.1."""
    if not isinstance(value, Decimal):
        value = plain(value)
    if isinstance(value, int) or not math.isfinite(value):
        return str(value)
    if isinstance(value, float) and math.isclose(_rounded(value), value, rel_tol=5e-16):
        value = _rounded(value)
    return format(_WIDE.normalize(_WIDE.quantize(Decimal(str(value)), _SMALLEST_PLACE)), "f")
