"""How many scenes a range has, how long its film lasts, and what each frame of a morph or a zoom shows."""

import math
from collections.abc import Mapping, Sequence
from itertools import pairwise

from fractalcurves import limits
from fractalcurves.errors import CallError
from fractalcurves.generators.variations import SET
from fractalcurves.options.moving import Moving, Ramp, Steps, has_ramp
from fractalcurves.options.table import Options
from fractalcurves.picture.drawing import FRAME_RATE
from fractalcurves.picture.plan.request import Bend

# Seconds, unless a duration is given: for each whole number, each order of a morph, each doubling of a zoom, and at
# least for any smooth film.
_STEP_SECONDS, _BEND_SECONDS, _DOUBLING_SECONDS, _LEAST_SECONDS = 0.8, 1.4, 0.6, 4.0
_PANELS = 5  # of a number that need not be whole, unless --frames is given
_FEW_WHOLE_NUMBERS = range(2, 12)  # a param whose whole ends are this far apart gets a panel for each whole number
_BENDING = 0.65  # of the frames of a morph; the others are at rest
_FADING = 0.5  # of the frames from one order of a zoom to the next
_SHORTEST_FADE, _LONGEST_FADE = 2, FRAME_RATE  # frames, where there is room


def panel_count(moving: Mapping[str, Moving], frames: int | None) -> int:
    """Count the figures of an overlay, or the panels, for the numbers that move."""
    count = _most_steps(moving)
    if ramps := {name: number for name, number in moving.items() if isinstance(number, Ramp)}:
        whole = [_whole_numbers(ramp) for name, ramp in ramps.items() if name.startswith(SET)]
        count = _checked(frames) if frames else count if count > 1 else max(whole, default=0) or _PANELS
    if count > limits.OVERLAID_SCENES:
        raise CallError(f"{count:,} figures are over the limit of {limits.OVERLAID_SCENES} in one picture")
    return count


def film_length(moving: Mapping[str, Moving], options: Options) -> tuple[int, float]:
    """Choose the frames and the seconds of a film in which these numbers move, where the options leave that open."""
    frames, seconds, steps = options.frames, options.duration, _most_steps(moving)
    if not options.morph and not has_ramp(moving.values()):
        if frames not in (None, steps):
            raise CallError("a range of whole numbers has one frame each, so it cannot take --frames")
        if steps > limits.FRAMES:
            raise CallError(f"{steps:,} frames are over the limit of {limits.FRAMES:,}")
        return steps, seconds or _STEP_SECONDS * steps
    if frames:
        return _checked(frames), seconds or frames / FRAME_RATE
    zoom = moving.get("zoom")
    doublings = abs(math.log2(zoom.last / zoom.first)) if zoom else 0
    usual = max(
        _LEAST_SECONDS, _DOUBLING_SECONDS * doublings, (_BEND_SECONDS if options.morph else _STEP_SECONDS) * steps
    )
    frames = min(max(round(FRAME_RATE * (seconds or usual)), 2), limits.FRAMES)
    return frames, seconds or frames / FRAME_RATE


def _most_steps(moving: Mapping[str, Moving]) -> int:
    return max((len(number.values) for number in moving.values() if isinstance(number, Steps)), default=1)


def _whole_numbers(ramp: Ramp) -> int:
    """Count the whole numbers of a ramp that runs between two, if they are few. Otherwise give 0."""
    apart = abs(ramp.last - ramp.first)
    return int(apart) + 1 if apart in _FEW_WHOLE_NUMBERS and not ramp.first % 1 else 0


def _checked(frames: int) -> int:
    if frames < 2:
        raise CallError("a range needs at least 2 --frames, for its first value and its last")
    return frames


def morph_frames(orders: Sequence[int], count: int) -> list[tuple[int, Bend | None]]:
    """Give each of the `count` frames of a morph its order, and its bend towards the next unless it is at rest."""
    bends = len(orders) - 1
    if count < 2 * bends + 1:
        raise CallError(f"--morph through {len(orders)} orders needs at least {2 * bends + 1} frames")
    moving = max(int(_BENDING * (count - len(orders)) / bends), 1)
    resting = count - bends * moving
    frames: list[tuple[int, Bend | None]] = []
    for index, order in enumerate(orders):
        frames += [(order, None)] * ((index + 1) * resting // len(orders) - index * resting // len(orders))
        if index < bends:
            # Half a wave of the cosine starts and stops gently.
            shares = ((1 - math.cos(math.pi * (frame + 1) / (moving + 1))) / 2 for frame in range(moving))
            frames += [(order, Bend(orders[index + 1], share)) for share in shares]
    return frames


def faded(orders: Sequence[int]) -> list[dict[int, float]]:
    """Fade from each order of a zoom to the next. `orders` has each frame's, and the result their weights in each.

    Each fade keeps clear of its neighbours, and of the first and the last frame.
    """
    weights = [{order: 1.0} for order in orders]
    changes = [frame - 0.5 for frame in range(1, len(orders)) if orders[frame] != orders[frame - 1]]
    edges = [0, *((one + other) / 2 for one, other in pairwise(changes)), len(orders) - 1]
    for change, (low, high) in zip(changes, pairwise(edges), strict=False):
        length = min(max(_FADING * (high - low), _SHORTEST_FADE), _LONGEST_FADE, high - low)
        start = min(max(change - length / 2, low), high - length)
        for frame in range(math.floor(start) + 1, math.ceil(start + length - 1e-9)):
            share = (frame - start) / length
            weights[frame] = {orders[int(change)]: 1 - share, orders[int(change) + 1]: share}
    return weights
