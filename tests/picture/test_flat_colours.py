"""`--pens`."""

import io
from itertools import pairwise

import numpy as np
import pytest
from support import distance_to, ink, png_ink, read_by_vpype, refusal, run, svg_layers, total_length

from fractalcurves import Writer, load, writers
from fractalcurves.geometry import drawn_by


def strokes_of(arguments):
    return [strokes for _, strokes in svg_layers(arguments).values()]


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    "curve", ["gosper", "koch-snowflake", "penrose -n 3", "plant -n 3", "hilbert -n 1..3 --layout row"]
)
def test_vpype_finds_a_layer_for_each_pen(curve):
    assert len(read_by_vpype(f"{curve} --pens 5")[1]) == 5


def test_the_pens_have_the_colours_that_are_listed_in_numbered_layers():
    layers = svg_layers("koch --gradient red,lime,blue --pens 3")
    assert [(label, colour) for label, (colour, _) in layers.items()] == [
        ("1 pen 1", "#ff0000"),
        ("2 pen 2", "#00ff00"),
        ("3 pen 3", "#0000ff"),
    ]


@pytest.mark.parametrize("orders", ["3", "1..3"])
def test_a_colour_may_be_listed_twice(orders):
    layers = svg_layers(f"koch -n {orders} --gradient red,blue,red --pens 3")
    assert [colour for colour, _ in layers.values()] == ["#ff0000", "#0000ff", "#ff0000"]


def test_in_a_picture_too_a_later_pen_lies_over_an_earlier():
    # The wide line comes first, and so has the first pen. By their widths alone, it would lie on top.
    text = "{dialect: book, taper: 0.5, angle: 90, axiom: 'FF|f+f|!FF'}"
    command = "draw - -n 0 --pens 2 --gradient red,blue --stroke-width 20 --size 201x201 -f png"
    assert ink(io.BytesIO(run(command, text).stdout_bytes))[100, 100].tolist() == [255, 255, 0]


def test_a_gradient_that_ends_as_it_begins_gives_no_two_pens_one_colour():
    layers = svg_layers("koch --gradient red,lime,blue,red --pens 3")
    assert [colour for colour, _ in layers.values()] == ["#ff0000", "#00ff00", "#0000ff"]


@pytest.mark.parametrize("format_name", ["svg", "logo"])
def test_the_default_is_the_definitions_gradient(format_name):
    text = "{axiom: F+F, angle: 60, style: {gradient: 'red,blue'}}"
    plain, stated = (
        run(f"draw - --pens 2 -f {format_name} {more}", text).stdout for more in ("", "--gradient red,blue")
    )
    assert plain == stated


@pytest.mark.sample(2)
@pytest.mark.parametrize("pens", [2, 7])
@pytest.mark.parametrize("curve", ["dragon -n 4", "dragon -n 16", "koch-snowflake -n 2"])
@pytest.mark.parametrize("rounding", [0, 1])
def test_each_pen_begins_where_the_last_ended(curve, rounding, pens):
    lines = [line for (line,) in strokes_of(f"{curve} --round {rounding} --pens {pens}")]
    assert [before[-1] - after[0] for before, after in pairwise(lines)] == [0] * (pens - 1)
    if not rounding:
        lengths = [total_length([line]) for line in lines]
        assert lengths == pytest.approx([np.mean(lengths)] * pens, rel=1e-3)


@pytest.mark.slow
@pytest.mark.parametrize("curve", ["dragon -n 4", "koch-snowflake -n 1", "dragon -n 17 --size 3000"])
def test_a_corner_at_which_the_pen_changes_is_still_rounded(curve):
    plain = f"{curve} --round 1 --stroke-width 2 --fill none"
    one, parted = strokes_of(f"{plain} --stroke red")[0], strokes_of(f"{plain} --pens 4")
    # A corner that is cut in two adds one end, half way round it. One that is left sharp would add two.
    assert sum(len(line) - 1 for (line,) in parted) - (len(one[0]) - 1) in (2, 3)


@pytest.mark.sample(2)
@pytest.mark.parametrize(("curve", "pens"), [("sierpinski-gasket -n 3", 3), ("cantor -n 4", 4), ("cantor -n 16", 8)])
def test_a_change_of_pen_between_strokes_leaves_no_stray_dot(curve, pens):
    (whole,) = strokes_of(f"{curve} --stroke red --fill none")
    assert [len(strokes) for strokes in strokes_of(f"{curve} --pens {pens}")] == [len(whole) // pens] * pens


def test_a_zoom_shares_what_is_in_sight_among_the_pens():
    plain = "hilbert -n 6 --zoom 5 --at 0.3 --round 0 --stroke-width 2"
    (whole,), parted = strokes_of(f"{plain} --stroke red"), strokes_of(f"{plain} --pens 4")
    assert len(parted) == 4
    assert sum(map(total_length, parted)) == pytest.approx(total_length(whole), rel=1e-5)
    assert distance_to(whole, np.concatenate([line for lines in parted for line in lines])).max() < 0.02


def test_a_pen_that_would_draw_nothing_has_no_layer():
    assert "only 3 of the --pens draw" in run("draw barnsley-fern --points 3 --pens 8 -f svg").stderr
    assert run("draw barnsley-fern --points 30 --pens 8 -f svg").stderr == ""
    assert len(svg_layers("barnsley-fern --points 3 --pens 8")) == 3


def test_an_overlay_shares_its_figures_among_the_pens():
    layers = svg_layers("koch -n 1..4 --gradient red,blue --pens 2")
    assert [(colour, [len(line) - 1 for line in lines]) for colour, lines in layers.values()] == [
        ("#ff0000", [4, 16]),
        ("#0000ff", [64, 256]),
    ]


def test_a_pen_keeps_its_number_when_others_draw_nothing():
    assert list(svg_layers("koch -n 1..2 --pens 5")) == ["1 pen 1", "3 pen 3"]


def test_a_fill_that_is_asked_for_lies_under_the_pens():
    assert list(svg_layers("koch-snowflake --pens 2 --fill gold")) == ["3 fill", "1 pen 1", "2 pen 2"]


def test_a_picture_has_only_the_pens_colours():
    row = 255 - png_ink("koch -n 0 --size 300x40 --margin 0 --stroke-width 8 --gradient red,lime,blue --pens 3")[20]
    for third, colour in zip((row[4:90], row[110:190], row[210:296]), np.eye(3) * 255, strict=True):
        assert (third == colour).all()


@pytest.mark.parametrize(("name", "colour"), [("blue", (0, 0, 255)), ("crimson", (220, 20, 60))])
def test_a_png_keeps_two_pens_apart_where_one_hands_over_to_the_other(name, colour):
    hairpin = "generator: [[0, 0], [1, 1], [2, 0]]\ninitiator: [[0, 0], [2000, 0], [2000, 1], [0, 1]]"
    command = f"draw - -n 0 --pens 2 --gradient red,{name} --stroke-width 1 --size 2001x2 --margin 0 -f png"
    second, red = 255 - ink(io.BytesIO(run(command, hairpin).stdout_bytes))[:, 1:1999]
    assert (red == (255, 0, 0)).all() and (second == colour).all()


@pytest.mark.parametrize(
    "colours", ["--gradient red,red", "--gradient red,red --pens 2", "--gradient red,blue --pens 2"]
)
def test_a_wide_pen_in_a_png_has_the_edges_of_a_plain_line(colours):
    call = "--axiom F --angle 90 -n 0 --stroke-width 40.5 --size 900x100"
    first_third = np.s_[:, :300]
    assert abs(png_ink(f"{call} {colours}")[first_third] - png_ink(f"{call} --stroke red")[first_third]).max() <= 1


def test_what_one_pen_draws_of_a_tree_is_worked_out_once():
    curve = load("hat")
    tree = curve._family.drawn(curve.order)
    first_ink = tree.inks & -tree.inks
    assert drawn_by(tree, first_ink) is drawn_by(tree, first_ink) is not tree


def test_a_plugin_is_given_a_layer_for_each_pen(monkeypatch):
    def write(drawing, stream):
        stream.write(b"%r" % [(len(layer.colours), sum(map(len, layer.blocks()))) for layer in drawing.layers])

    monkeypatch.setattr(writers, "_plugins", lambda: {"hpgl": lambda: Writer(write)})
    load("koch").save(stream := io.BytesIO(), 2, format="hpgl", pens=4, gradient="ember")
    assert stream.getvalue() == b"[(1, 5), (1, 5), (1, 5), (1, 5)]"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--pens 3 --stroke red", "no --stroke"),
        ("--pens 3 --gradient none", "no --gradient none"),
        ("--pens red,blue", "--pens 2 and list them in --gradient"),
        ("--pens 65", "from 1 to 64"),
        ("--pens 3 -f csv", "cannot honour --pens"),
    ],
)
def test_what_cannot_be_done_is_refused(options, cause):
    assert cause in refusal(f"draw koch {options}")
