"""Prints the tables of docs/performance.md. Arguments choose some of those in TABLES."""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Iterator, Sequence
from functools import cache, partial
from pathlib import Path

from timing import Timing, in_turn

PROGRAMS = Path(__file__).resolve().parent / "programs"
POSTER = "draw dragon -n 40 --gradient ember --size a2 --dpi 300 -o a.png"
SCRATCH = tempfile.TemporaryDirectory()
Rows = Iterator[Sequence[object]]


def curves(arguments: str, python: str = sys.executable) -> list[str]:
    return [str(Path(python).with_name("curves")), *shlex.split(arguments)]


def call(name: str, needs: str = "numpy", python: str = sys.executable) -> list[str] | None:
    is_installed = subprocess.run([python, "-c", f"import {needs}"], capture_output=True).returncode == 0
    return program(name, python) if is_installed else None


def times(ours: Timing, theirs: Timing) -> str:
    ratio = ours.seconds / theirs.seconds
    return f"{ratio:.1f} times as long" if ratio > 1 else f"{1 / ratio:.1f} times faster"


def peers() -> Rows:
    yield "Work", "Ours", "Beside", "Its time", "Ratio"
    cfdg = shutil.which("cfdg")
    context_free = [cfdg, "-q", "-s", "2000", "-x", "0", str(PROGRAMS / "dragon.cfdg"), "out.png"] if cfdg else None
    plain = [sys.executable, str(PROGRAMS / "plain_svg.py")]
    hilbertsfc = call("hilbertsfc_locate", "hilbertsfc", os.environ.get("HILBERTSFC_PYTHON", sys.executable))
    for work, ours, peer, theirs in (
        ("`dragon -n 22` to SVG", curves("draw dragon -n 22 -o a.svg"), "a plain script", plain),
        ("the same to a 2000 px PNG", curves("draw dragon -n 22 --size 2000 -o a.png"), "Context Free", context_free),
        ("`dragon` order 18 by the API", call("our_vertices"), "lsys", call("lsys_vertices", "lsys")),
        ("`blocks` of `hilbert` order 12, in process", call("our_blocks"), "bare NumPy", call("numpy_blocks")),
        (
            "`locate` of 10^6 points, in process",
            call("our_locate"),
            "hilbertcurve",
            call("hilbertcurve_locate", "hilbertcurve"),
        ),
        ("the same", call("our_locate"), "hilbertsfc, once compiled", hilbertsfc),
        (
            "`hilbert -n 6` to SVG",
            curves("draw hilbert -n 6 -o a.svg"),
            "`import numpy`",
            [sys.executable, "-c", "import numpy"],
        ),
    ):
        assert ours is not None
        if theirs is None:
            yield work, in_turn(ours)[0], peer, "absent", ""
        else:
            one, other = in_turn(ours, theirs)
            yield work, one, peer, other, times(one, other)


def depth() -> Rows:
    yield "Deep", "Time", "Shallow", "Time", "Ratio"
    for deep, shallow in (
        ("info hilbert -n 40", "info hilbert -n 2"),
        ("draw dragon -n 40 -o a.png", "draw dragon -n 20 -o a.png"),
        ("draw sierpinski-arrowhead -n 36 --zoom 1e9 --at 0.3 -o a.png", "draw sierpinski-arrowhead -n 9 -o a.png"),
    ):
        one, other = in_turn(curves(deep), curves(shallow))
        yield f"`{deep}`", one, f"`{shallow}`", other, f"{one.seconds / other.seconds:.2f}"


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


def plotting() -> Rows:
    """Each job at a usual size, and at about ten times that."""
    yield "Work", "Usual", "Time", "Large", "Time", "Size grew", "Time grew"
    halftone = f"halftone {made('photograph.jpg')}"
    for work, usual, large, factor in (
        ("draw terdragon --round 1 --pens 8", "-n 11", "-n 13", 9),
        ("draw terdragon -f dxf", "-n 12", "-n 14", 9),
        ("draw sierpinski-gasket -f dxf", "-n 10", "-n 12", 9),
        ("draw plant --unbroken", "-n 7", "-n 9", 16),
        ("draw sierpinski-gasket --unbroken", "-n 9", "-n 11", 9),
        ("draw penrose --unbroken", "-n 9", "-n 11", 7),
        ("draw barnsley-fern --unbroken", "--points 100000", "--points 1000000", 10),
        ("draw peano --mark dots,arrows,numbers", "-n 3 --size 2000", "-n 4 --size 7000", 9),
        (f"{halftone} --blank --size a3", "--stroke-width 0.4mm", "--stroke-width 0.125mm", 10),
        (f"{halftone} --size a3", "--spacing 1mm", "--spacing 0.316mm", 10),
        (f"{halftone} --inks cmyk --size a3", "--stroke-width 0.4mm", "--stroke-width 0.125mm", 10),
    ):
        one, other = in_turn(*(curves(f"{work} {size} -q -o a.svg") for size in (usual, large)))
        shown = work.replace(SCRATCH.name + os.sep, "")
        yield f"`{shown}`", f"`{usual}`", one, f"`{large}`", other, factor, f"{other.seconds / one.seconds:.1f}"


def corners() -> Rows:
    """Beside the release that BASELINE_PYTHON has installed, if it names one."""
    yield "Work", "Time", "The baseline", "Ratio"
    pythons = [sys.executable, *filter(None, [os.environ.get("BASELINE_PYTHON")])]
    chain = "draw --axiom A --rule A=F+A --angle 7 -o a.svg -n"
    commands = [POSTER, f"{chain} 5000", f"{chain} 10000", f"sort hilbert {made('places.csv')} -o a.csv"]
    commands += ["draw duck --style trail --size 3000 -o a.png", "draw barnsley-fern --points 10000000 -o a.png"]
    works = {f"`{command.replace(SCRATCH.name + os.sep, '')}`": partial(curves, command) for command in commands}
    for work, name in (
        ("`locate` of 10^6 points on `hilbert` order 16, in process", "our_locate"),
        ("`point` at 10^6 values of *t* on it, in process", "our_point"),
        ("A 1200 by 800 frame at `--zoom 1000`, in process: the median of the baseline's presets", "our_frames"),
    ):
        works[work] = partial(program, name)
    for work, command in works.items():
        ours, *theirs = in_turn(*map(command, pythons))
        yield work, ours, *((theirs[0], times(ours, theirs[0])) if theirs else ("absent", ""))


def program(name: str, python: str = sys.executable, *arguments: str) -> list[str]:
    return [python, str(PROGRAMS / "calls.py"), name, *arguments]


@cache
def made(name: str) -> str:
    """The path of an input that is made for the benchmarks."""
    path = str(Path(SCRATCH.name, name))
    maker = curves(POSTER.replace("a.png", path)) if name == "poster.png" else program("make", sys.executable, path)
    subprocess.run(maker, check=True)
    return path


def tools() -> Rows:
    yield "Work", "Ours", "Beside", "Its time", "Ratio"
    halftone = f"halftone {made('photograph.jpg')} --size a3 --landscape --stroke-width 0.3mm -q -o a.svg"
    geopandas = call("geopandas_sort", "geopandas")
    for work, ours, peer, theirs in (
        (
            "The A2 poster",
            POSTER,
            "Pillow encoding it, in process",
            program("encode", sys.executable, made("poster.png")),
        ),
        (
            "`sort` of 10^6 rows",
            f"sort hilbert {made('places.csv')} -o a.csv",
            "geopandas",
            geopandas and [*geopandas, made("places.csv")],
        ),
        (
            "`halftone` of 12 megapixels to A3, 0.3 mm",
            halftone,
            "`dragon -n 22` to SVG",
            curves("draw dragon -n 22 -o a.svg"),
        ),
    ):
        one, *others = in_turn(curves(ours), *filter(None, [theirs]))
        yield work, one, peer, *((others[0], times(one, others[0])) if others else ("absent", ""))


def slowest() -> Rows:
    """Every preset is tried once in one process, and the slowest is then timed as a command."""
    yield "The slowest preset", "Time", "Beside", "Its time", "Ratio"
    for work in ("analyse", "order", "1e3", "1e9"):
        slow = subprocess.check_output(program("slowest", sys.executable, work), text=True).strip()
        usual = slow.replace("analyse", "info") if work == "analyse" else "draw hilbert -n 6 -o a.png"
        one, other = in_turn(curves(f"{slow} -q"), curves(usual))
        yield f"`{slow}`", one, f"`{usual}`", other, times(one, other)


def gradients() -> Rows:
    yield "To PNG at 800 px, in process, less the encoding", "One colour", "A gradient", "Ratio"
    for name, order in (("hilbert", "6"), ("gosper", "5")):
        plain, graded = in_turn(*(program("unencoded", sys.executable, name, order, ink) for ink in ("none", "ember")))
        yield f"`{name} -n {order}`", plain, graded, times(graded, plain)


def films() -> Rows:
    """Beside the release that BASELINE_PYTHON has installed, or else beside our own stills."""
    yield "120 frames of a zoom to 1e6, at 1280 by 720", "To MP4", "The baseline, one PNG at a time", "Ratio"
    for name in ("koch", "hilbert", "dragon", "gosper", "hat", "barnsley-fern"):
        film = curves(f"draw {name} --zoom 1..1e6 --at 0.37 --frames 120 -q -o a.mp4")
        one, other = in_turn(film, program("zoom_stills", os.environ.get("BASELINE_PYTHON", sys.executable), name))
        yield f"`{name}`", one, other, times(one, other)


def heavy() -> Rows:
    yield "To PNG", "Time", "`hilbert -n 6`", "Ratio"
    chosen = ("hilbert -n 6", "hat -n 9", "pythagoras-tree -n 40", "polya --zoom 1e9")
    usual, *timings = in_turn(*(curves(f"draw {case} -q -o a.png") for case in chosen))
    for case, timing in zip(chosen[1:], timings, strict=True):
        yield f"`{case}`", timing, usual, times(timing, usual)


def search() -> Rows:
    yield "Search", "Curves", "Time"
    for case in (
        *("triangle --pieces 21", "square --pieces 41", "trihex --pieces 43", "triangle --pieces 31"),
        *("triangle --pieces 39", "square --pieces 5 --flips", "triangle --pieces 4 --flips"),
    ):
        command = curves(f"search -q --grid {case}")
        yield f"`--grid {case}`", f"{len(subprocess.check_output(command).splitlines()):,}", *in_turn(command)


def plain_search() -> Rows:
    yield "The 33 shapes of square 25", "Time", "A plain search, in process", "Ratio"
    plain = [sys.executable, str(PROGRAMS / "plain_search.py"), "square", "25"]
    in_process = program("our_search", sys.executable, "square", "25")
    theirs, *ours = in_turn(plain, in_process, curves("search --grid square --pieces 25"))
    for work, timing in zip(("`fractalcurves.search`, in process", "The command"), ours, strict=True):
        yield work, timing, theirs, times(timing, theirs)


def viewer() -> Rows:
    yield "Measure", "Median preset", "90th percentile", "Worst"
    driver = {**os.environ, "PYTHONPATH": str(PROGRAMS.parents[1] / "docs")}  # where the module `browser` is
    yield from json.loads(subprocess.check_output([sys.executable, PROGRAMS / "gestures.py"], env=driver))


TABLES = {
    table.__name__: table
    for table in (
        peers,
        tools,
        depth,
        cases,
        growth,
        plotting,
        corners,
        gradients,
        films,
        heavy,
        slowest,
        plain_search,
        search,
        viewer,
    )
}
for name in sys.argv[1:] or TABLES:
    for number, row in enumerate(TABLES[name]()):
        print("|", " | ".join(map(str, row)), "|" + ("\n" + "|---" * len(row) + "|") * (number == 0), flush=True)
    print()
