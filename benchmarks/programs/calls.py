"""Calls of libraries, ours and others'. The first argument names one. One that is timed in process prints its time."""

import io
import signal
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
POINTS = 1_000_000
CELLS = 2**16


def timed(work: Callable[[], object], repeats: int = 1) -> None:
    print(median_time(work, repeats))


def median_time(work: Callable[[], object], repeats: int) -> float:
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        work()
        seconds.append(time.perf_counter() - start)
    return sorted(seconds)[repeats // 2]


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


def our_search(grid: str, pieces: str) -> None:
    from fractalcurves import search

    timed(lambda: list(search(grid, int(pieces))))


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


def our_point() -> None:
    import fractalcurves

    hilbert, times = fractalcurves.load("hilbert"), np.random.default_rng(0).random(POINTS)
    timed(lambda: hilbert.point(times, 16))


def our_frames() -> None:
    import fractalcurves

    # A median needs only that the slowest be slow, so they are cut short.
    signal.signal(signal.SIGALRM, signal.default_int_handler)
    seconds = []
    for path in sorted((ROOT / "tests" / "released" / "e2c481e" / "presets").glob("*.yaml")):
        curve, start = fractalcurves.load(path.stem), time.perf_counter()
        signal.setitimer(signal.ITIMER_REAL, 0.6)
        with suppress(KeyboardInterrupt, fractalcurves.CurveError):
            curve.save("a.png", size="1200x800", zoom=1000, at=0.37)
        signal.setitimer(signal.ITIMER_REAL, 0)
        seconds.append(time.perf_counter() - start)
    print(statistics.median(seconds))


def unencoded(name: str, order: str, gradient: str) -> None:
    """Prints the time of a save to PNG, less that of encoding its picture."""
    from PIL import Image

    import fractalcurves
    from fractalcurves.writers.raster.png import write_png

    def save() -> None:
        fractalcurves.load(name).save("a.png", int(order), size=800, gradient=gradient)

    whole, picture = median_time(save, 15), Image.open("a.png").copy()
    print(whole - median_time(lambda: write_png(picture, 96, io.BytesIO()), 15))


def zoom_stills(name: str) -> None:
    import fractalcurves

    warnings.simplefilter("ignore")
    curve = fractalcurves.load(name)
    for number, zoom in enumerate(np.geomspace(1, 1e6, 120).tolist()):
        curve.save(f"{number}.png", size="1280x720", zoom=zoom, at=0.37)


def slowest(work: str) -> None:
    """Prints the command for the preset that takes longest. A refused order does not count."""
    import fractalcurves

    warnings.simplefilter("ignore")
    seconds = {}
    for path in (ROOT / "presets").glob("*.yaml"):
        curve, start = fractalcurves.load(path.stem), time.perf_counter()
        with suppress(fractalcurves.CurveError):
            if work == "analyse":
                command, _ = f"analyse {path.stem}", curve.analyse()
            elif work == "order":
                command = f"draw {path.stem} -n {3 * curve.order} -o a.png"
                curve.save(io.BytesIO(), 3 * curve.order, format="png")
            else:
                command = f"draw {path.stem} --zoom {work} --at 0.37 -o a.png"
                curve.save(io.BytesIO(), format="png", zoom=work, at=0.37)
            seconds[command] = time.perf_counter() - start
    print(max(seconds, key=seconds.__getitem__))


def encode(path: str) -> None:
    from PIL import Image

    picture = Image.open(path).copy()
    timed(lambda: picture.save(io.BytesIO(), "PNG"))


def geopandas_sort(path: str) -> None:
    import geopandas
    import pandas

    table = pandas.read_csv(path)
    distances = geopandas.GeoSeries.from_xy(table.x, table.y).hilbert_distance()
    table.iloc[distances.argsort()].to_csv("a.csv", index=False)


def make(path: str) -> None:
    """A table of a million places, or 12 megapixels of clouds with grain."""
    from PIL import Image

    chance = np.random.default_rng(0)
    if path.endswith(".csv"):
        rows = np.column_stack([np.arange(POINTS), chance.random((POINTS, 2))])
        np.savetxt(path, rows, "%d,%.6f,%.6f", header="id,x,y", comments="")
    else:
        clouds = Image.fromarray(chance.integers(0, 230, (15, 20, 3), np.uint8)).resize((4000, 3000))
        grain = chance.integers(0, 12, (3000, 4000, 1), np.uint8)
        Image.fromarray(np.minimum(np.asarray(clouds), 243) + grain).save(path, quality=90)


globals()[sys.argv[1]](*sys.argv[2:])
