"""Films and paper, in Chromium."""

import re
import shlex
import time
from xml.etree import ElementTree

import numpy as np
import pytest
from screens import blurred
from selenium.webdriver import Keys
from support import frame_inks, ink, read_by_vpype, total_length
from viewing import made_by

pytestmark = [pytest.mark.slow, pytest.mark.sample(ci=0.5)]


def scrub(page, share):
    """Drag the scrubber to a share of its length, and give the number of the frame there."""
    middle, width = page.middle("scrub"), page["scrub"].size["width"]
    page.drag(middle, middle + (share - 0.5) * (width - 16))
    page.settle()
    return int(page["scrub"].get_property("value"))


def assert_shows(page, frames, number):
    """The stage shows that frame of a film, and not a neighbour. On a fine screen it has more pixels than the film."""
    shown = page.picture()
    shown = shown.reshape(len(shown) // page.scale, page.scale, -1, page.scale, 3).mean(axis=(1, 3))
    before, this, after = (abs(blurred(frames[number + side] - shown, 1)).sum() for side in (-1, 0, 1))
    assert this < min(before, after) / 2 and this < 0.05 * shown.sum()


def test_one_button_traces_the_pen_to_its_end_and_the_film_is_downloaded(page):
    page = page("hilbert", "-n", "3", "--duration", "2", size=(900, 500))
    whole = page.picture().sum()
    page.record_frames()
    page.click("play")
    page.settle("-o hilbert.gif")
    page.until(lambda: page["play"].get_attribute("aria-label") == "Play")
    page.settle()
    first, *between, last = page.recorded()
    assert first < 0.1 * last and any(0.3 * last < share < 0.7 * last for share in between)
    assert page.picture().sum() == pytest.approx(whole, rel=0.01)
    page.changing(page.select, "format", "apng")
    assert page.downloaded().read_bytes() == made_by(page.command).read_bytes()
    number = scrub(page, 0.4)
    assert_shows(page, frame_inks("hilbert.apng"), number)
    page.changing(page.click, "stop")
    page.assert_command_draws_the_screen()


@pytest.mark.parametrize(
    ("preset", "moves", "span", "words"),
    [
        ("hilbert", "order", "1..4", "-n 1..4"),
        ("hilbert", "morph", "1..2", "--morph"),
        ("polya", "set angle", "20..45", "--set angle=20..45"),
    ],
)
def test_a_film_plays_is_scrubbed_and_is_what_its_command_makes(page, preset, moves, span, words):
    page = page(preset, "-n", "3", "--duration", "0.6", size=(900, 500))
    page.changing(page.select, "moves", moves)
    page.until(lambda: page["play"].get_attribute("aria-label") == "Play")
    assert page["scrub"].get_property("value") == page["scrub"].get_property("max")
    page.enter("range", span)
    page.changing(page.select, "format", "apng")
    assert words in page.command and page.downloaded().read_bytes() == made_by(page.command).read_bytes()
    number = scrub(page, 0.45)
    assert_shows(page, frame_inks(f"{preset}.apng"), number)
    assert page["status"].text.startswith("angle 3" if "set" in moves else "order")


def test_a_class_sees_the_picture_alone_and_the_keys_step_through_the_orders(page):
    page = page("hilbert", "-n", "1..4", "-o", "grow.gif")
    assert "-o grow.gif" in page.command
    page.changing(page.click, "alone")
    assert not page.has("aside, footer, #top") and page["stage"].size == {"width": 1100, "height": 760}
    page.keys(".", ".")
    page.until(lambda: page["status"].text == "order 3")
    page.keys(" ")
    page.until(lambda: page["status"].text == "order 4")
    page.changing(page.keys, Keys.ESCAPE)
    assert page.has("aside")


def test_a_name_typed_at_once_opens_its_preset_and_space_plays_whatever_was_last_clicked(page):
    page = page("koch")
    page.keys("/dragon", Keys.ENTER)
    page.settle("draw dragon")
    page.changing(page.click, "[name=ocean]")
    page.changing(page.keys, " ")
    assert "-o dragon.gif" in page.command
    page.select("moves", "rotate")
    page.until(lambda: re.fullmatch(r"rotate \d\d(\.\d+)?", page["status"].text))  # it starts again, by itself


def test_a_slow_download_shows_that_it_is_working_and_can_be_given_up(page):
    page = page("dragon", "--duration", "600", "-o", "slow.apng")
    page.click("download")
    time.sleep(0.3)
    assert (page["download"].text, page["download"].get_attribute("aria-busy")) == ("Cancel", "true")
    page.click("download")
    page.changing(page.click, "stop")
    assert page.downloaded().name == "dragon.png"


@pytest.mark.sample(ci=1)
@pytest.mark.parametrize("theme", ["light", "dark"])
def test_gosper_is_prepared_on_a4_for_a_half_millimetre_pen(page, theme):
    page = page("gosper", theme=theme)
    page.open_tab("paper")
    page.changing(page.click, "[name=a4]")
    page.enter("page-margin", "15")
    page.enter("page-stroke-width", "0.5")
    arguments = "gosper --size a4 --margin 15mm --stroke-width 0.5mm"
    assert page.command == f"curves draw {arguments} -o gosper.svg"
    saved = page.downloaded()
    assert saved.read_bytes() == made_by(page.command).read_bytes()
    assert [ElementTree.parse(saved).getroot().get(side) for side in ("width", "height")] == ["210mm", "297mm"]

    # The sheet is A4, with the true line: its ink covers the line's length times its width.
    ((line,),) = read_by_vpype(arguments)[1]
    millimetres, shown = total_length([line]) * 25.4 / 96, page.picture()
    page.until(
        lambda: page["plot"].text.split("\n") == ["Length of line", f"{millimetres / 1000:.2f} m", "Pen lifts", "0"]
    )
    assert shown.shape[1] / shown.shape[0] == pytest.approx(210 / 297, abs=0.003)
    assert shown[..., 0].mean() / (255 - 0x0D) == pytest.approx(millimetres * 0.5 / (210 * 297), rel=0.04)
    assert page["sheet"].size["height"] * page.scale == pytest.approx(len(shown), abs=2)

    page.enter("page-size", "210x297")
    assert "--size 210x297mm" in page.command
    page.changing(page.click, "[name=a4]")
    page.changing(page.click, "page-landscape")
    page.open_preset("koch")
    assert page.command == "curves draw koch --size a4 --landscape --margin 15mm --stroke-width 0.5mm -o koch.svg"
    page.changing(page.click, ".papers button")
    assert "--landscape" not in page.command and "--margin" not in page.command


def test_without_a_paper_a_download_has_the_size_of_the_stage_at_any_scale_factor(page):
    page = page("koch", "--stroke-width", "0.5mm")
    assert np.array_equal(ink(page.downloaded()), page.picture())
    page.changing(page.select, "format", "svg")
    size = "{width}x{height}".format(**page["stage"].size)
    assert (
        page.downloaded().read_bytes()
        == made_by(f"curves draw koch --stroke-width 0.5mm --size {size} -o a.svg").read_bytes()
    )


def test_a_shown_command_is_a_bookmark(page):
    first = page(
        "polya", "--rotate", "20", "--mark", "captions", "--pens", "3", "--set", "angle=30", "-n", "9", theme="dark"
    )
    first.changing(first.keys, "+", Keys.UP)
    first.settle()
    command, shown = first.command, first.picture()
    again = page(*shlex.split(command)[2:], size=(1300, 900))
    assert again.command == command and np.array_equal(ink(again.downloaded()), shown)
