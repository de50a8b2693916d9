"""The call that a state stands for: its controls, its command, its downloads, its films and its measures."""

import json
from pathlib import Path

import numpy as np
import pytest
from screens import blurred
from support import PRESETS, ROOT, film_inks, png_ink, read_by_vpype, refusal, run, slow, total_length
from viewing import SCREEN, ink_of, job, made_by

from fractalcurves import load
from fractalcurves.errors import CallError
from fractalcurves.options.table import OPTIONS, Options
from fractalcurves.tools.viewer import server
from fractalcurves.tools.viewer.call import as_flags
from fractalcurves.tools.viewer.offers import offers
from fractalcurves.tools.viewer.opening import first_call

DARK = SCREEN | {"isDark": True}


def controls(preset, **request):
    described = job("frame", preset=preset, **request)["panel"]["controls"]
    return {control["name"]: control for control in described}


def values(preset, **request):
    return {name: control["value"] for name, control in controls(preset, **request).items()}


def test_controls_show_the_values_in_force():
    dragon = values("dragon")
    assert [dragon[name] for name in ("stroke", "round", "order", "angle", "gradient")] == [
        "#9c1f2e",
        "1",
        "11",
        "90",
        "none",
    ]
    assert values("dragon", settings={"order": "16"})["round"] == "0"
    assert values("polya").items() >= {"gradient": "ember", "stroke": "none", "set angle": "35"}.items()
    assert values("hat")["fill"] == "several" and len(controls("hat")["fill"]["colours"]) == 3
    paper = values("koch", settings={"size": "a4", "stroke_width": "0.02in"})
    assert (paper["stroke_width"], paper["margin"]) == ("0.508mm", "8.4mm")


@pytest.mark.parametrize("preset", ["dragon", "plant", "cherry-tree", "sierpinski-gasket"])
def test_stating_the_width_in_force_changes_little(preset):
    usual = job("frame", preset=preset)
    stated = job("frame", preset=preset, settings={"stroke_width": values(preset)["stroke_width"]})
    assert ink_of(stated).sum() == pytest.approx(ink_of(usual).sum(), rel=0.05)


@pytest.mark.parametrize(
    ("call", "present", "absent"),
    [
        ({"preset": "koch"}, "rotate style initiator size", "fill seed angle points unbroken at margin morph duration"),
        ({"preset": "koch-snowflake"}, "fill", "layout dpi landscape precision max_segments frames"),
        ({"preset": "koch-snowflake", "settings": {"style": "trail"}}, "style", "fill mark"),
        ({"preset": "koch-snowflake", "settings": {"range": "0:1/2"}}, "range", "fill"),
        ({"preset": "barnsley-fern"}, "seed points unbroken", "order round fill no_retrace initiator"),
        ({"preset": "koch", "settings": {"size": "a4"}}, "margin landscape precision max_segments", "dpi raw"),
        ({"preset": "koch", "settings": {"size": "a4"}, "format": "png"}, "dpi", "precision"),
        ({"preset": "koch", "settings": {"order": "1..3", "zoom": "2"}}, "layout at", "style frames"),
        ({"preset": "koch", "film": {"moves": "morph", "range": "1..2"}}, "duration frames", "order layout morph"),
        ({"preset": "koch", "film": {"moves": "order", "range": "1..2"}}, "duration", "frames"),
        ({"preset": "koch", "settings": {"seed": "3"}}, "seed", "axiom"),
    ],
)
def test_a_control_that_would_do_nothing_is_absent(call, present, absent):
    names = controls(**call).keys()
    assert names >= set(present.split()) and not names & set(absent.split())


def test_a_new_row_in_the_table_of_options_becomes_a_control(monkeypatch):
    monkeypatch.setitem(OPTIONS, "wobble", OPTIONS["round"]._replace(slider=(0, 9, 1)))
    monkeypatch.setitem(OPTIONS, "backwards", OPTIONS["no_retrace"])
    monkeypatch.setattr(Options, "backwards", False, raising=False)
    found = controls("koch")
    assert (found["wobble"]["slider"], found["backwards"]["kind"]) == ([0, 9, 1], "switch")


def test_each_curve_has_its_own_end_to_the_orders_slider_and_a_params_slider_stays_put():
    assert [controls(name)["order"]["slider"][1] for name in ("koch", "dragon")] == [10, 24]
    assert controls("polya", settings={"set angle": "5"})["set angle"]["slider"] == [0, 70, 1]


@pytest.mark.parametrize(
    ("old", "new", "dropped"),
    [("k: 1", "k: 2", ["set k"]), ("k: 1, ", "", ["set k"]), ("90", "80", ["angle"]), ("red", "blue", ["gradient"]),
     ("F+F", "F-F", []), ("order: 2", "order: 3", ["order"])],
)  # fmt: skip
def test_a_setting_gives_way_when_its_value_is_edited_in_the_text(old, new, dropped):
    text = "order: 2\nparams: {k: 1, j: 1}\nstyle: {stroke: red}\nangle: 90\naxiom: F\nrules: {F: F+F}"
    settings = {"set k": "5", "set j": "5", "angle": "70", "gradient": "dusk", "order": "1"}
    written = job("frame", text=text, settings=settings)["written"]
    assert job("frame", text=text.replace(old, new), settings=settings, written=written)["changes"] == dict.fromkeys(
        dropped
    )


@pytest.mark.parametrize(
    "preset", [name if name in ("dragon", "polya", "cesaro", "hat") else slow(name) for name in PRESETS]
)
def test_on_the_dark_stage_every_preset_shows_and_its_command_draws_it(preset):
    frame = job("frame", preset=preset, screen=DARK)
    # WCAG's relative luminance, and the contrast that it asks of graphics.
    channels = 1 - ink_of(frame) / 255
    luminance = np.where(channels < 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4) @ [
        0.2126,
        0.7152,
        0.0722,
    ]
    assert luminance[0, 0] < 0.02 and (luminance.max() + 0.05) / (luminance[0, 0] + 0.05) > 3
    assert np.array_equal(
        png_ink(frame["panel"]["command"].removeprefix("curves draw").rpartition(" -o")[0]), ink_of(frame)
    )


def test_the_dark_theme_keeps_hues_and_leaves_alone_what_is_stated_and_what_is_on_paper():
    red, green, blue = bytes.fromhex(values("dragon", screen=DARK)["stroke"][1:])
    assert red > 1.4 * max(green, blue) and green > 100
    for stroke, ground in (("#ffa500", "#1c2029"), ("#000080", "#ffffff")):
        assert values("dragon", screen=DARK, settings={"stroke": stroke}).items() >= {
            ("stroke", stroke),
            ("background", ground),
        }
    for settings in ({"size": "a4"}, {"background": "ivory"}):
        assert values("dragon", screen=DARK, settings=settings)["stroke"] == "#9c1f2e"


@pytest.mark.sample(2)
@pytest.mark.parametrize("name", [name for name in offers()["formats"]["stills"] if name != "text"])
@pytest.mark.parametrize("screen", [SCREEN, DARK | {"density": 1.5}], ids=["light", "dark"])
def test_a_download_is_the_file_that_the_command_makes(name, screen):
    request = {"preset": "polya", "settings": {"order": "6", "set angle": "30", "duration": "2", "precision": "2"}}
    command = job("frame", format=name, screen=screen, **request)["panel"]["command"]
    download = job("download", format=name, screen=screen, **request)
    assert made_by(command) == Path(download["name"]) and Path(download["name"]).read_bytes() == download["data"]


def test_the_command_names_an_entry_and_a_format_that_the_files_name_does_not_tell():
    text = "one {\nAngle 4\nAxiom F\n}\ntwo {\nAngle 6\nAxiom F+F\n}"
    request = {"text": text, "entry": "two", "format": "svg", "output": "plot.dat", "settings": {"at": "0.5"}}
    made = made_by(job("frame", **request)["panel"]["command"])
    assert made.read_bytes() == job("download", **request)["data"] and b"<title>two" in made.read_bytes()


def test_a_format_that_cannot_show_the_picture_says_so_before_the_download():
    request = {"preset": "koch", "settings": {"style": "trail"}, "format": "svg"}
    assert "svg format cannot honour --style" in job("frame", **request)["notes"][0]["text"]
    assert "cannot honour --style" in job("download", fails=True, **request)["error"]["text"]


@pytest.mark.parametrize(
    ("preset", "settings"),
    [
        ("dragon", {"gradient": "ocean", "round": "0", "order": "7", "stroke_width": "0.5mm"}),
        ("cesaro", {"background": "black", "set angle": "70"}),
        ("random-shrub", {"seed": "7", "stroke": "#c00"}),
        ("hilbert", {"angle": "80", "order": "3"}),
        ("hilbert", {"heading": "30", "order": "3"}),
        ("gosper", {"style": "trail"}),
    ],
)
def test_the_yaml_download_draws_what_is_shown_and_keeps_the_prose(preset, settings):
    saved = job("definition", preset=preset, settings=settings)
    Path(saved["name"]).write_bytes(saved["data"])
    shown = ink_of(job("frame", preset=preset, settings=settings))
    assert np.array_equal(png_ink(f"./{preset}.yaml --size 400x300"), shown)
    assert saved["data"].startswith((ROOT / "presets" / f"{preset}.yaml").read_bytes().partition(b"tags")[0])
    assert load(saved["name"]).info().bounds == pytest.approx(
        json.loads(
            run(
                [
                    "info",
                    preset,
                    "--json",
                    *as_flags({name: value for name, value in settings.items() if name not in OPTIONS}),
                ]
            ).stdout
        )["bounds"]
    )
    assert not saved["notes"] and b"Drawn with" not in saved["data"]


def test_the_yaml_download_loses_neither_a_wrong_text_nor_what_no_key_can_hold():
    text = job("definition", text="axiom: [F  # mine", settings={"stroke": "red", "rotate": "9"})["data"]
    assert text == b"axiom: [F  # mine\n# Drawn with --stroke red --rotate 9\n"
    text = job("definition", preset="koch", settings={"order": "1..3", "rotate": "9"})["data"]
    assert text == (ROOT / "presets/koch.yaml").read_bytes() + b"# Drawn with -n 1..3 --rotate 9\n"
    again = job("definition", text=text.decode(), settings={"size": "a5"})["data"]
    assert again == (ROOT / "presets/koch.yaml").read_bytes() + b"# Drawn with --size a5\n"
    text = job("definition", preset="koch", settings={"order": "3", "zoom": "9"})["data"]
    assert b"order: 3\n" in text and text.endswith(b"# Drawn with -n 3 --zoom 9\n")


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("preset", "settings", "arguments"),
    [
        ("gosper", {"stroke_width": "0.5mm"}, "--stroke-width 0.5mm"),
        ("plant", {"order": "3", "zoom": "2"}, "-n 3 --zoom 2"),
        ("hilbert", {"gradient": "dusk", "round": "1", "margin": "3cm"}, "--gradient dusk --round 1 --margin 3cm"),
        ("hilbert", {"pens": "3"}, "--pens 3"),
        ("sierpinski-gasket", {"order": "3", "unbroken": "on"}, "-n 3 --unbroken"),
    ],
)
def test_the_length_and_the_lifts_are_those_that_vpype_finds(preset, settings, arguments):
    plot = job("measures", preset=preset, settings={"size": "a4"} | settings)["plot"]
    lines = [line for layer in read_by_vpype(f"{preset} --size a4 {arguments}")[1] for line in layer]
    amount, unit = plot["length"].split()
    assert float(amount) * {"m": 1000, "mm": 1}[unit] == pytest.approx(total_length(lines) * 25.4 / 96, rel=0.005)
    assert int(plot["lifts"]) == len(lines) - 1


def test_measures_are_those_of_the_order_that_is_shown_and_a_plot_that_is_too_large_says_why():
    found = job("measures", preset="koch", settings={"zoom": "9", "at": "0"})
    assert dict(found["curve"]) == {"Order": "6", "Segments": "4,096", "Strokes": "1", "Dimension": "1.2619"}
    assert "over the limit" in job("measures", preset="koch", settings={"size": "a4", "order": "20"})["plot"]["problem"]


@pytest.mark.slow
@pytest.mark.parametrize("preset", ["koch", "pythagoras-tree", "random-shrub", "barnsley-fern"])
def test_every_film_on_offer_shows_the_frames_that_its_command_makes(preset):
    settings = {"order": "2"} if preset != "barnsley-fern" else {"points": "3000"}
    for film in job("frame", preset=preset, settings=settings | {"zoom": "1.5"})["panel"]["films"]:
        is_stepped = film["moves"] in ("order", "seed")
        request = {
            "preset": preset,
            "settings": settings | {"frames": "" if is_stepped else "10"},
            "film": film | {"format": "apng"},
        }
        frame = job("frame", position=0.45, **request)
        made = film_inks(frame["panel"]["command"].removeprefix("curves draw").rpartition(" -o")[0])
        assert len(made) == frame["reel"]["length"]
        errors = [abs(blurred(picture - ink_of(frame), 1)).mean() for picture in made]
        # The pen's frames are painted over each other in the film, and at once here.
        assert errors[int(0.45 * len(made))] <= (0.02 * max(errors) if film["moves"] == "pen" else 0) < max(errors), (
            film
        )


@pytest.mark.parametrize(
    ("given", "output", "settings", "film"),
    [
        ({"order": "1..3"}, None, {"order": "1..3"}, None),
        ({"order": "1..3"}, "a/b.gif", {}, ["order", "1..3", "gif"]),
        ({"order": "1..3", "morph": True, "mark": ("captions",)}, None, {"mark": "captions"}, ["morph", "1..3", None]),
        ({"zoom": "1..9", "rotate": "0..9"}, "a.mp4", {"rotate": "0..9"}, ["zoom", "1..9", "mp4"]),
        ({"order": "1..3", "layout": "row"}, "a.gif", {"order": "1..3", "layout": "row"}, ["pen", None, "gif"]),
    ],
)
def test_a_command_that_makes_an_animation_opens_as_a_film(given, output, settings, film):
    call = first_call(given, {}, output, None)
    assert call["settings"] == settings and (call.get("film") and list(call["film"].values())) == film


def test_an_option_that_is_repeated_opens_as_one_list(monkeypatch):
    def refuse_with_first_command(port, call, file):
        raise CallError(job("frame", **call)["panel"]["command"])

    monkeypatch.setattr(server, "Viewer", refuse_with_first_command)
    assert "--mark dots,numbers" in refusal("view koch -n 2 --mark dots --mark numbers")


def test_the_analysis_is_of_the_whole_curve_and_its_place_of_contact_is_a_vertex_that_is_visited_twice():
    found = job("analysis", preset="terdragon", settings={"zoom": "1e9", "at": "0.3"})
    order, place = int(found["contact"]["order"]), complex(*map(float, found["contact"]["at"].split(",")))
    assert found["sentences"][0] == f"At order {load('terdragon').order} it touches itself, but never crosses."
    assert (abs(load("terdragon").strokes(order)[0] - place) < 1e-9).sum() >= 2


@pytest.mark.parametrize("starter", offers()["starters"], ids=lambda starter: starter["label"])
def test_a_starter_draws_with_no_note(starter):
    assert not job("frame", text=starter["text"])["notes"]


def test_a_films_notes_come_with_each_of_its_frames():
    for position in (0, 0.5):
        frame = job(
            "frame",
            preset="theodorus",
            film={"moves": "pen"},
            settings={"order": "1..2", "layout": "row", "unbroken": "on"},
            position=position,
        )
        assert "one path of each figure" in frame["notes"][0]["text"]


def test_the_end_of_a_film_is_its_last_frame():
    assert job("frame", preset="koch", film={"moves": "order", "range": "1..3"}, position=1)["caption"] == "order 3"


def test_a_changed_preset_keeps_its_name_and_a_plot_of_dots_has_no_length():
    assert job("download", preset="koch", text="{angle: 90, axiom: F}")["name"] == "koch.png"
    assert job("measures", preset="barnsley-fern", settings={"size": "a6", "points": "50"})["plot"] == {
        "length": "only dots",
        "lifts": "49",
    }


def test_the_legend_follows_the_dialect():
    legend = dict(job("frame", text="{dialect: book, angle: 90, axiom: F!X}")["panel"]["legend"])
    assert (legend["F G"], legend["!"]) == ("Draws a step.", "Makes the line thinner.") and "nothing" in legend["X"]


@pytest.mark.parametrize(("size", "has_margin"), [("a4", True), ("40mm", False)])
def test_the_stage_shows_the_margin_that_a_dxf_will_have(size, has_margin):
    frame = job("frame", preset="gosper", settings={"size": size}, format="dxf")
    assert (frame["sheet"]["margin"] > 0) == has_margin
