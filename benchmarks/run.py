"""Prints the tables of docs/performance.md. Arguments choose some of: peers, depth, cases, growth."""

import json
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from timing import in_turn

PROGRAMS = Path(__file__).resolve().parent / "programs"
Rows = Iterator[Sequence[object]]


def curves(arguments: str) -> list[str]:
    return [str(Path(sys.executable).with_name("curves")), *shlex.split(arguments)]


def call(name: str, needs: str = "numpy", python: str = sys.executable) -> list[str] | None:
    is_installed = subprocess.run([python, "-c", f"import {needs}"], capture_output=True).returncode == 0
    return [python, str(PROGRAMS / "calls.py"), name] if is_installed else None


def peers() -> Rows:
    yield "Work", "Ours", "Beside", "Its time", "Ratio", "Goal"
    cfdg = shutil.which("cfdg")
    context_free = [cfdg, "-q", "-s", "2000", "-x", "0", str(PROGRAMS / "dragon.cfdg"), "out.png"] if cfdg else None
    plain = [sys.executable, str(PROGRAMS / "plain_svg.py")]
    hilbertsfc = call("hilbertsfc_locate", "hilbertsfc", os.environ.get("HILBERTSFC_PYTHON", sys.executable))
    for work, ours, peer, theirs, goal in (
        ("`dragon -n 22` to SVG", curves("draw dragon -n 22 -o a.svg"), "a plain script", plain, "15 times faster"),
        (
            "the same to a 2000 px PNG",
            curves("draw dragon -n 22 --size 2000 -o a.png"),
            "Context Free",
            context_free,
            "12 times faster",
        ),
        (
            "`dragon` order 18 by the API",
            call("our_vertices"),
            "lsys",
            call("lsys_vertices", "lsys"),
            "12 times faster",
        ),
        (
            "`blocks` of `hilbert` order 12, in process",
            call("our_blocks"),
            "bare NumPy",
            call("numpy_blocks"),
            "at most 5 times",
        ),
        (
            "`locate` of 10^6 points, in process",
            call("our_locate"),
            "hilbertcurve",
            call("hilbertcurve_locate", "hilbertcurve"),
            "10 times faster",
        ),
        ("the same", call("our_locate"), "hilbertsfc, once compiled", hilbertsfc, "none"),
        (
            "`hilbert -n 6` to SVG",
            curves("draw hilbert -n 6 -o a.svg"),
            "`import numpy`",
            [sys.executable, "-c", "import numpy"],
            "at most 3 times",
        ),
    ):
        assert ours is not None
        if theirs is None:
            yield work, in_turn(ours)[0], peer, "absent", "", goal
        else:
            one, other = in_turn(ours, theirs)
            ratio = one.seconds / other.seconds
            yield work, one, peer, other, f"{ratio:.1f} times" if ratio > 1 else f"{1 / ratio:.1f} times faster", goal


def depth() -> Rows:
    yield "Deep", "Time", "Shallow", "Time", "Ratio", "Goal"
    for deep, shallow, goal in (
        ("info hilbert -n 40", "info hilbert -n 2", 1.5),
        ("draw dragon -n 40 -o a.png", "draw dragon -n 20 -o a.png", 3),
        ("draw sierpinski-arrowhead -n 36 --zoom 1e9 --at 0.3 -o a.png", "draw sierpinski-arrowhead -n 9 -o a.png", 3),
    ):
        one, other = in_turn(curves(deep), curves(shallow))
        yield f"`{deep}`", one, f"`{shallow}`", other, f"{one.seconds / other.seconds:.2f}", f"at most {goal}"


def vertices(case: str) -> int:
    """What a drawing has before straight runs are merged. A rounded corner is written as two points."""
    if "--points" in case:
        return int(case.split()[-1])
    facts = json.loads(subprocess.check_output(curves(f"info {case.split(' --')[0]} --json")))
    return int(facts["segments"] + facts["strokes"]) * (2 if "--round" in case else 1)


def cases() -> Rows:
    yield "To SVG", "Vertices", "Time", "For each vertex, beside the dragon"
    chosen = (
        *("dragon -n 22", "plant -n 11", "sierpinski-gasket -n 12", "random-plant -n 11"),
        *("barnsley-fern --points 10000000", "duck -n 22", "dragon -n 21 --round 1", "dragon -n 22 --gradient trail"),
    )
    timings = in_turn(*(curves(f"draw {case} -o a.svg") for case in chosen))
    dragon = timings[0].seconds / vertices(chosen[0])
    for case, timing in zip(chosen, timings, strict=True):
        yield f"`{case}`", f"{vertices(case):,}", timing, f"{timing.seconds / vertices(case) / dragon:.1f}"


def growth() -> Rows:
    yield "Small", "Time", "Large", "Time", "Size grew", "Time grew"
    for small, large, extension in (
        ("terdragon -n 13", "terdragon -n 15", "svg"),
        ("peano -n 6", "peano -n 7", "csv"),
        ("peano -n 6", "peano -n 7", "json"),
        ("sierpinski-gasket -n 12", "sierpinski-gasket -n 14", "svg"),
        ("random-plant -n 9", "random-plant -n 11", "svg"),
        ("barnsley-fern --points 1000000", "barnsley-fern --points 10000000", "png"),
    ):
        one, other = in_turn(*(curves(f"draw {case} -o a.{extension}") for case in (small, large)))
        grew = f"{vertices(large) / vertices(small):.1f}", f"{other.seconds / one.seconds:.1f}"
        yield f"`{small}` to {extension.upper()}", one, f"`{large}`", other, *grew


TABLES = {table.__name__: table for table in (peers, depth, cases, growth)}
for name in sys.argv[1:] or TABLES:
    for number, row in enumerate(TABLES[name]()):
        print("|", " | ".join(map(str, row)), "|" + ("\n" + "|---" * len(row) + "|") * (number == 0), flush=True)
    print()
