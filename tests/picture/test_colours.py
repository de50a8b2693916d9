"""How colours are mixed, and which are chosen where the options leave them open."""

import re

import numpy as np
import pytest
from PIL import ImageColor
from support import SVG, define, refusal, run, svg_root, svg_strokes

from fractalcurves.options.palettes import PALETTES
from fractalcurves.picture.ink.colours import mix, to_oklab


@pytest.mark.parametrize(
    ("colour", "oklab"),
    [  # from CSS Color 4
        ((1, 1, 1), (1, 0, 0)),
        ((1, 0, 0), (0.62796, 0.22486, 0.12585)),
        ((0, 1, 0), (0.86644, -0.23389, 0.17950)),
        ((0, 0, 1), (0.45201, -0.03246, -0.31153)),
    ],
)
def test_oklab_has_its_published_values(colour, oklab):
    assert to_oklab(np.array(colour, float)) == pytest.approx(oklab, abs=1e-5)


def test_a_mix_passes_through_its_stops():
    stops = [tuple(stop) for stop in np.random.default_rng(0).integers(0, 256, (40, 3)).tolist()] + [(1, 5, 9)]
    assert list(mix(stops, 3 * len(stops) - 2)[::3]) == stops


def colours(arguments):
    return [group.get("stroke") for group in svg_root(arguments).iter(f"{SVG}g")]


def lightness(colour):
    return to_oklab(np.frombuffer(bytes.fromhex(colour[1:]), np.uint8) / 255)[0]


@pytest.mark.parametrize("orders", ["2", "0..2"])
def test_the_highest_order_stands_out_from_the_ground(orders):
    assert lightness(colours(f"--axiom F --rule F=F+F --angle 90 -n {orders}")[-1]) < 0.35
    assert lightness(colours(f"--axiom F --rule F=F+F --angle 90 -n {orders} --background navy")[-1]) > 0.9


def test_an_overlay_takes_a_gradients_own_ends_on_any_ground():
    assert colours("koch -n 0..2 --gradient red,blue --background black")[::2] == ["#ff0000", "#0000ff"]
    assert len(set(colours("koch -n 0..2 --gradient cycle"))) == 3  # though it ends as it begins


def test_each_dot_of_the_chaos_game_has_the_pen_of_the_copy_that_it_is_in():
    maps = ", ".join(f"{{scale: 0.2, offset: [{x}, 0], pen: {x + 1}}}" for x in range(3))
    define(f"pens: [red, lime, blue]\npoints: 300\nmaps: [{maps}]")
    root = svg_root("test.yaml --size 300")
    for third, group in enumerate(root.iter(f"{SVG}g")):
        assert set(np.concatenate(svg_strokes(root, group)).real // 100) == {third}


def test_fractints_colours_step_round_past_the_backgrounds():
    def colour(word):
        return colours(f"--axiom '{word}F' --dialect fractint")

    assert colour("C1>1") == colour("C15") != colour("C1") == colour("C15<1")
    assert colour("C5>2") == colour("C3") != colour("C7") == colour("C5<2")


def bands(gradient):
    paths = svg_root(f"hilbert -n 3 --gradient {gradient} --background none").iter(f"{SVG}path")
    return np.array([list(bytes.fromhex(path.get("stroke")[1:])) for path in paths])


# Entries 0, 37, 98, 128, 172, 232 and 255 of Matplotlib's tables. All but the ends lie between our stops.
MATPLOTLIB = {
    "viridis": "440154 46337f 2b748e 21918c 38b977 c2df23 fde725",
    "magma": "000004 241253 862781 b73779 f2645c fed395 fcfdbf",
    "plasma": "0d0887 5502a4 ac2694 cc4778 ee7b51 fcd225 f0f921",
    "inferno": "000004 290b55 8d2369 bc3754 ef6c23 f5db4c fcffa4",
    "cividis": "00224e 233c6e 636670 7d7c78 a79d73 e7d150 fee838",
    "turbo": "30123b 4778f0 38f491 a4fc3c fbb637 be2102 7a0403",
}


@pytest.mark.parametrize("name", MATPLOTLIB)
def test_a_published_palette_has_its_published_colours(name):
    expected = [list(bytes.fromhex(entry)) for entry in MATPLOTLIB[name].split()]
    assert np.abs(bands(name)[[0, 37, 98, 128, 172, 232, 255]] - expected).max() <= 1


def test_the_rainbow_goes_round_the_hues_from_red_to_violet():
    lab = to_oklab(bands("rainbow")[::8] / 255)
    hues = np.degrees(np.arctan2(lab[:, 2], lab[:, 1])) % 360
    assert (np.diff(hues) > 0).all() and hues[0] < 35 and hues[-1] > 295


@pytest.mark.sample(4)
@pytest.mark.parametrize("name", PALETTES)
def test_any_palette_runs_backwards(name):
    for ending in ("-r", "_R"):
        assert np.array_equal(bands(name + ending), bands(name)[::-1])


def test_only_a_palette_runs_backwards():
    assert "did you mean 'viridis'" in refusal("draw koch --gradient virdis_r")
    assert "not a colour" in refusal("draw koch --gradient red,blue-r")


def luminance(colour):
    """By WCAG's formula, with its allowance for glare."""
    channels = np.array(ImageColor.getrgb(colour)) / 255
    return (
        np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4) @ [0.2126, 0.7152, 0.0722]
        + 0.05
    )


def strokes_in(arguments):
    return re.findall(r'stroke="(#\w+)"', run(f"draw hilbert -n 4 {arguments}").stdout)


@pytest.mark.parametrize("more", ["", "--pens 4", "-n 1..4"])
@pytest.mark.parametrize(
    ("palette", "ground"), [("magma", "black"), ("inferno-r", "#10121c"), ("ember", "black"), ("magma", "white")]
)
def test_every_part_of_a_line_in_a_named_palette_shows_on_its_background(palette, ground, more):
    ratios = [
        luminance(colour) / luminance(ground)
        for colour in strokes_in(f"--gradient {palette} --background {ground} {more}")
    ]
    assert min(max(ratio, 1 / ratio) for ratio in ratios) > 1.35


@pytest.mark.slow
def test_listed_colours_a_clear_ground_and_an_end_that_shows_are_left_alone():
    assert strokes_in("--gradient black,white --background black")[0] == "#000000"
    assert strokes_in("--gradient magma --background none")[-1] == strokes_in("--gradient magma --background black")[-1]
    for name in ("trail", "even", "cycle", "ember", "ocean", "forest", "dusk", "rainbow", "viridis"):
        assert strokes_in(f"--gradient {name}") == strokes_in(f"--gradient {name} --background none")
