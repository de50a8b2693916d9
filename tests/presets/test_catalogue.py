"""What every preset must have: a description, names of its own, and a fact that holds it."""

import re
from pathlib import Path

import pytest
from facts import core, figures, formulas, planepath  # noqa: F401 - they fill the table
from facts.table import FACTS
from support import PRESETS, ROOT, run

from fractalcurves import load
from fractalcurves.definitions import lookup
from fractalcurves.definitions.catalogue import name_key
from fractalcurves.definitions.lookup import read_definition


@pytest.mark.sample(0.5)
@pytest.mark.parametrize("fact", FACTS, ids=lambda fact: fact.label)
def test_a_fact_holds_and_is_about_the_presets_that_it_names(fact, monkeypatch):
    opened, read = set(), lookup.read_bytes
    monkeypatch.setattr(lookup, "read_bytes", lambda path, *more: opened.add(Path(path).stem) or read(path, *more))
    fact.check()
    assert opened >= set(fact.presets)


def test_each_is_held_to_a_fact():
    assert {name for fact in FACTS for name in fact.presets} == set(PRESETS)


def test_there_are_vertices_that_ucblogo_printed_for_eight_curves():
    assert len({path.stem.rsplit("-", 1)[0] for path in core.PRINTED_BY_UCBLOGO}) == 8


def test_there_are_at_least_120_and_each_is_described():
    assert len(PRESETS) >= 120
    for definition in map(read_definition, PRESETS):
        assert all((definition.title != definition.name, definition.description, definition.source, definition.tags))
    assert "reconstruction" in read_definition("titanic").description


def test_no_two_share_a_name():
    names = [name_key(name) for preset in PRESETS for name in (preset, *read_definition(preset).aliases)]
    assert len(set(names)) == len(names)


def test_no_preset_is_known_to_the_code_by_name_but_the_default_curve_of_halftone():
    named = [
        (path.relative_to(ROOT).as_posix(), name)
        for path in (ROOT / "fractalcurves").rglob("*.py")
        for name in re.findall(r"""["']([\w-]+)["']""", path.read_text("utf-8"))
        if name in PRESETS
    ]
    assert named == [("fractalcurves/cli/halftone.py", "hilbert")]


@pytest.mark.sample(20)
@pytest.mark.parametrize("name", PRESETS)
def test_no_preset_gives_a_note(name):
    assert run(f"draw {name} -n {min(load(name).order, 3)} --size 99 -o a.svg -o a.py").stderr == ""
