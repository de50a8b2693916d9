"""Random definitions, printed and then damaged as people damage them, are the same curve, a note or a refusal.

Run this file with Python for the share of each kind of damage that is silently another curve. It uses only `load`, so
it can measure an earlier release too.
"""

import json
import math
import os
import random
import sys
import tempfile
import warnings
from collections import Counter
from pathlib import Path

import numpy as np
import pytest

from fractalcurves import CurveError, load

ORDER = 2
TRIALS = 60


def random_lsystem(chance):
    """An axiom, rules and an angle that make a figure which bends, and in which every rule has a part."""

    def word(letters):
        steps = [chance.choice(["F", "F", "FF", *letters]) for _ in range(chance.randint(2, 4))]
        turned = [f"{chance.choice('+-')}{step}" for step in steps]
        return "F" + "".join(f"[{step}]" if chance.random() < 0.25 else step for step in turned) + f"+F{letters}-F"

    heads = chance.choice(["F", "FX", "XY", "FXY"])
    rules = {head: word(heads.replace("F", "")) for head in heads}
    return f"F{heads.replace('F', '')}", rules, chance.choice([90, 60, 45, 120, 25.7, 22.5, 72, 36, 20, 85])


def printed(chance, axiom, rules, angle):
    """The lines of an L-system in a random notation, and the indices of those that have a rule."""
    arrow = chance.choice([" -> ", " → ", "=", " = ", " --> "])
    lines = [f"{head}{arrow}{word}" for head, word in rules.items()]
    quoted = [f'  "{head}": "{word}",' for head, word in rules.items()]
    before, ruled, after = chance.choice(
        [
            ([f"axiom: {axiom}", f"angle: {angle}", "rules:"], [f"  {line}" for line in lines], []),
            ([f"axiom: {axiom}", "rules:"], [f"  {head}: {word}" for head, word in rules.items()], [f"angle: {angle}"]),
            ([f"axiom = {axiom}"], lines, [f"angle = {angle}"]),
            ([f"n={ORDER}, δ={angle}", axiom], lines, []),
            (["variables: F X Y", f"start: {axiom}"], lines, [f"angle: {angle}"]),
            ([f"angle: {angle}", f"ω: {axiom}"], [f"p{k}: {line}" for k, line in enumerate(lines, 1)], []),
            ([f'axiom = "{axiom}"', "rules = {"], quoted, ["}", f"angle = {angle}"]),
        ]
    )
    return [*before, *ruled, *after], range(len(before), len(before) + len(ruled))


def radians(chance, axiom, rules, angle):
    """The angle is in radians, which is the same curve only if the reader knows that."""
    return printed(chance, axiom, rules, round(math.radians(angle), chance.randint(2, 6)))[0]


def no_damage(chance, axiom, rules, angle):
    return printed(chance, axiom, rules, angle)[0]


def a_remark_after_a_rule(chance, axiom, rules, angle):
    lines, ruled = printed(chance, axiom, rules, angle)
    remarks = [f"({angle}°)", f"({angle})", f"{angle}°", "(the generator)", "(Koch)", "(2)", "- the main rule", "[sic]"]
    lines[chance.choice(ruled)] += " " + chance.choice(
        [*remarks, "<- grows", "; see Fig. 3", "% p. 25", "// ok", "(a)"]
    )
    return lines


def a_lost_line_break(chance, axiom, rules, angle):
    lines, _ = printed(chance, axiom, rules, angle)
    at = chance.randrange(len(lines) - 1)
    return [*lines[:at], lines[at] + chance.choice(["", " ", " ", "   "]) + lines[at + 1], *lines[at + 2 :]]


def other_letters_for_turns(chance, axiom, rules, angle):
    turns = str.maketrans("+-", chance.choice(["LR", "lr", "<>", "pm", "/\\", "ab", "&^"]))
    return printed(chance, axiom, {head: word.translate(turns) for head, word in rules.items()}, angle)[0]


def random_maps(chance):
    """Maps that shrink, as rows by the names of their columns. A third are not similarities."""
    rows = []
    for _ in range(chance.randint(2, 5)):
        r, turn = chance.choice([1 / 3, 0.4, 0.5, 0.6, 0.7]), math.radians(chance.choice([0, 0, 30, 45, -60, 90, 140]))
        s = r * chance.choice([1, 1, 0.6])
        numbers = [r * math.cos(turn), -s * math.sin(turn), r * math.sin(turn), s * math.cos(turn)]
        rows.append(dict(zip("abcdef", [*numbers, chance.randint(-4, 8) / 4, chance.randint(0, 8) / 4], strict=True)))
    return [{name: round(number, 3) + 0.0 for name, number in row.items()} | {"p": 1 / len(rows)} for row in rows]


def table(rows, columns):
    return [" ".join(f"{row[name]:.4g}" for name in columns) for row in rows]


def swapped_columns(chance, rows):
    return table(rows, chance.choice(["abecdf", "acebdf", "efabcd", "eabfcd"]) + "p")


def running_totals(chance, rows):
    return table([row | {"p": row["p"] * (k + 1)} for k, row in enumerate(rows)], "abcdefp")


def a_lost_line_break_in_a_table(chance, rows):
    first, second, *rest = table(rows, "abcdefp")
    return [first + chance.choice(["", " "]) + second, *rest]


LSYSTEM_DAMAGE = (radians, a_remark_after_a_rule, a_lost_line_break, other_letters_for_turns)
TABLE_DAMAGE = (swapped_columns, running_totals, a_lost_line_break_in_a_table)


def vertices(text):
    """The vertices of a definition, or "note" or "refusal"."""
    Path("damaged").write_text(text, "utf-8")
    with warnings.catch_warnings(record=True, action="always") as notes:
        try:
            curve = load("./damaged")
            return "note" if notes else np.concatenate(list(curve.blocks(ORDER)))
        except CurveError:
            return "refusal"


def trial(damage, seed):
    """Damage one random definition. Give what comes of it, and the damaged text."""
    chance = random.Random(seed)
    if damage in TABLE_DAMAGE:
        rows = random_maps(chance)
        whole, text = table(rows, "abcdefp"), "\n".join(damage(chance, rows))
    else:
        axiom, rules, angle = random_lsystem(chance)
        whole = [json.dumps({"kind": "lsystem", "axiom": axiom, "rules": rules, "angle": angle})]
        text = "\n".join(damage(chance, axiom, rules, angle))
    meant, found = vertices("\n".join(whole)), vertices(text)
    if isinstance(meant, str):
        return "false alarm", "\n".join(whole)
    if isinstance(found, str):
        return found, text
    return "same" if found.shape == meant.shape and np.allclose(found, meant) else "silent", text


@pytest.mark.sample(1)
@pytest.mark.parametrize("damage", [*LSYSTEM_DAMAGE, *TABLE_DAMAGE], ids=lambda damage: damage.__name__)
def test_a_damaged_definition_is_the_same_curve_or_is_not_silent(damage):
    outcomes = [trial(damage, seed) for seed in range(TRIALS)]
    assert [text for outcome, text in outcomes if outcome == "false alarm"] == []
    # Columns in another order can make maps that are as good as any, and nothing in the table tells.
    allowed = TRIALS // 20 if damage is swapped_columns else 0
    assert len(silent := [text for outcome, text in outcomes if outcome == "silent"]) <= allowed, silent


def test_an_undamaged_definition_is_the_same_curve_in_every_notation():
    assert {trial(no_damage, seed)[0] for seed in range(TRIALS)} == {"same"}


def test_a_lost_line_break_is_mostly_mended():
    assert [trial(a_lost_line_break, seed)[0] for seed in range(TRIALS)].count("same") > TRIALS / 2


if __name__ == "__main__":
    os.chdir(tempfile.mkdtemp())
    for damage in (*LSYSTEM_DAMAGE, *TABLE_DAMAGE):
        outcomes = [trial(damage, seed) for seed in range(int(sys.argv[1]) if sys.argv[1:] else 1000)]
        print(damage.__name__, dict(Counter(outcome for outcome, _ in outcomes)))
        for outcome, text in [pair for pair in outcomes if pair[0] in ("silent", "false alarm")][:4]:
            print(f"    {outcome}: {text!r}")
