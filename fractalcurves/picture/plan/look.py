"""A definition's style, less what the format cannot show and what would fight the options."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from fractalcurves.generators.family import Family
from fractalcurves.geometry.measures.outline import is_closed
from fractalcurves.options.table import parse_style
from fractalcurves.picture.ink.mixing import is_dark
from fractalcurves.picture.plan.request import Medium

# A look is for pictures. It never moves the vertices of data, or turns a script's rules into a list.
_LEFT_OUT = {"data": {"round"}, "script": {"round", "gradient"}}


def default_look(
    family: Family,
    orders: tuple[int, ...],
    stated: Mapping[str, Any],
    medium: Medium,
    honours: Callable[[str, object], bool],
) -> dict[str, Any]:
    style = parse_style(family.definition.style, family.definition.values(orders[-1]))
    is_overlay = len(orders) > 1 and medium != "animation" and stated.get("layout", "overlay") == "overlay"
    can_be_trail = honours("style", "trail") and len(orders) == 1
    changes_ground = "background" in stated and is_dark(stated["background"]) != is_dark(style.get("background"))
    # Each reason, and the defaults that give way to it.
    reasons: list[tuple[object, Collection[str]]] = [
        (True, [name for name, value in style.items() if not honours(name, value)]),
        (True, _LEFT_OUT.get(medium, ())),
        (stated.get("stroke") or stated.get("gradient"), ("stroke", "gradient")),
        (changes_ground, ("stroke", "fill")),
        (is_overlay, ("stroke", "gradient", "fill")),
        (not can_be_trail, ("style",)),
        (stated.get("style") == "trail", ("stroke", "stroke_width", "gradient", "fill", "round")),
        (can_be_trail and stated.get("style", style.get("style")) == "trail", ("fill",)),
        (
            style.get("fill") and ("range" in stated or not all(_can_be_filled(family, order) for order in orders)),
            ("fill",),
        ),
    ]
    left_out = {name for holds, names in reasons if holds for name in names}
    # `fill: none` fights nothing, and without it the pens' own fills would come back.
    return {name: value for name, value in style.items() if name not in left_out or (name, value) == ("fill", None)}


def _can_be_filled(family: Family, order: int) -> bool:
    tree = family.compiled(order).tree
    return tree is None or any(ink.is_polygon for ink in family.inks.among(tree.inks)) or is_closed(tree)
