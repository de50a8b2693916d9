"""Calls of libraries, ours and others'. The first argument names one. One that is timed in process prints its time."""

import sys
import time
from collections.abc import Callable

import numpy as np

POINTS = 1_000_000
CELLS = 2**16


def timed(work: Callable[[], object], repeats: int = 1) -> None:
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    print(sorted(seconds)[repeats // 2])


def cells() -> "np.typing.NDArray[np.int64]":
    return np.random.default_rng(0).integers(0, CELLS, (POINTS, 2))


def our_vertices() -> None:
    import fractalcurves

    assert len(fractalcurves.load("dragon").strokes(18)[0]) == 2**18 + 1


def lsys_vertices() -> None:
    from lsys import Lsys

    dragon = Lsys(axiom="FX", rule={"X": "X+YF+", "Y": "-FX-Y"}, depth=18, da=90, ignore="XY")
    assert len(dragon.coords) == 2**18


def our_blocks() -> None:
    import fractalcurves

    timed(lambda: sum(map(len, fractalcurves.load("hilbert").blocks(12))), repeats=7)


def numpy_blocks() -> None:
    block = np.random.default_rng(0).random(2 * 16_384).view(complex)
    timed(lambda: sum(len(block * 1j + 1) for _ in range(4**12 // len(block))), repeats=7)


def our_locate() -> None:
    import fractalcurves

    points = ((cells() + 0.5) / CELLS).view(complex).ravel()
    hilbert = fractalcurves.load("hilbert")
    timed(lambda: hilbert.locate(points, 16))


def hilbertcurve_locate() -> None:
    from hilbertcurve.hilbertcurve import HilbertCurve

    points = cells().tolist()
    timed(lambda: HilbertCurve(16, 2).distances_from_points(points))


def hilbertsfc_locate() -> None:
    from hilbertsfc import hilbert_encode_2d

    x, y = cells().T.copy()
    hilbert_encode_2d(x[:9], y[:9], nbits=16)  # compiles it
    timed(lambda: hilbert_encode_2d(x, y, nbits=16))


globals()[sys.argv[1]]()
