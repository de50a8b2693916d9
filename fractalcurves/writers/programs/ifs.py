"""An IFS as procedures: copies within copies of its shape, or the chaos game."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate

from fractalcurves.basics.expressions import Call, Term
from fractalcurves.definitions.model import FunctionSystem, Values
from fractalcurves.generators.chaos import Game
from fractalcurves.generators.copies import depth_limit, descent
from fractalcurves.generators.ifs import ifs_copies
from fractalcurves.geometry.blocks import to_strokes
from fractalcurves.geometry.plane import Affine
from fractalcurves.options.colours import Colour
from fractalcurves.writers.programs.polygons import as_polygons
from fractalcurves.writers.programs.syntax import Syntax, rounded

_MAP = ("a", "b", "c", "d", "e", "f")  # x' = ax + by + e and y' = cx + dy + f


class CopiesProgram:
    def __init__(self, system: FunctionSystem, syntax: Syntax, values: Values, order: int) -> None:
        self.syntax, self.longest_only = syntax, system.longest_only
        (self.seed,), self.copies = ifs_copies(system, values)
        # Under `refine: longest`, a level is the shrinking of the largest copy, and a smaller one uses up more.
        self.unit = min(min(descent(copy, self.longest_only) for copy in self.copies), 1e3)
        deepest = depth_limit([self.seed], self.copies, order, self.longest_only)
        self.level = round(max(deepest / self.unit + self.longest_only, 0.0), 7)

    def procedures(self, place: Affine, fill: Colour | None) -> Iterator[list[str]]:
        syntax, shape = self.syntax, self.seed.piece.part.block
        assert shape is not None
        lines = [line for stroke in to_strokes([shape]) for line in self._lines(stroke.tolist())]
        if fill:
            polygons = (self._lines(stroke.tolist()) for stroke in to_strokes(filter(len, [as_polygons(shape)])))
            inside = [line for first, *rest in polygons for line in (first, *syntax.filled(fill, rest))]
            lines = [*syntax.finish_if(syntax.condition("filling"), inside), *lines]
        yield syntax.procedure("shape_copy", _MAP, lines)
        is_last = syntax.condition(Call("<", ("level", 0.999999 if self.longest_only else 1.0)))
        body = syntax.finish_if(is_last, [syntax.call("shape_copy", *_MAP)])
        for copy in self.copies:
            cost = round(min(descent(copy, self.longest_only) / self.unit, 1e6), 9)
            a, b, c, d, e, f = entries(copy.piece.place)
            inner = [_sum([(row[0], x), (row[1], y)]) for row in ("ab", "cd") for x, y in ((a, c), (b, d))]
            body.append(syntax.call("copies", Call("-", ("level", cost)), *inner, *_image(complex(e, f))))
        yield syntax.procedure("copies", ["level", *_MAP], body)
        yield syntax.procedure("curve", ["level"], [syntax.call("copies", "level", *entries(place))])

    def _lines(self, stroke: list[complex]) -> list[str]:
        first = self.syntax.helper("move_to" if len(stroke) > 1 else "dot_at", *_image(stroke[0]))
        return [first, *(self.syntax.helper("line_to", *_image(point)) for point in stroke[1:])]


def chaos_procedures(game: Game, syntax: Syntax, place: Affine) -> Iterator[list[str]]:
    hops = [
        syntax.helper("hop", *entries(Affine(*coefficients)))
        for coefficients in zip(game.a, game.b, game.c, strict=True)
    ]
    chances = [
        (total, hop) for share, total, hop in zip(game.shares, accumulate(game.shares), hops, strict=True) if share
    ]
    body = [
        line
        for total, hop in chances[:-1]
        for line in syntax.finish_if(syntax.condition(Call("<", ("chance", rounded(total, 9)))), [hop])
    ]
    yield syntax.procedure("choose_map", ["chance"], [*body, chances[-1][1]])
    a, b, c, d, e, f = entries(place)
    on_screen = (_sum([("x", xx), ("y", xy)], shift) for xx, xy, shift in ((a, b, e), (c, d, f)))
    yield syntax.procedure("mark", ["x", "y"], [syntax.helper("dot_at", *on_screen)])


def entries(place: Affine) -> list[float]:
    across, up = place.a + place.b, 1j * (place.a - place.b)
    linear = [
        0.0 if abs(entry) < 1e-15 * place.stretch else entry for entry in (across.real, up.real, across.imag, up.imag)
    ]
    return [rounded(entry) for entry in (*linear, place.c.real, place.c.imag)]


def _image(point: complex) -> list[Term]:
    return [_sum([(row[0], point.real), (row[1], point.imag)], row[2]) for row in ("abe", "cdf")]


def _sum(products: Sequence[tuple[str, float]], last: Term = 0.0) -> Term:
    """A sum as a person would write it: with no zeros, no ones, and no plus before a minus."""
    signed: list[tuple[float, Term]] = [
        (factor, name if abs(factor) == 1 else Call("*", (rounded(abs(factor)), name)))
        for name, factor in products
        if factor
    ]
    if last:
        signed.append((last, abs(last)) if isinstance(last, float) else (1, last))
    if not signed:
        return 0.0
    (sign, first), *rest = signed
    start = first if sign > 0 else Call("negate", (first,))
    return reduce(lambda total, addend: Call("+" if addend[0] > 0 else "-", (total, addend[1])), rest, start)
