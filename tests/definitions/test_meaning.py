"""A definition that means what nobody would write gets a note, and to follow the note is to get the right picture."""

import re
from pathlib import Path

import naive
import numpy as np
import pytest
from support import CASES, PRESETS, assert_same_strokes, csv_strokes, rewritten, run

from fractalcurves import CurveWarning, load

RULES, IFS = CASES / "rules", CASES / "ifs"
ISLAND = "F+F-F-FF+F+F-F"
GASKET = "maps:\n  - {scale: S}\n  - {scale: S, offset: [1, 0]}\n  - {scale: S, offset: [0, 1]}"


def the_note(text, options=""):
    """The one note that a definition gets."""
    (note,) = run(f"info - {options}", text).stderr.splitlines()
    return note


def quiet_strokes(text, options=""):
    """The turtle's strokes, from a definition that must get no note."""
    Path("mended").write_text(text, "utf-8")
    assert run(f"info ./mended {options}").stderr == ""
    return csv_strokes(f"./mended --raw {options}")


@pytest.mark.filterwarnings("error")
def test_no_preset_gets_a_note():
    assert [load(name).name for name in PRESETS] == PRESETS  # a warning would be an error


def test_an_angle_with_nothing_that_turns_points_to_the_brackets():
    text, options = (RULES / "no-turn.txt").read_text(), "--draw ab --angle 40 -n 5"
    opening, closing = re.search(
        r"an angle, but nothing turns.* write (\S+) for \[ and (\S+) for", the_note(text, options)
    ).groups()
    tree = rewritten("b", {"a": "aa", "b": "a[+b]-b"}, 5).replace("a", "F").replace("b", "F")
    assert_same_strokes(
        quiet_strokes(text.replace("[", opening).replace("]", closing), options), naive.turtle(tree, 40)
    )


@pytest.mark.parametrize("form", ["axiom: F\nangle: 60\nrules:\n  F: {}", "axiom = F\nF -> {}\nangle = 60"])
def test_other_letters_for_turns_are_named(form):
    assert "nothing turns; if 'L' or 'R' is a turn, write + for left" in the_note(form.format("FLFRRFLF"))
    assert_same_strokes(quiet_strokes(form.format("F+F--F+F"), "-n 1"), naive.turtle("F+F--F+F", 60))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("axiom: F\nrules: {F: FLFRF}", "nothing turns; if 'L' or 'R'"),
        ("axiom: F\nangle: 180\nrules: {F: F+F-F}", "the angle is 180 degrees"),
        ("axiom: F\nangle: 60\nrules: {F: F+-F}", "its turns cancel"),
        ("axiom: X\nangle: 60\nrules: {X: 'F[+Y][-Y]X'}", "no step follows them; if other letters draw"),
        ("axiom: F\nangle: 60\nrules: {F: [{to: F+-F}, {to: FFF}]}", "its turns cancel"),
        ("axiom: F\nangle: 60\nrules: {F: F+X-F, X: XY}\norder: 40", "its turns cancel"),
        ("generator: [[0, 0], [1, 0], [2, 0], [3, 0]]", "the generator is one"),
    ],
)
def test_a_figure_that_grows_and_stays_straight_gets_a_note_with_the_cause(text, cause):
    assert re.search(f"stays a straight line, since .*{cause}", the_note(text))


@pytest.mark.parametrize(
    "text",
    [
        "axiom: F\nrules: {F: FfF, f: fff}",
        "axiom: F\nangle: 0\nrules: {F: FF}",
        "axiom: FF",
        "axiom: A(0)\nangle: 90\norder: 20\nrules:\n  A(k) if k < 17: F A(k + 1)\n  A(k): +F",
        "generator: [[0, 0], [1, 0], {to: [2, 0], gap: true}, [3, 0]]",
        "axiom: F+F\nangle: 1.5°",
        "axiom: F+F\nangle: 360/250",
        "axiom: F+F\nangle: 2",
        "axiom: F+F\nangle: atan(1/20)",
        "axiom: F\nactions: {o: dot}\nrules: {F: FoF}",
        "generator: [[0, 0], [1, 0], {to: [2, 0], pen: 2}]",
        "axiom: F\nangle: 9\nrules: {F: [{to: F+F, weight: 0.005}, {to: F-F, weight: 0.995}]}",
        "axiom: F+F\nangle: 5.625",
        "axiom: F+(0.5)F+F\nangle: 90",
        "params: {bend: 0.5°}\naxiom: F+(bend)F",
        "axiom: F+F\nangle: 6°\ndialect: fractint",
        "axiom: F\nangle: 90\nrules: {F: F+F(2), F(x): F(x)}",
        "axiom: F\nangle: 90\nrules: {F: F+F}\nfinally: {F: F(2)}",
        "axiom: F\nangle: 90\nrules: {F: [{to: F+F, weight: 1}, {to: F-F, weight: 2}, {to: F, weight: 3}]}",
        "shape: [[0, 0], [1, 0]]\norder: 1\nmaps: [{rotate: 0}, {rotate: 120}, {rotate: 240}]",
        "shape: [[0, 0], [1, 0], [1, 1]]\nmaps: [{scale: 0.9, rotate: 10}]",
        "maps: [{scale: 1.2, rotate: 30, weight: 1}, {scale: 0.3, offset: [1, 0], weight: 1}]",
        "maps: [{scale: -1, weight: 0.9999}, {scale: 0.7, rotate: 45, offset: [1, 0], weight: 0.0001}]",
        "maps: [{scale: 1/3}, {scale: 1/3, offset: [2/3, 0]}]",
        "0 0 0 .16 0 0 .01\n.85 .04 -.04 .85 0 1.6 .85\n.2 -.26 .23 .22 0 1.6 .07\n-.15 .28 .26 .24 0 .44 .07",
    ],
)
def test_a_definition_that_says_what_it_means_gets_no_note(text):
    assert run("info -", text).stderr == ""


@pytest.mark.parametrize(
    ("radians", "degrees"), [(1.5708, 90), (1.05, 60), (0.436, 25), (-2.0944, -120), (4.7124, 270), (0.4, 22.9)]
)
def test_an_angle_that_looks_like_radians_gets_its_degrees(radians, degrees):
    text = (RULES / "radians.txt").read_text().replace("1.5708", str(radians))
    advised, confirmed = re.search(
        r":2: .* looks like radians.* write (\S+) instead, or (\S+) if", the_note(text)
    ).groups()
    for angle, meant in ((advised, degrees), (confirmed, radians)):
        assert_same_strokes(quiet_strokes(text.replace(str(radians), angle), "-n 1"), naive.turtle(ISLAND, meant))


@pytest.mark.parametrize(
    "text",
    [
        "axiom: F+(1.047)F-(0.524)F",
        "axiom: F\nheading: 1.57",
        "params: {a: pi/3}\nangle: a\naxiom: F+F",
        "axiom: A(1)\nrules: {A(k): F+(pi/k)A(k + 1)}",
        "axiom: F+F\nangle: 10*pi",
        "generator: [[0, 0], [cos(pi/3), sin(pi/3)], [1, 0]]",
        GASKET.replace("S", "0.5, rotate: 0.7854"),
    ],
)
def test_radians_are_noticed_wherever_an_angle_stands(text):
    assert re.search("looks? like radians", the_note(text))


def test_a_multiple_of_pi_in_a_word_is_mended_as_the_note_says():
    assert "write 180 in place of pi" in the_note("axiom: F+(pi/3)F")
    assert_same_strokes(quiet_strokes("axiom: F+(180/3)F"), naive.turtle("F+F", 60))


def test_a_note_sees_the_params_as_they_are_set():
    assert "1.57 looks like radians" in the_note("params: {a: 90}\nangle: a\naxiom: F+F", "--set a=1.57")


def test_fractints_count_of_turns_is_doubted_where_it_is_read_as_degrees():
    assert "write 360/6" in the_note("axiom: F+F\nangle: 6\ndialect: fractint")


@pytest.mark.parametrize(
    ("rules", "segments"), [("  F: F+F(2)", 3), ("  F(x): F(x)+F\nmacros: {}", 3)], ids=["a number", "no number"]
)
def test_a_step_that_escapes_its_rule_is_named_until_a_rule_keeps_it(rules, segments):
    text = f"axiom: {'F(1)' if 'x' in rules else 'F'}\nangle: 90\nrules:\n{rules}"
    rule = re.search(r":4: .* the rule at <stdin>:4 passes .* add the rule '(.*)' if it is to stay", the_note(text))[1]
    (stroke,) = quiet_strokes(text.replace("rules:", f"rules:\n  {rule}"), "-n 2")
    assert len(stroke) - 1 == segments


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        (GASKET.replace("S", "2"), "do not shrink on average.* 1/3"),
        (GASKET.replace("S", "1"), "do not shrink on average"),
        (GASKET.replace("S", "2") + "\nshape: [[0, 0], [1, 0]]\norder: 2", "do not shrink on average"),
        ("maps: [{scale: 1.5, weight: 9}, {scale: 0.5, offset: [1, 0], weight: 1}]", "do not shrink on average"),
        ("maps: [{scale: 1/2}, {scale: 1/2, rotate: 90}]", "one point.* different offsets"),
        ("maps: [{scale: 1/2, about: [3, 1]}, {scale: 0.7, rotate: 50, about: [3, 1]}]", "one point"),
        (GASKET.replace("S", "0.001"), "a few specks"),
        ("maps:" + "".join(f"\n  - {{scale: 1e-5, offset: [{k}, {k % 3}]}}" for k in range(10)), "a few specks"),
        (".5 .5 0 0 0 0\n.5 .5 90 90 1 0\n.5 .5 0 0 0 1", "such as 'r s theta phi e f'"),
    ],
)
def test_maps_that_make_no_figure_get_a_note(text, fault):
    assert re.search(fault, the_note(text))


TWIG = {
    "a": [0.6, 0.5, 0.5],
    "b": [0, -0.25, 0.25],
    "c": [0, 0.25, -0.25],
    "d": [0.6, 0.5, 0.5],
    "e": [0.2, 0.2, 0.9],
    "f": [0.4, 0, 0.05],
    "p": [0.4, 0.3, 0.3],
}


def table(columns):
    return "".join(" ".join(str(TWIG[name][row]) for name in columns) + "\n" for row in range(3))


@pytest.mark.sample(1)
@pytest.mark.parametrize("columns", ["abecdf", "abecdfp", "efabcd", "eabfcdp", "pabcdef"])
def test_the_header_that_a_note_offers_puts_the_columns_right(columns):
    header = re.search(r"header, such as '(.*)'", the_note(table(columns)))[1]
    assert header.split() == list(columns)
    assert_same_strokes(quiet_strokes(f"{header}\n{table(columns)}"), quiet_strokes(table(sorted(columns))))


def test_columns_that_make_a_few_specks_are_put_right_by_the_header_on_offer():
    text = (IFS / "columns.txt").read_text()
    header = re.search(r"a few specks if the columns are a b c d e f.* such as '(.*)'", the_note(text))[1]
    dots = np.concatenate(quiet_strokes(f"{header}\n{text}"))
    assert [dots.real.min(), dots.real.max(), dots.imag.min(), dots.imag.max()] == pytest.approx([0, 4, 0, 4], abs=0.02)


def test_running_totals_get_their_differences():
    text = (IFS / "running-total.txt").read_text()
    chances = re.search(r"running totals.* write (.*) in their place", the_note(text))[1].split(", ")
    assert list(map(float, chances)) == [0.8, 0.1, 0.1]
    quiet_strokes(
        "".join(f"{row.rpartition(' ')[0]} {chance}\n" for row, chance in zip(text.splitlines(), chances, strict=True))
    )


@pytest.mark.parametrize(("totals", "chances"), [("0.33 0.66 0.99", "0.33, 0.33, 0.33"), ("20 70 100", "20, 50, 30")])
def test_running_totals_among_random_rules_get_their_differences(totals, chances):
    rules = "".join(f"F -> F{turn}F : {total}\n" for turn, total in zip("+-|", totals.split(), strict=True))
    assert f"write {chances} in their place" in the_note(f"axiom: F\nangle: 30\n{rules}")


def test_a_note_on_the_meaning_is_a_warning_in_python_and_comes_with_every_command():
    with pytest.warns(CurveWarning, match="radians"):
        load(RULES / "radians.txt")
    for command in ("show", "list", "draw", "point"):
        assert "radians" in run(f"{command} {RULES}/radians.txt {'-n 1 0' * (command == 'point')}").stderr


def test_a_number_that_stands_apart_after_a_rule_is_named_until_it_is_a_comment_or_an_argument():
    text = "axiom: X\nangle: 90\nX -> F+XF (2)"
    assert "'(2)' is read as the argument of the F" in the_note(text)
    assert quiet_strokes(text.replace(" (", " # ("), "-n 1")[0].tolist() == [0, 1, 1 + 1j]
    assert quiet_strokes(text.replace(" (", "("), "-n 1")[0].tolist() == [0, 1, 1 + 2j]


def test_all_the_angles_in_radians_are_named_with_their_degrees():
    text = "axiom: F[+(0.5236)F]-(1.047)F+(0)F"
    assert "0.5236, 1.047 look like radians, but are read as degrees; write 30, 60 instead" in the_note(text)


@pytest.mark.parametrize(
    ("rule", "message"),
    [
        ("F -> F[+F]F | F[-F]F", "'|' is read as part of one word; for a random choice"),
        ("F -> F[+F]F or F[-F]F", "'or' is read as part of one word"),
        ("F -> F[+F]F, F[-F]F", "',' is read as part of one word"),
        ("F -> F+F\n+ = right", "'right' is read as symbols; if the line only explains a symbol, take it out"),
        ("rules: {F: [F, +, F, -, F]}", "a list is read as choices"),
        ("rules: F -> F+F as it grows", "'grows' is read as symbols; if it starts a comment"),
    ],
)
def test_a_word_that_holds_more_than_symbols_gets_a_note(rule, message):
    assert message in the_note(f"axiom: F\nangle: 25\n{rule}")


@pytest.mark.parametrize(
    "rule", ["F -> F + F | F", "F -> F+F|F", "F -> FA(1, 2)+F", "+: [{to: +}, {to: -}, {to: F}]", "a -> aba; b -> a"]
)
def test_a_word_that_only_looks_like_that_gets_none(rule):
    assert run("info -", f"axiom: F+F{'a' * ('a ' in rule)}\nangle: 25\nrules:\n  {rule}").stderr == ""


def test_a_range_of_angles_is_not_subtracted_in_silence():
    assert "if it is a range" in the_note("axiom: F+F\nangle: 20–25°")
    assert run("info -", "axiom: F+F\nangle: 90 - 25").stderr == ""


def test_a_header_whose_letters_are_another_books_is_put_right_as_the_note_says():
    text = f"a b c d e f\n{table('abecdf')}"
    new, old = re.search(r"write '(.*)' for the header's '(.*)'", the_note(text)).groups()
    assert_same_strokes(quiet_strokes(text.replace(old, new)), quiet_strokes(table("abcdef")))


def test_a_table_that_no_header_would_mend_gets_the_advice_on_its_numbers():
    assert re.search("do not shrink.* 1/3.* name them in a header$", the_note("50 0 0 50 0 0\n50 0 0 50 50 0"))


@pytest.mark.parametrize(
    "text", ["axiom: F\nangle: 90\nF -> F+!F", '{"axiom": "F", "angle": 90, "rules": {"F": "F+!F"}}']
)
def test_a_pasted_exclamation_mark_gets_a_note_until_a_dialect_is_chosen(text):
    assert "'!' swaps left and right" in the_note(text)
    assert_same_strokes(quiet_strokes(text, "--dialect default -n 1"), naive.turtle("F+F", 90))


KOCH = naive.turtle(rewritten("F", {"F": "F+F--F+F"}, 2), 60)


@pytest.mark.parametrize(
    ("text", "note", "change"),
    [
        ("Axiom: F\nF → F+F—F+F\nAngle: 60", ":2: '—' is read as one turn; write --", ("—", "--")),
        ("angle: 60\naxiom:\n  - F\nrules: {F: F+F--F+F}", ":3: the first - is read as a turn", ("\n  -", "")),
        (
            "axiom: F\nangle: 60\nrules:\n  F:\n    - + F + F - - F + F",
            ":5: the first - is read as a list's bullet",
            ("\n   ", ""),
        ),
        (
            'const a = {axiom: "F", rules: {F: "F+F--F+F"}, angle: Math.acos(0.5) * 180 / Math.PI};',
            "give degrees here already; take out the * 180 / pi",
            (" * 180 / Math.PI", ""),
        ),
    ],
)
def test_the_advice_on_a_doubtful_spelling_draws_koch(text, note, change):
    assert note in the_note(text)
    assert_same_strokes(quiet_strokes(text.replace(*change), "-n 2"), KOCH)


def test_dashes_that_stand_in_pairs_or_in_prose_are_not_doubted():
    assert_same_strokes(quiet_strokes("axiom = F\nangle = 60\nF → F—F——F", "-n 1"), naive.turtle("F-F--F", 60))
    assert_same_strokes(quiet_strokes("Koch—Flake\naxiom = F\nangle = 60\nF → F+F--F+F # A—B", "-n 2"), KOCH)


@pytest.mark.parametrize(
    ("formula", "row"), [("a*x + c*y + e", ".5 .1 -.2 .5 {} {}"), ("ax + by + c", ".5 -.2 {} .1 .5 {}")]
)
def test_a_formula_with_other_letters_gets_the_header_that_follows_it(formula, row):
    rows = "\n".join(row.format(*offset) for offset in ((0, 0), (1, 0), (0, 1)))
    header = re.search(r":1: .*put the header '(.*?)'", run("info -", f"# x' = {formula}\n{rows}").stderr)[1]
    shown = run("show -", f"{header}\n{rows}")
    assert "{matrix: [.5, -.2, .1, .5], offset: [1, 0]}" in shown.stdout.replace("0.", ".")
    assert shown.stderr == ""


@pytest.mark.parametrize("text", ["one = [\nA]\ntwo = [\nA]", '{"one": [A],\n\n "two": [A]}'])
def test_two_named_tables_get_a_note(text):
    rows = "[.5, 0, 0, .5, 0, 0],\n[.5, 0, 0, .5, 1, 0]"
    assert ":4: the maps of this list are joined" in the_note(text.replace("A", rows))


@pytest.mark.parametrize(
    ("rule", "said", "dialects"),
    [
        ("A=F&F^F/A", "'&', '^', '/' do nothing here: in the books they are turns in 3D", []),
        ("A=F&+FA", "it is a turn in 3D", ["bourke"]),
        ("A=F{F+F}^A", "it is a turn in 3D", []),
    ],
)
def test_turns_in_3d_are_named_at_once_and_no_dialect_is_offered_that_would_refuse_them(rule, said, dialects):
    notes = run(f"draw --axiom A --rule '{rule}' --angle 30 -n 2").stderr
    assert (notes.count(said), re.findall(r"--dialect (\w+)", notes)) == (1, dialects)
