"""What was released keeps working.

Each release has a folder: the definitions that were new or changed in it, and a record of what it made of them.
"""

import dataclasses
import json
import sys
from pathlib import Path

import numpy as np
import pytest
from released.record import flags, summary
from support import run

import fractalcurves
from fractalcurves import Block, Curve, CurveError, Drawing, Info, Layer, Writer, load
from fractalcurves.definitions.lookup import path_of

HERE = Path(__file__).parent
RECORDS = {release: json.loads((HERE / release / "record.json").read_text()) for release in ("e2c481e", "f591a6c")}
PLUGIN = """
from fractalcurves import CurveError, Writer

seen = []

def write(drawing, stream):
    if drawing.order == 3:
        raise CurveError("not three")
    runs = [[(colour, list(blocks)) for colour, blocks in layer.runs(merged=False)] for layer in drawing.layers]
    seen.append((drawing, runs))
    stream.write(b"written")

OPTIONS = {"size", "margin", "stroke", "stroke_width", "background", "fill", "gradient", "precision"}
VECTOR = Writer(write, "vector", OPTIONS, [".vec"], lambda: "100", True)
RASTER = Writer(write=write, medium="raster", options=(), extensions=(), size=lambda: "10", binary=False)
DATA = Writer(write, medium="data")
"""


@pytest.mark.sample(40)
@pytest.mark.parametrize(("release", "name"), [(key, name) for key in RECORDS for name in RECORDS[key]["vertices"]])
def test_a_released_definition_has_the_same_vertices(release, name):
    frozen = HERE / release / name
    # A preset's name must still find a file. One that has the frozen file's bytes would draw just what that does.
    is_edited_preset = name.startswith("presets/") and Path(path_of(frozen.stem)).read_bytes() != frozen.read_bytes()
    for source in [frozen, frozen.stem] if is_edited_preset else [frozen]:
        for order, seed, expected in RECORDS[release]["vertices"][name]:
            assert summary(source, order, seed) == pytest.approx(expected, rel=0, abs=1e-7)


@pytest.mark.parametrize("release", RECORDS)
def test_every_command_keeps_its_flags(release):
    today = flags()
    lost = {command: set(released) - set(today[command]) for command, released in RECORDS[release]["flags"].items()}
    assert not any(lost.values()), lost


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("draw koch --order 1 --format csv --output - --precision 2 --quiet", "0,0.5,0.29\n"),
        ("draw koch -n 0 -f csv --initiator '1,1 2,3' --rotate 90 --max-segments 1", "0,-1,1\n0,-3,2\n"),
        ("draw koch -n 9 -f csv --range 0:1/4 --detail 900 --precision 2", "0,0,0\n0,0.33,0\n"),
        ("draw koch -n 0 -f csv --zoom 2 --at 0.5,0 --round 1 --precision 3", "0,0.25,0\n0,0.75,0\n"),
        ("draw --axiom 'F|F' --no-retrace --raw -f json", "[[0,0],[1,0]]"),
        (
            "draw --axiom aA+Bm --rule 'a<A=AA;A<B=BmB' --angle 90 --draw AB --move m --heading 90 --ignore + -n 1 "
            "--raw -f csv",
            "0,0,2\n0,-1,2\n1,-2,2\n1,-3,2\n",
        ),
        ("draw barnsley-fern --points 3 --seed 1 -f csv", "\n2,"),
        ("draw koch --size a4 --landscape --margin 1cm --dpi 300", 'height="210mm"'),
        ("draw koch-snowflake --stroke red --stroke-width 2 --fill lime --background blue", 'fill="#00ff00"'),
        ("draw koch --gradient red,blue --style line", 'stroke="#0000ff"'),
        ("draw koch -n 1 --style trail --size 40 -f png", "PNG"),
        ("draw koch -n 1 --frames 2 --duration 1 --size 40 -f gif", "GIF89a"),
        ("draw koch -n 1 -f logo", "forward"),
        ("draw koch -n 1 -f turtle", "import turtle"),
        ("draw hilbert -n 1 -f text --size 4x4 --margin 0", "⡏⢹"),
        ("info titanic --set k=2 -n 1 --seed 0 --json", '"segments": 7'),
        (f"info {HERE}/e2c481e/files/fractint.l --entry weed -n 1", "segments   2"),
        ("list --json", '"name": "hilbert"'),
        ("show titanic --set k=2 -n 7", "order: 7"),
        ("point sierpinski 1/2", "1,1"),
        ("locate koch -n 0 0.25,1", "0.25"),
        ("analyse hilbert -n 2 --json", '"contact": "none", "contact_at": null, "overlaps": false'),
        ("analyze z-order --json", '"l2": "unbounded"'),
        ("draw koch --iterations 1 --colour red -f svg", 'stroke="#ff0000"'),
        ("draw koch -n 0..1 --layout row -f svg", "order 1"),
        ("draw koch -n 1 -f pdf", "%PDF"),
        ("draw koch -n 1 --size 40 -f webp", "WEBP"),
        ("draw koch -n 1 --size 40 -f jpg", "JFIF"),
        ("draw --axiom 'F!F' --dialect book --raw -f json", "[[0,0],[1,0],[2,0]]"),
        ("show --schema", '"$schema"'),
    ],
)
def test_a_released_call_gives_what_it_gave(arguments, expected):
    assert expected in run(arguments).stdout


def test_sort_and_gallery_take_their_released_flags():
    Path("in.csv").write_text("a,b\n1,0\n0,0\n1,1\n0,1\n")
    assert "tour length: 4" in run("sort hilbert in.csv --x a --y 2 --output out.csv --plot tour.svg -n 1").stderr
    assert Path("out.csv").read_text() == "a,b\n0,0\n0,1\n1,1\n1,0\n"
    run(f"gallery {HERE}/e2c481e/presets/koch.yaml --output sheet --quiet")
    assert "Koch" in Path("sheet/index.html").read_text("utf-8")


def test_the_documented_python_calls():
    curve = load(source="titanic", entry=None, params={"k": 1}, seed=0)
    assert isinstance(curve, Curve)
    assert (curve.name, type(curve.order), type(fractalcurves.__version__)) == ("titanic", int, str)
    hilbert = load("hilbert")
    assert hilbert.strokes(order=1, raw=True, max_segments=3)[0].tolist() == [0, 1j, 1 + 1j, 1]
    (block,) = hilbert.blocks(order=1, raw=True)
    assert isinstance(block, Block)
    assert (len(block), np.asarray(block).tolist(), block.starts.tolist()) == (4, [0, 1j, 1 + 1j, 1], [1, 0, 0, 0])
    info = hilbert.info(order=1)
    assert isinstance(info, Info)
    assert dataclasses.astuple(info) == ("hilbert", "lsystem", 1, 3, 1, 1.5, (0.25, 0.25, 0.75, 0.75), False, None, 2)
    assert hilbert.point(t=[0.5], order=1) == pytest.approx([0.5 + 0.75j])
    assert hilbert.locate(z=[0.5 + 0.75j], order=1) == pytest.approx([0.5])
    hilbert.save(path="a", order=range(1, 3), format="svg", size=(80, 60), range=(0.25, 0.75), gradient=["red", "blue"])
    hilbert.save("b.png", 2, zoom=2, at=0.5 + 0.2j, stroke_width="1mm", no_retrace=True)
    assert (Path("a").read_bytes()[:5], Path("b.png").read_bytes()[1:4]) == (b"<?xml", b"PNG")
    with pytest.raises(CurveError):
        hilbert.strokes(2, max_segments=3)


def test_the_documented_calls_for_analysis_and_halftones():
    hilbert = load("hilbert")
    found = hilbert.analyse(order=2)
    assert (found.name, found.order, found.contact, found.contact_at, found.reasons) == ("hilbert", 2, "none", None, {})
    assert (found.overlaps, found.fills_plane, found.boundary_dimension) == (False, True, 1)
    assert found.dilation == pytest.approx({"l1": 9, "l2": 6, "linf": 6}, rel=0.01)
    length = hilbert.halftone(image=np.eye(4), path="a", format="svg", invert=True, gamma=2, whole=True, size=50)
    assert length > 50
    assert Path("a").read_bytes()[:5] == b"<?xml"
    assert issubclass(fractalcurves.CurveWarning, Warning)
    assert Writer(print, opaque=True).opaque


def test_the_writer_protocol(monkeypatch, tmp_path):
    Path("released_plugin.py").write_text(PLUGIN)
    Path("plugin-1.dist-info").mkdir()
    Path("plugin-1.dist-info/METADATA").write_text("Metadata-Version: 2.1\nName: plugin\nVersion: 1\n")
    entries = "".join(f"{name} = released_plugin:{name.upper()}\n" for name in ("vector", "raster", "data"))
    Path("plugin-1.dist-info/entry_points.txt").write_text(f"[fractalcurves.writers]\n{entries}")
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "released_plugin", raising=False)
    Path("square.yaml").write_text("title: A square\nangle: 90\naxiom: FF+FF+FF+FF")

    run(
        "draw square.yaml -o a.vec --margin 9 --stroke-width 2 --stroke red --fill lime --background blue --precision 1"
    )
    plugin = sys.modules["released_plugin"]
    assert isinstance(plugin.VECTOR, Writer)
    drawing, [[(colour, [block])]] = plugin.seen.pop()
    (layer,) = drawing.layers
    assert (isinstance(drawing, Drawing), isinstance(layer, Layer)) == (True, True)
    assert (drawing.name, drawing.title, drawing.order, drawing.precision) == ("square", "A square", 0, 1)
    assert (drawing.width, drawing.height, drawing.background) == (100, 100, (0, 0, 255))
    assert (layer.name, layer.width, layer.fill, layer.colours) == ("order 0", 2, (0, 255, 0), (colour,))
    assert (colour, len(block), sum(map(len, layer.blocks()))) == ((255, 0, 0), 9, 9)
    assert np.concatenate(list(layer.blocks(merged=True))) == pytest.approx(
        [10 + 90j, 90 + 90j, 90 + 10j, 10 + 10j, 10 + 90j]
    )

    run("draw hilbert -n 30 -f raster")
    assert 100 < sum(map(len, plugin.seen.pop()[0].layers[0].blocks())) < 5_000_000
    run("draw hilbert -n 1 -f data")
    assert next(plugin.seen.pop()[0].layers[0].blocks()).points[0] == 0.25 + 0.25j
    assert "not three" in run("draw hilbert -n 3 -o a.vec", status=1).stderr
    assert Path("a.vec").read_bytes() == b"written"
