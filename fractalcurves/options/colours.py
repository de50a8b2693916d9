"""Colours and palettes, from text."""

import re

from fractalcurves.errors import CallError, quoted, suggestion
from fractalcurves.options.palettes import PALETTES, palette_stops

Colour = tuple[int, int, int]
WHITE = (255, 255, 255)

# For a definition that changes pens. All of them show on white paper, and the first is the default colour.
PENS = (
    *("#1b2a41", "#d9a400", "#c23fa0", "#e0452b", "#12a4b8", "#3fa535", "#3a6fe0", "#555c66"),
    *("#8d949e", "#8a5424", "#76309c", "#9c1f2e", "#0d6f73", "#1e6b2e", "#1f3a93", "#e8791c"),
)
_COMMA_OUTSIDE_PARENTHESES = re.compile(r",(?![^(]*\))")


class Palette(tuple[Colour, ...]):
    """The stops of a gradient that was given by its name, and so may be fitted to the background."""


def parse_colour(value: object) -> Colour:
    """Parse an opaque colour: in CSS's notation, as six hex digits, or as three whole numbers up to 255."""
    if isinstance(value, tuple | list):
        if len(value) != 3 or not all(type(channel) is int and 0 <= channel <= 255 for channel in value):
            raise CallError(f"{quoted(str(value))} is not a colour; red, green and blue are whole numbers up to 255")
        return value[0], value[1], value[2]
    text = str(value).strip().lower()
    if re.fullmatch(r"#?[0-9a-f]{6}", text):
        red, green, blue = bytes.fromhex(text[-6:])
        return red, green, blue
    from PIL import ImageColor

    try:
        channels = ImageColor.getrgb(text.replace(" ", ""))
    except ValueError:
        channels = (-1, -1, -1)
    if len(channels) != 3 or not all(0 <= channel <= 255 for channel in channels):
        raise CallError(
            f"{quoted(text)} is not a colour; give an opaque one as a CSS name (navy), #rgb, #rrggbb, "
            f"rgb(0,0,128) or hsl(240,100%,25%){suggestion(text, ImageColor.colormap)}"
        )
    return channels


def parse_paint(value: object) -> Colour | None:
    """Parse a colour as `parse_colour` does, or give None for `none` or `transparent`."""
    return None if str(value).strip().lower() in ("none", "transparent") else parse_colour(value)


def parse_gradient(value: object) -> tuple[Colour, ...] | None:
    """Parse the colours of a gradient: a palette's name, or two or more colours. `none` gives None."""
    texts = colour_texts(value)
    if (text := ",".join(texts)) == "none":
        return None
    if stops := palette_stops(text):
        return Palette(map(parse_colour, stops))
    if len(texts) < 2:
        raise CallError(
            f"{quoted(text)} is not a palette; give one of {', '.join(PALETTES)}, with -r after it to reverse it, "
            f"or two or more colours such as navy,gold{suggestion(text, PALETTES)}"
        )
    return tuple(map(parse_colour, texts))


def colour_texts(value: object) -> list[str]:
    """Split a list of colours, in a text or from Python, into a text for each. They are not checked."""
    stated = value if isinstance(value, tuple | list) else [value]
    text = ",".join(hex_code(parse_colour(one)) if isinstance(one, tuple | list) else str(one) for one in stated)
    return [one.strip() for one in _COMMA_OUTSIDE_PARENTHESES.split(text.lower())]


def hex_code(colour: Colour) -> str:
    """Write a colour as `#rrggbb`."""
    return "#" + bytes(colour).hex()
