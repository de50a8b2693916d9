import inspect
import io
import pickle
from contextlib import redirect_stdout
from pathlib import Path

import numpy as np
import pytest
from support import CASES, ink, run

import fractalcurves
from fractalcurves import CurveError, load, parse


def test_the_public_surface_is_what_was_released():
    assert all(
        getattr(fractalcurves, name) for name in ("Block", "Curve", "CurveError", "Drawing", "Info", "Layer", "Writer")
    )
    assert list(inspect.signature(load).parameters) == ["source", "entry", "params", "seed"]
    public = {name for name in dir(load("koch")) if not name.startswith("_")}
    assert public == {"name", "order", "strokes", "blocks", "info", "point", "locate", "save", "halftone", "analyse"}


def test_blocks_are_the_vertices_of_the_strokes_in_bounded_pieces():
    plant = load("plant")
    blocks, strokes = list(plant.blocks(8)), plant.strokes(8)
    assert max(map(len, blocks)) < 40_000 < sum(map(len, blocks))
    assert np.array_equal(np.concatenate(blocks), np.concatenate(strokes))
    starts = np.flatnonzero(np.concatenate([block.starts for block in blocks]))
    assert starts.tolist() == np.cumsum([0, *map(len, strokes[:-1])]).tolist()


def test_blocks_stream_an_order_that_could_never_be_held():
    assert next(load("hilbert").blocks(41, raw=True)).points[:4].tolist() == [0, 1j, 1 + 1j, 1]


@pytest.mark.parametrize(
    ("name", "keywords", "options"),
    [
        ("hilbert", {"order": 6, "stroke": "navy", "stroke_width": 2}, "-n 6 --stroke navy --stroke-width 2"),
        ("hilbert", {"order": range(1, 4), "size": (300, 200)}, "-n 1..3 --size 300x200"),
        (
            "duck",
            {"range": (0.25, 0.75), "gradient": ["red", "blue"], "round": 0},
            "--range 1/4:3/4 --gradient red,blue --round 0",
        ),
        ("koch", {"initiator": [0, 1j, 1], "zoom": 2, "at": 0.5j}, "--initiator '0,0 0,1 1,0' --zoom 2 --at 0,0.5"),
        ("koch", {"stroke": (255, 0, 0), "size": np.array([90, 60])}, "--stroke red --size 90x60"),
        (
            "koch",
            {
                "range": np.array([0, 0.5]),
                "zoom": np.float32(2),
                "at": np.array([0.2, 0]),
                "gradient": [(255, 0, 0), "blue"],
            },
            "--range 0:1/2 --zoom 2 --at 0.2,0 --gradient red,blue",
        ),
        ("barnsley-fern", {"points": 99, "format": "csv"}, "--points 99 -f csv"),
    ],
)
def test_save_takes_the_options_of_draw(name, keywords, options):
    load(name).save(Path("out.svg"), **keywords)
    assert Path("out.svg").read_bytes() == run(f"draw {name} {options}").stdout_bytes


def test_a_curve_shows_itself_in_jupyter():
    assert ink(io.BytesIO(load("koch")._repr_png_())).any()


@pytest.mark.parametrize(
    "call",
    [
        lambda: load("no-such-curve"),
        lambda: load(""),
        lambda: load(None),
        lambda: load("koch", entry=1),
        lambda: load("koch", params=[1]),
        lambda: load("koch", params={1: 1}),
        lambda: load("koch").strokes(2, max_segments="many"),
        lambda: load("koch").save(None),
        lambda: load("koch").save(io.BytesIO()),
        lambda: load("koch").save(io.StringIO(), format="svg"),
        lambda: load("koch").save("a.svg", format=3),
        lambda: load("koch").save("a.svg", stroke=(1.0, 0.5, 0.5)),
        lambda: load("koch").save("a.svg", initiator=np.zeros((3, 0))),
        lambda: load("a\0b.yaml"),
        lambda: load(Path("koch")),
        lambda: load("koch", seed=-1),
        lambda: load("koch", params={"k": 1}),
        lambda: load("titanic", params={"k": None}),
        lambda: load("koch").strokes(30),
        lambda: load("koch").strokes(1.5),
        lambda: load("koch").info(-1),
        lambda: load("koch").locate("here"),
        lambda: load("koch").save("out.svg", colour="red"),
        lambda: load("koch").save("a\0b.svg"),
        lambda: load("koch").save("nowhere/out.svg"),
    ],
)
def test_every_failure_caused_by_input_is_a_curve_error(call):
    with pytest.raises(CurveError):
        call()


def test_save_takes_a_stream_or_a_path_of_bytes():
    stream = io.BytesIO()
    load("koch").save(stream, format="svg")
    load("koch").save(b"a.svg")
    with Path("b.svg").open("wb") as named:
        load("koch").save(named)
    assert (
        stream.getvalue() == Path("a.svg").read_bytes() == Path("b.svg").read_bytes() == run("draw koch").stdout_bytes
    )


def test_a_pickled_curve_is_the_same_specimen():
    plant = load("random-plant", seed=5)
    assert pickle.loads(pickle.dumps(plant)).info(3) == plant.info(3) != load("random-plant").info(3)
    assert len(plant.strokes(1, max_segments=None)) > 1


def test_show_keeps_the_seed():
    shown = run("show random-plant --seed 3").stdout
    assert run("draw - -f csv", shown).stdout == run("draw random-plant --seed 3 -f csv").stdout
    assert run("draw - -f csv --seed 0", shown).stdout == run("draw random-plant -f csv").stdout


def test_a_preset_may_have_a_dot_in_its_name(monkeypatch):
    Path("mine").mkdir()
    Path("mine/v1.2.yaml").write_text("axiom: FF")
    monkeypatch.setenv("CURVES_PATH", "mine")
    assert load("v1.2").info().segments == 2


def test_dots_are_counted_and_a_slow_spiral_is_searched_without_a_walk():
    assert load(CASES / "pictures/dots.yaml").info(40).strokes == 2**40
    spiral = load(CASES / "pictures/slow-locate.yaml")
    found = abs(spiral.point(spiral.locate(0.3 + 0.3j)) - (0.3 + 0.3j))
    assert found <= np.abs(spiral.point(np.linspace(0, 1, 2000)) - (0.3 + 0.3j)).min() + 1e-6


def test_pairs_are_points_wherever_points_are_taken():
    curve, pairs = load("hilbert"), [(0.3, 0.7), (0.9, 0.2), (0, 1)]
    expected = curve.locate([0.3 + 0.7j, 0.9 + 0.2j, 1j])
    for points in (pairs, np.array(pairs), np.array(pairs, object), np.array([0.3 + 0.7j, 0.9 + 0.2j, 1j], object)):
        assert curve.locate(points).tolist() == expected.tolist()
    assert (curve.locate(pairs[0]), curve.locate([pairs]).shape, curve.locate([]).shape) == (expected[0], (1, 3), (0,))
    assert curve.locate(np.array([[0.3 + 0j, 0.7 + 0j]])).shape == (1, 2)
    for real in ([0.1, 0.2, 0.3], np.transpose(pairs), np.zeros((4, 1))):
        with pytest.raises(CurveError, match="complex numbers or pairs"):
            curve.locate(real)
        with pytest.raises(CurveError, match="complex numbers or pairs"):
            load("koch").save("a.svg", initiator=real)


def test_points_far_outside_the_curve_get_one_note():
    with pytest.warns(fractalcurves.CurveWarning) as notes:
        load("hilbert").locate(5 + 2j)
    assert [note.filename for note in notes] == [__file__]
    assert run("locate hilbert 5,2 3,6 7,7").stderr.count("far outside hilbert, which has x from 0 to 1 and y") == 1
    assert "far outside" in run("locate hilbert 0.5,0.5 0.5,-1 -n 3").stderr
    assert run("locate hilbert 0,0 1,1 -n 1").stderr == run("locate koch 0.5,1").stderr == ""


@pytest.mark.parametrize(
    "call",
    [
        lambda vast: parse({"axiom": "F", "angle": vast}),
        lambda vast: parse({"axiom": "F", vast: 1}),
        lambda vast: parse("axiom: F", angle=vast),
        lambda vast: load("titanic", params={"k": vast}),
        lambda vast: load("koch", seed=-vast),
        lambda vast: load("koch").info(vast),
        lambda vast: load("koch").save("a.svg", size=vast),
        lambda vast: load("hilbert").halftone(np.eye(2), "a.svg", gamma=vast),
        lambda vast: fractalcurves.search("square", vast),
    ],
)
def test_a_number_of_thousands_of_digits_is_a_curve_error(call):
    with pytest.raises(CurveError):
        call(10**5000)


def test_standard_streams_that_take_only_text_serve_as_they_do_in_jupyter(monkeypatch):
    expected = run("draw koch -f text --size 40").stdout
    monkeypatch.setattr("sys.stdin", io.StringIO(run("show koch").stdout))
    with redirect_stdout(io.StringIO()) as printed:
        load("-").save("-", format="text", size=40)
        with pytest.raises(CurveError, match="only text"):
            load("koch").save("-", format="png")
    assert printed.getvalue() == expected
