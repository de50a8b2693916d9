"""A definition's default look, without what the format cannot show and what conflicts with the options."""

from collections.abc import Callable, Collection, Mapping, Sequence
from itertools import starmap
from typing import Any

from fractalcurves.errors import CurveError, LimitError
from fractalcurves.generators.family import Family
from fractalcurves.geometry import is_closed
from fractalcurves.options.colours import Colour, parse_gradient
from fractalcurves.options.table import Options, parse_style
from fractalcurves.options.units import Length, PaperSize
from fractalcurves.picture.ink.colours import is_dark
from fractalcurves.picture.plan.request import Medium, layout_of

# A look is for pictures. It never moves the vertices of data, turns a script's rules into a list, or widens a cut.
_LEFT_OUT = {"data": {"round"}, "script": {"round", "gradient"}, "cad": {"stroke_width"}}
_PENS_PALETTE = "trail"  # for --pens with no gradient: its colours are far apart, as those in a box of pens are


def default_look(
    curves: Sequence[tuple[Family, int]],
    stated: Mapping[str, Any],
    medium: Medium,
    honours: Callable[[str, object], bool],
) -> dict[str, Any]:
    """The options that a definition's style gives to one drawing of it, by their Python names.

    `curves` has the family and the order of its scenes, or of some that stand for them all, and ends with the last.
    `stated` has the options that the user gave, and `honours` says whether the format can show an option's value.
    """
    definition, order = curves[-1][0].definition, curves[-1][1]
    style = parse_style(definition.style, definition.values(order))
    is_overlay = layout_of(len(curves) > 1, stated.get("layout", "overlay"), medium) == "overlay"
    can_be_trail = honours("style", "trail") and len(curves) == 1
    changes_ground = "background" in stated and is_dark(stated["background"]) != is_dark(style.get("background"))
    # Each reason, and the defaults that give way to it.
    reasons: list[tuple[object, Collection[str]]] = [
        # The format cannot show it, or is not a picture.
        (True, [name for name, value in style.items() if not honours(name, value)]),
        (True, _LEFT_OUT.get(medium, ())),
        # The colours are chosen already, were meant for another background, or must tell overlaid orders apart.
        (stated.get("stroke") or stated.get("gradient"), ("stroke", "gradient")),
        (changes_ground, ("stroke", "fill")),
        (is_overlay, ("stroke", "gradient", "fill")),
        # A trail needs a raster of one order. It has a look of its own, and no fill.
        (not can_be_trail or "mark" in stated, ("style",)),
        (stated.get("style") == "trail", ("stroke", "stroke_width", "gradient", "fill", "round")),
        (can_be_trail and stated.get("style", style.get("style")) == "trail", ("fill",)),
        # An open stroke cannot be filled.
        (
            style.get("fill", "none") != "none" and ("range" in stated or not all(starmap(can_be_filled, curves))),
            ("fill",),
        ),
    ]
    left_out = {name for holds, names in reasons if holds for name in names}
    # `fill: none` fights nothing, and without it the pens' own fills would come back.
    look = {name: value for name, value in style.items() if name not in left_out or (name, value) == ("fill", "none")}
    return look | implied(stated, medium, style.get("gradient"))


def implied(stated: Mapping[str, Any], medium: Medium, gradient: tuple[Colour, ...] | None = None) -> dict[str, Any]:
    """The defaults that a medium and some options bring, over those of a definition that has that `gradient`.

    Whatever is for a pen or a cutter leaves out the fills. In CAD, --size is that of the part, so there is no margin,
    unless it names a paper. Marks on the vertices need bare paper round them, and corners.
    """
    defaults: dict[str, Any] = {"fill": "none"} if medium == "cad" else {}
    if medium == "cad" and not isinstance(stated.get("size"), PaperSize):
        defaults["margin"] = Length(0, "mm")
    if "unbroken" in stated:  # a gradient would be a path for each band
        defaults |= {"gradient": None, "fill": "none"}
    if "pens" in stated:
        defaults |= {"gradient": gradient or parse_gradient(_PENS_PALETTE), "stroke": None, "fill": "none"}
    if Options(mark=stated.get("mark", ())).marks_vertices:
        defaults |= {"fill": "none", "round": 0.0}
    return defaults


def can_be_filled(family: Family, order: int) -> bool:
    """Whether an order draws nothing, or has polygons, or has only closed strokes."""
    try:
        tree = family.compiled(order).tree
    except LimitError:
        raise
    except CurveError:  # its scene will report this, with the values that caused it
        return True
    return tree is None or any(ink.is_polygon for ink in family.inks.among(tree.inks)) or is_closed(tree)
