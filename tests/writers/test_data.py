import json
import sys
from pathlib import Path

import numpy as np
import pytest
from support import assert_same_strokes, csv_strokes, refusal, run

from fractalcurves import load

PLUGIN = """
from fractalcurves import Writer

def write(drawing, stream):
    for layer in drawing.layers:
        count = sum(len(block) for block in layer.blocks(merged=True))
        stream.write(f"{drawing.name} {drawing.width:g} {layer.colours[0]} {count}\\n".encode())

COUNT = Writer(write, options={"size", "stroke"}, extensions=[".cnt"])
"""


@pytest.mark.parametrize(("name", "order"), [("plant", 7), ("gosper", 5), ("cantor", 0), ("sierpinski-gasket", 9)])
def test_csv_and_json_have_every_vertex_at_full_precision(name, order):
    strokes = load(name).strokes(order)
    assert_same_strokes(csv_strokes(f"{name} -n {order}"), strokes, tolerance=0)
    document = json.loads(run(f"draw {name} -n {order} -f json").stdout)
    assert (list(document), document["name"], document["order"]) == (["name", "order", "strokes"], name, order)
    assert_same_strokes([np.array(stroke, float).view(complex).ravel() for stroke in document["strokes"]], strokes, 0)


def test_precision_and_rotation():
    assert (
        run("draw cantor -n 1 -f csv --precision 2 --rotate 90").stdout
        == "stroke,x,y\n0,0,0\n0,0,0.33\n1,0,0.67\n1,0,1\n"
    )


def test_text_is_braille_sized_to_the_terminal(monkeypatch):
    assert run("draw hilbert -n 1 -f text --size 4x4 --margin 0").stdout == "⡏⢹\n"
    monkeypatch.setenv("COLUMNS", "30")
    monkeypatch.setenv("LINES", "12")
    lines = run("draw koch -f text").stdout.splitlines()
    assert 27 <= max(map(len, lines)) <= 30
    assert len(run("draw hilbert -f text").stdout.splitlines()) == 10


def test_another_package_adds_a_format_through_its_entry_point(monkeypatch, tmp_path):
    Path("counting.py").write_text(PLUGIN)
    Path("counting-1.dist-info").mkdir()
    Path("counting-1.dist-info/METADATA").write_text("Metadata-Version: 2.1\nName: counting\nVersion: 1\n")
    Path("counting-1.dist-info/entry_points.txt").write_text(
        "[fractalcurves.writers]\nbroken = nowhere:X\ncount = counting:COUNT\n"
    )
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "counting", raising=False)
    assert run("draw hilbert -n 2 -f count --size 50 --stroke red").stdout == "hilbert 50 (255, 0, 0) 14\n"
    run("draw hilbert -n 1..2 -o out.cnt")
    assert [line.split()[-1] for line in Path("out.cnt").read_text().splitlines()] == ["4", "14"]
    assert "cannot honour --fill" in refusal("draw sierpinski -f count --fill red")
    assert "failed to load" in refusal("draw hilbert -f broken", 1)
