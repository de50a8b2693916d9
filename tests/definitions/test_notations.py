"""Each text has one reading, in which every character is a rule, a setting or a comment."""

import re
from pathlib import Path

import naive
import numpy as np
import pytest
from support import CASES, assert_draws, csv_strokes, on_linux, refusal, rewritten, run, seen_on_a_terminal
from yaml import safe_load

from fractalcurves.definitions.model import Notation
from fractalcurves.definitions.readers.notation import notation_of

RULES = CASES / "rules"
ISLAND, STEPS, FORK = {"F": "F+F-F-FF+F+F-F"}, {"F": "F+F-F-F+F"}, {"Y": "F[+Y][-Y]", "F": "FF"}


def drawing(axiom, rules, angle, order=3):
    return naive.turtle(rewritten(axiom, rules, order), angle)


def assert_text_draws(text, expected, options="-n 3"):
    Path("pasted").write_text(text, "utf-8")
    assert_draws(f"./pasted {options}", expected)


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("header-angle.txt -n 3", drawing("F", ISLAND, 90)),
        ("rule-after-variables.txt -n 3", drawing("F", {"F": "F+F"}, 90)),
        ("remark.txt --angle 90 -n 3", drawing("F", ISLAND, 90)),
        ("remark.txt -n 3", drawing("F", ISLAND, 90)),
        ("side-by-side.txt -n 3", drawing("Y", FORK, 31)),
        ("bar-arrow.txt -n 3", drawing("F", {"F": "F-F+F"}, 120)),
        ("title.txt -n 3", drawing("F", STEPS, 90)),
        ("code.txt -n 3", drawing("Y", FORK, 31)),
        ("name-key.json -n 3", drawing("F", STEPS, 90)),
        ("tikz.txt", drawing("F", STEPS, 90)),
        ("no-axiom.txt --axiom F --angle 120 -n 3", drawing("F", {"F": "F-F+F"}, 120)),
        ("second-reading.yaml -n 1", [np.array([0, 1, 1 + 0.5j])]),
        ("odd-angle.txt -n 0 --dialect fractint", naive.turtle("F--F", 72)),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_ordinary_form_draws(arguments, expected):
    assert_draws(f"{RULES}/{arguments}", expected)


@pytest.mark.parametrize("change", [("name: mine", ""), ("name: mine", "variables: F"), ("rules: ", ""), (": ", " = ")])
def test_a_factor_is_for_the_same_sign_in_yaml_and_in_print(change):
    text = (RULES / "second-reading.yaml").read_text().replace(*change)
    assert_text_draws(text, [np.array([0, 1, 1 + 0.5j])], "-n 1")


@pytest.mark.parametrize(
    ("text", "notation"),
    [
        ("axiom: F\nangle: 9\nrules:\n  F -> FF", Notation.YAML),
        ("axiom: F\nangel: 9\nrules:\n  F -> F[F", Notation.YAML),
        ('axiom: "F"\nrules: {\n"F": "FF"\n}\ndescription: a = b, depth = 3', Notation.YAML),
        ("{axiom: F, rules: {F: FF}}", Notation.YAML),
        ("  kind: lsystem\n  axiom = F", Notation.YAML),
        ("start: F\ndraw: 0 1 2 3 4 5", Notation.YAML),
        ("axiom: F\nangle: 99 % sqrt(100)", Notation.YAML),
        ("//comment\naxiom: F", Notation.YAML),
        ("axiom: F\nF -> FF", Notation.PRINTED),
        ("axiom: F, angle: 9", Notation.PRINTED),
        ("axiom: F\ndelta: 9", Notation.PRINTED),
        ("axiom: F\n  F -> FF", Notation.PRINTED),
        ("axiom: F\nangle: 9,", Notation.PRINTED),
        ("#define a 9\naxiom: F\nangle: a", Notation.PRINTED),
        ('axiom = "F"\nrules = {"F": "FF"}\nX = FF', Notation.PRINTED),
        ('axiom = "F"\nrules = {"F": "FF"}', Notation.PRINTED),
        ('axiom = "F"\nrules = {"F": "FF"}\npen_width = 2', Notation.CODE),
        ('var axiom = "F";\nt = c', Notation.CODE),
        ('const a = {\n  axiom: "F",\n  style: "red"\n}', Notation.CODE),
        ("derivation length: 2\nAxiom: F", Notation.CPFG),
        ("1 0 0 1 0 0", Notation.TABLE),
    ],
)
def test_the_notation_is_chosen_by_the_look_of_a_text_and_not_by_whether_it_is_right(text, notation):
    assert notation_of(text, "a.txt") is notation


@pytest.mark.parametrize(
    "text",
    [
        "Y -> F[+Y][-Y] F -> FF\naxiom Y angle 31",
        "axiom=Y angle=31 Y=F[+Y][-Y] F=FF",
        "Y->F[+Y][-Y]  F->FF; angle = 31; start: Y",
        "ω: Y  p1: Y → F [+Y] [-Y]  p2: F → F F (δ = 31°)",
        'axiom: "Y"; Y ↦ F[+Y][-Y], F \\mapsto FF (twice as long), 31°',
        "alphabet: F Y, F -> FF\nconstants: + = turn left, - = turn right\nY -> F[+Y][-Y]\nangle: 31, axiom: Y",
        "axiom: Y # angle: 90\nangle: 31 // order = 9\ndraw: F // and not Y\nY -> F[+Y]\n   [-Y], F: FF",
        "axiom: Y\nangle: 31\nrules: {Y: F[+Y][-Y], F: FF}",
        "kind: lsystem\naxiom: Y\nangle: 31\nrules:\n  Y → F[+Y][-Y]    F → FF",
        "Axiom: Y\nRules: Y -> F[+Y][-Y] and F -> FF\nAngle: 31",
        "A FORKED TREE\nY\nP = {Y → F[+Y][-Y], and p2: F → FF}\nangle 31",
        "$\\omega: Y$ \\\\\n$\\delta = 31^\\circ$\n$Y \\to F[+Y][-Y]$\n$F \\rightarrow FF$",
        '#define a 31 degrees\naxiom "Y"\nangle a\ndraw = F, G\nrules = {"Y": "F[+Y][-Y]", "F": "FF"}',
        'axiom = "Y"\nangle = 31\nrules = ("Y -> F[+Y][-Y]"), ("F -> FF")',
        "source: a book; Y -> F[+Y][-Y]\ntitle: Fork F -> FF\naxiom: Y\nangle = 31",
        "title: Doubling F -> FF\nF -> FF\nY -> F[+Y][-Y]\naxiom: Y\nangle = 31",
        "axiom: Y\nangle: 31\n  Y->F[+Y][-Y]\n  F->FF",
        "axiom = Y\nangle = 31  Y->F[+Y][-Y]  F->FF",
        "axiom: Y\nangle: 31\n---\nrules:\n- Y -> F[+Y][-Y]\n- F -> FF",
        "axiom: Y\nrules:\n- Y -> F[+Y][-Y]\n- F -> FF\n  angle: 31",
        "[Plant model]\n- **Axiom:** \\(Y\\)\n- **Rules:** \\(Y = F[+Y][-Y]\\), \\(F = FF\\)\nangle=31",
        "variables = {F, Y}\nconstants = {+, -}\naxiom = Y\nY -> F[+Y][-Y]\nF -> FF\nangle = 31",
        "Step = 2 px\nSource: a book, p. 25\nAxiom: Y\nRule set: Y -> F[+Y][-Y], F -> FF\nAngle: 31, angle = 31",
    ],
)
def test_settings_and_rules_may_share_a_line_in_any_order(text):
    assert_text_draws(text, drawing("Y", FORK, 31))


KEYED = "rules:\n  F: FF\n  Y:\n    - {to: 'F[+Y][-Y]', weight: 1}"


@pytest.mark.parametrize(
    "text",
    [
        "  axiom: Y\nangle: 31\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "start: Y\nangle: 31\nrules:\n  Y = F[+Y][-Y]\n   F = FF",
        "start: Y\nangle: 31\nrules:\n  Y = F[+Y][-Y]\n  F = FF\n    draw: F",
        "axiom: Y\nangle: 31 ; a comment\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "axiom: Y\nangle: 31 % a comment\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "axiom: Y\nangle: 31\n  ; note: a comment\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "axiom: Y\nangle: 31\n  /* a comment */\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "axiom: Y\nangle: 31\nrules:\n  -----\n  Y: F[+Y][-Y]\n  F: FF",
        "axiom: Y\nangle: 31\nrules:\n  Y: F[+Y][-Y]\n  =====\n  F: FF",
        "axiom: Y\nangle: 31.0.\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "axiom: Y\nangle: 31\nrules:\n  ; a comment\n    Y: F[+Y][-Y]\n    F: FF",
        "  axiom: Y\nname: Fork\n  //comment\nangle: 31\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "title: Fork\n  axiom: Y\nangle: 31\nrules:\n  Y: F[+Y][-Y]\n  F: FF",
        "title: Fork\n  axiom Y\nangle: 31\nY -> F[+Y][-Y]\nF -> FF",
        f"  // a comment\naxiom: Y\n  // note: another\nangle: 31\n{KEYED}",
        f"axiom: Y\nangle: 31\n{KEYED}".replace("Y:\n", "Y:\n  ; a comment\n"),
        f"//comment\naxiom: Y\nangle: 31\n{KEYED}",
        f"axiom: Y\nangle: 31\n{KEYED}".replace("rules:", "rules: /* a comment */"),
        "description: a tree\n  that forks\naxiom: Y\nangle: 31\nrules: /* a comment */\n  Y: F[+Y][-Y]\n  F: FF",
    ],
)
def test_text_that_looks_like_yaml_may_have_the_comments_and_the_ragged_margin_of_print(text):
    assert_text_draws(text, drawing("Y", FORK, 31))


@pytest.mark.parametrize(
    "text",
    [
        "% a comment\naxiom: Y\nrules:\n- Y = F[+Y][-Y]\n- F = FF",
        "axiom: Y\nrules:\n- Y = F[+Y][-Y]\n  F = FF",
        "axiom: Y\nrules:\nY:F[+Y][-Y]\nF:FF",
    ],
)
def test_print_may_be_named_as_yaml(text):
    Path("pasted.yaml").write_text(text)
    assert_draws("pasted.yaml --angle 31 -n 3", drawing("Y", FORK, 31))


def test_dashes_further_in_than_their_rule_are_more_of_its_word():
    assert_text_draws("axiom: F\nangle: 31\nrules:\n  F: F+F\n    ---\n    F", drawing("F", {"F": "F+F---F"}, 31))


def test_slashes_within_a_description_are_prose():
    shown = run("show -", "description: |\n  one\n\n  // two\naxiom: F\n  // a comment\nangle: 31\nrules: {F: F+F}")
    assert safe_load(shown.stdout)["description"].split() == ["one", "//", "two"]


def test_random_rules_may_stand_side_by_side():
    shown = run(["show", "--axiom=A(1)", "--rule=A(x) -> F(x) : 0.25 A(x) -> FF : 0.75"]).stdout
    assert [(choice["to"], choice["weight"]) for choice in safe_load(shown)["rules"]["A(x)"]] == [
        ("F(x)", 0.25),
        ("FF", 0.75),
    ]


def test_a_rule_that_follows_another_keeps_its_context_and_its_condition():
    text = "axiom: bF(1)F(1)\nangle: 90\nb -> b+ b < F(depth) : depth = 1 -> F(2)+F(2)"
    assert_text_draws(text, [np.array([0, 2j, -2 + 2j, -3 + 2j])], "-n 1")


@pytest.mark.parametrize(
    ("line", "title"),
    [("Fork", "Fork"), ("A forked tree:", "A forked tree"), ("FORK", "FORK"), ("Fig. 2: Füße", "Fig. 2: Füße")],
)
def test_a_first_line_of_prose_is_the_title(line, title):
    text = f"{line}\n=====\naxiom: Y\nangle: 31\nY -> F[+Y][-Y]\nF -> FF"
    assert_text_draws(text, drawing("Y", FORK, 31))
    assert f"<title>{title}</title>" in run("draw ./pasted").stdout


@pytest.mark.parametrize(
    "text",
    [
        '{"name": "Fork", "axiom": "Y", "rules": {"Y": "F[+Y][-Y]", "F": "FF",}, "angle": 31, "length": 5,}',
        '{"start": "Y", "delta": 31, "productions": ["Y -> F[+Y][-Y]", "F=FF"], "description": null}',
        '{"axiom": "Y", "angle": 31, "rules": [{"from": "Y", "to": "F[+Y][-Y]"}, {"from": "F", "to": "FF"}]}',
        "const fork = new LSystem({\n  axiom: 'Y', // the bud\n  rules: {Y: 'F[+Y]' +\n '[-Y]', F: `FF`},\n"
        "  turnAngle: 31 * Math.PI / 180 /* 31° */\n});",
        'var axiom = "Y";\nvar sentence = axiom;\nvar rules = [];\nrules[0] = {a: "Y", b: "F[+Y][-Y]"};\n'
        'rules.push({a: "F", b: "FF"});\nvar angle = radians(31);',
        'fork = dict(axiom="Y", rules=[("Y", "F[+Y]" "[-Y]"), ("F", "FF")], angle=31, n=3)',
        "axiom: str = 'Y'  # the bud\nrules: dict[str, str] = {'Y': 'F[+Y][-Y]'}\nrules['F'] = 'FF'\nangle = 31",
        'String seed = "Y";\nrules.put(\'Y\', "F[+Y][-Y]");\naddRule(\'F\', "FF");\nfloat theta = 31;',
        'def fork():\n    axiom = "Y"\n    rules = {"Y": ("F[+Y]"\n        "[-Y]"),\n'
        '      "F":\n "FF"}\n    angle = 31',
        'import math\naxiom <- "Y"\nrules <- list("Y"="F[+Y][-Y]", "F"="FF")\nangle <- 31',
        'axiom = "Y"\nangle = 31\nrules = {"F": "FF", "Y": "F[+Y]"\n  "[-Y]"}',
        'const forkRules = {Y: r"F[+Y][-Y]", F: "F\\u0046"};\ngrow({axiom: "Y", rules: forkRules, angle: 31})',
        '  fork: {\n    axiom: "Y",\n    rules: "Y=F[+Y][-Y]\\nF=FF",\n    angle: 31\n  },',
        '"fork": {"axiom": "Y", "rules": {"Y": "F[+Y][-Y]", "F": "FF", "[": "[", "]": "]"}, "angle": 31},',
        "{\n\tangle: 31.0f,\n\taxiom: ['Y'],\n\trules: {Y: 'F[+Y][-Y]', F: 'FF'}\n}",
        'axiom = "Y"\nrules = {"Y":"F[+Y][-Y]", "F":"FF"}\nangle = 31',
        "init = 'Y'\nangle = 31\nrules = [{von: 'Y', nach: 'F[+Y][-Y]'}, {von: 'F', nach: 'FF'}]",
        '{.axiom = "Y", .angle = 31, .rules = {[0] = {.sym = \'Y\', .to = "F[+Y][-Y]"}, [1] = {\'F\', "FF"}}}',
        "let axiom = “Y”\nlet Y = “F[+Y][−Y]”\nlet F = “FF”\nlet angle = 31",
    ],
)
def test_a_programs_literals(text):
    assert_text_draws(text, drawing("Y", FORK, 31))


@pytest.mark.parametrize(
    "choices",
    [
        '{"F": [["F+F", 0.3], ["F-F-F", 0.7]]}',
        '{"F": [{"odds": 3, "rule": "F+F"}, {"odds": 7, "rule": "F-F-F"}]}',
        '{"F": {"F+F": 0.3, "F-F-F": 0.7}}',
        '[("F", "F+F", 0.3), ("F", "F-F-F", 0.7)]',
        '[{predecessor: "F", successor: "F+F", p: 0.3}, {predecessor: "F", successor: "F-F-F", p: 0.7}]',
    ],
)
def test_a_programs_random_rules_keep_their_chances(choices):
    shown = run("info - -n 1", f'axiom = "{"F" * 4000}"\nangle = 10\nrules = {choices}').stdout
    segments = int(re.search(r"segments +(\S+)", shown)[1].replace(",", ""))
    assert segments / 4000 == pytest.approx(0.3 * 2 + 0.7 * 3, abs=0.025)


def test_a_programs_list_of_words_is_an_even_choice():
    shown = safe_load(run("show -", 'x = {axiom: "F", angle: 9, rules: {F: ["F+F", "F-F"]}}').stdout)
    assert shown["rules"] == {"F": [{"weight": 1, "to": "F+F"}, {"weight": 1, "to": "F-F"}]}


def test_n_and_w_are_settings_only_if_their_values_suit_that():
    result = run("show -", 'var axiom = "n"; var n = "F+F"; var w = 800; var angle = 9; axiom += "F"')
    assert safe_load(result.stdout)["rules"] == {"n": "F+F"}
    assert """left out: 'var w', 'axiom += "F"';""" in result.stderr


def test_subscripted_symbols_take_options_by_either_name():
    for symbol in ("R", "Fr"):
        assert_text_draws(
            "axiom: Fl\nangle: 90\nFl -> Fl+Fr+Fl\nFr -> Fr", naive.turtle("F+f+F", 90), f"-n 1 --move {symbol}"
        )
    text = "params: {Fl: 0}\naxiom: Fl\nangle: 90\nrules:\n  Fl: [{to: Fl, weight: Fl}, {to: Fl+Fl}]"
    assert_text_draws(text, naive.turtle("F+F", 90), "-n 1")


def test_a_wide_gap_tells_a_leading_chance_from_the_end_of_the_word_before():
    shown = safe_load(run("show - --axiom X", "F -> FF   0.25 X -> F   0.75 X -> FF").stdout)
    assert shown["rules"] == {"F": "FF", "X": [{"weight": 0.25, "to": "F"}, {"weight": 0.75, "to": "FF"}]}


def test_words_that_are_an_expression_are_no_remark():
    assert_text_draws(
        "#define one 1\n#define two 2\naxiom: X\nX -> F(2)+(90)F (one and two)", [np.array([0, 2, 2 + 1j])], "-n 1"
    )


def test_two_rules_for_a_and_b_are_not_a_record():
    text = '{"axiom": "a", "draw": "ab", "angle": 90, "rules": [{"a": "b", "b": "a+b"}]}'
    assert_text_draws(text, naive.turtle("F+F+F", 90), "-n 3")


def test_what_a_program_states_beyond_its_curve_is_named_in_one_note():
    text = 'turtle.up()\nx = {axiom: "F+F", angle: 90,\n  color: "red", start: [0, 9]}\ndraw(x)'
    (note,) = run("info -", text).stderr.splitlines()
    assert re.match(r"Note: <stdin>:1: .* left out: 'turtle.up\(\)', 'color', 'start', 'draw\(x\)';", note)


def test_a_programs_own_table_of_actions_is_left_out():
    assert "left out: 'actions'" in run("info -", 'x = {axiom: "F", actions: {F: ["draw", "left"]}}').stderr


@pytest.mark.parametrize(
    ("angle", "word", "is_doubted"),
    [(12, "F++F-F", True), (40, "F+++++F", True), (12, "F+F-F", False), (20, "F++F-F", False), (45, "F++++F", False)],
)
def test_an_angle_that_suits_fractints_rules_better_gets_a_note(angle, word, is_doubted):
    text = f"Angle: {angle}\nAxiom: F\nF={word}+F"
    assert (f"--dialect fractint if it means 360/{angle}" in run("info -", text).stderr) == is_doubted
    assert_text_draws(text, naive.turtle(f"{word}+F", 360 / angle), "-n 1 --dialect fractint")


HILBERT = r"""\usetikzlibrary{lindenmayersystems}
\pgfdeclarelindenmayersystem{Square}{
  \symbol{X}{\pgflsystemdrawforward}
  \symbol{+}{\pgflsystemturnright} % mirrored, with angle=45 in a comment
  \symbol{-}{\pgflsystemturnleft}
  \rule{A->-BX+AXA+XB-}
  \rule{B -> +AX-BXB-XA+}}
"""


@pytest.mark.parametrize(
    "path",
    [
        "\\tikz\\draw[l-system={Square, axiom=A, order=2}]\n  lindenmayer system;",
        "\\draw [red] l-system [l-system={Square,\n  step=2pt, order=2, angle=90, axiom={A}}];",
        "\\pgflindenmayersystem{Square}{A}{2}",
        "axiom: A\niterations: 2",
    ],
)
def test_tikzs_declarations(path):
    word = rewritten("A", {"A": "+BF-AFA-FB+", "B": "-AF+BFB+FA-"}, 2)
    assert_text_draws(HILBERT + path, naive.turtle(word, 90), "")


def test_tikzs_symbols_are_its_own():
    text = "\\symbol{M}{\\pgflsystemmoveforward}\\rule{X -> F!+@MF}\naxiom=X, order=1, randomize step percent=0"
    assert_text_draws(text, naive.turtle("F+fF", 90), "")


def test_tikzs_rotations_add_up_and_a_labels_does_not_count():
    path = "\\begin{scope}[rotate=60]\\draw[rotate=30, l-system={rule set={F -> F+F}, axiom=F, order=ORDER}];"
    assert_text_draws(path.replace("ORDER", "1") + "\n\\node[rotate=45] {a};", [np.array([0, 1j, -1 + 1j])], "")
    assert "order is TeX's \\i, which" in run("info -", path.replace("ORDER", "\\i")).stderr


def test_tikzs_rule_set_with_two_angles_and_a_rotation():
    text = "\\draw [rotate=90] [l-system={rule set={X -> F+Y,\n Y -> F|-F}, axiom=X, order=2,\n"
    text += " left angle=90, right angle=180}];"
    assert_text_draws(text, [np.array([0, 1j, -1 + 1j, 1j])], "")
    assert "is not followed" in run("info -", text.replace("order=2", "randomize angle percent=5")).stderr


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ((RULES / "define.txt").read_text(), ":1: '#define U 2  V 0.6' has more after its number"),
        ("#define U 2*\naxiom: F(U)", ":2: with the macro U of line 1: '2\\*' lacks a number"),
        ("axiom: F\nvariables: F; FF -> F", ":2: .* has an arrow after a setting"),
        ("axiom: F\nangle = 60\nF -> F+F (90°)", ":3: .*'angle' a second time, after <stdin>:2"),
        ('var axiom = "F+F";\nvar rules = kochRules;', ":2: the rules are 'kochRules'"),
        ('axiom = "F"\nrules = [{"F": "FF"}, others]', ":2: the rules are 'others'"),
        ('axiom = "F"\nrules = [("F", "F+F")]\nangle = 120 // 2', ":3: '120 // 2'"),
        ("axiom = F\nlength = 5 F FF", ":2: .*more than a length"),
        ("F-F-F-F\naxiom = F", ":2: .*a second time"),
        ("params: {len: 1, scale: 2}\naxiom: F\nrules:\n  F: FF (len scale)", ":4: "),
        ("axiom = F\nF -> FF (probability 0.5 each)", ":2: .*a remark"),
        ("axiom = F\n" + "n = 1, " * 1400, ":2: .*more settings than"),
        ("FRACTAL FERN\nangle 25\nF -> F[+F]F", "'axiom' is missing"),
        ("seed: F+F\nangle: 60\nF -> FF", ":1: .*call it 'axiom'"),
        ("axiom: F\nF -> F+F\n90", ":3: '90' is a number alone; .*'angle: 90'"),
        ("axiom: X\nX -> F+FX (1)\nangle: 9", ":2: .*put ' # ' before them"),
        ("axiom: F\nF -> F+F (Koch)\nangle: 9", ":2: .*put ' # ' before them"),
        ("axiom = F, hue = 3", ":1: .*'hue'"),
        ('a = {axiom: "F"}\nb = {axiom: "FF"}', ":2: 'axiom' is given a second time"),
        ('x = {axiom: "F",\n rules: ["F=FF"}', ":2: .* has a '}', but the '\\[' at <stdin>:2 is still open"),
        ('x = {axiom: "F",\n rules: {F: "FF}}', ":2: .* quote that is never closed"),
        ('x = {axiom: "F",\n rules: {F: () => {return "FF"}}}', ":2: the rule for 'F' is .* cannot be run"),
        ('x = {axiom: "F+" * 4}', ":1: the axiom is .* cannot be run"),
        ('x = {axiom: "F", rules: {F: "F+".repeat(2)}}', ":1: the rule for 'F' is .* cannot be run"),
        ('x = {axiom: "F", rules: {F: longer}}', ":1: the rule for 'F' is 'longer'"),
        ('x = {axiom: "F", rules: ' + "[" * 99, "nested deeper"),
        ("\\rule{F -> FS}\n\\symbol{S}{\\pgflsystemstep=2pt}", ":2: .* gives a symbol some TeX"),
    ],
)
def test_an_error_blames_its_line_for_its_cause(text, message):
    assert re.search(message, refusal("draw -", 1, text))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("axiom: A\nangle: 60\nA -> B-A-B\nB -> A+B+A", "F-F-F"),
        ("axiom: A\nangle: 60\nA -> +BS-AS\nB -> SA", "+F-F"),
        ("axiom: a\nangle: 60\na -> a+a", "F+F"),
    ],
)
def test_the_steps_that_an_error_names_draw_the_curve(text, expected):
    advice = re.search(r"draws nothing.* (--draw \w+)", refusal("draw -", 1, text))[1]
    assert_text_draws(text, naive.turtle(expected, 60), f"-n 1 {advice}")


def test_the_dialect_that_an_error_names_draws_the_leaf():
    advice = re.search(r"draws nothing.* (--dialect \w+)", refusal(f"draw {RULES}/wrong-hint.txt", 1))[1]
    assert run(f"draw {RULES}/wrong-hint.txt {advice}").stderr == ""
    *_, outline = csv_strokes(f"{RULES}/wrong-hint.txt {advice} --raw")
    tips = [2 * (5 - k) + k * np.exp(1j * np.radians(50)) for k in (4, 3, 2, 1)]
    assert outline == pytest.approx([0, *tips, *np.conj(tips[::-1]), 0])


def test_the_advice_on_two_names_in_one_define_draws_the_tree():
    text = (RULES / "define.txt").read_text().replace("  V", "\n#define V")
    turn = np.exp(1j * np.radians(31))
    assert_text_draws(text, [np.array([0, 2, 2 + 1.2 * turn]), np.array([2, 2 + 1.2 / turn])], "-n 2")


def test_an_axiom_completes_or_overrides_a_file_with_every_command():
    options = "--axiom F+F --angle 90 -n 0"
    assert "give --axiom" in refusal(f"draw {RULES}/no-axiom.txt --angle 9", 1)
    Path("a.yaml").write_text("axiom: F\nframe: [0, 0, 9, 9]")
    Path("b.yaml").write_text("rules: {F: F+F}")
    Path("points.csv").write_text("9,9\n0,0\n")
    for curve in (f"{RULES}/no-axiom.txt", "a.yaml", "b.yaml"):
        assert run(f"point {curve} 0.5 {options}").stdout == "1,0\n"
        assert run(f"locate {curve} 1,0 {options}").stdout == "0.5\n"
        assert run(f"sort {curve} points.csv {options}").stdout == "0,0\n9,9\n"


@pytest.mark.sample(1)
@on_linux
@pytest.mark.parametrize(
    ("arguments", "echo"),
    [
        (
            f"{RULES}/side-by-side.txt --heading 90",
            [
                "Read as printed rules: angle 31°, heading 90°, dialect default, drawing F",
                "  axiom Y;  Y → F[+Y][-Y];  F → FF",
            ],
        ),
        (
            "--axiom G+F --rule 'G : 1 -> ; G : 2 -> F' --dialect book --angle pi/2",
            ["Read as an L-system: angle 90°, dialect book, drawing F G", "  axiom G+F;  G → nothing : 1;  G → F : 2"],
        ),
        (
            f"{CASES}/ifs/polar.txt",
            ["Read as a table of maps: 3 maps", "  (0.5x, 0.5y);  (-0.5y + 1, 0.5x);  (0.5y, -0.5x + 1)"],
        ),
        (
            f"{CASES}/ifs/clean.ifs",
            [
                "Read as a Fractint entry: 3 maps",
                "  (0.4x, 0.4y) : 0.34;  (0.4x + 0.6, 0.4y) : 0.33;  (0.4x, 0.4y + 0.6) : 0.33",
            ],
        ),
        (
            f"{RULES}/cpfg.l --angle 9",
            ["Read as a cpfg file: angle 9°, order 3, dialect cpfg, drawing F", "  axiom X;  X → F[+X][-X];  F → FF"],
        ),
        (f"{RULES}/side-by-side.txt -q", []),
        (f"{RULES}/clean.yaml", []),
    ],
)
def test_a_terminal_is_shown_how_pasted_text_was_read(arguments, echo):
    assert seen_on_a_terminal(f"draw {arguments} -n 1 -o a.svg") == echo
    assert run(f"draw {arguments} -n 1 -o a.svg").stderr == ""


@on_linux
def test_an_echo_keeps_to_two_lines_and_counts_what_it_leaves_out(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")
    Path("a.txt").write_text("axiom: ABCDE\nangle: 90\n" + "".join(f"{head} -> {'F+' * 50}\n" for head in "ABCDE"))
    _, rules = seen_on_a_terminal("draw a.txt -n 1 -o a.svg")
    assert len(rules) <= 80
    assert re.fullmatch(r"  axiom ABCDE;  A → (F\+)+F?…;  and 4 more", rules)


def test_a_record_whose_word_comes_first_is_not_read_backwards():
    text = "axiom = 'F'\nrules = [{replacement: 'G', sym: 'F'}]"
    assert "'replacement' is not one" in run("info -", text, status=1).stderr


@pytest.mark.parametrize("branch", ["[-ffffF]", "[-F]"])
def test_a_branch_on_a_line_of_its_own_is_no_heading(branch):
    assert_text_draws(f"axiom: F\nangle: 31\nF -> F[+F]\n  {branch}", drawing("F", {"F": f"F[+F]{branch}"}, 31))


def test_a_branch_that_continues_nothing_is_refused():
    assert ":4: " in refusal("draw -", 1, "axiom: F\nangle: 31\nF -> F[+F]\n[-F]")


def test_an_axiom_may_stand_under_a_title():
    assert_text_draws("title: Fork\n  FY\nangle: 31\nY -> F[+Y][-Y]\nF -> FF", drawing("FY", FORK, 31))


@pytest.mark.parametrize("rule", ["F -> F\\(45)+F  # see a\\)", "F -> F \\(45) \\(45)+F  # see a\\)"])
def test_a_turn_by_a_backslash_is_not_texs_mathematics(rule):
    assert safe_load(run("show -", f"axiom: F\nangle: 30\n{rule}").stdout)["rules"]["F"] == rule[5:].split("  #")[0]


def test_a_programs_axiom_as_a_list_and_its_count_of_iterations():
    text = "const a = {axiom: ['F', 'Y'], iterationCount: 3, angle: 31, rules: {Y: 'F[+Y][-Y]', F: 'FF'}};"
    assert_text_draws(text, drawing("FY", FORK, 31), "")


@pytest.mark.parametrize("value", ["function() { go(); }", "true"])
def test_init_is_the_axiom_only_if_it_is_a_word(value):
    text = f"const a = {{axiom: 'F', angle: 60, rules: {{F: 'F+F'}}, init: {value}}};"
    assert "left out: 'init'" in run("info -", text).stderr


def test_a_record_with_a_number_is_no_rule():
    text = "axiom = 'X'\nangle = 60\nrules = [{symbol: 'X', to: 'F+X'}, {symbol: 'F', length: 10}]"
    assert ":3: " in refusal("draw -", 1, text)


def test_a_listed_mapping_of_two_heads_is_no_record():
    assert_text_draws("const a = {axiom: 'Y', angle: 31, rules: [{Y: 'F[+Y][-Y]', F: 'FF'}]};", drawing("Y", FORK, 31))


def test_a_bracket_may_only_become_itself():
    assert ":4: " in refusal("draw -", 1, "axiom: F\nangle: 31\nF -> F[+F]\n[ -> F")


@pytest.mark.parametrize(
    ("words", "weights"),
    [
        (["F+F 60%", "F-F 40%"], ["60/100", "40/100"]),
        (["F+F (60%)", "F-F (40%)"], ["60/100", "40/100"]),
        (["0.6 F+F", "0.4 F-F"], [0.6, 0.4]),
        (["F+F (0.6)", "F-F (0.4)"], [1, 1]),
        (["F+F 1", "F-F 0"], [1, 1]),
    ],
)
def test_a_list_of_words_may_state_chances_as_print_does(words, weights):
    text = "axiom: F\nangle: 31\nrules:\n  F:\n" + "".join(f"    - {word}\n" for word in words)
    assert [choice["weight"] for choice in safe_load(run("show -", text).stdout)["rules"]["F"]] == weights
