"""Mixes of options, held to a drawing that is made here from a plain interpreter's vertices.

The PNG and the SVG come through the same stages, so a fault in one of those needs a judge that is neither.
"""

import json
from xml.etree import ElementTree

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from likeness import assert_alike
from naive import anything, paths, timed_segments
from support import SVG, define, distance_to, edges, ink, png_ink, svg_root, svg_strokes, svg_unit, total_length

ROUNDING = 0.0071  # pixels: the SVG has hundredths, so a point is out by up to half of one in x and in y
pages = st.fixed_dictionaries(
    {
        "size": st.sampled_from([(64, 64), (80, 50), (45, 70)]),
        "margin": st.sampled_from([2, 7]),
        "stroke_width": st.sampled_from([1.3, 3, 6]),
        "rotate": st.sampled_from([0, 90, 17, -123]),
    }
)
has_extent = anything.filter(lambda case: case.strokes and np.abs(np.diff(np.concatenate(case.strokes))).max() > 1e-3)
few = settings(max_examples=settings().max_examples // 3)


def on_page(strokes, size, margin, stroke_width, rotate):
    """Turned, with y pointing down, in the middle of the page, and as large as leaves the margin free of ink."""
    turned = [(stroke * np.exp(1j * np.radians(rotate))).conj() for stroke in strokes]
    points = np.concatenate(turned)
    extents = np.ptp(points.real), np.ptp(points.imag)
    scale = min(
        (side - 2 * margin - stroke_width) / max(extent, 1e-99) for side, extent in zip(size, extents, strict=True)
    )
    middle = complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2
    return [(stroke - middle) * scale + complex(*size) / 2 for stroke in turned]


def painted(strokes, size, width):
    """Black wherever a stroke is within half the width, sampled 16 times in each pixel that an edge may cross."""
    x, y = np.meshgrid(np.arange(size[0]) + 0.5, np.arange(size[1]) + 0.5)
    centres = (x + 1j * y).ravel()
    outside = distance_to(strokes, centres) - width / 2
    coverage, is_edge = (outside < 0) * 1.0, np.abs(outside) < 0.71
    # The samples lie on a slanted lattice, so that each has a row and a column of its own.
    offsets = (np.arange(16) + 0.5) / 16 - 0.5 + 1j * ((np.arange(16) * 5 % 16 + 0.5) / 16 - 0.5)
    samples = (centres[is_edge, None] + offsets).ravel()
    coverage[is_edge] = (distance_to(strokes, samples) < width / 2).reshape(-1, 16).mean(axis=1)
    return np.repeat(255 * coverage.reshape(*x.shape, 1), 3, axis=2)


def assert_same_line(ours, expected):
    """Straight runs are merged in an SVG, so vertices cannot be paired, but each must lie on the other line."""
    assert distance_to(expected, np.concatenate(ours)).max() < ROUNDING + 0.01  # a dot is a line that long
    assert distance_to(ours, np.concatenate(expected)).max() < ROUNDING


def saved_svg(case, **options):
    define(case.text).save("out.svg", case.order, **options)
    return ElementTree.parse("out.svg").getroot()


@few
@given(has_extent, pages)
def test_both_pictures_are_the_plain_interpreters_line(case, page):
    expected, root = on_page(case.strokes, **page), saved_svg(case, **page)
    strokes = svg_strokes(root)
    assert_same_line(strokes, expected)
    assert total_length(strokes) == pytest.approx(total_length(expected), abs=2 * ROUNDING * sum(map(len, expected)))
    unit = 1 / svg_unit(root)
    assert {float(group.get("stroke-width")) / unit for group in root.iter(f"{SVG}g")} == {page["stroke_width"]}
    define(case.text).save("out.png", case.order, stroke="black", **page)
    assert_alike(ink("out.png"), painted(expected, page["size"], page["stroke_width"]), "PNG against discs")


@few
@given(paths, pages)
def test_a_gradient_runs_from_its_first_colour_at_the_start_to_its_last_at_the_end(case, page):
    tails, heads, starts, ends = timed_segments(case)
    tails, heads = np.transpose(on_page(list(np.stack([tails, heads], axis=1)), **page))
    root = saved_svg(case, gradient="black,white", **page)
    for path in list(root.iter(f"{SVG}path"))[::37]:
        # In Oklab a grey's lightness is the cube root of its light, and a band is 1/256 of t.
        encoded = int(path.get("stroke")[1:3], 16) / 255 + np.array([-0.5, 0.5]) / 255
        low, high = np.cbrt(np.where(encoded < 0.04045, encoded / 12.92, ((encoded + 0.055) / 1.055) ** 2.4))
        low, high = low - 1 / 256, high + 1 / 256
        shares = [((t - starts) / np.maximum(ends - starts, 1e-99)).clip(0, 1) for t in (low, high)]
        stretch = np.stack([tails + share * (heads - tails) for share in shares], axis=1)[
            (ends >= low) & (starts <= high)
        ]
        assert distance_to(list(stretch), np.concatenate(svg_strokes(root, [path]))).max() < ROUNDING + 0.01


@pytest.mark.parametrize("order", [1, 9])
def test_a_gradient_in_pixels_starts_where_the_curve_does(order):
    picture = 255 - png_ink(f"hilbert -n {order} --gradient red,blue --size 60 --margin 0 --stroke-width 4")
    assert picture[57, 2].tolist() == pytest.approx([255, 0, 0], abs=20)
    assert picture[57, 57].tolist() == pytest.approx([0, 0, 255], abs=20)


@few
@given(st.lists(st.sampled_from([1, 1j, -1, -1j]), min_size=2, max_size=60), pages)
def test_no_retrace_draws_each_edge_of_a_walk_on_the_grid_once(steps, page):
    word = "".join(f"+({degrees})F-({degrees})" for degrees in np.angle(steps, deg=True))
    define(f"axiom: {word}").save("out.svg", no_retrace=True, **page)
    (expected,) = on_page([np.cumsum([0, *steps])], **page)
    strokes, step = svg_strokes(ElementTree.parse("out.svg").getroot()), abs(expected[1] - expected[0])
    assert_same_line(strokes, [expected])
    assert round(total_length(strokes) / step) == len(edges([np.cumsum([0, *steps])]))


@few
@given(paths, st.integers(0, 6), pages)
def test_a_range_has_the_ink_of_the_segments_between_its_ends(case, tenths, page):
    tails, heads, starts, ends = timed_segments(case)
    low, high = tenths / 10 + 0.0123, tenths / 10 + 0.35
    shares = [((t - starts) / np.maximum(ends - starts, 1e-99)).clip(0, 1) for t in (low, high)]
    kept = np.stack([tails + share * (heads - tails) for share in shares], axis=1)[shares[1] > shares[0]]
    expected, strokes = on_page(list(kept), **page), svg_strokes(saved_svg(case, range=(low, high), **page))
    assert_same_line(strokes, expected)
    assert total_length(strokes) == pytest.approx(total_length(expected), abs=2 * ROUNDING * len(kept))


corners = st.lists(st.builds(complex, st.integers(0, 9), st.integers(0, 9)), min_size=3, max_size=7, unique=True)


def zoomed(corners, zoom, centre):
    """A closed stroke, and where a zoom puts its corners on a page of 40 pixels with a margin of 4 and no pen."""
    points = np.array([*corners, corners[0]])
    shape = [[point.real, point.imag] for point in points]
    scale = zoom * 32 / max(np.ptp(points.real), np.ptp(points.imag))
    options = {"order": 0, "zoom": zoom, "at": centre, "size": (40, 40), "margin": 4, "stroke_width": 1e-6}
    return (
        define(json.dumps({"shape": shape, "maps": [{"scale": 0.5}]})),
        options,
        (points - centre).conj() * scale + 20 + 20j,
    )


@few
@given(corners, st.sampled_from([1.5, 3]))
def test_a_zoomed_fill_covers_the_pixels_that_its_stroke_winds_round(corners, zoom):
    curve, options, points = zoomed(corners, zoom, (corners[0] + corners[1]) / 2)
    curve.save("out.png", fill="black", **options)
    centres = (np.arange(4.5, 36) + 1j * np.arange(4.5, 36)[:, None]).ravel()
    centres = centres[distance_to([points], centres) > 0.71]
    windings = np.angle((points[1:] - centres[:, None]) / (points[:-1] - centres[:, None])).sum(axis=1)
    assert np.array_equal(
        ink("out.png")[centres.imag.astype(int), centres.real.astype(int), 0], 255 * (abs(windings) > 1)
    )


@few
@given(corners, st.sampled_from([1.5, 3]))
def test_a_zoomed_line_is_cut_at_the_window_after_its_corners_are_rounded(corners, zoom):
    curve, options, points = zoomed(corners, zoom, (corners[0] + corners[1]) / 2)
    curve.save("out.svg", round=1, detail=1e-9, **options)  # with a detail, the page is fitted to the sharp corners
    # Each corner is a parabola that takes half of the shorter side from both of its sides.
    corners, before, after = points[:-1], np.roll(points[:-1], 1), points[1:]
    cuts, share = np.minimum(abs(before - corners), abs(after - corners)) / 2, np.linspace(0, 1, 200)[:, None]
    rounded = corners + cuts * (np.sign(before - corners) * (1 - share) ** 2 + np.sign(after - corners) * share**2)
    ours = np.concatenate(svg_strokes(ElementTree.parse("out.svg").getroot()))
    assert distance_to([np.append(rounded.T, rounded[0, 0])], ours).max() < 1 / 25 + ROUNDING  # its chords' tolerance
    assert np.abs(ours.view(float) - 20).max() <= 16


@pytest.mark.parametrize("zoom", ["", "--zoom 3"])
def test_the_default_dot_is_about_half_as_wide_as_the_room_that_each_has(zoom):
    define("points: 4000\nmaps: [{scale: 1/2}, {scale: 1/2, offset: [1, 0]}, {scale: 1/2, offset: [0, 1]}]")
    width = float(svg_root(f"test.yaml {zoom}").find(f"{SVG}g").get("stroke-width")) / 100
    assert width == pytest.approx(0.55 * 736 * (0.5 / 4000) ** 0.5, rel=0.01)  # the dots all but reach the corners


@pytest.mark.parametrize(
    ("arguments", "width"),
    [
        ("hilbert -n 5", 0.3 * 736 / 33),  # three tenths of the area over the length
        ("hilbert -n 5 --round 1", 0.23 * 736 / 33),  # less, so that rounded corners come apart
        ("--axiom FFFF", 0.3 * 736 / 50),  # a line with no area counts as a strip, a fiftieth as wide as it is long
        ("hilbert -n 1", 800 / 100),  # at most a hundredth of the page
        ("hilbert -n 8", 1),  # a pixel, where that still leaves gaps
        ("hilbert -n 8 --size 150", 1),  # and where the lines merge
    ],
)
def test_the_default_width_suits_the_spacing(arguments, width):
    root = svg_root(arguments)
    unit = 1 / svg_unit(root)
    assert float(root.find(f"{SVG}g").get("stroke-width")) / unit == pytest.approx(width, rel=0.005)  # three digits
