"""Reads a state's curve. The last few are kept, so that a gesture compiles nothing anew."""

import json
from collections.abc import Mapping
from functools import lru_cache
from typing import NamedTuple

from fractalcurves.basics.foreign import refuse_foreign_text
from fractalcurves.definitions.lookup import from_text
from fractalcurves.definitions.model import Definition
from fractalcurves.definitions.overrides import with_params
from fractalcurves.definitions.readers.inline import Inline
from fractalcurves.definitions.readers.notation import READABLE
from fractalcurves.errors import CurveError
from fractalcurves.generators.family import Family
from fractalcurves.generators.variations import SET, Variations
from fractalcurves.meaning import notes_on
from fractalcurves.options.moving import ends_of
from fractalcurves.options.table import OPTIONS, parsed
from fractalcurves.tools.viewer.state import OVERRIDES, CurveText, ViewerState
from fractalcurves.writers.saving import altered

_OF_THE_CURVE = (*OVERRIDES, "seed", "initiator", "points")  # beside the params, the settings that change the curve
_LINE_COLOURS = ("stroke", "gradient")


class Reading(NamedTuple):
    """A curve as its settings alter it, and the notes on what it means."""

    variations: Variations
    notes: list[str]


def read(curve: CurveText, settings: Mapping[str, str]) -> Reading:
    """Read a curve under some settings, any of which may be a range."""
    return _read(curve, tuple(item for item in settings.items() if item[0] in _OF_THE_CURVE or item[0].startswith(SET)))


@lru_cache(maxsize=4)
def _read(curve: CurveText, items: tuple[tuple[str, str], ...]) -> Reading:
    settings = dict(items)
    params = params_in(settings)
    definition = _definition(curve, _inline(settings))
    definition = with_params(definition, {name: _last(value, f"--set {name}") for name, value in params.items()})
    ranges = {name: value for name, value in params.items() if ".." in value}
    angle = settings["angle"] if ".." in settings.get("angle", "") else None
    variations = Variations(altered(Family(definition), settings), settings.get("seed"), angle, ranges)
    return Reading(variations, notes_on(definition))


def params_in(settings: Mapping[str, str]) -> dict[str, str]:
    """Pick out the settings that are params, by the params' own names."""
    return {name.removeprefix(SET): value for name, value in settings.items() if name.startswith(SET)}


def as_written(state: ViewerState) -> Definition:
    """Read a state's definition with none of its settings, or with an L-system's options if it needs those."""
    try:
        return _definition(state.curve, Inline())
    except CurveError:
        if (inline := _inline(state.settings)) == Inline():
            raise
        return _definition(state.curve, inline)


def written_values(definition: Definition) -> dict[str, str]:
    """What a definition itself says of each setting that can overrule it, as texts that are only to be compared."""
    said = {key: definition.root.get(key) for key in (*_OF_THE_CURVE, "order")}
    said |= {SET + name: value for name, (_, value) in definition.root.under("params").items()}
    if style := definition.root.get("style"):
        said |= {name: style.get(name.replace("_", "-")) for name, option in OPTIONS.items() if option.in_style}
    texts = {name: json.dumps(node.plain()) for name, node in said.items() if node}
    return texts | dict.fromkeys(_LINE_COLOURS, "/".join(texts.get(name, "") for name in _LINE_COLOURS))


def outdated_settings(state: ViewerState) -> list[str]:
    """Name the settings that must give way, because the definition's own value has been edited or removed since."""
    if state.written is None:
        return []
    now = written_values(as_written(state))
    return [name for name in state.settings if now.get(name) != state.written.get(name)]


@lru_cache(maxsize=4)
def _definition(curve: CurveText, inline: Inline) -> Definition:
    refuse_foreign_text(curve.text, curve.origin, READABLE)
    return from_text(curve.text, curve.name, curve.origin, curve.entry, inline)


def _inline(settings: Mapping[str, str]) -> Inline:
    """Gather an L-system's options. A range of angles gives its last, since the definition may need one to be read."""
    stated = {
        key: _last(settings[key], "--angle") if key == "angle" else settings[key]
        for key in OVERRIDES
        if key in settings
    }
    return Inline(rules=(), **stated)


def _last(value: str, flag: str) -> str:
    """The last value of a range, or any other value as it is."""
    ends = parsed(ends_of, value, flag)
    return str(ends[1]) if ends else value
