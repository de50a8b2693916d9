"""The chaos game, played by thousands of walkers at once."""

from collections.abc import Callable
from copy import copy, deepcopy
from functools import lru_cache, partial
from itertools import compress

import numpy as np

from fractalcurves.definitions.model import FunctionSystem, Values, chaos_points
from fractalcurves.generators.ifs import affine_maps, shares_of_dots
from fractalcurves.generators.inks import Ink, Inks
from fractalcurves.geometry import (
    Affine,
    Block,
    Box,
    Floats,
    Indices,
    Part,
    Piece,
    Points,
    from_block,
    hull,
    shared_out,
    xy_rows,
)

_WALKERS = 8192  # enough to hide Python's overhead in each step. The dots of a seed depend on this and the next.
_SPREAD, _WARM_UP = 40, 120  # steps before the first dot: with even chances, and then with the true ones
_REPLAYED = 16 * _WALKERS  # dots in each leaf that is played again when it is needed
_LONGEST_ADDRESS = 5000  # maps; one that has nearly all the weight would otherwise go on almost for ever
FLAT = 1e-9  # a map whose least stretch is below this takes the plane to a line
_LOTS = 1 << 16  # weights are rounded to this many lots, so that choosing a map is one look-up


class Game:
    """A chaos game in progress. Each walker is a point on the attractor, and has a t that records its recent maps.

    Map i takes t to `t0[i] + shares[i]·t`. If some map expands, a walker that leaves the `fence` goes back `home`.
    """

    def __init__(self, system: FunctionSystem, values: Values, seed: int) -> None:
        self.count = chaos_points(system.points, values)
        self.pens = [stated.pen or 0 for stated in system.maps]
        self.maps = affine_maps(system, values)
        self.a, self.b, self.c = np.array(self.maps, complex).T.copy()
        self.shares = shares_of_dots(system, self.maps, values)
        self.t0, self.bits = np.cumsum(self.shares) - self.shares, np.random.PCG64(seed)
        played = list(compress(self.maps, self.shares))
        self.home = _fixed_point(min(played, key=lambda place: place.stretch))
        self.walkers: Points = np.full(_WALKERS, self.home)
        self.times = np.zeros(_WALKERS)
        self.fence: Box | None = None
        if all(place.stretch <= 1 for place in played):
            # Even chances spread the walkers over the attractor, where a very rare map would take for ever to.
            self._run((self.shares > 0) / len(played), _SPREAD)
            self._run(self.shares, _WARM_UP)
        else:
            self._warm_up_within_fence(max(abs(place(self.home) - self.home) for place in played))

    def _run(self, chances: Floats, steps: int) -> None:
        """Set the chance of each map to `chances`, and take that many steps."""
        self.lots = np.searchsorted(np.cumsum(chances), (np.arange(_LOTS) + 0.5) / _LOTS)
        for _ in range(steps):
            self.step()

    def _warm_up_within_fence(self, first_hop: float) -> None:
        """Bring the walkers onto the attractor in a game in which some map expands, and put a fence round them.

        Such a map throws a few walkers so far that the rest would look like a speck. The fence starts at 100 times
        `first_hop`, the furthest that a map moves the start. It is then drawn in, to a little beyond all but the
        furthest 1%.
        """
        self.fence = Box.around(self.walkers).grown(100 * first_hop or 1.0)
        self._run(self.shares, _WARM_UP)
        crowd = Box(*np.quantile(xy_rows(self.walkers), [0.005, 0.995], axis=0).ravel().tolist())
        self.fence = crowd.grown(0.25 * crowd.side)
        self.home = complex(self.walkers[np.abs(self.walkers - crowd.centre).argmin()])

    def fork(self) -> "Game":
        """Copy the game in its present state. Both will give the same dots, and playing one leaves the other alone."""
        game = copy(self)  # a step makes new arrays, so only the source of chance needs copying
        game.bits = deepcopy(self.bits)
        return game

    def play(self, inks: Inks) -> Part:
        """Play all the dots, and give them as a tree in order of t."""
        rounds = -(-self.count // _WALKERS)
        points, keys = np.empty((rounds, _WALKERS), complex), np.arange(rounds * _WALKERS).reshape(rounds, _WALKERS)
        for played in range(rounds):
            self.step()
            points[played] = self.walkers
            keys[played] += (self.times * 2**30).astype(np.int64) << 32
        # In order of t, a gradient shows the copies within copies, and dots that are written together lie together.
        # Sorting keys that hold both the t and the index is several times faster than argsort.
        order = keys.ravel()[: self.count]
        order.sort()
        # The first digit of a dot's t tells the map that was applied last, which only pens need to know.
        has_pens = any(self.pens)
        last_maps = np.searchsorted(self.t0, (order >> 32) * 2.0**-30 + 2.0**-31, "right") - 1 if has_pens else None
        order &= 2**32 - 1
        return self.tree(points.take(order), last_maps, inks)

    def play_unordered(self) -> Part:
        """Play the same dots as `play`, but in no order and without holding them: each leaf plays its own again."""
        replay = lru_cache(maxsize=4)(lambda game, count: game.fork().next_dots(count))
        leaves = []
        for done in range(0, self.count, _REPLAYED):
            count = min(_REPLAYED, self.count - done)
            game = self.fork()
            leaves.append(Piece(_ReplayedLeaf(self.next_dots(count), partial(replay, game, count)), Affine()))
        return Part.of(shared_out(leaves, [leaf.part.strokes for leaf in leaves]))

    def next_dots(self, count: int) -> Block:
        """Play `count` further dots, and give them in the order in which they come."""
        points = np.empty((-(-count // _WALKERS), _WALKERS), complex)
        for row in points:
            self.step()
            row[:] = self.walkers
        return Block(points.ravel()[:count], np.ones(count, bool))

    def next_dots_with_times(self, count: int) -> tuple[Points, Floats]:
        """Play at least `count` further dots, and give them with their t."""
        rounds = []
        for _ in range(count // _WALKERS + 1):
            self.step()
            rounds.append((self.walkers, self.times))
        points, times = map(np.concatenate, zip(*rounds, strict=True))
        return points, times

    def tree(self, points: Points, last_maps: Indices | None, inks: Inks) -> Part:
        """Make a tree of dots. Each has the pen of the map that was applied to it last."""
        has_pens = last_maps is not None and any(self.pens)
        numbers = np.array([inks.number(Ink(pen)) for pen in self.pens])[last_maps] if has_pens else None
        return from_block(Block(points, np.ones(len(points), bool)), inks=numbers)

    def point(self, t: float) -> complex:
        """The point of the attractor whose address is t, which no seed or number of dots changes.

        After its first digit the address avoids maps that flatten, or most deep zooms would show a bare line.
        """
        chosen: list[Affine] = []
        span = 1.0
        played = np.flatnonzero(self.shares)
        solid = played[(np.abs(np.abs(self.a) - np.abs(self.b)) > FLAT)[played]]
        # Read t as digits, one for each map, until it has no more.
        while span > 1e-17 and len(chosen) < _LONGEST_ADDRESS:
            index = played[np.searchsorted(self.t0[played], t, side="right") - 1]
            if chosen and len(solid) and index not in solid:
                # The nearest solid map is taken instead, and t's later digits choose the place within it.
                index = solid[np.abs(solid - index).argmin()]
                t = self.t0[index] + self.shares[index] * (t * 1e3 % 1)
            chosen.append(Affine(self.a[index], self.b[index], self.c[index]))
            t, span = min((t - self.t0[index]) / self.shares[index], 1.0), span * self.shares[index]
        point = self.home
        for place in reversed(chosen):
            point = complex(place(point))
            point = point if self.fence is None or self.fence.holds(np.array(point)) else self.home
        return point

    def step(self) -> None:
        """Move every walker by a map that is drawn by lot. Each takes 16 of the random bits."""
        chosen = self.lots.take(self.bits.random_raw(_WALKERS // 4).astype("<u8", copy=False).view("<u2"))
        self.walkers = self.a[chosen] * self.walkers + self.b[chosen] * self.walkers.conjugate() + self.c[chosen]
        self.times = self.t0[chosen] + self.shares[chosen] * self.times
        if self.fence is not None:
            self.walkers[~self.fence.holds(self.walkers)] = self.home


def _fixed_point(place: Affine) -> complex:
    """Find the point that a map leaves where it is, or if there is none, where it takes the origin.

    A contraction's fixed point is on the attractor, and so is a good place to start.
    """
    determinant = abs(1 - place.a) ** 2 - abs(place.b) ** 2
    if abs(determinant) < 1e-9:
        return complex(place.c)
    return complex(((1 - place.a).conjugate() * place.c + place.b * place.c.conjugate()) / determinant)


class _ReplayedLeaf(Part):
    """A leaf that keeps all the facts about its dots, but calls `remake` whenever the dots themselves are needed."""

    def __init__(self, block: Block, remake: Callable[[], Block]) -> None:
        held = Part.leaf(block)
        hull(held)
        for name in set(Part.__slots__) - {"block"}:
            setattr(self, name, getattr(held, name))
        self._remake = remake

    @property
    def block(self) -> Block:  # type: ignore[override]
        return self._remake()
