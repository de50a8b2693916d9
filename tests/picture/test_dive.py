"""A zoom that names no order changes smoothly with its factor, in stills and in films."""

import io
from itertools import pairwise

import numpy as np
import pytest
from PIL import Image
from screens import blurred, near
from support import PRESETS, ROOT, csv_strokes, define, film_inks, png_ink, slow, svg_widths

from fractalcurves import load
from fractalcurves.generators.ladder import Ladder
from fractalcurves.generators.variations import Variations
from fractalcurves.geometry import walk
from fractalcurves.options.table import parse_options
from fractalcurves.picture.plan import film
from fractalcurves.picture.plan.pacing import faded
from fractalcurves.writers.saving import Target, request_for

pytestmark = pytest.mark.filterwarnings("ignore:.*coarse for this zoom")
# One of each sort: lines, tiles, tapered plants, unequal pieces, gradients, dots, and orders that turn or mirror.
VARIED = ["koch", "dekking", "hat", "cherry-tree", "duck-1", "barnsley-fern", "spectre", "koch-rings", "r4-crab"]
VARIED += ["mcmullen-carpet"]  # whose crowding comes and goes
EVERY_PRESET = [name if name in VARIED else slow(name) for name in PRESETS]


def enlarged(picture, factor):
    """The middle of a square picture, made that many times larger."""
    side = len(picture)
    box = (side / 2 * (1 - 1 / factor),) * 2 + (side / 2 * (1 + 1 / factor),) * 2
    channels = (Image.fromarray(channel) for channel in picture.astype(np.float32).transpose(2, 0, 1))
    return np.dstack([channel.resize((side, side), Image.Resampling.BICUBIC, box) for channel in channels])


def jumps(frames, factor):
    """For each frame, its difference from the one before, enlarged: as a share of its ink, and at its greatest.

    The edge is left out, since lines end half their width short of it.
    """
    for before, frame in pairwise(frames):
        difference = np.abs(blurred((enlarged(before, factor) - frame)[5:-5, 5:-5], 2))
        yield difference.sum() / frame.sum(), difference.max()


def orders_of(name, zoom, **options):
    """The order that each scene of a zoom gets."""
    stated, target = parse_options({"zoom": zoom, **options}), Target.of(io.BytesIO(), "png").honouring({"frames"})
    return [scene.order for scene in request_for(Variations(load(name)._family), target, None, stated).scenes]


@pytest.mark.sample(1, ci=40)
@pytest.mark.parametrize("start", [1.5, slow(3e4)])
@pytest.mark.parametrize("name", EVERY_PRESET)
def test_each_frame_of_a_zoom_is_close_to_the_one_before_it_enlarged(name, start):
    frames = film_inks(f"{name} --zoom {start}..{8 * start} --frames 25 --at 0.37 --size 128x128 --margin 0")
    share, peak = np.max(list(jumps(frames, 8 ** (1 / 24))), axis=0)
    # Measured: 0.35 and 84. Enlarging widens a line by 0.09; the rest is one step of a fade, or a gradient's drift.
    # With no fade, a change of order gives a share of up to 2.5, and peaks of over 200.
    assert share < 0.37 and peak < 90


@pytest.mark.sample(1, ci=30)
@pytest.mark.parametrize("name", EVERY_PRESET)
def test_the_order_never_falls_and_a_still_has_the_order_of_its_frame(name):
    orders = orders_of(name, "1..1e12", frames=49, at=0.37)
    assert orders == sorted(orders) and orders[0] >= load(name).order
    assert orders_of(name, 1e3, at=0.37) == [orders[12]]


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    "name", ["spectre", "koch-rings", "campion", "pentadendrite", "r4-crab", "peano-half", "plant"]
)
def test_the_next_order_of_a_zoom_lies_on_the_one_before(name):
    curve = load(name)
    ladder = Ladder(curve._family, curve.order)
    coarse, fine = (np.concatenate([block.points for block in walk(ladder.tree(order))]) for order in ladder.orders[:2])
    corner, side = complex(coarse.real.min(), coarse.imag.min()), max(np.ptp(coarse.real), np.ptp(coarse.imag))
    cells = [(points - corner) / side for points in (coarse, fine)]
    before, after = (np.histogram2d(z.real, z.imag, 200, [(-0.5, 1.5)] * 2)[0] > 0 for z in cells)
    assert (before & ~near(after, 2)).sum() < 0.01 * before.sum()


def test_the_stems_of_a_plant_stay_exactly_where_they_are_as_finer_shoots_are_added():
    curve = load("campion")
    ladder = Ladder(curve._family, curve.order)
    stems = [next(walk(ladder.tree(order))).points[:4] for order in ladder.orders[:4]]
    assert np.abs(np.diff(stems, axis=0)).max() < 1e-9


@pytest.mark.sample(3)
@pytest.mark.parametrize(
    ("name", "seed"), [("context-plant", 0), ("grate", 0), *(("random-plant", seed) for seed in range(8))]
)
def test_a_curve_whose_orders_lie_apart_keeps_its_order(name, seed):
    curve = load(name, seed=seed)
    assert list(Ladder(curve._family, curve.order).orders) == [curve.order]


def test_a_curve_that_has_stopped_growing_is_not_compiled_for_every_stride(monkeypatch):
    curve, asked = load("apollonian"), set()
    family, compiled = curve._family, curve._family.compiled
    monkeypatch.setattr(family, "compiled", lambda order: asked.add(order) or compiled(order))
    assert list(Ladder(family, curve.order).orders) == [curve.order]
    assert len([order for order in asked if order > curve.order]) == 1


@pytest.mark.slow
def test_a_curve_of_many_parts_that_grows_only_at_every_other_order_is_refined():
    ford = (ROOT / "presets/ford-circles.yaml").read_text().replace("<= n", "<= min(2*floor(n/2), 20)")
    assert len(Ladder(define(ford)._family, 15).orders) > 1


@pytest.mark.slow
def test_a_random_curve_whose_orders_lie_on_each_other_is_refined():
    define("{axiom: F, angle: 60, order: 4, rules: {F: [F+F--F+F, F-F++F-F]}}")
    assert orders_of("test.yaml", "1..27", frames=4) == [4, 5, 6, 7]


@pytest.mark.slow
def test_the_order_of_a_dive_never_falls_though_the_curve_varies(monkeypatch):
    chosen = []
    monkeypatch.setattr(film, "faded", lambda orders: chosen.extend(orders) or faded(orders))
    film_inks("hilbert --zoom 1..1000 --angle 80..100 --at 0.37 --frames 16 --size 30x30")
    assert chosen == sorted(chosen) and chosen[-1] > chosen[0]


@pytest.mark.slow
def test_a_plant_that_outgrows_its_bounds_keeps_the_coordinates_of_its_default_order():
    seen, whole = (np.concatenate(csv_strokes(f"campion {zoom}")) for zoom in ("--zoom 0.5 --at 0.5,0.5", ""))
    page = "--zoom 0.5 --at 0.5,0.5 --size 90x90 --stroke-width 1"
    assert np.allclose(seen, whole) and np.array_equal(png_ink(f"campion {page}"), png_ink(f"campion -n 4 {page}"))


@pytest.mark.parametrize("t", [0.1, 0.6, 0.93])
def test_a_zoom_has_ink_near_its_middle_where_the_pieces_there_are_far_longer_than_most(t):
    define("{generator: [[0, 0], [0.8, 0.3], [0.9, -0.02], [0.95, 0.02], [1, 0]], order: 3}")
    assert png_ink(f"test.yaml --zoom 1e4 --at {t} --size 100x100 --margin 0 --stroke-width 2")[23:77, 23:77].any()


def test_a_zoom_beside_the_stem_of_a_fern_leaves_most_dots_to_its_leaves():
    dots = np.concatenate(csv_strokes("barnsley-fern --points 2000 --zoom 30 --at 0,1"))
    assert (np.abs(dots.real) > 1e-9).mean() > 0.8  # flat copies may have 0.15 of the weight of the others


@pytest.mark.sample(1)
@pytest.mark.parametrize("fork", [22.3, 22.31, 28])
def test_a_zoom_about_the_middle_of_a_symmetric_tree_closes_in_on_its_twigs(fork):
    assert len(csv_strokes(f"canopy --set fork={fork} --zoom 30")) > 100


def test_a_film_fades_from_one_order_to_the_next():
    page = "koch --at 0,0 --size 300x120 --stroke black --stroke-width 1"
    usual, zooms = load("koch").order, np.geomspace(1.3, 2.3, 21)
    weights = []
    for zoom, frame in zip(zooms, film_inks(f"{page} --zoom 1.3..2.3 --frames 21"), strict=True):
        coarse, fine = (png_ink(f"{page} --zoom {zoom} -n {order}") for order in (usual, usual + 1))
        weights.append(np.vdot(frame - coarse, fine - coarse) / np.vdot(fine - coarse, fine - coarse))
        assert np.abs(frame - coarse - weights[-1] * (fine - coarse)).max() < 2
    assert (weights[0], weights[-1]) == (0, 1)
    assert np.diff(weights).min() >= 0 and np.diff(weights).max() < 0.11


@pytest.mark.parametrize("orders", [[1, 2], [1, 2, 2, 2], [1, 1, 1, 2], [1, 2, 3, 4], [5] * 9 + [3] * 2 + [1] * 90])
def test_fades_keep_clear_of_each_other_and_of_the_ends(orders):
    weights = faded(orders)
    assert (weights[0], weights[-1]) == ({orders[0]: 1}, {orders[-1]: 1})
    assert [sum(frame.values()) for frame in weights] == pytest.approx([1] * len(orders))
    assert all(order in frame and min(frame.values()) > 0 for order, frame in zip(orders, weights, strict=True))
    means = [sum(order * weight for order, weight in frame.items()) for frame in weights]
    assert means == sorted(means, reverse=orders[0] > orders[-1])


def test_a_fade_lasts_at_most_a_second():
    assert sum(len(frame) == 2 for frame in faded([1] * 200 + [2] * 200)) == 24


@pytest.mark.parametrize("name", ["barnsley-fern", "maple-leaf"])
@pytest.mark.parametrize("zoom", [1.2, 3, 3.96, 5000])
def test_the_dots_of_the_chaos_game_stay_where_they_are_as_the_window_closes_in(name, zoom):
    before, after = (
        set(np.concatenate(csv_strokes(f"{name} --points 4000 --at 0.37 --zoom {zoom * step}"))) for step in (1, 1.02)
    )
    # At most 4% leave the window, and 3% give way to the dots of smaller copies.
    assert len(before & after) > 0.9 * len(before)


@pytest.mark.slow
def test_the_colours_of_a_gradient_drift_and_do_not_jump():
    solid = "hilbert -n 11 --gradient black,white --background red --size 64x64 --margin 0 --at 0.41,0.57"
    greys = [frame[24:40, 24:40, 1].mean() for frame in film_inks(f"{solid} --zoom 2..3 --frames 101")]
    assert np.abs(np.diff(greys)).max() < 2  # of 255; measured: 1.7, where a part across the edge is opened


@pytest.mark.slow
@pytest.mark.parametrize("name", ["koch", "hat", "levy-c", "r4-crab"])
def test_the_line_has_one_width_at_every_zoom(name):
    assert len({max(svg_widths(f"{name} --zoom {zoom} --at 0.37")) for zoom in (1, 1.7, 2.9, 500, 1e9)}) == 1


def test_a_twig_widens_gradually_as_the_trunk_leaves_the_window():
    define("{dialect: book, axiom: '!(8) F !(1) F', angle: 90}")
    widths = [min(svg_widths(f"test.yaml -n 0 --zoom {zoom} --at 1,0")) for zoom in 0.8 * 1.1 ** np.arange(20)]
    growth = np.divide(widths[1:], widths[:-1])
    assert widths[-1] > 4 * widths[0] and growth.max() < 1.25
