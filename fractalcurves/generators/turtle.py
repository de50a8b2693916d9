"""What a symbol of an L-system amounts to, and how such effects add up along a word."""

import math
from typing import NamedTuple

from fractalcurves.basics.angles import direction, settled, to_degrees
from fractalcurves.errors import LimitError
from fractalcurves.generators.compiled import checked, leave_floats
from fractalcurves.generators.inks import Ink
from fractalcurves.generators.polygons import Collected, Corners, chained, polygon
from fractalcurves.geometry import Affine, Part, Piece, shared_out

# The error that one word adds, as a share of its reach. It is slanted, so that no lattice of steps cancels it.
_ROUNDING = 1e-16 * (0.8 + 0.6j)
SNAPPED = 1e-13  # of its length: how far a move may be snapped to undo rounding, if its drift is less than that
_MOST_DRIFT = 1e-6  # of the reach: beyond this the error could show, and the order is refused


class Effect(NamedTuple):
    """What a symbol draws and where it leaves the turtle, if that starts at the origin, facing east, with step 1."""

    ink: Ink
    part: Part | None = None
    unit: float = 1.0  # parts are kept near size 1, whatever the order; this is a part's unit in steps
    reach: float = 0.0  # the turtle goes no further than this from its start
    end: complex = 0
    leaves: bool = True  # whether the turtle ends where drawing does, or has not moved if it drew nothing
    enters: bool = True  # whether drawing starts where the turtle does
    turn: int = 0  # in ticks
    second_turn: int = 0
    scale: float = 1.0
    swaps: bool = False
    drift: complex = 0  # what rounding errors may have done to `end`
    declared: Corners | None = None  # this and the next are what it adds to a polygon that is open around it
    stepped: Corners | None = None
    cuts: bool = False  # whether the rest of its branch is dropped


class Turtle:
    """Adds up the effects of a word's symbols, one after another, into the effect of the whole word."""

    def __init__(self, second: int, ink: Ink) -> None:
        self.position = self.drift = 0j
        self.heading, self.second, self.scale, self.mirrored, self.ink = 0, second, 1.0, False, ink
        # The number of pieces drawn when the turtle was last at the pen's end, so that brackets can restore it.
        self.attached: int | None = 0
        self._first_second = second
        self.saved: list[tuple[complex, complex, int, int, float, bool, Ink, int | None]] = []
        self._pieces: list[Piece] = []
        self._reach = 0.0
        self.polygons = [Collected([], [])]  # the first is any that is open around the word

    def open_polygon(self) -> None:
        """Start to collect the corners of a polygon, from where the turtle stands."""
        self.polygons.append(Collected([], [Corners(self.position, self.position)]))

    def close_polygon(self, inks: int) -> None:
        """Draw the polygon that was opened last, in the ink with that bit."""
        if piece := polygon(self.polygons.pop(), self._unit(), inks):
            self._pieces.append(piece)
            self.attached = None

    def save(self) -> None:
        """Remember the turtle's state, for a [."""
        self.saved.append(
            (self.position, self.drift, self.heading, self.second, self.scale, self.mirrored, self.ink, self.attached)
        )

    def restore(self) -> None:
        """Go back to the state that was saved last, for a ]."""
        self.position, self.drift, self.heading, self.second, self.scale, self.mirrored, self.ink, self.attached = (
            self.saved.pop()
        )

    def follow(self, effect: Effect) -> None:
        """Do all that a symbol does, from where the turtle stands and the way that it faces."""
        if effect.part is not None or effect.end or effect.declared or effect.stepped:
            self._advance(effect)
        if not effect.leaves:
            self.attached = None
        self.heading += -effect.turn if self.mirrored else effect.turn
        self.second += -effect.second_turn if self.mirrored else effect.second_turn
        self.scale *= effect.scale
        self.mirrored, self.ink = self.mirrored != effect.swaps, effect.ink

    def _advance(self, effect: Effect) -> None:
        """Place what a symbol draws, collect its corners, and move to its end."""
        step, mirrored = self.scale * direction(to_degrees(self.heading)), self.mirrored
        self._reach = max(self._reach, abs(self.position) + abs(self.scale) * effect.reach)
        if effect.part is not None:
            place = Affine.similarity(step * effect.unit, self.position, mirrored)
            self._pieces.append(Piece(effect.part, place, effect.enters and self.attached == len(self._pieces)))
            self.attached = len(self._pieces)
        for runs, run in zip(self.polygons[-1], (effect.declared, effect.stepped), strict=True):
            if run:
                runs.append(run.placed(Affine.similarity(step, self.position, mirrored)))
        self.position += step * (effect.end.conjugate() if mirrored else effect.end)
        self.drift += step * (effect.drift.conjugate() if mirrored else effect.drift)

    def _unit(self) -> float:
        """The power of two just above the furthest that the turtle has gone. Dividing a part by it loses no digit."""
        return math.ldexp(1, math.frexp(self._reach)[1])

    def effect(self, cuts: bool) -> Effect:
        """Sum up the whole word as one effect. Rounding errors are multiplied at every order, so they are held down."""
        reach, end, drift = self._reach, self.position, self.drift
        if not (reach < 1e307 and (reach > 1e-300 or not reach)):
            leave_floats()
        # An end that is whole but for rounding is made whole. Any other carries an estimate of its error.
        whole = complex(round(end.real), round(end.imag))
        if reach < 2**32 and abs(end - whole) <= 1e-15 * reach and not drift:
            end = whole
        else:
            drift += _ROUNDING * reach
        # An end that is straight ahead but for rounding is put there, since a mirror image would double its error.
        if max(abs(end.imag), abs(drift)) <= SNAPPED * abs(end):
            end, drift = complex(end.real), complex(drift.real)
        if abs(drift) > _MOST_DRIFT * reach:
            raise LimitError("its moves cancel so nearly that floating point loses the turtle's position")
        unit, (declared, stepped) = self._unit(), self.polygons[0]
        pieces = [Piece(p.part, Affine(*[term / unit for term in p.place]), p.joined) for p in self._pieces]
        return Effect(
            ink=self.ink,
            part=checked(Part.of(shared_out(pieces, [piece.length for piece in pieces]))) if pieces else None,
            unit=unit if reach else 0.0,
            reach=reach,
            end=end,
            leaves=self.attached == len(pieces),
            enters=not pieces or pieces[0].joined,
            turn=settled(self.heading),
            second_turn=settled(self.second - self._first_second),
            scale=1.0 if math.isclose(self.scale, 1, rel_tol=1e-13) else self.scale,
            swaps=self.mirrored,
            drift=drift,
            declared=chained(declared, unit),
            stepped=chained(stepped, unit),
            cuts=cuts,
        )
