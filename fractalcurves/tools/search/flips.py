"""The search for generators with flipped pieces that fill the plane: all of them in order, or a sample."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import cache, partial
from itertools import accumulate, chain, islice, pairwise, product
from random import Random

from fractalcurves.basics.cores import on_all_cores
from fractalcurves.basics.progress import Progress
from fractalcurves.tools.search.covering import sampled_words
from fractalcurves.tools.search.filling import Verdict, verdicts
from fractalcurves.tools.search.folding import sampled_folds
from fractalcurves.tools.search.generator import FLIPS, MIRROR, REVERSE, Generator
from fractalcurves.tools.search.grids import GRIDS, SQUARE, Grid

_JOB = 64  # generators, of which the analysis may need a few hundredths of a second for each
_DRY = 500  # random tries in a row that give nothing new, after which a sample ends


def ordered_generators(grid: Grid, pieces: int, progress: Progress) -> Iterator[Verdict]:
    """Try every generator, up to symmetry, and list once each that is not known to overlap.

    One for each path comes first, so that a short list is varied. Then come the others with no mirrored piece, which
    are far fewer than the rest, and keep to the grid.
    """
    paths, leaders = _paths(grid, pieces), set()
    with closing(on_all_cores(partial(_first_that_fills, grid.name), paths)) as firsts:
        for generator in filter(None, firsts):
            leaders.add(generator)
            yield generator, True
    plain = (generator for path in paths for generator in _unmirrored(path))
    mirrored = (
        Generator(path, flips) for path in paths for flips in product(FLIPS, repeat=pieces) if max(flips) >= MIRROR
    )
    others = (generator for generator in chain(plain, mirrored) if generator not in leaders)
    with closing(on_all_cores(partial(_judged, grid.name), _jobs(others, _JOB))) as results:
        for judged in results:
            progress(_JOB / len(paths) / len(FLIPS) ** pieces)
            yield from judged


def sampled_generators(grid: Grid, pieces: int) -> Iterator[Verdict]:
    """Try generators at random, and the same ones in every run, from among some that are bound to fill the plane."""
    with closing(on_all_cores(partial(_judged, grid.name), _jobs(_specimens(grid, pieces), 1))) as results:
        for judged in results:
            yield from judged


def _paths(grid: Grid, pieces: int) -> list[tuple[int, ...]]:
    """List the walks of so many unit steps that end √pieces from their start, each as the headings of its steps.

    Mirror images and reversals are left out. Those that repeat the fewest edges come first, and of those the most
    compact, since they make the best pictures.
    """
    steps = grid.whole_steps
    ends = {complex(*grid.coordinates(chord * step)) for chord in grid.chords(pieces) for step in grid.steps}

    @cache
    def ways(place: complex, count: int) -> list[tuple[int, ...]]:
        """The ways from a place to any end in so many steps."""
        if not count:
            return [()] * (place in ends)
        return [(heading, *rest) for heading, step in enumerate(steps) for rest in ways(place + step, count - 1)]

    def rank(path: tuple[int, ...]) -> tuple[int, int]:
        """How many edges a path repeats, and how far its vertices spread about their centre, in whole numbers."""
        edges = {tail + head for tail, head in pairwise(accumulate((steps[heading] for heading in path), initial=0j))}
        vertices = list(accumulate((grid.steps[heading] for heading in path), initial=0j))
        return pieces - len(edges), round(len(vertices) * sum(abs(z) ** 2 for z in vertices) - abs(sum(vertices)) ** 2)

    plain = (Generator((0, *rest), (0,) * pieces) for rest in ways(steps[0], pieces - 1))
    firsts = (path for path in plain if all(path <= path.flipped(grid, flip) for flip in FLIPS[1:]))
    return sorted((path.headings for path in firsts), key=rank)


def _specimens(grid: Grid, pieces: int) -> Iterator[Generator]:
    """Give random generators that are bound to fill the plane, each once, until no new one turns up.

    They are paper-folding curves on the square grid, and curves of one rule on the other. Their copies tile the plane
    by the grid's own symmetries, and still do after one further flip of all their pieces.
    """
    if grid is SQUARE:
        words, own_flips = sampled_folds(pieces), [REVERSE * (rank % 2) for rank in range(pieces)]
    else:
        words, own_flips = sampled_words(grid, pieces), [0] * pieces
    chance, seen, tries = Random(pieces), set(), 0
    for word in words:
        further = FLIPS[int(chance.random() * len(FLIPS))]
        flips = tuple(flip ^ further for flip in own_flips)
        generator = Generator(tuple(grid.headings_of(word)), flips).forms(grid)[0]
        if generator not in seen:
            seen.add(generator)
            tries = 0
            yield generator
        elif (tries := tries + 1) == _DRY:
            return


def _jobs(generators: Iterable[Generator], size: int) -> Iterator[list[Generator]]:
    """Cut a stream of generators into lists of a size."""
    stream = iter(generators)
    while job := list(islice(stream, size)):
        yield job


def _unmirrored(path: tuple[int, ...]) -> Iterator[Generator]:
    """The generators on a path that have no mirrored piece."""
    return (Generator(path, flips) for flips in product((0, REVERSE), repeat=len(path)))


def _first_that_fills(grid_name: str, path: tuple[int, ...]) -> Generator | None:
    """Find the first generator on a path that has no mirrored piece and fills the plane, if there is one."""
    judged = (verdict for job in _jobs(_unmirrored(path), _JOB) for verdict in _verdicts_on_firsts(grid_name, job))
    return next((generator for generator, fills in judged if fills), None)


def _judged(grid_name: str, generators: list[Generator]) -> list[Verdict]:
    """Do one job of a search, and give all its verdicts."""
    return list(_verdicts_on_firsts(grid_name, generators))


def _verdicts_on_firsts(grid_name: str, generators: list[Generator]) -> Iterator[Verdict]:
    """Find which of some generators fill the plane, or may do so.

    Only the least of a curve's mirror images and reversals is tried, so that each curve is listed once.
    """
    grid = GRIDS[grid_name]
    return verdicts(grid, [generator for generator in generators if generator.forms(grid)[0] == generator])
