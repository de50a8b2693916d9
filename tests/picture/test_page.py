import re
from pathlib import Path

import numpy as np
import pytest
from support import FORMATS, PRESETS, SVG, png_ink, refusal, run, svg_root, svg_strokes

from fractalcurves import load
from fractalcurves.options.colours import parse_gradient
from fractalcurves.picture.ink.colours import to_oklab
from fractalcurves.writers import find_writer


@pytest.mark.parametrize("name", PRESETS)
@pytest.mark.slow
def test_the_ink_is_inside_the_page_centred_and_reaches_the_margin(name):
    order = load(name).order
    for options in (f"-n {max(order // 2, 1)}", f"-n {max(order - 1, 1)} --rotate 25", "", "-n 2 --stroke-width 30"):
        inked = png_ink(f"{name} {options} --size 260x200 --margin 10 --gradient none").any(axis=2)
        gaps = np.array([[line.argmax(), line[::-1].argmax()] for line in (inked.any(axis=0), inked.any(axis=1))])
        assert gaps.min() >= 9
        assert np.ptp(gaps, axis=1).max() <= 1, options
        assert gaps.max(axis=1).min() <= 11, options


@pytest.mark.parametrize("name", PRESETS)
@pytest.mark.slow
def test_the_first_orders_are_a_picture_or_name_the_first_that_draws(name):
    for order in (0, 1):
        if load(name).info(order).strokes:
            assert png_ink(f"{name} -n {order} --size 100").any()
        else:
            first = int(re.search(r"first order that draws is (\d+)", refusal(f"draw {name} -n {order}"))[1])
            assert [bool(load(name).info(tried).strokes) for tried in (first - 1, first)] == [False, True]


@pytest.mark.sample(2)
@pytest.mark.parametrize("format_name", FORMATS)
@pytest.mark.parametrize(
    "shape",
    ["[[1, 1]]", "[[0, 0], [0, 0]]", "[[0, 0], [1, 0]]", "[[0, 0], [0, 1e-200]]", "[[0, 0], [1e100, 1], [0, 0]]"],
)
def test_degenerate_figures_draw_in_every_format(shape, format_name):
    Path("thin.yaml").write_text(f"shape: {shape}\nmaps: [{{scale: 1/2}}]")
    for options in ("", "--round 1 --zoom 2 --no-retrace --range 0:1/2"):
        output = run(f"draw thin.yaml -n 0 -f {format_name} {options}").stdout_bytes
        assert output.strip()
        assert find_writer(format_name).binary or not re.search(rb"\b(nan|inf|null)\b", output)
        if format_name == "png":
            assert png_ink(f"thin.yaml -n 0 {options}").any()


def test_one_straight_segment_has_a_page_with_some_height():
    root = svg_root("--axiom F")
    assert float(root.get("width")) == 800
    assert float(root.get("height")) > 10


def test_cells_stay_square_on_a_wide_page():
    (points,) = svg_strokes(svg_root("hilbert --size 800x300"))
    assert np.ptp(points.real) == pytest.approx(np.ptp(points.imag), abs=0.02)


def test_y_points_up_and_rotation_is_anticlockwise():
    (points,) = svg_strokes(svg_root("--axiom F --rotate 90"))
    assert points[1].imag < points[0].imag


def test_the_default_width_follows_the_spacing():
    widths = [
        float(svg_root(f"hilbert -n {order} --precision 2").find(f"{SVG}g").get("stroke-width")) for order in (5, 6, 7)
    ]
    assert np.divide(widths[:-1], widths[1:]) == pytest.approx([2, 2], rel=0.05)


def test_a_definitions_style_is_the_default_and_options_override_it():
    Path("mine.yaml").write_text(
        "angle: 90\naxiom: F+F+F+F\nstyle: {gradient: [red, blue], fill: gold, stroke-width: 2 + n, background: black}"
    )

    def look(options):
        groups = svg_root(f"mine.yaml -n 1 {options}").findall(f"{SVG}g")
        return groups[0].get("fill"), groups[-1].get("stroke"), groups[-1].get("stroke-width"), len(groups[-1]) > 1

    assert look("") == ("#ffd700", "#ff0000", "300", True)
    assert look("--stroke lime --fill none --stroke-width 1") == ("none", "#00ff00", "100", False)
    assert look("--range 0:1/2")[0] == "none"


def test_the_default_ink_shows_on_a_dark_background():
    for name in ("hilbert", "dragon"):
        assert (255 - png_ink(f"{name} --background black --size 300")).max() > 200


def test_the_even_palette_takes_even_steps_and_the_cyclic_one_closes():
    lightness = to_oklab(np.array(parse_gradient("even")) / 255)[:, 0]
    assert np.diff(lightness) == pytest.approx(np.diff(lightness).mean(), rel=0.1)
    assert parse_gradient("cycle")[0] == parse_gradient("cycle")[-1]
    assert parse_gradient("rgb(1, 2, 3), #fff") == ((1, 2, 3), (255, 255, 255))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ("--stroke bleu", "CSS name.*#rrggbb.*did you mean 'blue'"),
        ("--fill '#12345678'", "opaque"),
        ("--gradient jet", "trail, even, cycle"),
        ("--stroke-width 3furlongs", "px, mm, cm, in or pt"),
        ("--stroke-width 0", "more than 0"),
        ("--size a9", "800x600.*a4"),
        ("--size 100 --margin 50", "no room"),
        ("--landscape", "two sides"),
        ("--round 2", "from 0 to 1"),
        ("--range 0.7:0.2", "less than"),
        ("--at 0.5", "needs --zoom"),
        ("--fill red", "closed strokes.*hilbert is open"),
        ("--stroke red --gradient trail", "give one"),
        ("--raw", "svg format cannot honour --raw"),
        ("-f csv --stroke red", "csv format cannot honour --stroke"),
        ("-f png --frames 3", "cannot honour --frames"),
        ("-f json -n 1..2", "one order"),
        ("-f eps", "svg, svgz, pdf, dxf, png"),
        ("-o out.eps", "give -f"),
        ("-n -1", "whole number"),
        ("--initiator '0,0 1,1'", "for substitutions"),
        ("--points 5", "chaos game"),
    ],
)
def test_a_wrong_option_says_what_is_accepted(options, message):
    assert re.search(message, refusal(f"draw hilbert {options}"))
