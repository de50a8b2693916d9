"""Random definitions that use every key, as dicts. Each is made from a seed, which is quicker than by strategies."""

import random

from hypothesis import strategies as st

_ARGUMENTS = ["x/2", "x + 1", "k*x", "2*sin(30*x)", "cos(60*x) - 1", "x % 2", "floor(x/2)", "max(x, 1)^2/4", "n - x"]
_CONDITIONS = ["x > 1", "sin(30*x) >= 0.5", "cos(30*x) == 0", "x != 0 and 1/x < 1", "not x or x % 2 == 1", "x < n"]
_INK = {"w": "wider", "t": "thinner", "c": "colour", "d": "dot", "v": "divide", "%": "cut"}
_POLYGONS = {"{": "polygon", "}": "polygon-end", ".": "corner"}


def seeded(make):
    """A strategy from a function that takes a source of chance."""
    return st.integers(0, 2**32).map(lambda seed: make(random.Random(seed)))


def lsystems(chance):
    """With arguments, conditions, macros, branches, pens, widths, dots, polygons and cuts."""

    def word(argument, depth=0):
        symbols = [*"FFFFGf++--|!BM.", "@(0.5)", "v(-2)", "+(17.5)", "|(30)", "c(2)", *chance.sample(list(_INK), 2)]
        symbols += [f"{symbol}({chance.choice(argument)})" for symbol in "AAAFf"]
        text = "".join(chance.choices(symbols, k=chance.randint(2, 5)))
        if depth < 2 and chance.random() < 0.6:
            opening, closing = chance.choice(["[]", "[]", "{}"])
            text += f"{opening}{word(argument, depth + 1)}{closing}{chance.choice(symbols)}"
        return text

    whole = ["1", "2", "3", "k"]
    return {
        "params": {"k": 2},
        "order": chance.randint(0, 3),
        "angle": chance.choice([90, 60, 25.7, "360/7"]),
        "heading": chance.choice([0, 90, 33]),
        "factor": 2,
        "draw": "F G",
        "actions": _INK | _POLYGONS,
        "pens": ["red", {"stroke": "green", "fill": "lime"}, "blue"],
        "axiom": f"F{word(whole)}A(3)",
        "rules": {
            f"A(x) if {chance.choice(_CONDITIONS)}": word(_ARGUMENTS),
            "A(x)": word(_ARGUMENTS),
            "B": word(whole),
        },
        "macros": {"M": chance.choice(["F+F", "[-G]", "B"])},
        "finally": chance.choice([{}, {"B": "F-F"}, {"A(x)": "F(x)"}]),
    }


def turtle_curves(chance):
    """Curves whose every turn is by `angle`, so that its sign mirrors them. Half of them state a frame."""

    def word():
        return "F" + "".join(chance.choices("FFA++--f", k=chance.randint(2, 6)))

    stated = {"order": 2, "angle": chance.choice([90, 60, 25]), "heading": chance.choice([0, 90, 20])}
    stated |= {"axiom": f"{word()}A", "rules": {"F": word(), "A": f"{word()}+F"}}
    return stated | chance.choice([{}, {"frame": ["-9 * 8^n", "-10 * 8^n", "11 * 8^n", "9 * 8^n + 1"]}])


def substitutions(chance):
    def point(x):
        return {"to": [x, f"{chance.randint(-3, 3)} / (4*k)"], "reverse": chance.random() < 0.4, "pen": 1 + x % 2}

    initiator = chance.choice([[[0, 0], [1, 0]], [[0, 0], [0, 1], ["k", 1], [0, 0]]])
    generator = [[0, 0], *map(point, range(1, chance.randint(2, 4))), [4, 0]]
    return {"params": {"k": 2}, "order": "k", "generator": generator, "initiator": initiator}


def function_systems(chance):
    """Copies of a triangle, some with pens that fill them, or a chaos game."""

    def one_map():
        offset = [chance.randint(-4, 4) / 4 for _ in "xy"]
        return {"scale": "1/k", "rotate": chance.choice([0, 90, 33]), "offset": offset, "pen": chance.randint(1, 2)}

    form = chance.choice([{"shape": [[0, 0], [1, 0], [0, 1], [0, 0]]}] * 2 + [{"points": "100 * k", "seed": 4}])
    pens = chance.choice([["red", "blue"], [{"stroke": "red", "fill": "gold"}, "blue"]])
    return {"params": {"k": 2}, "order": "k", "maps": [one_map() for _ in range(3)], "pens": pens, **form}


def anything(chance):
    return chance.choice([lsystems, substitutions, function_systems])(chance)
