import csv
import json
import os
from pathlib import Path

import numpy as np
import pytest
from support import assert_same_strokes, csv_strokes, define, png_ink, refusal, run, svg_root

from fractalcurves import Curve, CurveError, load
from fractalcurves.definitions.lookup import list_definitions
from fractalcurves.generators.ifs import played_maps
from fractalcurves.meaning import notes_on

CORPUS = Path(os.environ["FRACTINT_CORPUS"]).resolve() if os.environ.get("FRACTINT_CORPUS") else None
SEVERAL = """From: somebody; a mail header {
{ a nameless block is a comment }
Twin { ; the first
  Angle 4
  Axiom F
}
Broken {
  Angle 4
  Axiom F[
}
twin { Angle=4
  axiom=FF
}
Unclosed {
  Angle 4
Late
{
  Angle 4
  Axiom
  F+F
  F=FF}
"""


def entry(body, order=0, angle=4):
    Path("mine.l").write_text(f"one {{\n Angle {angle}\n {body}\n}}\n")
    strokes = load("mine.l").strokes(order, raw=True)
    assert_same_strokes(load_shown("mine.l").strokes(order, raw=True), strokes)
    return [stroke.round(9).tolist() for stroke in strokes]


def load_shown(arguments):
    Path("shown.yaml").write_text(run(f"show {arguments}").stdout, "utf-8")
    return load("shown.yaml")


@pytest.mark.filterwarnings("ignore:.*stays a straight line")
@pytest.mark.parametrize(
    ("body", "order", "expected"),
    [
        ("Axiom f+F", 0, [[0, 1, 1 + 1j]]),
        ("Axiom D\\90D", 0, [[0, 1, 1 + 1j]]),
        ("Axiom FGFMD", 0, [[0, 1], [2, 3], [4, 5]]),
        ("Axiom +F/90D-F", 0, [[0, 1j, 0, 1]]),
        ("Axiom !+F\\90D", 0, [[0, -1j, -2j]]),
        ("Axiom @q4F@i4F@iq.25F", 0, [[0, 2, 2.5, 3.5]]),
        ("Axiom D\\-90D", 0, [[0, 1, 2]]),
        ("Axiom F@F", 0, [[0, 1, 1]]),
        ("Axiom x\n x=@1\n x=0f", 1, [[0, 10]]),
        ("Axiom XF\n X @2", 1, [[0, 2]]),
        ("Axiom F@2X\n X=2F\n 2=F", 2, [[0, 1, 3, 5]]),
        ("Axiom FDF\n F=", 1, [[0, 1]]),
        ("Axiom [@2+!F]+F", 0, [[0, 2j], [0, 1j]]),
        ("Axiom (F)\n (=F+\n )=#\n #=F", 2, [[0, 1, 1 + 1j, 1 + 2j]]),
        ("Axiom X+X!+X\n X=YF\n Y=D\\90", 2, [[0, 1, 2, 2 + 1j, 2 + 2j, 1 + 2j, 2 + 2j]]),
    ],
)
def test_the_turtle_does_what_fractints_does(body, order, expected):
    assert entry(body, order) == expected


def test_a_bar_turns_short_of_half_way_to_the_right_if_the_angle_is_odd():
    for axiom in ("X", "!X"):
        assert entry(f"Axiom {axiom}\n X=|F", 1, angle=3)[0][1] == pytest.approx(np.exp(-2j * np.pi / 3))


def test_colours_become_layers_unless_an_ink_option_overrides_them():
    entry("Axiom FC4F[<1+F]>3F<14F")
    assert len({group.get("stroke") for group in svg_root("mine.l").iterfind("{*}g")}) == 4
    assert [group.get("stroke") for group in svg_root("mine.l --stroke red").iterfind("{*}g")] == ["#ff0000"]
    assert len(csv_strokes("mine.l")) == 2


def test_every_entry_is_listed_and_can_be_reached_though_some_are_broken():
    Path("several.l").write_text(SEVERAL, newline="\r\n")
    listed = json.loads(run("list several.l --json").stdout)
    assert [record["name"] for record in listed] == ["Twin", "Broken", "twin#2", "Unclosed", "Late"]
    assert [bool(record["error"]) for record in listed] == [False, True, False, True, False]
    assert [load("several.l", entry=name).info(1).segments for name in ("TWIN", "twin#2", "late")] == [1, 2, 4]
    assert "several.l:9: Broken: unbalanced" in refusal("draw several.l --entry broken", 1)
    assert "--entry" in refusal("draw several.l")
    assert "did you mean 'late'" in refusal("draw several.l --entry lat")


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("Axiom F\nAngle 90", "3: .*360/n"),
        ("Axiom F", "1: .*'Angle' is missing"),
        ("Angle 4\nAxiom F\n+=-", "4: .*cannot have a rule"),
        ("Angle 4\nAxiom F\nFF=F", "4: "),
    ],
)
def test_a_broken_entry_names_its_line(body, message):
    Path("mine.l").write_text(f"one {{\n{body}\n}}")
    with pytest.raises(CurveError, match=f"mine.l:{message}"):
        load("mine.l")


@pytest.mark.parametrize(
    ("chances", "shares"),
    [((0.2, 0.2, 0.2), (0.2, 0.2, 0.6)), ((0.7, 0.7, 0.7), (0.7, 0.3, 0)), ((0.5, -0.2, 0.1), (0.5, 0, 0.5))],
)
def test_probabilities_are_running_totals_as_in_fractint(chances, shares):
    rows = "\n".join(f".1 0 0, 9e-1 {k} {k}\n{chance}" for k, chance in enumerate(chances))
    Path("mine.ifs").write_text(f"one {{ 7 7 7\n{rows} }}")
    dots = np.concatenate(load_shown("mine.ifs").strokes())
    assert np.bincount(dots.real.astype(int), minlength=3) / len(dots) == pytest.approx(shares, abs=0.01)


def test_a_3d_ifs_is_refused_by_name():
    Path("mine.ifs").write_text("solid (3D) {\n" + "0 " * 13 + "\n}")
    assert "solid: this is a 3D IFS" in refusal("draw mine.ifs", 1)


def expectations(kind):
    if CORPUS is None:
        return [pytest.param(None, None, marks=pytest.mark.skip("FRACTINT_CORPUS is not set"))]
    with (CORPUS / kind / "EXPECTED.tsv").open(encoding="latin-1") as stream:
        rows = list(csv.DictReader(stream, delimiter="\t", quoting=csv.QUOTE_NONE))
    files = sorted({row["file"] for row in rows})
    return [pytest.param(CORPUS / kind / file, [row for row in rows if row["file"] == file], id=file) for file in files]


def by_line(path):
    return {
        int(curve.definition.origin.rsplit(":", 1)[1]): curve
        for curve in list_definitions(str(path))
        if curve.definition
    }


@pytest.mark.sample(1, ci=12)
@pytest.mark.parametrize(("path", "rows"), expectations("l"))
def test_every_public_lsystem_matches_fractint_at_order_two(path, rows):
    entries = by_line(path)
    for row in (row for row in rows if row["fractint"] == "ok"):
        definition = entries[int(row["line"])].definition
        strokes = define(definition.text).strokes(2, raw=True)
        assert_same_strokes(Curve(definition).strokes(2, raw=True), strokes)
        ends = np.concatenate([stroke[1:] for stroke in strokes]) if strokes else np.zeros(0)
        assert len(ends) == int(row["segments_order2"]), row["name"]
        if len(ends):
            theirs = [complex(float(row[f"{key}_x"]), float(row[f"{key}_y"])) for key in ("last", "mean_end")]
            assert [ends[-1], ends.mean()] == pytest.approx(theirs, abs=1e-6 * max(1, np.abs(ends).max())), row["name"]


@pytest.mark.sample(1, ci=4)
@pytest.mark.parametrize(("path", "rows"), expectations("ifs"))
def test_every_public_plane_ifs_draws(path, rows):
    entries = by_line(path)
    for row in rows:
        assert (int(row["line"]) in entries) == (row["dimensions"] == "2"), row["name"]
    for curve in entries.values():
        Path("shown.yaml").write_text(curve.definition.text, "utf-8")
        maps = len(set(played_maps(curve.definition.system, {})))
        # One map, however often it is listed, has one point for its attractor.
        assert png_ink("shown.yaml --size 200 --points 20000").any(axis=2).sum() > (500 if maps > 1 else 0), curve.name


@pytest.mark.parametrize(
    ("chances", "is_noted"), [((0.33, 0.66, 1), True), ((0.6, 0.38, 0.4), True), ((0.34,) * 3, False)]
)
def test_a_map_that_fractint_would_starve_gets_a_note(chances, is_noted):
    rows = "\n".join(f".5 0 0 .5 {k} {k % 2} {chance}" for k, chance in enumerate(chances))
    assert ("seldom or never chosen" in run("info -", f"one {{\n{rows}\n}}").stderr) == is_noted


@pytest.mark.skipif(CORPUS is None, reason="FRACTINT_CORPUS is not set")
@pytest.mark.parametrize(("kind", "share"), [("l", 0.001), ("ifs", 0.03)])
@pytest.mark.slow
def test_notes_are_rare_on_the_public_entries(kind, share):
    paths = [path for path in (CORPUS / kind).iterdir() if path.suffix != ".tsv"]
    noted = [bool(notes_on(curve.definition)) for path in paths for curve in by_line(path).values()]
    assert 0 < np.mean(noted) < share
