"""No call destroys a file of the user's: neither one that it reads, nor one that only lies in its way."""

import errno
import io
import os
import re
import shlex
import subprocess
from contextlib import ExitStack
from pathlib import Path

import pytest
from PIL import Image
from support import COMMAND, on_posix, refusal, run

from fractalcurves import CurveError, load
from fractalcurves.cli import curves

RULES = "angle 90\naxiom F\nF -> F+F-F-F+F\n"
# Each call that writes OUT. It reads the files that it names, and one of those is tried as OUT.
CALLS = [
    "draw rules.txt -n 1 -o OUT",
    "draw rules.txt -n 1 -o other.svg -o OUT",
    "draw rules.txt -n 1 --angle 60..90 -o OUT",
    "draw maps.csv --points 9 -o OUT",
    "draw mine.yaml -n 1 -f svg -o OUT",
    "halftone photo.png --curve mine.yaml --size 40 -f png -o OUT",
    "sort mine.yaml stops.csv --plot OUT",
    "sort mine.yaml -o OUT",
    "gallery index.html -o .",
]
WITH_NO_INPUT = {"search"}
WRITING_NOTHING = {"view"}


@pytest.fixture(autouse=True)
def files():
    """The user's files, as they must stay."""
    for name in ("rules.txt", "index.html"):
        Path(name).write_text(RULES)
    Path("maps.csv").write_text("0.5,0,0,0.5,0,0\n0.5,0,0,0.5,0.5,0\n0.5,0,0,0.5,0,0.5\n")
    Path("stops.csv").write_text("x,y\n1,0\n0,0\n1,1\n")
    Path("mine.yaml").write_text(run("show hilbert").stdout, "utf-8")
    Image.linear_gradient("L").save("photo.png")
    return contents()


def contents():
    return {path.name: path.read_bytes() for path in Path().iterdir() if path.is_file()}


def spellings(name):
    """Other paths that lead to a file, some by new links."""
    Path("folder").mkdir(exist_ok=True)
    yield from (name, f"./{name}", f"folder/../{name}", str(Path(name).resolve()))
    Path("folder", f"hard-{name}").hardlink_to(name)
    yield f"folder/hard-{name}"
    if os.name == "nt":
        yield name.upper()
        return
    Path("folder", f"link-{name}").symlink_to(Path(name).resolve())
    Path("folder", f"up-{name}").symlink_to("..")
    yield from (f"folder/link-{name}", f"folder/up-{name}/{name}")


def test_every_command_that_writes_is_tried():
    writing = {name for name, command in curves.commands.items() if any("-o" in each.opts for each in command.params)}
    assert writing - WITH_NO_INPUT - WRITING_NOTHING == {call.split()[0] for call in CALLS}


@pytest.mark.sample(3)
@pytest.mark.parametrize("call", CALLS)
def test_an_input_is_never_the_output_however_either_is_spelt(call, files):
    for name in (word for word in call.split() if word in files):
        for spelling in spellings(name):
            for read, written in ((name, spelling), (spelling, name)):
                words = [{name: read, "OUT": written}.get(word, word) for word in call.split()]
                is_gallery = call.startswith("gallery")
                message = refusal(words, 1 if is_gallery else 2, stdin="0,0\n1,1\n")
                assert any(cause in message for cause in ("would destroy", "not a gallery", "tell the format")), words
                assert contents() == files


@pytest.mark.sample(2)
@pytest.mark.parametrize(
    ("call", "name"),
    [
        ("draw - -n 1 -o rules.txt", "rules.txt"),
        ("halftone - --size 40 -o photo.png", "photo.png"),
        ("sort hilbert --plot stops.csv", "stops.csv"),
        pytest.param("draw /dev/stdin -n 1 -o rules.txt", "rules.txt", marks=on_posix),
    ],
)
def test_nor_is_a_file_that_comes_as_standard_input(call, name, files):
    with Path(name).open("rb") as stream:
        done = subprocess.run([*COMMAND, *shlex.split(call)], stdin=stream, capture_output=True)
    assert (done.returncode, b"would destroy" in done.stderr, contents()) == (2, True, files)


@pytest.mark.sample(3)
@pytest.mark.parametrize(
    ("call", "name"),
    [
        *((f"{command} mine.yaml", "mine.yaml") for command in ("draw", "show", "info", "analyse", "list", "point")),
        *((call, "stops.csv") for call in ("sort hilbert stops.csv", "locate hilbert")),
    ],
)
def test_nothing_is_appended_to_an_input(call, name, files):
    with Path(name).open("ab") as stream, Path("stops.csv").open("rb") as rows:
        done = subprocess.run([*COMMAND, *call.split()], stdin=rows, stdout=stream, stderr=subprocess.PIPE)
    assert (done.returncode, b"would destroy" in done.stderr, contents()) == (2, True, files)


@pytest.mark.parametrize("outputs", ["-o - -o both.png", "-o both.png -o -"])
def test_no_output_replaces_the_file_that_standard_output_goes_to(outputs):
    with Path("both.png").open("wb") as stream:
        done = subprocess.run([*COMMAND, "draw", "koch", *outputs.split()], stdout=stream, stderr=subprocess.PIPE)
    assert (done.returncode, b"two outputs" in done.stderr) == (2, True)


def test_python_keeps_its_inputs_too(files, monkeypatch, tmp_path):
    curve, hilbert = load(Path("rules.txt")), load("hilbert")
    Path("elsewhere").mkdir()
    with Path("photo.png").open("rb") as stream, Image.open("photo.png") as image:
        for source in ("photo.png", Path("photo.png"), b"photo.png", stream, image):
            with pytest.raises(CurveError, match="would destroy"):
                hilbert.halftone(source, "photo.png", size=40)
    with Path("rules.txt").open("ab") as stream, pytest.raises(CurveError, match="would destroy"):
        curve.save(stream, 1, format="svg")
    monkeypatch.chdir("elsewhere")
    for options in ({}, {"angle": 60}, {"seed": 3}):
        with pytest.raises(CurveError, match="would destroy"):
            curve.save("../rules.txt", 1, **options)
    curve.save("rules.txt", 1)
    monkeypatch.chdir(tmp_path)
    assert contents() == files


def test_a_file_that_an_earlier_call_read_may_be_written():
    load("hilbert").halftone("photo.png", io.BytesIO(), format="svg", size=40)
    load("hilbert").save("photo.png", 1, size=9)
    with Image.open("photo.png") as picture:
        assert picture.size == (9, 9)


def test_sort_may_replace_its_own_table():
    run("sort hilbert stops.csv -o stops.csv")
    assert Path("stops.csv").read_text() == "x,y\n0,0\n1,1\n1,0\n"


@pytest.mark.parametrize("call", ["draw koch -n 1..3 -o w%d.png -o w2.png", "draw koch -n 1..3 -o ./w2.png -o w%d.png"])
def test_no_output_replaces_another_of_the_same_call(call):
    before = contents()
    assert "two outputs" in refusal(call, 2)
    assert contents() == before


@pytest.mark.parametrize("held", range(3))
def test_a_file_that_another_program_holds_leaves_all_as_they_were(held, monkeypatch):
    names, replace = ["a.svg", "b.svg", "c.svg"], Path.replace
    for name in names:
        Path(name).write_text("older")
    before = contents()

    def as_on_windows(source, target):
        if names[held] in (source.name, target.name):
            raise PermissionError(errno.EACCES, "Access is denied")
        return replace(source, target)

    with ExitStack() as holding:
        if os.name == "nt":
            holding.enter_context(Path(names[held]).open())
        else:
            monkeypatch.setattr(Path, "replace", as_on_windows)
        message = refusal("draw koch -o a.svg -o new.svg -o b.svg -o c.svg", 1)
    assert (names[held] in message, "another program may have it open" in message, contents()) == (True, True, before)


def gallery_of(count):
    Path("many.l").write_text("".join(f"e{k} {{\n Angle 4\n Axiom F{'+F' * k}\n}}\n" for k in range(count)))
    return "gallery many.l -o ."


@pytest.mark.parametrize("name", ["index.html", "curve-0002.png"])
def test_a_gallery_replaces_no_file_of_the_users(name):
    Path("index.html").unlink()
    Path(name).write_text("mine")
    call, before = gallery_of(2), contents()
    assert f"{name} is not a gallery" in refusal(call, 1)
    assert contents() == before


def test_a_gallery_clears_away_its_own_pictures_and_no_other():
    Path("index.html").unlink()
    run(gallery_of(4))
    for name in ("curve-0003.png", "curve-0009.png"):
        Path(name).write_text("mine")
    run(gallery_of(1))
    assert sorted(path.name for path in Path().glob("*curve*")) == [f"curve-000{k}.png" for k in (1, 3, 9)]
    assert "curve-0003.png is not a gallery's" in refusal(gallery_of(3), 1)
    Path("index.html").unlink()
    run(gallery_of(1))  # its picture would be the same, so nothing can be lost


def test_a_gallery_keeps_its_page_once_that_is_edited_but_not_for_new_line_ends():
    (page := Path("index.html")).unlink()
    run(gallery_of(1))
    page.write_bytes(page.read_bytes().replace(b"\n", b"\r\n"))
    run(gallery_of(2))
    page.write_bytes(page.read_bytes().replace(b"<body>", b"<body>My notes"))
    assert "is not as a gallery wrote it" in refusal(gallery_of(2), 1)


def test_a_page_that_has_no_checksums_vouches_only_for_pictures_of_a_gallerys_size():
    (page := Path("index.html")).unlink()
    run(gallery_of(3))
    page.write_text(re.sub(r' data-crc="\d+"|<!-- crc.*', "", page.read_text("utf-8")), "utf-8")
    Path("photo.png").replace("curve-0003.png")
    run(gallery_of(1))
    assert sorted(path.name for path in Path().glob("curve-*")) == ["curve-0001.png", "curve-0003.png"]


@on_posix
def test_clearing_away_a_link_leaves_what_it_leads_to():
    Path("index.html").unlink()
    run(gallery_of(2))
    Path("curve-0002.png").symlink_to(Path("curve-0002.png").rename("favourite.png"))
    run(gallery_of(1))
    assert (Path("curve-0002.png").is_symlink(), Path("favourite.png").is_file()) == (False, True)


def test_a_lone_file_is_never_missing(monkeypatch):
    renamed, replace = [], Path.replace
    monkeypatch.setattr(Path, "replace", lambda source, target: renamed.append(target.name) or replace(source, target))
    run("draw koch -o photo.png")
    assert renamed == ["photo.png"]


@pytest.mark.slow
def test_a_second_search_keeps_a_definition_that_was_edited():
    call, file = "search --grid square --pieces 5 -o f", Path("f/square-5-1.yaml")
    assert run(call).stderr == run(call).stderr == ""
    edited = file.read_text().replace("title: square-5-1", "title: Mine")
    file.write_text(edited)
    assert "square-5-1.yaml had been changed" in run(call).stderr
    assert (file.read_text(), "<h2>Mine</h2>" in Path("f/index.html").read_text("utf-8")) == (edited, True)
