"""A segment substitution as procedures: the generator, and the generator run backwards if any piece needs that."""

import cmath
import math
from collections.abc import Iterator, Sequence
from itertools import pairwise

from fractalcurves.basics.expressions import Call, Term
from fractalcurves.definitions.model import Step, Substitution, Values
from fractalcurves.generators.copies import depth_limit, descent
from fractalcurves.generators.substitution import substitution_copies, unit_generator
from fractalcurves.writers.programs.syntax import ALMOST_ONE, Syntax, rounded

_Pieces = Sequence[tuple[complex, Step]]


class SubstitutionProgram:
    """Writes a substitution as recursive procedures, which leave the turtle heading as they found it.

    The turtle begins at `start`. `level` is the argument of `curve` that draws the order that was asked for.
    """

    def __init__(self, system: Substitution, syntax: Syntax, values: Values, order: int) -> None:
        self.system, self.syntax = system, syntax
        initiator = [step.to(values) for step in system.initiator]
        self.start = initiator[0]
        self.seeds, self.generator = (
            _pieces(initiator, system.initiator),
            _pieces(unit_generator(system, values), system.generator),
        )
        self.mirrors = any(step.mirror for step in system.initiator + system.generator)
        # Under `refine: longest`, a level is the shrinking of the longest piece, and a shorter one uses up more.
        seeds, copies = substitution_copies(system, values)
        depths = [[descent(copy, system.longest_only) for copy in group if not copy.fixed] for group in (seeds, copies)]
        # `top` is the depth of the shallowest seed, and `unit` is the depth of one level.
        self.top, self.unit = (min(filter(math.isfinite, descents), default=1.0) for descents in depths)
        deepest = depth_limit(seeds, copies, order, system.longest_only)
        self.level = round(max((deepest - self.top) / self.unit + 1, 0.0), 7)
        self.levels_are_whole = self.level.is_integer() and all(
            self._cost(vector, top).is_integer()
            for pieces, top in ((self.seeds, self.top), (self.generator, 0))
            for vector, step in pieces
            if vector and not (step.gap or step.fixed)
        )

    def procedures(self) -> Iterator[list[str]]:
        """Write `piece` for the generator, `piece_reversed` if it is needed, and `curve` for the initiator."""
        syntax = self.syntax
        inputs = ["level", "size", syntax.hand()] if self.mirrors else ["level", "size"]
        is_last = syntax.condition(Call("<", ("level", 1.0 if self.levels_are_whole else ALMOST_ONE)))
        base = syntax.finish_if(is_last, [syntax.call("forward", "size")])
        yield syntax.procedure("piece", inputs, [*base, *self._statements(self.generator, "size", 0)])
        if any(step.reverse for step in self.system.initiator + self.system.generator):
            backwards = [(vector, step._replace(reverse=not step.reverse)) for vector, step in self.generator[::-1]]
            yield syntax.procedure("piece_reversed", inputs, [*base, *self._statements(backwards, "size", 0)])
        yield syntax.procedure("curve", ["level"], list(self._statements(self.seeds, "step", self.top)))

    def _cost(self, vector: complex, top: float) -> float:
        """How much the script's `level` falls on going into a piece with that vector. Depth is counted from `top`."""
        return round(((-math.log(abs(vector)) if self.system.longest_only else 1.0) - top) / self.unit, 9)

    def _statements(self, pieces: _Pieces, whole: str, top: float) -> Iterator[str]:
        """Write the turns and calls that walk some pieces, whose lengths are in units of the variable `whole`."""
        heading = 1 + 0j
        for vector, step in pieces:
            yield from self._turn(vector / heading)
            heading = vector or heading
            scale = rounded(abs(vector))
            size: Term = whole if scale == 1 else Call("*", (whole, scale))
            # A third reads better as "size / 3".
            if scale and rounded(1 / scale, 12).is_integer() and scale < 1:
                size = Call("/", (whole, rounded(1 / scale, 12)))
            if step.gap:
                yield self.syntax.helper("jump", size)
            elif step.fixed or (not vector and self.system.longest_only):
                yield self.syntax.call("forward", size)
            else:
                cost = self._cost(vector, top)
                arguments = [Call("-", ("level", cost)) if cost else "level", size]
                if self.mirrors:
                    arguments.append(Call("negate", (self.syntax.hand(),)) if step.mirror else self.syntax.hand())
                yield self.syntax.call("piece_reversed" if step.reverse else "piece", *arguments)
        yield from self._turn(1 / heading)

    def _turn(self, rotation: complex) -> Iterator[str]:
        """Write the turn through the angle of a complex number, unless that is no turn."""
        degrees = round(math.degrees(cmath.phase(rotation)), 12) if rotation else 0.0
        if degrees:
            angle = Call("*", (self.syntax.hand(), abs(degrees))) if self.mirrors else abs(degrees)
            yield self.syntax.call("left" if degrees > 0 else "right", angle)


def _pieces(points: Sequence[complex], steps: Sequence[Step]) -> _Pieces:
    """Pair the vector from each point to the next with the step that ends there, which has its flags."""
    return [(end - start, step) for (start, end), step in zip(pairwise(points), steps[1:], strict=True)]
