import json
import re
import subprocess
import sys
from pathlib import Path

import pytest
from support import csv_strokes, ink, misfit, on_a_terminal, on_linux, refusal, run, seen_on_a_terminal, shell

from fractalcurves import CurveError, CurveWarning, limits, search
from fractalcurves.tools.search.finding import Search


def facts_in(folder):
    """For each card of a gallery, its facts as they are shown."""
    cards = re.findall(r"<h2>(.*?)</h2>(.*?)</article>", Path(folder, "index.html").read_text("utf-8"))
    return {name: dict(re.findall(r'<data class="(\w+)"[^>]*>(.*?)</data>', rest)) for name, rest in cards}


def test_each_line_has_a_name_and_a_rule():
    assert run("search --grid triangle --pieces 3").stdout.split() == ["triangle-3-1", "F=F+F-F"]
    assert run("search --grid Triangular --pieces 3 --all").stdout.splitlines()[1].split()[1] == "F=F-F+F"


@pytest.mark.sample(1)
@pytest.mark.parametrize(("options", "pieces"), [("trihex", 7), ("square --flips", 2)])
def test_a_line_can_be_pasted_into_a_shell_and_json_says_the_same(options, pieces):
    call = f"search --pieces {pieces} --all --grid {options}"
    records, lines = json.loads(run(f"{call} --json").stdout), run(call).stdout.splitlines()
    assert [line.split()[0] for line in lines] == [record["name"] for record in records]
    assert list(records[-1]) == ["name", "rule", "angle"]
    done = shell(f"curves info --json -n 3 --axiom F --angle {records[-1]['angle']} --rule {lines[-1].split()[1]}")
    assert (done.stderr, json.loads(done.stdout)["segments"]) == ("", pieces**3)


@pytest.mark.parametrize(
    ("options", "nearby"),
    [
        ("triangle --pieces 14", "13 or 16"),
        ("triangle --pieces 1", "3"),
        ("square --pieces 10", "9 or 13, or add --flips"),
        ("square --pieces 10000", "9997"),
        ("trihex --pieces 21", "19 or 25"),
        ("square --pieces 1000", "997 or 1009"),
        ("square --pieces 6 --flips", "5 or 8"),
        ("triangle --pieces 2 --flips", "3"),
    ],
)
def test_where_there_are_none_a_note_gives_the_numbers_nearby(options, nearby):
    done = run(f"search --grid {options} --json")
    assert json.loads(done.stdout) == []
    assert re.fullmatch(f"Note: no .*; try --pieces {nearby}\n", done.stderr)
    assert f"try --pieces {nearby}" in refusal(f"search --grid {options} -o found", status=1)
    assert not Path("found").exists()


@pytest.mark.parametrize(
    ("options", "status", "message"),
    [
        ("triangle --pieces 57", 1, "add --limit"),
        ("square --pieces 85", 1, "add --limit"),
        ("trihex --pieces 91", 1, "add --limit"),
        ("triangle --pieces 43 --all", 1, "add --limit"),
        ("triangle --pieces 7 --flips", 1, "add --limit"),
        (f"square --pieces {10**30} --limit 1", 1, "over the limit of 10,000"),
        ("square --pieces 202 --limit 1 --flips", 1, "over the limit of 200 for --flips"),
        ("trihex --pieces 7 --flips", 2, "--flips is for the grids square and triangle"),
        ("sqare --pieces 5", 2, "did you mean 'square'"),
        ("cubic --pieces 5", 2, "the grids are triangle, square, trihex"),
        ("square --pieces 0", 2, "--pieces is a whole number from 1 up"),
        ("square --pieces 5 --limit 0", 2, "--limit is a whole number from 1 up"),
    ],
)
def test_a_wrong_or_endless_search_is_refused(options, status, message):
    assert message in refusal(f"search --grid {options}", status)


@pytest.mark.parametrize("arguments", [("square", 85), ("square", 5.0), ("square", True), (None, 5)])
def test_python_refuses_before_the_first_curve_is_asked_for(arguments):
    with pytest.raises(CurveError):
        search(*arguments)


def test_the_most_pieces_are_taken_and_a_note_says_that_the_curves_are_a_sample():
    assert Search("square", limits.SAMPLED_FLIPS, True, False, 1).absence() is None
    assert "random sample of shapes\n" in run("search --grid triangle --pieces 57 --limit 1").stderr
    assert "--all adds nothing" in run("search --grid triangle --pieces 57 --limit 1 --all").stderr


def test_python_warns_where_there_are_none():
    with pytest.warns(CurveWarning, match="13 or 16"):
        assert list(search("triangle", 14)) == []


def test_a_script_needs_no_guard_to_use_every_core():
    script = "import fractalcurves.basics.cores as cores; cores._WORTH_PROCESSES = 0\n"
    Path("mine.py").write_text(f"{script}from fractalcurves import search\nprint(len(list(search('trihex', 37))))\n")
    done = subprocess.run([sys.executable, "mine.py"], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("157\n", "")


@pytest.mark.slow
def test_a_long_search_streams_and_ends_quietly_when_its_reader_does():
    done = shell("curves search --grid triangle --pieces 52 | head -n 3")
    assert (re.findall(r"^\S+", done.stdout, re.MULTILINE), done.stderr) == ([f"triangle-52-{k}" for k in "123"], "")


@pytest.mark.sample(1)
@pytest.mark.filterwarnings("ignore:past 81 pieces")
@pytest.mark.parametrize(
    ("arguments", "total"),
    [
        (("square", 37, False, False, None), 1),
        (("triangle", 3, True, False, None), 1),
        (("square", 37, False, False, 1000), 1),
        (("square", 101, False, False, 4), 0.75),
    ],
)
def test_progress_rises_in_several_steps_to_the_whole(arguments, total):
    shares = []
    list(Search(*arguments).finds(shares.append))
    assert sum(share > 0 for share in shares) > 1
    assert min(shares) >= 0
    assert sum(shares) == pytest.approx(total)


@on_linux
def test_on_a_terminal_the_bar_never_spoils_a_line_and_a_hint_gives_the_angle():
    main = "from fractalcurves.cli import main, command; command._PATIENCE = command._REFRESH = 0.001; main()"
    shown = on_a_terminal([main, "search", "--grid", "square", "--pieces", "37"])
    assert "Searching [" in shown

    def left_on_screen(line):
        screen = ""
        for text in line.split("\r"):
            screen = text + screen[len(text) :]
        return screen.rstrip()

    *lines, hint, _ = map(left_on_screen, shown.split("\n"))
    assert lines == run("search --grid square --pieces 37").stdout.splitlines()
    assert "--axiom F --angle 90 --rule" in hint
    # A note comes while the bar stands. With the list sent elsewhere, nothing else has erased it.
    quiet = f"import os; os.dup2(os.open(os.devnull, os.O_WRONLY), 1); {main}"
    shown = on_a_terminal([quiet, "search", "--grid", "square", "--pieces", "13", "--flips", "--limit", "1"])
    assert shown.index("Searching [") < shown.index("Note:")
    assert left_on_screen(shown.split("\n")[0]).startswith("Note: past 10 pieces")
    assert len(seen_on_a_terminal("search --grid square --pieces 5 -q")) == 1


@pytest.mark.slow
def test_a_folder_has_definitions_that_become_presets_and_a_gallery_with_facts(monkeypatch):
    listed = run("search --grid triangle --pieces 7 -o a/found")
    assert (listed.stdout, listed.stderr) == (run("search --grid triangle --pieces 7").stdout, "")
    facts = facts_in("a/found")
    assert list(facts) == ["triangle-7-1", "triangle-7-2", "triangle-7-3"]
    assert [card.get("twins") for card in facts.values()] == ["r7-dragon", None, None]
    assert facts["triangle-7-1"]["boundary"] == "1.1292"  # log 9 / log 7, as for the Gosper island
    assert all("dilation" in card for card in facts.values())
    monkeypatch.setenv("CURVES_PATH", "a/found")
    name, rule = listed.stdout.splitlines()[-1].split()
    assert misfit(*(csv_strokes(f"{curve} -n 2")[0] for curve in (name, f"--axiom F --angle 120 --rule {rule}"))) < 1e-9
    assert run(f"draw {name} -o a.png").stderr == ""
    assert 0.05 < ink("a.png").any(axis=2).mean() < 0.5


@pytest.mark.slow
@pytest.mark.parametrize(
    ("options", "twins"),
    [
        ("triangle --pieces 3", ["terdragon"]),  # and not alternate-terdragon, whose first order is the same
        ("triangle --pieces 4", ["r4-crab"]),
        ("square --pieces 5", ["r5-dragon"]),
        ("square --pieces 9", ["peano-diamond"]),
        ("square --pieces 2 --flips", ["levy-c", "dragon", None, None, None, "alternate-paper"]),
    ],
)
def test_a_gallery_names_the_presets_of_the_same_shape(options, twins):
    run(f"search --grid {options} -o found")
    assert [card.get("twins") for card in facts_in("found").values()] == twins


@pytest.mark.parametrize(
    ("folder", "status", "message"),
    [("site", 1, "is not a gallery"), ("site/index.html/a/b", 1, "is not a folder"), ("-", 2, "takes a folder")],
)
def test_an_unfit_folder_is_refused_before_the_search(folder, status, message):
    Path("site").mkdir()
    Path("site/index.html").write_text("my own page")
    done = run(f"search --grid square --pieces 5 -o {folder}", status=status)
    assert (done.stdout, message in done.stderr) == ("", True)
    assert [path.read_text() for path in Path().rglob("*.*")] == ["my own page"]


@pytest.mark.slow
def test_a_second_search_replaces_the_gallery_and_its_note_gives_the_command_for_both():
    run("search --grid square --pieces 5 -o 'my finds'")
    note = run("search --grid triangle --pieces 3 -o 'my finds'").stderr
    assert (list(facts_in("my finds")), "leaves out 1 other definition in" in note) == (["triangle-3-1"], True)
    run(note.partition("run: curves ")[2])
    assert list(facts_in("my finds")) == ["square-5-1", "triangle-3-1"]


@pytest.mark.slow
def test_a_folder_is_filled_though_the_reader_of_the_list_has_gone():
    done = shell("{ sleep 0.2; curves search --grid triangle --pieces 3 --all -o found; echo $? >&2; } | true")
    assert (done.stderr, list(facts_in("found"))) == ("0\n", ["triangle-3-1", "triangle-3-1b"])


def test_too_many_curves_for_a_folder_leave_nothing_written(monkeypatch):
    monkeypatch.setattr(limits, "SAVED_FINDS", 2)
    assert "add --limit" in refusal("search --grid triangle --pieces 7 -o found", status=1)
    assert list(Path().iterdir()) == []
    assert len(run("search --grid triangle --pieces 7").stdout.splitlines()) == 3


def test_json_is_still_whole_when_there_are_too_many_curves_for_a_folder(monkeypatch):
    monkeypatch.setattr(limits, "SAVED_FINDS", 1)
    assert len(json.loads(run("search --grid triangle --pieces 7 --json -o found", status=1).stdout)) == 2


def test_curves_of_very_many_pieces_are_drawn_without_facts_and_with_a_note():
    assert "no dimensions or dilations" in run("search --grid square --pieces 1009 --limit 1 -o found").stderr
    assert facts_in("found") == {"square-1009-1": {}}
    assert ink("found/curve-0001.png").any()
