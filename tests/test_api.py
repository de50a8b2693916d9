import inspect
import io
from pathlib import Path

import numpy as np
import pytest
from support import ink, run

import fractalcurves
from fractalcurves import CurveError, load


def test_the_public_surface_is_what_was_released():
    assert all(
        getattr(fractalcurves, name) for name in ("Block", "Curve", "CurveError", "Drawing", "Info", "Layer", "Writer")
    )
    assert list(inspect.signature(load).parameters) == ["source", "entry", "params", "seed"]
    public = {name for name in dir(load("koch")) if not name.startswith("_")}
    assert public == {"name", "order", "strokes", "blocks", "info", "point", "locate", "save"}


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
