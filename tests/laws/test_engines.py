"""A rule that does nothing changes no drawing. Context and chance take the other L-system engine, so the two agree."""

import json
from collections import Counter

import pytest
from hypothesis import given
from hypothesis import strategies as st
from laws.definitions import law, lsystems, seeded
from support import SVG, assert_same_strokes, define, run, svg_root, svg_strokes, total_length

IDLE_RULES = [{"Z < Z": "F"}, {"Z": [{"to": "F"}, {"to": "FF"}]}]


def lengths_by_ink(path):
    """The length of the SVG's paths in each colour, fill and width."""
    root, lengths = svg_root(f"{path} --stroke-width 0.1 --precision 9"), Counter()
    for group in root.iter(f"{SVG}g"):
        if strokes := svg_strokes(root, group.findall(f"{SVG}path")):
            lengths[group.get("stroke"), group.get("fill"), group.get("stroke-width")] += total_length(strokes)
    return dict(lengths)


@law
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
