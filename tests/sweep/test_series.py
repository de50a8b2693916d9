"""Mixes in which some numbers move: as an overlay, as panels and as a film."""

import random

import numpy as np
import pytest
from likeness import assert_alike
from support import frame_inks, ink
from sweep.mixes import MIXES, ODD_RULES, make_mix, moving_options, save_svg_or_skip
from sweep.test_sweep import PAGE, assert_blank_margin, check_formats

from fractalcurves import load

pytestmark = [
    ODD_RULES,
    pytest.mark.filterwarnings(
        "ignore:.*(every --seed draws|outside the window in|bending would tear|coarse for this zoom)"
    ),
]


def moving_mix(number):
    """A mix, its curve, its options, and the ranges that replace some of those."""
    mix, chance = make_mix(number), random.Random(-number)
    moving = moving_options(mix, chance)
    print(mix, moving)
    return mix, load(mix.curve), {"order": mix.order, **PAGE, **mix.options}, moving


@pytest.mark.sample(3)
@pytest.mark.parametrize("number", MIXES[::5])
def test_a_mix_with_ranges_as_an_overlay_or_panels(number):
    mix, curve, options, moving = moving_mix(number)
    options |= moving | {"layout": ("overlay", "grid", "row")[number // 5 % 3]}
    save_svg_or_skip(mix, curve, options)
    check_formats(curve, options, "webp")


@pytest.mark.sample(2)
@pytest.mark.parametrize("number", MIXES[1::5])
def test_a_mix_with_ranges_as_a_film(number):
    mix, curve, options, moving = moving_mix(number)
    is_morph = isinstance(options["order"], range)
    options |= moving | {"layout": None}
    save_svg_or_skip(mix, curve, options)
    film = options | {"morph": is_morph, "frames": 5 if is_morph else 3}
    curve.save("out.apng", **film)
    curve.save("out.gif", **film)
    frames = frame_inks("out.apng")
    assert len(frames) == film["frames"] and np.ptp(frames, axis=(1, 2)).any()
    for frame in frames:
        assert_blank_margin(frame, options["margin"])
    assert_alike(frame_inks("out.gif")[-1], frames[-1], "GIF against PNG")


@pytest.mark.sample(3)
@pytest.mark.parametrize("number", MIXES[2::5])
def test_a_zoom_into_a_mix_ends_at_its_still(number):
    mix, curve, options, _ = moving_mix(number)
    # One page serves all the frames, so a still has the same only if both its sides are given.
    options |= {"order": mix.order, "layout": None, "zoom": options.get("zoom", 5), "size": (120, 90)}
    save_svg_or_skip(mix, curve, options)
    options |= {"order": None} if number % 2 and not mix.text else {}
    curve.save("out.png", **options)
    curve.save("out.apng", **options | {"zoom": (0.5, options["zoom"]), "frames": 3})
    assert (frame_inks("out.apng")[-1] == ink("out.png")).all()
