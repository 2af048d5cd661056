"""Runs the code of docs/tutorial.md in the current folder, and checks the output that the page shows.

    python run_tutorial.py TUTORIAL [--screenshot]

With --screenshot, Chromium also takes the picture of the report.
"""

import argparse
import contextlib
import io
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

# A block of code, and the block of its output if one follows.
BLOCK = re.compile(r"^```python\n(.*?)^```\n(?:\n```text\n(.*?)^```)?", re.MULTILINE | re.DOTALL)
REPORT = Path("tutorial-report.html")


def run(tutorial: Path) -> list[str]:
    """Run the blocks, and return a complaint for each whose output differs and each picture that is not made."""
    text = tutorial.read_text(encoding="utf-8")
    scope: dict[str, Any] = {}
    complaints = []
    for block in BLOCK.finditer(text):
        lines_before = text.count("\n", 0, block.start(1))
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            exec(compile("\n" * lines_before + block[1], tutorial, "exec"), scope)
        if printed.getvalue() != (block[2] or ""):
            complaints.append(f"{tutorial}:{lines_before}: the code prints\n{printed.getvalue()}")
    for picture in map(Path, re.findall(r"^!\[.*\]\((.*)\)$", text, re.MULTILINE)):
        if not picture.exists() and not picture.with_suffix(".html").exists():
            complaints.append(f"{tutorial}: the code does not make {picture}")
    return complaints


def take_screenshot() -> None:
    """Turn the report into its picture."""
    flags = ["--headless", "--disable-gpu", "--disable-background-networking", "--disable-component-update"]
    flags += ["--no-first-run", "--hide-scrollbars", "--window-size=1200,900", "--virtual-time-budget=2000"]
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        flags.append("--no-sandbox")  # without which it does not start as root
    with tempfile.TemporaryDirectory() as profile:
        flags += [f"--user-data-dir={profile}", f"--screenshot={REPORT.with_suffix('.png')}"]
        subprocess.run(["chromium", *flags, REPORT.resolve().as_uri()], capture_output=True, check=True)
    REPORT.unlink()


def main() -> None:
    """Run the tutorial that the command line names."""
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("tutorial", type=Path)
    parser.add_argument("--screenshot", action="store_true")
    arguments = parser.parse_args()
    os.environ["MPLBACKEND"] = "agg"
    complaints = run(arguments.tutorial)
    if arguments.screenshot:
        take_screenshot()
    sys.exit("\n".join(complaints) or None)


if __name__ == "__main__":
    main()
