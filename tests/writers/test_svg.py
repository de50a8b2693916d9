import gzip
import io
import subprocess
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pytest
import svgelements
from support import SVG, distance_to, ink, need, read_by_vpype, refusal, run, svg_root, svg_strokes, total_length

from fractalcurves import load

INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"


def path_data(arguments):
    return [path.get("d") for path in svg_root(arguments).iter(f"{SVG}path")]


@pytest.mark.parametrize(
    ("shape", "expected"),
    [
        ("[[5, 5]]", "m5,5h.01-.01"),
        ("[[0, 0], [1, 1]]", "m1,9l8,-8"),
        ("[[0, 0], [1, 0], [1, 1], [0, 0]]", "m1,9,8,0,0,-8l-8,8z"),
        ("[[[0, 0]], [[0, 1], [1, 1], [1, 0], [0, 1]], [[1, 0]]]", "m1,9h.01-.01m0,-8,8,0,0,8,-8,-8zm8,8h.01-.01"),
    ],
)
def test_tiny_paths(shape, expected):
    Path("tiny.yaml").write_text(f"shape: {shape}\nmaps: [{{scale: 1/2}}]")
    assert path_data("tiny.yaml -n 0 --size 10x10 --margin 0 --stroke-width 2 --precision 0") == [expected]


@pytest.mark.parametrize(("order", "count"), [(2, 13), (6, 3277), (9, 209_715)])
def test_a_plotter_gets_one_path_with_straight_runs_merged(order, count):
    root = svg_root(f"hilbert -n {order}")
    assert len(list(root.iter(f"{SVG}path"))) == 1
    assert [len(stroke) - 1 for stroke in svg_strokes(root)] == [count]


def test_a_snowflake_does_not_drift_open():
    (stroke,) = svg_strokes(svg_root("koch-snowflake -n 7"))
    assert (len(stroke), stroke[0]) == (3 * 4**7 + 1, stroke[-1])


@pytest.mark.parametrize("digits", [0, 2])
def test_each_vertex_is_within_half_a_last_digit(digits):
    exact = load("gosper").strokes(5)[0].conj()
    turns = np.abs(np.angle(np.diff(exact)[1:] / np.diff(exact)[:-1])) > 0.1
    exact = exact[np.concatenate([[True], turns, [True]])]
    exact = exact - complex(exact.real.max() + exact.real.min(), exact.imag.max() + exact.imag.min()) / 2
    exact = exact * 798 / max(np.ptp(exact.real), np.ptp(exact.imag)) + 400 + 400j
    (written,) = svg_strokes(svg_root(f"gosper -n 5 --size 800x800 --margin 0 --stroke-width 2 --precision {digits}"))
    assert np.abs((written - exact).view(float)).max() <= 0.5001 * 10**-digits


def test_a_physical_size_is_in_its_unit_with_a_view_box():
    root = svg_root("hilbert --size 100mm")
    assert (root.get("width"), root.get("height")) == ("100mm", "100mm")
    assert root.get("viewBox").startswith("0 0 ")
    root = svg_root("hilbert --size a4 --landscape")
    assert (root.get("width"), root.get("height")) == ("297mm", "210mm")


def test_there_is_no_background_unless_asked():
    assert svg_root("hilbert").find(f"{SVG}rect") is None
    assert svg_root("hilbert --background navy").find(f"{SVG}rect").get("fill") == "#000080"


def test_a_title_stays_text():
    title = '<desc /> </title><script>&amp; "a" ]]> ><'
    Path("odd.yaml").write_text(f"title: '{title}'\naxiom: F")
    assert svg_root("odd.yaml").find(f"{SVG}title").text == title


def test_svgz_is_the_svg_compressed():
    run("draw koch -o a.svg -o a.svgz")
    assert gzip.decompress(Path("a.svgz").read_bytes()) == Path("a.svg").read_bytes()


@pytest.mark.slow
def test_a_gradient_is_a_bounded_number_of_paths_with_no_gap_between_them():
    root = svg_root("hilbert -n 10 --gradient trail")
    assert len(list(root.iter())) < 5000
    strokes = svg_strokes(root)
    assert len(strokes) > 100
    assert [stroke[0] for stroke in strokes[1:]] == [stroke[-1] for stroke in strokes[:-1]]


def test_a_gradient_runs_along_a_single_segment():
    root = svg_root("koch -n 0 --gradient black,white")
    colours = [path.get("stroke") for path in root.iter(f"{SVG}path")]
    # Half way in Oklab is a lightness of 0.5, which is 0.125 in linear light.
    assert (colours[0], colours[len(colours) // 2], colours[-1]) == ("#000000", "#646464", "#ffffff")


def test_orders_are_layers_in_curve_coordinates_told_apart_by_colour_and_weight():
    root = svg_root("hilbert -n 0..3")
    groups = root.findall(f"{SVG}g")
    assert [group.get(f"{INKSCAPE}label") for group in groups] == ["1 order 1", "2 order 2", "3 order 3"]
    assert {group.get(f"{INKSCAPE}groupmode") for group in groups} == {"layer"}
    assert len({group.get("stroke") for group in groups}) == len({group.get("stroke-width") for group in groups}) == 3
    sides = np.array([np.ptp(stroke.real) for stroke in svg_strokes(root)])
    assert sides / sides[0] == pytest.approx([1, 3 / 2, 7 / 4], abs=1e-4)


@pytest.mark.slow
def test_a_split_path_is_the_same_line(monkeypatch):
    whole = svg_strokes(svg_root("sierpinski -n 7 --round 1 --fill none"))
    monkeypatch.setattr("fractalcurves.limits.SVG_PATH_BYTES", 100_000)
    monkeypatch.setattr("fractalcurves.writers.svg._SPLIT_PATH", 10_000)
    split = svg_strokes(svg_root("sierpinski -n 7 --round 1 --fill none"))
    assert len(split) > 2
    # libxml2 empties its buffer only at long blanks.
    assert run("draw sierpinski -n 7 --round 1 --fill none").stdout.count(" " * 5000) >= len(split) - 1
    assert total_length(split) == pytest.approx(total_length(whole))
    assert distance_to(whole, [stroke[-1] for stroke in split]).max() < 1e-9
    assert "cannot be split" in refusal("draw sierpinski -n 7 --fill red", 1)
    monkeypatch.setattr("fractalcurves.limits.SVG_PATH_BYTES", 200_000)
    assert len(svg_strokes(svg_root("sierpinski-gasket -n 9 --fill red"))) == 3**9


@pytest.mark.sample(ci=2)
@pytest.mark.parametrize(
    "arguments", ["dragon -n 22", "hilbert -n 11 --gradient trail", "sierpinski-gasket -n 12", "sierpinski -n 10"]
)
@pytest.mark.slow
def test_real_readers_accept_it_with_no_extra_flags(arguments):
    xmllint, rsvg = need("xmllint"), need("rsvg-convert")
    run(f"draw {arguments} -o out.svg")
    subprocess.run([xmllint, "--noout", "out.svg"], check=True)
    subprocess.run([rsvg, "out.svg", "-o", "out.png"], check=True)
    assert ink("out.png").any(axis=2).mean() > 0.03


def test_vpype_reads_one_line_at_the_right_size():
    page, [[line]] = read_by_vpype("hilbert --size a4 --margin 20mm --stroke-width 1mm")
    assert [float(side.removesuffix("cm")) for side in page] == pytest.approx([21, 29.7], abs=1e-3)
    assert np.array([line.real.min(), line.real.max(), np.ptp(line.imag)]) * 25.4 / 96 == pytest.approx(
        [20.5, 189.5, 169], abs=0.01
    )


def test_vpype_reads_one_layer_for_each_order():
    _, layers = read_by_vpype("hilbert -n 1..3 --size a4")
    assert [[len(line) - 1 for line in layer] for layer in layers] == [[3], [13], [51]]


@pytest.mark.parametrize("more", ["", "--precision 0", "--precision 4", "--precision 7", "--gradient ember --pens 2"])
def test_a_reader_that_drops_the_viewbox_finds_the_same_width(more):
    """Manim's SVGMobject moves the root's children into a bare root, and takes the widths that svgelements finds."""
    bare = ElementTree.Element("svg")
    bare.extend(svg_root(f"hilbert -n 3 --stroke-width 8 {more}"))
    shapes = svgelements.SVG.parse(io.BytesIO(ElementTree.tostring(bare))).elements()
    paths = [shape for shape in shapes if isinstance(shape, svgelements.Path)]
    assert [path.stroke_width for path in paths] == pytest.approx([8] * len(paths))
    assert max(path.bbox()[2] for path in paths) == pytest.approx(800 - 32 - 4, abs=0.5)
