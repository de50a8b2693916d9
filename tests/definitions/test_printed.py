"""Rules as people print them: read as they were meant, or answered with a note or a refusal."""

import codecs
import json
import random
import re
from contextlib import suppress
from pathlib import Path

import naive
import numpy as np
import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st
from support import CASES, assert_draws, assert_same_strokes, refusal, rewritten, run

from fractalcurves import CurveError, CurveWarning, load

RULES = CASES / "rules"
INLINE = "--axiom X --angle 35 -n 3"


CLEAN = naive.turtle(rewritten("X", {"X": "F[+X][-X]", "F": "FF"}, 3), 35)


@pytest.mark.parametrize(
    "arguments",
    [
        *(
            f"{RULES}/{name}.yaml"
            for name in ("clean", "comma", "semicolon", "choice-list", "star", "probability", "comment")
        ),
        *(f"{RULES}/{name}" for name in ("encyclopedia.txt -n 3", "caption.txt", "numbered.txt", "cpfg.l --angle 35")),
        f"{INLINE} --rule 'X = F[+X][-X], F = FF'",
        f"{INLINE} --rule 'p1: X → F[+X][-X]' --rule 'Rule 2: F ---> FF'",
        f"{INLINE} --rule 'X: F[+X][-X]' --rule 'F ::= FF // twice as far'",
        f"{INLINE} --rule '(X → F[+X][-X]), (F → FF)'",
        f"{INLINE} --rule '{{X -> F[+X][-X]; F -> FF}}'",
        f"""{INLINE} --rule '"X": "F[+X][-X]", "F": "FF"'""",
    ],
)
def test_the_clean_drawing(arguments):
    assert_draws(arguments, CLEAN)


@pytest.mark.parametrize(
    ("name", "message"),
    [("over-indented", ":6: .*indented"), ("choice-keys", ":6: unknown key 'prob'"), ("choice-typo", ":6: .*'wieght'")],
)
def test_a_slip_in_yaml_names_its_line(name, message):
    assert re.search(message, refusal(f"draw {RULES}/{name}.yaml", 1))


def test_comments_and_other_names_of_keys_in_yaml():
    assert load(RULES / "title.yaml").info(1).segments == 3
    assert load(RULES / "iterations.yaml").info().segments == 9
    assert "#ignore" in run(f"draw {RULES}/ignore.yaml").stderr
    for key in ("depth", "generations", "n"):
        Path("a.yaml").write_text(f"start: F\ndirection: 90\n{key}: 1\nrules:\n  F: F-(90)F")
        assert_draws("a.yaml", [np.array([0, 1j, 1 + 1j])])


@pytest.mark.parametrize("word", ["F, G=FF", "F // far", "F : 0.5", "F -> F", "F # far"])
def test_a_word_in_quotes_is_literal(word):
    Path("a.yaml").write_text(f"angle: 9\naxiom: X\nrules:\n  X: '{word}'")
    assert yaml.safe_load(run("show a.yaml").stdout)["rules"] == {"X": word}
    assert yaml.safe_load(run(["show", "--angle=9", "--axiom=X", f'--rule=X → "{word}"']).stdout)["rules"] == {
        "X": word
    }


@pytest.mark.sample(4)
@pytest.mark.parametrize(
    "form",
    [
        "F : P -> W",
        "F → W : P",
        "F (P) → W",
        "F -(P)-> W",
        "F →(P) W",
        "(P) F → W",
        "F → W (P)",
        "F: P: W",
        "F → P W",
        "F -P> W",
    ],
)
def test_a_chance_may_stand_before_or_after_the_arrow(form):
    rules = [form.replace("P", chance).replace("W", word) for chance, word in ((".3", "F+F"), ("0.7", "F-F-F"))]
    call = ["info", "--json", "--axiom", "F" * 4000, "--angle", "1", "-n", "1", *(f"--rule={rule}" for rule in rules)]
    assert json.loads(run(call).stdout)["segments"] / 4000 == pytest.approx(0.3 * 2 + 0.7 * 3, abs=0.025)


@pytest.mark.parametrize(
    ("condition", "segments"),
    [
        ("t = 1", 2),
        ("t == 2", 1),
        ("t>0 & t<3", 2),
        ("t>0 && t>3", 1),
        ("t<0 | t=1", 2),
        ("!(t>0)", 1),
        ("*", 2),
        ("t ≥ 1", 2),
        ("t-0.3>0", 2),
        ("t - 0.3 > max(0, abs(t))", 1),
        ("t-0.3>=0", 2),
        ("t-0.3>max(0,t>5)", 2),
    ],
)
def test_conditions_in_the_books_and_cs_spellings(condition, segments):
    call = ["info", "--json", "--axiom", "A(1)", "--angle", "90", "-n", "1", "--draw", "FA"]
    assert json.loads(run([*call, "--rule", f"A(t) : {condition} → F+F"]).stdout)["segments"] == segments


@pytest.mark.parametrize(
    "rules",
    [
        "F -0.5> F+F # p=0.5\nF -0.5> F-F",
        "F -0.5> F+F, F -0.5> F-F, G -> GG",
        "F -0.5> F+F F -0.5> F-F G -> GG",
        "F(t) -0.5> F(t>=1)F; F(t) -0.5> FF",
        "F(t) : t>0 -0.5> F+F; F(t) : t>0 -0.5> F-F # p=0.5",
        "F(t) : t-0.3>0 \\to F+F",
    ],
)
def test_a_minus_a_number_and_a_greater_than_sign_are_an_arrow_except_within_a_condition(rules):
    call = ["info", "--json", "--axiom=F(1)" if "(t)" in rules else "--axiom=F", "--angle=90", "-n1"]
    assert json.loads(run([*call, *(f"--rule={rule}" for rule in rules.splitlines())]).stdout)["segments"] == 2


@pytest.mark.parametrize(
    ("arguments", "message", "settled"),
    [
        ("--axiom F+F+G --rule F=FF --rule G=GG", "'G' does nothing.*--draw FG", "--move G"),
        ("--axiom F+B --rule B=BB", "'B' does nothing.*--draw FB", "--draw F"),
        ("--axiom '!(2)F+F'", "'!' swaps.*--dialect book", "--move !"),
        ("--axiom F3+F", "the 3 of '3\\+'", "--draw F3"),
        ("--axiom 'F>+F'", "'>' does nothing.*--dialect bourke", "--dialect inkscape"),
        ("--axiom 'F&(90)+F'", "'&' does nothing", "--move '&'"),
        ("--axiom 'F(1)' --rule F=F+F", "'F' never applies.*0 arguments", "--rule 'F(x)=F'"),
        ("--axiom F --rule f=F+F", "'f' never applies.*case", "--dialect inkscape"),
        ("--axiom F --rule 'F : 0.3 -> F+F'", "always applies", "--rule 'F : 0.7 -> F'"),
        ("--axiom F --rule 'F -> F+F=F'", "'=' does nothing", "--move ="),
    ],
)
def test_what_may_be_misread_gets_one_note_until_it_is_settled(arguments, message, settled):
    call = f"draw {arguments} --angle 120 -n 1"
    assert re.fullmatch(f"Note: [^\\n]*{message}[^\\n]*\\n", run(call).stderr)
    assert run(f"{call} -q").stderr == run(f"{call} {settled}").stderr == ""


def test_a_note_in_python_is_a_warning_that_names_the_line():
    Path("a.yaml").write_text("angle: 90\naxiom: F+G")
    with pytest.warns(CurveWarning, match="a.yaml:2: 'G'"):
        load("a.yaml")


@pytest.mark.parametrize(
    ("dialect", "word", "expected"),
    [
        ("book", "F+GfFgF", [[0, 1, 1 + 1j], [1 + 2j, 1 + 3j], [1 + 4j, 1 + 5j]]),
        ("bourke", "F&+>(2)F<(4)Ff@", [[0, 1, 1 - 2j, 1 - 2.5j], [1 - 3j]]),
        ("inkscape", "aF+Lc!+d", [[0, 1, 2], [2 + 1j, 2 + 2j, 1 + 2j]]),
        ("fractint", r"f+G@q4F\180d!+c3F", [[0, 1], [1 + 1j, 1 + 3j, -1 + 3j, 1 + 3j]]),
    ],
)
def test_each_dialects_symbols(dialect, word, expected):
    assert_draws(f"--axiom '{word}' --angle 90 --dialect {dialect}", [np.array(stroke) for stroke in expected])


@pytest.mark.parametrize("symbol", "&^/\\")
def test_the_books_turns_in_3d_are_refused(symbol):
    assert "3D" in refusal(["draw", "--axiom", f"F{symbol}F", "--dialect", "book"])


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("n=2, δ=90°\nFl\nFl→Fl+Fr+\nFr→−Fl−Fr", naive.turtle("F+F++-F-F+", 90)),
        ("axiom = F\nF -> F>F\nlength factor = 2\nn = 1", [np.array([0, 1, 3])]),
        ("n=1\nδ=π/2\n#ignore: +\nb+F+F\nb < F → FF", naive.turtle("+FF+F", 90)),
        ("#define α₁ 30 /* the turn */\n#define β α₁+15\nω: F+(β*2)F", naive.turtle("F+F", 90)),
        ("// angle : 90\n// start : F+F", naive.turtle("F+F", 90)),
        ("Angle 90\nOrder 1\nAxiom F\nF -> F[+F\n]F\n   -F", naive.turtle("F[+F]F-F", 90)),
        (
            "#define A 1+1\n#define TWIG(x) [+(90)F(x)]\nLsystem: 1\nderivation length: 1\n"
            "consider: a\nAxiom: aG(A*2)bc\n"
            "a < b --> D(2)\nc --> *\ndecomposition\nmaximum depth: 2\nD(k) : k > 0 -->\n\tI D(k-1)\n"
            "homomorphism\nI --> TWIG(3)\nendlsystem",
            [np.array([0, 3, 3 + 3j]), np.array([3, 3 + 3j])],
        ),
    ],
)
def test_the_habits_of_printed_rules(text, expected):
    Path("a.txt").write_text(text, "utf-8")
    assert_draws("a.txt", expected)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Koch curve\nas it is drawn\naxiom = F\nF -> FF", ":2: 'as it is drawn' is neither"),
        ("angel: 90\naxiom = F\nF -> FF", ":1: .*'angel'"),
        ("axiom = F\nF -> FF\ncolour = red", ":3: .*'colour'"),
        ("axiom = F\nF -> FF\nF means draw forward", ":3: "),
        ("axiom = F\nF -> FF where F draws", ":2: .*'where'"),
        ("axiom = F\nF -> FF\nF+F", ":3: "),
        ("axiom = F\nF -> FF -> F", ":2: the word has an arrow"),
        ("axiom = F\nF -> FF\nF -> F", ":3: .*given twice"),
        ("axiom = F\nF -> FF\naxiom = FF", ":3: .*second time"),
        ("n = 2, q = 4, 7\nω: F", "Note: .*'q' never applies"),
        ("F -> FF", "'axiom' is missing.*--axiom"),
        ("Angle 6\nAxiom F\nF=F+F", "Note: .*360/6"),
        ("Lsystem: 1\nStart: {n=1;}\nAxiom: F", ":2: .*C code"),
        ("Lsystem: 1\nAxiom: F(1)\nF(x) : 1 {y=x;} --> F(y)", ":3: .*C code"),
        ("#include <a.h>\nLsystem: 1\nAxiom: F", ":1: .*#define"),
        ("#define A A A\nLsystem: 1\nAxiom: A", ":3: .*limit"),
        ("Axiom: F\nproduction:\nF : produce FF\nendlsystem", "L-Py"),
        ("axiom = F\n" + "F -> F\n" * 60_000, "limit"),
        ("axiom = F\nF -> " + "F" * 60_000, "limit"),
    ],
    ids=lambda value: value[:30],
)
def test_a_line_that_is_not_understood_is_named(text, message):
    assert re.search(message, run("draw -", text, 0 if "Note" in message else 1).stderr)


def test_options_complete_and_override_a_file():
    Path("a.yaml").write_text("angle: 10\nmove: G\naxiom: F+Gb\nrules:\n  F < b: F")
    assert_draws("a.yaml -n 1 --angle 90 --heading 180 --draw FG --ignore G+", [np.array([0, -1, -1 - 1j, -1 - 2j])])
    assert "for L-systems" in refusal("draw koch --angle 5")


@pytest.mark.parametrize(
    ("command", "expected"),
    [
        ("info", "segments   2"),
        ("point 1", "1,1"),
        ("locate 1,1", "1"),
        ("sort", "0,0\n9,9"),
        ("list", "l-system"),
        ("gallery -o g", ""),
    ],
)
def test_every_command_takes_inline_rules(command, expected):
    assert expected in run(f"{command} --axiom F+F --angle 90", "9,9\n0,0\n").stdout


@pytest.mark.sample(14)
@pytest.mark.parametrize("name", ["encyclopedia.txt", "caption.txt", "numbered.txt", "cpfg.l", "comma.yaml"])
@pytest.mark.parametrize(
    "saved",
    [
        lambda text: codecs.BOM_UTF8 + text.replace("\n", "\r\n").encode(),
        lambda text: text.replace("\n", "\r").encode("utf-16"),
        lambda text: text.encode("utf-16-be"),
        lambda text: text.replace(" ", "\u00a0").encode(),
        lambda text: text.replace("  ", " ").replace(" ", "\t").encode(),
        lambda text: text.replace("\n", "  \n\n").encode(),
        lambda text: f"```\n{text}```".encode(),
        lambda text: text.encode("cp1252", "replace"),
    ],
)
def test_each_notation_as_people_save_it(name, saved):
    data = saved((RULES / name).read_text("utf-8"))
    Path("saved").write_bytes(data)
    if b"?" in data:  # the code page has lost its arrows
        refusal("draw ./saved -n 3 --angle 35", 1)
    else:
        assert_draws("./saved -n 3 --angle 35", CLEAN)


ARROWS = ["→", "->", "-->", "--->", "=>", "⇒", "⟶", "::=", "="]


def printed(chance):
    """A random L-system in a random notation, the options that go with that, and its drawing."""

    def word():
        symbols = "".join(chance.choices("FFFXY+-f|", k=chance.randint(1, 7)))
        return f"{symbols[:2]}[{symbols[2:4]}F]{symbols[4:]}" if chance.random() < 0.4 else symbols

    def blank():
        return chance.choice(["", " ", "  "])

    def spelled(symbols):
        return chance.choice(["", "", " "]).join(symbols).replace("-", chance.choice("-−–"))

    axiom, rules = "FXY" + word(), {head: word() for head in chance.sample("FXY", chance.randint(1, 3))}
    angle, order, arrow = chance.choice([90, 60, 22.5]), chance.randint(1, 3), chance.choice(ARROWS)
    label, star = chance.choice(["", "", "p{}: ", "Rule {}: ", "{}. ", "p{} : "]), chance.choice(["", "", " : *"])
    bare = [f"{head}{star}{blank()}{arrow}{blank()}{spelled(body)}" for head, body in rules.items()]
    lines = [label.format(number) + rule for number, rule in enumerate(bare, 1)]
    listed = chance.choice([", ", "; ", ";"]).join(chance.choice([lines, [f"({rule})" for rule in bare]]))
    mark, start = chance.choice(["=", " = ", ": ", " : "]), spelled(axiom)
    remarked = [line + chance.choice(["", "  // it grows", " # grows", " /* grows */"]) for line in lines]
    keys = [f"Axiom{mark}{start}", f"angle{mark}{angle}°", f"iterations{mark}{order}"]
    text = chance.choice(
        [
            ["variables : X Y F", "constants : + − [ ]", f"start : {start}", f"rules : {listed}", *keys[1:]],
            [f"n={order},{blank()}δ={angle}°", start, *remarked],
            [f"#define a {angle}", f"n = {order}", "δ = a", f"ω : {start}", *remarked],
            chance.sample([*keys, *remarked], len(keys) + len(lines)),
            [
                "Lsystem: 1",
                f"derivation length: {order}",
                f"angle: {angle}",
                f"Axiom: {start}",
                *remarked,
                "endlsystem",
            ],
            [f"axiom: {start}", f"angle: {angle}", f"order: {order}", "rules:", *(f"  {line}" for line in remarked)],
            [f"axiom: {start}", f"angle: {angle}", f"order: {order}", "rules:", *(f"  - {line}" for line in lines)],
            [f"kind: lsystem\naxiom: {start}", f"angle: {angle}", f"order: {order}", f"rules: {listed}"],
        ]
    )
    inline = [f"--axiom={start}", f"--angle={angle}", f"-n{order}", f"--rule={listed}"]
    return "\n".join(text), inline, naive.turtle(rewritten(axiom, rules, order), angle)


@pytest.mark.filterwarnings("ignore:.*(does nothing here; give --draw|nothing turns|stays a straight line)")
@settings(max_examples=settings().max_examples * 3)
@given(st.integers(0, 2**32))
def test_a_random_l_system_reads_back_from_every_notation(seed):
    text, inline, expected = printed(random.Random(seed))
    Path("printed").write_text(text, "utf-8")
    assert_same_strokes(load("./printed").strokes(raw=True), expected)
    if expected:
        assert run(["draw", "-fcsv", *inline]).stdout == run("draw ./printed -f csv").stdout


SCRAPS = [
    *"[]{}(),:;-+!&*#|<>=\"'\\\n\t%/.0Fδ→",
    "->",
    "//",
    "/*",
    "#define ",
    "p1:",
    " if ",
    "0.5",
    "n=",
    "1e999",
    "\n  ",
]


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::fractalcurves.CurveWarning")
@settings(max_examples=settings().max_examples * 5)
@given(st.integers(0, 2**32))
def test_mangled_text_is_a_curve_or_a_curve_error(seed):
    chance = random.Random(seed)
    samples = [
        path.read_text("utf-8")
        for path in sorted([*RULES.iterdir(), *(CASES / "ifs").iterdir(), *(CASES / "cpfg").iterdir()])
    ]
    text = chance.choice([printed(chance)[0], chance.choice(samples)])
    for _ in range(chance.randint(1, 4)):
        at = chance.randint(0, len(text))
        text = text[:at] + chance.choice(["", *SCRAPS]) + text[at + chance.choice([0, 0, 1, 2, 9]) :]
    Path("mangled").write_text(text, "utf-8")
    with suppress(CurveError):
        assert load("./mangled").info(1).strokes >= 0
