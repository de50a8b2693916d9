"""Changing a curve by hand and in the editor, in Chromium."""

from pathlib import Path

import numpy as np
import pytest
from selenium.webdriver import Keys
from support import ROOT

from fractalcurves import load, parse

pytestmark = [pytest.mark.slow, pytest.mark.sample(ci=0.5)]
KOCH = (ROOT / "presets/koch.yaml").read_text()
MINE = "title: <b>Mine</b>\nangle: 60\naxiom: F\nrules:\n  F: F+F--F+F\n"
HOLD_BACK_EDITS = """
const usual = fetch, gate = new Promise((open) => (window.letGo = open));
const late = (request) => gate.then(() => usual("amend", request)).finally(() => (window.isAnswered = true));
window.fetch = (route, request) => (route === "amend" ? late(request) : usual(route, request));
"""


def editing(page, *arguments):
    page = page(*arguments)
    page.open_tab("edit")
    return page


def undo(page):
    page.changing(lambda: page.keys("z", held=[Keys.CONTROL]))


def test_kochs_generator_is_dragged_into_a_plane_filling_curve_which_the_analysis_confirms(page):
    page = editing(page, "koch")
    page.click(page.handle("point", 1))
    page.changing(page.click, "[name=remove]")
    start, held = page.handle("end", 0), page.handle("point", 2)
    goal = start + (page.handle("end", 3) - start) * (0.5 + 0.29j)
    page.press(held)
    page.pull((held + goal) / 2)
    page.pull(goal + 5)
    # The text, the handle and the curve all follow before the hand lets go, and the camera holds still.
    page.until(lambda: "-sqrt(3)/2" in page.text)
    page.until(lambda: abs(page.handle("point", 2) - goal) < 2)
    page.until(lambda: page["frame"].get_property("width") == page.scale * page["stage"].size["width"])
    page.until(lambda: abs(page.inked() - goal).min() < 2)
    assert page.handle("end", 0) == pytest.approx(start, abs=0.1)
    page.release(goal + 5)
    page.settle("-sqrt(3)/2")
    assert page.text == KOCH.replace("[1, 0], [3/2, sqrt(3)/2], [2, 0]", "[3/2, sqrt(3)/2], [3/2, -sqrt(3)/2]")
    page.assert_command_draws_the_screen()

    page.click("check")
    page.until(lambda: "It fills a region of the plane." in page["answers"].text)
    page.until(lambda: page["measures"].text.split()[-2:] == ["Dimension", "2"])
    page.changing(page.click, "contact")
    place = complex(*map(float, page.option("--at").split(",")))
    assert (abs(parse(page.text).strokes(4)[0] - place) < 1e-9).sum() == 2
    assert page.has("#target") and "touches itself" in page["answers"].text
    page.assert_command_draws_the_screen()


def test_a_point_is_added_a_piece_is_flipped_and_reversed_and_each_is_undone(page):
    page = editing(page, "koch")
    page.click("[name=square]")
    page.settle()
    texts, middle = [page.text], page.handle("middle", 4)
    unit = (page.handle("end", 4) - page.handle("end", 0)) / 3
    page.changing(page.drag, middle, middle + 0.45j * unit)
    page.settle("[2, 0], [5/2, -1/2], [3, 0]]")
    for action, written in (("mirror", "mirror: true}"), ("reverse", "mirror: true, reverse: true}")):
        texts.append(page.text)
        page.click(0.8 * page.handle("end", 0) + 0.2 * page.handle("point", 1))
        page.changing(page.click, f"[name={action}]")
        assert (
            f"{{to: [1, 0], {written}" in page.text and page[f"[name={action}]"].get_attribute("aria-pressed") == "true"
        )
    page.assert_command_draws_the_screen()
    last = page.text
    for text in reversed(texts):
        undo(page)
        page.until(lambda text=text: page.text == text)
    assert "draw koch" in page.command and not page["undo"].is_enabled()
    for _ in texts:
        page.changing(page.click, "redo")
    assert page.text == last
    page.changing(page.click, page.handle("middle", 1))
    assert "{to: [1/2, 0], mirror: true, reverse: true}, {to: [1, 0]" in page.text


def test_an_edit_that_is_undone_before_its_answer_comes_stays_undone(page):
    page = editing(page, "koch")
    page.enter("edit-order", "3")
    page.driver.execute_script(HOLD_BACK_EDITS)
    page.click(page.handle("middle", 1))
    page.changing(page.click, "undo")
    page.driver.execute_script("letGo()")
    page.until(lambda: page.driver.execute_script("return window.isAnswered"))
    page.changing(page.click, "zoom-in")
    assert page.text == KOCH


def test_the_keyboard_reaches_a_handle_and_moves_it(page):
    page = editing(page, "koch")
    page['.point[data-number="2"]'].send_keys(Keys.RIGHT, Keys.RIGHT)
    page.settle("[5/2, sqrt(3)/2]")
    page.changing(page.keys, Keys.DELETE)
    assert "generator: [[0, 0], [1, 0], [2, 0], [3, 0]]" in page.text and "--zoom" not in page.command


def test_new_gives_a_starter_of_each_kind_and_a_map_is_moved_scaled_and_turned(page):
    page = page("hilbert", "--stroke", "red")
    for number, kind in ((3, "lsystem"), (1, "substitution"), (2, "ifs")):
        page.click("new")
        page.changing(page.click, f"#starters button:nth-child({number})")
        assert parse(page.text).info().kind == kind and page.has("#toolbar") == (kind != "lsystem")
    assert "--stroke" not in page.command
    before = page.text
    page.click(page.handle("box", 0))
    pivot, corner = page.handle("pivot", 0), page.handle("scale", 0)
    page.drag(corner, pivot + 0.66 * (corner - pivot))
    page.settle("- {scale: 1/3}")
    pivot, knob = page.handle("pivot", 0), page.handle("turn", 0)
    page.drag(knob, pivot + (knob - pivot) * np.exp(-0.5j))
    page.settle("- {scale: 1/3, rotate: 30}")
    unit, box = page.handle("pivot", 1) - page.handle("pivot", 0), page.handle("box", 2)
    page.drag(box, box + unit / 4)
    page.settle("offset: [1/4, 1/2]")
    assert page.text == before.replace("{scale: 1/2}", "{scale: 1/3, rotate: 30}").replace("[0, 1/2]", "[1/4, 1/2]")
    page.assert_command_draws_the_screen()


def test_an_error_marks_its_line_and_covers_no_text_and_the_yaml_download_loses_nothing(page):
    page = page("koch", "--stroke", "crimson")
    page.open_tab("edit")
    assert load(page.downloaded("save"))._definition.style["stroke"][0] == "crimson"
    before = page.picture()
    page.retype("sqrt", "sqr")
    page.until(lambda: page["messages"].text.startswith("Line 11:"))
    assert "sqr(3)" in page["#lines .error"].get_attribute("textContent") and np.array_equal(page.picture(), before)
    message, editor = page["messages"].rect, page["editor"].rect
    assert message["x"] + message["width"] <= editor["x"]
    assert page.downloaded("save").read_text() == page.text + "# Drawn with --stroke crimson\n"
    page.retype("sqr", "2*sqrt")
    page.settle("2*sqrt")
    assert not page["messages"].text and not page.has("#lines .error")
    page.assert_command_draws_the_screen()


def test_pasted_rules_are_another_curve_and_show_whole(page):
    page = editing(page, "hilbert", "--zoom", "1e6", "--at", "0.5", "-n", "25")
    page.changing(page.retype, page.text, "Axiom: F\nF -> F+F--F+F\nAngle: 60")
    assert "--zoom" not in page.command and " -n " not in page.command and not page["messages"].text
    page.assert_command_draws_the_screen()


def test_a_param_that_is_set_gives_way_when_it_is_edited_in_the_text(page):
    page = editing(page, "polya", "--set", "angle=20", "-n", "6")
    page.changing(page.retype, "angle: 35", "angle: 40")
    assert "--set" not in page.command and "-n 6" in page.command
    page.assert_command_draws_the_screen()


def test_the_editor_wraps_numbers_its_lines_widens_and_explains_the_symbols(page):
    page = editing(page, "hilbert")
    lines, editor = page.driver.find_elements("css selector", "#lines div"), page["editor"]
    assert len(lines) == len(page.text.split("\n")) and lines[2].size["height"] >= 2 * lines[0].size["height"]
    # The numbers' lines wrap as the text does, or the text would need more room than they give it.
    assert [
        editor.get_property(f"scroll{side}") - editor.get_property(f"client{side}") for side in ("Width", "Height")
    ] == [0, 0]
    width, divider = editor.size["width"], page.middle("divider")
    page.changing(page.drag, divider, divider - 200)
    assert editor.size["width"] == pytest.approx(width + 200, abs=2)
    page.assert_command_draws_the_screen()
    page.click("#meanings summary")
    assert "+\nTurns left." in page["legend"].text


def test_the_watched_file_is_named_with_its_state_and_is_one_click_away(page):
    file = Path("my curve.yaml")
    file.write_text(MINE, newline="\r\n")
    page = editing(page, file.name, "-n", "3")

    def until_it_says(words):
        page.until(lambda: page["file"].text.startswith(f"my curve.yaml {words}"))

    until_it_says("watched")
    assert page["title"].text == "<b>Mine</b>"
    page.changing(page.retype, "60", "70")
    until_it_says("edited here")
    assert file.read_text() == MINE and "-n 3" in page.command
    page.retype("70", "75")
    file.write_text(MINE.replace("Mine", "Changed"))
    page.settle("my curve.yaml")
    assert page["title"].text == "<b>Changed</b>" and "angle: 60" in page.text
    page.changing(page.click, "undo")
    assert "angle: 75" in page.text
    page.changing(page.click, "redo")

    file.rename("away")
    until_it_says("cannot be read")
    page.until(lambda: "Cannot read" in page["messages"].text)
    Path("away").rename(file)
    page.until(lambda: not page["messages"].text)

    page.open_preset("koch")
    file.write_text(MINE)
    until_it_says("changed")
    page.changing(page.click, "file")
    assert page["title"].text == "<b>Mine</b>" and page.text == MINE and "-n 3" in page.command
    page.assert_command_draws_the_screen()


@pytest.mark.parametrize("leave", ["refresh", "back"])
def test_what_is_typed_while_a_frame_is_awaited_outlasts_reload_and_back(page, leave):
    page = page()
    page.until(lambda: page["families"].text)
    page.keys("koch", Keys.ENTER)
    page.settle("draw koch ")
    page.open_tab("edit")
    page.driver.execute_script("window.usual = fetch; window.fetch = () => new Promise(() => {})")
    page.retype("Koch curve", "Typed")
    page.until(lambda: page["stage"].get_attribute("aria-busy") == "true")
    page.driver.execute_script("window.fetch = usual")
    getattr(page.driver, leave)()
    if leave == "back":
        page.until(lambda: page.has("#catalogue"))
        page.keys(Keys.ESCAPE)
        page.click("undo")
    page.until(lambda: page["title"].text == "Typed")


def test_the_text_of_a_deleted_file_can_be_downloaded_and_outlasts_a_reload(page):
    Path("mine.yaml").write_text(MINE)
    page = editing(page, "mine.yaml")
    Path("mine.yaml").unlink()
    page.until(lambda: "cannot be read" in page["file"].text)
    saved = page.downloaded("save")
    assert (saved.name, saved.read_text()) == ("mine.yaml", MINE)
    page.driver.refresh()
    page.until(lambda: page.text == MINE and "Download YAML" in page["messages"].text)
    Path("mine.yaml").write_text(MINE)
    page.settle("curves draw mine.yaml")
    assert page["file"].text.endswith("watched") and not page["messages"].text
