import os
import re
import subprocess
from html import unescape
from pathlib import Path

import pytest
from support import csv_strokes, ink, need, run, shell

from fractalcurves import load
from fractalcurves.basics import cores
from fractalcurves.definitions.lookup import NO_OPTIONS, list_definitions
from fractalcurves.tools.gallery.sheet import write_gallery
from fractalcurves.tools.gallery.twins import presets_like

NAMES = ["plain", "</h2><script>document.title=1</script>", "../../$HOME'`touch`&amp\"", "-o", "plain"]
# Types a search, and then says what the browser shows.
VISITOR = """<script>addEventListener("load", () => {
  const shown = () => [...document.querySelectorAll("article")].filter(card => card.offsetHeight);
  const report = [document.title, shown().length, [...document.images].filter(image => image.naturalWidth).length];
  const box = document.querySelector("input");
  box.value = "SCRIPT h2";
  box.dispatchEvent(new Event("input"));
  document.body.textContent = [...report, ...shown().map(card => card.querySelector("h2").textContent)].join("|");
})</script>"""
# Chooses each way of sorting, from the last to the first, and says how the cards then stand.
SORTER = """<script>addEventListener("load", () => {
  const menu = document.querySelector("select");
  const orders = [...menu.options].reverse().map(({ value }) => {
    menu.value = value;
    menu.dispatchEvent(new Event("change"));
    return value + " " + [...document.querySelectorAll("h2")].map(name => name.textContent).join("");
  });
  document.body.textContent = menu.offsetHeight ? orders.join(", ") : "nothing to sort by";
})</script>"""


def make_gallery():
    entries = [f"{name} {{ ; <b>bold\n Angle 4\n Axiom {'F' * count}\n}}\n" for count, name in enumerate(NAMES, 1)]
    Path("odd names.l").write_text("".join(entries) + "broken {\n}\n")
    assert "odd names.l:21: broken" in run(["gallery", "odd names.l", "-o", "site/sheet"]).stderr
    return Path("site/sheet/index.html").read_text("utf-8")


@pytest.mark.slow
def test_names_never_become_paths_and_each_command_draws_its_entry():
    commands = map(unescape, re.findall("<code>(.*?)</code>", make_gallery()))
    done = shell("\n".join(f"{command} -f csv --raw && tail -n 1 out.svg" for command in commands))
    assert done.stdout.split() == [f"0,{count},0" for count in range(1, 6)]
    files = {path.name for path in Path().rglob("*") if path.is_file()}
    assert files == {"odd names.l", "out.svg", "index.html", *(f"curve-000{number}.png" for number in range(1, 6))}


def visited(folder, visitor):
    """What a script leaves in the body of a gallery's page, in a browser."""
    html = Path(folder, "index.html").read_text("utf-8")
    Path(folder, "visit.html").write_text(html.replace('loading="lazy"', "") + visitor, "utf-8")
    flags = ["--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking"]
    flags += ["--disable-component-update", "--disable-sync", f"--user-data-dir={Path('profile').resolve()}"]
    flags += ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    command = [need("chromium"), *flags, "--dump-dom", Path(folder, "visit.html").resolve().as_uri()]
    dom = subprocess.run(command, capture_output=True, text=True, timeout=120).stdout
    return unescape(re.search("<body>(.*)</body>", dom, re.DOTALL)[1])


@pytest.mark.slow
def test_a_browser_shows_names_as_text_and_can_search_them():
    make_gallery()
    assert visited("site/sheet", VISITOR) == f"odd names.l|6|5|{NAMES[1]}"
    assert visited("site/sheet", SORTER) == "nothing to sort by"


@pytest.mark.slow
def test_a_browser_sorts_the_cards_by_each_fact_and_puts_those_without_it_last():
    Path("mine").mkdir()
    for name, preset in {"a": "koch", "b": "r7-dragon", "c": "z-order", "d": "dragon", "e": "r5-dragon"}.items():
        text = re.sub(r"(?m)^(title|tags):.*\n", "", run(f"show {preset}").stdout)
        Path("mine", f"{name}.yaml").write_text(text, "utf-8")
    run("gallery mine --analyse -o sheet")
    # The boundaries have no dimension, 1.13, 1, 1.52 and 1.37. The dilations are none, 17, unbounded, 6.5 and 7.1.
    orders = "twins daebc, -dilation cbeda, dilation debca, -boundary debca, boundary cbeda,  abcde"
    assert visited("sheet", SORTER) == orders


@pytest.mark.slow
def test_a_card_has_the_dilation_in_l2_and_says_whether_a_pen_can_draw_the_line_once():
    for preset in ("levy-c", "meurthe"):
        Path(f"{preset}.yaml").write_text(run(f"show {preset}").stdout, "utf-8")
    run("gallery . --analyse -o sheet")
    page = Path("sheet/index.html").read_text("utf-8")
    assert sorted(re.findall(r"This line (\w+)", page)) == ["never", "runs"]
    assert 'class="dilation" value="5.67"' in page  # Haverkort and van Walderveen: 17/3, but 16/3 in L∞


def test_a_preset_is_the_twin_of_a_copy_of_its_file_but_not_of_itself():
    Path("dragon.yaml").write_text(run("show dragon").stdout, "utf-8")
    assert [presets_like(load(source)._family) for source in ("dragon.yaml", "dragon")] == [["dragon"], []]


def test_a_folder_is_listed_by_name_with_numbers_in_rising_order_and_a_broken_file_hides_no_other():
    Path("my curves").mkdir()
    for name, text in {
        "c-10.yaml": "axiom: F(10)",
        "c-2.YML": "axiom: F(2)",
        "c-3.yaml": "axiom: [",
        "c-1.txt": "",
        ".c.yaml": "",
    }.items():
        Path("my curves", name).write_text(text)
    assert [line.split()[0] for line in run(["list", "my curves"]).stdout.splitlines()] == ["c-2", "c-3", "c-10"]
    assert "c-3.yaml" in run(["gallery", "my curves", "-o", "sheet"]).stderr
    commands = map(unescape, re.findall("<code>(.*?)</code>", Path("sheet/index.html").read_text("utf-8")))
    done = shell("\n".join(f"{command} -f csv --raw && tail -n 1 out.svg" for command in commands))
    assert done.stdout.split() == ["0,2,0", "0,10,0"]
    assert "holds no definitions" in run("gallery sheet -o again", status=1).stderr


def test_two_files_of_one_name_each_have_a_card():
    Path("a.yaml").write_text("axiom: F")
    Path("a.yml").write_text("axiom: F")
    run("gallery . -o sheet")
    assert re.findall(r"curves draw (\S+)", Path("sheet/index.html").read_text("utf-8")) == ["a.yaml", "a.yml"]


def test_a_gallery_that_is_interrupted_leaves_the_earlier_one_whole():
    def interrupt(share):
        raise KeyboardInterrupt

    make_gallery()
    before = {path: path.read_bytes() for path in Path("site/sheet").iterdir()}
    with pytest.raises(KeyboardInterrupt):
        write_gallery(list_definitions(None), None, NO_OPTIONS, Path("site/sheet"), interrupt, analyses=False)
    assert {path: path.read_bytes() for path in Path("site/sheet").iterdir()} == before


def test_presets_whose_names_differ_only_in_how_their_digits_are_parted_are_both_found(monkeypatch):
    for length, name in enumerate(("mine-19-31", "mine-193-1", "mine-4-2"), 1):
        Path(f"{name}.yaml").write_text(f"axiom: F({length})")
    monkeypatch.setenv("CURVES_PATH", ".")
    lengths = [csv_strokes(f"{name} --raw")[0][-1] for name in ("mine-19-31", "Mine_193_1", "mine42")]
    assert lengths == [1, 2, 3]
    assert run("list").stdout.count("mine-") == 3


def test_a_long_file_is_drawn_by_several_processes_and_keeps_its_order(monkeypatch):
    monkeypatch.setattr(cores, "_WORTH_PROCESSES", 0)
    Path("many.l").write_text("".join(f"e{k} {{\n Angle 4\n Axiom {'+' * k}F\n}}\n" for k in range(13)))
    run("gallery many.l -o sheet")
    cards = re.findall(r'src="(.*?)".*?<h2>(.*?)</h2>', Path("sheet/index.html").read_text("utf-8"))
    assert [name for _, name in cards] == [f"e{k}" for k in range(13)]
    inked = [ink(f"sheet/{picture}").any(axis=2) for picture, _ in cards]
    assert [mask.any(axis=1).sum() > mask.any(axis=0).sum() for mask in inked] == [k % 2 == 1 for k in range(13)]


def test_list_marks_a_description_that_it_cuts():
    for length in (70, 71):
        Path(f"c{length}.yaml").write_text(f"axiom: F\ndescription: {'F' * length}")
    assert [line.split()[-1] for line in run("list .").stdout.splitlines()] == ["F" * 70, "F" * 67 + "..."]


def test_list_shows_tags_and_takes_them():
    lines = run("list --tag tiling --tag Aperiodic").stdout.splitlines()
    assert {"hat", "penrose"} <= {line.split()[0] for line in lines}
    assert all("tiling" in line and "aperiodic" in line for line in lines)
    assert "the tags are" in run("list --tag nothing", status=2).stderr


def test_presets_that_are_spelt_nearly_alike_are_both_listed_and_the_exact_name_wins(monkeypatch):
    for length, name in enumerate(("my-x", "my_x", "levy_c"), 1):
        Path(f"{name}.yaml").write_text(f"axiom: F({length})")
    monkeypatch.setenv("CURVES_PATH", ".")
    assert [csv_strokes(f"{name} --raw -n 0")[0][-1] for name in ("my-x", "my_x", "Levy_C", "levy-c")] == [1, 2, 3, 1]
    assert {"my-x", "my_x", "levy_c", "levy-c"} <= {line.split()[0] for line in run("list").stdout.splitlines()}
    assert "could be my_x or my-x" in run("info myx", status=2).stderr
