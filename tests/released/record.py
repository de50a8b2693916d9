"""Writes record.json: what a release does. Run it with the Python that has that release installed."""

import json
import warnings
from pathlib import Path

import numpy as np

from fractalcurves import load
from fractalcurves.cli import curves

HERE = Path(__file__).parent / "e2c481e"
FILES = sorted([*HERE.glob("presets/*"), *HERE.glob("files/*")])


def summary(source, order, seed=0):
    """Counts, and sums to which every vertex and every lift of the pen adds with a weight of its own."""
    with warnings.catch_warnings(action="ignore"):  # a later release may have a note to give
        strokes = load(source, seed=seed).strokes(order)
    points = np.concatenate(strokes)
    weights = np.sin(np.arange(1, len(points) + 1) ** 1.5)
    total, lifts = weights @ points, weights[np.cumsum([len(stroke) for stroke in strokes]) - 1].sum()
    return [len(strokes), len(points), *(round(float(number), 9) for number in (total.real, total.imag, lifts))]


def flags():
    return {
        name: sorted(flag for option in command.params for flag in option.opts if flag.startswith("-"))
        for name, command in curves.commands.items()
    }


if __name__ == "__main__":
    rows = []
    for path in FILES:
        order = load(path).order
        cases = [[own, seed, summary(path, own, seed)] for own, seed in ((order, 0), (max(order - 1, 1), 3))]
        rows.append(f'"{path.parent.name}/{path.name}": {json.dumps(cases)}')
    vertices = ",\n".join(rows)
    (HERE / "record.json").write_text(f'{{"flags": {json.dumps(flags())},\n"vertices": {{\n{vertices}\n}}}}\n')
