"""The page's first state, from the options of `curves view`."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from fractalcurves.generators.variations import SET
from fractalcurves.tools.viewer.state import MORPH, ON, PEN
from fractalcurves.writers import find_writer, format_of


def first_call(
    given: Mapping[str, object], params: Mapping[str, str], output: str | None, format_name: str | None
) -> dict[str, Any]:
    """Put the options as click gives them into the form that the page holds. `given` has them by their settings' names.

    A call that makes an animation opens as a film, which takes over the first of its ranges.
    """
    settings = {name: _as_text(value) for name, value in given.items() if value}
    settings |= {SET + name: value for name, value in params.items()}
    format_name = format_name.lower() if format_name else output and format_of(output)
    is_animation = bool(format_name) and find_writer(str(format_name)).medium == "animation"
    call = {"settings": settings, "output": output and Path(output).name}
    moves = next((name for name, value in settings.items() if ".." in value), PEN)
    is_morph = moves == "order" and MORPH in settings
    if not (is_animation or (is_morph and not format_name)):
        return call | {"format": format_name}
    if "layout" in settings:  # its ranges are panels, which the pen draws
        moves, is_morph = PEN, False
    film = {"moves": MORPH if is_morph else moves, "range": settings.pop(moves, None), "format": format_name}
    if is_morph:
        del settings[MORPH]
    return call | {"film": film}


def _as_text(value: object) -> str:
    """Write an option's value as the page holds it: a switch as `on`, and a repeated option as one list."""
    return ON if value is True else ",".join(value) if isinstance(value, tuple) else str(value)
