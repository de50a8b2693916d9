"""An angle means one thing, in every notation and under every key."""

import cmath
import json
import math

import pytest
from support import CASES, csv_strokes, run

FORMS = {
    "YAML": "axiom: F+F\nangle: {}\nrules:\n  F -> F",
    "printed": "axiom: F+F\nangle: {}\nF -> F",
    "a heading": "axiom: F\nheading: {}",
    "a map": "shape: [[0, 0], [1, 0]]\norder: 1\nmaps:\n  - scale: 0.5\n    rotate: {}",
}


def last_direction(arguments, text=None):
    *_, start, end = json.loads(run(f"draw {arguments} -q -f json", text).stdout)["strokes"][-1]
    return math.degrees(cmath.phase(complex(*end) - complex(*start)))


@pytest.mark.sample(12)
@pytest.mark.parametrize(
    ("angle", "degrees"),
    [
        *((angle, 60) for angle in ("60°", "60 degrees", "60deg", "60o", "radians(60)", "math.radians(60)")),
        *((angle, 60) for angle in ("pi/3", "π/3", "2π/6", "Math.PI / 3", "60*np.pi/180", "TWO_PI/6", "pi/3*180/pi")),
        ("-(pi/2 - pi/6)", -60),
        ("1 rad", 180 / math.pi),
        ("7*pi/3 radians", 60),
        ("7π/3", 60),
        ("HALF_PI - QUARTER_PI", 45),
        ("180/pi", 180 / math.pi),
        ("10*pi", 10 * math.pi),
        ("pi°", math.pi),
        ("pi + 1", math.pi + 1),
    ],
)
def test_an_angle_is_the_same_wherever_it_stands(angle, degrees):
    found = {name: last_direction("-", form.format(angle)) for name, form in FORMS.items()}
    found["an option"] = last_direction(f"--axiom F+F '--angle={angle}'")
    assert found == pytest.approx(dict.fromkeys(found, degrees))


def test_a_param_keeps_its_name_even_if_it_looks_like_a_unit_or_like_pi():
    assert last_direction("-", "params: {rad: 20, PI: 3}\nangle: PI * rad\naxiom: F+F") == pytest.approx(60)
    assert last_direction("-", "params: {k: 8}\nangle: 2*pi/k\naxiom: F+F") == pytest.approx(45)


def test_pi_times_a_param_is_in_degrees_if_it_is_over_a_full_turn():
    assert last_direction("-", "params: {k: 20}\nangle: pi*k\naxiom: F+F") == pytest.approx(20 * math.pi)
    assert last_direction("-", "params: {k: 5}\n" + FORMS["a map"].format("k*pi")) == pytest.approx(5 * math.pi)


def test_a_share_of_pi_is_an_exact_right_angle():
    (stroke,) = csv_strokes(f"{CASES}/rules/header-angle.txt -n 1 --raw")
    assert stroke.tolist() == [0, 1, 1 + 1j, 2 + 1j, 2, 2 - 1j, 3 - 1j, 3, 4]
