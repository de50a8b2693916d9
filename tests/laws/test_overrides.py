"""What options do to a definition: `show` keeps it, a turn or a mirror takes everything with it, and a style is one."""

import json
import shlex
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from laws.definitions import anything, seeded, turtle_curves
from support import CASES, assert_same_strokes, box_of, csv_strokes, define, refusal, run, slow, svg_root, svg_strokes

from fractalcurves import load

FRAMED = "cinco coil hilbert kochel meurthe moore peano sierpinski wunderlich-meander"
ANY_KIND = ["--set k=3", "--set 'k=5 - 4'", "--seed 7", "-n 1"]
TURTLES = ["--heading 180", "--heading=-17", "--heading 45*n", "--angle=-90", "--angle 72", "--draw FA", "--move G"]
TURTLES += ["--ignore +-", "--dialect bourke"]
STYLES = {
    "stroke": ["teal"],
    "stroke-width": ["3", "0.5mm"],
    "background": ["navy", "wheat", "none"],
    "fill": ["none", "gold"],
    "gradient": ["ember", "red,blue", "none"],
    "round": ["0", "0.6"],
    "style": ["line", "trail"],
}


def write(stated, path="test.yaml"):
    Path(path).parent.mkdir(exist_ok=True)
    Path(path).write_text(json.dumps(stated))
    return path


def assert_show_keeps(source, overrides):
    Path("shown").mkdir(exist_ok=True)
    shown = f"shown/{Path(source).stem}.yaml"
    Path(shown).write_bytes(run(f"show {source} {overrides}").stdout_bytes)
    assert run(f"info {shown} --json").stdout == run(f"info {source} {overrides} --json").stdout
    assert run(f"draw {shown} -f svg").stdout == run(f"draw {source} {overrides} -f svg").stdout


@given(seeded(anything), st.data())
def test_show_and_back_is_the_same_curve_under_any_overrides(stated, data):
    choices = ANY_KIND + TURTLES * ("axiom" in stated)
    overrides = data.draw(st.lists(st.sampled_from(choices), max_size=3))
    frame = {"frame": [-1, "-k", "2^n", 3]} if "axiom" in stated and data.draw(st.booleans()) else {}
    assert_show_keeps(write(stated | frame), " ".join(overrides))


def test_the_order_follows_its_param():
    source = f"{CASES}/pictures/order-param.yaml"
    assert json.loads(run(f"info {source} --set k=5 --json").stdout)["segments"] == 2**5
    assert load(source, params={"k": 5}).order == 5
    assert "whole number from 0 to 10,000, not 2.5" in refusal(f"info {source} --set k=2.5", 1)
    assert "k depends on the order" in refusal(f"info {source} --set k=n", 1)
    assert "segments   8" in run(f"info {source} --set k=2.5 -n 3").stdout


def as_numbers(text):
    return np.array(text.replace(",", " ").split(), float)


def as_arguments(points):
    return " ".join(f"{point.real!r},{point.imag!r}" for point in points.tolist())


def centred(strokes):
    x0, y0, x1, y1 = box_of(strokes)
    return [stroke - complex(x0 + x1, y0 + y1) / 2 for stroke in strokes]


def check_symmetry(source, angle, heading, quarters, is_mirrored):
    """Everything about a curve that is turned by quarters, after being mirrored top to bottom if that is asked."""

    def moved(points):
        return 1j**quarters * (np.conj(points) if is_mirrored else points)

    sign = -1 if is_mirrored else 1
    plain, altered = (
        f"{source} -n 2",
        f"{source} -n 2 --angle={sign * angle} --heading={sign * heading + 90 * quarters}",
    )
    times = np.random.default_rng(0).random(9)
    before, after = (
        as_numbers(run(f"point {curve} {' '.join(map(str, times))}").stdout).view(complex) for curve in (plain, altered)
    )
    shift = after[0] - moved(before[0])
    assert after == pytest.approx(moved(before) + shift, abs=1e-9)

    # The curve may pass a place twice, so what `locate` finds is judged by its distance.
    near = before + (0.01 + 0.003j) * np.ptp(before.real)
    gaps = []
    for curve, spots in ((plain, near), (altered, moved(near) + shift)):
        found = run(f"locate {curve} {as_arguments(spots)}").stdout
        gaps.append(np.abs(as_numbers(run(f"point {curve}", found).stdout).view(complex) - spots))
    assert gaps[1] == pytest.approx(gaps[0], abs=1e-8)

    overlay, expected = (
        centred([stroke.conj() for stroke in svg_strokes(svg_root(f"{curve} -n 1..3 --round 0 --size 500x500"))])
        for curve in (f"{altered} --stroke-width 1", f"{plain} --stroke-width 1")
    )
    assert np.concatenate(overlay) == pytest.approx(moved(np.concatenate(expected)), abs=0.03)  # in hundredths
    return moved, plain, altered


@pytest.mark.slow
@given(seeded(turtle_curves), st.integers(0, 3), st.booleans())
def test_turning_or_mirroring_a_curve_does_the_same_to_its_points_and_its_overlay(stated, quarters, is_mirrored):
    check_symmetry(write(stated), stated["angle"], stated["heading"], quarters, is_mirrored)


@pytest.mark.sample(3)
@pytest.mark.parametrize("name", FRAMED.split())
@pytest.mark.parametrize(("quarters", "is_mirrored"), [slow(1, False), slow(2, True), (3, True)])
def test_a_presets_frame_and_its_tour_turn_and_mirror_with_it(name, quarters, is_mirrored):
    angle, heading = {"sierpinski": (45, 135), "moore": (90, 90), "peano": (90, 90)}.get(name, (90, 0))
    moved, plain, altered = check_symmetry(name, angle, heading, quarters, is_mirrored)
    assert box_of(csv_strokes(altered)) == pytest.approx(box_of(csv_strokes(plain)))
    stops = np.random.default_rng(1).random(60).view(complex)
    tours = []
    for curve, points in ((plain, stops), (altered, moved(stops))):
        table = "".join(f"{number},{point.real},{point.imag}\n" for number, point in enumerate(points))
        result = run(f"sort {curve.replace('-n 2', '-n 5')} -", f"stop,x,y\n{table}")
        tours.append((result.stderr, [row.split(",")[0] for row in result.stdout.splitlines()]))
    assert tours[0] == tours[1]


@pytest.mark.parametrize("heading", [30, 135, -100])
def test_a_frame_that_is_turned_off_the_axes_is_the_box_around_it(heading):
    (turned,) = csv_strokes(f"hilbert -n 1 --heading {heading}")
    side = abs(np.cos(np.radians(heading))) + abs(np.sin(np.radians(heading)))
    square = np.array([-1 - 1j, -1 + 1j, 1 + 1j, 1 - 1j]) / 4
    assert turned == pytest.approx(0.5 + 0.5j + square * np.exp(1j * np.radians(heading)) / side)
    assert_show_keeps("hilbert", f"--heading {heading}")


@pytest.mark.parametrize("overrides", ["--angle 80", "--draw FAB", "--heading 10*n"])
def test_a_frame_is_left_out_where_the_options_change_the_shape(overrides):
    x0, y0, x1, y1 = json.loads(run(f"info hilbert -n 3 {overrides} --json").stdout)["bounds"]
    assert (x0, y0, max(x1, y1)) == pytest.approx((0, 0, 1))


def test_a_frame_stays_where_the_options_change_nothing_or_complete_the_file():
    assert_same_strokes(csv_strokes("hilbert -n 2 --angle 450 --draw F --ignore A"), csv_strokes("hilbert -n 2"))
    Path("named.yaml").write_text(
        run("show hilbert").stdout.replace("angle: 90", "params: {a: 90}\nangle: a\nheading: a - 90")
    )
    for overrides in ("--angle 90", "--heading 0", "--heading 90", "--angle=-a"):
        assert_same_strokes(
            csv_strokes(f"named.yaml {overrides}"), csv_strokes(f"hilbert {overrides.replace('=-a', '=-90')}")
        )
    write({"axiom": "F+F", "frame": [0, 0, 4, 2]})
    assert csv_strokes("test.yaml --angle 90 --heading 90")[0] == pytest.approx([0.5, 0.5 + 0.25j, 0.25 + 0.25j])
    write({"axiom": "F+F+(30)F", "angle": 90, "frame": [0, 0, 4, 2]})
    assert "frame" not in run("show test.yaml --angle=-90").stdout


def test_sort_notes_a_curve_that_has_left_its_frame():
    Path("mine.yaml").write_text(run("show hilbert").stdout + "heading: 90\n")
    assert "Note: mine leaves its 'frame'" in run("sort mine.yaml -", "0,0\n1,1\n").stderr


def test_sort_notes_a_curve_that_leaves_the_corners_of_its_frame_empty():
    assert "Note: hilbert fills only 50% of its frame" in run("sort hilbert - --heading 45", "0,0\n1,1\n").stderr


def test_the_orders_of_a_closed_curve_stay_within_one_square_though_their_starts_differ():
    boxes = {
        (round(stroke.real.min()), round(stroke.imag.min()), round(stroke.real.max()), round(stroke.imag.max()))
        for stroke in svg_strokes(svg_root("sierpinski-square -n 1..3 --round 0"))
    }
    assert len(boxes) == 1


def test_the_orders_of_a_curve_with_no_frame_share_its_ends_whichever_way_it_faces():
    strokes = svg_strokes(svg_root("--axiom F --rule F=F+F--F+F --angle 60 --heading 180 -n 0..3"))
    assert len({(stroke[0].round(1), stroke[-1].round(1)) for stroke in strokes}) == 1


@pytest.mark.slow
@given(seeded(anything), st.data())
def test_a_style_key_does_what_its_option_does(stated, data):
    keys = data.draw(st.lists(st.sampled_from(list(STYLES)), min_size=1, max_size=3, unique=True))
    style = {key: data.draw(st.sampled_from(STYLES[key])) for key in keys}
    is_trail = style.get("style") == "trail"
    # Where an option is refused, a style gives way without a word.
    if "gradient" in style:
        style.pop("stroke", None)
    if style.get("fill") == "gold" and (is_trail or not define(json.dumps(stated)).info().closed):
        del style["fill"]
    page = "--size 40 -f png" if is_trail else "-f svg"
    options = shlex.join(f"--{key}={value}" for key, value in style.items())
    expected = run(f"draw {write(stated)} {options} {page}").stdout_bytes
    assert run(f"draw {write(stated | {'style': style})} {page}").stdout_bytes == expected


@pytest.mark.parametrize("options", ["-n 1", "--background navy", "--range 0:0.5", "-n 0..1 --layout row"])
def test_fill_none_in_a_style_leaves_outlines_whatever_the_other_options(options):
    assert "#ffd700" not in run(f"draw {CASES}/pictures/unfilled.yaml {options}").stdout
