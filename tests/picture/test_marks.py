"""`--mark`."""

import io
import re
import string
from pathlib import Path

import numpy as np
import pytest
from dxf_reader import audited, dxf_strokes
from support import (
    FORMATS,
    box_of,
    distance_to,
    film_inks,
    png_ink,
    refusal,
    run,
    svg_layers,
    svg_root,
    svg_widths,
)

from fractalcurves import load
from fractalcurves.geometry import sample, to_strokes
from fractalcurves.geometry.blocks import from_strokes
from fractalcurves.picture.annotations.font import lettered

SIGNS = "dots,arrows,numbers"


def drawn(arguments):
    """The strokes of each figure, and those of the marks."""
    *figures, (label, (_, marks)) = svg_layers(f"{arguments} --gradient none").items()
    assert label.endswith(" marks")
    return [strokes for _, (_, strokes) in figures], marks


def dense(strokes):
    return np.concatenate([points for points, _ in sample([from_strokes(strokes)], 0.5)])


def spells(strokes, text):
    """Whether some strokes are a text in our font, upright, at any size and place."""
    expected = np.concatenate(to_strokes([lettered([text], np.zeros(1, complex), 1)]))
    found, expected = np.concatenate(strokes), expected - expected[0]
    found = (found - found[0]) * np.ptp(expected.imag) / np.ptp(found.imag)
    # The SVG has no vertex within a straight run, so each is held to the other's line.
    return max(distance_to([one], other).max() for one, other in ((found, expected), (expected, found))) < 0.02


def by_nearest(places, strokes):
    """Group strokes by the place that the middle of each is nearest to."""
    groups = [[] for _ in places]
    for stroke in strokes:
        x0, y0, x1, y1 = box_of([stroke])
        groups[np.abs(places - complex(x0 + x1, y0 + y1) / 2).argmin()].append(stroke)
    return groups


def on_page(curve, order, line):
    """The vertices of a curve, given its line on the page."""
    (vertices,) = load(curve).strokes(order)
    vertices = vertices.conjugate() - vertices[0].conjugate()
    return line[0] + vertices * np.ptp(line.real) / np.ptp(vertices.real)


@pytest.mark.parametrize(("curve", "order", "count"), [("hilbert", 3, 64), ("koch", 2, 17), ("koch-snowflake", 1, 12)])
def test_each_vertex_has_its_number_from_0_and_a_closed_curves_last_has_none(curve, order, count):
    ([[line]], marks) = drawn(f"{curve} -n {order} --mark numbers")
    groups = by_nearest(on_page(curve, order, line)[:count], marks)
    assert [number for number, strokes in enumerate(groups) if not spells(strokes, str(number))] == []


def test_a_vertex_that_one_stroke_passes_twice_has_both_numbers():
    ([[line]], marks) = drawn("--axiom FF+F+F+FF --angle 90 -n 0 --mark numbers")
    crossing = by_nearest(line[0] + (line[1] - line[0]) / 2 * np.array([1, 0, 2, 2 - 1j, 1 - 1j, 1 + 1j]), marks)[0]
    assert [spells([crossing[0]], "1"), spells(crossing[1:], "5")] == [True, True]


def test_where_strokes_meet_a_place_has_one_number():
    _, marks = drawn("--axiom F[+F][-F] --angle 60 -n 0 --mark numbers")
    assert [spells([stroke], str(number)) for number, stroke in enumerate(marks)] == [True] * 4


def test_in_a_zoom_the_numbers_are_those_of_the_whole_curve():
    _, marks = drawn("--axiom F --rule F=FF --angle 90 -n 10 -q --zoom 2000 --at 700/1024 --mark numbers")
    assert spells(marks, "700")


@pytest.mark.parametrize("rounding", [0, 0.5, 1])
@pytest.mark.parametrize(("curve", "count"), [("hilbert -n 2", 16), ("koch-snowflake -n 1", 12), ("koch -n 1", 5)])
def test_each_vertex_has_a_dot_on_the_line(curve, count, rounding):
    line, *spirals = dxf_strokes(audited(run(f"draw {curve} --round {rounding} --mark dots -f dxf").stdout_bytes))
    centres = np.array([spiral[0] for spiral in spirals])
    assert len(centres) == len(set(centres.round())) == count
    assert distance_to([line], centres).max() < 0.02


def test_a_dot_is_solid_and_wider_than_the_line():
    arguments = "koch -n 0 --mark dots --stroke blue --stroke-width 20"
    centre = drawn(arguments)[1][0][0]
    y, x = np.indices((picture := png_ink(arguments)).shape[:2]) + 0.5
    assert len(np.unique(picture[np.abs(x + 1j * y - centre) < 12], axis=0)) == 1


def test_an_arrow_beside_each_segment_points_along_it():
    ([[line]], marks) = drawn("hilbert -n 2 --mark arrows")
    vertices = on_page("hilbert", 2, line)
    for step, (shaft, head) in zip(
        np.diff(vertices), by_nearest(vertices[:-1] + np.diff(vertices) / 2, marks), strict=True
    ):
        assert np.angle((shaft[1] - shaft[0]) / step) == pytest.approx(0, abs=0.01)
        assert ((shaft[0] - line[0]) / step).imag % 1 > 0.5  # on its left, where y points down
        assert head[1] == shaft[1] and (((head[::2] - head[1]) / step).real < 0).all()


@pytest.mark.sample(4)
@pytest.mark.parametrize(
    "curve",
    [
        "hilbert -n 3",
        "hilbert -n 3 --stroke-width 30",
        "dragon -n 5",
        "plant -n 2",
        "sierpinski-gasket -n 2",
        "cantor-dust -n 1 --unbroken -q",
        "hilbert -n 5 --zoom 6",
        "koch -n 1..2 --layout column",
    ],
)
def test_marks_keep_off_the_line_and_within_the_margin(curve):
    arguments = f"{curve} --mark arrows,numbers,captions --margin 10 --stroke blue"
    figures, marks = drawn(arguments)
    line_width, *_, pen = svg_widths(arguments)
    assert (
        distance_to([stroke for strokes in figures for stroke in strokes], dense(marks)).min() > (line_width + pen) / 2
    )
    x0, y0, x1, y1 = box_of(marks)
    width, height = (float(svg_root(arguments).get(side)) for side in ("width", "height"))
    assert min(x0, y0, width - x1, height - y1) > 10


def test_marks_keep_off_each_other():
    _, marks = drawn("hilbert -n 4 --mark arrows,numbers")
    # An arrow is two strokes, and each digit is one.
    shafts = {index for index, stroke in enumerate(marks) if len(stroke) == 2}
    things = [marks[index : index + 1 + (index in shafts)] for index in range(len(marks)) if index - 1 not in shafts]
    assert len(things) == 255 + sum(len(str(number)) for number in range(256))
    middles = np.array([np.concatenate(thing).mean() for thing in things])
    for index, thing in enumerate(things):
        near = np.argsort(np.abs(middles - middles[index]))[1:5]
        assert distance_to([stroke for other in near for stroke in things[other]], dense(thing)).min() > 1


@pytest.mark.parametrize(
    ("arguments", "captions"),
    [
        ("hilbert -n 1..3 --layout row", ["order 1", "order 2", "order 3"]),
        ("cantor -n 0..1 --layout column", ["order 0", "order 1"]),
        ("koch -n 2 --rotate -22.5..0 --frames 2 --layout grid", ["rotate -22.5", "rotate 0"]),
        ("koch -n 2", ["order 2"]),
        ("koch -n 0 --zoom 1..1e4 --frames 2 --layout column -q", ["zoom 1", "zoom 10000"]),
    ],
)
def test_under_each_panel_stands_its_value(arguments, captions):
    figures, marks = drawn(f"{arguments} --mark captions")
    for strokes, caption in zip(figures, captions, strict=True):
        count = len(to_strokes([lettered([caption], np.zeros(1, complex), 1)]))
        text, marks = marks[:count], marks[count:]
        (left, top, right, _), (x0, _, x1, y1) = box_of(text), box_of(strokes)
        assert spells(text, caption) and y1 < top and x0 < (left + right) / 2 < x1
    assert marks == []


def test_the_captions_of_narrow_panels_do_not_meet():
    _, marks = drawn("--axiom F --heading 90 -n 0 --seed 100000..100001 -q --layout row --mark captions")
    assert box_of(marks[: len(marks) // 2])[2] + 10 < box_of(marks[len(marks) // 2 + 1 :])[0]


def test_the_font_has_every_character_that_a_caption_can():
    characters = string.ascii_letters + string.digits + "_.,+-"
    shapes = [lettered([character], np.zeros(1, complex), 1).points for character in characters]
    assert len({shape.round(2).tobytes() for shape in shapes}) == len(characters)
    assert all(shape.imag.min() >= -0.501 and shape.imag.max() <= 0.801 for shape in shapes)


def test_a_films_caption_follows_its_frames():
    first, last = (frame[-25:] for frame in film_inks("koch -n 1..2 --margin 2 --stroke-width 2 --mark captions"))
    changed = np.flatnonzero((first != last).any(axis=(0, 2)))
    assert first[:, : changed[0]].any() and np.ptp(changed) < 15  # only the digit


def test_a_morphs_caption_names_the_nearer_order():
    strips = [
        frame[-25:].tobytes()
        for frame in film_inks("koch -n 1..2 --morph --margin 2 --stroke-width 2 --frames 20 --mark captions")
    ]
    assert len(set(strips)) == 2 and strips[6] == strips[0] and strips[13] == strips[-1]


def test_signs_are_drawn_along_the_curve():
    [[(start, end)]], marks = drawn(f"--axiom FFFFFF -n 0 --mark {SIGNS}")
    half_steps = [round(12 * ((stroke.mean() - start) / (end - start)).real) for stroke in marks]
    assert half_steps == np.repeat(range(13), 2).tolist()  # a dot and a digit, a shaft and a head, and so on


@pytest.mark.parametrize("curve", ["terdragon -n 3", "ammann-beenker -n 0", "r7-dragon -n 2"])
def test_a_vertex_at_which_many_lines_meet_can_be_numbered(curve):
    figures, marks = drawn(f"{curve} --mark numbers")
    assert distance_to([stroke for strokes in figures for stroke in strokes], dense(marks)).min() > 2


def test_dots_get_no_arrows_but_a_note():
    assert "no arrows" in run("draw barnsley-fern --points 9 --mark arrows -f svg").stderr


def test_a_step_of_no_length_is_no_new_vertex():
    assert len(drawn("--axiom 'FF(0)F' -n 0 --mark numbers,arrows")[1]) == 3 + 2 * 2


def test_signs_have_a_thinner_line_than_usual():
    assert svg_widths("hilbert -n 2 --mark dots")[0] < svg_widths("hilbert -n 2")[0] / 2


def test_text_is_upright_and_reads_from_the_left():
    seven, one = to_strokes([lettered(["71"], np.zeros(1, complex), 10)])
    assert seven[0].imag == seven[1].imag == -5 and seven[0].real < seven[1].real < one.real.min()


def test_of_an_overlay_only_the_last_figure_is_marked():
    assert len(drawn("hilbert -n 1..2 --mark dots")[1]) == 16


def test_marks_show_against_the_line_and_the_ground():
    def colour(more):
        return np.array(list(bytes.fromhex(svg_layers(f"koch -n 1 --mark dots {more}")["2 marks"][0][1:])))

    assert colour("--stroke black")[0] > 150 and colour("--stroke red").max() < 100
    assert colour("--background black").max() > 240


def test_a_presets_fill_and_rounding_give_way_to_signs_but_not_to_captions():
    text = "{axiom: F+F+F+F, angle: 90, style: {round: 1, fill: gold}}"
    signs, captions = (run(f"draw - --mark {kind} -f svg", text).stdout for kind in ("dots", "captions"))
    assert [("#ffd700" in svg, "q" in svg.partition("<path")[2].partition(">")[0]) for svg in (signs, captions)] == [
        (False, False),
        (True, True),
    ]


def test_the_list_may_be_given_in_several_ways():
    expected = run("draw koch -n 1 --mark dots,numbers -f svg").stdout_bytes
    assert run("draw koch -n 1 --mark Numbers --mark dots -f svg").stdout_bytes == expected
    for mark in (["dots", "numbers"], "numbers, dots"):
        load("koch").save(stream := io.BytesIO(), 1, format="svg", mark=mark)
        assert stream.getvalue() == expected


@pytest.mark.sample(1)
@pytest.mark.parametrize("format_name", sorted(set(FORMATS) - {"csv", "json"}))
def test_every_format_with_a_page_draws_them(format_name):
    plain, marked = (run(f"draw koch -n 1 --size 200 -f {format_name} {more}") for more in ("", f"--mark {SIGNS}"))
    assert len(marked.stdout_bytes) > len(plain.stdout_bytes)
    if format_name in ("logo", "turtle"):
        assert len(re.findall(r"(?m)^stroke\b", marked.stdout)) == 1 + 5 + 2 * 4 + 5


def test_detail_decides_which_vertices_there_are():
    ([[line]], marks) = drawn("koch -n 30 --detail 300 --mark dots")
    assert len(marks) == len(line) == 5


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        ("hilbert -n 5 --mark numbers", 2, "too many or too close to read"),
        ("hilbert -n 6 --size 300 --mark dots", 2, "too many or too close to read"),
        ("hilbert -n 6 --size 500 --mark arrows", 2, "too many or too close to read"),
        ("hilbert -n 5 --mark numbers", 2, "lower -n, or show less with --range, or raise --size"),
        ("hilbert -n 2 --stroke-width 200 --mark numbers", 2, "lower --stroke-width"),
        ("barnsley-fern --mark numbers", 1, "lower -n or --points"),
        ("hilbert -n 7 --size 9000 --mark dots", 1, "10,000 vertices"),
        ("hilbert -n 11 --zoom 500 --mark numbers", 1, "1,000,000 in all"),
        ("koch -n 1 --seed 1..40 -q --layout row --size 300 --mark captions", 2, "too small to read"),
        ("koch -n 1..2 --mark captions", 2, "give --layout"),
        ("koch -n 1..2 --morph --mark dots -o a.gif", 2, "captions"),
        ("koch --style trail --mark dots -o a.png", 2, "cannot have a --mark"),
        ("koch -n 1 --mark dots -f csv", 2, "cannot honour --mark"),
        ("koch --mark dots,labels", 2, "not 'labels'"),
    ],
)
def test_what_cannot_be_read_or_done_is_refused(arguments, status, cause):
    assert cause in refusal(f"draw {arguments}" if " -o " in arguments else f"draw {arguments} -o a.svg", status)
    assert list(Path().iterdir()) == []


def test_a_deep_zoom_can_have_dots():
    assert 9 < len(drawn("hilbert -n 25 --zoom 5e6 --mark dots")[1]) < 80


def test_a_corner_between_two_open_ends_has_its_dot_at_the_tip_of_its_curve():
    document = audited(run("draw --axiom F+F --angle 90 -n 0 --round 1 --mark dots -f dxf").stdout_bytes)
    line, _, spiral, _ = dxf_strokes(document)
    assert distance_to([line], spiral[:1]) < 0.02


def test_the_room_round_panels_does_not_depend_on_which_comes_last():
    call = "hilbert -n 4 --at 0.3 --frames 2 --layout row --size 1600 --mark dots --zoom"
    one, other = (box_of(drawn(f"{call} {zooms}")[0][index]) for zooms, index in (("1..5", 0), ("5..1", 1)))
    assert one[3] - one[1] == pytest.approx(other[3] - other[1], abs=0.02)
