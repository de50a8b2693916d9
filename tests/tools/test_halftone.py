import io
import json
import re
import struct
import subprocess
import zlib
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import ExifTags, Image
from PIL.PngImagePlugin import PngInfo
from screens import blurred, in_librsvg
from support import CASES, FORMATS, ink, need, refusal, run, svg_strokes, total_length

from fractalcurves import CurveError, CurveWarning, load
from fractalcurves.geometry.blocks import Block
from fractalcurves.geometry.tree.parts import from_block
from fractalcurves.tools.analysis.contact import contact
from fractalcurves.tools.halftone.photograph import Photograph

CURVES = ["hilbert", "sierpinski", "gosper", "duck"]
PLAIN = {"size": 900, "margin": 0, "stroke_width": 1.5, "stroke": "black", "background": "white"}
LIGHTEST, DARKEST = 0.1, 0.9  # as the docs promise
Y, X = np.mgrid[0:1:300j, 0:1:450j]
DARKNESS = {
    "ramp": X,
    "waves": 0.5 + 0.4 * np.sin(9 * X) * np.cos(7 * Y),
    "disc": np.where(np.hypot(1.5 * X - 0.7, Y - 0.5) < 0.3, 0.85, 0.2),
}


def coverage(name, darkness, **options):
    """As librsvg draws it, on the image's own pixels."""
    load(name).halftone(1 - darkness, "out.svg", **PLAIN | options)
    picture = Image.fromarray(in_librsvg("out.svg")[..., 0].astype(np.float32))
    return np.asarray(picture.resize(darkness.shape[::-1], Image.Resampling.BOX)) / 255


def line_of(image, *words, stdin=None):
    result = run(["halftone", image, "--size", "150", "-f", "json", *words], stdin)
    return [np.array(stroke).view(complex).ravel() for stroke in json.loads(result.stdout)["strokes"]]


def grey(name="grey.png", size=(60, 40)):
    """Dark at the upper left, so that any turn or flip shows."""
    image = Image.new("L", size, 255)
    image.paste(0, (0, 0, size[0] // 2, size[1] // 2))
    image.paste(102, (size[0] // 2, size[1] // 2, *size))
    image.save(name)
    return image


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", CURVES)
@pytest.mark.parametrize("image", DARKNESS)
def test_the_ink_follows_the_tone(name, image):
    drawn = coverage(name, DARKNESS[image])
    ours, wanted = (blurred(255 * cover, 8) / 255 for cover in (drawn, DARKNESS[image]))
    assert np.corrcoef(ours.ravel(), wanted.ravel())[0, 1] >= 0.98
    assert np.abs(ours - wanted)[(wanted >= LIGHTEST) & (wanted <= DARKEST)].mean() <= 0.06
    if image == "ramp":
        assert (np.diff(drawn.reshape(300, 10, 45).mean(axis=(0, 2))) > 0).all()


@pytest.mark.slow
def test_rounding_keeps_the_tone():
    assert coverage("hilbert", np.full((40, 40), 0.5), round=1).mean() == pytest.approx(0.5, abs=0.06)


@pytest.mark.slow
def test_gamma_and_inversion():
    quarter = np.full((40, 40), 0.75)
    assert coverage("hilbert", quarter, gamma=2).mean() == pytest.approx(0.5, abs=0.06)
    assert coverage("hilbert", quarter, invert=True).mean() == pytest.approx(0.25, abs=0.06)
    # Light ink on dark paper shows the image as it is.
    assert coverage("hilbert", quarter, background="black", stroke="white").mean() == pytest.approx(0.75, abs=0.06)


@pytest.mark.sample(1)
@pytest.mark.parametrize("size", [(1, 1), (64, 64), (60, 40), (40, 61), (160, 90), (97, 13), (5, 200), (101, 100)])
def test_the_default_is_one_stroke_over_the_whole_rectangle_that_never_meets_itself(size):
    Image.fromarray(np.random.default_rng(1).integers(0, 256, size[::-1], np.uint8)).save("noise.png")
    (line,) = line_of("noise.png", "--stroke-width", "0.5")
    assert contact(from_block(Block(line, np.arange(len(line)) == 0)))[0] == "none"
    assert np.ptp(line.real) == pytest.approx(size[0] / max(size), abs=0.07)
    assert np.ptp(line.imag) == pytest.approx(size[1] / max(size), abs=0.07)


@pytest.mark.slow
def test_another_curve_is_cut_at_the_edge_unless_it_is_whole():
    black = np.ones((40, 60))
    cut = coverage("dragon", black, size=300)
    assert cut.mean() > 0.85 and blurred(255 * cut, 2).min() > 128
    whole = coverage("dragon", black, size=300, whole=True)
    assert whole.max() > 0.85 and whole.mean() < 0.5


def test_the_page_has_the_images_proportions_and_the_length_is_the_lines():
    grey()
    result = run("halftone grey.png --size 90mm --margin 0 --stroke-width 0.5mm -o out.svg")
    root = ElementTree.parse("out.svg").getroot()
    assert (root.get("width"), float(root.get("height")[:-2])) == ("90mm", pytest.approx(60, abs=0.5))
    stated = float(re.fullmatch(r"line length: ([\d.]+) mm\n", result.stderr)[1])
    assert stated == pytest.approx(total_length(svg_strokes(root)) * 25.4 / 96, rel=0.002)


def test_vpype_reads_one_path_of_the_pages_size():
    grey()
    run("halftone grey.png --size a3 --landscape --margin 20mm --stroke-width 1mm -o out.svg")
    printed = subprocess.check_output([need("vpype"), "read", "out.svg", "stat"], text=True)
    assert set(re.findall(r"Path count: (\d+)", printed)) == {"1"}
    bounds = np.array(re.findall(r"\d+\.\d+", re.search("Bounds: .*", printed)[0]), float) * 25.4 / 96
    assert bounds == pytest.approx([20, 21.8, 400, 275.2], abs=9)


@pytest.mark.sample(1)
@pytest.mark.parametrize("format_name", FORMATS)
def test_every_format(format_name):
    extension = {"jpeg": "jpg", "turtle": "py", "text": "txt"}.get(format_name, format_name)
    grey()
    run(f"halftone grey.png --size 120 -o out.{extension}")
    assert Path(f"out.{extension}").stat().st_size > 300
    if extension in ("png", "jpg", "webp"):
        picture = ink(f"out.{extension}")
        assert picture[10:35, 10:55].mean() > 3 * picture[10:35, 65:110].mean()


def turned(image):
    exif = Image.Exif()
    exif[ExifTags.Base.Orientation] = 6
    image.transpose(Image.Transpose.ROTATE_90).save("other.png", exif=exif)


def with_clear_paper(image):
    Image.merge("LA", [Image.new("L", image.size, 0), image.point(lambda level: 255 - level)]).save("other.png")


SAVERS = {
    "turned": turned,
    "transparent": with_clear_paper,
    "16 bits": lambda image: Image.fromarray(np.asarray(image, np.uint16) * 257).save("other.png"),
    "CMYK": lambda image: image.convert("CMYK").save("other.png", "TIFF"),
    "palette": lambda image: image.convert("RGB").quantize(3).save("other.png", "GIF"),
    "floats": lambda image: Image.fromarray(np.asarray(image, np.float32) / 255).save("other.png", "TIFF"),
}


@pytest.mark.sample(2)
@pytest.mark.parametrize("saver", SAVERS)
def test_the_same_image_saved_another_way_gives_the_same_picture(saver):
    SAVERS[saver](grey())
    for name in ("grey", "other"):
        run(f"halftone {name}.png --size 240 -o {name}-line.png")
    assert np.abs(blurred(ink("grey-line.png"), 8) - blurred(ink("other-line.png"), 8)).max() < 12


def test_a_trail_is_as_long_as_the_line_where_the_curve_is_cut():
    line, trail = (load("gosper").halftone(np.eye(4), "a.png", size=60, style=style) for style in ("line", "trail"))
    assert trail == line


def test_a_turned_tiff_is_the_turned_png():
    turned, expected = (run(f"halftone {CASES}/images/turned.{suffix} -f csv").stdout for suffix in ("tif", "png"))
    assert turned == expected


@pytest.mark.parametrize("suffix", ["png", "tif", "webp", "jpg"])
@pytest.mark.parametrize("orientation", range(1, 9))
def test_every_orientation_is_turned_upright(suffix, orientation):
    upright = np.full((16, 32), 255, np.uint8)
    upright[:8, :8] = 0
    # What a camera stores under each of EXIF's orientations.
    stored = [upright, upright[:, ::-1], upright[::-1, ::-1], upright[::-1]]
    stored = [*stored, *(pixels.T for pixels in stored)][orientation - 1]
    tags = Image.Exif()
    tags[ExifTags.Base.Orientation] = orientation
    Image.fromarray(stored).save(f"a.{suffix}", exif=tags)
    with Image.open(f"a.{suffix}") as opened:
        for photograph in map(Photograph, (f"a.{suffix}", opened)):
            assert (photograph.width, photograph.height) == (32, 16)
            assert np.array_equal(photograph.brightness > 0.5, upright > 0)


def test_a_pixel_with_no_value_is_paper():
    assert Photograph(np.array([[0, np.nan, 1]])).opacity.tolist() == [[1, 0, 1]]


@pytest.mark.parametrize("name", ["float.tif", "white-is-zero.tif"])
def test_the_dark_half_of_a_deep_tiff_is_on_the_left(name):
    left, right = (half.mean() for half in np.hsplit(Photograph(f"{CASES}/images/{name}").brightness, 2))
    assert left < 0.3 < 0.7 < right


@pytest.mark.parametrize(("white", "dtype"), [(1, np.float32), (255, np.float32), (255, np.int32), (255, np.int64)])
@pytest.mark.parametrize("stray", [1.02, 900, -900])
def test_a_stray_pixel_does_not_decide_what_is_white(white, dtype, stray):
    shares = np.tile([0, 0.2, 1], (50, 20))
    pixels = shares * white
    pixels[0, 0] = stray * white
    assert Photograph(pixels.astype(dtype)).brightness[1:] == pytest.approx(shares[1:], abs=1e-6)


@pytest.mark.parametrize(("low", "high"), [(0, 5), (-1, 1)])
def test_greys_in_no_usual_range_are_a_note(low, high):
    with pytest.warns(CurveWarning, match=f"values from {low} to {high}.*rescale"):
        Photograph(np.tile([low, float(high)], (9, 9)))


def test_a_damaged_image_is_one_message():
    assert re.fullmatch(r"Error: .*broken.avif: .+\n", refusal(f"halftone {CASES}/images/broken.avif", 1))


@pytest.mark.slow
def test_a_pipe_a_stream_and_a_pillow_image():
    image, data = grey(), io.BytesIO()
    expected = line_of("grey.png")
    assert np.array_equal(line_of("-", stdin=Path("grey.png").read_bytes()), expected)
    image.save(data, "PNG")
    for source in (image, io.BytesIO(data.getvalue()), Path("grey.png")):
        load("hilbert").halftone(source, "out.json", size=150)
        assert np.array_equal(
            np.array(json.loads(Path("out.json").read_text())["strokes"]).view(complex)[..., 0], expected
        )


def test_what_cannot_be_done_is_refused_with_its_cause():
    grey(size=(600, 400))
    data = Path("grey.png").read_bytes()
    Path("words.png").write_text("no picture")
    Path("cut.png").write_bytes(data[: len(data) // 2])
    header = b"IHDR" + struct.pack(">II", 12_000, 12_000) + data[24:29]
    Path("vast.png").write_bytes(data[:12] + header + struct.pack(">I", zlib.crc32(header)) + data[33:])
    for words, cause, status in (
        ("words.png", "not an image", 1),
        ("cut.png", "truncated", 1),
        ("absent.png", "no such file", 1),
        ("vast.png", "120 megapixels", 1),
        ("grey.png --curve koch", "fills no area", 2),
        ("grey.png --curve plant", "fills no area", 2),
        ("grey.png --curve barnsley-fern", "fills no area", 2),
        ("grey.png --gamma 0", "--gamma", 2),
        ("grey.png --stroke-width 0.01", "raise --stroke-width", 1),
    ):
        assert cause in refusal(f"halftone {words} -o out.svg", status)
    assert not Path("out.svg").exists()
    with pytest.raises(CurveError, match="no option 'zoom'"):
        load("hilbert").halftone("grey.png", "out.svg", zoom=2)


@pytest.mark.slow
def test_every_space_filling_preset_draws_or_says_why_not():
    Image.new("L", (30, 20), 128).save("half.png")
    for name in [line.split()[0] for line in run("list --tag space-filling").stdout.splitlines()]:
        try:
            load(name).halftone("half.png", "out.png", **PLAIN | {"size": 300})
        except CurveError as error:
            assert "no area" in str(error), name
        else:
            assert ink("out.png").mean() / 255 == pytest.approx(0.5, abs=0.1), name


@pytest.mark.parametrize("mode", ["L", "RGB", "P", "I;16"])
@pytest.mark.parametrize(("gamma", "chunks", "tone"), [(1, {}, 0.4845), (0.45455, {}, 0.2), (1, {b"sRGB": b"\0"}, 0.2)])
def test_a_pngs_gamma_is_honoured_unless_it_says_that_it_is_srgb(mode, gamma, chunks, tone):
    extra = PngInfo()
    for kind, data in ({b"gAMA": struct.pack(">I", round(gamma * 1e5))} | chunks).items():
        extra.add(kind, data)
    image = Image.new("I;16", (4, 4), 51 * 257) if mode == "I;16" else Image.new("L", (4, 4), 51).convert(mode)
    image.save("fifth.png", pnginfo=extra)
    assert Photograph("fifth.png").brightness == pytest.approx(
        tone, abs=0.003
    )  # sRGB has a fifth of the light at 0.4845


@pytest.mark.parametrize("size", [400, 420, 440, 800])
def test_white_shows_the_curve_and_not_plain_rows(size):
    picture = io.BytesIO()
    load("hilbert").halftone(np.ones((29, 40)), picture, format="json", size=size, margin=0)
    (stroke,) = json.loads(picture.getvalue())["strokes"]
    points = np.array(stroke).view(complex).ravel()
    # A tile of Hilbert's order 2 is four rows high, and the line has been in all four within its first 16 cells.
    assert len(np.unique(points[:16].imag.round(6))) == 4


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", ["hilbert", "cinco", "peano", "gosper"])
@pytest.mark.parametrize(("across", "up"), [(600, 12), (600, 24), (36, 600), (48, 48)])
@pytest.mark.parametrize("darkness", [0.1, 0.5])
def test_an_image_that_is_only_a_few_pens_across_keeps_its_tone(name, across, up, darkness):
    drawn = coverage(name, np.full((up, across), darkness), size=2 * max(across, up), stroke_width=2)
    assert drawn.mean() == pytest.approx(darkness, abs=0.06)


@pytest.mark.sample(1)
@pytest.mark.parametrize("name", ["hilbert", "gosper"])
def test_thin_black_lines_on_white_stay_dark(name):
    y, x = np.indices((300, 300))
    is_line = (x + y // 3) % 37 < 5  # five pens wide, as in lettering
    drawn = coverage(name, is_line * 1.0, size=600, stroke_width=2)
    assert drawn[is_line].mean() > 0.5


@pytest.mark.slow
@pytest.mark.parametrize("name", ["hilbert", "gosper"])
def test_an_image_of_a_few_large_pixels_keeps_its_tone(name):
    pixels = np.random.default_rng(0).random((30, 30)).round()
    assert coverage(name, pixels).mean() == pytest.approx(pixels.mean(), abs=0.06)


def test_the_steps_between_two_orders_count_towards_the_tone():
    assert coverage("sierpinski", np.full((9, 9), 0.5), size=400, stroke_width=2).mean() == pytest.approx(0.5, abs=0.02)
