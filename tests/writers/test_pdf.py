import re
import subprocess
from pathlib import Path

import numpy as np
import pytest
from likeness import assert_pdf_is_picture_of
from PIL import Image
from screens import in_librsvg
from support import ink, need, refusal, run


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    "arguments",
    [
        "hilbert -n 8 --round 1",
        "sierpinski -n 7 --round 0.5 --background navy",
        "koch-snowflake -n 8",
        "barnsley-fern --points 40000 --stroke-width 2",
        "campion",
        "dragon --gradient trail --zoom 1e6",
    ],
)
def test_a_pdf_is_sound_and_is_the_picture_of_the_svg(arguments):
    run(f"draw {arguments} -o a.pdf -o a.svg")
    subprocess.run([need("qpdf"), "--check", "a.pdf"], check=True, capture_output=True)
    assert_pdf_is_picture_of("a.pdf", "a.svg", in_librsvg("a.svg"))


def test_a_pdf_has_its_true_size_and_its_title_as_text():
    Path("a.yaml").write_text("title: Sierpiński (a) \\ >>\naxiom: F", "utf-8")
    run("draw a.yaml --size a4 -o a.pdf")
    facts = subprocess.check_output([need("pdfinfo"), "-enc", "UTF-8", "a.pdf"]).decode()
    assert re.search(r"Title: +Sierpiński \(a\) \\ >>\n", facts)
    assert "595.276 x 841.89 pts (A4)" in facts


@pytest.mark.parametrize(("size", "inches"), [("200in", 200), ("6000mm", 6000 / 25.4), ("1e7", 1e7 / 96)])
def test_a_vast_page_keeps_within_14400_units_and_has_its_true_size(size, inches):
    run(f"draw koch -n 2 --size {size} -o a.pdf -o a.svg --stroke-width {inches}")
    text = subprocess.check_output([need("qpdf"), "--qdf", "a.pdf", "-"]).decode("latin-1")
    width = float(re.search(r"/MediaBox \[\s+0\s+0\s+([\d.]+)", text)[1])
    unit = float(re.search(r"/UserUnit (\d+)", text)[1]) if inches > 200 else 1
    assert text.startswith("%PDF-1.6" if inches > 200 else "%PDF-1.4")
    assert width <= 14_400
    assert width * unit / 72 == pytest.approx(inches, rel=1e-8)
    scale = float(re.search(r"([\d.]+) 0 0 -[\d.]+ 0 [\d.]+ cm", text)[1])
    xs = np.array(re.findall(r"(\d+) \d+ [ml]\n", text), float) * scale
    assert xs.min() == pytest.approx(width - xs.max(), abs=0.01)  # the curve is in the middle
    assert xs.min() == pytest.approx(width * (0.04 + 1 / 192), abs=0.01)  # the margin, and half the line


def test_webp_is_the_png_and_jpeg_is_near_it():
    run("draw dragon --gradient ember --size 200 --background none -o a.png -o a.webp -o a.jpg")
    assert (ink("a.webp") == ink("a.png")).all()
    assert np.abs(ink("a.jpg") - ink("a.png")).mean() < 3
    with Image.open("a.webp") as picture:
        assert picture.getpixel((0, 0))[3] == 0
    assert "16,383" in refusal("draw koch --size 20000x10 -o a.webp", 1)


def test_a_short_line_is_one_path_and_a_long_one_is_several():
    for order, counts in ((5, [1]), (8, range(2, 7))):
        run(f"draw hilbert -n {order} -o a.pdf")
        assert subprocess.check_output([need("qpdf"), "--qdf", "a.pdf", "-"]).count(b"\nS\n") in counts
