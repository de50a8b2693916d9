"""The Logo and turtle programs, run by UCBLogo and by Python's turtle module."""

import importlib.util
import json
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from support import absent, csv_strokes, misfit, need, run

# Each move is printed with whether the pen is down, and the last state of the pen with the background.
LOGO_SPY = """make "redefp "true
copydef "real.forward "forward erase "forward
copydef "real.setxy "setxy erase "setxy
to forward :d
make "spy.from pos real.forward :d if pendownp [print se :spy.from pos]
end
to setxy :x :y
make "spy.from pos real.setxy :x :y if pendownp [print se :spy.from pos]
end
openwrite "trace.txt setwrite "trace.txt
catch "error [load "program.lgo]
print se "error error
print (se "look pencolor first pensize background)
setwrite [] closeall bye
"""
TURTLE_SPY = """
import json, runpy, turtle
moves, goto = [], turtle.RawTurtle._goto
def spy(self, end):
    if self.isdown():
        moves.append([*self.position(), *end])
    goto(self, end)
turtle.RawTurtle._goto, turtle.done = spy, lambda: None
runpy.run_path("program.py")
canvas = turtle.getcanvas()
fills = [canvas.itemcget(item, "fill") for item in canvas.find_all() if canvas.type(item) == "polygon"]
print(json.dumps([moves, [turtle.pencolor(), turtle.pensize(), turtle.bgcolor(), list(filter(None, fills))]]))
"""
EVERYTHING = """title: 'x |~ coding: none ] \\'
params: {Step: 2, step: 0.5, lambda: 1e-3, h: n / 2}
angle: 35
heading: -10 * n
draw: F é
axiom: a(1) [!A(2, 3)] f é M(2) | F(-1)
rules:
  a(h) if h > 1 and not h == 3 or 0: F(h) +(h % 2 - 7.5 % -2) a(h + 1)
  a(order): F(min(order, 9) + max(1, lambda)) @(0.9) a(order + 1) -(asin(0.5) + acos(0.5) + atan(2))
  A(x, X): +(tan(x) * sin(X) - -cos(x)) F(abs(floor(-x / 3)) + sqrt(X)^2 * (x > 1)) ! A(X * step, Step^-1 + h) é
  é: é+é
macros:
  M(n) if n: F - M(n - 1) a(0)
finally:
  A(p, q): M(1) F(p)
  a(r): F(3)
"""
UNEVEN = """refine: longest
shape: [[0, 0], [1, 0], [1, 1]]
maps: [{scale: 0.7, rotate: 10}, {matrix: [0.3, 0.1, 0, -0.4], offset: [1, 0]}, {matrix: [0, 0, 0, 0.3]}]
"""
CASES = [
    *("hilbert -n 3", "knuth -n 4", "grate -n 2", "titanic -n 3", "wirth -n 2 --fill none", "dragon -n 5 --rotate 30"),
    *(
        "plant -n 3",
        "penrose -n 2 --stroke black --fill none",
        "fibonacci-word -n 7",
        "duck-twisted -n 6",
        "alternate-paper -n 5",
        "polya -n 9",
    ),
    *(
        "cantor -n 3",
        "twindragon -n 0",
        "koch -n 2 --initiator '1,1 3,2 3,0'",
        "rauzy-triangle -n 5",
        "everything.yaml -n 3",
    ),
    *(
        "sierpinski-gasket -n 2 --fill none",
        "pinwheel -n 2 --stroke black --fill none --rotate 10",
        "uneven.yaml -n 4",
        "random-plant -n 3",
        r"--dialect fractint --angle 60 --axiom 'F+D\30D+F'",  # a second heading
        "hilbert -n 3 --range 0.2:0.7",
    ),
]


def in_logo(arguments, screen):
    run(f"draw {arguments} -o program.lgo")
    Path("spy.lgo").write_text(LOGO_SPY)
    subprocess.run([need("ucblogo"), "spy.lgo"], env=screen, stdin=subprocess.DEVNULL, capture_output=True, timeout=60)
    *moves, error, look = Path("trace.txt").read_text().splitlines()
    assert error == "error"
    return np.array([move.split() for move in moves], float).view(complex), [float(word) for word in look.split()[1:]]


def in_python(arguments, screen):
    if not importlib.util.find_spec("_tkinter"):
        absent("Tk")
    run(f"draw {arguments} -o program.py")
    moves, look = json.loads(subprocess.check_output([sys.executable, "-c", TURTLE_SPY], env=screen, timeout=60))
    return np.array(moves, float).view(complex), look


@pytest.mark.sample(3)
@pytest.mark.parametrize("trace", [in_logo, in_python])
@pytest.mark.parametrize("arguments", CASES)
def test_the_program_traces_the_vertices_of_the_csv_and_fits_the_screen(trace, arguments, screen):
    Path("everything.yaml").write_text(EVERYTHING, "utf-8")
    Path("uneven.yaml").write_text(UNEVEN)
    moves, _ = trace(arguments, screen)
    strokes = csv_strokes(re.sub(r"--(stroke|fill) \w+", "", arguments))
    expected = np.concatenate([np.stack([stroke[:-1], stroke[1:]], axis=1) for stroke in strokes]).ravel()
    assert misfit(moves.ravel(), expected, mirror=False) < 1e-6
    assert np.angle(np.vdot(expected - expected.mean(), moves.ravel())) == pytest.approx(0, abs=1e-6)
    centre, reach = (55j, 160) if trace is in_logo else (0, 300)
    assert 0.85 * reach < np.abs((moves - centre).view(float)).max() < reach


@pytest.mark.parametrize("curve", ["sierpinski -n 2", "sierpinski-gasket -n 1"])
def test_colour_width_background_and_fill_are_honoured(curve, screen):
    arguments = f"{curve} --stroke red --stroke-width 3 --background blue --fill lime"
    assert in_logo(arguments, screen)[1] == pytest.approx([100, 0, 0, 3, 0, 0, 100], abs=0.5)
    assert in_python(arguments, screen)[1] == [[1, 0, 0], 3, [0, 0, 1], ["#00ff00"] * (3 if "gasket" in curve else 1)]


@pytest.mark.parametrize("language", ["logo", "turtle"])
@pytest.mark.parametrize("name", ["hilbert", "knuth", "duck-twisted", "vicsek"])
def test_a_program_is_short_at_any_order_and_has_the_order_on_its_last_lines(name, language):
    for order in (2, 200):
        program = run(f"draw {name} -n {order} -f {language}").stdout
        assert len(program.encode()) < 2500
        assert re.search(rf"order (= )?{order}$", "\n".join(program.splitlines()[-12:]), re.MULTILINE)


def test_the_step_of_a_curve_that_does_not_grow_does_not_follow_the_order():
    assert re.search(r"^step = [\d.]+$", run("draw --axiom F --rule F=X -n 0 -f turtle").stdout, re.MULTILINE)


@pytest.mark.parametrize(("left", "is_noted"), [(12.5, True), (15, False), (8, False)])
def test_a_hole_that_a_turtle_cannot_leave_is_a_note(left, is_noted):
    square = [[10, 10], [14, 10], [14, 14], [10, 14], [10, 10]]
    opposed = [[left, 11], [left, 12], [left + 1.8, 12], [left + 1.8, 11], [left, 11]]
    Path("two.yaml").write_text(json.dumps({"shape": [square, opposed], "maps": [{"scale": 0.5}]}))
    assert ("is filled in" in run("draw two.yaml -n 0 --fill red --gradient ember -f turtle").stderr) == is_noted


def test_a_chaos_game_starts_on_its_attractor():
    Path("line.yaml").write_text("maps: [{scale: 0.5, about: [3, 7]}, {scale: 0.5, about: [5, 7]}]")
    x, y = re.search(r"^x = (.*)\ny = (.*)$", run("draw line.yaml --points 9 -f turtle").stdout, re.M).groups()
    assert 3 <= float(x) <= 5 and float(y) == 7


@pytest.mark.parametrize(("rule", "is_set"), [("F+F(handle)", False), ("F[+F]F(handle)", True), ("F!+F(handle)", True)])
def test_a_program_sets_hand_only_if_it_uses_that_variable(rule, is_set):
    Path("mine.yaml").write_text(f"params: {{handle: 2}}\nangle: 60\naxiom: F\nrules: {{F: '{rule}'}}")
    assert ("hand = 1" in run("draw mine.yaml -n 2 -f turtle").stdout.splitlines()) == is_set


@pytest.mark.slow
def test_a_script_keeps_its_rules_where_they_are_too_many_to_try_with_plain_floats():
    rules = "--rule 'A(s) -> F(s)[+A(s*0.71)][-A(s*0.53)][A(s*0.37)]'"
    assert len(run(f"draw --axiom 'A(1)' {rules} --angle 30 -n 28 -f turtle").stdout) < 5000


def test_a_script_has_no_condition_that_rounding_would_turn_the_other_way():
    rules = "--rule 'B(x) : x > 0.3 -> F+F' --rule 'B(x) -> F-F'"
    assert "x > 0.3" not in run(f"draw --axiom 'B(0.1+0.2)' {rules} --angle 90 -n 1 -f turtle").stdout
