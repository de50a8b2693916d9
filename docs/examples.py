"""Runs the examples on a page of the manual, for the tests and for `make docs`.

An `sh` or `python` block is run. Any block whose first line is a comment with a file's name is saved as that file.
A `console` block that starts with `$ ` is one command, and then what it must print.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parent
PAGES = [DOCS.parent / "README.md", DOCS.parent / "CHANGELOG.md", *sorted(DOCS.glob("*.md"))]
_OUTSIDE_PROGRAMS = {"gnuplot": r"\bgnuplot\b", "vpype": r"\bvpype\b", "ffmpeg": r"-o \S+\.(mp4|webm)\b"}


def outside_program(code: str) -> str | None:
    """The other program that an example needs, if any."""
    return next((program for program, sign in _OUTSIDE_PROGRAMS.items() if re.search(sign, code)), None)


def blocks(page: Path) -> list[tuple[str, str]]:
    return re.findall(r"^```(\w+)\n(.*?)^```$", page.read_text("utf-8"), re.MULTILINE | re.DOTALL)


def pictures(page: Path) -> list[str]:
    """The pictures on a page that its examples draw."""
    return re.findall(r"pictures/([\w-]+\.\w+)", page.read_text("utf-8"))


def run_block(language: str, code: str, folder: Path) -> None:
    environment = {**os.environ, "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"}
    if named := re.match(r"[#;] ([\w-]+\.\w+)\n", code):
        (folder / named[1]).write_text(code, "utf-8")
    shown = None
    if language == "console" and code.startswith("$ "):
        language, (code, shown) = "sh", code[2:].split("\n", 1)
    if language in ("sh", "python"):
        command = ["bash", "-euo", "pipefail", "-c", code] if language == "sh" else [sys.executable, "-c", code]
        printed = subprocess.check_output(command, cwd=folder, env=environment, stdin=subprocess.DEVNULL)
        assert shown is None or printed.decode() == shown, f"{code} prints:\n{printed.decode()}"
