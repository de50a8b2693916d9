"""The curves of one rule that cover a grid."""

import re
import runpy
from collections import Counter
from string import ascii_lowercase

import pytest
from support import ROOT, rewritten, slow, soak

from fractalcurves import parse, search
from fractalcurves.basics import cores
from fractalcurves.tools.analysis.contact import contact
from fractalcurves.tools.search import covering

pytestmark = pytest.mark.filterwarnings("ignore:past .* pieces the curves are a random sample")
PLAIN = runpy.run_path(str(ROOT / "benchmarks" / "programs" / "plain_search.py"))
# OEIS A234434, A265685 and A265686. For triangle 21, 27 and 28, Arndt's paper has 212, 543 and 842; he corrected those
# in the OEIS in 2018.
PUBLISHED = {
    "triangle": {3: 1, 4: 1, 7: 3, 9: 5, 12: 10, 13: 15, 16: 17, 19: 71, 21: 213, 25: 184, 27: 549, 28: 845, 31: 1850},
    "square": {5: 1, 9: 1, 13: 4, 17: 6, 25: 33, 29: 39, 37: 164, 41: 335},
    "trihex": {7: 1, 13: 3, 19: 7, 25: 10, 31: 63, 37: 157, 43: 456, 49: 1830},
}


def turns_of(found):
    """The turns between the letters F of a rule, in degrees."""
    between = found.rule.removeprefix("F=").split("F")[1:-1]
    return tuple(found.angle * (signs.count("+") - signs.count("-")) for signs in between)


@pytest.mark.filterwarnings("ignore:no curve of one rule")
@pytest.mark.parametrize(
    ("grid", "most"),
    [("triangle", 21), ("square", 41), ("trihex", 43), slow("triangle", 31), slow("trihex", 49)],
)
def test_the_numbers_of_shapes_are_the_published_ones_with_their_gaps(grid, most):
    counts = [len(list(search(grid, pieces))) for pieces in range(1, most + 1)]
    assert counts == [PUBLISHED[grid].get(pieces, 0) for pieces in range(1, most + 1)]


@pytest.mark.sample(1)
@pytest.mark.filterwarnings("ignore:no curve of one rule")
@pytest.mark.parametrize(
    ("grid", "sizes"),
    [
        *(("triangle", range(2, 14)), ("square", range(2, 19)), ("trihex", range(2, 20))),
        *(slow("triangle", [16]), soak("square", [21, 25]), slow("trihex", [25])),
    ],
)
def test_the_words_and_their_shapes_are_those_of_a_plain_search(grid, sizes):
    for pieces in sizes:
        every, words = list(search(grid, pieces, all=True)), list(PLAIN["words"](grid, pieces))
        assert [turns_of(found) for found in every] == words
        shapes = list(dict.fromkeys(map(PLAIN["shape"], words)))
        numbers = [int(re.search(r"(\d+)[a-z]*$", found.name)[1]) for found in every]
        assert numbers == [shapes.index(PLAIN["shape"](turns)) + 1 for turns in words]


def test_seven_pieces_on_the_triangular_grid_are_the_words_in_the_oeis():
    published = ["F0F+F0F-F-F+F", "F0F+F+F-F-F0F", "F+F0F+F-F0F-F", "F+F-F-F0F+F0F", "F+F-F-F+F+F-F"]
    names = {found.rule: found.name for found in search("triangle", 7, all=True)}
    assert len(names) == 2 * len(published)
    found = [names[f"F={word.replace('0', '')}"] for word in published]
    assert found == ["triangle-7-2c", "triangle-7-1c", "triangle-7-3", "triangle-7-2", "triangle-7-1"]


@pytest.mark.sample(2)
@pytest.mark.parametrize(("grid", "pieces"), [("triangle", 21), ("square", 25), ("square", 37), ("trihex", 37)])
def test_each_shape_is_its_first_word_in_the_alphabet_and_every_word_has_its_own_name(grid, pieces):
    every = list(search(grid, pieces, all=True))
    assert [found.rule for found in every] == sorted({found.rule for found in every})
    assert len({found.name for found in every}) == len(every)
    assert [found for found in every if found.name[-1].isdigit()] == list(search(grid, pieces))


def test_the_words_of_one_shape_are_lettered_like_the_columns_of_a_spreadsheet():
    names = [found.name for found in search("square", 29, all=True)]
    commonest = Counter(name.rstrip(ascii_lowercase) for name in names).most_common(1)[0][0]
    letters = [name.removeprefix(commonest) for name in names if name.rstrip(ascii_lowercase) == commonest]
    assert letters[:28] == ["", *ascii_lowercase[1:], "aa", "ab"]


@pytest.mark.slow
def test_square_45_has_the_product_of_a_five_and_a_nine_though_the_oeis_gives_it_none():
    five, nine = (next(search("square", pieces)).rule[2:] for pieces in (5, 9))
    assert f"F={rewritten(five, {'F': nine}, 1)}" in {found.rule for found in search("square", 45, all=True)}


@pytest.mark.parametrize(
    ("grid", "sizes"),
    [
        *(("triangle", (3, 4, 7, 9)), ("square", (5, 9)), ("trihex", (7,))),
        *(slow("triangle", (12, 13)), slow("square", (13, 17)), slow("trihex", (13, 19))),
        *(soak("triangle", (16, 19, 21)), soak("square", (25, 29, 37, 41)), soak("trihex", (25, 31, 37, 43))),
    ],
)
def test_at_order_three_no_curve_crosses_or_retraces_itself(grid, sizes):
    for found in (found for pieces in sizes for found in search(grid, pieces)):
        assert contact(found.curve._family.drawn(3))[0] in ("none", "touches"), found.name


@pytest.mark.parametrize(("grid", "pieces"), [("triangle", 7), ("square", 13), ("trihex", 13)])
def test_a_rule_draws_what_its_definition_does_and_fills_the_plane(grid, pieces):
    found = list(search(grid, pieces))[-1]
    pasted = parse(found.rule, axiom="F", angle=found.angle)
    assert (pasted.strokes(2)[0] == found.curve.strokes(2)[0]).all()
    analysis = found.curve.analyse(3)
    assert (analysis.name, analysis.contact, analysis.overlaps) == (found.name, "touches", False)
    assert analysis.fills_plane


@pytest.mark.parametrize(
    ("grid", "pieces"), [("triangle", 57), ("triangle", 91), ("triangle", 108), ("square", 325), ("trihex", 247)]
)
def test_a_sample_of_a_vast_search_has_true_curves_that_differ_from_their_start(grid, pieces):
    sample = list(search(grid, pieces, limit=12))
    assert [found.name for found in sample] == [f"{grid}-{pieces}-{number}" for number in range(1, 13)]
    assert list(search(grid, pieces, limit=5, all=True)) == sample[:5]
    for turns in map(turns_of, sample):
        assert (len(turns), sum(turns)) == (pieces - 1, 0)
        assert all(PLAIN["avoids_itself"](turns, corner) for corner in PLAIN["TURNS"][grid][:2])
    ends = [found.curve.strokes(1, raw=True)[0][-1] for found in sample]
    assert [abs(end) ** 2 for end in ends] == pytest.approx([pieces] * 12)
    assert len({turns_of(found)[:20] for found in sample}) == 12


def test_the_largest_rule_can_be_read_back():
    assert next(search("trihex", 9_973, limit=1)).curve.strokes(1)[0].size == 9_973 + 1


@pytest.mark.parametrize("every", [False, True])
def test_many_jobs_on_other_processes_give_the_same_list(every, monkeypatch):
    whole = list(search("square", 25, all=every))
    monkeypatch.setattr(covering, "_UNDIVIDED_WORDS" if every else "_UNDIVIDED_SHAPES", 4)
    monkeypatch.setattr(cores, "_WORTH_PROCESSES", 0)
    assert list(search("square", 25, all=every)) == whole
    assert list(search("square", 25, all=every, limit=7)) == whole[:7]


@pytest.mark.sample(1)
@pytest.mark.parametrize(
    ("pieces", "order", "last_rounded"), [(5, 5, 6), (13, 3, 4), (197, 2, 2), (401, 2, 1), (601, 1, 1)]
)
def test_the_default_order_shows_a_region_and_corners_are_round_while_they_can_be_seen(pieces, order, last_rounded):
    found = next(search("square", pieces, limit=1))
    assert found.curve.info().order == order
    assert f"round: n < {last_rounded + 1}}}" in found.definition


def test_a_sample_has_curves_on_each_chord():
    """91 is the squared length of 9 + ω and of 6 + 5ω, which are not mirror images."""
    ends = [found.curve.strokes(1, raw=True)[0][-1] for found in search("triangle", 91, limit=8)]
    assert len({round((end**6).real) for end in ends}) == 2
