"""Mixes with the options for plotters and teachers, and as DXF."""

import random
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from dxf_reader import audited, dxf_strokes
from scipy.spatial import KDTree
from screens import in_librsvg, near
from support import SVG, svg_strokes
from sweep.mixes import MIXES, ODD_RULES, make_mix, plotter_options, save_svg_or_skip
from sweep.test_sweep import PAGE, check_formats

from fractalcurves import CurveError, load

pytestmark = ODD_RULES
WITH_PLOTTER_OPTIONS = pytest.mark.filterwarnings("ignore:.*(separate pieces|one path of each figure|of the --pens)")


def has_one_width(curve, order):
    """If not, --unbroken changes the room that the lines need, and so the page."""
    return {ink.width for ink in curve._family.inks.among(curve._family.drawn(order).inks)} == {1}


def strokes_in(path):
    return svg_strokes(ElementTree.parse(path).getroot())


@pytest.mark.sample(1)
@WITH_PLOTTER_OPTIONS
@pytest.mark.parametrize("number", MIXES[1::4])
def test_a_mix_with_pens_one_path_or_captions(number):
    mix = make_mix(number)
    curve, options = load(mix.curve), {"order": mix.order, **PAGE, **plotter_options(mix, random.Random(-number))}
    print(mix, options)
    save_svg_or_skip(mix, curve, options)
    check_formats(curve, options, ("pdf", "gif", "webp")[number % 3])
    if isinstance(options["order"], int) and has_one_width(curve, options["order"]):
        check_no_line_is_lost(curve, options)


def check_no_line_is_lost(curve, options):
    """The plain drawing's ink is all there. With --unbroken it is one stroke, or one for each pen."""
    bare = options | {"mark": None, "fill": "none", "round": 0, "stroke_width": 1, "background": "white"}
    bare |= {"stroke": None, "gradient": ["black", "black"]}
    try:
        curve.save("plain.svg", **bare | {"pens": None, "unbroken": None})
    except CurveError as error:
        assert "window" in str(error)  # without its rounding or its fill, the curve may miss the window
        return
    curve.save("plot.svg", **bare)
    plain, plot = (in_librsvg(path).max(axis=2) for path in ("plain.svg", "plot.svg"))
    assert not ((plain > 60) & ~near(plot > 10, 1)).any()
    if options.get("unbroken"):
        curve.save("plot.svg", **bare | {"pens": options.get("pens", 1)})
        assert len(strokes_in("plot.svg")) <= options.get("pens", 1)


@pytest.mark.sample(2)
@WITH_PLOTTER_OPTIONS
@pytest.mark.parametrize("number", MIXES[2::4])
def test_a_mix_as_dxf_has_the_lines_of_its_svg(number):
    mix = make_mix(number)
    options = {"order": mix.order, **PAGE, **plotter_options(mix, random.Random(-number))}
    options |= {"fill": "none", "background": None, "round": 0, "stroke_width": 0.01 if '"taper"' in mix.text else 1}
    options |= {} if options.get("pens") else {"gradient": None, "stroke": "red"}
    curve = load(mix.curve)
    print(mix, options)
    save_svg_or_skip(mix, curve, options)
    curve.save("out.dxf", **options)
    document, root = audited(Path("out.dxf").read_bytes()), ElementTree.parse("out.svg").getroot()
    theirs, ours = svg_strokes(root), dxf_strokes(document)
    ours = [(stroke.conjugate() + 1j * document.header["$LIMMAX"][1]) * 96 / 25.4 for stroke in ours]
    # The SVG keeps segments of no length, and has hundredths of a pixel.
    assert np.abs(np.subtract(*([stroke[[0, -1]] for stroke in side] for side in (ours, theirs)))).max() < 0.0075
    one, other = (np.concatenate(side).view(float).reshape(-1, 2) for side in (ours, theirs))
    assert max(KDTree(one).query(other)[0].max(), KDTree(other).query(one)[0].max()) < 0.0075
    assert len({entity.dxf.layer for entity in document.modelspace()}) == len(root.findall(f"{SVG}g"))


@pytest.mark.sample(3)
@pytest.mark.filterwarnings("ignore:.*gets no arrows")
@pytest.mark.parametrize("number", MIXES[3::8])
def test_a_mix_can_be_marked_by_taking_the_advice_of_its_refusals(number):
    mix, chance = make_mix(number), random.Random(-number)
    curve, kinds = load(mix.curve), chance.sample(["dots", "arrows", "numbers"], chance.choice([1, 2, 3]))
    options = {**PAGE, **mix.options, "size": 360, "mark": kinds, "layout": None, "zoom": None, "at": None}
    print(mix, options)
    for less in ever_less(curve, min(mix.order, 3)):
        try:
            curve.save("out.svg", **options | less)
        except CurveError as error:
            assert any(cause in str(error) for cause in ("to read", "draws nothing", "is open", "no room"))
        else:
            return check_formats(curve, options | less, "pdf")
    pytest.fail("even the least of it cannot be marked")


def ever_less(curve, order):
    """Fewer dots, or else lower orders, and then shorter stretches of order 0."""
    if curve._family.is_chaos:
        return [{"order": order, "points": points} for points in (12, 6, 3)]
    stretches = [{"order": 0, "range": (0, share), "fill": "none"} for share in (0.1, 0.01, 0.001)]
    return [*({"order": lower} for lower in range(order, -1, -1)), *stretches]
