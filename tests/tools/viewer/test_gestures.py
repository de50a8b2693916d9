"""Panning and zooming, in Chromium."""

import time

import numpy as np
import pytest
from selenium.webdriver import Keys

pytestmark = [pytest.mark.slow, pytest.mark.sample(ci=0.5)]


def test_a_drag_moves_the_picture_with_the_pointer_and_reload_and_back_keep_the_view(page):
    page = page("hilbert", "-n", "3", "--stroke", "crimson")
    page.assert_command_draws_the_screen()
    page.changing(page.keys, "+")
    before, command, middle = page.picture(), page.command, page.middle("stage")
    page.driver.refresh()
    page.settle(command)
    page.changing(page.drag, middle, middle + 40 + 30j)
    x, y = 40 * page.scale, 30 * page.scale
    assert np.abs(page.picture()[2 * y : -y, 2 * x : -x] - before[y : -2 * y, x : -2 * x]).mean() < 1
    page.assert_command_draws_the_screen()
    page.driver.back()
    page.settle(command)


def test_frames_keep_coming_in_a_drag_of_a_slow_picture_and_the_sharp_one_follows(page):
    page = page("hat", "--zoom", "20", "--at", "0.37")
    page.frames_while_pulling(page.middle("stage"), 100, wanted=12)
    page.release(page.middle("stage"))
    page.settle()
    page.assert_command_draws_the_screen()


def test_frames_keep_coming_while_a_params_slider_moves(page):
    page = page("pythagoras-tree")
    slider = page.middle("curve-set-lean-slider")
    page.frames_while_pulling(slider, 40, wanted=8)
    page.pull(slider + 20)
    page.release(slider + 20)
    page.settle(f"--set lean={page['curve-set-lean-slider'].get_property('value')} ")
    page.assert_command_draws_the_screen()


@pytest.mark.sample(ci=2)
@pytest.mark.parametrize("preset", ["koch", "dragon", "hat", "barnsley-fern"])
def test_the_wheel_under_a_still_pointer_reaches_a_trillion_with_ink_there(page, preset):
    page = page(preset)
    pointer = page.inked()[3 * len(page.inked()) // 7]
    for _ in range(90):  # a notch enlarges by the root of 2, so the last few have nothing left to do
        page.wheel(pointer, -100)
    page.settle("--zoom 1e12")
    assert abs(page.inked() - pointer).min() < 40 and "×1.0e12" in page["status"].text
    page.assert_command_draws_the_screen()
    page.changing(page.wheel, pointer, 200)
    assert page.option("--zoom") == "5e11"


def test_a_pinch_a_double_click_and_the_buttons_zoom(page):
    page = page("hilbert", "--zoom", "1")
    for kind, reach in (("touchStart", 40), ("touchMove", 80), ("touchMove", 160), ("touchEnd", None)):
        points = [{"x": 400 + side * reach, "y": 300, "id": side + 1} for side in (-1, 1) if reach]
        page.driver.execute_cdp_cmd("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    page.until(lambda: float(page.option("--zoom")) == pytest.approx(4, rel=1e-3))
    for kind in ("mousePressed", "mouseReleased"):
        page.mouse(kind, 400 + 300j, button="left", clickCount=2)
    page.until(lambda: float(page.option("--zoom")) == pytest.approx(16, rel=1e-3))
    page.changing(page.click, "zoom-out")
    assert float(page.option("--zoom")) == pytest.approx(8, rel=1e-3)
    page.changing(page.click, "whole")
    assert "--zoom" not in page.command
    page.changing(page.keys, Keys.LEFT)
    assert "--at" in page.command


def test_a_dark_picture_has_no_white_edge_while_it_is_dragged(page):
    page = page("dragon", "--background", "black")
    page.driver.execute_script("window.fetch = () => new Promise(() => {})")  # so that no frame covers the edge
    middle = page.middle("stage")
    page.press(middle)
    page.pull(middle + 200)
    assert (page.shown("stage")[100:200, :100] == 255).all()
    page.release(middle + 200)


def test_a_slow_frame_shows_that_it_is_working_and_is_given_up_for_the_next(page):
    page = page("random-plant")
    assert not page.has("#working")
    page.click("curve-order")
    page.keys("11", Keys.ENTER)
    page.until(lambda: page.has("#working"))
    page.enter("curve-order", "2")
    page.settle("-n 2")
    time.sleep(0.5)
    assert not page.has("#working")
