"""Chooses the generator for a definition."""

import math
from functools import lru_cache
from typing import TYPE_CHECKING

import numpy as np

from fractalcurves.definitions.model import Definition, FunctionSystem, LSystem, Substitution, Values
from fractalcurves.errors import CurveError
from fractalcurves.generators.compiled import Compiled, checked, leave_floats
from fractalcurves.generators.ifs import affine_maps, compile_copies, ifs_dimension
from fractalcurves.generators.inks import Inks
from fractalcurves.generators.lsystem import Effects, compile_shared
from fractalcurves.generators.substitution import compile_substitution, substitution_copies, substitution_dimension
from fractalcurves.geometry.measures.hull import bounds
from fractalcurves.geometry.plane import Affine, Box
from fractalcurves.geometry.tree.parts import Part
from fractalcurves.options.colours import PENS

if TYPE_CHECKING:
    from fractalcurves.generators.chaos import Game


class Compiler:
    """Compiles one definition at any order. Orders of an L-system share their parts where they can."""

    def __init__(self, definition: Definition, seed: int) -> None:
        self.definition, self.seed = definition, seed
        self.inks = Inks(len(definition.pens or PENS))
        self._effects: dict[tuple[float, ...], Effects] = {}
        self._warmed_up = lru_cache(maxsize=1)(self._new_game)

    def compile(self, order: int) -> Compiled:
        try:
            with np.errstate(all="ignore"):
                compiled = self._compile(order, self.definition.values(order))
                if compiled.tree is not None and not max(map(abs, bounds(checked(compiled.tree)))) < 1e150:
                    leave_floats()
        except OverflowError:
            leave_floats()
        return compiled

    def game(self, order: int) -> "Game":
        """Return the chaos game of an order, ready to give its first dot.

        Bringing the walkers onto the attractor is slow, and one drawing asks for the game several times.
        So that is done once, and each caller gets a copy.
        """
        return self._warmed_up(order).fork()

    def stated_dimension(self, order: int) -> float | None:
        """The dimension that the scales of a substitution or an IFS give."""
        system, values = self.definition.system, self.definition.values(order)
        if isinstance(system, Substitution):
            return substitution_dimension(system, values)
        return ifs_dimension(system, values) if isinstance(system, FunctionSystem) else None

    def largest_scale(self, order: int) -> float:
        """The largest scale among the copies of a substitution or an IFS."""
        system, values = self.definition.system, self.definition.values(order)
        if isinstance(system, FunctionSystem):
            return max(place.stretch for place in affine_maps(system, values))
        assert isinstance(system, Substitution)
        copies = substitution_copies(system, values)[1]
        return max((copy.piece.place.stretch for copy in copies if not copy.fixed), default=0.0)

    def is_same_at(self, one: int, other: int) -> bool:
        """Whether a substitution or an IFS has the same copies at an order as at another, and at the one after."""
        system, values = self.definition.system, map(self.definition.values, (one, other, other + 1))
        if isinstance(system, FunctionSystem):
            found: list[object] = [affine_maps(system, own) for own in values]
        else:
            assert isinstance(system, Substitution)
            found = [substitution_copies(system, own) for own in values]
        return found[0] == found[1] == found[2]

    def _new_game(self, order: int) -> "Game":
        from fractalcurves.generators.chaos import Game  # here, because NumPy's random module is slow to import

        assert isinstance(self.definition.system, FunctionSystem)
        return Game(self.definition.system, self.definition.values(order), self.seed)

    def _compile(self, order: int, values: Values) -> Compiled:
        system = self.definition.system
        if isinstance(system, Substitution):
            return Compiled(compile_substitution(system, values, order, self.inks))
        if isinstance(system, FunctionSystem):
            if not system.chaos:
                return Compiled(compile_copies(system, values, order, self.inks))
            return Compiled(self.game(order).play(self.inks))
        if system.shares_parts:
            tree, to_raw = compile_shared(system, values, order, self.inks, self._effects)
        else:
            from fractalcurves.generators.rewriting import rewrite
            from fractalcurves.generators.tracing import trace

            tree, to_raw = trace(system, values, rewrite(system, values, order, self.seed), self.inks), Affine()
        return Compiled(None) if tree is None else _framed(checked(tree), to_raw, system, values)


def _framed(tree: Part, to_raw: Affine, system: LSystem, values: Values) -> Compiled:
    """An L-system, moved from the turtle's coordinates into curve coordinates."""
    if system.frame is None:
        frame = bounds(tree, to_raw)
    else:
        frame = Box(*(side(values) for side in system.frame))
        if frame.width < 0 or frame.height < 0 or not frame.side:
            raise CurveError(f"{system.frame[0].where}: a frame is [x0, y0, x1, y1], with x0 < x1 and y0 < y1")
    side = frame.side or 1.0
    if not (math.isfinite(side) and side > 1e-300):
        leave_floats()
    from_unit = Affine(side, 0, complex(frame.x0, frame.y0))
    place = Affine(to_raw.a / side, 0, (to_raw.c - from_unit.c) / side)
    return Compiled(tree.placed(place), from_unit, Box(0, 0, frame.width / side, frame.height / side))
