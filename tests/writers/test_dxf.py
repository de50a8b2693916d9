"""DXF, as ezdxf reads it."""

import re
from pathlib import Path
from xml.etree import ElementTree

import ezdxf
import numpy as np
import pytest
from dxf_reader import audited, dxf_strokes
from ezdxf import bbox
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image
from support import (
    assert_same_strokes,
    box_of,
    csv_strokes,
    on_linux,
    peak_megabytes,
    refusal,
    run,
    svg_root,
    svg_strokes,
)

from fractalcurves.geometry import Box, from_strokes
from fractalcurves.writers.dxf.colours import colour_numbers
from fractalcurves.writers.dxf.document import CLOSING, opening
from fractalcurves.writers.dxf.entities import Entities


def drawn(arguments):
    return audited(run(f"draw {arguments} -f dxf").stdout_bytes)


@pytest.mark.parametrize(
    ("arguments", "low", "high"),
    [
        ("hilbert -n 3 --size 40mm", (0, 0), (40, 40)),
        ("hilbert -n 3 --size 2in", (0, 0), (50.8, 50.8)),
        ("hilbert -n 3 --size 96", (0, 0), (25.4, 25.4)),
        ("hilbert -n 3", (0, 0), (200, 200)),
        ("koch -n 3 --size 90mm", (0, 0), (90, 15 * 3**0.5)),
        ("hilbert -n 3 --size a4 --margin 20mm", (20, 63.5), (190, 233.5)),
        ("hilbert -n 3 --size 40mm --stroke-width 1mm", (0, 0), (40, 40)),  # ezdxf counts the line's width
    ],
)
def test_the_part_has_the_size_that_was_asked_for_in_millimetres(arguments, low, high):
    document = drawn(arguments)
    assert document.units == ezdxf.units.MM and document.header["$MEASUREMENT"] == 1
    box = bbox.extents(document.modelspace())
    assert (*box.extmin.vec2, *box.extmax.vec2) == pytest.approx((*low, *high), abs=1e-6)


def test_the_limits_are_the_page():
    assert drawn("koch --size a4").header["$LIMMAX"] == (210, 297)


def test_a_halftone_has_its_full_size():
    Image.new("L", (9, 9)).save("black.png")
    box = bbox.extents(audited(run("halftone black.png --spacing 9mm --size 120mm -f dxf").stdout_bytes).modelspace())
    assert tuple(box.size.vec2) == pytest.approx((120, 120), abs=0.01)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("more", ["", "--no-retrace", "--unbroken", "--detail 30mm", "--no-retrace --stroke-width 1mm"])
@pytest.mark.parametrize("curve", ["kolam -n 1", "sphinx -n 1 --round 1", "hilbert -n 4 --rotate 20"])
def test_a_part_has_its_size_under_every_option_and_its_header_says_where_it_lies(curve, more):
    done = run(f"draw {curve} {more} --size 100mm -f dxf")
    document = audited(done.stdout_bytes)
    points, rim = np.concatenate(dxf_strokes(document)), 0.5 * ("width" in more)
    low, high = (
        np.array([points.real.min(), points.imag.min()]) - rim,
        np.array([points.real.max(), points.imag.max()]) + rim,
    )
    assert (*low, high.max(), done.stderr) == pytest.approx((0, 0, 100, ""), abs=0.02)
    assert (*document.header["$EXTMIN"], *document.header["$EXTMAX"]) == pytest.approx((*low, 0, *high, 0), abs=0.02)


def test_a_zoom_is_cut_off_within_the_part():
    box = bbox.extents(drawn("gosper -n 4 --zoom 6 --size 40x40mm --stroke-width 1mm --round 0").modelspace())
    assert (*box.extmin.vec2, *box.extmax.vec2) == pytest.approx((0, 0, 40, 40), abs=0.5)
    assert min(np.concatenate(dxf_strokes(drawn("gosper -n 4 --zoom 6 --size 40x40mm"))).view(float)) == pytest.approx(
        0, abs=1e-6
    )


def test_the_extents_of_a_zoom_are_those_of_what_is_left():
    document = drawn("koch -n 4 --zoom 3 --at 0.5 --size 90x90mm")
    box = bbox.extents(document.modelspace())
    assert (*document.header["$EXTMIN"], *document.header["$EXTMAX"]) == pytest.approx((*box.extmin, *box.extmax))


@pytest.mark.parametrize("curve", ["gosper", "sphinx --detail 9mm", "koch --landscape --zoom 2", "campion --fill none"])
def test_a_paper_is_the_same_sheet_as_in_svg(curve):
    run(f"draw {curve} --size a4 -o a.svg -o a.dxf")
    root, document = ElementTree.parse("a.svg").getroot(), audited(Path("a.dxf").read_bytes())
    height = document.header["$LIMMAX"][1]
    expected = box_of([1j * height + stroke.conjugate() * 25.4 / 96 for stroke in svg_strokes(root)])
    assert box_of(dxf_strokes(document)) == pytest.approx(expected, abs=0.3)  # the SVG's curves reach past their ends


@pytest.mark.parametrize(("width", "weight"), [("0.5mm", 50), ("0.44mm", 40), ("1in", 211), ("0.01mm", 5), (None, -1)])
def test_a_width_is_also_the_nearest_lineweight(width, weight):
    """The importers of KiCad and Inkscape take a line's width from group 370 alone, in hundredths of a millimetre."""
    done = run(f"draw koch -n 0 -f dxf {f'--stroke-width {width}' if width else ''}")
    assert audited(done.stdout_bytes).modelspace()[0].dxf.lineweight == weight
    assert ("at most 2.11 mm" in done.stderr) == (weight == 211)


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        ("hilbert -n 5 --size 50mm --stroke-width 2mm", "2mm is more than the 1.55mm .*order 4 is the highest"),
        ("hilbert -n 9 --size 50mm --stroke-width 2mm", "order 4 is the highest"),
        ("hilbert -n 5 --size 50mm --stroke-width 1.5mm", None),
        ("hilbert -n 5 --size 50mm --stroke-width 2mm --zoom 2", None),
        ("hilbert -n 5 --size 50mm --stroke-width 8", None),
        ("dragon -n 8 --size 50mm --stroke-width 1.5mm --round 0", None),
        ("minkowski-island -n 3 --size 60mm --stroke-width 1.5mm", "0.55.*order 2 is the highest"),
        ("koch -n 5 --size 50mm --stroke-width 2mm", "order 2 is the highest"),
        ("plant -n 6 --size 200mm --stroke-width 1.3mm", None),  # its steps are shorter, but mostly run straight on
        ("gilbert --size 50mm --stroke-width 2mm", "lower it, or raise --size"),
    ],
)
def test_a_real_width_that_would_make_a_slab_gets_a_note_with_the_order_that_fits(arguments, said):
    notes = run(f"draw {arguments} -f dxf").stderr
    assert re.search(said, notes) if said else notes == ""


def test_a_definitions_width_does_not_widen_a_cut():
    (line,) = audited(run("draw - -f dxf", "{axiom: F, style: {stroke-width: 3}}").stdout_bytes).modelspace()
    assert line.dxf.const_width == 0


def test_a_panel_in_two_pens_is_two_layers():
    text = '{dialect: book, angle: 90, pens: [red, blue], axiom: "F+\'FX", rules: {X: X}}'
    document = audited(run("draw - -n 0..1 --layout row -f dxf", text).stdout_bytes)
    assert [document.layers.get(line.dxf.layer).color for line in document.modelspace()] == [1, 5, 1, 5]


def test_y_points_up():
    expected = [np.array([0, 30, 45 + 15j * 3**0.5, 60, 90])]
    assert_same_strokes(dxf_strokes(drawn("koch -n 1 --size 90mm")), expected, 1e-7)


@pytest.mark.sample(1)
@pytest.mark.parametrize("curve", ["plant -n 3", "dragon -n 15", "cantor-dust -n 6", "koch-snowflake -n 7"])
def test_it_has_the_strokes_of_the_svg(curve):
    plain = f"{curve} --size 100x100mm --margin 5mm --stroke-width 0.1mm --round 0 --stroke red --fill none"
    expected = [100j + stroke.conjugate() * 25.4 / 96 for stroke in svg_strokes(svg_root(f"{plain} --precision 4"))]
    assert_same_strokes(dxf_strokes(drawn(plain)), expected, 1e-6)


@pytest.mark.parametrize(
    ("curve", "expected"),
    [
        ("koch -n 2", [(17, False)]),
        ("koch-snowflake -n 7", [(3 * 4**7, True)]),
        ("sierpinski-gasket -n 2", [(3, True)] * 9),
        ("--axiom 'F|F' -n 0", [(3, False)]),
    ],
)
def test_a_closed_stroke_is_closed_and_repeats_no_vertex(curve, expected):
    assert [(len(line), line.closed) for line in drawn(curve).modelspace()] == expected


def test_a_rounded_loop_is_closed():
    assert [line.closed for line in drawn("koch-snowflake -n 2 --round 1").modelspace()] == [True]


CORNERS = st.lists(st.sampled_from([0, 1, 1j]), min_size=1, max_size=7)


@given(st.lists(CORNERS, min_size=1, max_size=5), st.integers(1, 6))
def test_strokes_and_dots_are_whole_wherever_the_blocks_end(strokes, size):
    whole = from_strokes(strokes)
    blocks = [whole[start : start + size] for start in range(0, len(whole), size)]
    text = b"".join(Entities().of(lambda: blocks, "a", 0))
    document = audited(opening(1 + 1j, Box(0, 0, 1, 1), {"a": 7}) + text + CLOSING)
    assert_same_strokes(dxf_strokes(document), [np.array(stroke, complex) for stroke in strokes])
    # ezdxf counts the vertices for itself, but other readers trust the stated number.
    lines = document.modelspace().query("LWPOLYLINE")
    assert list(map(int, re.findall(rb"AcDbPolyline\n90\n(\d+)", text))) == list(map(len, lines))
    assert [line.closed for line in lines] == [len(s) > 3 and s[0] == s[-1] for s in strokes if len(s) > 1]


def test_dots_are_points():
    dots = drawn("barnsley-fern --points 50").modelspace()
    assert [dot.dxftype() for dot in dots] == ["POINT"] * 50


def test_each_pen_is_a_layer_with_its_colour():
    document = drawn("gosper -n 2 --gradient red,lime,blue --pens 3")
    layers = [document.layers.get(line.dxf.layer) for line in document.modelspace()]
    assert [(layer.dxf.name, layer.color) for layer in layers] == [("1 pen 1", 1), ("2 pen 2", 3), ("3 pen 3", 5)]


def test_tiles_are_outlined_by_the_definitions_pens():
    lines = drawn("penrose -n 2").modelspace()
    assert len(lines) == len(csv_strokes("penrose -n 2"))
    assert {line.dxf.layer for line in lines} == {"1 pen 1", "2 pen 2"}


def test_a_layers_name_has_no_character_that_dxf_forbids():
    names = [line.dxf.layer for line in drawn("koch -n 1..2 --rotate -10..10 --frames 2").modelspace()]
    assert names == ["1 order 1 rotate -10", "2 order 2 rotate 10"]


def test_different_colours_get_different_numbers_that_look_like_them():
    colours = [(200, 30, 30), (201, 30, 30), (30, 120, 60), (250, 200, 40), (200, 30, 30)]
    numbers = colour_numbers(colours)
    assert len(set(numbers)) == 4 and numbers[0] == numbers[-1]
    assert np.abs(np.array([tuple(ezdxf.colors.aci2rgb(number)) for number in numbers]) - colours).max() < 60
    assert colour_numbers([(27, 42, 65)]) == [7]


def test_a_line_has_a_width_only_if_one_is_stated():
    widths = [drawn(f"koch {more}").modelspace()[0].dxf.const_width for more in ("", "--stroke-width 0.8mm")]
    assert widths == [0, 0.8]


def test_precision_is_of_a_millimetre():
    assert dxf_strokes(drawn("koch -n 1 --size 90mm --precision 1"))[0][2] == 45 + 26j


def test_no_segment_has_no_length():
    (line,) = dxf_strokes(drawn("hilbert -n 4 --size 10mm --precision 0"))
    assert np.abs(np.diff(line)).min() == 1


def test_a_presets_gradient_is_left_out_and_a_stated_one_needs_pens():
    assert len(drawn("dragon").modelspace()) == 1
    run("draw dragon -n 3 --gradient ember --background none -o b.dxf -o b.png")
    run("draw dragon -n 3 --background none -o b.dxf")
    assert "with --pens N" in refusal("draw dragon --gradient ember -o a.dxf")
    assert not Path("a.dxf").exists()
    assert "cannot honour --fill" in refusal("draw koch-snowflake --fill red -o a.dxf")


@on_linux
@pytest.mark.slow
def test_memory_does_not_grow_with_the_stroke():
    small, large = (peak_megabytes(f"draw dragon -n {order} -f dxf -o /dev/null") for order in (18, 22))
    assert large < small + 25
