"""The chaos game in a window: descend to the copies of the attractor that meet it, and play in those."""

import numpy as np

from fractalcurves.generators.chaos import FLAT, Game
from fractalcurves.generators.compiled import uniform
from fractalcurves.geometry import Affine, Box, Floats, Indices, Mask, Placements, Points, compass, spread

_SMALL = 1 / 5  # of the window: most dots in copies this small fall inside it, so they are opened no further
_COPIES = 3000  # large ones that are followed at once, where copies overlap
_FLAT_SHARE = 0.15  # the most weight that flat copies may have, beside that of the others
_UNLIKELY = 0.05  # of the weight: large copies that have no more than this are left unopened
_LEVELS = 4000  # enough for a map that shrinks by 1% to reach the deepest zoom
_PATIENCE = 30  # dots played for each that is wanted
_ENOUGH_HITS = 2 / _PATIENCE  # the share of the dots that fall in the window


def play_in_window(game: Game, place: Affine, window: Box, stretch: tuple[float, float]) -> tuple[Points, Indices]:
    """Play the chaos game so that its dots fall in a window of the page, and return up to `game.count` of them.

    `place` maps the attractor to the page, and `stretch` is the range of t to keep. Each dot comes with the number of
    the map that was applied to it last, because in a deep zoom its t has too few digits to tell that.
    """
    copies, weights = _copies_in(game, place, window, stretch)
    if not weights.sum() > 0:
        return np.zeros(0, complex), np.zeros(0, np.intp)
    totals = np.cumsum(weights)
    points, keys, last_maps, found, played = [], [], [], 0, 0
    while found < game.count and played < _PATIENCE * game.count + 1e6:
        chosen, dots, times = _next_dots(game, copies, totals)
        seen = _are_seen(place(dots), times, window, stretch)
        points.append(dots[seen])
        last_maps.append(copies.part[chosen[seen]])
        keys.append((chosen + game.times)[seen])
        found, played = found + len(points[-1]), played + len(dots)
    order = np.argsort(np.concatenate(keys)[: game.count])
    return np.concatenate(points).take(order), np.concatenate(last_maps).take(order)


def _next_dots(game: Game, copies: Placements, totals: Floats) -> tuple[Indices, Points, Floats]:
    """Take a step, and put each walker into a copy that is drawn by lot from the running totals of their weights.

    The results are the number of each dot's copy, its place, and its t.
    """
    game.step()
    chosen = np.searchsorted(totals, uniform(game.bits, len(game.walkers)) * totals[-1]).clip(0, len(totals) - 1)
    hosts = copies.take(chosen)
    return chosen, hosts.apply(game.walkers), hosts.t0 + hosts.span * game.times


def _are_seen(dots: Points, times: Floats, window: Box, stretch: tuple[float, float]) -> Mask:
    """Which dots lie in the window, and have a t within the stretch."""
    return window.holds(dots) & (times >= stretch[0]) & (np.minimum(times, 1) <= stretch[1])


def _copies_in(game: Game, place: Affine, window: Box, stretch: tuple[float, float]) -> tuple[Placements, Floats]:
    """Find the small copies of the attractor that meet the window, and a weight for each: its chance of a dot.

    They come in order of t. A copy's `part` is the number of its outermost map.
    """
    played = np.flatnonzero(game.shares)
    maps = Placements.of(range(len(game.maps)), game.maps, game.t0, game.shares).take(played)
    maps_or_none = Placements.joined([maps, Placements.whole(0)])
    corners = _bounds(game, maps).corners()
    copies, weights = maps, maps.span / maps.span.max()
    for _ in range(_LEVELS):
        images = place(copies.apply(corners[:, None]))
        sizes = np.maximum(np.abs(images[3] - images[0]), np.abs(images[2] - images[1])) / window.side
        is_wanted = _meet(images, window) & (copies.t0 <= stretch[1]) & (copies.t0 + copies.span >= stretch[0] - 1e-15)
        is_large = is_wanted & (sizes > _SMALL)
        # Deep down, a copy that is flat, as a fern's stems are, would take every dot from those with an area.
        stretches = np.abs(copies.a) + np.abs(copies.b)
        is_flat = is_wanted & (np.abs(np.abs(copies.a) - np.abs(copies.b)) <= FLAT * stretches)
        if rest := weights[is_wanted & ~is_flat].sum():
            weights[is_flat] /= max(weights[is_flat].sum() / (_FLAT_SHARE * rest), 1)
        # A map that does not contract leaves some copies large for ever, but ever less likely.
        if weights[is_large].sum() <= _UNLIKELY * weights[is_wanted].sum() or is_wanted.sum() > 30 * _COPIES:
            return copies.take(np.flatnonzero(is_wanted)), weights[is_wanted]
        if is_large.sum() > _COPIES:
            # A sample of small copies would show as blotches, so large ones serve as soon as enough dots hit.
            _, dots, times = _next_dots(game, copies, np.cumsum(weights * is_wanted))
            if _are_seen(place(dots), times, window, stretch).mean() > _ENOUGH_HITS:
                return copies.take(np.flatnonzero(is_wanted)), weights[is_wanted]
            # Russian roulette: those that survive stand for the others too.
            promise = weights[is_large] / sizes[is_large]
            chances = np.minimum(_COPIES * promise / promise.sum(), 1)
            is_wanted[is_large] = uniform(game.bits, len(chances)) < chances
            weights[is_large] /= chances + 1e-300
        # Open the large copies, keep the small ones as they are, and drop the rest.
        owners, ranks = spread(np.where(is_large, len(played), 1) * is_wanted)
        inner = maps_or_none.take(np.where(is_large[owners], ranks, len(played)))
        copies = copies.take(owners).around(inner)._replace(part=copies.part[owners])
        weights = weights[owners] * inner.span
        weights /= weights.max(initial=1e-300)
    return copies, weights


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
