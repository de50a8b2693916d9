"""What gestures on the handles do to a definition's text."""

import cmath
import math

import numpy as np
import pytest
from support import PRESETS, ROOT
from viewing import ink_of, inked_places, job

from fractalcurves import load, parse
from fractalcurves.basics.expressions import parse_expression
from fractalcurves.definitions.lookup import from_python, read_definition
from fractalcurves.definitions.readers.inline import Inline
from fractalcurves.generators.ifs import affine_maps
from fractalcurves.tools.viewer.inventing.snapping import Grid, spelled

SCREEN = {"width": 800, "height": 600, "hasHandles": True}
KOCH = """\
order: 3  # enough
params: {h: sqrt(3)/2}
generator:
  - [0, 0]
  - [1, 0]  # the foot
  - [3/2, h]  # the tip
  - [2, 0]
  - [3, 0]
"""
MAPS = """\
order: 3
shape: [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]]
maps:
  - {scale: 1/2}  # first
  - {scale: 1/2, about: [1, 0]}
  - {matrix: [1/2, 0, 0, 1/2], offset: [0, 1/2]}
"""


class Hand:
    """A definition with its handles, as the page has them."""

    def __init__(self, text, **more):
        self.request = {"text": text, "screen": SCREEN} | more
        self.frame = job("frame", **self.request)
        self.overlay = self.frame["panel"]["overlay"]

    def points(self, role, number, handles=None):
        (handle,) = (
            one for one in handles or self.overlay["handles"] if (one["role"], one["number"]) == (role, number)
        )
        return np.array([complex(*point) for point in handle["points"]])

    def at(self, role, number):
        return self.points(role, number)[0]

    def do(self, role, number, action=None, to=0j, fails=False, **grid):
        start = self.at(role, number)
        edit = {
            "role": role,
            "number": number,
            "action": action,
            "from": [start.real, start.imag],
            "to": [to.real, to.imag],
        }
        self.answer = job("amend", fails, viewpoint=self.frame["viewpoint"], edit=edit, grid=grid, **self.request)
        return self.answer.get("text")

    def on_stage(self, point):
        """Where a point of KOCH's generator is."""
        return self.at("end", 0) + (self.at("end", 4) - self.at("end", 0)) / 3 * point.conjugate()


def maps_of(text):
    definition = from_python(text, None, Inline())
    return affine_maps(definition.system, definition.values(1))


@pytest.mark.parametrize(
    ("kind", "to", "written"),
    [
        ("triangle", 2.45 + 0.8j, "[5/2, h]"),
        ("triangle", 0.8 - 0.4j, "[3/4, -sqrt(3)/4]"),
        ("square", 1.55 + 1.4j, "[3/2, 3/2]"),
        ("none", 1.2345 + 0.4321j, "[1.234, 0.432]"),
    ],
)
def test_a_dragged_point_snaps_and_nothing_else_in_the_text_changes(kind, to, written):
    hand = Hand(KOCH)
    text = hand.do("point", 2, to=hand.on_stage(to - 1e-4), kind=kind)
    assert text == KOCH.replace("[3/2, h]", written) and not hand.answer["notes"]
    x, y = (parse_expression(part, "", {"h"})({"h": 3**0.5 / 2}) for part in written[1:-1].split(","))
    assert abs(hand.points("point", 2, hand.answer["handles"])[0] - hand.on_stage(complex(x, y))) < 0.05


def test_points_are_added_and_removed_and_both_halves_of_a_piece_keep_its_flags():
    text = Hand(KOCH).do("piece", 3, "mirror")
    assert text == KOCH.replace("[2, 0]", "{to: [2, 0], mirror: true}")
    halves = Hand(text).do("middle", 3, "add")
    assert halves == text.replace("  - {to", "  - {to: [7/4, sqrt(3)/4], mirror: true}\n  - {to")
    assert Hand(halves).do("point", 3, "remove") == text
    assert Hand(text).do("piece", 3, "mirror") == KOCH


def test_the_generator_lies_on_the_longest_piece_of_the_initiator_and_follows_its_mirror():
    hand = Hand(
        "order: 1\ngenerator: [[0, 0], [1, 1], [2, 0]]\ninitiator: [[0, 1], [0, 0], {to: [4, 0], mirror: true}]"
    )
    start, end, (tip, tail) = hand.at("end", 0), hand.at("end", 2), hand.points("barb", 1)
    assert start.imag == end.imag < hand.at("point", 1).imag
    assert ((tail - tip) / (hand.at("point", 1) - start)).imag > 0  # on the right, since y points down
    assert Hand("generator: [[0, 0], [1, 1], [2, 0]]\ninitiator: [[0, 0], [0, 0]]").overlay is None


@pytest.mark.parametrize(("action", "bump"), [(None, 1 + 1j), ("mirror", 1 - 1j), ("reverse", 3 - 1j)])
def test_a_barb_is_on_the_side_and_towards_the_end_where_its_copy_has_them(action, bump):
    """The generator's bump is on its left, near its start. Order 2 shows that of the last piece."""
    text = "order: 2\ngenerator: [[0, 0], [1, 1], [2, 0], [4, 0]]\n"
    hand = Hand(Hand(text).do("piece", 3, action) if action else text)
    (start, end), (tip, tail) = hand.points("piece", 3), hand.points("barb", 3)
    place = start + (end - start) * bump.conjugate() / 4
    assert abs(inked_places(ink_of(hand.frame)) - place).min() < 1
    assert (tail.imag < start.imag) == (place.imag < start.imag) and abs(tip - place) > abs(end - start) / 2


@pytest.mark.sample(12)
@pytest.mark.parametrize("preset", [name for name in PRESETS if read_definition(name).kind != "lsystem"])
def test_every_preset_keeps_its_prose_under_its_handles_and_a_generators_points_are_its_vertices(preset):
    text = (ROOT / "presets" / f"{preset}.yaml").read_text("utf-8")
    hand, key = (
        Hand(text, settings={"order": "1", "round": "0", "stroke": "black", "points": "2000" * ("chaos" in text)}),
        "maps:",
    )
    if read_definition(preset).kind == "substitution":
        key, inked = "generator:", inked_places(ink_of(hand.frame))
        ends = [end for handle in hand.overlay["handles"] if handle["role"] == "piece" for end in handle["points"]]
        assert max(abs(inked - complex(*end)).min() for end in ends) < 1.5
        changed = hand.do("point", 1, to=hand.at("point", 1) + 7j, kind="none")
    else:
        changed = hand.do("box", 0, to=hand.at("box", 0) + 7j, kind="none")
    assert changed.startswith(text[: text.index(key)]) and not hand.answer["notes"]
    assert sum(old != new for old, new in zip(text.splitlines(), changed.splitlines(), strict=True)) == 1


def test_the_usual_grid_is_one_that_the_points_lie_on():
    grids = [
        job("frame", preset=name, screen=SCREEN)["panel"]["overlay"]["grid"]
        for name in ("koch", "minkowski", "barnsley-fern")
    ]
    assert [grid["kind"] for grid in grids] == ["triangle", "square", "none"]
    assert Grid.suiting([0, 1 / 3, 2j / 3], 1 / 2) == ("square", pytest.approx(1 / 12))


@pytest.mark.parametrize(("kind", "directions"), [("square", 2), ("triangle", 3)])
def test_the_lines_of_the_grid_cross_at_the_places_that_a_point_snaps_to(kind, directions):
    hand = Hand(KOCH, grid={"kind": kind, "step": "1/3"})
    del hand.request["grid"]
    hand.do("point", 2, to=100 - 100j, kind=kind, step="1/3")
    (place,), lines = hand.points("point", 2, hand.answer["handles"]), np.array(hand.overlay["lines"]) @ [1, 1j]
    steps = lines[:, 1] - lines[:, 0]
    assert (abs(((place - lines[:, 0]) / steps).imag * steps) < 0.05).sum() == directions
    assert abs(place - (100 - 100j)) < abs(hand.on_stage(1 / 3) - hand.on_stage(0j)) / math.sqrt(2)


@pytest.mark.parametrize("number", range(3))
def test_a_box_lies_round_its_copy_and_moves_turns_and_scales_with_the_hand(number):
    hand = Hand(MAPS)
    before, corners, pivot = maps_of(MAPS)[number], hand.points("box", number), hand.at("pivot", number)
    unit = abs(corners[1] - corners[0]) * 2
    assert corners[0] == pytest.approx(unit * (before.c - 0.5 - 0.5j).conjugate(), abs=0.1)
    for role, to, expected in (
        ("box", corners[0] + unit * (0.26 - 0.1j), corners + unit * (0.25 - 0.125j)),
        ("scale", pivot + 0.68 * (hand.at("scale", number) - pivot), pivot + 2 / 3 * (corners - pivot)),
        (
            "turn",
            pivot + cmath.rect(1, -0.5) * (hand.at("turn", number) - pivot),
            pivot + (corners - pivot) / 1j ** (1 / 3),
        ),
    ):
        text = hand.do(role, number, to=to)
        assert hand.points("box", number, hand.answer["handles"]) == pytest.approx(expected, abs=0.1)
        assert "." not in text and "# first" in text
    assert maps_of(text)[number].a == pytest.approx(cmath.rect(0.5, math.pi / 6), abs=1e-15)


@pytest.mark.parametrize("number", range(3))
def test_a_flipped_map_stays_in_its_box(number):
    hand = Hand(MAPS)
    assert maps_of(hand.do("box", number, "mirror"))[number].determinant == -0.25
    assert hand.points("box", number, hand.answer["handles"])[:4] == pytest.approx(hand.points("box", number)[3::-1])


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", ["sphinx", "barnsley-fern", "rauzy"])
def test_flipping_each_map_twice_gives_the_maps_back_whatever_is_flipped_between(name):
    text = original = (ROOT / f"presets/{name}.yaml").read_text("utf-8")
    for number in range(len(maps_of(text))):
        text = Hand(text).do("box", number, "mirror")
    assert [np.sign(place.determinant) for place in maps_of(text)] == [
        -np.sign(place.determinant) for place in maps_of(original)
    ]
    for number in range(len(maps_of(text))):
        text = Hand(text).do("box", number, "mirror")
    assert np.array(maps_of(text)) == pytest.approx(np.array(maps_of(original)), abs=1e-11)


@pytest.mark.parametrize("matrix", ["[1/3, 0, 0, 1/3]", "[0.2, -0.26, 0.23, 0.22]"])
def test_turning_a_matrix_and_back_gives_its_very_text(matrix):
    text = original = MAPS.replace("[1/2, 0, 0, 1/2]", matrix)
    for degrees in (15, -15):
        hand = Hand(text)
        pivot = hand.at("pivot", 2)
        turned = pivot + cmath.rect(1, math.radians(degrees)) * (hand.at("turn", 2) - pivot)
        text = hand.do("turn", 2, to=turned, kind="square")
        assert (text == original) == (degrees < 0)


def test_a_map_is_added_and_removed_and_no_hand_makes_one_grow():
    hand = Hand(MAPS)
    more = hand.do("box", 0, "add")
    assert more == MAPS + "  - {scale: 1/2, offset: [1/8, 1/8]}\n" and Hand(more).do("box", 3, "remove") == MAPS
    assert maps_of(hand.do("scale", 0, to=5000j, kind="none"))[0].stretch < 1


def test_a_definition_that_is_not_yaml_becomes_yaml_with_a_note():
    hand = Hand("half {\n .5 0 0 .5 0 0 .5\n .5 0 0 .5 1 1 .5\n}", entry="half")
    text = hand.do("box", 1, to=hand.at("box", 1) + 40, kind="none")
    assert "written afresh" in hand.answer["notes"][0]["text"] and parse(text).info().kind == "ifs"


def test_an_edit_that_its_handle_cannot_do_is_refused():
    hand = Hand(KOCH)
    for role, number, action in (("end", 0, None), ("piece", 1, "remove"), ("point", 1, "mirror")):
        hand.do(role, number, action, fails=True)
    Hand(MAPS.partition("  # first")[0]).do("box", 0, "remove", fails=True)
    assert Hand("{angle: 90, axiom: F}").overlay is None


def test_kochs_generator_becomes_the_terdragon():
    hand = Hand(Hand((ROOT / "presets/koch.yaml").read_text()).do("point", 1, "remove"))
    text = hand.do(
        "point", 2, to=hand.at("point", 1).real + 2j * hand.at("end", 0).imag - 1j * hand.at("point", 1).imag
    )
    assert parse(text).strokes(4)[0] == pytest.approx(load("terdragon").strokes(4)[0])


@pytest.mark.parametrize(
    ("value", "text"),
    [(0, "0"), (-1e-17, "0"), (-2, "-2"), (1 / 3, "1/3"), (0.35, "0.35"), (0.1 + 0.2, "0.3"), (3**0.5, "sqrt(3)"),
     (-(0.75**0.5), "-sqrt(3)/2"), (11 * 3**0.5 / 4, "11*sqrt(3)/4"), (0.5**0.5, "sqrt(2)/2"), (0.4321, "0.4321")],
)  # fmt: skip
def test_a_number_is_spelled_as_a_person_would(value, text):
    assert spelled(value) == text
