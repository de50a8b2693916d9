"""What each stage promises to keep, at sizes beyond the sweep's."""

import io
import json
import re
from pathlib import Path

import numpy as np
import pytest
from likeness import assert_is_picture_of
from PIL import Image
from screens import in_librsvg, near
from support import CASES, box_of, csv_strokes, distance_to, ink, png_ink, refusal, run, svg_root, svg_strokes

from fractalcurves import CurveWarning, load
from fractalcurves.geometry.blocks import from_strokes
from fractalcurves.writers.raster.fill import cover_inside

PICTURES = CASES / "pictures"
FILLED = "sierpinski-carpet vicsek pentaflake hexaflake cantor-dust chair sierpinski-gasket pythagoras-tree"


@pytest.mark.slow
@pytest.mark.sample(1)
@pytest.mark.parametrize(
    "arguments",
    [
        *(f"{name} --zoom 2 --size 300" for name in FILLED.split()),
        "pythagoras-tree -n 16 --size 200",
        f"{PICTURES}/triangles.yaml -n 8 --fill gold --size 150",
        "bush -n 6 --size 100",
    ],
)
def test_a_fill_stays_inside_its_strokes(arguments):
    run(f"draw {arguments} -o out.svg -o out.png")
    assert_is_picture_of(ink("out.png"), "out.svg", "PNG against librsvg, dense")
    assert not ink("out.png")[:2].any()


@pytest.mark.parametrize("arguments", ["pythagoras-tree -n 20", f"{PICTURES}/triangles.yaml -n 30 --fill gold"])
def test_a_deep_fill_lies_where_its_lines_do(arguments):
    filled = png_ink(f"{arguments} --size 300 --stroke-width 1").any(axis=2)
    shallow = png_ink(f"{arguments} --size 300 --stroke-width 1 --detail 3").any(axis=2)
    assert not (filled & ~near(shallow, 5)).any()
    assert filled.mean() < 0.6


@pytest.mark.parametrize("curve", ["pythagoras-tree", f"{PICTURES}/triangles.yaml -n 9", "koch-snowflake -n 9"])
def test_detail_keeps_closed_strokes_closed(curve):
    assert max(abs(stroke[-1] - stroke[0]) for stroke in csv_strokes(f"{curve} --detail 12")) < 1e-9
    run(f"draw {curve} --detail 12 --fill gold")


def test_an_open_stroke_is_closed_before_it_is_filled():
    block = from_strokes([[1 + 1j, 5 + 1j, 5 + 5j], [6 + 6j, 8 + 6j, 8 + 8j, 6 + 8j]])
    _, _, coverage = cover_inside([block[:2], block[2:5], block[5:]], 10, 10)
    assert coverage.sum() / 255 == pytest.approx(8 + 4, abs=0.05)


def test_a_part_too_small_to_refine_keeps_the_ink_of_its_upper_pen():
    Path("two.yaml").write_text(
        "angle: 60\nactions: {C: pen}\naxiom: X\nrules: {X: X+X--X+X}\nfinally: {X: C(15)FC(12)F}"
    )
    deep, exact = (png_ink(f"two.yaml -n {order} --stroke-width 3 --size 200") for order in (40, 6))
    assert np.abs(deep - exact).sum() < 0.05 * exact.sum()


@pytest.mark.parametrize("curve", [f"{PICTURES}/mirrored.yaml", "turtle.yaml"])
def test_mirrored_copies_fill_where_they_overlap(curve):
    Path("turtle.yaml").write_text(
        "angle: 90\naxiom: '[S] f(0.5) + f(1.5) - ! S'\nmacros: {S: F+F+F+F+ f(0.1) F+F+F+F}"
    )
    run(f"draw {curve} --fill black --size 100 -o out.png -o out.svg")
    assert ink("out.png")[50, 50].min() == in_librsvg("out.svg")[50, 50].min() == 255


def test_a_hole_by_a_shapes_own_winding_stays_in_a_mirrored_copy():
    run(f"draw {PICTURES}/ring.yaml --fill black --size 100 --margin 0 -o out.png -o out.svg")
    for picture in (ink("out.png"), in_librsvg("out.svg")):
        assert [picture[y, x, 0] for y, x in ((76, 23), (23, 76), (92, 8), (8, 92))] == [0, 0, 255, 255]


def test_mirrored_tiles_meet_without_seams():
    picture = png_ink("pinwheel -n 3 --fill black --stroke black --stroke-width 0.2 --size 400 --margin 0")
    assert picture[120:195, 200:395].min() == 255


def test_copies_that_meet_are_one_path_in_a_picture_and_many_strokes_in_data():
    assert len(svg_strokes(svg_root("takagi -n 6"))) == 1
    assert len(csv_strokes("takagi -n 6")) == 64


@pytest.mark.sample(2)
@pytest.mark.parametrize("options", ["--zoom 1000 --at 0.37", "--zoom 1e12 --at 0.5", "--size 2000", "--range 0.3:0.6"])
def test_the_fern_is_about_as_full_as_usual(options):
    assert png_ink(f"barnsley-fern {options}").mean() > 0.5 * png_ink("barnsley-fern").mean()


@pytest.mark.parametrize(
    "options", ["", "--zoom 3", "--zoom 1e12 --at 0.37", "--zoom 50 --range 0.2:0.4", "--size 3000"]
)
def test_points_counts_the_dots_that_are_drawn(options):
    assert len(svg_strokes(svg_root(f"barnsley-fern --points 777 {options}"))) == 777


def test_the_dots_of_a_deep_zoom_lie_on_the_attractor():
    Path("gasket.yaml").write_text(
        "maps: [{scale: 1/2}, {scale: 1/2, offset: [1/2, 0]}, {scale: 1/2, offset: [0, 1/2]}]"
    )
    dots = np.concatenate(csv_strokes("gasket.yaml --zoom 2^30 --at 0.37 --points 2000"))
    # A point is on this gasket if its x and y have no binary digit in common.
    x, y = (np.floor(axis * 2.0**36).astype(np.int64) for axis in (dots.real, dots.imag))
    assert ((x & y) == 0).mean() > 0.99
    assert 0.3 * 2.0**-30 < np.ptp(dots.real) < 1.1 * 2.0**-30


def write_maps_at_corners(scale, weights):
    """A chaos game with maps towards the corners of the unit square. Each corner has a map for each of its weights."""
    corners = zip([[0, 0], [1, 0], [0, 1], [1, 1]], weights, strict=True)
    maps = [{"scale": scale, "about": corner, "weight": weight} for corner, shares in corners for weight in shares]
    Path("corners.yaml").write_text(json.dumps({"maps": maps}))


@pytest.mark.slow
@pytest.mark.parametrize(
    ("curve", "zoom"), [("barnsley-fern", "--zoom 5 --at 1,5"), ("corners.yaml", "--zoom 4 --at 0.3,0.3")]
)
def test_a_zoom_of_dots_has_the_density_of_the_whole_there(curve, zoom):
    write_maps_at_corners(0.8, [[4], [3], [2], [1]])
    whole = np.concatenate(csv_strokes(f"{curve} --points 400000"))
    zoomed = np.concatenate(csv_strokes(f"{curve} {zoom}"))
    box = [[zoomed.real.min(), zoomed.real.max()], [zoomed.imag.min(), zoomed.imag.max()]]
    ours, theirs = (np.histogram2d(dots.real, dots.imag, 5, box)[0] for dots in (zoomed, whole))
    assert np.abs(ours / ours.sum() - theirs / theirs.sum()).sum() < 0.05


@pytest.mark.parametrize(
    ("scale", "weights"),
    [
        ("1/sqrt(2)", [[1]] * 4),  # x and y are each a sum of two uniform variables, whose density has a flat top
        ("1/2", [[12], [11, 1], [4, 4, 4], [6, 3, 2, 1]]),  # each quarter of the square has a quarter of the weight
    ],
)
def test_a_deep_zoom_into_copies_that_overlap_evenly_is_even(scale, weights):
    write_maps_at_corners(scale, weights)
    dots = np.concatenate(csv_strokes("corners.yaml --zoom 1e5 --at 0.45,0.47 --points 50000"))
    assert np.abs(np.histogram2d(dots.real, dots.imag, 5)[0] / len(dots) - 1 / 25).sum() < 0.05


def test_a_zoom_of_dots_keeps_only_those_in_its_range():
    write_maps_at_corners("1/2", [[1]] * 4)
    # In base 4, t from 0.12031 to 0.12032 is one square with a side of 1/32. Odd digits go right, and high ones up.
    first = int("12031", 4)
    dots = csv_strokes(f"corners.yaml --zoom 1.1 --at 0.5,0.5 --range {first}/1024:{first + 1}/1024 --points 2000")
    assert box_of(dots) == pytest.approx(np.array([0b10011, 0b01010, 0b10100, 0b01011]) / 32, abs=0.001)


@pytest.mark.sample(1)
@pytest.mark.parametrize("curve", ["bush --zoom 1000", "bush --zoom 1e9", "canopy --zoom 1000 --at 0.37"])
def test_a_zoom_without_an_order_leaves_paper_between_its_lines(curve):
    assert 0.001 < (png_ink(curve).max(axis=2) > 128).mean() < 0.6


def test_a_curve_that_passes_over_itself_is_solid_at_any_order_and_keeps_its_outline():
    deep, exact = (png_ink(f"bush -n {order} --size 200x200 --stroke-width 1").max(axis=2) for order in (30, 8))
    assert not ((deep > 128) & ~near(exact > 128, 4)).any()
    assert deep[~near(exact < 200, 3)].min() > 200


@pytest.mark.slow
def test_detail_that_cannot_be_drawn_is_a_note():
    arguments = "draw bush -n 40 --zoom 1e5 --size 60 -o a.png"
    assert re.fullmatch("Note: bush passes over itself.*lower -n\n", run(arguments).stderr)
    assert run(f"{arguments} -q").stderr == ""
    with pytest.warns(CurveWarning, match="passes over itself") as notes:
        load("bush").save("a.png", 40, zoom=1e5, size=60)
    assert notes[0].filename == __file__


def test_a_rounded_corner_is_true_deep_in_a_zoom():
    # Rounded in full, two sides of the unit square are a parabola through (3/4, 1/4), where it runs at 45 degrees.
    (stroke,) = csv_strokes("--axiom F+F --angle 90 --round 1 --zoom 1e6 --at 0.75,0.25")
    assert distance_to([stroke], [0.75 + 0.25j]).max() < 1e-9


def test_an_order_that_misses_the_window_keeps_its_frame():
    with Image.open(io.BytesIO(run("draw koch -n 0..5 --zoom 30 --at 0.1 -f gif").stdout_bytes)) as animation:
        assert animation.n_frames == 6


def test_a_gif_shows_a_pale_line_and_refuses_a_side_of_over_16_bits():
    run("draw koch-snowflake -n 3 --stroke '#f8f8f8' --fill none --frames 1 -o a.gif")
    assert ink("a.gif").max() == 7
    assert "65,535" in refusal("draw koch --size 65536x100 --frames 1 -o a.gif", 1)


def test_each_option_goes_to_the_formats_that_can_honour_it():
    run("draw koch -n 1 --stroke red --raw --background none -o a.svg -o a.csv -o a.gif")
    assert 'stroke="#ff0000"' in Path("a.svg").read_text()
    assert Path("a.csv").read_text() == run("draw koch -n 1 --raw -f csv").stdout
    assert "the csv and json formats cannot honour --stroke" in refusal("draw koch --stroke red -o a.csv -o a.json")
    assert "cannot honour --background none" in refusal("draw koch --background none -o a.gif")


@pytest.mark.parametrize("options", ["--color red --iterations 5", "--colour red --depth 5"])
def test_other_spellings_of_options(options):
    assert run(f"draw dragon {options}").stdout == run("draw dragon --stroke red -n 5").stdout


@pytest.mark.parametrize("corner", [[3, 0], [-2, 0], [0, 3], [0, -2]])
def test_a_shape_that_reaches_beyond_its_attractor_does_not_stand_in_for_it(corner):
    maps = [{"scale": 0.5, "offset": offset} for offset in ([0, 0], [0.5, 0], [0, 0.5], [0.5, 0.5])]
    Path("a.yaml").write_text(json.dumps({"shape": [[0, 0], [1, 1], corner, [0, 0]], "maps": maps}))
    points = np.concatenate(csv_strokes("a.yaml -n 30 --detail 200")).view(float)
    assert (points.min(), points.max()) == pytest.approx((0, 1), abs=1e-6)
