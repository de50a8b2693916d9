"""A drawing is a series of scenes, and its three layouts do not care what differs between them."""

import io

import numpy as np
import pytest
from support import define

from fractalcurves.geometry import to_strokes
from fractalcurves.options.table import Options
from fractalcurves.options.units import Length, parse_size
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.film import compose_film
from fractalcurves.picture.plan.request import Request, Scene

SEGMENT = "axiom: F"
CORNER = "angle: 90\naxiom: F+F"


def drawn(scenes, medium="vector", **shared):
    """Draw some pairs of a definition and its options at order 0, and give the drawing and each scene's strokes."""
    scenes = [Scene(define(text)._family, 0, Options(duration=1, **shared, **options)) for text, options in scenes]
    request = Request(scenes, medium, Paper(scenes[-1].options, parse_size("400x400")))
    if request.is_film:
        drawing = compose_film(request)
        layers = [shot.layers for (shot,) in drawing.film.frames(range(len(scenes)))]
    else:
        drawing = compose(request)
        layers = [[layer] for layer in drawing.layers]
    return drawing, [[stroke for layer in some for stroke in to_strokes(layer.blocks())] for some in layers]


@pytest.mark.parametrize(("medium", "frames"), [("vector", 1), ("animation", 2)])
def test_different_definitions_share_one_place_and_scale_as_an_overlay_and_as_frames(medium, frames):
    drawing, ((segment,), (corner,)) = drawn([(SEGMENT, {}), (CORNER, {})], medium)
    assert (drawing.film.length if drawing.film else 1) == frames
    assert segment == pytest.approx(corner[:2])
    assert corner[2] - corner[1] == pytest.approx(-1j * (corner[1] - corner[0]))  # y points down the page


def test_each_panel_has_its_own_turn_and_colour_and_all_have_one_scale():
    scenes = [(SEGMENT, {"stroke": (255, 0, 0)}), (SEGMENT, {"rotate": 90.0, "stroke": (0, 0, 255)})]
    drawing, ((level,), (upright,)) = drawn(scenes, layout="row")
    assert [layer.colours for layer in drawing.layers] == [((255, 0, 0),), ((0, 0, 255),)]
    assert np.diff(upright) == pytest.approx(-1j * np.diff(level))
    assert level.real.max() < upright.real.min()


def test_each_frame_has_its_own_zoom_about_one_centre():
    scenes = [(SEGMENT, {"zoom": 0.25}), (SEGMENT, {"zoom": 0.5})]
    _, ((small,), (large,)) = drawn(scenes, "animation", stroke_width=Length(2, "px"))
    assert np.diff(large) == pytest.approx(2 * np.diff(small))
    assert (small.mean(), large.mean()) == pytest.approx((200 + 200j, 200 + 200j))


def test_each_scene_has_its_own_range_and_rounding():
    _, ((half,), (rounded,)) = drawn([(CORNER, {"range": (0.0, 0.5)}), (CORNER, {"round": 1.0})], layout="column")
    assert len(half) == 2
    assert len(rounded) > 3


def test_each_order_of_a_chaos_game_has_the_dots_that_its_definition_gives_it():
    curve = define(
        "points: 100 * (n + 1)\nmaps: [{scale: 0.4}, {scale: 0.4, offset: [1, 1]}, {scale: 0.4, offset: [2, 0]}]"
    )
    stream = io.BytesIO()
    curve.save(stream, "1..2", format="svg", layout="row", size=1600)
    alone = [io.BytesIO(), io.BytesIO()]
    for order, single in zip((1, 2), alone, strict=True):
        curve.save(single, order, format="svg", size=1600)
    # At twice the usual side, each has four times its stated dots.
    assert [single.getvalue().count(b"h1-1") for single in (*alone, stream)] == pytest.approx(
        [800, 1200, 2000], rel=0.01
    )


def test_each_panel_has_the_pens_of_its_own_definition():
    drawing, _ = drawn([(f"{SEGMENT}\npens: [{colour}]", {}) for colour in ("red", "blue")], layout="row")
    assert [layer.colours for layer in drawing.layers] == [((255, 0, 0),), ((0, 0, 255),)]
