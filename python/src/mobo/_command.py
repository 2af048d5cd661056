"""Finds and runs the command, and turns what it says into exceptions and warnings."""

import contextlib
import json
import os
import re
import shutil
import subprocess
import sysconfig
import tempfile
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Any

from mobo._errors import MoboError, ModelError, OptionError

_POLL_SECONDS = 0.05
_EXIT_FAILURE, _EXIT_USAGE = 1, 2
_PROGRAM = "mobo.exe" if os.name == "nt" else "mobo"


def binary() -> str:
    """Return the path of the command."""
    path = os.environ.get("MOBO_BINARY") or _installed_binary() or shutil.which(_PROGRAM)
    if not path:
        raise MoboError("the command mobo is missing: install mobo-solver again, or set MOBO_BINARY to its path")
    return path


@cache
def _installed_binary() -> str | None:
    """Return the command that came with this package, which need not be on the path."""
    from importlib import metadata  # noqa: PLC0415 (slow to import)

    site = Path(__file__).parent.parent
    candidates = [site / "bin" / _PROGRAM]  # where pip's --target puts it
    for distribution in metadata.distributions(name="mobo-solver", path=[str(site)]):
        candidates += [Path(file.locate()) for file in distribution.files or () if file.name == _PROGRAM]
    candidates.append(Path(sysconfig.get_path("scripts"), _PROGRAM))  # of an editable install
    return next((os.path.normpath(path) for path in candidates if path.is_file()), None)


@contextlib.contextmanager
def scratch() -> Iterator[Path]:
    """Give a folder for the files of one run."""
    with tempfile.TemporaryDirectory(prefix="mobo-", ignore_cleanup_errors=True) as folder:
        yield Path(folder)


class Tail:
    """Reads the lines of a file while another process writes it."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._offset = 0
        path.touch()

    def lines(self) -> Iterator[bytes]:
        """Yield the whole lines that have not been yielded yet."""
        with self.path.open("rb") as file:
            end = file.seek(0, os.SEEK_END)  # a fast writer must not keep the reader here
            file.seek(self._offset)
            while self._offset < end and (line := file.readline()).endswith(b"\n"):
                self._offset += len(line)
                yield line


@dataclass
class Outcome:
    """What a run of the command left."""

    status: int
    output: bytes
    messages: list[str]  # the lines of standard error, without progress
    interrupted: bool = False

    def has_delivered(self) -> bool:
        """Report whether a run that failed has still printed its whole JSON."""
        return self.status == _EXIT_FAILURE and self.output.rstrip().endswith(b"\n}")

    def error(self, reword: Callable[[str], str] = str) -> MoboError:
        """Return the exception for a run that failed."""
        usage = self.messages[-1:] and self.messages[-1].endswith("--help' for usage.")
        if self.status == _EXIT_USAGE and usage:
            return OptionError(reword(" ".join(self.messages[_last_message(self.messages) : -1])))
        if self.status != _EXIT_FAILURE or not self.messages:
            return MoboError("\n".join([f"the command mobo ended with status {self.status}", *self.messages[:20]]))
        last = self.messages[-1]
        is_located = not last.startswith("mobo: ")  # a fault in a file starts with the file's name
        return (ModelError if is_located else MoboError)(reword(last))


def _last_message(lines: list[str]) -> int:
    return max((i for i, line in enumerate(lines) if line.startswith("mobo: ")), default=0)


def run(arguments: Sequence[str], stdin: bytes = b"") -> Outcome:
    """Run a short command to its end. A failure is an exception."""
    done = subprocess.run([binary(), *arguments], input=stdin, capture_output=True, check=False)
    outcome = Outcome(done.returncode, done.stdout, _messages(done.stderr))
    if outcome.status != 0:
        raise outcome.error(in_python_terms)
    return outcome


def _messages(stderr: bytes) -> list[str]:
    return [line.decode(errors="replace") for line in stderr.splitlines() if _progress(line) is None]


def _progress(line: bytes) -> dict[str, Any] | None:
    return dict(json.loads(line)) if line.startswith(b'{"seconds":') and line.rstrip().endswith(b"}") else None


def supervise(
    arguments: Sequence[str], folder: Path, watch: Callable[[dict[str, Any] | None], None] = lambda _: None
) -> Outcome:
    """Run a search, and call watch at intervals and at its end, with the latest progress if there is any.

    A KeyboardInterrupt, or a StopIteration from watch, asks the command to deliver what it has.
    A second KeyboardInterrupt and any other exception kill it. It writes to files, so it
    never waits for a slow callback.
    """
    output, log = folder / "stdout", Tail(folder / "stderr")
    with output.open("wb") as stdout, log.path.open("ab") as stderr:
        try:
            command = [binary(), *arguments, "--stop-on-input"]
            process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=stdout, stderr=stderr, bufsize=0)
        except OSError as fault:
            raise MoboError(f"cannot run {binary()}: {fault.strerror}") from fault
    interrupted = False
    with process:
        try:
            try:
                _watch_to_end(process, log, watch)
            except (KeyboardInterrupt, StopIteration) as stop:
                interrupted = isinstance(stop, KeyboardInterrupt)
                _ask_to_stop(process)
                _watch_to_end(process, log, lambda _: None)
        finally:
            process.kill()  # does nothing once it has ended
            process.wait()
    outcome = Outcome(process.returncode, output.read_bytes(), _messages(log.path.read_bytes()), interrupted)
    if interrupted and outcome.status not in {0, _EXIT_FAILURE, _EXIT_USAGE}:
        raise KeyboardInterrupt  # the same Ctrl-C ended the command before it could catch it
    return outcome


def _watch_to_end(process: "subprocess.Popen[bytes]", log: Tail, watch: Callable[[Any], None]) -> None:
    while process.returncode is None:
        with contextlib.suppress(subprocess.TimeoutExpired):
            process.wait(_POLL_SECONDS)  # on Windows, Ctrl-C does not end a wait without a timeout
        updates = [update for update in map(_progress, log.lines()) if update]
        watch(updates[-1] if updates else None)


def _ask_to_stop(process: "subprocess.Popen[bytes]") -> None:
    """Send a byte. Closing the pipe would not do if a forked process still held it."""
    if process.stdin is not None:
        with contextlib.suppress(OSError):  # it has just ended
            process.stdin.write(b"\n")


_QUOTED = r'"(?:[^"\\]|\\.)*"'
_FLAG = re.compile(rf"{_QUOTED}|(?<![\w/\\-])(?:-\w, )?--([a-z][a-z-]*)")
_BAD_VALUE = re.compile(rf'invalid argument ({_QUOTED}) for "(?:-\w, )?(--[a-z-]+)" flag')
_FILE = re.compile(rf"{_QUOTED}|\b(the) file\b")


def in_python_terms(message: str) -> str:
    """Write the flags in a message as keywords. Quoted names stay as they are."""
    message = _BAD_VALUE.sub(r"bad value \1 for \2", message.removeprefix("mobo: "))
    return _FLAG.sub(lambda match: f"`{match[1].replace('-', '_')}`" if match[1] else match[0], message)


def without_file(message: str, path: str) -> str:
    """Take the temporary file at path, which the user has never seen, out of a message."""
    message = re.sub(re.escape(path) + r"(:\d+)?: ", "", message)
    return _FILE.sub(lambda match: "the model" if match[1] else match[0], in_python_terms(message))
