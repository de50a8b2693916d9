import io

import numpy as np
import pytest
from likeness import assert_is_picture_of
from PIL import Image
from support import ink, png_ink, refusal, run

from fractalcurves import load
from fractalcurves.basics.threads import on_threads
from fractalcurves.writers.raster import canvas


@pytest.mark.sample(8)
@pytest.mark.parametrize(
    "arguments",
    [
        *(
            f"{curve} --stroke-width {width}"
            for curve in ("hilbert -n 2", "koch -n 3", "antenna -n 6", "plant -n 4")
            for width in (0.25, 1, 20)
        ),
        "hilbert -n 8",
        "hilbert -n 9",
        "hilbert -n 9 --stroke-width 0.3",
        "hilbert -n 8 --stroke-width 20",
        "dragon -n 19",
        "koch -n 9",
        "barnsley-fern",
        "bush -n 6",
        "spiral-of-spirals",
        "duck",
        "hilbert -n 2 --gradient trail --stroke-width 20",
        "hilbert -n 8 --gradient cycle",
        "hilbert -n 10 --gradient trail",
        "levy-c -n 16 --gradient ember",
        "dragon -n 6 --round 1",
        "peano-diamond --round 0.3 --stroke-width 0.5",
        "sierpinski --fill gold --background navy",
        "wirth --fill teal --gradient cycle --round 1",
        "sierpinski-gasket -n 5 --fill red --rotate 17",
        "pinwheel",
        "koch-snowflake --zoom 5 --at 0.3 --round 0.5",
        "hilbert -n 1..3",
        "antenna --no-retrace",
        "duck --range 1/4:3/4 --size a6",
        "hilbert -n 20 --detail 20",
    ],
)
def test_the_png_is_librsvgs_picture_of_the_svg(arguments):
    run(f"draw {arguments} -o out.svg -o out.png")
    assert_is_picture_of(ink("out.png"), "out.svg", "PNG against librsvg, dense")


@pytest.mark.parametrize("width", [0.3, 3, 30])
def test_a_segment_has_the_ink_of_a_rectangle_and_a_disc(width):
    covered = (
        png_ink(f"koch -n 0 --rotate 20 --size 400x400 --margin 50 --stroke black --stroke-width {width}")[..., 0].sum()
        / 255
    )
    assert covered == pytest.approx(width * (300 - width) / np.cos(np.radians(20)) + np.pi * width**2 / 4, rel=0.005)


@pytest.mark.parametrize(
    "arguments",
    ["hilbert -n 4", "hilbert -n 9", "sierpinski --round 1", "dragon -n 30 --gradient dusk", "moore --background none"],
)
def test_a_picture_painted_in_strips_is_the_same(arguments, monkeypatch):
    whole = png_ink(f"{arguments} --size 400")
    strips = []
    monkeypatch.setattr(canvas, "_WHOLE_PIXELS", 0)
    monkeypatch.setattr(canvas, "_STRIP_PIXELS", 30_000)
    monkeypatch.setattr(canvas, "on_threads", lambda work, tops: strips.extend(tops) or on_threads(work, tops))
    assert np.abs(png_ink(f"{arguments} --size 400") - whole).sum() < 0.01 * whole.sum()
    assert len(strips) > 3


@pytest.mark.parametrize(
    "arguments",
    [
        "hilbert -n 9",
        "hilbert -n 30",
        "peano -n 20",
        "sierpinski -n 20 --fill none",
        "hilbert -n 30 --stroke-width 0.05",
    ],
)
def test_a_very_high_order_is_solid_with_no_pinholes(arguments):
    assert (png_ink(f"{arguments} --gradient black,black --size 300 --margin 0")[3:-3, 3:-3] == 255).all()


def test_a_gradient_colours_each_place_by_its_t():
    picture = 255 - png_ink("hilbert -n 30 --gradient black,white --size 400 --margin 0")[..., 0]
    rows, columns = np.random.default_rng(0).integers(3, 397, (2, 300))
    linear = load("hilbert").locate((columns + 0.5 + 1j * (399.5 - rows)) / 400) ** 3
    expected = 255 * np.where(linear < 0.0031308, 12.92 * linear, 1.055 * linear ** (1 / 2.4) - 0.055)
    assert np.quantile(np.abs(picture[rows, columns] - expected), 0.9) < 3


@pytest.mark.parametrize("option", ["", "--gradient trail", "--style trail -n 3"])
def test_the_background_is_white_unless_asked(option):
    for background, expected in (
        ("", (255, 255, 255, 255)),
        ("--background navy", (0, 0, 128, 255)),
        ("--background none", (0,)),
    ):
        with Image.open(
            io.BytesIO(run(f"draw hilbert {option} {background} --size 99 -f png").stdout_bytes)
        ) as picture:
            assert picture.convert("RGBA").getpixel((0, 0))[-len(expected) :] == expected


def test_dpi_sets_the_pixels_of_a_physical_page():
    run("draw hilbert --size 2x3in --dpi 300 -o out.png")
    with Image.open("out.png") as picture:
        assert (picture.size, round(picture.info["dpi"][0])) == ((600, 900), 300)


def test_the_trail_has_a_dark_cliff_where_the_end_of_the_curve_lies_beside_its_start():
    brightness = 255 - png_ink("hilbert --style trail --stroke white --background black --size 300")[..., 0]
    # The curve starts at the lower left and ends at the lower right, whose wall faces us.
    assert brightness[265, 60] > 220
    assert 60 < brightness[265, 240] < 200
    assert brightness[200, 240] > 220
    assert "cannot honour --style" in refusal("draw hilbert --style trail -f svg")


def test_the_pen_draws_more_in_each_frame_and_ends_with_the_whole():
    run("draw hilbert -n 3 --frames 7 --duration 2.5 --size 200 -o out.gif")
    frames, delays = gif_frames("out.gif")
    whole = png_ink("hilbert -n 3 --size 200")
    assert [frame.sum() / whole.sum() for frame in frames] == pytest.approx(np.arange(1, 8) / 7, abs=0.02)
    assert np.abs(frames[-1] - whole).sum() < 0.03 * whole.sum()
    assert sum(delays) == 2500


@pytest.mark.parametrize(("options", "count", "milliseconds"), [("", 60, 5000), ("--duration 0.5", 25, 500)])
def test_an_animation_has_as_many_frames_as_browsers_can_show(options, count, milliseconds):
    run(f"draw koch --size 30 {options} -o out.gif")
    _, delays = gif_frames("out.gif")
    assert (len(delays), sum(delays)) == (count, milliseconds)
    assert min(delays) >= 20


def test_a_range_of_orders_is_one_frame_each_on_a_steady_page():
    run("draw koch -n 0..3 --stroke-width 4 -o out.gif")
    frames, delays = gif_frames("out.gif")
    assert len(frames) == 4
    assert len(set(delays)) == 1
    assert len({np.flatnonzero(frame.max(axis=(1, 2)) > 100)[-1] for frame in frames}) == 1
    assert "cannot take --frames" in refusal("draw koch -n 0..3 --frames 9 -o out.gif")


def gif_frames(path):
    frames, delays = [], []
    with Image.open(path) as animation:
        for index in range(animation.n_frames):
            animation.seek(index)
            frames.append(255 - np.asarray(animation.convert("RGB"), float))
            delays.append(animation.info["duration"])
    return frames, delays
