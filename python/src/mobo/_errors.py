"""The package's exceptions and its warning."""

import os
import sys
import warnings
from types import FrameType


class MoboError(Exception):
    """The base of mobo's exceptions, and any failure of the command itself."""


class ModelError(MoboError, ValueError):
    """The model cannot be taken as it is. The message names the part at fault."""


class OptionError(MoboError, ValueError):
    """An option has a bad value, or contradicts another."""


class MoboWarning(UserWarning):
    """A note on how the model was read or how the run ended."""


def warn(message: str) -> None:
    """Issue a warning that points at the nearest caller outside this package."""
    package = os.path.dirname(__file__) + os.sep
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame is not None and frame.f_code.co_filename.startswith(package):
        frame = frame.f_back
        level += 1
    warnings.warn(message, MoboWarning, stacklevel=level)
