"""Rolls a grid up into a small graph, in which a whole tiling by copies of a curve is one path.

Lay a copy of a curve on each edge of a larger grid, whose edges are as long as the curve's chord. The turns and shifts
that keep the larger grid take each copy to the others. They sort the edges of the small grid into *classes*, as many as
the curve has pieces. The copies cover each edge once just if the curve has one edge of each class.
"""

from collections.abc import Mapping

from fractalcurves.tools.search.grids import Grid

Graph = list[dict[str, int]]  # for each class of edges, the class that each turn leads to; a curve starts in class 0


def rolled_up(grid: Grid, chord: complex, turns: Mapping[str, int], tails: Mapping[int, complex]) -> Graph:
    """Find the classes of edges that some turns reach from the first, and how those turns join them.

    The larger grid is this one times `chord`. `tails` gives, for each heading, the start of an edge that a symmetry
    takes to the first.
    """

    def class_key(tail: complex, heading: int) -> tuple[int, int]:
        """Make a key that just the edges of one class share.

        A symmetry of the larger grid turns the edge to the east, and its start is then reduced by that grid's shifts.
        """
        return grid.residue((tail - chord * tails[heading]) / grid.steps[heading], chord * grid.period)

    edges, numbers, graph = [(0j, 0)], {class_key(0j, 0): 0}, []
    for tail, heading in edges:  # one of each class; the list grows as new classes are reached
        onward = {}
        for sign, turn in turns.items():
            edge = tail + grid.steps[heading], (heading + turn) % grid.headings
            onward[sign] = numbers.setdefault(class_key(*edge), len(edges))
            if onward[sign] == len(edges):
                edges.append(edge)
        graph.append(onward)
    return graph
