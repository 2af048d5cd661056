"""Callbacks, progress and interrupts, on a front that is too large ever to be finished."""

import contextlib
import json
import os
import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest
from jupyter_client.manager import start_new_kernel
from oracle import KNAPSACK_FRONT, knapsack, values, wide

import mobo

ENDLESS = wide(40) | {"threads": 1, "time_limit": 120}
ENVIRONMENT = {"PYTHONPATH": str(Path(mobo.__file__).parents[1])}
SCRIPT = f"""import mobo
front = mobo.solve_arrays(**{ENDLESS})
print(front.status, front.stopped_by, len(front) > 0)
"""
posix_only = pytest.mark.skipif(os.name != "posix", reason="needs a pseudo-terminal")


@pytest.fixture(autouse=True)
def heeding_interrupts():
    """A shell has its background jobs ignore Ctrl-C, and their children inherit that."""
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    yield
    signal.signal(signal.SIGINT, before)


def test_the_callback_gets_each_point_with_its_solution(tmp_path):
    m, seen = knapsack(), []

    def on_point(point):
        point.load()
        seen.append((m.cost(), m.profit()))
        assert seen[-1] == tuple(point.values.values())

    assert values(mobo.solve(m, on_point=on_point, trace=tmp_path / "trace")) == KNAPSACK_FRONT
    assert set(seen) >= set(KNAPSACK_FRONT)
    assert json.loads((tmp_path / "trace").read_text("utf-8").splitlines()[-1])["event"] == "end"


def raising(exception):
    def on_point(_point):
        raise exception

    return on_point


def test_the_callback_may_stop_the_search():
    front = mobo.solve_arrays(**ENDLESS, on_point=raising(StopIteration))
    assert (front.status, front.stopped_by) == ("partial", "signal")


def test_an_interrupt_of_python_alone_returns_the_points():
    with pytest.warns(mobo.MoboWarning, match="interrupted"):
        front = mobo.solve_arrays(**ENDLESS, on_point=lambda _: signal.raise_signal(signal.SIGINT))
    assert (front.status, front.stopped_by) == ("partial", "signal")
    assert not psutil.Process().children()


def test_a_failing_callback_leaves_no_process():
    with pytest.raises(ZeroDivisionError):
        mobo.solve_arrays(**ENDLESS, on_point=raising(ZeroDivisionError))
    assert not psutil.Process().children()


@contextlib.contextmanager
def script_on_a_terminal(folder):
    """Start SCRIPT, and wait for its progress line."""
    screen, terminal = os.openpty()
    environment = os.environ | ENVIRONMENT | {"TMPDIR": str(folder)}
    arguments = [sys.executable, "-c", SCRIPT]
    with subprocess.Popen(arguments, stdout=-1, stderr=terminal, env=environment, start_new_session=True) as python:
        os.close(terminal)
        shown = b""
        while b"settled" not in shown:
            shown += os.read(screen, 1000)
        assert shown.startswith(b"\r0:")
        yield python, psutil.Process(python.pid).children()[0]
    os.close(screen)


@posix_only
def test_ctrl_c_on_a_terminal(tmp_path):
    with script_on_a_terminal(tmp_path) as (python, solver):
        os.killpg(python.pid, signal.SIGINT)
        assert python.stdout.read() == b"partial signal True\n"
        assert not solver.is_running()
    assert not list(tmp_path.iterdir())


@posix_only
def test_the_search_ends_when_python_is_killed(tmp_path):
    with script_on_a_terminal(tmp_path) as (python, solver):
        python.kill()
        # An orphan stays a zombie if nothing adopts it.
        with contextlib.suppress(psutil.NoSuchProcess):
            while solver.status() != psutil.STATUS_ZOMBIE:
                psutil.wait_procs([solver], timeout=0.05)
    (output,) = tmp_path.glob("*/stdout")
    assert json.loads(output.read_bytes())["stopped_by"] == "signal"


@posix_only
def test_a_notebook_shows_progress_and_the_report():
    manager, client = start_new_kernel(env=os.environ | ENVIRONMENT)
    kernel, messages = psutil.Process(manager.provisioner.pid), []

    def on_message(message):
        messages.append(message["content"])
        if message["msg_type"] == "display_data":
            kernel.send_signal(signal.SIGINT)

    try:
        client.execute_interactive(SCRIPT + "front.shortlist(5)", output_hook=on_message, timeout=120)
        assert not kernel.children()
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    shown = [content["data"] for content in messages if "data" in content]
    assert "settled" in shown[0]["text/plain"]
    assert shown[-1]["text/html"].startswith("<iframe")
    assert "partial signal True" in "".join(content.get("text", "") for content in messages)
