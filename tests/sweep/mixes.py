"""Seeded mixes of a curve and two or three options."""

import json
import math
import os
import random
from functools import cache
from itertools import count
from pathlib import Path
from typing import NamedTuple

import pytest
from support import PRESETS
from sweep.tally import NOT_JUDGED

from fractalcurves import CurveError, load
from fractalcurves.geometry.measures import lengths as measure
from fractalcurves.geometry.measures.hull import bounds
from fractalcurves.geometry.measures.loops import is_closed

MIXES = range(*map(int, os.environ.get("MIXES", str(math.ceil(1.5 * len(PRESETS)))).split(":")))
_EXACT = 40_000  # the most segments or dots in a mix, since librsvg must draw them all
# The notes that a random definition may rightly get.
ODD_RULES = pytest.mark.filterwarnings(
    "ignore:.*(does nothing|never appl|barely touches|no polygon|nothing turns|stays a straight line)"
)


class Mix(NamedTuple):
    curve: str
    order: int
    options: dict
    text: str = ""  # of a random definition

    def __str__(self):
        return f"{self.curve} -n {self.order} {self.options} {self.text}"


class Traits(NamedTuple):
    """What decides the options that suit a curve. Its `Info` has these too, but is slow to find the dimension."""

    order: int
    segments: int
    closed: bool

    @classmethod
    def of(cls, order, tree):
        return cls(order, tree.segments, is_closed(tree))


def make_mix(number):
    """Two in three take the presets in turn, and the third is a random definition."""
    chance = random.Random(number)
    if number % 3 < 2:
        name = PRESETS[(number - number // 3) % len(PRESETS)]
        curve, text, traits = name, "", chance.choice(_preset_orders(name))
    else:
        curve, (text, traits) = "random.yaml", _random_definition(chance)
    return Mix(curve, traits.order, _options(chance, traits), text)


def moving_options(mix, chance):
    """Choose one or two numbers of a mix to move, and give each with its two ends."""
    choices = {"rotate": (-20, 70), "round": (1, 0.2), "zoom": (1.5, 6), "seed": (3, 5)}
    if mix.text and "angle" in json.loads(mix.text):
        choices["angle"] = (json.loads(mix.text)["angle"] + 7, json.loads(mix.text)["angle"])
    return dict(chance.sample(list(choices.items()), chance.choice([1, 2])))


def save_svg_or_skip(mix, curve, options):
    """Write out.svg. A refusal skips the test if it is right, and fails it if not."""
    try:
        curve.save("out.svg", **options)
    except CurveError as error:
        if "no room" in str(error):
            assert '"taper"' in mix.text, "only rules that widen the line can take it beyond the page"
        else:
            # What is left of the curve may pass by the point at t, but the whole of it cannot.
            assert "window" in str(error)
            curve.save("out.svg", **options | {"range": None, "round": 0, "detail": None})
        pytest.skip(f"{NOT_JUDGED}, since it is refused: {error}")


@cache
def _preset_orders(name):
    """A low order, the usual one or the nearest that is small, and the deepest that is still exact."""
    family = load(name)._family
    if family.is_chaos:
        return [Traits(family.default, 0, False)]
    if not family.definition.has_orders:
        return [Traits.of(0, family.drawn(0))]

    def fits(order):
        try:
            tree = family.compiled(order).tree
        except CurveError:
            return False
        return tree is None or tree.marks <= _EXACT

    first = next(order for order in count() if (tree := family.attempt(order)) and tree.segments > 1)
    orders = range(first, family.highest(fits, first, min(3 * family.default + 1, 60)) + 1)
    chosen = orders[len(orders) // 4], orders[len(orders) // 2], orders[-1]
    return [Traits.of(order, family.drawn(order)) for order in chosen]


def _random_definition(chance):
    while True:
        text = json.dumps(chance.choice(KINDS)(chance))
        Path("random.yaml").write_text(text)
        try:
            family = load("random.yaml")._family
            for order in range(chance.choice([2, 4, 7, 12]), 0, -1):
                tree = family.compiled(order).tree
                if tree and tree.marks <= _EXACT / 4 and _has_room(tree):
                    return text, Traits.of(order, tree)
        except CurveError:
            continue


def _has_room(tree):
    side = bounds(tree).side
    return side > 1e-3 and (measure.length(tree) or 0) < 1000 * side


def _word(chance, symbols, most=7):
    word = "".join(chance.choices(symbols, k=chance.randint(2, most)))
    return f"{word[:2]}[{word[2:4]}]{word[4:]}" if chance.random() < 0.4 else word


def _lsystem(chance, symbols="FFFAA++--f!|"):
    angle = chance.choice([90, 60, 45, 25.7, 72])
    return {"angle": angle, "axiom": "FA", "rules": {head: _word(chance, symbols) for head in "FA"}}


def _random_lsystem(chance):
    stated = _lsystem(chance)
    stated["rules"]["A"] = [{"to": _word(chance, "FFA+-")} for _ in range(2)]
    return stated


def _pens(chance):
    return _lsystem(chance, "FFFAA+-<") | {"actions": {"<": "pen-next"}}


def _closed_lsystem(chance):
    """Polygons that a turtle leaves behind it, some of them mirrored."""
    sides = chance.choice([3, 4, 5])
    polygon = f"F+({360 / sides})" * sides
    rule = f"{chance.choice(['', 'S', polygon])} [{chance.choice('+-!')}f@(0.6)A] f {chance.choice('+-!')}@(0.7)A"
    stated = {"angle": chance.choice([30, 50, 90]), "axiom": "A", "rules": {"A": rule}}
    return stated | {"macros": {"S": polygon}, "finally": {"A": "S"}}


def _substitution(chance):
    def point(x, y):
        rare = {flag: chance.random() < 0.1 for flag in ("gap", "fixed")}
        return {"to": [x, y], "reverse": chance.random() < 0.3, "mirror": chance.random() < 0.3, **rare}

    middle = [point(x / 8, chance.randint(-3, 3) / 8) for x in sorted(chance.sample(range(2, 7), chance.randint(1, 3)))]
    initiator = chance.choice([[[0, 0], [1, 0]], [[0, 0], [0, 1], [1, 1], [0, 0]]])
    return {
        "generator": [[0, 0], *middle, point(1, 0)],
        "initiator": initiator,
        "refine": chance.choice(["all", "longest"]),
    }


def _maps(chance):
    def one():
        offset = [chance.randint(-4, 4) / 4 for _ in "xy"]
        if chance.random() < 0.3:
            return {"matrix": [chance.randint(-4, 4) / 10 for _ in "abcd"], "offset": offset}
        turned = {"rotate": chance.choice([0, 0, 90, 33]), "mirror": chance.random() < 0.4}
        return {"scale": chance.choice([0.3, 0.5, 0.6]), "offset": offset, **turned}

    return [one() for _ in range(chance.randint(2, 4))]


def _copies(chance):
    square, hole = [[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]], [[0.3, 0.3], [0.3, 0.7], [0.7, 0.5], [0.3, 0.3]]
    far = [[20, 0], [26, 0], [20, 6], [20, 0]]
    return {"maps": _maps(chance), "shape": chance.choice([square, [square, hole], far, square[:3], [[0, 0]]])}


def _chaos(chance):
    return {"maps": _maps(chance), "points": 3000}


def _plant(chance):
    """Widths, pens, polygons and cuts, on shared parts or under chance."""
    leaf = chance.choice(["{f+f+f}", "['{.[+f.][ff.][-f.]}]", "{F-F-F}", "[F%F]"])
    rule = f"F{chance.choice('!#')}{_word(chance, 'FFAA+-,' + chr(39))}{leaf}[+!A]"
    rules = {"A": [rule, "F[-A]" + leaf] if chance.random() < 0.4 else rule}
    pens = ["maroon", {"stroke": "green", "fill": "lime"}, "blue"]
    return {
        "dialect": "book",
        "angle": chance.choice([25, 60]),
        "taper": 0.8,
        "pens": pens,
        "axiom": "FA",
        "rules": rules,
    }


def _with_pens(chance):
    stated = chance.choice([_copies, _chaos])(chance)
    stated["maps"] = [keys | {"pen": chance.randint(1, 2)} for keys in stated["maps"]]
    return stated | {
        "pens": [{"stroke": "navy", "fill": "gold"}, "red"],
        "pen-from": chance.choice(["innermost", "outermost"]),
    }


KINDS = [
    _plant,
    _plant,
    _with_pens,
    _lsystem,
    _random_lsystem,
    _pens,
    _closed_lsystem,
    _substitution,
    _copies,
    _copies,
    _chaos,
]


def _options(chance, traits):
    start = chance.randint(0, 6) / 10
    orders = {"order": range(max(traits.order - 2, 0), traits.order + 1)}
    choices = [
        {"rotate": chance.choice([90, 17, -123])},
        {"round": chance.choice([0.4, 1])},
        {"zoom": chance.choice([2, 3, 4]), "at": chance.randint(1, 99) / 101},
        {"zoom": chance.choice([0.6, 1.3, 40, 1000]), "at": chance.randint(1, 99) / 101},
        {"detail": chance.choice([2, 12])},
        {"no_retrace": True},
        {"background": chance.choice(["navy", "wheat"])},
        {"stroke_width": chance.choice([0.6, 2, 7])},
        {"size": chance.choice(["190x120", "90x200", "45mm"]), "margin": chance.choice([6, 15])},
        chance.choice([{"gradient": "ember"}, {"stroke": "crimson"}]),
        chance.choice([{"range": (start, start + 0.35)}, *[{"fill": "teal"}] * 3 * traits.closed]),
        *(
            [orders | chance.choice([{}, {"layout": "grid"}, {"layout": "row"}])]
            if traits.segments and traits.order
            else []
        ),
    ]
    if traits.closed and chance.random() < 0.4:
        choices = [{"fill": "teal"}, *chance.sample(choices[:6], chance.choice([1, 2]))]
    else:
        choices = chance.sample(choices, chance.choice([2, 3]))
    return {name: value for choice in choices for name, value in choice.items()}


def plotter_options(mix, chance):
    """Add one or two of --pens, --unbroken and --mark to a mix's options, in place of any that they refuse."""
    choices = [{"pens": chance.choice([2, 5, 16]), "stroke": None}, {"unbroken": True}, {"mark": "captions"}]
    added = {name: value for choice in chance.sample(choices, chance.choice([1, 2])) for name, value in choice.items()}
    if "mark" in added and "order" in mix.options:
        added["layout"] = "grid"
    return mix.options | added
