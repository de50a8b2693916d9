"""Input that is too large or malformed is refused, and never crashes or exhausts the machine."""

from contextlib import suppress
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from support import ROOT, on_linux, shell

from fractalcurves import CurveError, load
from fractalcurves.basics.expressions import parse_expression

BOMB = "axiom: F\ntags:\n  - &a0 [x, x]\n" + "".join(f"  - &a{k + 1} [*a{k}, *a{k}, *a{k}]\n" for k in range(40))
RANDOM = "  Z: [{to: Z}, {to: F}]"


@on_linux
@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("axiom: M\nmacros: {M: FM}", "", "the macro M does not end"),
        ("axiom: M(0)\nmacros:\n  M(k): F M(k + 1) M(k + 2)", "", "the macro M does not end"),
        (f"axiom: M\nmacros: {{M: FM}}\nrules:\n{RANDOM}", "-n 1", "limit"),
        ("axiom: F(9^9^9^9)", "", "too large"),
        (BOMB, "", "aliases"),
        ("axiom: F\ntags: " + "[" * 20_000, "", "nested deeper"),
        ("axiom: F(" + "(" * 20_000 + "1" + ")" * 20_001, "", "nested deeper"),
        ("axiom: A(1)\nrules:\n  A(x): F A(2*x) A(2*x + 1)", "-n 40", "distinct parts"),
        (f"axiom: F\nrules:\n  F: FFFF\n{RANDOM}", "-n 40", "try -n 11"),
        ("axiom: F\nrules: {F: FF}", "-n 10000", "floating point"),
        ("axiom: F", "-n 10001", "10,000"),
        ("axiom: F\n" + "#" * 5_000_000, "", "5 MB"),
        ("axiom: F", "--size 20000x20000 -f png", "300 megapixels"),
        ("axiom: F", "--zoom 1e13", "1e+12"),
        ("maps: [{scale: 1/2}]\npoints: 1e12", "", "20,000,000"),
    ],
    ids=lambda value: value[:24],
)
@pytest.mark.slow
def test_too_much_is_refused_within_a_gigabyte(text, options, message):
    Path("big.yaml").write_text(text)
    done = shell(f"ulimit -v 1000000; curves draw big.yaml {options} -q -o out.svg")
    assert done.returncode in (1, 2)
    assert message in done.stderr
    assert done.stderr.count("\n") == 1


pytestmark = pytest.mark.filterwarnings("ignore::fractalcurves.CurveWarning")
SCRAPS = [
    *"[]{}(),:-+!&*#|>\"'\\\n\t @%=;<0FXc.\x00é−",
    "1e999",
    "-1",
    "0",
    "1e308",
    "1e-308",
    "n",
    " if ",
    "- ",
    ": ",
    "@i",
    "\n}",
]
FRACTINT = {
    "mine.l": "one { ; a note\n Angle 6\n Axiom C3F--D\\30X\n F=F@q2[+F]!G<2\n X=|X@i3\n}\n",
    "mine.ifs": "one {\n .5 0 0 .5 0 0 .5\n .4 -.3 .3 .4 1 0 .5\n}\n",
}
PRESETS = [
    "titanic",
    "gosper",
    "pinwheel",
    "random-plant",
    "context-plant",
    "z-order",
    "duck",
    "spiral-of-spirals",
    "sierpinski",
]


@st.composite
def mangled(draw, text):
    for _ in range(draw(st.integers(1, 3))):
        start = draw(st.sampled_from(range(len(text) + 1)))
        text = (
            text[:start]
            + draw(st.sampled_from(["", *SCRAPS]))
            + text[start + draw(st.sampled_from([0, 0, 1, 1, 2, 9])) :]
        )
    return text


def draws_or_is_refused(name, text):
    Path(name).write_text(text, "utf-8")
    with suppress(CurveError):
        curve = load(name)
        assert curve.info(2).segments >= 0
        curve.save("out.svg", 2)
        assert "nan" not in Path("out.svg").read_text("utf-8").split("</title>")[1]


@settings(max_examples=3 * settings().max_examples)
@given(st.data(), st.sampled_from(PRESETS))
@pytest.mark.slow
def test_mangled_yaml_gives_a_curve_or_an_error(data, preset):
    text = (ROOT / "presets" / f"{preset}.yaml").read_text("utf-8")
    draws_or_is_refused("mine.yaml", data.draw(mangled(text[text.index("tags:") :].replace("150000", "500"))))


@given(st.data(), st.sampled_from(sorted(FRACTINT)))
def test_a_mangled_fractint_file_gives_a_curve_or_an_error(data, name):
    draws_or_is_refused(name, data.draw(mangled(FRACTINT[name])))


@pytest.mark.slow
@settings(max_examples=5 * settings().max_examples)
@given(st.one_of(mangled("max(2, n)^3 % -sqrt(floor(n / 0.7)) >= tan(n) or not asin(1)"), st.text(max_size=12)))
def test_a_mangled_expression_gives_a_number_or_an_error(text):
    with suppress(CurveError):
        assert abs(parse_expression(text, "here", {"n"})({"n": 3.0})) < float("inf")
