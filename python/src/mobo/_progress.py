"""Shows the progress of a search in a terminal, a notebook or a log."""

import math
import shutil
import sys
from typing import Any

_FIRST_SECONDS = 0.5  # a shorter run shows nothing
_LOG_PAUSE_SECONDS = 2  # the least between two lines of a log; it grows to a fifth of the time so far


def _in_notebook() -> bool:
    ipython = sys.modules.get("IPython")
    return ipython is not None and hasattr(ipython.get_ipython(), "kernel")


def _describe(progress: dict[str, Any]) -> str:
    minutes, seconds = divmod(progress["seconds"], 60)
    parts = [f"{progress['points']} point{'' if progress['points'] == 1 else 's'}"]
    # Both are rounded up, so that the line claims no more than is proven.
    if progress["ratio"] is not None:
        parts.append(f"ratio {math.ceil(round(progress['ratio'] * 1e4, 6)) / 1e4:g}")
    if progress["gap"] is not None:
        parts.append(f"gap {math.ceil(round(progress['gap'] * 1e4, 6)) / 1e2:g}%")
    parts.append(f"{int(100 * progress['settled'])}% settled")
    return f"{minutes:.0f}:{int(seconds):02}  {', '.join(parts)}"


class Display:
    """One line that is redrawn and finally erased, or plain lines where that is not possible."""

    def __init__(self, *, quiet: bool | None) -> None:
        self._notebook = _in_notebook()
        self._terminal = not self._notebook and sys.stderr is not None and sys.stderr.isatty()
        self.wanted = (self._notebook or self._terminal) if quiet is None else not quiet
        self._handle: Any = None  # of the notebook's output
        self._width = 0  # of the terminal's line
        self._logged = -math.inf  # when the log got its last line

    def show(self, progress: dict[str, Any]) -> None:
        """Show a line of --json-progress."""
        seconds = progress["seconds"]
        if seconds < _FIRST_SECONDS:
            return
        text = _describe(progress)
        if self._notebook:
            self._publish({"text/plain": text})
        elif self._terminal:
            text = text[: shutil.get_terminal_size().columns - 1]
            print("\r" + text.ljust(self._width), end="", file=sys.stderr, flush=True)
            self._width = len(text)
        elif seconds - self._logged >= max(_LOG_PAUSE_SECONDS, seconds / 5):
            print(text, file=sys.stderr, flush=True)
            self._logged = seconds

    def make_room(self) -> None:
        """Clear the terminal's line, so that a callback can print."""
        if self._width:
            print("\r" + " " * self._width + "\r", end="", file=sys.stderr, flush=True)
            self._width = 0

    def erase(self) -> None:
        """Remove the line."""
        self.make_room()
        if self._handle is not None:
            self._publish({"text/plain": ""})

    def _publish(self, content: dict[str, str]) -> None:
        if self._handle is None:
            self._handle = sys.modules["IPython.display"].display(content, raw=True, display_id=True)
        else:
            self._handle.update(content, raw=True)
