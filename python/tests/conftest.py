"""Builds the command from this checkout, unless MOBO_BINARY names one."""

import os
import subprocess
from pathlib import Path

import matplotlib
import pytest

matplotlib.use("agg")


@pytest.fixture(scope="session", autouse=True)
def command(tmp_path_factory):
    if "MOBO_BINARY" not in os.environ:
        path = tmp_path_factory.mktemp("bin") / ("mobo.exe" if os.name == "nt" else "mobo")
        subprocess.run(["go", "build", "-o", path, "./cmd/mobo"], cwd=Path(__file__).parents[2], check=True)
        os.environ["MOBO_BINARY"] = str(path)
    return os.environ["MOBO_BINARY"]
