"""`fractalcurves.parse`, by which a notebook needs no file."""

import pickle
import random
from fractions import Fraction
from pathlib import Path

import naive
import numpy as np
import pytest
from hypothesis import given
from laws.definitions import anything, seeded
from support import CASES, ODDITIES, assert_same_strokes, define
from yaml import safe_dump

from fractalcurves import CurveError, CurveWarning, load, parse

KOCH = naive.turtle("F+F--F+F", 60)


@pytest.mark.parametrize(
    "definition",
    [
        {"axiom": "F", "rules": {"F": "F+F--F+F"}, "angle": np.float64(60), "title": None},
        {"start": "F", "rules": ("F -> F+F--F+F",), "angle": "pi/3", "n": 1},
        """
        axiom: F
        angle: 60
        rules:
          F: F+F--F+F
        """,
        """
            Koch's curve
            axiom F, angle 60
            F → F+F−−F+F""",
        "koch {\nAngle 6\nAxiom F\nF=F+F--F+F\n}",
        '{"axiom": "F", "rules": {"F": "F+F--F+F"}, "angle": 60}',
    ],
)
def test_any_notation_or_a_dict(definition):
    curve = parse(definition)
    assert_same_strokes(curve.strokes(1, raw=True), KOCH)
    assert_same_strokes(pickle.loads(pickle.dumps(curve)).strokes(1, raw=True), KOCH)


@pytest.mark.parametrize("name", ["ifs/polar.txt", "cpfg/decomp-hom.l", "rules/tikz.txt"])
def test_a_text_is_read_as_its_file_is(name):
    assert_same_strokes(parse((CASES / name).read_text()).strokes(), load(CASES / name).strokes())


@pytest.mark.filterwarnings(f"ignore:.*({ODDITIES})")
@given(seeded(anything))
def test_a_dict_is_read_as_its_yaml_is(stated):
    assert_same_strokes(
        parse(stated, seed=0).strokes(), define(safe_dump(stated, sort_keys=False, width=1000)).strokes()
    )


def test_a_point_may_be_a_complex_number_a_tuple_or_an_array():
    for generator in (
        [0j, 1 + 1j, 2 + 0j],
        np.array([[0, 0], [1, 1], [2, 0]]),
        [(0, 0), (Fraction(1, 2), 0.5), (1, 0)],
    ):
        assert_same_strokes(parse({"generator": generator}).strokes(1), [np.array([0, 0.5 + 0.5j, 1])])


def test_the_keywords_complete_a_text_as_the_options_do():
    curve = parse("#define k 1\nA -> A+(k)A--A+(k)A", axiom="A", angle=60, draw="A", heading=None, params={"k": 60})
    assert_same_strokes(curve.strokes(1, raw=True), KOCH)
    assert parse((CASES / "ifs" / "two-words.ifs").read_text(), entry="small dust").name == "Small#2"


def test_a_note_is_a_warning_that_names_the_line_or_the_key():
    with pytest.warns(CurveWarning, match="<text>:2: .* radians"):
        parse("axiom: F+F\nangle: 1.57")
    with pytest.warns(CurveWarning, match=r"<dict>\['angle'\]: .* radians"):
        parse({"axiom": "F+F", "angle": 1.57})


def endless():
    rules = {}
    rules["F"] = rules
    return {"axiom": "F", "rules": rules}


@pytest.mark.parametrize(
    ("definition", "keywords", "message"),
    [
        ({"axiom": "F", "rules": {"F": "F["}}, {}, r"<dict>\['rules'\]\['F'\]: unbalanced"),
        ({"axiom": "F", "rules": {"F": random.random}}, {}, "not builtin_function"),
        ({"axiom": "F", "rules": {"F": {"FF", "F"}}}, {}, "not set"),
        (endless(), {}, "nested deeper"),
        ({"axiom": "F", "tags": range(10**9)}, {}, "over the limit"),
        ({"axiom": "F"}, {"entry": "a"}, "holds one definition"),
        (Path("a.yaml"), {}, "`load` reads a file"),
        ("hilbert", {}, "`load` reads those"),
        ("", {}, "empty"),
        ("<svg>", {}, "XML"),
        ("axiom: F", {"angel": 9}, "did you mean 'angle'"),
        ("axiom: F", {"draw": ["F"]}, "not list"),
        ("axiom: F", {"params": 3}, "mapping"),
    ],
)
def test_what_is_wrong_raises_a_curve_error(definition, keywords, message):
    with pytest.raises(CurveError, match=message):
        parse(definition, **keywords)
