"""`halftone --blank` and `--spacing`."""

import re
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFilter
from screens import in_librsvg
from support import distance_to, refusal, run, svg_strokes, total_length

from fractalcurves import load
from fractalcurves.geometry import from_strokes, to_strokes
from fractalcurves.tools.halftone.joining import joined_along

PAGE, PEN, INNER, OUTER = 600, 2, 0.2, 0.42  # the radii of a ring are shares of the image


def radii(side):
    y, x = (np.indices((side, side)) + 0.5) / side - 0.5
    return np.hypot(x, y)


def ring(side=600, tone=0.0, fine=3):
    """A ring on white, with smooth edges."""
    is_ring = (radii(fine * side) > INNER) & (radii(fine * side) < OUTER)
    return 1 - (1 - tone) * is_ring.reshape(side, fine, side, fine).mean(axis=(1, 3))


def strokes_of(image, curve="hilbert", **options):
    """The strokes on a page with no margin, in the image's coordinates: from 0 to 1 across and down."""
    load(curve).halftone(
        image, "out.svg", **{"size": PAGE, "margin": 0, "stroke_width": PEN, "stroke": "black"} | options
    )
    return [
        (stroke - PEN / 2 * (1 + 1j)) / (PAGE - PEN) for stroke in svg_strokes(ElementTree.parse("out.svg").getroot())
    ]


def cover():
    return in_librsvg("out.svg")[..., 0] / 255


@pytest.mark.sample(1)
@pytest.mark.parametrize("curve", ["hilbert", "gosper"])
@pytest.mark.parametrize(
    "options",
    [
        {"blank": True},
        {"blank": True, "round": 1},
        {"spacing": 9},
        {"spacing": 40, "round": 1},
        {"spacing": 9, "blank": True},
    ],
    ids=str,
)
@pytest.mark.parametrize("side", [150, 1500])
def test_no_ink_lies_further_than_the_pens_width_from_a_ring(side, options, curve):
    strokes_of(ring(side, fine=max(1200 // side, 1)), curve, **options)
    inked = radii(PAGE)[cover() > 0] * PAGE
    assert INNER * (PAGE - PEN) - PEN < inked.min() < INNER * PAGE
    assert OUTER * (PAGE - PEN) < inked.max() < OUTER * (PAGE - PEN) + PEN


@pytest.mark.sample(1)
@pytest.mark.parametrize("tone", [0, 0.5, 0.8])
def test_a_blank_backdrop_leaves_the_tone_as_it_is_up_to_the_edge(tone):
    strokes_of(ring(tone=tone), blank=True)
    for low, high in ((INNER, OUTER), (OUTER - 0.015, OUTER - 0.005)):
        assert cover()[(radii(PAGE) > low) & (radii(PAGE) < high)].mean() == pytest.approx(1 - tone, abs=0.07)


@pytest.mark.slow
@pytest.mark.parametrize("tone", [0.2, 0.3])
def test_a_patch_on_a_blank_backdrop_has_no_darker_frame(tone):
    image = np.ones((600, 600))
    image[115:490, 115:490] = tone
    strokes_of(image, blank=True)
    picture, along = cover(), np.s_[120:485]
    frame = [picture[strip] for edge in (np.s_[117:129], np.s_[476:488]) for strip in ((along, edge), (edge, along))]
    assert [side.mean() for side in frame] == pytest.approx([1 - tone] * 4, abs=0.03)


@pytest.mark.slow
def test_transparent_is_as_blank_as_white():
    alpha = np.rint(255 * (1 - ring())).astype(np.uint8)
    white = strokes_of(255 - alpha, blank=True)
    clear = strokes_of(Image.fromarray(np.dstack([0 * alpha, alpha])), blank=True)
    assert total_length(clear) == pytest.approx(total_length(white), rel=1e-3)


def test_with_invert_it_is_black_that_is_blank():
    inked = np.abs(np.concatenate(strokes_of(1 - ring(), blank=True, invert=True)) - 0.5 - 0.5j)
    assert (inked.min(), inked.max()) == pytest.approx((INNER, OUTER), abs=0.002)


def test_nearly_white_is_blank_and_pale_grey_is_not():
    image = np.tile(np.repeat([0.97, 0.9], 20), (40, 1))
    assert np.concatenate(strokes_of(image, blank=True)).real.min() == pytest.approx(0.5, abs=0.005)


def test_with_no_margin_a_line_that_is_cut_at_the_images_edge_runs_off_the_page():
    points = np.concatenate(strokes_of(np.full((5, 5), 0.5), "gosper")).view(float) * (PAGE - PEN) + PEN / 2
    assert (points.min(), points.max()) == pytest.approx((-PEN / 2, PAGE + PEN / 2), abs=0.01)


def test_the_line_is_cut_at_the_images_edge_too():
    points = np.concatenate(strokes_of(np.zeros((5, 5)), "gosper", blank=True)).view(float)
    assert (points.min(), points.max()) == pytest.approx((0, 1), abs=1e-4)


@pytest.mark.slow
@pytest.mark.parametrize("options", [{"blank": True}, {"spacing": 30}], ids=str)
def test_the_corners_are_rounded_once_before_the_line_is_cut(options):
    strokes = strokes_of(ring(tone=0.4), round=1, stroke_width=8, **options)
    corners = np.concatenate([stroke[1:-1] for stroke in strokes])
    turns = np.concatenate(
        [np.angle(np.diff(stroke[1:]) * np.diff(stroke[:-1]).conj(), deg=True) for stroke in strokes]
    )
    assert np.percentile(np.abs(turns[np.abs(np.abs(corners - 0.5 - 0.5j) - 0.31) < 0.08]), 90) < 60
    strokes_of(ring(), round=1, stroke_width=0.3, spacing=60)  # a pen so thin that SVG would keep any curve
    assert not re.search(r' d="[^"]*q', Path("out.svg").read_text())


def test_even_a_wide_pen_stops_at_the_outline():
    load("hilbert").halftone(ring(), "out.csv", blank=True, size=PAGE, stroke_width=16)
    strokes, x, y = np.loadtxt("out.csv", delimiter=",", skiprows=1).T
    starts = np.hypot(x - 0.5, y - 0.5)[np.diff(strokes, prepend=-1) > 0]
    assert np.abs(np.abs(starts - 0.31) - 0.11).max() < 0.5 / 600


def test_no_stroke_is_a_mere_speck():
    image = np.random.default_rng(0).random((300, 300)).round()
    assert min(total_length([stroke]) for stroke in strokes_of(image, blank=True)) > 0.98 * PEN / PAGE


@pytest.mark.slow
@pytest.mark.parametrize("spacing", [7, 11.5])
def test_hilberts_lines_are_exactly_the_spacing_apart(spacing):
    points = np.concatenate(strokes_of(ring(), spacing=spacing))
    inland = points[np.abs(np.abs(points - 0.5 - 0.5j) - (INNER + OUTER) / 2) < 0.1] * (PAGE - PEN)
    steps = (inland - inland[0]).view(float) / spacing
    assert np.abs(steps - steps.round()).max() < 0.003 and np.gcd.reduce(steps.round().astype(int)) == 1


@pytest.mark.slow
@pytest.mark.parametrize("curve", ["peano", "gosper", "sierpinski", "dragon", "duck"])
def test_any_curves_spacing_is_its_area_over_its_length(curve):
    strokes_of(np.zeros((4, 4)), curve, spacing=8, stroke_width=1)
    assert cover()[20:-20, 20:-20].mean() == pytest.approx(1 / 8, rel=0.06)


@pytest.mark.slow
@pytest.mark.parametrize("spacing", [5.3, 7, 12])
@pytest.mark.parametrize("curve", ["titanic", "peano-half", "r4-crab", "z-order", "levy-c", "penrose", "sphinx"])
def test_a_black_square_gets_its_area_over_the_spacing_of_line(curve, spacing):
    strokes = strokes_of(np.zeros((4, 4)), curve, spacing=spacing)
    middles, steps = (np.concatenate([way(s) for s in strokes]) for way in (lambda s: (s[1:] + s[:-1]) / 2, np.diff))
    is_join = np.abs((middles - 0.5 - 0.5j).view(float).reshape(-1, 2)).max(axis=1) > 0.499
    assert np.abs(steps[~is_join]).sum() == pytest.approx((PAGE - PEN) / spacing, rel=0.03)


def two_squares(ground, first="navy", second="orange"):
    image = Image.new("RGBA", (120, 120), ground)
    image.paste(first, (10, 40, 50, 80))
    image.paste(second, (70, 40, 110, 80))
    return image


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("image", "options"),
    [
        (two_squares("white"), {}),
        (two_squares("white", second="#ffffb0"), {}),
        (two_squares("#f0e8d0"), {}),
        (two_squares((0, 0, 0, 0)), {}),
        (two_squares((0, 0, 0, 0), "white", "white"), {}),
        (two_squares((0, 0, 0, 0), "white", "red"), {}),
        (two_squares("black", second="white"), {"invert": True}),
        (two_squares("white", second="#ffd0d0"), {"inks": "navy,red", "stroke": None}),
    ],
)
def test_all_of_a_shape_on_a_plain_ground_is_filled_alike(image, options):
    points = np.concatenate(strokes := strokes_of(image, spacing=6, **options)) * 120
    assert np.abs(np.abs(points.real - 60) - 30).max() < 21 and np.abs(points.imag - 60).max() < 21
    for half in ([s for s in strokes if s[0].real < 0.5], [s for s in strokes if s[0].real > 0.5]):
        assert total_length(half) == pytest.approx(1 / 9 * PAGE / 6, rel=0.1)


def test_white_within_a_colour_is_a_hole_on_a_clear_ground_too():
    grey, alpha = (np.uint8(255) * mask for mask in (radii(200) < INNER, radii(200) < OUTER))
    inked = np.abs(np.concatenate(strokes_of(Image.fromarray(np.dstack([grey, alpha])), spacing=9)) - 0.5 - 0.5j)
    assert (inked.min(), inked.max()) == pytest.approx((INNER, OUTER), abs=0.01)


def test_a_flag_has_a_ground_between_its_stripes():
    flag = np.tile(np.repeat([0.2, 1, 0.7], 30), (90, 1))
    assert total_length(strokes_of(flag, spacing=9)) == pytest.approx(2 / 3 * PAGE / 9, rel=0.08)


def test_an_icon_that_leaves_only_its_corners_white_is_filled():
    icon = np.where(radii(200) < 0.65, 0.7, 1)
    assert total_length(strokes_of(icon, spacing=9)) == pytest.approx((icon < 1).mean() * PAGE / 9, rel=0.06)


def test_the_ringing_of_a_jpeg_is_no_part_of_the_shape():
    white_to_orange = 255 - np.multiply.outer(1 - ring(300), [0, 90, 255])
    Image.fromarray(white_to_orange.astype(np.uint8)).save("ring.jpg", quality=70)
    inked = np.abs(np.concatenate(strokes_of("ring.jpg", spacing=4)) - 0.5 - 0.5j)
    assert (inked.min(), inked.max()) == pytest.approx((INNER, OUTER), abs=3 / 300)


def test_a_picture_with_no_plain_ground_is_filled_where_it_is_darker_than_mid_grey():
    ramp = np.tile(np.linspace(0, 1, 100), (100, 1))
    ramp[:25, 30:] = 1  # a white sky
    assert np.concatenate(strokes_of(ramp, spacing=9)).real.max() == pytest.approx(0.5, abs=0.01)


@pytest.mark.slow
@pytest.mark.parametrize("curve", ["hilbert", "gosper"])
def test_strokes_are_joined_along_the_outline_while_that_saves_a_lift(curve):
    strokes = strokes_of(ring(), curve, spacing=12)
    on_outline = [np.abs(np.abs(np.abs(stroke - 0.5 - 0.5j) - 0.31) - 0.11) < 1e-3 for stroke in strokes]
    cut_strokes = sum(np.count_nonzero(on[:-1] & ~on[1:]) for on in on_outline)
    assert len(strokes) < cut_strokes / 3
    assert all(abs(stroke[0] - stroke[-1]) > 0 for stroke in strokes)
    # Nothing is drawn twice, so the ink has the area that the length gives it.
    assert cover().sum() == pytest.approx(total_length(strokes) * (PAGE - PEN) * PEN, rel=0.05)
    # And nothing is lost: all of the ring is near the line.
    spots = 0.5 + 0.5j + np.outer([0.23, 0.31, 0.39], np.exp(1j * np.arange(200))).ravel()
    assert distance_to(strokes, spots).max() < 0.75 * 12 / PAGE


@pytest.mark.slow
def test_unbroken_makes_one_path_and_the_length_counts_all_of_it():
    options = {"size": PAGE, "spacing": 12, "stroke_width": PEN, "unbroken": True}
    with pytest.warns(match="separate pieces"):
        length = load("hilbert").halftone(ring(), "out.svg", **options)
    (line,) = svg_strokes(ElementTree.parse("out.svg").getroot())
    assert length == pytest.approx(total_length([line]), rel=1e-3)


@pytest.mark.parametrize(
    ("options", "status", "cause"),
    [
        ("--blank", 2, "leaves nothing"),
        ("--spacing 0", 2, "--spacing: the length must be more than 0"),
        ("--spacing 5000", 2, "lower --spacing"),
        ("--spacing 5 --whole", 2, "give one"),
        ("--spacing 0.01", 1, "raise --spacing"),
    ],
)
def test_what_cannot_be_done_is_refused(options, status, cause):
    Image.new("L", (9, 9), 255).save("white.png")
    assert cause in refusal(f"halftone white.png {options} -o a.svg", status)


@pytest.mark.sample(1)
@pytest.mark.parametrize("options", ["--spacing 9", "--blank"])
@pytest.mark.parametrize(("grey", "invert"), [(243, "--no-invert"), (5, "--invert")])
def test_the_advice_on_gamma_gives_a_line(options, grey, invert):
    Image.new("L", (9, 9), grey).save("flat.png")
    call = f"halftone flat.png {options} {invert} --size 99 -o a.svg"
    way = re.search(r"(lower|raise) --gamma", refusal(call))[1]
    run(f"{call} --gamma {0.05 if way == 'lower' else 20}")
    assert svg_strokes(ElementTree.parse("a.svg").getroot())


def test_the_shortest_way_along_the_outline_is_taken_first():
    outline = from_strokes(
        [[*range(10), *(10 + 1j * np.arange(10)), *(np.arange(10, 0, -1) + 10j), *(1j * np.arange(10, -1, -1))]]
    )
    # The two strokes cross a square. Their ends are 1 apart below and 4 above.
    (stroke,) = to_strokes([joined_along(from_strokes([[4.5, 3.5 + 10j], [5.5, 7.5 + 10j]]), outline, reach=0.1)])
    assert total_length([stroke]) == pytest.approx(abs(-1 + 10j) + 1 + abs(2 + 10j))


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("ground", "colours", "invert", "is_ground_inked"),
    [
        ("black", ("red", "white"), False, True),
        ("black", ("red", "navy"), True, False),
        ("white", ("navy", "gold"), True, True),
        ("red", ("black", "navy"), False, False),
        ("gold", ("white", "white"), False, True),
        ("gold", ("silver", "black"), False, False),
    ],
)
@pytest.mark.parametrize("suffix", ["png", "jpg"])
def test_a_logo_on_any_plain_ground_is_told_from_it_and_the_darker_gets_the_ink(
    ground, colours, invert, is_ground_inked, suffix
):
    two_squares(ground, *colours).convert("RGB").resize((480, 480), Image.Resampling.NEAREST).save(f"logo.{suffix}")
    strokes_of(f"logo.{suffix}", spacing=6, invert=invert)
    picture = cover()
    first, second, beside = picture[210:390, 60:240].mean(), picture[210:390, 360:540].mean(), picture[:190].mean()
    wanted = (0, 0, 1) if is_ground_inked else (1, 1, 0)
    assert (first, second, beside) == pytest.approx(np.multiply(wanted, PEN / 6), abs=0.03)


def test_a_dark_frame_is_no_ground():
    framed = Image.new("RGB", (130, 130), "black")
    framed.paste(two_squares("white"), (5, 5))
    strokes_of(framed, spacing=6)
    assert cover()[220:380, 80:240].mean() == pytest.approx(PEN / 6, abs=0.03)


def badge(ground, disc, letter):
    """A square in the middle of a disc."""
    image = Image.new("RGBA", (300, 300), ground)
    image.paste(disc, mask=Image.fromarray(radii(300) < OUTER))
    image.paste(letter, (100, 100, 200, 200))
    return image


@pytest.mark.sample(1)
@pytest.mark.parametrize("ground", ["white", (0, 0, 0, 0)], ids=str)
@pytest.mark.parametrize(
    ("disc", "letter", "options", "is_disc_inked"),
    [
        ("gold", "black", {}, False),
        ("gold", "black", {"inks": "black", "stroke": None}, False),
        ("white", "black", {}, False),
        ("navy", "gold", {}, True),
        ("navy", "white", {}, True),
    ],
)
def test_one_pen_keeps_what_is_drawn_on_a_badge(ground, disc, letter, options, is_disc_inked):
    strokes_of(badge(ground, disc, letter), spacing=6, **options)
    on_disc, on_letter = (cover()[(radii(PAGE) > low) & (radii(PAGE) < low + 0.14)].mean() for low in (0.26, 0))
    assert (on_disc, on_letter) == pytest.approx((PEN / 6 * is_disc_inked, PEN / 6 * (not is_disc_inked)), abs=0.03)


def test_a_pale_and_a_dark_colour_that_meet_side_by_side_are_both_filled():
    image = two_squares("white")
    image.paste("orange", (50, 40, 70, 80))
    image.paste("black", (90, 60, 91, 61))  # a speck of dust
    assert total_length(strokes_of(image, spacing=6)) == pytest.approx(100 * 40 / 120**2 * PAGE / 6, rel=0.08)


def test_a_card_that_fills_all_but_the_corners_is_no_ground():
    card = badge("gold", "gold", "black")
    card.paste("white", mask=Image.fromarray(radii(300) > 0.62))
    assert np.abs((np.concatenate(strokes_of(card, spacing=6)) - 0.5 - 0.5j).view(float)).max() < 1 / 6 + 0.01


@pytest.mark.sample(1)
@pytest.mark.parametrize("light", [np.linspace(0.88, 1, 300), 0.97 - 0.4 * radii(300) ** 2], ids=["slope", "vignette"])
def test_paper_that_is_lit_unevenly_is_still_the_ground(light):
    inked = np.abs(np.concatenate(strokes_of(ring(300, tone=0.6) * light, spacing=9)) - 0.5 - 0.5j)
    assert (inked.min(), inked.max()) == pytest.approx((INNER, OUTER), abs=0.01)


@pytest.mark.slow
def test_a_soft_edge_neither_fattens_a_shape_nor_calls_for_another_pen():
    soft = Image.fromarray((255 * ring()).astype(np.uint8)).filter(ImageFilter.GaussianBlur(2))
    inked = np.abs(np.concatenate(strokes_of(soft, spacing=4, inks="black,red", stroke=None)) - 0.5 - 0.5j)
    assert (inked.min(), inked.max()) == pytest.approx((INNER, OUTER), abs=1.5 / 600)
    assert re.findall(r'label="(.*?)"', Path("out.svg").read_text()) == ["1 black"]


def test_a_photograph_on_black_is_no_logo():
    strokes_of(np.pad(np.tile(np.linspace(0, 1, 80), (80, 1)), 20), spacing=6)
    assert cover()[240:360, 135:255].mean() == pytest.approx(PEN / 6, abs=0.03)


def test_a_clear_ground_is_not_taken_for_black():
    logo = badge((0, 0, 0, 0), "black", "red")
    logo.paste("black", (0, 0, 9, 9))  # so that not all corners are clear
    strokes_of(logo, spacing=6)
    assert cover()[220:380, 220:380].mean() == pytest.approx(PEN / 6, abs=0.03)


def test_a_pale_icon_with_clear_corners_is_filled():
    icon = Image.new("RGBA", (120, 120), "#f0e8d000")
    ImageDraw.Draw(icon).rounded_rectangle((0, 0, 119, 119), 20, "#f0e8d0")
    strokes_of(icon, spacing=6)
    assert cover().mean() == pytest.approx(PEN / 6, abs=0.03)


@pytest.mark.slow
def test_the_ringing_of_a_jpeg_on_a_strong_ground_is_no_part_of_the_shape():
    logo = Image.new("RGB", (240, 240), "red")
    ImageDraw.Draw(logo).ellipse((70, 70, 170, 170), "navy")
    logo.save("logo.jpg", quality=40)
    lossy, exact = (total_length(strokes_of(image, spacing=6)) for image in ("logo.jpg", logo))
    assert lossy == pytest.approx(exact, rel=0.05)
