"""Presets against Math::PlanePath, which works each curve out from the digits of the vertex's number."""

import subprocess

import numpy as np
from facts.table import fact, fact_of_each
from support import absent, misfit, need, place

from fractalcurves import load

TRIANGULAR = {
    *("KochCurve", "KochSnowflakes", "TerdragonCurve", "AlternateTerdragon", "Flowsnake", "GosperIslands"),
    *("SierpinskiArrowhead", "SierpinskiTriangle"),
}


def planepath(path, count, first=0, options=""):
    if subprocess.run([need("perl"), "-MMath::PlanePath", "-e1"], capture_output=True).returncode:
        absent("Math::PlanePath")
    numbers = f"{first} .. {first + count - 1}"
    script = f"$p = Math::PlanePath::{path}->new({options}); print join ' ', map $p->n_to_xy($_), {numbers}"
    x, y = (
        np.array(subprocess.check_output(["perl", f"-MMath::PlanePath::{path}", "-e", script]).split(), float)
        .reshape(-1, 2)
        .T
    )
    return x + 1j * y * (3**0.5 if path in TRIANGULAR else 1)


def line(name, order):
    (stroke,) = load(name).strokes(order)
    return stroke


def agree(ours, theirs):
    return min(misfit(ours, theirs), misfit(ours[::-1], theirs)) < 1e-9


@fact_of_each(
    ("hilbert", 5, "HilbertCurve"),
    ("peano", 3, "PeanoCurve"),
    ("peano-half", 5, "PeanoCurve"),
    ("dragon", 10, "DragonCurve"),
    ("levy-c", 10, "CCurve"),
    ("terdragon", 6, "TerdragonCurve"),
    ("alternate-terdragon", 6, "AlternateTerdragon"),
    ("r5-dragon", 4, "R5DragonCurve"),
    ("alternate-paper", 10, "AlternatePaper"),
    ("gosper", 3, "Flowsnake"),
    ("quintet", 4, "QuintetCurve"),
    ("koch", 5, "KochCurve"),
    ("minkowski", 3, "QuadricCurve"),
    ("z-order", 5, "ZOrderCurve"),
    ("wunderlich-meander", 3, "WunderlichMeander"),
    ("wunderlich-serpentine", 3, "WunderlichSerpentine"),
    ("fibonacci-word", 14, "FibonacciWordFractal"),
    ("kochel", 3, "KochelCurve"),
    ("cinco", 2, "CincoCurve"),
    ("dekking", 2, "DekkingCurve"),
    ("sierpinski-arrowhead", 6, "SierpinskiArrowhead"),
)
def an_open_curve_has_the_same_vertices(name, order, path):
    ours = line(name, order)
    assert agree(ours, planepath(path, len(ours)))


@fact_of_each(
    ("koch-snowflake", "KochSnowflakes", 4**3),
    ("gosper-island", "GosperIslands", 3**4 - 2),
    ("minkowski-island", "QuadricIslands", (4 * 8**3 + 3) // 7),
)
def an_island_is_the_third_ring(name, path, first):
    ours = line(name, 3)
    theirs = planepath(path, len(ours) - 1, first)
    assert agree(ours, np.append(theirs, theirs[0]))


@fact_of_each(
    ("sierpinski", 3, "SierpinskiCurve", "straight_spacing => 2"),
    ("twindragon", 8, "DragonCurve", ""),
    ("moore", 3, "HilbertCurve", ""),
)
def each_side_of_a_closed_curve_has_the_same_vertices(name, order, path, options):
    ours = line(name, order)[:-1]
    side = len(ours) // (2 if name == "twindragon" else 4)
    theirs = planepath(path, side, options=options)
    assert sum(agree(np.roll(ours, -start)[:side], theirs) for start in range(len(ours))) >= len(ours) // side


@fact("sierpinski-gasket")
def the_gaskets_triangles_hang_from_the_points_of_the_sierpinski_triangle():
    apexes = np.array(load("sierpinski-gasket").strokes(5))[:, 1]
    assert set(map(place, 2**5 * (apexes - complex(1, 3**0.5)).conj())) == set(
        map(place, planepath("SierpinskiTriangle", 3**5))
    )


@fact("coil")
def the_coil_is_wunderlichs_serpentine_with_every_block_turned():
    ours = line("coil", 3)
    assert agree(ours, planepath("WunderlichSerpentine", len(ours), options="serpentine_type => 'coil'"))


@fact("theodorus")
def the_spokes_of_theodorus_end_on_its_spiral():
    tips = np.array([stroke[-1] for stroke in load("theodorus").strokes(12, raw=True) if stroke[0] == 0])
    assert agree(tips, planepath("TheodorusSpiral", 13, first=1))


@fact("beta-omega", "ar2w2")
def curves_of_several_motifs_hold_the_motif_that_it_starts_with():
    for name, path in (("beta-omega", "BetaOmega"), ("ar2w2", "AR2W2Curve")):
        assert any(agree(block, planepath(path, 256)) for block in line(name, 6).reshape(16, 256))
