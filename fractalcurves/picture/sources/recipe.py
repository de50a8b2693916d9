"""Decides whether a Logo or turtle script can draw a curve by its rules, and gathers what it needs for that."""

from fractalcurves.definitions.model import POLYGONS, SECOND_HEADING, WIDTHS, Action, FunctionSystem, LSystem
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Affine, diameter
from fractalcurves.picture.drawing import Recipe
from fractalcurves.picture.sources.source import Source

_UNWRITTEN = SECOND_HEADING | WIDTHS | POLYGONS | {Action.DOT, Action.CUT}  # actions that scripts have no words for
_SETTLED_ORDER = 100  # growth is measured no deeper than this, where it is steady and the sizes are still floats


def recipe_for(source: Source, place: Affine, is_filled: bool) -> Recipe | None:
    """The recipe for a whole curve that `place` puts on the page, or None if a turtle cannot follow its rules."""
    family = source.family
    if not _can_be_written(family, source.order, is_filled):
        return None
    return Recipe(family.definition, place @ source.to_raw.inverse(), _growth(family, source.order))


def _can_be_written(family: Family, order: int, is_filled: bool) -> bool:
    """Whether the script writers can turn a family's rules into procedures that draw just what it does."""
    system = family.definition.system
    if isinstance(system, FunctionSystem):
        # A map that expands needs a fence around the game.
        return not system.chaos or family.game(order).fence is None
    if isinstance(system, LSystem):
        if (
            not family.engine
            or system.actions_used() & _UNWRITTEN
            or (system.macro_depth, system.final_depth) != (None, 1)
            or not family.engine.is_same_in_plain_floats(family.definition.values(order), order)
        ):
            return False
        lifts = system.branches or Action.MOVE in system.actions_used()
    else:
        lifts = any(step.gap for step in system.generator + system.initiator)
    # A turtle's fill takes in its moves too.
    return not (is_filled and lifts)


def _growth(family: Family, order: int) -> float:
    """How many times larger an L-system is at each order than at the one before, in the turtle's steps.

    It is measured over two orders, since some curves alternate. Other kinds of curve keep their size.
    """

    def size(order: int) -> float:
        tree = family.attempt(order)
        return diameter(tree) * family.compiled(order).to_raw.stretch if tree else 0.0

    if not isinstance(family.definition.system, LSystem):
        return 1.0
    start = min(max(order, family.default), _SETTLED_ORDER)
    before, after = size(start), size(start + 2)
    return (after / before) ** 0.5 if before and after else 1.0
