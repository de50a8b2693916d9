"""The page, in Chromium."""

import base64
import io
import re
import shlex
from pathlib import Path

import numpy as np
import pytest
from screens import chromium
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.actions.wheel_input import ScrollOrigin
from selenium.webdriver.support.wait import WebDriverWait
from support import ink, shell

from fractalcurves import load

pytestmark = pytest.mark.slow
KOCH = "title: <b>Mine</b>\nangle: 60\naxiom: F\nrules:\n  F: F+F--F+F\n"
PIXELS = """
const image = document.getElementById("frame");
const canvas = document.createElement("canvas");
[canvas.width, canvas.height] = [image.naturalWidth, image.naturalHeight];
canvas.getContext("2d").drawImage(image, 0, 0);
return canvas.toDataURL().split(",")[1];
"""


class Page:
    def __init__(self, driver):
        self.driver = driver

    def __getitem__(self, name):
        return self.driver.find_element("id", name)

    def until(self, condition):
        WebDriverWait(self.driver, 60, 0.02).until(lambda _: condition())

    def settle(self, word="curves draw"):
        self.until(lambda: word in self["command"].text and self["stage"].get_attribute("aria-busy") == "false")

    def option(self, flag):
        words = shlex.split(self["command"].text)
        return words[words.index(flag) + 1]

    def at(self):
        return complex(*map(float, self.option("--at").split(",")))

    def picture(self):
        return ink(io.BytesIO(base64.b64decode(self.driver.execute_script(PIXELS))))

    def assert_command_draws_the_screen(self):
        done = shell(self["command"].get_attribute("textContent"))
        assert done.returncode == 0, done.stderr
        drawn = ink(re.search(r"-o (\S+)", self["command"].text)[1])
        assert np.array_equal(drawn, self.picture()) and np.ptp(drawn) > 50


@pytest.fixture
def page(view):
    with chromium() as driver:

        def opened(*arguments):
            driver.get(view(*arguments))
            tab = Page(driver)
            if arguments:
                tab.settle()
            return tab

        yield opened
        assert driver.get_log("browser") == []


def test_a_drag_moves_the_picture_with_the_pointer_and_reload_and_back_keep_the_view(page):
    page = page("hilbert", "-n", "3", "--stroke", "crimson")
    page.assert_command_draws_the_screen()
    page["stage"].send_keys("+")
    page.settle("--zoom")
    before, command = page.picture(), page["command"].text
    page.driver.refresh()
    page.settle(command)
    ActionChains(page.driver).drag_and_drop_by_offset(page["stage"], 40, 30).perform()
    page.until(lambda: page["command"].text != command)
    page.settle()
    assert np.abs(page.picture()[60:-30, 70:-30] - before[30:-60, 30:-70]).mean() < 1
    page.assert_command_draws_the_screen()
    page.driver.back()
    page.settle(command)


def test_the_wheel_zooms_about_the_pointer_to_a_billion_and_the_order_follows(page):
    page = page("hilbert")
    pointer, places = ScrollOrigin.from_element(page["stage"], 100, 0), []
    for notches in (2, 2, 26):
        command = page["command"].text
        ActionChains(page.driver).scroll_from_origin(pointer, 0, -200 * notches).perform()
        page.until(lambda command=command: page["command"].text != command)
        page.settle()
        places.append((page.at(), float(page.option("--zoom"))))
    # The middle is as far from the point under the pointer as the zoom's inverse.
    (one, first), (two, second), (three, third) = places
    assert three == pytest.approx(one + (two - one) * (1 / first - 1 / third) / (1 / first - 1 / second), abs=1e-4)
    assert third > 0.9e9 and int(re.search(r"order (\d+)", page["status"].text)[1]) > 30
    page.assert_command_draws_the_screen()


def test_a_pinch_zooms(page):
    page = page("hilbert")
    for kind, reach in (("touchStart", 40), ("touchMove", 80), ("touchMove", 160), ("touchEnd", None)):
        points = [{"x": 400 + side * reach, "y": 300, "id": side + 1} for side in (-1, 1) if reach]
        page.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    page.until(lambda: "--zoom" in page["command"].text and float(page.option("--zoom")) > 3.5)


def test_a_param_and_downloads(page):
    page = page("titanic", "-n", "2")
    page["param-k-aid"].send_keys(Keys.RIGHT)
    page.settle("--set k=3")
    page.assert_command_draws_the_screen()
    for kind in ("svg", "png", "pdf", "yaml"):
        page.driver.find_element("css selector", f"[data-download={kind}]").click()
        page.until(Path(f"downloads/titanic.{kind}").exists)
    page.until(lambda: not list(Path("downloads").glob("*.crdownload")))
    assert np.array_equal(ink("downloads/titanic.png"), page.picture())
    for kind in ("svg", "pdf"):
        shell(page["command"].text.replace(".png", f".{kind}"))
        assert Path(f"downloads/titanic.{kind}").read_bytes() == Path(f"titanic.{kind}").read_bytes()
    assert load("downloads/titanic.yaml").info().segments == load("titanic", params={"k": 3}).info(2).segments


def test_a_wrong_rule_keeps_the_picture_a_right_one_replaces_it_and_the_file_is_watched(page):
    Path("my curve.yaml").write_text(KOCH)
    page = page("my curve.yaml", "-n", "3")
    assert page["title"].text == "<b>Mine</b>"
    before = page.picture()
    page["editor"].send_keys(Keys.CONTROL, Keys.END, Keys.NULL, Keys.BACKSPACE, "[")
    page.until(lambda: page["messages"].text.startswith("Line 5:"))
    assert np.array_equal(page.picture(), before)
    page["editor"].send_keys("+F]")
    page.settle("[+F]")
    assert not page["messages"].text and not np.array_equal(page.picture(), before)
    page.assert_command_draws_the_screen()
    assert Path("my curve.yaml").read_text() == KOCH
    Path("my curve.yaml").write_text(KOCH.replace("Mine", "Changed").replace("60", "80"))
    page.settle("my curve.yaml")
    assert page["title"].text == "<b>Changed</b>" and "angle: 80" in page["editor"].get_attribute("value")


def test_with_no_curve_it_opens_on_the_catalogue_which_can_be_searched(page):
    page = page()
    page.until(lambda: page.driver.find_elements("name", "levy-c"))
    page["search"].send_keys("levy")
    card = page.driver.find_element("name", "levy-c")
    assert not page.driver.find_element("name", "hilbert").is_displayed()
    page.until(lambda: card.find_element("tag name", "img").get_property("naturalWidth"))
    card.send_keys(Keys.ENTER)
    page.settle("curves draw levy-c")
