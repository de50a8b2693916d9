import re
from pathlib import Path

import pytest
import yaml
from support import CASES, refusal, run

from fractalcurves.basics.expressions import parse_expression

IFS = CASES / "ifs"
CORNERS = [[0.4, 0, 0, 0.4, 0, 0], [0.4, 0, 0, 0.4, 0.6, 0], [0.4, 0, 0, 0.4, 0, 0.6]]
TWO = [[0.5, -0.25, 0, 0.5, 0, 0, 0.25], [0.5, 0, 0, 0.5, 1, 2, 0.75]]


def maps(source):
    """Rows of a b c d e f, and p as a share if there is one."""
    shown = run(f"show {source}")
    assert shown.stderr == ""
    stated = [
        [*keys["matrix"], *keys["offset"], keys.get("weight", 0)] for keys in yaml.safe_load(shown.stdout)["maps"]
    ]
    rows = [[parse_expression(str(number), "")({}) for number in row] for row in stated]
    total = sum(row[6] for row in rows)
    return [pytest.approx([*row[:6], row[6] / total] if total else row[:6]) for row in rows]


@pytest.mark.parametrize("name", ["clean", "bare", "row-on-brace", "percent"])
def test_three_corners(name):
    assert maps(IFS / f"{name}.ifs") == [[*row, p] for row, p in zip(CORNERS, (0.34, 0.33, 0.33), strict=True)]


def test_six_columns_are_maps_without_weights():
    assert len(maps(IFS / "six-columns.ifs")) == 7


@pytest.mark.parametrize(
    "text",
    [
        "1/2 −1/4 0 1/2 0 0 1\n½ 0 0 ½ 1 2 3",
        "a,b,c,d,e,f,p\n.5,-.25,0,.5,0,0,25%\n.5,0,0,.5,1,2,75%",
        "w\ta\tb\tc\td\te\tf\tp\tPart\nƒ1\t0.5\t-0.25\t0\t0.5\t0\t0\t0.25\tThe stem\n"
        "ƒ2\t0.5\t0\t0\t0.5\t1\t2\t0.75\tLeaf 2",
        "| i | a | b | e | c | d | f | p |\n|---|---|\n| 1 | .5 | -.25 | 0 | 0 | .5 | 0 | 1 |\n"
        "| 2 | .5 | 0 | 1 | 0 | .5 | 2 | 3 |",
        "1 .5 -.25 0 .5 0 0 1\n2 .5 0 0 .5 1 2 3",
        "0,5;-0,25;0;0,5;0;0;0,25\r\n0,5;0;0;0,5;1;2;0,75",
        "# mine\n[[.5, -.25, 0, .5, 0, 0, .25],\n [.5, 0, 0, .5, 1, 2, .75]]",
        "  set 1 set 2\na .5 .5\nb -.25 0\nc 0 0\nd .5 .5\ne 0 1\nf 0 2\np 1 3",
    ],
)
def test_a_table_as_it_is_printed(text):
    Path("table").write_text(text, "utf-8")
    assert maps("./table") == TWO


def test_a_first_column_that_counts_the_rows_is_not_a():
    Path("table").write_text("1 .5 -.25 0 .5 0 0\n2 .5 0 0 .5 1 2")
    assert maps("./table") == [row[:6] for row in TWO]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (".5 0 0 .5 0 0 .5\n.5 0 0 .5 1 0", ":2: .*has 6 numbers"),
        (".5 0 0 .5 0 0\n.5 0 O .5 1 0", ":2: "),
        ("r s theta phi e f\n.5 .5 0 0 0 0", ":1: .*header"),
        (".5 0 0 .5 0 0 -1\n.5 0 0 .5 1 0 2", ":1: .*negative"),
        ((IFS / "corner.flame").read_text(), "flame.*YAML, printed rules"),
    ],
)
def test_a_table_that_is_not_understood_is_refused(text, message):
    assert re.search(message, refusal("draw -", 1, text))
