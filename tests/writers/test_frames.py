"""Frames as numbered stills, frames that are vast, and ranges that would show nothing new."""

from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from likeness import assert_alike, assert_is_picture_of
from support import film_inks, ink, peak_megabytes, refusal, run, svg_strokes, total_length

from fractalcurves import load

FILMS = [
    "dragon -n 6 --angle 180..90 --frames 4",
    "koch --zoom 1..30 --at 0.3 --frames 9",
    "hilbert -n 1..2 --morph --frames 4 --gradient ember",
    "koch --zoom 1..99 --at 0.5,0.2 --frames 4",
]
pytestmark = pytest.mark.filterwarnings("ignore:the curve is outside the window")


@pytest.mark.parametrize("film", FILMS)
def test_numbered_pngs_are_the_frames_of_the_film(film):
    frames = film_inks(f"{film} --size 90")
    run(f"draw {film} --size 90 -o f%03d.png")
    assert sorted(path.name for path in Path().iterdir()) == [f"f{k:03}.png" for k in range(1, len(frames) + 1)]
    assert all(np.array_equal(ink(f"f{k:03}.png"), frame) for k, frame in enumerate(frames, 1))


@pytest.mark.sample(1)
@pytest.mark.parametrize("film", [FILMS[0], FILMS[2], f"{FILMS[3]} -n 4"])
def test_numbered_svgs_are_too(film):
    run(f"draw {film} --size 160 -o f%d.svg -o f%d.pdf")
    for number, frame in enumerate(film_inks(f"{film} --size 160"), 1):
        assert_is_picture_of(frame, f"f{number}.svg")


def test_in_a_fade_an_svg_has_the_stronger_order():
    run("draw plant -n 1..2 --morph --frames 8 -o f%d.svg")
    counts = [len(svg_strokes(ElementTree.parse(f"f{number}.svg").getroot())) for number in range(1, 9)]
    assert counts == sorted(counts) and counts[0] < counts[-1]


def test_with_no_range_they_are_the_pen_at_work():
    load("hilbert").save("f%d.svg", 3, frames=5)
    strokes = [svg_strokes(ElementTree.parse(f"f{number}.svg").getroot()) for number in range(1, 6)]
    shares = [total_length(some) / total_length(strokes[-1]) for some in strokes]
    assert (shares, list(map(len, strokes))) == (pytest.approx([0.25, 0.5, 0.75, 1, 1], abs=1e-4), [1] * 5)


def test_frames_that_are_left_from_a_longer_film_get_a_note():
    assert run("draw koch -n 1..3 -o f%1d.svg").stderr == ""
    assert "f3.svg is older" in run("draw koch -n 1..2 -o f%d.svg").stderr


@pytest.mark.parametrize("name", ["50%done.svg", "a%20d.svg", "100%.svg", "%d/a.svg"])
def test_another_per_cent_sign_is_only_part_of_a_name(name):
    Path("%d").mkdir()
    run(f"draw koch -n 1..2 -o {name}")
    assert Path(name).is_file()


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("koch -o f%d.png", 2, "give a range"),
        ("koch -n 1..2 --layout row -o f%d.png", 2, "with no --layout"),
        ("koch -n 1..2 -o f%d.dxf", 2, "format of stills"),
        ("koch -n 1..2 -o f%d.gif", 2, "format of stills"),
        ("barnsley-fern -n 0..2 --layout row --mark captions -o a.png", 2, "has no orders"),
        ("gilbert -n 0..2 -o a.gif", 2, "has no orders"),
        ("chair --points 99 -n 0..2 -o a.svg", 2, "has no orders"),
        ("koch --frames 20000 --duration 600 --size 8192x8192 -o a.mp4", 1, "200,000 megapixels"),
        ("koch --frames 3000 --duration 600 --size 8192x8192 -o f%d.png", 1, "200,000 megapixels"),
    ],
)
def test_what_cannot_be_frames_is_refused_and_writes_nothing(arguments, status, cause):
    assert (cause in refusal(f"draw {arguments}", status), list(Path().iterdir())) == (True, [])


@pytest.mark.parametrize(
    "text", ["{angle: 90, axiom: F+F(n+1)}", "{maps: [{scale: 1/(n+2)}, {scale: 1/2, about: [1, 1]}]}"]
)
def test_a_curve_that_only_uses_n_has_orders(text):
    run("draw - -n 0..2 --layout row --size 60 -o a.png", text)


@pytest.mark.parametrize(
    "film", ["koch-snowflake -n 2 --frames 10", *FILMS[1:3], "hilbert --frames 5 --background none"]
)
def test_vast_frames_show_what_small_ones_do(film, monkeypatch):
    usual = film_inks(f"{film} --size 120")
    monkeypatch.setattr("fractalcurves.writers.raster.reel._VAST_PIXELS", 0)
    for ours, theirs in zip(film_inks(f"{film} --size 120"), usual, strict=True):
        assert_alike(ours, theirs, "PNG against librsvg")


@pytest.mark.slow
def test_a_vast_apng_takes_the_memory_of_its_still():
    still, film = (
        peak_megabytes(f"draw hilbert -n 4 --size 9000 {more}") for more in ("-o a.png", "--frames 3 -o a.apng")
    )
    assert film < 1.5 * still
