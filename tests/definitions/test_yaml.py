import codecs
import os
import shutil
from pathlib import Path

import pytest
import yaml
from support import PRESETS, ROOT, assert_same_strokes, csv_strokes, define, refusal, run

from fractalcurves import CurveError, load, parse

CLEAN = """title: Café
kind: lsystem
order: 3
angle: 25
axiom: X
rules:
  X: "F[+X]-FX"
  F: FF
"""


def same_drawing(one, other):
    assert_same_strokes(one.strokes(3), other.strokes(3))


@pytest.mark.parametrize(
    "data",
    [
        codecs.BOM_UTF8 + CLEAN.encode(),
        CLEAN.encode("utf-16"),
        CLEAN.encode("utf-16-be"),
        CLEAN.encode("cp1252"),
        CLEAN.replace("\n", "\r\n").encode(),
        CLEAN.replace("\n", "\r").encode(),
        CLEAN.replace("kind: lsystem", "Kind: L-system").replace("rules", "RULES").encode(),
        CLEAN.replace("25", "25°").encode("cp1252"),
        CLEAN.replace("-", "−").encode(),
        CLEAN.replace("-", "–").encode("cp1252"),
        CLEAN.replace('"F', "“F").replace('X"', "X”").encode(),
        CLEAN.replace(" ", "\u00a0").encode(),
        CLEAN.replace("  ", "\t").encode(),
        CLEAN.replace('X: "F[+X]-FX"', "X → F[+X]-FX").replace("F: FF", "F=FF").encode(),
        CLEAN.replace('X: "F[+X]-FX"', "- X -> F[+X]-FX").replace("F: FF", "- F -> FF").encode(),
        CLEAN.replace('"F[+X]-FX"', "F[+X]  # a branch\n    -FX").encode(),
        CLEAN.replace('"F[+X]-FX"', ">\n    F[+X]\n    -FX").encode(),
        f"```yaml\n{CLEAN}```\n".encode(),
        CLEAN.replace("lsystem", "ｌｓｙｓｔｅｍ").replace("25", "２５").replace("FF", "ＦＦ").encode(),
        CLEAN.encode("cp1252") + "# 赦挑表".encode("cp932"),
        f"---\n# mine\n{CLEAN}...\n".encode(),
    ],
)
def test_a_definition_as_people_save_it_draws_the_same(data):
    Path("saved.yaml").write_bytes(data)
    same_drawing(load("saved.yaml"), define(CLEAN))
    assert "<title>Café</title>" in run("draw saved.yaml").stdout


@pytest.mark.parametrize(
    "word",
    ["[+F]", "[+F]-F", "!F+F", "&F", "*F", "@(2)F", "-", "|F", "|", "F #G", "{F}", "%F", "", "010", "F'+F'", "> F"],
)
@pytest.mark.filterwarnings("ignore:.*does nothing")
def test_an_unquoted_rule_is_read_as_typed(word):
    start = "angle: 30\ndraw: F G 0\naxiom: FXF+X\nrules:\n  X: "
    same_drawing(define(start + word), define(f'{start}"{word}"'))


@pytest.mark.parametrize(
    "choices",
    [
        " [{weight: 1, to: [+F]F}, {to: !F+F, weight: 2}]",
        "\n    - {weight: 1, to: [+F]F}\n    - {Weight: 2, To: !F+F}",
        "\n  - weight: 1\n    to: [+F]F\n  - to: !F+F  # the other\n    weight: 2",
    ],
)
def test_an_unquoted_choice_is_read_as_typed(choices):
    start = "angle: 30\naxiom: FFF\nrules:\n  F:"
    same_drawing(
        define(start + choices), define(start + ' [{"weight": 1, "to": "[+F]F"}, {"weight": 2, "to": "!F+F"}]')
    )


@pytest.mark.parametrize(
    ("text", "line", "message"),
    [
        ("axiom: F\nangle: 90\nangle: 60", 3, "given twice"),
        ("axiom: F\nangle: 90\nAngle: 60", 3, "given twice"),
        ("axiom: F\nrules:\n  F: FF\n  F: F", 4, "given twice"),
        ("axiom: F(1)\nrules:\n  F(x): FF\n  F(y): F", 4, "can never apply"),
        ("axiom: F\nangle: 22,5", 2, "decimals with a point"),
        ("axiom: F(0,5)", 1, "decimals with a point"),
        ("generator:\n  - [0, 0]\n  - [0,5, 1]", 3, "decimals with a point"),
        ("maps:\n  - {scale: 0,5}", 2, "decimals with a point"),
        ("axiom: F\nrules:\n  F: F[F", 3, "unbalanced brackets"),
        ("axiom: F]", 1, "unbalanced brackets"),
        ("axiom: F\n\nangel: 90", 3, "did you mean 'angle'"),
        ("params: {size: 1}\naxiom: F(sise)", 2, "did you mean 'size'"),
        ("params: {a: b, b: 1}\naxiom: F", 1, "unknown name 'b'"),
        ("axiom: F+F", 1, "'angle', which is missing"),
        ("axiom: F\nrules:\n  FF: F", 3, "one symbol"),
        ("axiom: FA(1, 2)\nrules:\n  A(x): F", 1, "2 arguments here, but 1"),
        ("axiom: F\nrules:\n  F: FF #double it", 3, "comment or be a symbol"),
        ("kind: spline", 1, "lsystem, substitution, ifs"),
        ("kind: lsystem", 1, "'axiom' is missing"),
        ("axiom: F\norder: 2.5", 2, "whole number"),
        ("axiom: F\nstyle:\n  stroke: #123456", 3, "in quotes"),
        ("axiom: F\nframe: [0, 0,\n  1, 1\n\nangle: 5", 2, "not valid YAML"),
        ("axiom: F\n---\naxiom: F", 3, "second YAML document"),
        ("# nothing", 1, "empty"),
        ("axiom: F\nangle: !!python/object/apply:os.getcwd []", 2, "tag"),
    ],
)
def test_a_faulty_definition_names_its_line_and_the_cause(text, line, message):
    with pytest.raises(CurveError, match=f"^test.yaml:{line}: .*{message}"):
        define(text)


def test_a_faulty_style_names_its_line():
    Path("mine.yaml").write_text("axiom: F\nstyle: {stroke: bleu}")
    assert "mine.yaml:2: stroke: 'bleu' is not a colour" in refusal("draw mine.yaml", 1)


def test_set_replaces_a_param_before_the_later_ones_are_worked_out():
    Path("mine.yaml").write_text("params: {a: 1, b: a + 1}\naxiom: F(b)")
    assert csv_strokes("mine.yaml --raw --set a=2*3")[0].tolist() == [0, 7]
    assert "has no param 'c'; it has a, b" in refusal("draw mine.yaml --set c=1")


@pytest.mark.parametrize("name", PRESETS)
def test_show_prints_a_preset_as_it_is_written(name):
    assert run(f"show {name}").stdout == (ROOT / "presets" / f"{name}.yaml").read_text("utf-8")


def test_show_gives_valid_yaml_with_the_order_and_params_that_were_asked_for():
    Path("mine.yaml").write_text("Params: {a: 1}\nangle: 60\naxiom: F\nrules:\n  F: [+F]F(a)!F")
    for options in ("", "-n 2", "-n 2 --set a=3"):
        Path("copy.yaml").write_text(run(f"show mine.yaml {options}").stdout)
        assert yaml.safe_load(Path("copy.yaml").read_text())["rules"] == {"F": "[+F]F(a)!F"}
        assert_same_strokes(csv_strokes("copy.yaml"), csv_strokes(f"mine.yaml {options}"))


@pytest.mark.parametrize("name", ["Sierpiński_Arrowhead", "SIERPINSKI ARROWHEAD", "arrowhead"])
def test_a_presets_name_is_forgiven_its_case_accents_and_separators(name):
    assert load(name).name == "sierpinski-arrowhead"


def test_curves_path_adds_presets_before_ours(monkeypatch):
    Path("extra").mkdir()
    for name in ("mine", "koch"):
        shutil.copy(ROOT / "presets" / "cantor.yaml", f"extra/{name}.yml")
    Path("extra/broken.yaml").write_text("axiom: F]")
    monkeypatch.setenv("CURVES_PATH", "extra")
    assert load("mine").info(1).strokes == load("koch").info(1).strokes == 2
    assert len(run("list").stdout.splitlines()) == len(PRESETS) + 2
    assert load("flowsnake").name == "gosper"


def test_a_preset_that_is_added_to_an_earlier_folder_of_curves_path_takes_over(monkeypatch):
    monkeypatch.setenv("CURVES_PATH", os.pathsep.join(["first", "second"]))
    for folder, file, axiom in (("second", "koch.yaml", "FF"), ("first", "Koch.yml", "FFF")):
        Path(folder).mkdir()
        Path(folder, file).write_text(f"axiom: {axiom}")
        assert load("koch").info(1).segments == len(axiom)
    monkeypatch.delenv("CURVES_PATH")
    assert load("koch").info(1).segments == 4


def test_the_current_folder_and_hidden_files_give_no_presets(monkeypatch):
    Path("extra").mkdir()
    for path in ("koch.yaml", "extra/.koch.yaml"):
        Path(path).write_text("axiom: FF")
    monkeypatch.setenv("CURVES_PATH", os.pathsep.join(["", "extra"]))
    assert load("koch").info(1).segments == 4


def test_a_definition_may_come_on_standard_input():
    assert run("draw - -f csv", "axiom: F".encode("utf-16")).stdout == "stroke,x,y\n0,0,0\n0,1,0\n"
    assert run("draw - -f csv", "line {\nAngle 4\nAxiom f\n}").stdout == "stroke,x,y\n0,0,0\n0,1,0\n"


@pytest.mark.parametrize(
    "rules",
    [
        "--rule 'X=F[+X]-FX' --rule F=FF",
        "--rule 'X=F[+X]-FX; F=FF;'",
        "--rule 'X -> F[+X]−FX' --rule 'F → FF'",
        "--rule '“X\u00a0→\u00a0F[+X]–FX”;F –> FF'",
    ],
)
def test_inline_rules_are_read_as_pasted(rules):
    assert_same_strokes(csv_strokes(f"--axiom X {rules} --angle 25° -n 3"), define(CLEAN).strokes(3))


def test_inline_rules_take_conditions_context_and_the_other_keys():
    rules = "--rule 'A(x) : x >= 1 -> G(x) A(x - 1)' --rule 'B < C = G(9)'"
    assert csv_strokes(f"--axiom 'A(2)BiC' {rules} --draw G --ignore i --heading 90 -n 5 --raw")[0].tolist() == [
        0,
        2j,
        3j,
        12j,
    ]
    assert "lacks '='" in refusal("draw --axiom F --rule FFF")
    assert "koch is of kind substitution" in refusal("draw koch --axiom F")
    assert "not both" in refusal("draw hilbert --axiom F --rule F=FF")


@pytest.mark.parametrize(
    "text",
    [
        "{order: 2,  # a comment\n generator: [[0, 0], [1, 1], [2, 0]]}",
        "generator: &same [[0, 0], [1, 1], [2, 0]]\ninitiator: *same",
        "initiator: &same [[0, 0], [1, 1], [2, 0]]\ngenerator: *same",
    ],
)
def test_a_generator_after_a_comment_or_an_anchor_is_not_taken_for_a_table_of_maps(text):
    assert parse(text).info(1).kind == "substitution"


def test_a_definition_that_a_preset_hides_gets_a_note_and_a_picture_of_that_name_does_not():
    assert run("draw koch -f svg -o koch").stderr == run("draw koch -f svg -o koch").stderr == ""
    Path("koch").write_text("axiom: F")
    assert "write ./koch" in run("info koch").stderr
    assert run("info ./koch").stderr == ""
