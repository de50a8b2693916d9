"""Mixes that are large enough to take the raster's other routes. Each checks that it took the route that it is for."""

import json
import random

import numpy as np
import pytest
from likeness import assert_alike, assert_is_picture_of
from PIL import Image
from support import define, ink, slow
from sweep.mixes import MIXES, ODD_RULES, make_mix, save_svg_or_skip

from fractalcurves import load
from fractalcurves.generators.chaos import Game
from fractalcurves.picture.finishing import detail
from fractalcurves.writers.raster import canvas

pytestmark = ODD_RULES
SOME = MIXES[:: 60 if len(MIXES) < 1000 else 100]
DENSE = "PNG against librsvg, dense"


@pytest.fixture
def routes(monkeypatch):
    """The names of those of the raster's methods that have been called."""
    called = set()

    def watch(owner, name):
        real = getattr(owner, name)
        monkeypatch.setattr(owner, name, lambda *given, **more: called.add(name) or real(*given, **more))

    for owner, name in [(canvas, "on_threads"), (canvas, "Stamps"), (canvas, "cover_with_spans"), (detail, "thin")]:
        watch(owner, name)
    watch(Game, "play_unordered")
    return called


@pytest.mark.sample(1)
@pytest.mark.parametrize("number", [*SOME[::2], *map(slow, SOME[1::2])])
def test_a_mix_on_a_page_that_is_painted_in_strips(number, routes):
    mix = make_mix(number)
    print(mix)
    options = mix.options | {"order": mix.options.get("order", mix.order), "size": (1500, 2900), "range": None}
    curve = load(mix.curve)
    options |= {"points": 20_000} if curve.info(mix.order).segments == 0 else {}
    save_svg_or_skip(mix, curve, options)
    curve.save("out.png", **options)
    assert "on_threads" in routes
    assert_is_picture_of(ink("out.png"), "out.svg")


def repeated_copies(chance, times):
    """An IFS with each map listed several times. That multiplies its marks, and leaves its picture as it was."""
    offsets = [[0, 0], [1, 0], [chance.randint(0, 4) / 4, 1]]
    maps = [{"scale": 0.5, "rotate": chance.choice([0, 0, 90, 33]), "offset": offset} for offset in offsets]
    return define(json.dumps({"shape": [[0, 0], [1, 0], [0.3, 0.8], [0, 0]], "maps": maps * times}))


@pytest.mark.parametrize("number", SOME)
@pytest.mark.parametrize(("times", "route"), [(7, "Stamps"), (20, "thin")])
def test_a_figure_that_is_drawn_over_and_over(number, times, route, routes):
    chance = random.Random(number)
    options = {"order": 4, "size": 150, "margin": 8, "stroke_width": chance.choice([1, 2.5, 5])}
    options |= chance.choice([{}, {"rotate": 17}, {"background": "navy"}, {"background": "none"}, {"stroke": "red"}])
    repeated_copies(random.Random(number), 1).save("once.svg", **options)
    repeated_copies(random.Random(number), times).save("out.png", **options)
    assert route in routes
    assert_is_picture_of(ink("out.png"), "once.svg", DENSE)


@pytest.mark.parametrize("number", SOME[::3])
def test_millions_of_dots(number, routes):
    chance, count, side, fine = random.Random(number), 2_100_000, 200, 8
    maps = [{"scale": 0.45, "rotate": chance.choice([0, 90, 33]), "offset": at} for at in ([0, 0], [1, 0], [0.4, 1])]
    curve = define(json.dumps({"maps": maps, "points": count}), seed=number)
    curve.save("out.png", points=count, size=(side, side), margin=10, stroke_width=2, stroke="black")
    assert {"play_unordered", "Stamps"} <= routes
    # The same dots as data, each painted as a disc on a finer grid.
    dots = np.concatenate(list(curve.blocks())).conj()
    middle = complex(dots.real.min() + dots.real.max(), dots.imag.min() + dots.imag.max()) / 2
    dots = fine * ((dots - middle) * (side - 22) / max(np.ptp(dots.real), np.ptp(dots.imag)) + side / 2 * (1 + 1j))
    centres = np.zeros((side * fine,) * 2, bool)
    centres[dots.imag.astype(int), dots.real.astype(int)] = True
    rows, columns = np.nonzero(centres)
    for x, y in np.argwhere(np.hypot(*np.mgrid[-fine : fine + 1, -fine : fine + 1]) < fine) - fine:
        centres[rows + y, columns + x] = True
    expected = np.asarray(Image.fromarray(centres).convert("RGB").reduce(fine), float)
    assert_alike(ink("out.png"), expected, "PNG against discs")
