"""`random(a, b)` in a rule's expressions."""

import numpy as np
import pytest
from scipy import stats
from support import assert_same_strokes, csv_strokes, define, refusal, run

from fractalcurves import CurveError, CurveWarning, parse

UNLIKELY = 0.001  # a p-value. The seeds are fixed, so a test that passes once always does.


def steps(word, seed=0, more=""):
    """The steps that 2,048 copies of a word draw."""
    text = f"axiom: A\nrules: {{A: AA}}\nfinally: {{A: '{word}'}}\n{more}"
    return np.concatenate([np.diff(stroke) for stroke in define(text, seed).strokes(11, raw=True)])


def assert_is_uniform(numbers, low, high):
    assert low <= numbers.min() and numbers.max() <= high
    assert stats.kstest(numbers, "uniform", (low, high - low)).pvalue > UNLIKELY


@pytest.mark.parametrize("call", ["random(2, 5)", "random(5, 2)", "1 + random(2 - 1, max(3, 4))"])
def test_steps_are_spread_evenly_between_the_bounds(call):
    assert_is_uniform(np.abs(steps(f"F({call})")), 2, 5)


def test_turns_vary_too():
    turned = steps("+(random(-10, 40))F")
    assert_is_uniform(np.angle(turned[1:] / turned[:-1], deg=True), -10, 40)


def test_each_call_draws_its_own_number():
    sums = np.abs(steps("F(1 + random(0, 1) + random(0, 1))"))
    assert stats.kstest(sums, "triang", (0.5, 1, 2)).pvalue > UNLIKELY


def test_a_number_that_is_passed_on_stays_the_same():
    pairs = np.abs(steps("B(random(1, 2))", more="macros: {B(x): F(x)F(x)}")).reshape(-1, 2)
    assert pairs[:, 0] == pytest.approx(pairs[:, 1])
    assert_is_uniform(pairs[:, 0], 1, 2)


@pytest.mark.parametrize(
    ("macros", "chance"),
    [
        ("{'B if random(0, 4) < 1': F(2), B: F}", 1 / 4),
        ("{B: [{to: F(2), weight: 'random(0, 1) < 0.5'}, {to: F}]}", 1 / 4),
    ],
)
def test_a_condition_or_a_weight_may_be_random(macros, chance):
    is_long = np.abs(steps("B", more=f"macros: {macros}")) > 1.5
    assert stats.binomtest(int(is_long.sum()), len(is_long), chance).pvalue > UNLIKELY


def test_the_seed_decides():
    one, again, other = (steps("F(random(1, 2))", seed) for seed in (1, 1, 2))
    assert np.array_equal(one, again) and abs(np.corrcoef(one.real, other.real)[0, 1]) < 0.1


def test_a_range_of_seeds_gets_no_note():
    assert run("draw --axiom 'F+(random(10,80))F' -n 0 --seed 1..3 -o a.svg").stderr == ""


@pytest.mark.parametrize(
    "text",
    [
        "params: {random: 3}\naxiom: F(random)F(random*2)",
        "axiom: A(3)\nrules: {A(random): F(random)F(2*random)}",
        "params: {random: 3}\naxiom: 'F(random)F(random(2*random, 6))'",
    ],
)
def test_a_param_or_an_argument_called_random_keeps_its_meaning(text):
    assert_same_strokes(define(text).strokes(1, raw=True), [np.array([0, 3, 9])])


@pytest.mark.parametrize(
    "text",
    [
        "Lsystem: 1\nderivation length: 12\nAxiom: A(0)\nA(k) : k < 11 --> A(k+1)A(k+1)\nA(k) --> +(90)F(2+ran(3))\n",
        "Lsystem: 1\nderivation length: 12\nAxiom: A(0)\nA(k) : k < 11 --> A(k+1)A(k+1)\n"
        "A(k) --> +(90)F(random(2, 5)^1)\n",
        "n = 12\naxiom: A(0)\nA(k) : k < 10 + random(0.1, 0.9) -> A(k+1)A(k+1)\nA(k) -> +(90)F(random(2, 5))",
    ],
    ids=["cpfg's ran", "ours in cpfg", "printed"],
)
def test_other_notations_have_it_and_show_keeps_it(text, tmp_path):
    (tmp_path / "a.txt").write_text(text)
    (line,) = csv_strokes("a.txt --raw")
    assert_is_uniform(np.abs(np.diff(line)), 2, 5)
    (tmp_path / "shown.yaml").write_text(run("show a.txt").stdout)
    assert_same_strokes(csv_strokes("shown.yaml --raw"), [line])


@pytest.mark.parametrize("call", ["random", "random()", "random(3)", "random(1, 2, 3)"])
def test_it_takes_two_numbers(call):
    with pytest.raises(CurveError, match="two numbers"):
        define(f"axiom: F({call})")


@pytest.mark.parametrize("key", ["angle: random(20, 30)", "params: {a: 'random(1, 2)'}"])
def test_outside_the_rules_it_is_refused_with_the_place_for_it(key):
    assert "only within an L-system's axiom and rules" in refusal("draw -", 1, f"axiom: F\n{key}")


def test_in_cpfg_a_rule_with_a_random_condition_does_not_hide_the_next():
    text = f"Lsystem: 1\nderivation length: 1\nAxiom: {'A' * 2000}\nA : ran(1) < 0.5 --> +(60)F\nA : ran(2) < 1 --> F\n"
    result = run("draw - --raw -f csv", text)
    assert result.stderr == "" and stats.binomtest(result.stdout.count("\n") - 2, 2000, 3 / 4).pvalue > UNLIKELY
    # One that is spelt the same cannot be held, but must not be dropped as if it never applied.
    assert "given twice" in refusal("draw -", 1, text.replace("ran(2) < 1", "ran(1) < 0.5"))


def test_a_random_condition_may_stand_before_an_equals_sign():
    (line,) = parse("A(x) : random(0, 1) < 2 = F(x)", axiom="A(3)").strokes(1, raw=True)
    assert line.tolist() == [0, 3]


def test_another_programs_name_for_it_leads_to_ours():
    assert "random(a, b)" in refusal("draw -", 1, "axiom: F(ran(5))")


def test_a_draw_that_has_no_value_names_its_expression():
    with pytest.raises(CurveError, match=r"sqrt\(random\(-1, 1\)\)' has no real value"):
        steps("F(sqrt(random(-1, 1)))")


def test_bounds_in_radians_get_a_note():
    with pytest.warns(CurveWarning, match="looks like radians"):
        parse("axiom: F+(random(0, pi/6))F")


@pytest.mark.parametrize("call", ["random(10, 20)", "rand(10, 20)", "asin(0.5)"])
@pytest.mark.parametrize("word", ["F+{}F", "F + {} F"])
def test_a_function_outside_parentheses_gets_a_note_and_is_still_symbols(word, call):
    result = run(f"draw --axiom F --rule 'F={word.format(call)}' --angle 60 -n 2 -f csv")
    assert result.stderr.count("Note:") == 1 and f"'{call}' is read as symbols" in result.stderr
    assert result.stdout == run("draw --axiom F --rule F=F+F --angle 60 -n 2 -f csv").stdout


@pytest.mark.parametrize("rules", ["'F=F+(random(10,20))F'", "'F=F+ran(2)' --rule 'n(x)=F'"])
def test_a_function_in_parentheses_or_a_last_letter_with_a_rule_gets_no_note(rules):
    assert run(f"draw --axiom F --rule {rules} --angle 60 -n 2 -f csv").stderr == ""
