import numpy as np
import pytest
from support import SVG, define, png_ink, refusal, svg_root, svg_strokes

LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"


@pytest.mark.parametrize(
    ("layout", "cells"), [("row", [0, 1, 2, 3]), ("column", [0, 1j, 2j, 3j]), ("grid", [0, 1, 1j, 1 + 1j])]
)
def test_panels_are_layers_at_one_scale_that_read_as_text_does(layout, cells):
    root = svg_root(f"hilbert -n 1..4 --layout {layout}")
    assert [group.get(LABEL) for group in root.findall(f"{SVG}g")] == [f"{n} order {n}" for n in range(1, 5)]
    strokes = svg_strokes(root)
    sides = np.array([np.ptp(stroke.real) for stroke in strokes])
    assert sides / sides[0] == pytest.approx([1, 3 / 2, 7 / 4, 15 / 8], abs=1e-3)
    centres = np.array([complex(line.real.min(), line.imag.min()) for line in strokes]) + sides * (0.5 + 0.5j)
    pitch = abs(centres[1] - centres[0])
    assert (centres - centres[0]) / pitch == pytest.approx(cells, abs=1e-3)
    assert pitch > sides[-1]


def test_cantors_set_as_a_column_keeps_its_ends_in_line():
    strokes = svg_strokes(svg_root("cantor -n 0..3 --layout column"))
    rows = {}
    for stroke in strokes:
        rows.setdefault(round(stroke[0].imag), []).append(stroke)
    assert [len(row) for _, row in sorted(rows.items())] == [1, 2, 4, 8]
    assert len({(round(row[0][0].real), round(row[-1][-1].real)) for row in rows.values()}) == 1


def test_each_panel_of_a_zoom_is_cut_at_its_own_edge():
    inked = png_ink("hilbert -n 7..8 --layout row --zoom 4 --size 400").any(axis=(0, 2))
    assert not inked[197:203].any()
    assert inked[30:180].all() == inked[220:370].all() is np.True_


def test_each_panel_has_a_line_that_suits_its_order_unless_a_width_is_given():
    def widths(options):
        root = svg_root(f"hilbert -n 1..6 --layout grid {options}")
        return np.array([float(group.get("stroke-width")) / 100 for group in root.findall(f"{SVG}g")]), root

    suited, root = widths("")
    steps = np.array([np.abs(np.diff(stroke)).min() for stroke in svg_strokes(root)])
    assert suited[0] > 3
    assert (np.diff(suited) <= 0).all()
    assert (suited < steps / 2).all()
    assert widths("--stroke-width 0.7")[0] == pytest.approx([0.7] * 6)


def test_a_layout_needs_a_range():
    assert "range of orders" in refusal("draw koch --layout row")


@pytest.mark.parametrize("height", range(100, 420, 7))
def test_a_grid_has_the_columns_that_make_its_panels_largest(height):
    define("shape: [[0, 0], [1, 1]]\nmaps: [{scale: 1}]")
    strokes = svg_strokes(
        svg_root(f"test.yaml -n 0..5 --layout grid --size 200x{height} --margin 0 --stroke-width 1e-6")
    )
    sides = [min(200 / (1.08 * columns - 0.08), height / (1.08 * -(-6 // columns) - 0.08)) for columns in range(1, 7)]
    assert np.ptp(strokes[0].real) == pytest.approx(max(sides), abs=0.02)
