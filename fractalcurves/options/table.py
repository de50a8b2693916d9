"""Each option of a drawing, declared once. The command line, `save`, the viewer and the key `style` follow this."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, fields
from functools import partial
from typing import Any, Literal, NamedTuple

from fractalcurves import limits
from fractalcurves.basics.expressions import Expression
from fractalcurves.errors import CallError, CurveError, quoted, suggestion
from fractalcurves.options.colours import Colour, colour_texts, parse_colour, parse_gradient, parse_paint
from fractalcurves.options.moving import parse_moving
from fractalcurves.options.palettes import PALETTES
from fractalcurves.options.units import Length, Size, parse_length, parse_positive_length, parse_size
from fractalcurves.options.values import between, one_of, parse_centre, parse_number, parse_range, plain, some_of, whole

PAGE, INK, SHAPE, ANIMATION, NUMBERS = "Page", "Ink", "Shape", "Animation", "Numbers"
LAYOUTS = ("overlay", "row", "column", "grid")
STYLES = ("line", "trail")
MARKS = ("dots", "arrows", "numbers", "captions")


class Option(NamedTuple):
    """What is known of one option, beside its name."""

    group: str  # its heading in the help. Every format honours those under SHAPE.
    form: str  # what the help calls its value; a switch has none
    parse: Callable[[Any], object]
    help: str
    default: object = None
    in_style: bool = False  # whether a definition may give it a default
    reshapes: bool = False  # whether it changes which strokes and corners there are, once the page is fitted
    moves: Literal["evenly", "by factors"] | None = None  # if it may be a range A..B: how it goes from A to B
    repeats: bool = False  # whether it is a list, which the command line may also give by repeating it
    also: tuple[str, ...] = ()  # other spellings on the command line
    choices: tuple[str, ...] = ()  # all its values, if they are a few words
    slider: tuple[float, float, float] | None = None  # the ends and the step of its slider in the viewer


def _option(
    group: str, form: str, parse: Callable[[Any], object], help: str, default: object = None, **more: Any
) -> Any:
    """Declare a field of `Options`, with an `Option` attached. `more` sets the `Option`'s remaining fields."""
    return field(default=default, metadata={"option": Option(group, form, parse, help, default, **more)})


def _switch(group: str, help: str, **more: Any) -> Any:
    """Declare a field of `Options` that is off unless it is given."""
    return _option(group, "", bool, help, False, **more)


def _paint(value: object) -> Colour | str:
    """Parse a colour or the word `none`. That stays a word, since Python's None means that the option is not given."""
    return parse_paint(value) or "none"


def _pen_count(value: object) -> int:
    """Parse the number of --pens. A definition's `pens` is a list of colours, so one is often given here too."""
    if len(colours := colour_texts(value)) > 1:
        raise CallError(f"it is a number; for those colours, give --pens {len(colours)} and list them in --gradient")
    return whole(1, limits.PENS)(value)


@dataclass(frozen=True, repr=False, eq=False)
class Options:
    """The value of each option for one drawing, parsed."""

    size: Size | None = _option(PAGE, "SIZE", parse_size, "The page: 800, 800x600, 200mm, a4.")
    landscape: bool = _switch(PAGE, "Put the page's longer side across.")
    margin: Length | None = _option(PAGE, "LENGTH", parse_length, "Blank space around the ink.")
    layout: str = _option(
        PAGE, "LAYOUT", one_of(*LAYOUTS), "For a range A..B: overlay, row, column or grid.", "overlay", choices=LAYOUTS
    )
    dpi: float | None = _option(PAGE, "N", between(1, 100_000), "Pixels to the inch (default 96).")

    stroke: Colour | None = _option(
        INK, "COLOUR", parse_colour, "The colour of the line.", in_style=True, also=("--color", "--colour")
    )
    stroke_width: Length | None = _option(
        INK, "LENGTH", parse_positive_length, "By default it suits the spacing of the lines.", in_style=True
    )
    background: Colour | Literal["none"] | None = _option(INK, "COLOUR", _paint, "A colour, or none.", in_style=True)
    fill: Colour | Literal["none"] | None = _option(
        INK, "COLOUR", _paint, "Fill closed strokes and polygons, or none.", in_style=True
    )
    gradient: tuple[Colour, ...] | None = _option(
        INK,
        "COLOURS",
        parse_gradient,
        f"Colour along the curve: navy,gold or {', '.join(PALETTES)}. NAME-r runs backwards.",
        in_style=True,
    )
    pens: int | None = _option(
        INK, "N", _pen_count, "Draw the gradient in N flat colours, each a numbered layer.", slider=(1, 12, 1)
    )
    mark: tuple[str, ...] = _option(
        INK,
        "KINDS",
        some_of(*MARKS),
        f"Add any of {', '.join(MARKS)}, such as dots,numbers.",
        (),
        repeats=True,
        choices=MARKS,
    )
    style: str = _option(
        INK,
        "STYLE",
        one_of(*STYLES),
        "line, or trail for a lit landscape (PNG).",
        "line",
        in_style=True,
        choices=STYLES,
    )

    rotate: float = _option(
        SHAPE,
        "DEG",
        parse_number,
        "Turn the picture anticlockwise; or A..B.",
        0.0,
        moves="evenly",
        slider=(-180, 180, 1),
    )
    round: float = _option(
        SHAPE,
        "AMOUNT",
        between(0, 1),
        "Round the corners, from 0 to 1; or A..B.",
        0.0,
        in_style=True,
        moves="evenly",
        slider=(0, 1, 0.05),
    )
    range: tuple[float, float] | None = _option(SHAPE, "A:B", parse_range, "Only this stretch of t, such as 1/4:3/4.")
    zoom: float | None = _option(
        SHAPE, "FACTOR", between(0.01, limits.ZOOM), "Enlarge, by up to 1e12; or A..B.", moves="by factors"
    )
    at: float | complex | None = _option(SHAPE, "T|X,Y", parse_centre, "The centre of the zoom.")
    detail: Length | None = _option(
        SHAPE, "LENGTH", parse_positive_length, "Do not refine parts smaller than this on the page.", reshapes=True
    )
    no_retrace: bool = _switch(SHAPE, "Draw no edge twice, and join strokes that meet.", reshapes=True)
    unbroken: bool = _switch(SHAPE, "Draw it all as one path, going back over lines where needed.", reshapes=True)
    initiator: str | None = _option(SHAPE, "'X,Y X,Y ...'", str, "The start polyline of a substitution.")
    points: str | None = _option(SHAPE, "N", str, "Dots of the chaos game.")
    max_segments: int = _option(
        SHAPE, "N", whole(1, math.inf), "Raise the limit of 20 million written segments.", limits.SEGMENTS
    )

    frames: int | None = _option(
        ANIMATION, "N", whole(1, limits.FRAMES), "Frames of an animation, or panels of a range."
    )
    duration: float | None = _option(
        ANIMATION, "SECONDS", between(0.02, 600), "Length of an animation.", slider=(1, 30, 0.5)
    )
    morph: bool = _switch(ANIMATION, "With -n A..B, bend each order into the next.")

    raw: bool = _switch(NUMBERS, "The turtle's own coordinates (CSV, JSON).")
    precision: int | None = _option(NUMBERS, "DIGITS", whole(0, 17), "Decimal places of the coordinates.")

    @property
    def ground(self) -> Colour | None:
        """The background, if it is a colour."""
        return None if self.background == "none" else self.background

    @property
    def fill_colour(self) -> Colour | None:
        """The fill, if it is a colour."""
        return None if self.fill == "none" else self.fill

    @property
    def marks_vertices(self) -> bool:
        """Whether there are dots, arrows or numbers, which tell of the vertices and so need a plain figure."""
        return any(kind != "captions" for kind in self.mark)

    @property
    def reshapes(self) -> bool:
        """Whether any option is given that changes which strokes and corners there are."""
        return any(getattr(self, name) for name, option in OPTIONS.items() if option.reshapes)


OPTIONS: dict[str, Option] = {member.name: member.metadata["option"] for member in fields(Options)}


def names_in(group: str) -> frozenset[str]:
    """The Python names of the options under one heading of the help."""
    return frozenset(name for name, option in OPTIONS.items() if option.group == group)


HALFTONE_OPTIONS = [
    name
    for name, option in OPTIONS.items()
    if (option.group != SHAPE or name in ("round", "unbroken", "max_segments"))
    and name not in ("layout", "fill", "mark", "raw", "morph")
]


_RANGED = "-n, --zoom, --set, --angle, --rotate, --round and --seed"


def flag(name: str) -> str:
    """An option's spelling on the command line, from its Python name."""
    return "--" + name.replace("_", "-")


def parse_options(given: Mapping[str, object]) -> dict[str, Any]:
    """Parse the options that were given, by their Python names. Those that are None or False are left out.

    One that was given as a range becomes a `Moving`.
    """
    stated = {}
    for name, value in given.items():
        if name not in OPTIONS:
            raise CallError(f"there is no option {quoted(name)}{suggestion(name, OPTIONS)}")
        value = plain(value)
        if value is not None and value is not False and not (OPTIONS[name].repeats and value == []):
            parse, moves = OPTIONS[name].parse, OPTIONS[name].moves
            if not moves and isinstance(value, str) and re.search(r"\d\.\.-?\d", value):
                raise CallError(f"{flag(name)} cannot be a range; those that can are {_RANGED}")
            parse = partial(parse_moving, parse=parse, by_factors=moves == "by factors") if moves else parse
            stated[name] = parsed(parse, value, flag(name))
    if "at" in stated and "zoom" not in stated:
        raise CallError("--at names the centre of a zoom, so it needs --zoom")
    if "pens" in stated and ("stroke" in stated or stated.get("gradient", True) is None):
        raise CallError("--pens divides a gradient among the pens, so it can have no --stroke and no --gradient none")
    if "stroke" in stated and stated.get("gradient"):
        raise CallError("--stroke and --gradient both set the colour of the line; give one")
    return stated


def parse_style(style: Mapping[str, tuple[str | Expression, str]], values: Mapping[str, float]) -> dict[str, Any]:
    """Parse a definition's style as options. `values` has the numbers that its expressions use."""
    return {
        name: parsed(
            OPTIONS[name].parse,
            value(values) if isinstance(value, Expression) else value,
            f"{where}: {name}",
            CurveError,
        )
        for name, (value, where) in style.items()
    }


def parsed(parse: Callable[[Any], Any], value: object, where: str, blame: type[CurveError] = CallError) -> Any:
    """Parse the value of an option or a key. If it is wrong, raise `blame`, with `where` before the message."""
    try:
        return parse(value)
    except CurveError as error:
        raise blame(f"{where}: {str(error).removeprefix(': ')}") from None
