"""Whether a program can be a curve's rules, and not a list of its strokes."""

from fractalcurves.definitions.model import (
    POLYGONS,
    SECOND_HEADING,
    WIDTHS,
    Action,
    FunctionSystem,
    LSystem,
)
from fractalcurves.generators.family import Family
from fractalcurves.geometry.measures.hull import diameter
from fractalcurves.picture.drawing import Layer, Recipe
from fractalcurves.picture.plan.request import Figure, Request, View

_UNWRITTEN = {Action.DOT, Action.CUT}


def recipe_for(figure: Figure, layers: list[Layer], view: View, request: Request) -> Recipe | None:
    if (
        request.medium != "script"
        or sum(not own.is_echo for own in layers) > 1
        or not _follows_the_rules(figure, any(own.fill for own in layers), request)
    ):
        return None
    family = request.family
    place = view.place @ family.compiled(figure.order).to_raw.inverse()
    return Recipe(family.definition, place, _growth(family, figure.order))


def _follows_the_rules(figure: Figure, is_filled: bool, request: Request) -> bool:
    options, system = request.options, request.family.definition.system
    if any((options.range, options.zoom, options.detail, options.round, options.gradient, options.no_retrace)):
        return False
    if len(request.orders) > 1:
        return False
    if isinstance(system, FunctionSystem):
        # A map that expands needs a fence around the game.
        return not system.chaos or request.family.game(figure.order).fence is None
    if isinstance(system, LSystem):
        if not system.shares_parts or system.actions_used() & (SECOND_HEADING | WIDTHS | POLYGONS | _UNWRITTEN):
            return False
        lifts = system.branches or Action.MOVE in system.actions_used()
    else:
        lifts = any(step.gap for step in system.generator + system.initiator)
    # A turtle's fill takes in its moves too.
    return not (is_filled and lifts)


def _growth(family: Family, order: int) -> float:
    def size(order: int) -> float:
        tree = family.attempt(order)
        return diameter(tree) * family.compiled(order).to_raw.stretch if tree else 0.0

    if not isinstance(family.definition.system, LSystem):
        return 1.0
    start = min(max(order, family.default), 100)
    before, after = size(start), size(start + 2)
    return (after / before) ** 0.5 if before and after else 1.0
