"""`halftone --inks`, and colour profiles."""

import colorsys
import re
import struct
import subprocess
from itertools import combinations
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from likeness import assert_alike, assert_is_picture_of
from PIL import Image, ImageCms, ImageColor
from screens import in_librsvg
from support import SVG, box_of, distance_to, ink, need, refusal, run, svg_strokes

from fractalcurves import CurveWarning, load
from fractalcurves.tools.halftone.inks import separated
from fractalcurves.tools.halftone.photograph import Photograph

CMYK = [(0, 255, 255), (255, 0, 255), (255, 255, 0), (0, 0, 0)]
PLAIN = {"size": 720, "margin": 0, "stroke_width": 1}


def chart(colours):
    """An image with a square patch for each colour, from rows of them."""
    return np.asarray(colours, np.uint8).repeat(30, axis=0).repeat(30, axis=1)


def patches(picture, rows, columns):
    """The mean colour of the middle of each patch, from 0 to 1."""
    side = picture.shape[1] // columns
    cells = 1 - picture[: rows * side, : columns * side].reshape(rows, side, columns, side, 3) / 255
    return cells[:, side // 6 : -side // 6, :, side // 6 : -side // 6].mean(axis=(1, 3))


def layers_of(path):
    root = ElementTree.parse(path).getroot()
    return {group.get("stroke"): svg_strokes(root, group.iter(f"{SVG}path")) for group in root.findall(f"{SVG}g")}


@pytest.mark.slow
@pytest.mark.sample(1)
@pytest.mark.parametrize("options", [{}, {"blank": True}, {"curve": "gosper", "round": 1}], ids=str)
def test_each_patch_of_a_colour_chart_has_its_hue(options):
    tones = [(1, 1), (0.45, 1), (0.8, 0.6)]  # saturation and value: full, pale and dark
    wanted = np.array([[colorsys.hsv_to_rgb(hue / 12, *tone) for hue in range(12)] for tone in tones]).reshape(6, 6, 3)
    options = dict(options)
    load(options.pop("curve", "hilbert")).halftone(chart(255 * wanted), "out.svg", inks="cmyk", **PLAIN | options)
    found = patches(in_librsvg("out.svg"), 6, 6)
    hues = np.array([colorsys.rgb_to_hsv(*colour)[0] for colour in found.reshape(-1, 3)])
    errors = 360 * np.abs((hues - np.tile(np.arange(12) / 12, 3) + 0.5) % 1 - 0.5)
    assert errors.max() < 3  # degrees. The patches are 30 apart.
    assert np.abs(found - wanted).max() < 0.07


def test_cmyk_is_separated_as_printers_do_with_all_grey_in_black():
    colours = np.random.default_rng(0).integers(77, 256, (20, 20, 3)) / 255
    colours[0] = np.linspace(0, 1, 20)[:, None]
    lightest = colours.max(axis=2)
    expected = [
        *np.moveaxis((lightest[..., None] - colours) / np.maximum(lightest, 1e-9)[..., None], 2, 0),
        1 - lightest,
    ]
    assert np.abs(separated(colours, CMYK, (255, 255, 255)) - expected).max() < 0.005


def test_no_colour_is_wasted_under_black():
    *colours, black = separated(np.array([[[0.02, 0.01, 0]]]), CMYK, (255, 255, 255))
    assert black > 0.97 and max(colours) < 0.2  # by the printers' formula, yellow would be 1


@pytest.mark.slow
@pytest.mark.parametrize("paper", [(255, 255, 255), (250, 235, 200)])
def test_ones_own_pens_give_back_the_colours_that_they_can_mix(paper):
    pens, covers = np.array([(200, 50, 40), (30, 90, 200), (240, 200, 30)]), np.random.default_rng(1).random((3, 9, 9))

    def mixed(covers):
        return np.array(paper) / 255 * np.prod(1 - covers[..., None] * (1 - pens[:, None, None] / 255), axis=0)

    assert np.abs(mixed(separated(mixed(covers), list(map(tuple, pens)), paper)) - mixed(covers)).max() < 0.01


@pytest.mark.slow
def test_each_ink_is_a_numbered_layer_in_the_order_given():
    Image.fromarray(chart([[(90, 60, 30)]])).save("brown.png")
    run(["halftone", "brown.png", "--size", "99", "--inks", "Orange, #123,rgb(0,90,0)", "-o", "out.svg"])
    groups = ElementTree.parse("out.svg").getroot().findall(f"{SVG}g")
    assert [
        (group.get("{http://www.inkscape.org/namespaces/inkscape}label"), group.get("stroke")) for group in groups
    ] == [
        ("1 orange", "#ffa500"),
        ("2 #123", "#112233"),
        ("3 rgb(0,90,0)", "#005a00"),
    ]
    assert subprocess.check_output([need("vpype"), "read", "out.svg", "stat"], text=True).count("\nLayer ") == 3


@pytest.mark.slow
@pytest.mark.parametrize("curve", ["hilbert", "gosper"])
@pytest.mark.parametrize("spacing", [None, 8])
def test_no_two_inks_coincide(curve, spacing):
    grey = 200 if spacing is None else 0
    load(curve).halftone(chart([[(grey,) * 3]]), "out.svg", inks="cmy", size=200, stroke_width=1, spacing=spacing)
    for one, other in combinations(layers_of("out.svg").values(), 2):
        middles = np.concatenate([stroke[:-1] + np.diff(stroke) / 2 for stroke in one])
        # Lines that cross at random are this near for about a twentieth of their length.
        assert (distance_to(other, middles[np.abs(middles - 100 - 100j) < 80]) < 0.1).mean() < 0.1


@pytest.mark.slow
@pytest.mark.parametrize("blank", [False, True])
def test_with_spacing_each_flat_colour_is_filled_by_its_own_pen(blank):
    pens = ["red", "orange", "lime", "skyblue", "pink", "gray", "navy", "saddlebrown"]
    image = chart([[ImageColor.getrgb(pen) for pen in (*pens, "white")]])
    load("hilbert").halftone(image, "out.svg", inks=pens, spacing=5, blank=blank, size=540, margin=0)
    spans = [box_of(strokes)[::2] for strokes in layers_of("out.svg").values()]
    assert np.array(spans) == pytest.approx(60 * (np.arange(8)[:, None] + np.arange(2)), abs=1.5)


@pytest.mark.slow
def test_with_spacing_two_pens_overprint_and_blank_keeps_a_pale_colour():
    image = chart([[(0, 255, 0), (255, 255, 200)]])
    for blank, right in ((False, 50), (True, 100)):
        load("hilbert").halftone(image, "out.svg", inks="cmyk", spacing=4, blank=blank, size=100, margin=0)
        reaches = {colour: box_of(strokes)[2] for colour, strokes in layers_of("out.svg").items()}
        assert reaches == pytest.approx({"#00ffff": 50, "#ffff00": right}, abs=1)


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("colour", "pens", "chosen"),
    [
        ("yellowgreen", "green,orange", "green"),
        ("skyblue", "red,green,blue,black", "blue"),
        ("#999", "red,green,blue,black", "black"),
        ("pink", "red,green,blue,black", "red"),
        ("silver", "black,gray", "gray"),
    ],
)
def test_with_spacing_a_pale_colour_is_filled_by_the_pen_of_its_hue(colour, pens, chosen):
    load("hilbert").halftone(chart([[ImageColor.getrgb(colour)]]), "out.svg", inks=pens, spacing=5, blank=True, size=60)
    assert list(map(ImageColor.getrgb, layers_of("out.svg"))) == [ImageColor.getrgb(chosen)]


@pytest.mark.slow
def test_blank_leaves_no_notch_in_an_ink_whose_curve_is_turned():
    y, x = np.indices((600, 600)) + 0.5
    from_centres = np.hypot(x % 200 - 100, y % 200 - 100)
    discs = np.where(from_centres < 45, 0, 255).astype(np.uint8)
    load("hilbert").halftone(discs, "out.png", inks="cmy", blank=True, size=600, margin=0, stroke_width=1)
    # Each channel is darkened by one ink, so a notch in any is a pixel that is bright in that channel.
    assert np.asarray(Image.open("out.png").convert("RGB"))[from_centres < 43].max() < 240


def test_two_pens_of_one_colour_are_two_layers():
    load("hilbert").halftone(chart([[(200, 0, 0)]]), "out.svg", inks="red,red", size=99)
    assert re.findall(r'label="(.*?)"', Path("out.svg").read_text()) == ["1 red", "2 red"]


@pytest.mark.slow
def test_invert_draws_the_negative():
    load("hilbert").halftone(chart([[(255, 0, 0)]]), "out.svg", inks="cmyk", size=99, blank=True, invert=True)
    assert list(layers_of("out.svg")) == ["#00ffff"]


@pytest.mark.slow
def test_the_papers_own_colour_needs_no_ink():
    image = chart([[(245, 222, 179), (0, 0, 0)]])
    load("hilbert").halftone(image, "out.svg", inks="cmyk", size=100, margin=0, blank=True, background="wheat")
    assert min(box_of(strokes)[0] for strokes in layers_of("out.svg").values()) > 49


@pytest.mark.slow
def test_with_blank_an_ink_that_is_not_needed_is_not_drawn():
    load("hilbert").halftone(chart([[(255, 0, 0)]]), "out.svg", inks="cmyk", size=99, blank=True)
    assert list(layers_of("out.svg")) == ["#ff00ff", "#ffff00"]
    # The others keep their numbers, so that a plotter takes the right pens.
    assert re.findall(r'label="(.*?)"', Path("out.svg").read_text()) == ["2 magenta", "3 yellow"]
    load("hilbert").halftone(chart([[(30, 30, 30)]]), "out.svg", inks="cmyk", size=99, blank=True)
    assert re.findall(r'label="(.*?)"', Path("out.svg").read_text()) == ["4 black"]


@pytest.mark.slow
@pytest.mark.parametrize("background", [None, "none", "wheat"])
@pytest.mark.parametrize("inks", ["cmyk", "orange,teal", "teal"])
def test_inks_multiply_alike_in_svg_pdf_and_png(inks, background):
    image = chart([[(255, 0, 0), (0, 120, 0)], [(40, 40, 90), (250, 220, 180)]])
    for path in ("out.svg", "out.png", "out.pdf"):
        load("hilbert").halftone(image, path, inks=inks, size=120, stroke_width=3, background=background)
    subprocess.run([need("qpdf"), "--check", "out.pdf"], check=True, capture_output=True)
    assert_is_picture_of(ink("out.png"), "out.svg")
    # Poppler's own SVG loses the blending, so here it paints the page itself, at 8 times the size.
    subprocess.run([need("pdftocairo"), "-png", "-singlefile", "-r", "768", "out.pdf", "poppler"], check=True)
    with Image.open("poppler.png") as large:
        assert_alike(ink(large.reduce(8)), in_librsvg("out.svg", 8), "PDF against SVG")


@pytest.mark.sample(1)
@pytest.mark.parametrize(("path", "size"), [("out.png", 100), ("out.gif", 100), ("out.png", 1500)])
def test_where_cyan_and_yellow_cross_is_green(path, size):
    load("hilbert").halftone(chart([[(0, 255, 0)]]), path, inks=["cyan", (255, 255, 0)], size=size, margin=0)
    with Image.open(path) as picture:
        picture.seek(getattr(picture, "n_frames", 1) - 1)
        assert 255 - ink(picture.copy()).mean(axis=(0, 1)) == pytest.approx([0, 255, 0], abs=25)


def with_red_and_blue_swapped():
    """sRGB's profile, with the tags of two primaries exchanged."""
    profile = ImageCms.ImageCmsProfile(ImageCms.createProfile("sRGB")).tobytes()
    return profile.replace(b"rXYZ", b"TEMP").replace(b"bXYZ", b"rXYZ").replace(b"TEMP", b"bXYZ")


def linear_grey():
    """A profile of greys that are proportional to the light, by ICC.1:2001-04."""
    white = b"XYZ \0\0\0\0" + struct.pack(">3i", 63190, 65536, 54061)
    tags = struct.pack(">I4s2I4s2I", 2, b"wtpt", 156, 20, b"kTRC", 176, 12) + white + b"curv" + bytes(8)
    header = struct.pack(">I4xI4s4s4s12x4s28x", 188, 0x02100000, b"mntr", b"GRAY", b"XYZ ", b"acsp") + white[8:]
    return header.ljust(128, b"\0") + tags


@pytest.mark.parametrize(("mode", "suffix"), [("RGB", "png"), ("RGB", "jpg"), ("RGBA", "png"), ("P", "png")])
def test_a_colour_profile_is_honoured(mode, suffix):
    Image.new("RGB", (8, 8), "red").convert(mode).save(f"a.{suffix}", icc_profile=with_red_and_blue_swapped())
    assert Photograph(f"a.{suffix}", in_colour=True).brightness[0, 0] == pytest.approx([0, 0, 1], abs=0.02)
    assert Photograph(f"a.{suffix}").brightness[0, 0] == pytest.approx(0.114, abs=0.01)


@pytest.mark.parametrize("pixel", [np.uint8(51), np.uint16(51 * 257)])
def test_a_profile_of_greys_is_honoured(pixel):
    Image.fromarray(np.full((8, 8), pixel)).save("a.png", icc_profile=linear_grey())
    assert Photograph("a.png").brightness[0, 0] == pytest.approx(1.055 * 0.2 ** (1 / 2.4) - 0.055, abs=0.005)


@pytest.mark.parametrize("profile", [b"not a profile", linear_grey()], ids=["damaged", "for greys"])
def test_a_profile_that_cannot_be_used_is_a_note(profile):
    Image.new("RGB", (8, 8), "red").save("a.png", icc_profile=profile)
    with pytest.warns(CurveWarning, match="a.png has a colour profile"):
        assert Photograph("a.png", in_colour=True).brightness[0, 0].tolist() == [1, 0, 0]


@pytest.mark.parametrize("mode", ["RGBA", "CMYK", "P", "HSV", "LAB", "YCbCr"])
def test_colours_are_read_from_any_kind_of_image(mode):
    image = Image.new("RGB", (4, 4), (204, 102, 51)).convert(mode)
    assert Photograph(image, in_colour=True).brightness[0, 0] == pytest.approx([0.8, 0.4, 0.2], abs=0.02)


@pytest.mark.parametrize("image", [np.full((4, 4), 0.4), Image.new("LA", (4, 4), (102, 128))], ids=["floats", "LA"])
def test_greys_are_colours_too(image):
    assert Photograph(image, in_colour=True).brightness[0, 0] == pytest.approx([0.4] * 3, abs=0.01)


@pytest.mark.slow
def test_a_script_says_that_it_cannot_mix_inks():
    Image.new("RGB", (8, 8), "red").save("a.png")
    assert "cannot mix --inks" in run("halftone a.png --inks cmyk --size 40 -o a.py").stderr


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--inks cmyk --gradient ember", "--inks and --gradient"),
        ("--inks cmyk --pens 3", "--inks and --pens"),
        ("--inks cmyk --background black", "light --background"),
        ("--inks cmyk --whole", "--whole"),
        ("--inks cmyk --style trail", "no --inks"),
        ("--inks cmyk -o b.csv", "csv format has no layers"),
        ("--inks red,white", "'white' would draw nothing"),
        ("--inks cymk", "--inks: 'cymk' is not a colour"),
        ("--inks rgb", "cmyk or cmy"),
        (f"--inks {','.join(['red'] * 9)}", "from 1 to 8"),
    ],
)
def test_what_cannot_be_done_is_refused(options, cause):
    assert cause in refusal(f"halftone a.png {options} -o b.png")
