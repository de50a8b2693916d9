"""Changing values in a definition's text, and nothing else."""

import pytest
import yaml
from hypothesis import given
from hypothesis import strategies as st

from fractalcurves import CurveWarning
from fractalcurves.definitions.amending import amended
from fractalcurves.definitions.lookup import from_python
from fractalcurves.definitions.readers.inline import Inline

POINTS = [["0", "0"], ["1", "sqrt(3)"], ["2", "0"]]
LAYOUTS = [
    "generator: [[0, 0], [1, sqrt(3)], [2, 0]]  # a\n# b\norder: 2\n",
    "order: 2\ngenerator:\n  - [0, 0]  # a\n  # b\n  - [1, sqrt(3)]\n  - [2, 0]\n",
    "generator:\n- - 0  # a\n  - 0\n- to: [1, sqrt(3)]  # b\n  mirror: true\n- [2, 0]\norder: 2\n",
    "generator: [\n  [0, 0],  # a\n  [1, sqrt(3)],  # b\n  [2, 0]\n]\n",
    "{order: 2,  # a\n generator: [[0, 0], [1, sqrt(3)], [2, 0]]}  # b\n",
    "  order: 2\n  generator:  # a\n    - [0, 0]\n    - [1, sqrt(3)]\n    - [2, 0]  # b\n",
]
pairs = st.lists(st.sampled_from(["0", "-1/2", "sqrt(3)", "min(1, 2)"]), min_size=2, max_size=2)
points = pairs | st.fixed_dictionaries({"to": pairs}, optional={"mirror": st.just("true"), "gap": st.just("false")})


def changed(text, **values):
    return amended(from_python(text, None, Inline()), values)


@given(st.sampled_from(LAYOUTS), st.lists(points, min_size=1, max_size=4))
def test_any_new_list_is_what_yaml_then_reads_and_no_comment_is_lost(text, wanted):
    result = changed(text, generator=wanted)
    assert yaml.load(result, yaml.BaseLoader) == yaml.load(text, yaml.BaseLoader) | {"generator": wanted}
    assert result.count("# a") == result.count("# b") == 1


@pytest.mark.parametrize(
    ("text", "values", "expected"),
    [
        ("Iterations:   2  # two\naxiom: F\n", {"order": "3"}, "Iterations:   3  # two\naxiom: F\n"),
        ("axiom: F\r\nrules:\r\n  F: [F]F", {"seed": "3"}, "axiom: F\nrules:\n  F: [F]F\nseed: 3\n"),
        ("axiom: F\norder: 2\nseed: 1\n", {"order": None, "frame": None}, "axiom: F\nseed: 1\n"),
        (
            "style: {gradient: '#f00, #00f'}\naxiom: F\n",
            {"style": {"gradient": "dusk"}},
            "style: {gradient: dusk}\naxiom: F\n",
        ),
        ("style:\naxiom: F\n", {"style": {"fill": "#fff"}}, "style: {fill: '#fff'}\naxiom: F\n"),
        (
            "style:\n  stroke: red\n  round: 1  # soft\naxiom: F\n",
            {"style": {"round": "1", "gradient": "red,blue"}},
            "style:\n  round: 1  # soft\n  gradient: 'red,blue'\naxiom: F\n",
        ),
    ],
)
def test_only_what_changes_is_written_anew(text, values, expected):
    assert changed(text, **values) == expected


@pytest.mark.parametrize(
    "text",
    [
        "initiator: &same [[0, 0], [1, sqrt(3)], [2, 0]]\ngenerator: *same\n",
        "generator: &same [[0, 0], [1, sqrt(3)], [2, 0]]\ninitiator: *same\n",
        "initiator: [[0, 0], [1, sqrt(3)], [2, 0]]\ngenerator:\n\t- [0, 0]\n\t- [3, 0]\n",
    ],
)
def test_what_cannot_be_cut_safely_is_written_afresh_with_a_note(text):
    with pytest.warns(CurveWarning, match="written afresh"):
        result = changed(text, generator=POINTS[::2])
    assert yaml.load(result, yaml.BaseLoader) == {"initiator": POINTS, "generator": POINTS[::2]}
