"""Compiles a definition at any order, by the generator that suits its kind."""

import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import lru_cache
from itertools import islice
from typing import TYPE_CHECKING

import numpy as np

from fractalcurves import limits
from fractalcurves.definitions.model import Definition, FunctionSystem, LSystem, Substitution, Values
from fractalcurves.errors import CurveError, LimitError
from fractalcurves.generators.compiled import Compiled, checked, leave_floats
from fractalcurves.generators.copies import depth_limits
from fractalcurves.generators.ifs import compile_copies, ifs_copies, played_maps
from fractalcurves.generators.inks import Inks
from fractalcurves.generators.lsystem import SharedEngine
from fractalcurves.generators.substitution import compile_substitution, substitution_copies
from fractalcurves.geometry import Affine, Box, Part, bounds, fold
from fractalcurves.options.colours import PENS

if TYPE_CHECKING:
    from fractalcurves.generators.chaos import Game

_LARGEST_COORDINATE = 1e150  # so that areas, which are products of two, are still floats


class Compiler:
    """Turns one definition into a tree at any order, and keeps the last few.

    `is_chaos` says that its trees are dots of the chaos game, and `is_shared` that they are made of shared parts.
    With neither, it is an L-system whose whole word is written out.
    """

    def __init__(self, definition: Definition, seed: int | None = None) -> None:
        self.definition, self.seed = definition, definition.seed if seed is None else seed
        system, self.inks = definition.system, Inks(len(definition.pens or PENS))
        self.is_chaos = isinstance(system, FunctionSystem) and system.chaos
        self.engine = SharedEngine(system, self.inks) if isinstance(system, LSystem) and system.shares_parts else None
        self.is_shared = bool(self.engine) if isinstance(system, LSystem) else not self.is_chaos
        self.compiled: Callable[[int], Compiled] = lru_cache(maxsize=3)(self._within_limits)
        self._warmed_up = lru_cache(maxsize=1)(self._new_game)

    @property
    def is_random(self) -> bool:
        """Whether the seed can change what is drawn."""
        system = self.definition.system
        return self.is_chaos or (isinstance(system, LSystem) and system.is_random)

    def attempt(self, order: int) -> Part | None:
        """The tree of an order, or None if that order is refused or draws nothing."""
        try:
            return self.compiled(order).tree
        except LimitError:
            return None

    def game(self, order: int) -> "Game":
        """Return the chaos game of an order, ready to give its first dot.

        Bringing the walkers onto the attractor is slow, and one drawing asks for the game several times.
        So that is done once, and each caller gets a copy.
        """
        return self._warmed_up(order).fork()

    def maps(self, order: int) -> list[Affine]:
        """The maps that lay the ever smaller copies of a substitution or an IFS. An L-system states none."""
        system, values = self.definition.system, self.definition.values(order)
        if isinstance(system, Substitution):
            return [copy.piece.place for copy in substitution_copies(system, values)[1] if not copy.fixed]
        return played_maps(system, values) if isinstance(system, FunctionSystem) else []

    def has_same_copies(self, orders: Iterable[int]) -> bool:
        """Whether a substitution or an IFS is made of the same copies at all these orders."""
        system, values = self.definition.system, self.definition.values
        first, *others = (
            substitution_copies(system, values(order)) if isinstance(system, Substitution) else self.maps(order)
            for order in orders
        )
        return all(other == first for other in others)

    def depths(self, order: int, further: float) -> list[float]:
        """Under `refine: longest`, list how far the longest piece has shrunk at an order and at each one after it.

        Each depth is a logarithm, and the list ends once it has grown by `further`. Any other curve has none.
        """
        system, values = self.definition.system, self.definition.values(order)
        if isinstance(system, LSystem) or not system.longest_only:
            return []
        copies = substitution_copies(system, values) if isinstance(system, Substitution) else ifs_copies(system, values)
        depths: list[float] = []
        for depth in islice(depth_limits(*copies, True), order, limits.ORDER + 1):
            if depths and depths[-1] > depths[0] + further:
                break
            depths.append(depth)
        return depths

    def _new_game(self, order: int) -> "Game":
        """Start the chaos game of an order, and bring its walkers onto the attractor."""
        from fractalcurves.generators.chaos import Game  # here, because NumPy's random module is slow to import

        assert isinstance(self.definition.system, FunctionSystem)
        return Game(self.definition.system, self.definition.values(order), self.seed)

    def _within_limits(self, order: int) -> Compiled:
        """Compile an order. If it passes a limit or overflows, refuse it by name, and suggest a lower one."""
        try:
            with np.errstate(all="ignore"), suppress(OverflowError):
                compiled = self._compile(order, self.definition.values(order))
                if not compiled.tree or _is_within_floats(checked(compiled.tree)):
                    return compiled
            leave_floats()
        except LimitError as error:
            advice = f"try -n {error.fits}" if error.fits and error.fits > 0 else "try a lower order"
            raise LimitError(f"{self.definition.name} at order {order} is refused: {error}; {advice}") from None

    def _compile(self, order: int, values: Values) -> Compiled:
        """Make the tree of an order, with the generator for the definition's kind."""
        system, inks = self.definition.system, self.inks
        if isinstance(system, Substitution):
            return Compiled(compile_substitution(system, values, order, inks))
        if isinstance(system, FunctionSystem):
            return Compiled(
                self.game(order).play(inks) if system.chaos else compile_copies(system, values, order, inks)
            )
        if self.engine:
            return _framed(*self.engine.compile(values, order), system, values)
        from fractalcurves.generators.rewriting import rewrite
        from fractalcurves.generators.tracing import trace

        return _framed(trace(system, values, rewrite(system, values, order, self.seed), inks), Affine(), system, values)


def _is_within_floats(tree: Part) -> bool:
    """Whether a tree's coordinates are small enough. A rough bound mostly settles that, and saves finding its hull."""

    def radius(part: Part, inners: list[float]) -> float:
        if part.block is not None:
            return float(np.abs(part.block.points).max())
        return sum(abs(piece.place.c) for piece in part.pieces) + max(
            piece.place.stretch * inner for piece, inner in zip(part.pieces, inners, strict=True)
        )

    is_measured = all(piece.part.hull is not None for piece in tree.pieces)
    if not is_measured and fold(tree, radius) < _LARGEST_COORDINATE:
        return True
    return max(map(abs, bounds(tree))) < _LARGEST_COORDINATE


def _framed(tree: Part | None, to_raw: Affine, system: LSystem, values: Values) -> Compiled:
    """Move an L-system's tree into curve coordinates, in which the longer side of its frame or its bounds is 1.

    `to_raw` leads from the tree as it is to the turtle's coordinates.
    """
    if tree is None:
        return Compiled(None)
    checked(tree)
    frame = Box(*(side(values) for side in system.frame)) if system.frame else bounds(tree, to_raw)
    if system.frame and (frame.width < 0 or frame.height < 0 or not frame.side):
        raise CurveError(f"{system.frame[0].where}: a frame is [x0, y0, x1, y1], with x0 < x1 and y0 < y1")
    side = frame.side or 1.0
    if not (math.isfinite(side) and side > 1e-300):
        leave_floats()
    from_unit = Affine(side, 0, complex(frame.x0, frame.y0))
    place = Affine(to_raw.a / side, 0, (to_raw.c - from_unit.c) / side)
    return Compiled(tree.placed(place), from_unit, Box(0, 0, frame.width / side, frame.height / side))
