"""The chaos game, played by thousands of walkers at once."""

from copy import copy, deepcopy
from functools import lru_cache, partial

import numpy as np

from fractalcurves.definitions.model import FunctionSystem, Values, chaos_points
from fractalcurves.errors import CurveError
from fractalcurves.generators.chance import uniform
from fractalcurves.generators.ifs import affine_maps, natural_weights
from fractalcurves.generators.inks import Ink, Inks
from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.plane import Affine, Box, Floats, Indices, Points
from fractalcurves.geometry.tree.parts import Part, Piece, from_block, shared_out
from fractalcurves.geometry.tree.remade import RemadeLeaf

_WALKERS = 8192
_REPLAYED = 16 * _WALKERS
_SPREAD = 40
_WARM_UP = 120
_LONGEST_ADDRESS = 5000
_LOTS = 1 << 16  # weights are rounded to this many lots, so that choosing a map is one look-up


def _weights(system: FunctionSystem, maps: list[Affine], values: Values) -> Floats:
    weights = np.array(natural_weights(maps))
    for index, stated in enumerate(system.maps):
        if stated.weight is not None:
            weights[index] = stated.weight(values)
            if weights[index] < 0:
                stated.weight.fail("is a negative weight")
    if not 0 < weights.sum() < np.inf:
        raise CurveError(f"{system.maps[0].offset.x.where}: the weights of the maps must add up to a positive number")
    return np.asarray(weights / weights.sum())


class Game:
    def __init__(self, system: FunctionSystem, values: Values, seed: int) -> None:
        self.count = chaos_points(system.points, values)
        self.pens = [stated.pen or 0 for stated in system.maps]
        maps = affine_maps(system, values)
        weights = _weights(system, maps, values)
        self.a, self.b, self.c = np.array(maps, complex).T.copy()
        self.shares, self.t0 = weights, np.cumsum(weights) - weights
        self.bits = np.random.PCG64(seed)
        played = [place for place, weight in zip(maps, weights, strict=True) if weight]
        self.home = _fixed_point(min(played, key=lambda place: place.stretch))
        self.walkers: Points = np.full(_WALKERS, self.home)
        self.times = np.zeros(_WALKERS)
        self.fence: Box | None = None
        is_bounded = all(place.stretch <= 1 for place in played)
        if is_bounded:
            # Even chances spread the walkers over the attractor, where a very rare map would take for ever to.
            self.lots = _lots((weights > 0) / len(played))
            for _ in range(_SPREAD):
                self.step()
        else:
            reach = max(abs(place(self.home) - self.home) for place in played)
            self.fence = Box.around(self.walkers).grown(100 * reach or 1.0)
        self.lots = _lots(weights)
        for _ in range(_WARM_UP):
            self.step()
        if not is_bounded:
            # A map that does not contract throws a few walkers so far that the rest would shrink to a speck.
            low, high = np.quantile(self.walkers.view(float).reshape(-1, 2), [0.005, 0.995], axis=0).tolist()
            crowd = Box(*low, *high)
            self.fence = crowd.grown(0.25 * crowd.side)
            self.home = complex(self.walkers[np.abs(self.walkers - crowd.centre).argmin()])

    def fork(self) -> "Game":
        """Copy the game in its present state. Both will give the same dots, and playing one leaves the other alone."""
        game = copy(self)  # a step makes new arrays, so only the source of chance needs copying
        game.bits = deepcopy(self.bits)
        return game

    def play(self, inks: Inks) -> Part:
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
        last_maps = None
        if any(self.pens):
            # The first digit of a dot's t tells the map that was applied last.
            last_maps = np.searchsorted(self.t0, (order >> 32) * 2.0**-30 + 2.0**-31, side="right") - 1
        order &= 2**32 - 1
        return self.tree(points.take(order), last_maps, inks)

    def play_unordered(self) -> Part:
        """The same dots as `play`, in no order and without holding them: each leaf plays its stretch again."""
        replay = lru_cache(maxsize=4)(lambda game, count: game.fork().next_dots(count))
        leaves = []
        for done in range(0, self.count, _REPLAYED):
            count = min(_REPLAYED, self.count - done)
            game = self.fork()
            leaves.append(Piece(RemadeLeaf(self.next_dots(count), partial(replay, game, count)), Affine()))
        return Part.of(shared_out(leaves, [leaf.part.strokes for leaf in leaves]))

    def next_dots(self, count: int) -> Block:
        points = np.empty((-(-count // _WALKERS), _WALKERS), complex)
        for row in points:
            self.step()
            row[:] = self.walkers
        return Block(points.ravel()[:count], np.ones(count, bool))

    def tree(self, points: Points, last_maps: Indices | None, inks: Inks) -> Part:
        """Make a tree of dots. Each has the pen of the map that was applied to it last."""
        numbers = None
        if last_maps is not None and any(self.pens):
            numbers = np.array([inks.number(Ink(pen)) for pen in self.pens]).take(last_maps)
        return from_block(Block(points, np.ones(len(points), bool)), inks=numbers)

    def point(self, t: float) -> complex:
        """The point of the attractor whose address is t, which no seed or number of dots changes.

        After its first digit the address avoids maps that flatten, or most deep zooms would show a bare line.
        """
        chosen: list[Affine] = []
        span = 1.0
        played = np.flatnonzero(self.shares)
        solid = played[(np.abs(np.abs(self.a) - np.abs(self.b)) > 1e-9)[played]]
        while span > 1e-17 and len(chosen) < _LONGEST_ADDRESS:
            index = played[np.searchsorted(self.t0[played], t, side="right") - 1]
            if chosen and len(solid) and index not in solid:
                index = solid[np.abs(solid - index).argmin()]
                t = self.t0[index] + self.shares[index] * (t * 1e3 % 1)
            chosen.append(Affine(self.a[index], self.b[index], self.c[index]))
            t, span = min((t - self.t0[index]) / self.shares[index], 1.0), span * self.shares[index]
        point = self.home
        for place in reversed(chosen):
            point = complex(place(point))
            point = point if self.fence is None or self.fence.holds(np.array(point)) else self.home
        return point

    def uniform(self, count: int) -> Floats:
        return uniform(self.bits, count)

    def step(self) -> None:
        chosen = self.lots.take(self.bits.random_raw(_WALKERS // 4).astype("<u8", copy=False).view("<u2"))
        self.walkers = self.a[chosen] * self.walkers + self.b[chosen] * self.walkers.conjugate() + self.c[chosen]
        self.times = self.t0[chosen] + self.shares[chosen] * self.times
        if self.fence is not None:
            self.walkers[~self.fence.holds(self.walkers)] = self.home


def _lots(weights: Floats) -> Indices:
    return np.searchsorted(np.cumsum(weights), (np.arange(_LOTS) + 0.5) / _LOTS)


def _fixed_point(place: Affine) -> complex:
    """A contraction's fixed point is on the attractor. Where there is none, any point will do."""
    determinant = abs(1 - place.a) ** 2 - abs(place.b) ** 2
    if abs(determinant) < 1e-9:
        return complex(place.c)
    return complex(((1 - place.a).conjugate() * place.c + place.b * place.c.conjugate()) / determinant)
