"""Describes the controls of the page, and the films on offer. The page builds whatever is described here.

Each option of the table becomes a control of the kind that suits its form, so a new one needs no more than its row.
"""

import math
from collections.abc import Iterator
from typing import Any

from fractalcurves.definitions.model import LSystem
from fractalcurves.generators.variations import SET
from fractalcurves.options.colours import hex_code, parse_gradient
from fractalcurves.options.palettes import PALETTES
from fractalcurves.options.table import OPTIONS, PAGE, flag
from fractalcurves.options.units import PAPERS
from fractalcurves.picture.ink.colours import mix
from fractalcurves.tools.viewer.in_force import colours_in_force, has_effect, value_in_force
from fractalcurves.tools.viewer.reading import as_written
from fractalcurves.tools.viewer.shown import Shown
from fractalcurves.tools.viewer.state import MORPH, OVERRIDES, PEN

Control = dict[str, Any]
_Slider = tuple[float, float, float]  # its ends, and its step
_CURVE = "Curve"  # the group of the settings that are not in the table
_EDIT = "Edit"  # the group that the page puts with the editor
_KINDS = {"": "switch", "COLOUR": "colour", "COLOURS": "palette", "SIZE": "paper"}  # by an option's form
_LABELS = {"stroke": "Line", "stroke_width": "Width", "round": "Rounding", "mark": "Marks", "dpi": "Dots per inch"}
_LENGTH_SLIDERS: dict[tuple[str, str], _Slider] = {
    ("stroke_width", "px"): (0.1, 12, 0.1),
    ("stroke_width", "mm"): (0.05, 2, 0.05),
    ("margin", "px"): (0, 100, 1),
    ("margin", "mm"): (0, 50, 1),
}
# The settings that must go when another is set, and those that go with it when it is cleared.
_RIVALS = {"stroke": ["gradient", "pens"], "gradient": ["stroke"], "pens": ["stroke"]}
_FOLLOWERS = {"size": ["landscape", "margin", "dpi"], "zoom": ["at"]}
_SWATCH_STOPS = 9
_MOST_FILMED_ORDERS = 24


def controls(shown: Shown) -> list[Control]:
    """Describe a control for each setting that can change the picture, and for any other that is set."""
    settings, film = shown.call.state.settings, shown.call.state.film or {}
    described = [*_of_the_curve(shown), *(_of_option(shown, name) for name in OPTIONS)]
    # A plotter's pen belongs with its paper too, and the order with the editor.
    described.append(described[0] | {"group": _EDIT})
    described += [_of_option(shown, "stroke_width") | {"group": PAGE, "label": "Pen width"}] * shown.call.has_paper
    return [
        control | {"value": value_in_force(shown, name), "rivals": _RIVALS.get(name), "followers": _FOLLOWERS.get(name)}
        for control in described
        if (name := control["name"]) not in film and (name in settings or has_effect(shown, name))
    ]


def _of_the_curve(shown: Shown) -> Iterator[Control]:
    """Describe the order, the seed, an L-system's options and the params."""
    family, order = shown.family, shown.drawing.order

    def control(name: str, help: str, slider: _Slider | None) -> Control:
        label = name.removeprefix(SET) if name.startswith(SET) else name.capitalize()
        return {"name": name, "label": label, "group": _CURVE, "kind": "field", "help": help, "slider": slider}

    highest = 2 * family.default + 2 if family.is_shared else family.default + 2
    yield control("order", "-n: Left alone, it follows the zoom. It may be a range A..B.", (0, max(highest, order), 1))
    yield control("seed", "--seed: Seed for random rules and the chaos game.", (0, 99, 1))
    for name in OVERRIDES:
        yield control(name, f"{flag(name)}: It replaces the definition's.", (0, 180, 0.5) if name == "angle" else None)
    for name, value in _written_params(shown).items():
        yield control(SET + name, f"--set {name}: A param of the definition.", _slider_about(value))


def _of_option(shown: Shown, name: str) -> Control:
    """Describe the control of one option, from its row in the table."""
    option = OPTIONS[name]
    kind = ("several" if option.repeats else "choice") if option.choices else _KINDS.get(option.form, "field")
    control = {
        "name": name,
        "label": _LABELS.get(name, name.replace("_", " ").capitalize()),
        "group": _CURVE if name == "layout" else option.group,  # beside the range that it lays out
        "kind": kind,
        "help": f"{flag(name)} {option.form}".strip() + f": {option.help}",
        "hint": "off" if option.form.isalpha() else option.form.strip("'"),  # for when it has no value
        "choices": list(PAPERS) if kind == "paper" else option.choices,
        "slider": option.slider,
    }
    if option.form == "LENGTH":
        return control | {"unit": shown.unit, "slider": _LENGTH_SLIDERS.get((name, shown.unit))}
    if kind == "paper":
        return control | {"unit": "mm"}
    if kind in ("colour", "palette"):
        return control | {"colours": [hex_code(colour) for colour in colours_in_force(shown, name)]}
    return control


def palette_swatches() -> dict[str, list[str]]:
    """Give a few colours along each named palette."""
    return {name: [hex_code(stop) for stop in mix(parse_gradient(name) or (), _SWATCH_STOPS)] for name in PALETTES}


def films(shown: Shown) -> list[dict[str, str]]:
    """List the films that can be made of a curve: what moves in each, what the page calls it, and a range to try."""
    family, settings = shown.family, shown.call.state.settings
    offered = [(PEN, "Trace the pen", "")]
    if not family.is_chaos:
        last = int(settings["order"]) if settings.get("order", "").isdecimal() else family.default
        first = max(last - _MOST_FILMED_ORDERS, 0 if family.attempt(0) else 1)
        orders = f"{first}..{max(last, first + 2)}"
        offered += [("order", "Step through the orders", orders), (MORPH, "Morph through the orders", orders)]
    for name, value in _written_params(shown).items():
        offered.append((SET + name, f"Sweep {name}", _range_about(value)))
    system, values = (written := as_written(shown.call.state)).system, written.values(family.default)
    if isinstance(system, LSystem) and system.angle:
        offered.append(("angle", "Sweep the angle", f"{0.6 * system.angle(values):.4g}..{system.angle(values):.6g}"))
    if family.is_random:
        offered.append(("seed", "Step through seeds", "1..8"))
    if "zoom" in settings:
        offered.append(("zoom", "Dive to this zoom", f"0.5..{settings['zoom']}"))
    offered.append(("rotate", "Turn", "0..360"))
    return [{"moves": moves, "label": label, "range": span} for moves, label, span in offered]


def _written_params(shown: Shown) -> dict[str, float]:
    """The value that the definition itself gives to each param. A slider about that stays put while it is moved."""
    definition = as_written(shown.call.state)
    values = definition.values(definition.order or 0)
    return {name: values[name] for name in definition.params}


def _slider_about(value: float) -> _Slider:
    """Choose a slider from 0 to twice a value, or on both sides of 0. A whole number from 2 up has whole steps."""
    reach = 2 * abs(value) or 1.0
    step = 1.0 if value.is_integer() and value > 1 else 10.0 ** math.floor(math.log10(reach) - 2)
    return 0 if value > 0 else -math.ceil(reach), reach, step


def _range_about(value: float) -> str:
    """Choose a range that ends at a value, since the values beyond it are likelier to be no curve at all."""
    start = math.ceil(value / 2) if value.is_integer() and value > 1 else value / 2 if value else -0.5
    return f"{start:.4g}..{value:.6g}"
