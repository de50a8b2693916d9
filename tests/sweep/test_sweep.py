"""Mixes of options, held to librsvg and to one another. `make soak` has many, and MIXES=17:18 repeats one."""

import json
import math
import random
import subprocess
from pathlib import Path

import numpy as np
import pytest
from likeness import assert_alike, assert_is_picture_of, assert_jpeg_is_picture_of, assert_pdf_is_picture_of
from PIL import Image
from screens import in_librsvg, near
from support import define, ink, need
from sweep.mixes import MIXES, ODD_RULES, make_mix, save_svg_or_skip
from sweep.tally import NOT_JUDGED

from fractalcurves import CurveError, load

PAGE = {"size": 160, "margin": 8}
pytestmark = ODD_RULES


@pytest.mark.sample(40)
@pytest.mark.parametrize("number", MIXES)
def test_a_mix_of_options(number):
    mix = make_mix(number)
    print(mix)
    curve, options = load(mix.curve), {"order": mix.order, **PAGE, **mix.options}
    save_svg_or_skip(mix, curve, options)
    check_formats(curve, options, ("gif", "pdf", "jpg", "gif", "pdf", "webp", "pdf")[number % 7])
    if '"taper"' in mix.text:
        # The judges below state a width, which these rules would take beyond the page or out of sight.
        curve = define(json.dumps(json.loads(mix.text) | {"taper": 1}))
    if (
        isinstance(options["order"], int)
        and options.get("zoom") in (2, 3, 4)
        and not {"range", "detail"} & set(options)
    ):
        check_zoom_is_a_crop(curve, options)
    if "detail" in options:
        check_detail_is_near(curve, options)


def test_a_taper_that_ends_in_thousands_of_hairlines_has_the_ink_of_their_true_widths():
    curve = define("{dialect: book, angle: 60, taper: 0.8, axiom: FA, rules: {A: 'F!A[F][+!A]'}}")
    options = {"order": 9, "size": "60x60", "margin": 6, "stroke_width": 2}
    curve.save("out.svg", **options)
    check_formats(curve, options, "pdf")


def test_a_gif_has_the_faint_tints_of_a_thin_line():
    options = {"order": 3, "stroke_width": 0.6, "background": "wheat", **PAGE}
    load("cesaro").save("out.svg", **options)
    check_formats(load("cesaro"), options, "gif")


def test_a_zoom_into_rounded_leaves_is_a_crop_of_the_whole():
    curve = define(
        """{dialect: book, angle: 60, pens: [red, blue], axiom: A, rules: {A: "F['{.[+f.][ff.][-f.]}]+A"}}"""
    )
    check_zoom_is_a_crop(curve, {"order": 6, "round": 1, "zoom": 2, "at": 0.6})


def check_formats(curve, options, extension):
    """The PNG and one more format are the picture of out.svg, and all leave the margin blank."""
    curve.save("out.png", **options)
    png = ink("out.png")
    svg = assert_is_picture_of(png, "out.svg")
    assert_blank_margin(png, options["margin"])
    assert_blank_margin(svg, options["margin"])
    if extension == "gif":
        # The orders of an overlay are frames, of which the last is one order alone.
        if isinstance(options["order"], int) or "layout" in options:
            assert_alike(last_frame(curve, options), png, "GIF against PNG")
        return
    curve.save(f"out.{extension}", **options)
    if extension == "pdf":
        subprocess.run([need("qpdf"), "--check", "out.pdf"], check=True, capture_output=True)
        assert_pdf_is_picture_of("out.pdf", "out.svg", svg)
    elif extension == "jpg":
        assert_jpeg_is_picture_of("out.jpg", "out.png")
    else:
        assert np.array_equal(ink("out.webp"), png)


@pytest.mark.sample(2)
@pytest.mark.parametrize("number", MIXES[::20])
def test_a_mix_of_options_in_a_halftone(number):
    chance = random.Random(number)
    choices = {"round": 1, "gradient": "ember", "background": "navy", "stroke_width": 2, "whole": True, "gamma": 2}
    options = PAGE | dict(chance.sample(list(choices.items()), 3))
    image = np.random.default_rng(number).random((chance.randint(2, 6), chance.randint(2, 6)))
    curve = load(chance.choice(["hilbert", "sierpinski", "gosper", "duck", "peano"]))
    for path in ("out.svg", "out.png"):
        curve.halftone(image, path, **options)
    assert_is_picture_of(ink("out.png"), "out.svg")
    assert_blank_margin(ink("out.png"), options["margin"])


@pytest.mark.sample(1)
@pytest.mark.filterwarnings("ignore:.*separate pieces")
@pytest.mark.parametrize("number", MIXES[10::10])
def test_a_mix_of_options_in_a_cut_or_coloured_halftone(number):
    chance = random.Random(number)
    colours = chance.choice([{"inks": "cmyk"}, {"inks": "teal,orange"}, {"pens": 3}, {"background": "navy"}])
    choices = [{"blank": True}, {"spacing": 6}, colours, {"round": 1}, {"unbroken": True}, {"stroke_width": 2}]
    options = PAGE | {name: value for choice in chance.sample(choices, 3) for name, value in choice.items()}
    image = np.random.default_rng(number).integers(0, 256, (chance.randint(3, 6), chance.randint(3, 6), 3), np.uint8)
    image[0, 0], image[-1, -1] = 0, 255
    curve = load(chance.choice(["hilbert", "sierpinski", "gosper", "duck", "peano"]))
    for path in ("out.svg", "out.png"):
        curve.halftone(image, path, **options)
    assert_is_picture_of(ink("out.png"), "out.svg")
    assert_blank_margin(ink("out.png"), options["margin"])


def test_rounded_corners_that_detail_makes_stay_off_the_margin():
    load("twindragon").save("out.png", 7, detail=12, **PAGE)
    assert_blank_margin(ink("out.png"), PAGE["margin"])


def assert_blank_margin(picture, margin):
    inner = picture.copy()
    inner[margin - 1 : 1 - margin, margin - 1 : 1 - margin] = picture[0, 0]
    assert (inner[:-1, :-1] == picture[0, 0]).all(), "the margin"


def last_frame(curve, options):
    curve.save("out.gif", frames=2, **options)
    with Image.open("out.gif") as animation:
        animation.seek(animation.n_frames - 1)
        return 255 - np.asarray(animation.convert("RGB"), float)


def check_zoom_is_a_crop(curve, options):
    """On a page that is `zoom` times larger within the pen's reach, the window is a square about its centre."""
    zoom, vertices = options["zoom"], np.concatenate(curve.strokes(options["order"]))
    # A gradient runs over what is drawn, and the chaos game is played anew in a window.
    plain = {
        **options,
        "margin": 0,
        "stroke_width": 2,
        "gradient": "none",
        "stroke": "black",
        "background": "white",
        "round": options.get("round", 0),
    }
    plain |= {"points": 20_000} if curve._family.is_chaos else {}
    turn = np.exp(1j * np.radians(options.get("rotate", 0)))
    centre = complex(vertices[int(options["at"] * len(vertices))])
    curve.save("zoom.png", **plain | {"size": (152, 152), "at": centre})
    unzoomed = plain | {"zoom": None, "at": None}
    shaping = {name: plain.get(name) for name in ("order", "rotate", "round", "points", "no_retrace")}
    curve.save("all.json", **shaping)
    points = np.concatenate([np.array(stroke, float) for stroke in json.loads(Path("all.json").read_text())["strokes"]])
    curve.save("large.svg", **unzoomed | {"size": (150 * zoom + 2,) * 2})
    large = in_librsvg("large.svg").max(axis=2)
    # The box around the ink and the box around the vertices tell where the centre lies on the large page.
    low, high, inked = points.min(axis=0), points.max(axis=0), np.argwhere(large > 12)[:, ::-1]
    scale = (np.ptp(inked, axis=0).max() - 1.5) / (high - low).max()
    middle = complex(*(inked.min(axis=0) + inked.max(axis=0) + 1) / 2)
    corner = middle + (centre * turn - complex(*(low + high) / 2)).conjugate() * scale + (200 - 76) * (1 + 1j)
    large = np.pad(large, 200)[round(corner.imag) :, round(corner.real) :][:152, :152]
    ours, inner = ink("zoom.png").max(axis=2), np.s_[6:-6, 6:-6]
    allowed = 0.1 if "points" in plain else 0
    for one, other, fault in ((large, ours, "the zoom lacks ink"), (ours, large, "the zoom has ink of its own")):
        assert ((one > 40) & ~near(other > 4, 3))[inner].sum() <= allowed * (one > 40).sum(), fault


def check_detail_is_near(curve, options):
    """Every mark of either picture lies within the detail's length of one in the other."""
    plain = options | {"stroke_width": 2, "gradient": "none", "stroke": "black", "background": "white"}
    if "zoom" not in options:  # a page is fitted to what --detail leaves, but under a zoom to the whole figure
        x0, y0, x1, y1 = curve.info(np.max(options["order"])).bounds
        plain |= {"zoom": 1, "at": complex(x0 + x1, y0 + y1) / 2}
    pictures = []
    for detail in (options["detail"], 1e-6):  # with none at all, a rounded figure is fitted a little larger
        try:
            curve.save("detail.svg", **plain | {"detail": detail})
        except CurveError as error:
            assert "window" in str(error)
            pytest.skip(f"{NOT_JUDGED} in full, since at another width it is refused: {error}")
        pictures.append(_marks(in_librsvg("detail.svg")))
    coarse, exact = pictures
    reach = math.ceil(1.3 * options["detail"]) + 1
    edge = reach + options["margin"]
    inner = np.s_[edge:-edge, edge:-edge]
    assert not (exact & ~near(coarse, reach))[inner].any(), "--detail lost ink"
    assert not (coarse & ~near(exact, reach))[inner].any(), "--detail added ink"


def _marks(picture):
    return picture.max(axis=2) > 12
