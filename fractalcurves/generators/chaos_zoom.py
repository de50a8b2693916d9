"""The chaos game in a window: descend to the copies of the attractor that meet it, and play in those.

Each copy has its own series of dots, which depends only on its address. So as the window moves or closes in, the dots
that are in it stay where they are, and others join them.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from fractalcurves.generators.chaos import FLAT, Game
from fractalcurves.geometry import Affine, Box, Floats, Indices, Mask, Placements, Points, batches, compass, spread

_SMALL = 1 / 5  # of the window: most dots in copies this small fall inside it, so they are opened no further
_COPIES = 3000  # large ones that are followed at once, where copies overlap
_FLAT_SHARE = 0.15  # the most weight that flat copies may have, beside that of the others
_UNLIKELY = 0.02  # of the weight: large copies that have no more than this are left unopened
_LEVELS = 4000  # enough for a map that shrinks by 1% to reach the deepest zoom
_PATIENCE = 30  # dots played for each that is wanted
_ENOUGH_HITS = 2 / _PATIENCE  # the share of the dots that fall in the window
_TRIAL = 8192  # dots that are played to learn that share
_STARTS = 32_768  # places in the game's dots at which a copy's series may start
_BATCH = 50_000  # dots that are placed at once, so that the arrays fit the processor's cache
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2^64 over the golden ratio: multiplying by it scatters a number's bits


class Window(NamedTuple):
    """Where dots are wanted: in a box of the page, to which `place` maps the attractor, and within a stretch of t."""

    place: Affine
    box: Box
    stretch: tuple[float, float]

    def holds(self, dots: Points, times: Floats) -> Mask:
        return self.box.holds(self.place(dots)) & (times >= self.stretch[0]) & (np.minimum(times, 1) <= self.stretch[1])


class _Copies(NamedTuple):
    """Copies of the attractor, in order of t. The `part` of each is the number of its outermost map."""

    places: Placements
    weights: Floats  # the chance of a dot in each
    lots: NDArray[np.uint64]  # a random number for each, which follows from its address

    def take(self, which: Indices) -> "_Copies":
        return _Copies(self.places.take(which), self.weights[which], self.lots[which])

    def chances(self) -> Floats:
        """Each copy's lot, as a number from 0 up to 1."""
        return np.asarray((self.lots >> np.uint64(11)) * 2.0**-53)


class _Dots(NamedTuple):
    """Dots in order of t, each with the number of the map that was applied to it last."""

    points: Points
    last_maps: Indices


def play_in_window(game: Game, window: Window, zoom: float) -> tuple[Points, Indices]:
    """Play the chaos game so that its dots fall in a window, and return up to `game.count` of them, in order of t.

    Each dot comes with the number of the map that was applied to it last, because in a deep zoom its t has too few
    digits to tell that. Each doubling of the zoom has smaller copies, whose dots take over one by one.
    """
    played = np.flatnonzero(game.shares)
    maps = Placements.of(range(len(game.maps)), game.maps, game.t0, game.shares).take(played)
    whole = _Copies(maps, maps.span / maps.span.max(), game.fork().bits.random_raw(len(played)))
    corners, handover = _bounds(game, maps).corners(), math.log2(zoom) % 1
    older = _small_copies(game, whole, maps, corners, window, _SMALL * 2**handover)
    newer = _small_copies(game, older, maps, corners, window, _SMALL * 2**handover / 2)
    old = _first_dots(game, older, window, round((1 - handover) * game.count))
    new = _first_dots(game, newer, window, game.count - len(old.points))
    # Both are samples of the same figure, so they are merged by how far through its own each dot is.
    order = np.argsort(np.concatenate([np.linspace(0, 1, len(dots.points)) for dots in (old, new)]), kind="stable")
    return np.append(old.points, new.points)[order], np.append(old.last_maps, new.last_maps)[order]


def _first_dots(game: Game, copies: _Copies, window: Window, count: int) -> _Dots:
    """Find the first `count` dots that fall in the window, as the copies take turns by their weights."""
    if not (count and copies.weights.sum() > 0):
        return _Dots(np.zeros(0, complex), np.zeros(0, np.intp))
    played, most = float(_TRIAL), _PATIENCE * count + 1e6
    while len((seen := _dots_seen(game, copies, window, played))[0]) < count and played < most:
        played = min(played * (1.05 * count + 100) / max(len(seen[0]), 1), most)
    points, hosts, times, turns = seen
    first = np.argpartition(turns, count - 1)[:count] if len(turns) > count else np.arange(len(turns))
    first = first[np.argsort(hosts[first] + times[first])]
    return _Dots(points[first], copies.places.part[hosts[first]])


def _dots_seen(game: Game, copies: _Copies, window: Window, played: float) -> tuple[Points, Indices, Floats, Floats]:
    """Play about that many dots in the copies, and keep those in the window.

    The results are the place of each, the number of its copy, its t within that, and when its turn came.
    """
    shares, head_starts = copies.weights / copies.weights.sum(), copies.chances()
    counts = np.minimum(played * shares + head_starts, 2 * game.count + _STARTS).astype(np.intp)
    starts = (copies.lots >> np.uint64(24) & np.uint64(_STARTS - 1)).astype(np.intp)
    pool, pool_times = game.fork().next_dots_with_times(int((starts + counts).max()))
    found = []
    for batch in batches(counts, _BATCH):
        hosts, ranks = spread(counts[batch])
        hosts += batch.start
        places, chosen = copies.places.take(hosts), ranks + starts[hosts]
        dots, times = places.apply(pool[chosen]), pool_times[chosen]
        kept = np.flatnonzero(window.holds(dots, places.t0 + places.span * times))
        hosts = hosts[kept]
        found.append((dots[kept], hosts, times[kept], (ranks[kept] + 1 - head_starts[hosts]) / shares[hosts]))
    points, hosts, times, turns = map(np.concatenate, zip(*found, strict=True))
    return points, hosts, times, turns


def _small_copies(
    game: Game, copies: _Copies, maps: Placements, corners: Points, window: Window, small: float
) -> _Copies:
    """Open copies until they are at most `small` times the window and its stretch of t, and keep those that meet it.

    `corners` are those of a box around the attractor.
    """
    maps_or_none, (low, high) = Placements.joined([maps, Placements.whole(0)]), window.stretch
    for _ in range(_LEVELS):
        places, weights = copies.places, copies.weights.copy()
        images = window.place(places.apply(corners[:, None]))
        sizes = np.maximum(np.abs(images[3] - images[0]), np.abs(images[2] - images[1])) / window.box.side
        is_wanted = _meet(images, window.box) & (places.t0 <= high) & (places.t0 + places.span >= low - 1e-15)
        is_large = is_wanted & (np.maximum(sizes, places.span / (high - low)) > small)
        _hold_down_flat_copies(places, weights, is_wanted)
        wanted = copies._replace(weights=weights).take(np.flatnonzero(is_wanted))
        # A map that does not contract leaves some copies large for ever, but ever less likely.
        if weights[is_large].sum() <= _UNLIKELY * wanted.weights.sum() or len(wanted.lots) > 30 * _COPIES:
            return wanted
        if is_large.sum() > _COPIES:
            # A sample of small copies would show as blotches, so large ones serve as soon as enough dots hit.
            if len(_dots_seen(game, wanted, window, _TRIAL)[0]) > _ENOUGH_HITS * _TRIAL:
                return wanted
            # Russian roulette: those that survive stand for the others too.
            promise = weights[is_large] / sizes[is_large]
            chances = np.minimum(_COPIES * promise / promise.sum(), 1)
            is_wanted[is_large] = copies.chances()[is_large] < chances
            weights[is_large] /= chances + 1e-300
        # Open the large copies, keep the small ones as they are, and drop the rest.
        owners, ranks = spread(np.where(is_large, len(maps.part), 1) * is_wanted)
        inner = maps_or_none.take(np.where(is_large[owners], ranks, len(maps.part)))
        weights, lots = weights[owners] * inner.span, copies.lots[owners]
        mixed = (lots ^ lots >> np.uint64(29)) * _MIXER + ranks.astype(np.uint64)
        copies = _Copies(
            places.take(owners).around(inner)._replace(part=places.part[owners]),
            weights / weights.max(initial=1e-300),
            np.where(is_large[owners], (mixed ^ mixed >> np.uint64(32)) * _MIXER, lots),
        )
    return copies


def _hold_down_flat_copies(places: Placements, weights: Floats, is_wanted: Mask) -> None:
    """Lower the weights of flat copies, such as a fern's stems, which deep down would take every dot from the rest."""
    stretches = np.abs(places.a) + np.abs(places.b)
    is_flat = is_wanted & (np.abs(np.abs(places.a) - np.abs(places.b)) <= FLAT * stretches)
    if rest := weights[is_wanted & ~is_flat].sum():
        weights[is_flat] /= max(weights[is_flat].sum() / (_FLAT_SHARE * rest), 1)


def _bounds(game: Game, maps: Placements) -> Box:
    """Find a box around the attractor, with the far corners that dots hardly ever reach.

    The furthest known point in each direction is improved by the maps, round after round.
    """
    if game.fence is not None:
        return game.fence
    directions, extremes = compass(32), game.walkers[:256]
    for _ in range(200):
        candidates = np.append(maps.apply(extremes[:, None]), extremes)
        extremes = candidates[(directions[:, None] * candidates).real.argmax(axis=1)]
    box = Box.around(np.append(extremes, game.walkers))
    return box.grown(0.03 * box.side)


def _meet(corners: Points, window: Box) -> Mask:
    """Which parallelograms meet a window. One misses if a side of it, or of the window, has the other all beyond it."""
    corners, others = corners - window.centre, (window.corners() - window.centre)[:, None]
    meet = np.ones(corners.shape[1], bool)
    for side in (1, 1j, corners[1] - corners[0], corners[2] - corners[0]):
        ours, other = (corners * np.conjugate(side)).imag, (others * np.conjugate(side)).imag
        slack = 1e-15 * np.abs(corners).max(axis=0) * np.abs(side)
        meet &= (ours.min(axis=0) - slack <= other.max(axis=0)) & (other.min(axis=0) <= ours.max(axis=0) + slack)
    return meet
