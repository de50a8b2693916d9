"""Arndt's search for curves on a grid, written straight from its definition. As a program, it prints its time.

It is the yardstick for the speed of `curves search`, and the judge of its results in the tests.
"""

import cmath
import sys
import time
from collections.abc import Iterator, Sequence
from itertools import accumulate, combinations, pairwise

TURNS = {"triangle": (120, -120, 0), "square": (90, -90), "trihex": (60, -120)}  # in degrees
STEPS = {degrees: cmath.rect(1, cmath.pi * degrees / 180) for degrees in range(0, 360, 30)}
Place = tuple[int, int]


def place(point: complex) -> Place:
    return round(point.real * 1000), round(point.imag * 1000)


def words(grid: str, pieces: int) -> Iterator[tuple[int, ...]]:
    """List the turns of every curve, by a depth-first search that is pruned by distance and by its own edges."""
    length, edges = pieces**0.5, {place(STEPS[0] / 2)}

    def extend(turns: tuple[int, ...], end: complex, heading: int) -> Iterator[tuple[int, ...]]:
        left = pieces - 1 - len(turns)
        if abs(abs(end) - length) > left + 1e-9:
            return
        if not left:
            if heading == 0 and all(avoids_itself(turns, corner) for corner in TURNS[grid][:2]):
                yield turns
            return
        for turn in TURNS[grid]:
            step = STEPS[(heading + turn) % 360]
            if (edge := place(end + step / 2)) not in edges:
                edges.add(edge)
                yield from extend((*turns, turn), end + step, heading + turn)
                edges.remove(edge)

    return extend((), STEPS[0], 0)


def avoids_itself(turns: Sequence[int], corner: int) -> bool:
    """Whether the tile of copies of a word, joined by a turn of `corner`, neither repeats an edge nor crosses."""
    headings = [total % 360 for total in accumulate([*turns, corner] * (360 // abs(corner)), initial=0)]
    vertices = list(accumulate((STEPS[heading] for heading in headings[:-1]), initial=0j))
    if len({place((tail + head) / 2) for tail, head in pairwise(vertices)}) < len(vertices) - 1:
        return False
    passes: dict[Place, list[list[int]]] = {}
    for vertex, (before, after) in zip(vertices[1:], pairwise(headings), strict=True):
        passes.setdefault(place(vertex), []).append(sorted([(before + 180) % 360, after]))
    pairs = (pair for ways in passes.values() for pair in combinations(ways, 2))
    return not any((low < one < high) != (low < other < high) for (low, high), (one, other) in pairs)


def shape(turns: Sequence[int]) -> tuple[Place, ...]:
    """A key for a word's set of edges, which no turn, reflection or shift changes."""
    vertices = accumulate((STEPS[total % 360] for total in accumulate(turns, initial=0)), initial=0j)
    middles = [(tail + head) / 2 for tail, head in pairwise(vertices)]
    centred = [middle - sum(middles) / len(middles) for middle in middles]
    views = ([step * middle for middle in centred] for step in STEPS.values())
    both = (side for view in views for side in (view, [middle.conjugate() for middle in view]))
    return min(tuple(sorted(place(middle + 0.000123 + 0.000123j) for middle in view)) for view in both)


if __name__ == "__main__":
    start = time.perf_counter()
    assert {shape(turns) for turns in words(sys.argv[1], int(sys.argv[2]))}
    print(time.perf_counter() - start)
