"""Widths, pens, polygons and the cut, against a turtle that takes one symbol at a time."""

import cmath
import json
import math
import random
from collections import Counter
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from screens import near
from support import SVG, assert_same_strokes, define, png_ink, refusal, run, svg_root, svg_strokes, total_length

from fractalcurves import CurveError

PENS = ["#ff0000", "#00ff00", "#0000ff"]
LABEL = "{http://www.inkscape.org/namespaces/inkscape}label"


def without_cuts(word):
    kept, depth = [], None
    for symbol in word:
        if depth is None and symbol == "%":
            depth = 0
        elif depth is None or (depth == 0 and symbol == "]"):
            kept, depth = [*kept, symbol], None
        else:
            depth += (symbol == "[") - (symbol == "]")
    return kept


def turtle(word):
    """Each segment with its pen and width, and each polygon with its pen, in the book's dialect at 50 degrees."""
    position, heading, pen, width, stack, open_polygons, segments, polygons = 0j, 0, 0, 1.0, [], [], [], []
    for symbol in without_cuts(word):
        if symbol in ("F", "f"):
            end = position + cmath.exp(1j * math.radians(heading))
            segments += [(position, end, pen, width)] * (symbol == "F")
            position = end
        heading += 50 * ((symbol == "+") - (symbol == "-"))
        pen = {"'": pen + 1, ",": pen - 1, "'(3)": 2}.get(symbol, pen) % len(PENS)
        width = {"!": width * 0.7, "#": width / 0.7, "!(3)": 3, "#(0.5)": 0.5}.get(symbol, width)
        if symbol == "[":
            stack.append((position, heading, pen, width))
        elif symbol == "]":
            position, heading, pen, width = stack.pop()
        elif symbol == "{":
            open_polygons.append(([], [position]))
        elif open_polygons and symbol in (".", "F", "f"):
            open_polygons[-1][symbol != "."].append(position)
        elif open_polygons and symbol == "}":
            marked, stepped = open_polygons.pop()
            polygons += [(marked or stepped, pen)] * (len(marked or stepped) > 2)
    return segments, polygons


def grammar(chance):
    symbols = [*"FFFFffAAB++--'',!#..", "'(3)", "!(3)", "#(0.5)", *["%"] * (chance.random() < 0.3)]
    has_polygons = chance.random() < 0.7

    def word(depth=0):
        letters = chance.choices(symbols, k=chance.randint(1, 5))
        if depth < 2 and chance.random() < 0.7:
            opening, closing = chance.choice(["[]", "{}"] if has_polygons else ["[]"])
            letters += [opening, *word(depth + 1), closing, *chance.choices(symbols, k=2)]
        return letters

    axiom, rules, order = ["F", *word(), "A"], {"A": word(), "B": word()}, chance.randint(0, 3)
    grown = axiom
    for _ in range(order):
        grown = [new for symbol in without_cuts(grown) for new in rules.get(symbol, [symbol])]
    stated = {head: "".join(body) for head, body in rules.items()}
    if chance.random() < 0.5:  # a choice between equal words takes the engine's other route
        stated["A"] = [stated["A"]] * 2
    keys = {"dialect": "book", "angle": 50, "order": order, "pens": PENS, "axiom": "".join(axiom), "rules": stated}
    return json.dumps(keys), *turtle(grown)


def outline(corners):
    return np.array(corners if abs(corners[0] - corners[-1]) < 1e-7 and np.ptp(corners) else [*corners, corners[0]])


@pytest.mark.filterwarnings("ignore:.*no polygon is both")
@given(st.integers(0, 2**32))
def test_every_mark_has_the_place_pen_and_width_that_the_turtle_gives_it(seed):
    text, segments, polygons = grammar(random.Random(seed))
    strokes = define(text).strokes(raw=True)
    outlines = [outline(corners) for corners, _ in polygons]
    assert total_length(strokes) == pytest.approx(len(segments) + total_length(outlines))
    points, expected = np.concatenate(strokes), np.concatenate([*outlines, *(segment[:2] for segment in segments)])
    assert np.abs(points[:, None] - expected).min(axis=0).max() < 1e-9
    assert np.abs(points[:, None] - expected).min(axis=1).max() < 1e-9

    root = svg_root("test.yaml --stroke-width 0.001 --precision 9 --margin 0 --size 1000x1000")
    widest = max(width for *_, width in segments) / 1000
    scale = (1000 - widest) / max(np.ptp(points.real), np.ptp(points.imag))
    lines, fills = Counter(), Counter()
    for group in (group for group in root.iter(f"{SVG}g") if group.find(f"{SVG}path") is not None):
        alone = root.makeelement(root.tag, root.attrib)
        alone.append(group)
        length = total_length(svg_strokes(alone)) / scale
        if group.get("stroke"):
            lines[PENS.index(group.get("stroke"))] += complex(length, length * float(group.get("stroke-width")) * 1000)
        else:
            fills[PENS.index(group.get("fill"))] += length
    for pen in range(len(PENS)):
        widths = [width for *_, its_pen, width in segments if its_pen == pen]
        assert (lines[pen].real, lines[pen].imag) == pytest.approx((len(widths), sum(widths)), rel=0.03)
        assert fills[pen] == pytest.approx(
            total_length([outline(corners) for corners, its in polygons if its == pen]), rel=1e-4, abs=1e-6
        )


def test_a_polygon_may_be_opened_by_one_rule_and_closed_by_another():
    curve = define("dialect: book\nangle: 90\naxiom: AB\nrules: {A: '{.f.', B: '+f.}'}")
    assert_same_strokes(curve.strokes(1, raw=True), [np.array([0, 1, 1 + 1j, 0])])


def test_polygons_of_opposite_winding_make_no_hole():
    for more in ("", "\nrules: {X: [X, X]}"):
        Path("a.yaml").write_text("dialect: book\nangle: 90\naxiom: X[{f+f+f}]+[{f-f-f}]" + more)
        assert png_ink("a.yaml --size 50")[25, 25].min() > 100


def test_bourkes_widths_and_polygons_and_any_symbol_may_have_them():
    bourke = run(["draw", "--axiom", "F#F!!F{+f+f}", "--angle=90", "--dialect=bourke"]).stdout
    Path("l-system.yaml").write_text(
        "angle: 90\naxiom: FaFbbFc+f+fd\nactions: {a: wider, b: thinner, c: polygon, d: polygon-end}"
    )
    assert run("draw l-system.yaml").stdout == bourke
    widths = [
        float(group.get("stroke-width", 0)) for group in svg_root("l-system.yaml --stroke-width 10").iter(f"{SVG}g")
    ]
    assert sorted(filter(None, widths)) == [700, 1000, 1430]


@pytest.mark.parametrize(
    ("context", "word", "applies"),
    [
        ("B[C]D", "AB[C]D", True),
        ("B[C]D", "AB[CE[E]]D", True),
        ("B[C]D", "AB[+C][E]D", True),
        ("B[C]D", "AB[E]D", False),
        ("B[C]D", "ABCD", False),
        ("B[C]D", "[AB[C]]D", False),
        ("[B][C]", "A[B][C]", True),
        ("[B][C]", "A[B]C", False),
    ],
)
def test_a_right_context_may_look_into_branches(context, word, applies):
    curve = define(f"angle: 9\nignore: +\naxiom: '{word}'\nrules:\n  A > {context}: F")
    assert curve.info(1).segments == applies


def test_a_cut_branch_is_gone_from_the_context_too():
    curve = define("dialect: book\naxiom: FA%B\nrules:\n  A > B: FF")
    assert curve.info(1).segments == 1
    with pytest.raises(CurveError, match="right context"):
        define("axiom: F\nrules:\n  '[A] < F': F")


@pytest.mark.parametrize("rule", ["innermost", "outermost", "chaos"])
def test_a_map_chooses_a_pen_and_each_pen_is_a_layer(rule):
    maps = "maps: [{scale: 0.3}, {scale: 0.3, offset: [1, 0], pen: 2}, {scale: 0.3, offset: [2, 0], pen: 3}]"
    more = f"shape: [[0, 0], [1, 0]]\npen-from: {rule}" if rule != "chaos" else "points: 900"
    Path("a.yaml").write_text(f"pens: {PENS}\norder: 2\n{maps}\n{more}")
    root = svg_root("a.yaml")
    assert [(group.get(LABEL), group.get("stroke")) for group in root.iter(f"{SVG}g")] == [
        (f"{number} pen {number}", pen) for number, pen in enumerate(PENS, 1)
    ]
    lefts = [stroke[0].real for stroke in svg_strokes(root)]
    order = np.argsort(np.argsort(lefts)).tolist()
    if rule != "chaos":
        assert order == ([0, 1, 3, 4, 7, 2, 5, 6, 8] if rule == "innermost" else [0, 1, 3, 4, 5, 2, 6, 7, 8])
    else:
        assert np.ptp(lefts[:200]) < 250 > np.ptp(lefts[-200:])


def test_a_piece_chooses_a_pen_with_a_fill_and_options_overrule_it():
    generator = "generator: [[0, 0], {to: [1, 1], pen: 2}, [2, 0]]"
    Path("a.yaml").write_text(f"pens: [red, {{stroke: blue, fill: lime}}]\norder: 1\n{generator}")

    def inks(options):
        return [(group.get("stroke"), group.get("fill")) for group in svg_root(f"a.yaml {options}").iter(f"{SVG}g")]

    assert inks("") == [("#ff0000", "none"), ("#0000ff", "#00ff00")]
    assert inks("--stroke black --fill none") == [("#000000", "none")]
    assert "from 1 to 1" in refusal("draw -", 1, f"pens: [red]\n{generator}")


@pytest.mark.slow
def test_ink_holds_at_any_order_and_zoom():
    deep, exact = (png_ink(f"campion -n {order} --size 200x200 --stroke-width 4") for order in (30, 22))
    # The trunk and its first leaves are the same at every order. The crown only fills in.
    trunk = np.s_[118:, 74:110]
    assert np.abs(deep[trunk] - exact[trunk]).sum() < 0.01 * exact[trunk].sum()
    assert not ((exact.max(axis=2) > 128) & ~near(deep.max(axis=2) > 128, 1)).any()
    assert len({group.get("fill") for group in svg_root("penrose --zoom 1e9").iter(f"{SVG}g")} - {"none", None}) == 2


def test_a_cut_after_a_branch_that_was_cut_drops_what_follows_its_own_symbol():
    assert define("dialect: book\naxiom: F A F\nrules: {A: '[F%F] F % F'}").info(1).segments == 3


def test_the_line_of_each_pen_is_one_stroke():
    define("{angle: 90, order: 2, actions: {C: pen}, axiom: 'X X C(2) X X', rules: {X: X+F-F}}")
    root = svg_root("test.yaml")
    assert [len(svg_strokes(root, group.iter(f"{SVG}path"))) for group in root.iter(f"{SVG}g")] == [1, 1]


def test_a_leafs_outline_does_not_vanish_with_its_twig():
    define("dialect: book\nangle: 120\ntaper: 0.01\naxiom: F!F{f+f+f}")
    groups = svg_root("test.yaml --stroke-width 8 --fill none").iter(f"{SVG}g")
    widths = [float(group.get("stroke-width")) / 100 for group in groups if group.get("stroke-width")]
    assert sorted(widths) == pytest.approx([0.08, 0.5, 8])


@pytest.mark.parametrize("options", ["--fill none", "--pens 1"])
def test_a_leaf_is_outlined_as_finely_as_its_twig(options):
    define("dialect: book\nangle: 120\ntaper: 0.5\naxiom: F!F!F{f+f+f}")
    root = svg_root(f"test.yaml --stroke-width 8 {options}")
    lengths = Counter()
    for group in root.iter(f"{SVG}g"):
        if paths := group.findall(f"{SVG}path"):
            lengths[float(group.get("stroke-width")) / 100] += total_length(svg_strokes(root, paths))
    assert {width: length / lengths[8] for width, length in lengths.items()} == pytest.approx({8: 1, 4: 1, 2: 4}, 1e-3)
