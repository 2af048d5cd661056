"""Builds the command with Go and puts it into the wheel. An sdist gets the Go source instead."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface
from packaging.tags import platform_tags

COMMAND = "./cmd/mobo"
SDIST_FOLDER = "go"  # where an sdist has the Go module, which in a clone is the parent folder


class GoHook(BuildHookInterface[Any]):
    """Adds the command, or its source, to what hatchling packs."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:  # noqa: ARG002
        """Prepare the files of a build."""
        module = Path(self.root, SDIST_FOLDER)
        if not module.is_dir():
            module = Path(self.root).parent
        self._scratch = tempfile.TemporaryDirectory()
        if self.target_name == "sdist":
            for path in source_files(module):
                build_data["force_include"][str(module / path)] = f"{SDIST_FOLDER}/{path.as_posix()}"
            return
        program = Path(self._scratch.name, "mobo.exe" if os.name == "nt" else "mobo")
        go(module, "build", "-trimpath", "-ldflags=-s -w", "-o", str(program), COMMAND)
        build_data["shared_scripts"][str(program)] = program.name
        build_data["extra_metadata"][str(module / "LICENSE")] = "LICENSE"
        build_data["pure_python"] = False
        build_data["tag"] = f"py3-none-{next(iter(platform_tags()))}"

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:  # noqa: ARG002
        """Remove the binary, which has been packed."""
        self._scratch.cleanup()


def go(module: Path, *arguments: str) -> str:
    """Run the go command in the module, and return its output."""
    program = shutil.which("go") or shutil.which("go", path="/usr/local/go/bin")
    if program is None:
        raise RuntimeError("building mobo-solver needs Go (https://go.dev/dl) on the path; a wheel does not")
    if not (module / "go.mod").is_file():
        raise RuntimeError(f"mobo's Go source is not in {module}: install from a whole clone, a git URL or an sdist")
    environment = os.environ | {"CGO_ENABLED": "0", "GOWORK": "off", "GOOS": "", "GOARCH": ""}
    command = [program, *arguments]
    return subprocess.run(command, cwd=module, env=environment, stdout=subprocess.PIPE, text=True, check=True).stdout


def source_files(module: Path) -> list[Path]:
    """Return the files that the command is built from on any system, relative to the module."""
    kinds = ("GoFiles", "IgnoredGoFiles", "SFiles", "IgnoredOtherFiles", "EmbedFiles")
    lists = "".join(f"{{{{range .{kind}}}}}{{{{$.ImportPath}}}}/{{{{.}}}}\n{{{{end}}}}" for kind in kinds)
    prefix = go(module, "list", "-m").strip() + "/"
    names = go(module, "list", "-deps", "-f", lists, COMMAND).splitlines()
    own = [name.removeprefix(prefix) for name in names if name.startswith(prefix) and not name.endswith("_test.go")]
    return [Path(name) for name in ("go.mod", "go.sum", "LICENSE", *own)]
