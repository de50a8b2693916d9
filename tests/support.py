"""What many tests share: ways to run the product, and readers of its output that owe nothing to its code."""

import io
import os
import re
import shlex
import shutil
import subprocess
import sys
import warnings
from collections import Counter
from itertools import accumulate, pairwise
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import yaml
from click.testing import CliRunner
from PIL import Image, ImageSequence

from fractalcurves import CurveWarning, load
from fractalcurves.cli import curves

# The notes that a definition rightly gets if it is random, or is degenerate on purpose.
ODDITIES = "|".join(
    ["nothing turns", "stays a straight line", "passes (that|it) over", "one point", "few specks", "do not shrink"]
)
ROOT = Path(__file__).parents[1]
CASES = ROOT / "tests" / "cases"
PRESETS = sorted(path.stem for path in (ROOT / "presets").glob("*.yaml"))
FORMATS = [
    *("svg", "svgz", "pdf", "dxf", "png", "jpeg", "webp", "gif", "apng", "logo", "turtle", "csv", "json", "text"),
    *("mp4", "webm") * bool(shutil.which("ffmpeg") or os.environ.get("REQUIRE_TOOLS")),
]
COMMAND = [sys.executable, "-m", "fractalcurves"]
SVG = "{http://www.w3.org/2000/svg}"
_NUMBER = re.compile(r"-?[\d.]+(?:e-?\d+)?")
on_linux = pytest.mark.skipif(sys.platform != "linux", reason="uses Linux's devices and limits")
on_posix = pytest.mark.skipif(os.name != "posix", reason="uses a POSIX shell, its signals or its terminals")


def slow(*case):
    """A case of a parametrized test that waits for CI."""
    return pytest.param(*case, marks=pytest.mark.slow)


def soak(*case):
    """A case of a parametrized test that waits for `make soak`."""
    return pytest.param(*case, marks=pytest.mark.soak)


def absent(what):
    """Skip the test, or fail it where everything is meant to be installed."""
    (pytest.fail if os.environ.get("REQUIRE_TOOLS") else pytest.skip)(f"{what} is not installed")


def need(program):
    return shutil.which(program) or absent(program)


def define(text, seed=0):
    """Load a definition that is made to try the engines. Any note but those on its oddities is an error."""
    Path("test.yaml").write_text(text, "utf-8", newline="")
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", f".*({ODDITIES})", CurveWarning)
        return load("test.yaml", seed=seed)


def run(arguments, stdin=None, status=0):
    """Run `curves` in this process."""
    words = shlex.split(arguments.replace(os.sep, "/")) if isinstance(arguments, str) else arguments
    result = CliRunner().invoke(curves, words, input=stdin, catch_exceptions=False)
    assert result.exit_code == status, result.stderr
    return result


def refusal(arguments, status=2, stdin=None):
    return run(arguments, stdin, status).stderr


def shell(script, **options):
    """Run a script in which `curves` is the real command."""
    if os.name != "posix":
        pytest.skip("needs a POSIX shell")
    script = f'curves() {{ {shlex.join(COMMAND)} "$@"; }}\n{script}'
    return subprocess.run([need("bash"), "-c", script], capture_output=True, text=True, timeout=300, **options)


def on_a_terminal(arguments):
    """What a Python program, given as its text and then its arguments, shows on a terminal."""
    pty = pytest.importorskip("pty", reason="needs a POSIX terminal", exc_type=ImportError)
    master, terminal = pty.openpty()
    with (
        subprocess.Popen([sys.executable, "-c", *arguments], stdout=terminal, stderr=terminal),
        os.fdopen(master, "rb", 0) as screen,
    ):
        os.close(terminal)
        shown = b""
        while True:
            try:
                shown += screen.read(4096)
            except OSError:
                return shown.decode()


def seen_on_a_terminal(arguments):
    """The lines that `curves` shows on a terminal. The progress bar is kept from appearing."""
    main = "from fractalcurves.cli import main, command; command._PATIENCE = 1000; main()"
    return on_a_terminal([main, *shlex.split(arguments)]).splitlines()


def peak_megabytes(arguments):
    if sys.platform != "linux":
        pytest.skip("reads Linux's /proc")
    # The child reads its own peak, since getrusage would include the parent's at the time of the fork.
    probe = (
        "import atexit, sys; from fractalcurves.cli import main; "
        "atexit.register(lambda: sys.stderr.write(open('/proc/self/status').read())); main()"
    )
    done = subprocess.run([sys.executable, "-c", probe, *shlex.split(arguments)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return int(re.search(r"VmHWM:\s*(\d+)", done.stderr)[1]) * 1024 / 1e6


def csv_strokes(arguments):
    rows = np.loadtxt(io.StringIO(run(f"draw {arguments} -f csv").stdout), delimiter=",", skiprows=1, ndmin=2)
    points, starts = rows[:, 1] + 1j * rows[:, 2], np.flatnonzero(np.diff(rows[:, 0], prepend=-1)).tolist()
    return [points[start:stop] for start, stop in pairwise([*starts, len(points)])]


def assert_draws(arguments, expected):
    """Check that a definition draws some strokes with no note, and that so does the YAML which `show` makes of it."""
    assert run(f"draw {arguments} -f csv").stderr == ""
    assert_same_strokes(csv_strokes(f"{arguments} --raw"), expected)
    Path("shown.yaml").write_text(run(f"show {arguments}").stdout, "utf-8")
    assert "axiom" in {key.lower() for key in yaml.safe_load(Path("shown.yaml").read_text("utf-8"))}
    assert_same_strokes(csv_strokes("shown.yaml --raw"), expected)


def svg_root(arguments):
    return ElementTree.fromstring(run(f"draw {arguments} -f svg").stdout_bytes)


def svg_layers(arguments):
    """Map the label of each layer to its colour and its strokes. An SVG of one layer has no label."""
    root = svg_root(arguments)
    return {
        layer.get("{http://www.inkscape.org/namespaces/inkscape}label"): (
            next((group.get("stroke") for group in layer.iter(f"{SVG}g") if group.get("stroke")), None),
            svg_strokes(root, layer.iter(f"{SVG}path")),
        )
        for layer in root.findall(f"{SVG}g")
    }


def read_by_vpype(arguments):
    """The page's sides, and the lines of each layer, as vpype finds them in our SVG."""
    vpype = need("vpype")
    run(f"draw {arguments} -o out.svg")
    subprocess.run([vpype, "read", "out.svg", "write", "--format", "svg", "back.svg"], check=True)
    root = ElementTree.parse("back.svg").getroot()
    layers = [list(map(_vertices_of, group)) for group in root.findall(f"{SVG}g")]
    return (root.get("width"), root.get("height")), layers


def _vertices_of(shape):
    """The vertices of a line, a polyline or a polygon."""
    text = shape.get("points") or " ".join(shape.get(name) for name in ("x1", "y1", "x2", "y2"))
    points = np.array(text.replace(",", " ").split(), float).view(complex)
    return np.append(points, points[0]) if shape.tag == f"{SVG}polygon" else points


def svg_widths(arguments):
    """The width of the line in each group, in pixels."""
    root = svg_root(arguments)
    return [float(group.get("stroke-width")) * svg_unit(root) for group in root.findall(f".//{SVG}g[@stroke-width]")]


def svg_unit(root):
    """The pixels of the page in one unit of the paths, by the `viewBox` and the transform that the layers all have."""
    (transform,) = {layer.get("transform", "scale(1)") for layer in root.findall(f"{SVG}g")} or {"scale(1)"}
    width = root.get("width")
    pixels = float(width[:-2]) * 96 / 25.4 if width.endswith("mm") else float(width)
    return pixels / float(root.get("viewBox").split()[2]) * float(re.fullmatch(r"scale\((.*)\)", transform)[1])


def svg_strokes(root, paths=None):
    """The ends of every line and curve, in pixels of the page, by the SVG specification's rules for paths."""
    scale, strokes = svg_unit(root), []
    for path in root.iter(f"{SVG}path") if paths is None else paths:
        position = 0j
        for command, text in re.findall(r"([A-Za-z])([^A-Za-z]*)", path.get("d")):
            assert command in "MLQmlqzh"
            numbers = [float(number) for number in _NUMBER.findall(text)]
            if command == "z":
                assert position == strokes[-1][0]
            if command in "zh":
                assert sum(numbers) == 0
                continue
            pairs = [complex(x, y) for x, y in zip(numbers[::2], numbers[1::2], strict=True)]
            pairs = pairs[1::2] if command in "Qq" else pairs
            points = pairs if command.isupper() else [position + offset for offset in accumulate(pairs)]
            strokes += [[]] if command in "Mm" else []
            strokes[-1] += points
            position = points[-1]
    return [np.array(stroke) * scale for stroke in strokes]


def ink(picture):
    """How far each pixel is from white, in each channel."""
    with picture if isinstance(picture, Image.Image) else Image.open(picture) as image:
        on_white = image
        if image.has_transparency_data:
            on_white = Image.alpha_composite(Image.new("RGBA", image.size, "white"), image.convert("RGBA"))
        return (255 - np.asarray(on_white.convert("RGB"))).astype(float)


def png_ink(arguments):
    return ink(io.BytesIO(run(f"draw {arguments} -f png").stdout_bytes))


def frame_inks(source):
    """The ink of each frame of a GIF or an APNG."""
    with Image.open(source) as film:
        return [ink(frame.copy()) for frame in ImageSequence.Iterator(film)]


def film_inks(arguments):
    return frame_inks(io.BytesIO(run(f"draw {arguments} -f apng").stdout_bytes))


def box_of(strokes):
    points = np.concatenate(strokes)
    return points.real.min(), points.imag.min(), points.real.max(), points.imag.max()


def distance_to(strokes, points):
    """From each point to the nearest segment, by trying them all."""
    # The last vertex of each stroke is a segment of no length, so that a dot is one too.
    tails = np.concatenate(strokes)
    steps = np.roll(tails, -1) - tails
    steps[np.cumsum([len(stroke) for stroke in strokes]) - 1] = 0
    result = []
    for batch in np.array_split(np.asarray(points), 1 + len(points) * len(tails) // 2_000_000):
        offsets = batch[:, None] - tails
        shares = ((offsets * steps.conj()).real / np.maximum(np.abs(steps) ** 2, 1e-300)).clip(0, 1)
        result.append(np.abs(offsets - shares * steps).min(axis=1))
    return np.concatenate(result)


def total_length(strokes):
    return sum(np.abs(np.diff(stroke)).sum() for stroke in strokes)


def misfit(ours, theirs, mirror=True):
    """The largest distance between matching points under the best similarity, as a share of the figure's size."""
    assert len(ours) == len(theirs)
    ours, theirs = ours - np.mean(ours), theirs - np.mean(theirs)
    forms = (ours, ours.conj()) if mirror else (ours,)
    worst = min(np.abs(form * np.vdot(form, theirs) / np.vdot(form, form) - theirs).max() for form in forms)
    return worst / max(np.ptp(theirs.real), np.ptp(theirs.imag))


def place(point):
    """A point as a key, rounded at a place where no tidy number lies."""
    return round(point.real * 1e7 + 0.1234), round(point.imag * 1e7 + 0.1234)


def edges(strokes):
    """How often each edge is drawn, in either direction."""
    return Counter(frozenset(map(place, pair)) for s in strokes for pair in pairwise(s))


def assert_same_strokes(ours, theirs, tolerance=1e-9):
    assert [len(stroke) for stroke in ours] == [len(stroke) for stroke in theirs]
    if theirs:
        expected = np.concatenate(theirs)
        assert np.abs(np.concatenate(ours) - expected).max() <= tolerance * (1 + np.abs(expected).max())


def rewritten(axiom, rules, order):
    """The word of a plain L-system at an order."""
    for _ in range(order):
        axiom = "".join(rules.get(symbol, symbol) for symbol in axiom)
    return axiom
