"""The controls, the facts, the catalogue and the layout, in Chromium."""

import numpy as np
import pytest
from selenium.webdriver import Keys

from fractalcurves import load

pytestmark = [pytest.mark.slow, pytest.mark.sample(ci=0.5)]


def test_controls_show_what_is_drawn_and_another_preset_has_its_own(page):
    page = page("dragon")
    assert (255 - page.shown("ink-stroke-swatch")[8, 20]).tolist() == [0x9C, 0x1F, 0x2E]
    assert [page[f"shape-{name}-slider"].get_property("value") for name in ("round", "rotate")] == ["1", "0"]
    page.enter("ink-stroke", "navy")
    assert (255 - page.shown("ink-stroke-swatch")[8, 20]).tolist() == [0, 0, 128]
    page.changing(page.click, "[name=ocean]")
    assert "--gradient ocean" in page.command and "--stroke" not in page.command
    assert (
        page["[name=ocean]"].get_attribute("aria-pressed") == "true"
        and np.ptp(page.shown("[name=ember]")[6, 4:-4]) > 100
    )
    page.enter("curve-order", "30")

    page.open_preset("koch")
    page.changing(page.keys, "+")
    assert "--gradient" not in page.command and not page.has("#ink-fill")
    assert (
        page["ink-stroke"].get_property("placeholder") == "#1f4e79" and page["ink-stroke"].get_property("value") == ""
    )
    assert page["curve-order-slider"].get_property("max") == "10"


def test_a_control_of_each_kind_reaches_the_command_and_is_cleared_again(page):
    page = page("koch-snowflake", "-n", "1", size=(1100, 900))
    usual = page.command
    page.changing(page.click, page.middle("shape-rotate-slider") + 20)
    page.enter("ink-fill", "gold")
    for name in ("[name=dots]", "[name=numbers]", "shape-no-retrace"):
        page.changing(page.click, name)
    assert float(page.option("--rotate")) > 0 and "--fill gold --mark dots,numbers" in page.command
    page.assert_command_draws_the_screen()
    for name in ("shape-rotate-clear", "ink-fill-clear", "ink-mark-clear", "shape-no-retrace"):
        page.changing(page.click, name)
    assert page.command == usual
    page.changing(page.click, "[name=trail]")
    page.assert_command_draws_the_screen()
    page.click("shape-range")
    page.keys("1:0", Keys.ENTER)
    page.until(lambda: "must be less than" in page["messages"].text)
    page.click("undo")
    page.until(lambda: not page["messages"].text and page["shape-range"].get_property("value") == "")


def test_a_first_picture_that_is_refused_offers_a_way_on(page, view):
    page = page()
    page.driver.get(view("koch", "--fill", "red"))
    page.until(lambda: page.has("#reset"))
    page.changing(page.click, "reset")
    assert "--fill" not in page.command and not page["messages"].text


def test_the_facts_tell_of_the_curve_and_of_the_place_under_the_pointer(page):
    page = page("koch")
    page.open_tab("facts")
    page.until(
        lambda: (
            page["measures"].text.split() == ["Order", "4", "Segments", "256", "Strokes", "1", "Dimension", "1.2619"]
        )
    )
    assert "tangent nowhere" in page["description"].text and page["source"].text == "Helge von Koch, 1904"
    tip = page.inked()[0]
    page.mouse("mouseMoved", tip - 5j)
    t, x, y = map(float, page.until(lambda: page["probe"].text).replace("·", "").split()[1::2])
    assert (t, x, y) == pytest.approx((0.5, 0.5, 3**0.5 / 6), abs=0.002) and abs(page.middle("spot") - tip) < 4
    page.click("analyse")
    page.until(lambda: "never meets itself" in page["answers"].text)
    assert not page.has("#contact")
    page.open_preset("dragon")
    page.until(lambda: f"{load('dragon').info().segments:,}" in page["measures"].text)
    assert not page["answers"].text


def test_the_catalogue_puts_names_first_enter_opens_the_first_and_back_returns_to_it(page):
    page = page()
    page.until(lambda: page.has("[name=levy-c]"))
    page.keys("Lévy c")
    assert not page.has("[name=hilbert]")
    page.until(lambda: page["[name=levy-c] img"].get_property("naturalWidth"))
    page["search"].clear()
    page["search"].send_keys("hat")
    assert page["#families button"].get_attribute("name") == "hat"
    page.keys(Keys.ENTER)
    page.settle("curves draw hat")
    page.driver.back()
    page.until(lambda: page.has("#catalogue"))
    page.driver.forward()
    page.until(lambda: not page.has("#catalogue"))


def test_the_dark_theme_has_a_dark_stage_and_a_button_changes_it(page):
    page = page("dragon", theme="dark")
    assert page.shown("stage")[:20, :20].min() > 200 and page.shown("top")[:5, :5].min() > 200
    page.assert_command_draws_the_screen()
    page.changing(page.click, "theme")
    assert page.shown("stage")[:20, :20].max() == 0 and "--background" not in page.command


def test_at_the_width_of_a_phone_nothing_sticks_out_and_the_picture_stays_in_sight(page):
    page = page("koch", size=(360, 700))
    for tab in ("edit", "paper", "facts", "look"):
        page.driver.execute_script("scrollTo(0, 0)")
        page.open_tab(tab)
        assert page.driver.execute_script("return document.documentElement.scrollWidth") == 360
    page.middle("shape-zoom")
    assert page.driver.execute_script(
        "return [scrollY > 0, document.getElementById('stage').getBoundingClientRect().top]"
    ) == [True, 0]
    page.assert_command_draws_the_screen()


def test_the_page_asks_for_nothing_but_its_own_server(page):
    page = page("koch")
    asked = page.driver.execute_script("return performance.getEntriesByType('resource').map((entry) => entry.name)")
    assert len(asked) > 10 and all(name.startswith(page.driver.current_url.partition("#")[0]) for name in asked)
