"""The width of the line, where it is left to us or set by rules."""

import numpy as np
import pytest
from support import SVG, define, png_ink, svg_root, svg_strokes, svg_widths


def test_lines_that_can_just_be_told_apart_have_more_paper_than_ink_between_them():
    (width,) = svg_widths("hilbert -n 6 --size 96 --margin 0 --gradient none")
    assert width < 96 / 64 / 2


def test_a_line_of_tiny_steps_with_room_around_it_is_no_hairline():
    assert svg_widths("koch -n 6")[0] > 1.5


def test_a_few_dots_are_still_dots_and_not_discs():
    assert svg_widths("barnsley-fern --points 5")[0] < 800 / 50


def test_the_finest_of_some_tapered_lines_is_as_wide_as_a_plain_one():
    define("{dialect: book, angle: 90, axiom: F+F}")
    (plain,) = svg_widths("test.yaml")
    define("{dialect: book, angle: 90, taper: 0.7, axiom: F+!F}")
    assert sorted(svg_widths("test.yaml")) == pytest.approx([plain, plain / 0.7], abs=0.01)


def test_very_many_widths_share_layers_and_each_stays_within_three_percent():
    define("{dialect: book, taper: 0.97, order: 60, axiom: A, rules: {A: F!A}}")
    options = "test.yaml --stroke-width 10 --size 800x100"
    root, drawn = svg_root(options), []
    for group, width in zip(root.findall(f".//{SVG}g[@stroke-width]"), svg_widths(options), strict=True):
        drawn += [(stroke[0].real, stroke[-1].real, width) for stroke in svg_strokes(root, group.iter(f"{SVG}path"))]
    starts, ends, widths = np.transpose(sorted(drawn))
    assert len(widths) < 60
    steps = np.rint((ends - starts) * 60 / (ends[-1] - starts[0])).astype(int)
    assert np.repeat(widths, steps) == pytest.approx(10 * 0.97 ** np.arange(60), rel=0.03)


def test_a_thin_tip_reaches_the_margin_though_its_trunk_is_wide():
    define("{dialect: book, heading: 90, axiom: 'F !(0.1) F'}")
    inked = png_ink("test.yaml --stroke-width 20 --size 100x100 --margin 10").any(axis=(1, 2))
    assert np.flatnonzero(inked)[[0, -1]].tolist() == [10, 89]
