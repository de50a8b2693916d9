"""Random definitions, each with its drawing as worked out the slow and obvious way."""

import cmath
import json
import math
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from hypothesis import strategies as st


@dataclass
class Case:
    text: str
    order: int
    strokes: list  # in the turtle's flags coordinates, for an L-system
    shares: list | None = None  # of t, for each segment, where t does not go by length


def turtle(word, angle, heading=0, draw="FG"):
    """A word is a sequence of symbols, or of (symbol, number) pairs."""
    position, step, hand, attached, stack, strokes = 0j, 1.0, 1, None, [], []
    drawn = 0
    for item in word:
        symbol, amount = item if isinstance(item, tuple) else (item, None)
        if symbol in draw or symbol == "f":
            end = position + step * (1 if amount is None else amount) * cmath.exp(1j * math.radians(heading))
            if symbol != "f":
                strokes += [] if attached == drawn else [[position]]
                strokes[-1].append(end)
                drawn += 1
            position, attached = end, None if symbol == "f" else drawn
        elif symbol in "+-":
            heading += (angle if amount is None else amount) * hand * (1 if symbol == "+" else -1)
        elif symbol == "|":
            heading += 180
        elif symbol == "!":
            hand = -hand
        elif symbol == "@":
            step *= amount
        elif symbol == "[":
            stack.append((position, heading, step, hand, attached))
        elif symbol == "]":
            position, heading, step, hand, attached = stack.pop()
    return [np.array(stroke) for stroke in strokes]


def _spelled(word):
    return "".join(f"{item[0]}({item[1]})" if isinstance(item, tuple) else item for item in word)


_SYMBOLS = st.sampled_from([*"FFFGGABAB++--f|!", ("@", 0.75), ("@", -1.25), ("F", 0.5), ("F", -2), ("+", 17.5)])
_FLAT = st.lists(_SYMBOLS, max_size=4)
_BRANCHED = st.recursive(
    _FLAT, lambda inner: st.tuples(_FLAT, inner, inner).map(lambda w: [*w[0], "[", *w[1], "]", *w[2]]), max_leaves=3
)
_WORDS = st.one_of(st.lists(_SYMBOLS, min_size=2, max_size=7), _BRANCHED)
_RULES = st.dictionaries(st.sampled_from("FGB+"), _WORDS, max_size=3)
_FINAL_RULES = st.dictionaries(st.sampled_from("AB"), _WORDS, max_size=1)


@st.composite
def lsystems(draw, shared=True):
    """With `shared` off, one rule is a choice between two equal words, which takes the engine's other route."""
    axiom = ["F", *draw(_WORDS), "A"]
    rules = {"A": draw(_WORDS), **draw(_RULES)}
    final = draw(_FINAL_RULES)
    angle, heading = draw(st.sampled_from([90, 60, 45, 25.7, 360 / 7])), draw(st.sampled_from([0, 90, 33]))
    word, order = axiom, 0
    for _ in range(draw(st.integers(0, 4))):
        longer = [new for item in word for new in rules.get(item, [item])]
        if len(longer) < 400 and sum(item[0] == "@" for item in longer) < 25:
            word, order = longer, order + 1
    word = [new for item in word for new in final.get(item, [item])]
    stated = {
        key: {head: _spelled(body) for head, body in table.items()}
        for key, table in (("rules", rules), ("finally", final))
    }
    if not shared:
        stated["rules"]["A"] = [{"weight": weight, "to": _spelled(rules["A"])} for weight in (1, 2)]
    text = json.dumps({"axiom": _spelled(axiom), "angle": angle, "heading": heading, "draw": "F G", **stated})
    return Case(text, order, turtle(word, angle, heading))


def _moran(scales):
    low, high = 0, 100
    for _ in range(100):
        middle = (low + high) / 2
        low, high = (middle, high) if sum(scale**middle for scale in scales) > 1 else (low, middle)
    return low


@st.composite
def substitutions(draw):
    def flags():
        rare = {"gap": draw(st.integers(0, 5)) == 5, "fixed": draw(st.integers(0, 5)) == 5}
        return {"reverse": draw(st.booleans()), "mirror": draw(st.booleans()), **rare}

    spots = [complex(x / 8, y / 8) for x in range(2, 7) for y in range(-2, 3)]
    points = [0j, *draw(st.lists(st.sampled_from(spots), min_size=1, max_size=3, unique=True)), 1 + 0j]
    generator = [(a, b, flags()) for a, b in pairwise(points)]
    for index in draw(st.permutations(range(len(generator))))[:2]:
        generator[index][2].update(gap=False, fixed=False)
    corners = draw(st.sampled_from([[0j, 1 + 0j], [0j, 2j, 1 + 2j], [1 + 0j, 2 + 1j, 0j, 1 + 0j]]))
    initiator = [(a, b, flags()) for a, b in pairwise(corners)]
    initiator[0][2]["gap"] = False
    longest, order = draw(st.booleans()), draw(st.integers(0, 4))
    pieces = initiator
    for _ in range(order):
        live = [abs(b - a) for a, b, flags in pieces if not (flags["gap"] or flags["fixed"])]
        least = max(live, default=0) * (1 - 1e-9) if longest else 0
        pieces = [new for piece in pieces for new in _replaced(piece, generator, least)]
    strokes = [[]]
    for a, b, flags in pieces:
        if flags["gap"]:
            strokes.append([])
        else:
            strokes[-1] += [b] if strokes[-1] else [a, b]
    power = _moran([abs(b - a) for a, b, flags in generator if not flags["gap"]])

    def stated(line):
        return [[line[0][0].real, line[0][0].imag], *({"to": [b.real, b.imag], **flags} for _, b, flags in line)]

    text = json.dumps(
        {"generator": stated(generator), "initiator": stated(initiator), "refine": "longest" if longest else "all"}
    )
    shares = [abs(b - a) ** power for a, b, flags in pieces if not flags["gap"]]
    return Case(text, order, [np.array(stroke) for stroke in strokes if stroke], shares)


def _replaced(piece, generator, least):
    a, b, flags = piece
    if flags["gap"] or flags["fixed"] or abs(b - a) < least:
        return [piece]

    def laid(z):
        z = z.conjugate() if flags["mirror"] else z
        return b + (a - b) * z if flags["reverse"] else a + (b - a) * z

    pieces = [(laid(p), laid(q), {**inner, "mirror": inner["mirror"] != flags["mirror"]}) for p, q, inner in generator]
    if flags["reverse"]:
        return [(q, p, {**inner, "reverse": not inner["reverse"]}) for p, q, inner in reversed(pieces)]
    return pieces


@st.composite
def function_systems(draw):
    tenths = st.integers(-6, 6).map(lambda k: k / 10)
    maps = draw(st.lists(st.tuples(*[tenths] * 6), min_size=1, max_size=3))
    shape = draw(st.sampled_from([[[0, 1]], [[0, 1, 1j, 0]], [[0, 1, 1 + 1j, 0], [2, 2 + 1j, 3, 2]], [[0, 1j], [1]]]))
    strokes, order = [np.array(line, complex) for line in shape], draw(st.integers(0, 4))
    for _ in range(order):
        strokes = [
            a * z.real + b * z.imag + e + 1j * (c * z.real + d * z.imag + f)
            for a, b, c, d, e, f in maps
            for z in strokes
        ]
    stated = {
        "shape": [[[complex(z).real, complex(z).imag] for z in line] for line in shape],
        "maps": [{"matrix": numbers[:4], "offset": numbers[4:]} for numbers in maps],
    }
    return Case(json.dumps(stated), order, strokes)


paths = st.one_of(lsystems(), lsystems(shared=False), substitutions()).filter(lambda case: case.strokes)
anything = st.one_of(paths, function_systems())


def in_curve_coordinates(case):
    if "axiom" not in case.text:
        return case.strokes
    points = np.concatenate(case.strokes)
    corner, side = complex(points.real.min(), points.imag.min()), max(np.ptp(points.real), np.ptp(points.imag))
    return [(stroke - corner) / side for stroke in case.strokes]


def timed_segments(case):
    """Each segment's two ends, and the t at each."""
    strokes = in_curve_coordinates(case)
    tails, heads = np.concatenate([s[:-1] for s in strokes]), np.concatenate([s[1:] for s in strokes])
    times = np.cumsum([0, *(np.abs(heads - tails) if case.shares is None else case.shares)])
    return tails, heads, times[:-1] / times[-1], times[1:] / times[-1]
