"""The raster's parts, each against the geometry that it should paint."""

import io

import numpy as np
import pytest
from PIL import Image
from support import define, png_ink, run

from fractalcurves import load
from fractalcurves.geometry import without_specks
from fractalcurves.geometry.edits.thin import thin
from fractalcurves.geometry.plane import Affine
from fractalcurves.geometry.tree.walk import walk
from fractalcurves.picture.drawing import Layer
from fractalcurves.picture.finishing import detail
from fractalcurves.writers.raster.canvas import Canvas
from fractalcurves.writers.raster.last_pass import TOP, LastPass
from fractalcurves.writers.raster.png import write_png
from fractalcurves.writers.raster.stamps import Stamps
from fractalcurves.writers.raster.tints import by_level, mean_tints


@pytest.mark.parametrize("width", [2, 5, 12])
def test_a_stamp_is_a_disc_about_its_point(width):
    stamps = Stamps(width, np.inf, 30, 20)
    stamps.add(np.array([14.25 + 9.5j]))
    y, x = (np.mgrid[:320, :480] + 0.5) / 16
    disc = (np.hypot(x - 14.25, y - 9.5) < width / 2).reshape(20, 16, 30, 16).mean(axis=(1, 3))
    assert np.abs(stamps.coverage() / 255 - disc).max() < 0.05  # three of its 64 bits


def test_the_first_and_the_last_pass_have_the_lowest_and_the_highest_level():
    grid = LastPass(3, 1, pad=1, fine=1)
    grid.add(np.array([0.5, 2.5, 2.5]) + 0.5j, np.array([0, 1, 0.5]))
    assert grid.widened((0, 0, 3, 1), 0, 0).tolist() == [[1, 0, TOP]]


@pytest.mark.parametrize("count", [2, 3, 7, 256])
def test_a_stamped_gradient_gives_an_equal_stretch_to_each_of_any_number_of_bands(count, monkeypatch):
    monkeypatch.setattr(Canvas, "_suits_stamps", lambda *_: True)
    colours = tuple((band, 255 - band, 0) for band in range(count))
    line = define("angle: 90\naxiom: F")._family.drawn(0).placed(Affine(10 * count, 0, 2.5j))
    canvas = Canvas(10 * count, 5, (255, 255, 255))
    canvas.paint(Layer("line", line, colours, width=3))
    stretches = np.asarray(canvas.image())[2].reshape(count, 10, 3)
    # Within the pen's width of a change of colour, the later band may lie on top.
    assert (stretches[:, 1:7] == np.array(colours)[:, None]).all()


def test_a_thinned_tree_keeps_its_ends_and_covers_the_same_cells():
    tree = define("angle: 90\naxiom: F+F\nrules: {F: 'F|F|F'}")._family.drawn(8)
    thinned = thin(tree, 0.02)
    assert thinned.marks < tree.marks / 4
    assert (thinned.first, thinned.last) == pytest.approx((tree.first, tree.last))
    dots, vertices = (np.concatenate(list(walk(part))) for part in (thinned, tree))
    assert np.abs(vertices[::50, None] - dots).min(axis=1).max() < 0.02 * 2**0.5


def test_a_trail_is_as_wide_as_its_line():
    options = "--axiom F --heading 90 --style trail --stroke-width 12 --size 60x60 --background none"
    with Image.open(io.BytesIO(run(f"draw {options} -f png").stdout_bytes)) as picture:
        is_land = np.asarray(picture)[30, :, 3] == 255
    assert is_land.sum() == pytest.approx(12, abs=1)


def test_a_trail_climbs_from_the_first_colour_of_its_gradient_to_the_last():
    picture = 255 - png_ink("hilbert --style trail --gradient red,blue --size 100 --margin 0")
    # The curve starts at the lower left and ends at the lower right, which is raised by a sixth of the page.
    assert picture[95, 4].tolist() == pytest.approx([255, 0, 0], abs=30)
    assert picture[79, 95].tolist() == pytest.approx([0, 0, 255], abs=30)


def test_open_land_has_its_own_colour_and_the_sun_is_in_the_west():
    # Hilbert's curve starts on one side of the middle line, and ends far higher on the other.
    options = "--style trail --stroke '#808080' --size 200 --margin 0"
    wall_to_the_east = 255 - png_ink(f"hilbert {options}")[160, :, 0]
    wall_to_the_west = 255 - png_ink(f"hilbert --angle -90 --heading 180 {options}")[160, :, 0]
    assert wall_to_the_east[30] == pytest.approx(128, abs=4)
    assert wall_to_the_east[97] < wall_to_the_east[30] - 2  # the foot of a wall lies in a hollow
    assert wall_to_the_west[106] < 0.75 * wall_to_the_east[93]  # and in its shadow


def test_a_shadow_fades_before_the_edge_of_the_page_can_cut_it_off():
    options = "--axiom F --heading 90 --style trail --stroke-width 6 --background none --margin 0"

    def shadow(columns):
        with Image.open(io.BytesIO(run(f"draw {options} --size {columns}x200 -f png").stdout_bytes)) as picture:
            return np.asarray(picture)[100, columns // 2 + 11, 3]

    assert shadow(24) < shadow(100) / 5  # on the narrow page, that is the last column


@pytest.mark.parametrize("mode", ["RGB", "RGBA", "P"])
@pytest.mark.parametrize("size", [(1, 1), (3, 7), (700, 900)])
def test_pillow_reads_a_png_of_one_strip_or_several_as_it_was_written(mode, size):
    noise = np.random.default_rng(0).integers(0, 256, (*size[::-1], 4), np.uint8)
    picture, stream = Image.fromarray(noise).convert(mode), io.BytesIO()
    write_png(picture, 300, stream)
    Image.open(stream).verify()
    with Image.open(stream) as read:
        assert np.array_equal(read.convert("RGBA"), picture.convert("RGBA"))
        assert read.info["dpi"] == pytest.approx((300, 300), abs=0.01)


def test_where_a_gradient_crosses_itself_the_later_colour_lies_on_top():
    define("{axiom: FF+F+F+FF, angle: 90}")
    picture = 255 - png_ink("test.yaml --gradient red,red,blue,blue --stroke-width 5 --size 45x45 --margin 0")
    # The later line covers columns 20 to 24, and the earlier one rows 20 to 24.
    assert (picture[20:25, 10:20] == (255, 0, 0)).all() and (picture[20:25, 20:25] == (0, 0, 255)).all()


def test_a_pixel_that_two_colours_share_has_their_mean():
    define("{axiom: F(20)+f(1)+F(20), angle: 90}")
    picture = 255 - png_ink("test.yaml --gradient red,red,blue,blue --stroke-width 2 --size 42x5 --margin 0")
    assert picture[1:4, 8].tolist() == [[0, 0, 255], [128, 0, 128], [255, 0, 0]]


def test_only_fills_that_their_outlines_hide_are_left_out(monkeypatch):
    arguments, filled = "pythagoras-tree -n 14 --size 300 --stroke black --stroke-width 2 --fill gold", []
    monkeypatch.setattr(detail, "without_specks", lambda *given: filled.append(without_specks(*given)) or filled[-1])
    quick = png_ink(arguments)
    monkeypatch.setattr(detail, "without_specks", lambda tree, size: filled.append(tree) or tree)
    assert np.abs(quick - png_ink(arguments)).max() <= 1  # where a fill showed through the soft edge of its line
    assert filled[0].strokes < filled[1].strokes / 2


def test_a_long_stroke_of_tiny_parts_is_no_speck():
    tree = load("koch-snowflake")._family.drawn(5)
    assert without_specks(tree, 0.1) is tree and without_specks(tree, 2) is None


def test_a_stamped_pixel_that_unlike_levels_share_has_their_mean():
    levels, palette = np.array([[1, TOP], [1, 1]], np.uint16), np.array([[200, 0, 0, 255], [0, 0, 200, 255]], np.uint8)
    assert mean_tints(levels, np.ones((1, 1), np.uint8), by_level(palette)).tolist() == [[[150, 0, 50, 255]]]
