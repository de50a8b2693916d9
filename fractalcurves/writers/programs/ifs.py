"""An IFS as procedures: copies within copies of its shape, or the chaos game."""

from collections.abc import Iterator, Sequence
from functools import reduce
from itertools import accumulate

from fractalcurves.basics.expressions import Call, Term
from fractalcurves.definitions.model import FunctionSystem, Values
from fractalcurves.generators.chaos import Game
from fractalcurves.generators.copies import depth_limit, descent
from fractalcurves.generators.ifs import ifs_copies
from fractalcurves.geometry import Affine, to_strokes
from fractalcurves.options.colours import Colour
from fractalcurves.writers.programs.polygons import as_polygons
from fractalcurves.writers.programs.syntax import ALMOST_ONE, Syntax, rounded

_MAP = ("a", "b", "c", "d", "e", "f")  # x' = ax + by + e and y' = cx + dy + f
# A copy that shrinks to a point is infinitely deep, and a program needs finite numbers.
_DEEPEST_UNIT, _DEAREST_COPY = 1e3, 1e6  # the most depth in one level, and the most levels that one copy uses up
_NOISE = 1e-15  # of a placement's stretch: a smaller entry is rounding error, such as the cosine of a right angle


class CopiesProgram:
    """Writes an IFS as a recursive procedure, which hands each copy its placement as six numbers.

    `level` is the argument of `curve` that draws the order that was asked for.
    """

    def __init__(self, system: FunctionSystem, syntax: Syntax, values: Values, order: int) -> None:
        self.syntax, self.longest_only = syntax, system.longest_only
        (self.seed,), self.copies = ifs_copies(system, values)
        # Under `refine: longest`, a level is the shrinking of the largest copy, and a smaller one uses up more.
        self.unit = min(min(descent(copy, self.longest_only) for copy in self.copies), _DEEPEST_UNIT)
        deepest = depth_limit([self.seed], self.copies, order, self.longest_only)
        self.level = round(max(deepest / self.unit + self.longest_only, 0.0), 7)

    def procedures(self, place: Affine, fill: Colour | None) -> Iterator[list[str]]:
        """Write `shape_copy`, which draws one copy; `copies`, which recurses; and `curve`, which starts it.

        `place` leads to the screen. With a fill, `shape_copy` fills instead of drawing while `filling` is set.
        """
        syntax, shape = self.syntax, self.seed.piece.part.block
        assert shape is not None
        lines = [line for stroke in to_strokes([shape]) for line in self._lines(stroke.tolist())]
        if fill:
            polygons = (self._lines(stroke.tolist()) for stroke in to_strokes(filter(len, [as_polygons(shape)])))
            inside = [line for first, *rest in polygons for line in (first, *syntax.filled(fill, rest))]
            lines = [*syntax.finish_if(syntax.condition("filling"), inside), *lines]
        yield syntax.procedure("shape_copy", _MAP, lines)
        is_last = syntax.condition(Call("<", ("level", ALMOST_ONE if self.longest_only else 1.0)))
        body = syntax.finish_if(is_last, [syntax.call("shape_copy", *_MAP)])
        for copy in self.copies:
            cost = round(min(descent(copy, self.longest_only) / self.unit, _DEAREST_COPY), 9)
            a, b, c, d, e, f = entries(copy.piece.place)
            # The placement in the variables a to f, composed with that of the copy.
            inner = [_sum([(row[0], x), (row[1], y)]) for row in ("ab", "cd") for x, y in ((a, c), (b, d))]
            body.append(syntax.call("copies", Call("-", ("level", cost)), *inner, *_image(complex(e, f))))
        yield syntax.procedure("copies", ["level", *_MAP], body)
        yield syntax.procedure("curve", ["level"], [syntax.call("copies", "level", *entries(place))])

    def _lines(self, stroke: list[complex]) -> list[str]:
        """Write the statements that draw one stroke of the shape, under the map in the script's variables a to f."""
        first = self.syntax.helper("move_to" if len(stroke) > 1 else "dot_at", *_image(stroke[0]))
        return [first, *(self.syntax.helper("line_to", *_image(point)) for point in stroke[1:])]


def chaos_procedures(game: Game, syntax: Syntax, place: Affine) -> Iterator[list[str]]:
    """Write the chaos game's procedures: `choose_map` makes one hop, and `mark` draws a dot on the screen."""
    hops = [syntax.helper("hop", *entries(hop)) for hop in game.maps]
    # A random number picks the first map whose running total of shares is above it. The last needs no test.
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
    """The six numbers a to f of a placement, without their rounding noise."""
    across, up = place.a + place.b, 1j * (place.a - place.b)
    linear = [
        0.0 if abs(entry) < _NOISE * place.stretch else entry for entry in (across.real, up.real, across.imag, up.imag)
    ]
    return [rounded(entry) for entry in (*linear, place.c.real, place.c.imag)]


def _image(point: complex) -> list[Term]:
    """Make the terms for a point's x and y, under the affine map in the script's variables a to f."""
    return [_sum([(row[0], point.real), (row[1], point.imag)], row[2]) for row in ("abe", "cdf")]


def _sum(products: Sequence[tuple[str, float]], last: Term = 0.0) -> Term:
    """Make the term that adds up some variables, each times its factor, and then `last`.

    It is as a person would write it: with no zeros, no ones, and no plus before a minus.
    """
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
