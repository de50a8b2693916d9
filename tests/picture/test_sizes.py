"""Drawings that are too large for a path, for a float, or for memory."""

import json
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given
from naive import anything
from screens import near
from support import (
    CASES,
    SVG,
    define,
    on_linux,
    peak_megabytes,
    png_ink,
    refusal,
    run,
    svg_root,
    svg_strokes,
    svg_widths,
)

from fractalcurves import limits
from fractalcurves.geometry.blocks import from_strokes, to_strokes
from fractalcurves.geometry.measures.lengths import longest_stroke
from fractalcurves.writers.programs import polygons

PICTURES = CASES / "pictures"


def area(stroke):
    return abs((stroke.conj() * np.roll(stroke, -1)).imag.sum()) / 2


@given(anything)
def test_the_longest_stroke_is_counted_without_a_walk(case):
    tree = define(case.text)._family.drawn(case.order)
    assert longest_stroke(tree) == max(map(len, case.strokes)) - 1


def test_one_long_stroke_among_short_ones_gets_a_coarser_fill(monkeypatch):
    monkeypatch.setattr(limits, "FILLED_SEGMENTS", 5000)  # more than the mean stroke has
    root = ElementTree.fromstring(run(f"draw {PICTURES}/one-long-stroke.yaml -n 6 --fill gold").stdout_bytes)
    fills, lines = (svg_strokes(root, group.iter(f"{SVG}path")) for group in root.findall(f"{SVG}g"))
    assert max(map(len, fills)) <= 5001 < max(map(len, lines)) == 3 * 4**6 + 1
    assert sum(map(area, fills)) == pytest.approx(sum(map(area, lines)), rel=0.02)


@pytest.mark.slow
def test_a_stroke_of_three_million_segments_is_filled_in_svg():
    run(f"draw {PICTURES}/one-long-stroke.yaml -n 10 --fill gold -o a.svg")
    assert b'fill="#ffd700"' in Path("a.svg").read_bytes()


@pytest.mark.parametrize("options", ["", "--gradient ember", "--range 0:0.999", "--detail 0.5", "--no-retrace"])
def test_more_dots_than_a_float_can_count_are_a_gasket(options):
    page = f"{PICTURES}/gasket-of-dots.yaml --size 100"
    deep, exact = (png_ink(arguments).max(axis=2) for arguments in (f"{page} -n 700 {options}", f"{page} -n 8"))
    assert not ((deep > 60) & ~near(exact > 60, 1)).any()
    assert not ((exact > 60) & ~near(deep > 60, 1)).any()


@pytest.mark.sample(2)
@pytest.mark.parametrize("options", ["", "--zoom 3 --at 0.2", "--zoom 3 --at 0.2 --size 300x150"])
@pytest.mark.parametrize("name", ["rauzy", "tame-twindragon"])
def test_a_tile_of_random_dots_is_solid(name, options):
    arguments = f"{name} --size 300x300 {options} --stroke black"
    inside = ~near(png_ink(f"{arguments} --stroke-width 7")[..., 0] < 255, 7)  # wide dots leave no specks
    assert inside.mean() > 0.2
    assert png_ink(arguments)[inside].min() > 190


@pytest.mark.parametrize(
    ("last_map", "is_solid"), [("[0.5, 0.5]", True), ("[0.5, 0.5], weight: 0.1", False), ("[0.25, 0.25]", False)]
)
def test_only_a_game_that_covers_its_area_evenly_gets_more_and_wider_dots(last_map, is_solid):
    maps = "".join(f"\n- {{scale: 0.5, offset: {offset}}}" for offset in ([0, 0], [0.5, 0], [0, 0.5], last_map))
    define(f"maps:{maps}")
    assert (png_ink("test.yaml --size 100 --stroke black")[8:-8, 8:-8].min() > 190) == is_solid
    (width,) = svg_widths("test.yaml --size 100 --points 12000")
    assert (width > 1) == is_solid


def define_quarters(scale, **keys):
    offsets = [[0, 0], [0.5, 0], [0, 0.5], [0.5, 0.5]]
    define(json.dumps({"maps": [{"scale": scale, "offset": offset} for offset in offsets], **keys}))


@pytest.mark.parametrize(("orders", "are_tiles"), [("3..4", [False, True]), ("4..5", [True, False])])
def test_each_panel_is_a_tile_or_not_by_its_own_order(orders, are_tiles):
    define_quarters("n/8")
    widths = svg_widths(f"test.yaml -n {orders} --layout row --size 200 --points 12000")
    assert [width > 1 for width in widths] == are_tiles


def test_a_dust_whose_gaps_are_narrow_is_no_tile():
    define_quarters(0.493)
    assert svg_widths("test.yaml --size 100 --points 12000")[0] < 1


def test_a_tile_keeps_the_few_dots_that_its_file_states_and_they_stay_apart():
    define_quarters(0.5, points=500)
    assert len(svg_strokes(svg_root("test.yaml"))) == 500
    assert svg_widths("test.yaml")[0] < 800 / 500**0.5 / 2  # half of the usual distance between them


def test_a_stream_of_strokes_is_parted_before_a_stroke_that_is_no_hole(monkeypatch):
    monkeypatch.setattr(polygons, "_BATCH", 30)
    square = np.array([0, 3, 3 + 3j, 3j, 0])
    strokes = [np.array([7j, 8j, 7j]), square, 1 + 1j + square[::-1] / 3]  # one with no area, and a ring
    batches = list(polygons.streamed_polygons(from_strokes([stroke + 5 * x for stroke in strokes]) for x in range(20)))
    assert len(batches) > 3
    assert [area(ring) for ring in to_strokes(batches)] == pytest.approx([8] * 20)


def test_a_fill_does_not_count_towards_the_limit_on_segments():
    run("draw koch-snowflake -n 2 --fill gold --gradient ember --max-segments 48")
    assert "over the limit of 47" in refusal(
        "draw koch-snowflake -n 2 --fill gold --gradient ember --max-segments 47", 1
    )


def test_a_scripts_fill_is_coarsened_as_an_svgs_is(monkeypatch):
    monkeypatch.setattr(limits, "FILLED_SEGMENTS", 1000)
    text = run("draw koch-snowflake -n 6 --fill gold --gradient ember -f turtle").stdout
    assert 100 < text[text.index("\nshape(") : text.index("\nstroke(")].count(",") / 2 <= 1001


def test_a_script_has_the_same_fills_when_they_come_in_batches(monkeypatch):
    ring = [[[0, 0], [3, 0], [3, 3], [0, 3], [0, 0]], [[1, 1], [1, 2], [2, 2], [2, 1], [1, 1]]]
    maps = [{"scale": 0.4, "offset": [x, y]} for x in (0, 2) for y in (0, 2)]
    define(json.dumps({"shape": ring, "maps": maps, "order": 6}))

    def fills():
        text = run("draw test.yaml --fill gold --gradient ember -f turtle").stdout
        return "".join(text[text.index("\nshape(") : text.index("\nstroke(")].split())

    whole = fills()
    assert whole.count("shape(") == 4**6
    monkeypatch.setattr("fractalcurves.writers.programs.polygons._BATCH", 100)
    assert fills() == whole


@pytest.mark.sample(ci=4)
@on_linux
@pytest.mark.slow
@pytest.mark.parametrize("extension", ["py", "logo", "svg", "pdf", "png"])
@pytest.mark.parametrize("curve", ["koch-snowflake -n 10", "sierpinski-gasket -n 13"])
def test_a_fill_of_millions_of_vertices_is_not_held(curve, extension):
    assert peak_megabytes(f"draw {curve} --fill gold --gradient ember -o a.{extension}") < 200


def test_a_rounded_fill_has_no_more_points_than_one_path_may(monkeypatch):
    monkeypatch.setattr(limits, "FILLED_SEGMENTS", 1000)
    fill = svg_strokes(svg_root("koch-snowflake -n 5 --fill gold --round 0.5"))[0]
    assert 100 < len(fill) <= 1000
