"""A rule that does nothing changes no drawing. Context and chance take the other L-system engine, so the two agree."""

import json
import re
from collections import Counter
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from laws.definitions import lsystems, seeded
from support import SVG, assert_same_strokes, define, run, svg_root, svg_strokes, total_length

from fractalcurves import CurveError
from fractalcurves.basics.expressions import parse_expression

IDLE_RULES = [{"Z < Z": "F"}, {"Z": [{"to": "F"}, {"to": "FF"}]}]


def lengths_by_ink(path):
    """The length of the SVG's paths in each colour, fill and width."""
    root, lengths = svg_root(f"{path} --stroke-width 0.1 --precision 9"), Counter()
    for group in root.iter(f"{SVG}g"):
        if strokes := svg_strokes(root, group.findall(f"{SVG}path")):
            lengths[group.get("stroke"), group.get("fill"), group.get("stroke-width")] += total_length(strokes)
    return dict(lengths)


@given(seeded(lsystems), st.sampled_from(IDLE_RULES))
def test_an_idle_rule_changes_no_vertex_and_no_ink(stated, idle):
    vertices, lengths = define(json.dumps(stated)).strokes(raw=True), lengths_by_ink("test.yaml")
    assert_same_strokes(define(json.dumps(stated | {"rules": stated["rules"] | idle})).strokes(raw=True), vertices)
    assert lengths_by_ink("test.yaml") == pytest.approx(lengths, abs=1e-4)


@pytest.mark.parametrize(
    "condition",
    ["sin(t) >= 0.5", "cos(2*t) <= 0.5", "sin(6*t) == 0", "cos(-3*t) == 0", "tan(t + 15) >= 1", "sin(t + 360) == 0.5"],
)
@pytest.mark.parametrize("idle", ["X=F", "X<X=F"])
def test_a_condition_on_an_exact_angle_holds_in_both_engines(condition, idle):
    arguments = f"info --axiom 'A(30)' --rule 'A(t) : {condition} -> FFF' --rule '{idle}' -n 1 --json"
    assert json.loads(run(arguments).stdout)["segments"] == 3


@pytest.mark.parametrize(
    ("rule", "length"),
    [
        ("A(x) -> F(min(1/x, 5))", 5),
        ("A(x) -> F(atan(1/x))", 90),
        ("A(x) : 1/x > 2 -> F(3)", 3),
        ("A(x) : not sqrt(x - 1) > 0 -> F(2)", 2),
    ],
)
@pytest.mark.parametrize("idle", ["X=F", "X<X=F"])
def test_an_expression_may_pass_through_infinity_in_both_engines(rule, length, idle):
    (stroke,) = json.loads(run(f"draw --axiom 'A(0)' --rule '{rule}' --rule '{idle}' -n 1 --raw -f json").stdout)[
        "strokes"
    ]
    assert stroke == [[0, 0], [length, 0]]


@pytest.mark.parametrize(
    ("argument", "problem"),
    [
        ("1/x", "divides by zero"),
        ("sqrt(x - 1)", "has no real value"),
        ("9^999", "is too large"),
        ("min(5, sqrt(x - 1))", "has no real value"),
    ],
)
@pytest.mark.parametrize("idle", ["X", "X < X"])
def test_both_engines_name_the_same_cause_for_an_argument_that_is_not_finite(argument, problem, idle):
    curve = define(json.dumps({"axiom": "A(2) A(0)", "rules": {"A(x)": f"F({argument})", idle: "F"}}))
    with pytest.raises(CurveError, match=re.escape(f"'{argument}' {problem}")):
        curve.strokes(1)


@pytest.mark.parametrize(("start", "has_rules"), [(1, True), (0, False)])
def test_a_script_lists_its_strokes_where_its_language_would_divide_by_zero(start, has_rules):
    script = run(f"draw --axiom 'A({start})' --rule 'A(x) -> F(min(1/x, 5))' -n 1 -f turtle").stdout
    assert ("def rule_a(" in script, "stroke([" in script) == (has_rules, not has_rules)


def test_a_script_is_the_same_whatever_orders_were_worked_out_before():
    curve = define("angle: 90\naxiom: A(3)\nrules: {'A(x)': 'F(min(1/x, 5)) + A(x - 1)'}")
    curve.info(6)  # this one comes to x = 0
    curve.save("a.py", 2)
    assert "def rule_a(" in Path("a.py").read_text("utf-8")


@pytest.mark.parametrize("idle", ["X=F", "X<X=F"])
@pytest.mark.parametrize("axiom", ["B(0.3)B(0.1+0.2)B(1-0.7)B(0.7-0.4)", "B(0.7-0.4)B(0.1+0.2)B(0.3)B(0.3)"])
@pytest.mark.parametrize(
    "never",
    ["x > 0.3", "x < 0.3", "x != 0.3", "(x - 0.3) != 0", "-0.3 + x", "floor(10*x) != 3", "x % 0.1", "x*x > 0.09"],
)
def test_rounding_decides_no_condition_in_either_engine(never, axiom, idle):
    arguments = f"info --axiom '{axiom}' --rule 'B(x) : {never} -> FF' --rule 'B(x) -> F' --rule '{idle}' -n 1 --json"
    assert json.loads(run(arguments).stdout)["segments"] == 4


@pytest.mark.parametrize("idle", ["X=F", "X<X=F"])
@pytest.mark.parametrize("axiom", ["B(1000.3)B(1000.1+0.2)", "B(1000.1+0.2)B(1000.3)"])
@pytest.mark.parametrize("never", ["2*(x - 1000) != 0.6", "(x - 1000)/2 != 0.15"])
def test_the_rounding_of_a_difference_is_judged_by_its_operands(never, axiom, idle):
    rules = f"--rule 'B(x) : {never} -> FF' --rule 'B(x) -> F' --rule '{idle}'"
    assert '"segments": 2,' in run(f"info --axiom '{axiom}' {rules} -n 1 --json").stdout


@pytest.mark.parametrize(
    "holds", ["10^15 + 1 > 10^15", "(2^52 + 1) % 2 == 1", "1 + 1e-12 > 1", "1e-300 > 0", "(2^45 + 0.25) % 1"]
)
def test_numbers_that_truly_differ_stay_apart(holds):
    assert '"segments": 2' in run(f"info --axiom 'B(1)' --rule 'B(x) : {holds} -> FF' -n 1 --json").stdout


@pytest.mark.parametrize(("axiom", "is_listed"), [("B(0.3)B(0.1+0.2)", True), ("B(0.3)B(0.4)", False)])
def test_a_script_lists_its_moves_where_its_own_arithmetic_would_decide_otherwise(axiom, is_listed):
    script = run(f"draw --axiom '{axiom}' --rule 'B(x) : x > 0.3 -> FF' --rule 'B(x) -> F' -n 1 -f turtle").stdout
    assert ("x > 0.3" not in script) == is_listed


def test_each_number_in_nested_comparisons_is_read_once():
    class Counting(dict):
        def __getitem__(self, name):
            reads.append(name)
            return 1.0

    reads = []
    assert parse_expression("max(0, " * 8 + "x" + ") > 0" * 8, "", ["x"])(Counting()) == 1
    assert reads == ["x"]


@pytest.mark.parametrize("idle", ["X=F", "X<X=F"])
def test_a_far_move_within_a_branch_leaves_the_steps_as_they_are(idle):
    rows = run(f"draw --axiom AAA --angle 90 --rule 'A=F+F-[f(1e14)]' --rule '{idle}' -n 1 -f csv").stdout.split()
    assert [float(cell) for cell in rows[-1].split(",")[1:]] == pytest.approx([1, 1])
