"""A cpfg file means what it means in cpfg, or the construct is refused by name.

cpfg was not run. The expected values follow its source in the Virtual Laboratory: the grammar in `lsys_input.y`, the
derivation and the arithmetic in `generate.c`, and the turtle in `interpret.c`.
"""

import re
from pathlib import Path

import numpy as np
import pytest
from support import CASES, assert_same_strokes, csv_strokes, refusal, run

CPFG = CASES / "cpfg"
# A rule with context that never applies sends a definition to the array engine, and changes no drawing.
both_engines = pytest.mark.parametrize("idle", ["", "Y < Z --> Z\n"], ids=["shared", "array"])


def cpfg(axiom, body="", order=1, head=""):
    return f"Lsystem: 1\n{head}derivation length: {order}\nAxiom: {axiom}\n{body}\nendlsystem\n"


def strokes(text, idle=""):
    """The turtle's strokes, which the YAML that `show` makes must have too."""
    Path("a.l").write_text(re.sub(r"(Axiom:.*\n)", rf"\1{idle}", text))
    found = csv_strokes("a.l --angle 90 --raw")
    Path("shown.yaml").write_text(run("show a.l --angle 90").stdout)
    assert_same_strokes(csv_strokes("shown.yaml --raw"), found)
    return found


def steps(text, idle=""):
    return np.concatenate([np.diff(stroke) for stroke in strokes(text, idle)]).round(9).tolist()


@both_engines
@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("decomp", [1, 1]),
        ("order", [1]),
        ("negpow", [9]),
        ("mod", [-1, 2]),
        ("ignorecomma", [5]),
        ("trailing", [1, 1, 1]),
        ("hash", [1, 1, 1]),
        ("homcut", [1, 1]),
        ("decomp-hom", [1, 1j, 1j, -1, -1, -1j, -1j, 1]),
        ("nowarn", [1]),
        ("fabs", [2]),
        ("polydot", [1, 1, 1j, -1, -1j]),
    ],
)
def test_a_file_takes_the_steps_that_it_takes_in_cpfg(name, expected, idle):
    assert steps((CPFG / f"{name}.l").read_text(), idle) == expected


@pytest.mark.parametrize(("name", "key"), [("trailing", "stroke"), ("hash", "stroke-width")])
def test_a_sign_that_could_be_punctuation_changes_the_ink(name, key):
    assert len(set(re.findall(rf' {key}="(.*?)"', run(f"draw {CPFG}/{name}.l").stdout)) - {"none"}) == 3


COUNTER = "decomposition\n{}A(k) : k>0 --> F(k) A(k-1)"


@both_engines
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (cpfg("B", "B --> A(4)\n" + COUNTER.format("")), [4]),
        (cpfg("B", "B --> A(9)\n" + COUNTER.format("maximum depth: 2\n"), order=3), [9, 8, 7, 6, 5, 4]),
        (cpfg("B", "B --> A(3)\n" + COUNTER.format("maximum depth: D + 1\n"), head="#define D 1\n"), [3, 2]),
        (cpfg("FA(4)", COUNTER.format(""), order=0), [1]),
        (cpfg("D", "A --> F(7)\ndecomposition\nD --> FA"), [1]),
        (cpfg("D", "A --> F(7)\ndecomposition\nD --> FA", order=2), [1, 7]),
        (cpfg("D", "D --> F(5)\ndecomposition\nD --> F"), [5]),
        (cpfg("A", "decomposition\nD --> F(5)\nhomomorphism\nA --> FD"), [1]),
        (cpfg("A(4)", "homomorphism\nA(k) --> F(k)A(k-1)"), [4]),
        (cpfg("A(4)", "homomorphism\nseed: 2\nmaximum depth: 3\nA(k) -o> F(k)A(k-1)"), [4, 3, 2]),
        (cpfg("FAF", "A --> %"), [1]),
        (cpfg("A", "A --> FA", order="2^1^2"), [1, 1, 1, 1]),
        (cpfg("B", "B --> A(4)\nmaximum depth: 3\n" + COUNTER.format("seed: 3\n")), [4]),
        (cpfg("B", "B --> A\nA --> A\ndecomposition\nmaximum depth: 2\nD --> F(5)\nhomomorphism\nA --> FD"), [1]),
    ],
)
def test_decomposition_and_homomorphism_go_as_deep_as_in_cpfg(text, expected, idle):
    assert steps(text, idle) == expected


def test_a_script_draws_a_limited_decomposition_by_its_moves():
    assert "rule_a" not in run(f"draw {CPFG}/decomp.l -f logo").stdout
    assert "rule_a" in run("draw - -f logo", cpfg("A", "A --> D\ndecomposition\nD --> F")).stdout


@both_engines
@pytest.mark.parametrize(
    ("word", "corners"),
    [("{f+f+f}", [1, 1 + 1j, 1j, 1]), ("{.g+f+g.}", [0, 1 + 1j, 1j, 0]), ("{.f+g+f+g}", [0, 1, 1j, 0])],
)
def test_small_f_marks_a_corner_and_small_g_does_not(word, corners, idle):
    assert_same_strokes(strokes(cpfg(word), idle), [np.array(corners)])


@both_engines
def test_a_polygon_of_steps_that_mark_no_corner_is_not_drawn(idle):
    assert_same_strokes(strokes(cpfg("{G+G+G}"), idle), [np.array([0, 1, 1 + 1j, 1j])])


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("2^3^2", 64),
        ("2 - -x^2", -7),
        ("2^-1*x", 1.5),
        ("(!x == 1) + 5", 5),
        ("!0 + 1", 2),
        ("-7 % x", -1),
        ("7.9 % -x + 1", 2),
        ("ceil(x/2)", 2),
        ("trunc(2.6)", 3),
        ("sign(-x)", -1),
        ("exp(x - 1)", np.exp(2)),
        ("fabs(sin(-30))*x", 1.5),
    ],
)
def test_cpfgs_arithmetic(expression, value):
    assert steps(cpfg("A(3)", f"A(x) --> F({expression})")) == pytest.approx([value])


def test_conditions_and_chances_have_cpfgs_arithmetic_too():
    assert steps(cpfg("A(-1)", "A(x):x%3==2-->F(2)\nA(x):fabs(x)>0-->F(7)")) == [7]
    assert steps(cpfg("A(1)" * 9, "A(x) --> F : fabs(x-1)\nA(x) --> F(2) : -x^2", head="seed: 1\n")) == [2] * 9


@pytest.mark.slow
def test_all_rules_that_match_are_pooled_by_their_chances():
    text = (CPFG / "stoch.l").read_text().replace("A(1)" * 8, "A(1)" * 3000 + "A(7)" * 50 + "A(-1)" * 50)
    found = np.array(steps(text.replace("A(x) : x<5 --> F(100) : 99", "A(y) : y<5 --> F(100 + 0*y) : 99 + 0*y")))
    assert np.mean(found[:3000] == 100) == pytest.approx(0.99, abs=0.006)
    assert (set(found[:3000]), set(found[3000:3050]), set(found[3050:])) == ({1, 100}, {1}, {100})


def test_with_a_seed_a_rule_with_no_chance_has_1_and_one_that_matches_nowhere_leaves_its_symbol():
    assert set(steps(cpfg("A" * 99, "A --> F\nA --> F(2)", head="seed: 1\n"))) == {1, 2}
    assert steps(cpfg("F(5)F(2)", "F(x) : x<3 --> F(7)\nF(x) : x<0 --> F", head="seed: 1\n")) == [5, 7]
    assert steps(cpfg("abFaF", "ab < F --> F(2)\na < F --> F(3)", head="seed: 1\n")) == [2, 3]
    assert steps(cpfg("aFbF", "a < F --> F(2)\nb < F --> F(3)", head="seed: 1\n")) == [2, 3]


def test_with_no_seed_the_first_rule_is_used_and_the_note_says_how_to_have_chance():
    text = cpfg("A" * 99, "A --> F : 0.5\nA --> F(2) : 0.5")
    advice = re.search(r"put the line '(.*)' before the axiom", run("info -", text).stderr)[1]
    assert (set(steps(text)), set(steps(text.replace("Axiom", f"{advice}\nAxiom")))) == ({1}, {1, 2})


def test_a_rule_behind_one_that_always_matches_gets_a_note_whose_advice_lets_it_apply():
    assert re.search(r":5: .*never applies.*order.l:4 .*put it before", run(f"info {CPFG}/order.l").stderr)
    assert steps(cpfg("BA", "B < A --> F(5)\nA --> F(1)")) == [5]
    assert steps(cpfg("BA(1)BA(2)", "A(x) : x>1 --> F(1)\nB < A(x) --> F(5)")) == [5, 1]


def test_yaml_keeps_its_meaning():
    text = "dialect: book\norder: 1\naxiom: BA(3)\nrules:\n  A(x): F\n  B < A(x): F(-x^2) F(-1 % x)"
    Path("a.yaml").write_text(text)
    assert csv_strokes("a.yaml --raw")[0].tolist() == [0, -9, -7]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ((CPFG / "cyl.l").read_text(), r":3: '\{\(1\)' is for a generalized cylinder"),
        (cpfg("F%(1)F"), ":3: .* cuts a branch off and keeps it"),
        (cpfg("F(nran(1, 2))"), ":3: cpfg's function 'nran'"),
        (cpfg("F(sign(ran(2) - 1))"), ":3: cpfg's 'sign' of a random number"),
        (cpfg("F", "F : ran(1) < 0.5 --> FF\nF --> F", head="seed: 1\n"), ":5: .* a condition is random"),
        (cpfg("F", head="ring lsystem\n"), ":2: 'ring lsystem' joins the ends"),
        (cpfg("F", head="Start: {\n"), ":2: .*C code"),
        (cpfg("BF", "F --> F\nB < F --> FF", head="seed: 1\n"), ":6: .* by chance between this rule and that at .*:5"),
        (cpfg("abF", "ab < F --> F\nb < F --> FF", head="seed: 1\n"), ":6: .* by chance"),
        (cpfg("Fab", "F > [a] --> F\nF > b --> FF", head="seed: 1\n"), ":6: .* by chance"),
        (cpfg("BF", "homomorphism\nmaximum depth: 2\nB < F --> FF"), ":6: .* context from an earlier word"),
        (cpfg("BF", "decomposition\nB < F --> FF"), ":5: .* context from an earlier word"),
        (cpfg("F", "decomposition\nmaximum depth: 0.5\nF --> FF"), ":5: '0.5' cannot be a depth"),
        (cpfg(f"F({'1%(' * 12}2{')' * 12})"), "limit|too many"),
    ],
)
def test_what_cannot_be_drawn_is_refused_by_name(text, message):
    assert re.search(message, refusal("draw -", 1, text))
