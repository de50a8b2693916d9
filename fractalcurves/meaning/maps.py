"""Doubts about maps that make no figure."""

import math
import random
from collections.abc import Iterator, Sequence

import numpy as np

from fractalcurves.definitions.model import Definition, FunctionSystem, Notation, Values
from fractalcurves.generators.ifs import affine_maps, shares_of_dots
from fractalcurves.geometry import Affine, xy_rows
from fractalcurves.meaning.columns import likelier_header

_STEPS, _WARM_UP = 1200, 200  # of one walker: enough to tell a figure from a few specks, in a millisecond
_CELLS_ACROSS, _FEW_SPECKS = 400, 12  # a figure is a few specks if its dots fall in no more cells of a grid over it
_ROUNDING = 1e-9
_MEANING = "with x' = ax + by + e and y' = cx + dy + f"


def doubts(definition: Definition, system: FunctionSystem, values: Values) -> Iterator[str]:
    """Give a note if maps do not shrink, if they make a point or a few specks, or if columns seem out of order."""
    where, fault = system.maps[0].offset.x.where, _fault(system, values)
    is_bare = definition.notation is Notation.BARE_TABLE
    header = likelier_header(system, values) if is_bare or definition.notation is Notation.TABLE else None
    symptom = f"{where}: {fault[0] if fault else 'the maps squash the plane'}"
    if header and is_bare:
        yield f"{symptom} if the columns are a b c d e f, {_MEANING}; name them in a header, such as '{header}'"
    elif header and header.startswith("a b e"):  # many books have these names for the columns, and mean this
        yield f"{symptom} {_MEANING}; if c and f are the offsets, write 'a b e c d f' for the header's 'a b c d e f'"
    elif fault:
        yield f"{symptom}; {fault[1]}{', and if the columns are not a b c d e f, name them in a header' * is_bare}"


def _fault(system: FunctionSystem, values: Values) -> tuple[str, str] | None:
    """Say why some maps make no figure, and what may mend them, or give None if they make one."""
    maps = affine_maps(system, values)
    shares = shares_of_dots(system, maps, values) if system.chaos else np.ones(len(maps))
    if all(place.stretch <= 1 for place in maps):
        # The game then spreads its walkers by even chances first, so even a very rare map shows in the figure.
        shares = shares + (shares > 0) / len(maps)
    walk = random.Random(0).choices(maps, shares.tolist(), k=_STEPS)
    # Copies of a shape that keep its size make a figure, such as a rosette. Dots that never settle do not.
    if _growth(walk) > (-_ROUNDING if system.chaos else _ROUNDING):
        remedy = "a map's numbers give a copy's size beside the whole, so write 1/3 for a third, and not 3"
        return "the maps do not shrink on average", remedy
    specks = _specks(walk) if system.chaos else math.inf
    if specks == 1:
        return "the figure is one point", "give at least two maps, with different offsets and chances above 0"
    if specks <= _FEW_SPECKS:
        return "the figure is only a few specks", "check that the scales are not too small, nor the chances too uneven"
    return None


def _growth(walk: Sequence[Affine]) -> float:
    """The logarithm of how much a sequence of maps stretches a line, on average for each: its Lyapunov exponent."""
    line, total = 0.8 + 0.6j, 0.0  # slanted, so that no simple map flattens just this line
    for a, b, _ in walk:
        line = a * line + b * line.conjugate()
        if not 0 < (length := math.hypot(line.real, line.imag)) < math.inf:
            return math.inf if length else -math.inf
        line, total = line / length, total + math.log(length)
    return total / len(walk)


@np.errstate(all="ignore")
def _specks(walk: Sequence[Affine]) -> int:
    """Count the cells of a grid over the figure in which a walker lands. The furthest few dots do not set its size."""
    point, points = 0j, []
    for place in walk:
        points.append(point := place(point))
    dots = xy_rows(np.array(points[_WARM_UP:]))
    low, high = np.sort(dots, axis=0)[[len(dots) // 200, -len(dots) // 200]]
    if (size := max(high - low)) <= _ROUNDING * np.abs(high).max():
        return 1
    return len(set(map(tuple, np.rint((dots - low) * (_CELLS_ACROSS / size)).tolist())))
