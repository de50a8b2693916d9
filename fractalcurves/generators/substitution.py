"""Segment substitution: the generator is laid on every segment."""

from collections.abc import Sequence
from itertools import pairwise

from fractalcurves.definitions.model import Step, Substitution, Values
from fractalcurves.errors import CurveError
from fractalcurves.generators.copies import Copy, refine, similarity_dimension
from fractalcurves.generators.inks import Inks
from fractalcurves.geometry import Affine, Part, Piece, polyline

_SEGMENT = polyline([0, 1])


def compile_substitution(system: Substitution, values: Values, order: int, inks: Inks) -> Part:
    """Make the tree of a substitution at an order."""
    return refine(*substitution_copies(system, values), order, system, system.generator[0].to.x.where, inks)


def substitution_copies(system: Substitution, values: Values) -> tuple[list[Copy], list[Copy]]:
    """List the drawn pieces of the initiator, and those of the generator as it is laid on the segment from 0 to 1."""
    generator = unit_generator(system, values)
    drawn = [
        abs(end - start)
        for (start, end), step in zip(pairwise(generator), system.generator[1:], strict=True)
        if not step.gap
    ]
    # Fixed pieces count here, though not in the dimension, so that t never jumps across one.
    # The cap keeps a length to this power within floating point.
    power = min(similarity_dimension(drawn) or 1.0, 100)
    initiator = [step.to(values) for step in system.initiator]
    return _copies(initiator, system.initiator, power), _copies(generator, system.generator, power)


def unit_generator(system: Substitution, values: Values) -> list[complex]:
    """The generator's points, moved and scaled so that it runs from 0 to 1."""
    points = [step.to(values) for step in system.generator]
    if points[0] == points[-1]:
        raise CurveError(f"{system.generator[-1].to.x.where}: the generator must end elsewhere than it starts")
    return [*((point - points[0]) / (points[-1] - points[0]) for point in points[:-1]), 1]


def _copies(points: Sequence[complex], steps: Sequence[Step], power: float) -> list[Copy]:
    """Make a copy for each drawn piece of a polyline. Its share of t goes by its length to that power."""
    longest = max(abs(end - start) for start, end in pairwise(points)) or 1.0
    copies = []
    for (start, end), before, step, after in zip(
        pairwise(points), steps, steps[1:], [*steps[2:], steps[0]], strict=False
    ):
        if not step.gap:
            origin, span = (end, start - end) if step.reverse else (start, end - start)
            piece = Piece(_SEGMENT, Affine.similarity(span, origin, step.mirror), not before.gap, step.reverse)
            copies.append(Copy(piece, (abs(span) / longest) ** power, step.fixed, not after.gap, step.pen))
    return copies
