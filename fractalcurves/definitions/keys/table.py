"""Every key of the format, once. The checks take their keys and choices from here, and it is also the JSON Schema."""

from collections.abc import Iterable
from typing import Any

from fractalcurves.definitions.dialects import DIALECTS
from fractalcurves.definitions.model import Action
from fractalcurves.options.table import OPTIONS

Schema = dict[str, Any]
Keys = dict[str, Schema]


def _about(shape: Schema, description: str) -> Schema:
    return {"description": description, **shape}


def _either(*shapes: Schema) -> Schema:
    return {"anyOf": list(shapes)}


def _choice(names: Iterable[str]) -> Schema:
    return {"enum": [str(name) for name in names]}


def _list(element: Schema, count: int | None = None) -> Schema:
    return {"type": "array", "items": element} | ({"minItems": count, "maxItems": count} if count else {})


def _mapping(value: Schema) -> Schema:
    """The schema of a mapping with any keys, whose values all have one schema."""
    return {"type": "object", "additionalProperties": value}


def _record(keys: Keys, *required: str) -> Schema:
    """The schema of a mapping that has only these keys, and must have those in `required`."""
    return {"type": "object", "properties": keys, "additionalProperties": False, "required": list(required)}


_TEXT: Schema = {"type": ["string", "number"]}  # as a number, it may be an expression
_WORD: Schema = {"type": ["string", "number", "null"]}
_FLAG: Schema = {"type": "boolean"}
_TEXTS = _either(_TEXT, _list(_TEXT))
_POINT = _list(_TEXT, 2)
_PEN_NUMBER = _about({"type": "integer", "minimum": 1}, "Which of the pens draws it.")

PEN: Keys = {"stroke": _about(_TEXT, "The colour of its lines."), "fill": _about(_TEXT, "The colour of its fills.")}
STYLE: Keys = {
    name.replace("_", "-"): _about(_TEXTS, option.help) for name, option in OPTIONS.items() if option.in_style
}

CHOICE: Keys = {"weight": _about(_TEXT, "Its chance, beside the others'."), "to": _about(_WORD, "The word.")}
_RULES = _either(_mapping(_either(_WORD, _list(_either(_WORD, _record(CHOICE, "to"))))), _TEXTS)
LSYSTEM: Keys = {
    "axiom": _about(_TEXT, "The start word."),
    "rules": _about(_RULES, "Applied to all symbols at once, as many times as the order."),
    "macros": _about(_RULES, "Expanded where they stand, using up no order."),
    "finally": _about(_RULES, "Applied once, after the last rewrite."),
    "angle": _about(_TEXT, "The default turn, in degrees."),
    "factor": _about(_TEXT, "The default of the actions scale and divide."),
    "taper": _about(_TEXT, "What the action thinner multiplies the width by."),
    "heading": _about(_TEXT, "The start direction, in degrees anticlockwise from east."),
    "dialect": _about(_choice(DIALECTS), "The table of actions to start from."),
    "draw": _about(_TEXTS, "The symbols that draw a step."),
    "move": _about(_TEXTS, "The symbols that move with the pen up."),
    "actions": _about(_mapping(_choice(Action)), "Other meanings for single symbols."),
    "ignore": _about(_TEXTS, "The symbols that context skips."),
    "frame": _about(_list(_TEXT, 4), "[x0, y0, x1, y1] in steps: the box that stands for the unit square."),
}

FLAGS: Keys = {
    "reverse": _about(_FLAG, "The piece's copy is turned half round and run backwards."),
    "mirror": _about(_FLAG, "The piece's copy is reflected in the piece."),
    "gap": _about(_FLAG, "The piece is not drawn."),
    "fixed": _about(_FLAG, "The piece is drawn, and never replaced."),
}
STEP: Keys = {"to": _about(_POINT, "Where the piece ends."), **FLAGS, "pen": _PEN_NUMBER}
_STEPS = _list(_either(_POINT, _record(STEP, "to")))
COPYING: Keys = {
    "refine": _about(_choice(("all", "longest")), "Which pieces each order replaces."),
    "pen-from": _about(_choice(("innermost", "outermost")), "Whose pen counts, in copies of copies."),
}
SUBSTITUTION: Keys = {
    "generator": _about(_STEPS, "The polyline that replaces each segment."),
    "initiator": _about(_STEPS, "The start polyline."),
    **COPYING,
}

SIMILARITY: Keys = {
    "scale": _about(_TEXT, "The copy's size, beside the whole."),
    "rotate": _about(_TEXT, "Degrees, anticlockwise."),
    "mirror": _about(_FLAG, "Flip top to bottom first."),
    "about": _about(_POINT, "The point that scaling and turning leave where it is."),
}
MAP: Keys = {
    **SIMILARITY,
    "matrix": _about(_list(_TEXT, 4), "[a, b, c, d], for x' = ax + by and y' = cx + dy."),
    "offset": _about(_POINT, "The shift, which comes last."),
    "weight": _about(_TEXT, "Its chance in the chaos game."),
    "pen": _PEN_NUMBER,
}
IFS: Keys = {
    "maps": _about(_list(_record(MAP)), "The affine maps."),
    "shape": _about(_either(_list(_POINT), _list(_list(_POINT))), "The polyline, or polylines, that the maps copy."),
    **COPYING,
    "method": _about(_choice(("copies", "chaos")), "Copies of the shape, or dots of the chaos game."),
    "points": _about(_TEXT, "The number of dots on the usual page."),
}

KINDS = {"lsystem": LSYSTEM, "substitution": SUBSTITUTION, "ifs": IFS}  # the first key of each tells the kind
COMMON: Keys = {
    "kind": _about(_choice(KINDS), "It may be left out, since axiom, generator or maps tells."),
    "title": _about(_TEXT, "For listings, and the picture's title."),
    "description": _about(_TEXT, "For the gallery."),
    "source": _about(_TEXT, "Whose curve it is."),
    "aliases": _about(_TEXTS, "Other names for a preset."),
    "tags": _about(_TEXTS, "For curves list --tag."),
    "order": _about(_TEXT, "The default order."),
    "seed": _about({"type": "integer", "minimum": 0}, "The default seed, for random rules and the chaos game."),
    "params": _about(_mapping(_TEXT), "Named numbers, which --set can change."),
    "style": _about(_record(STYLE), "Defaults for the ink options."),
    "pens": _about(_list(_either(_TEXT, _record(PEN))), "The colours that rules and maps choose among."),
}


def schema() -> Schema:
    """Build the JSON Schema of a definition.

    It describes the tidy spelling. The reader forgives more, such as keys in capitals.
    """
    return {
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "A fractalcurves definition",
        "oneOf": [
            _record(COMMON | {"kind": COMMON["kind"] | _choice([kind])} | keys, next(iter(keys)))
            for kind, keys in KINDS.items()
        ],
    }
