"""The words of the curves that cover a grid, as trails through every edge of the rolled-up grid.

A *word* is a curve's turns, as a string of the grid's signs. The rolled-up grid lies on a sphere. A trail that never
crosses itself joins the faces on its left into one tree, and those on its right into another. It passes every edge just
if neither tree ever closes a loop. Each turn can be checked for that at once, so the search meets no dead end.
"""

from collections.abc import Iterator, Mapping
from functools import lru_cache
from random import Random
from typing import NamedTuple

from fractalcurves.tools.search.grids import GRIDS, Grid
from fractalcurves.tools.search.rolling import Graph, rolled_up

_SIDES = "+-"  # turning always one way goes round the face on that side


class _Turn(NamedTuple):
    """A way on from an edge. Sets of edges are bit masks.

    `joins` has an entry for each side on which the turn leaves one face for another. That is the edges of the new face,
    and the two edges that a trail has passed if it has come the other way between these faces at this corner.
    """

    sign: str
    edge: int
    joins: list[tuple[int, int]]


class Trails:
    """The curves that cover one rolled-up grid. `forced` gives the only sign that may follow certain edges."""

    def __init__(self, grid: Grid, graph: Graph, forced: Mapping[int, str]) -> None:
        self.grid = grid
        faces = {side: _faces(graph, side) for side in _SIDES}
        before = {side: {onward[side]: edge for edge, onward in enumerate(graph)} for side in _SIDES}

        def turn(edge: int, sign: str) -> _Turn:
            onward, target = graph[edge], graph[edge][sign]
            sides = [side for side in _SIDES if onward[side] != target]
            joins = [(faces[side][target], 1 << onward[side] | 1 << before[side][target]) for side in sides]
            return _Turn(sign, target, joins)

        self.turns = [[turn(edge, sign) for sign in forced.get(edge, onward)] for edge, onward in enumerate(graph)]

    def words(self, start: str, length: int, skips_alike: bool) -> Iterator[str]:
        """List the first `length` turns of the curves that begin with `start`, in alphabetical order.

        With `skips_alike`, a word is dropped as soon as an earlier one has drawn the same edges of the plane and stands
        at the same place. The first word of every shape remains.
        """
        grid, steps = self.grid, self.grid.whole_steps
        bits: dict[tuple[complex, int], int] = {}  # the bit for each edge of the plane, by its end and its heading
        seen: set[tuple[int, int]] = set()
        # A waiting trail is a plain tuple, for speed. In the rolled-up grid it stands on `edge`, and has `passed` a set
        # of edges. In the plane it has an `end` and a `heading`, and has `drawn` a set of edges.
        stack = [("", 0, 1, steps[0], 0, 0)]
        while stack:
            word, edge, passed, end, heading, drawn = stack.pop()
            if skips_alike:
                last = bits.setdefault((end, heading), len(bits))
                drawn |= 1 << last
                if (drawn, last) in seen:
                    continue
                seen.add((drawn, last))
            if len(word) == length:
                yield word
                continue
            for sign, target, _ in reversed(self._open_turns(edge, passed)):
                if len(word) >= len(start) or sign == start[len(word)]:
                    turned = (heading + grid.turns[sign]) % grid.headings
                    stack.append((word + sign, target, passed | 1 << target, end + steps[turned], turned, drawn))

    def random_word(self, chance: Random) -> str:
        """Make one whole word, by choosing each turn at random."""
        signs, edge, passed = [], 0, 1
        while turns := self._open_turns(edge, passed):
            sign, edge, _ = turns[int(chance.random() * len(turns))]  # only random() is the same in every Python
            passed |= 1 << edge
            signs.append(sign)
        return "".join(signs)

    def _open_turns(self, edge: int, passed: int) -> list[_Turn]:
        """The turns that lead to a new edge, and on each side to a new face or back the way that the trail came."""
        turns = []
        for turn in self.turns[edge]:
            if not passed >> turn.edge & 1:
                for face, way_back in turn.joins:
                    if passed & face and passed & way_back != way_back:
                        break
                else:
                    turns.append(turn)
        return turns


@lru_cache(maxsize=1)
def trails_on(grid_name: str, pieces: int) -> list[Trails]:
    """Roll a grid up in each way that gives curves of so many pieces. A worker's jobs all share the result."""
    grid, trails = GRIDS[grid_name], []
    for chord in grid.chords(pieces):
        # The larger grid must lie on the small one, so its first edge must end where an edge to the east does.
        lying = next(chord * step for step in grid.steps if grid.residue(chord * step - 1, grid.period) == (0, 0))
        graph = rolled_up(grid, lying, grid.turns, grid.tails)
        # The centres of the larger grid's faces may be vertices. The curve must then pass between the two.
        centres = [edge for edge, onward in enumerate(graph) if onward["+"] == onward["-"] != 0]
        for signs in ("+-", "-+") if centres else ("",):
            trails.append(Trails(grid, graph, dict(zip(centres, signs, strict=True))))
    return trails


def _faces(graph: Graph, side: str) -> list[int]:
    """For each edge, the edges of the face on one side of it, as a bit mask."""
    faces = []
    for edge in range(len(graph)):
        face = 0
        while not face >> edge & 1:
            face, edge = face | 1 << edge, graph[edge][side]
        faces.append(face)
    return faces
