"""Writes a release's record.json. Name its folder, and run this with the Python that has that release installed."""

import json
import sys
import warnings
from pathlib import Path

import numpy as np

from fractalcurves import load
from fractalcurves.cli import curves


def summary(source, order, seed=0):
    """Counts, and sums to which every vertex and every lift of the pen adds with a weight of its own."""
    with warnings.catch_warnings(action="ignore"):  # a later release may have a note to give
        blocks = list(load(source, seed=seed).blocks(order))
    points = np.concatenate(blocks)
    is_last = np.roll(np.concatenate([block.starts for block in blocks]), -1)
    # Every processor rounds a root and a product alike. They differ on a power, and the sine would magnify that.
    ranks = np.arange(1, len(points) + 1)
    weights = np.sin(ranks * np.sqrt(ranks))
    total, lifts = weights @ points, weights[is_last].sum()
    return [int(is_last.sum()), len(points), *(round(float(number), 9) for number in (total.real, total.imag, lifts))]


def flags():
    return {
        name: sorted(flag for option in command.params for flag in option.opts if flag.startswith("-"))
        for name, command in curves.commands.items()
    }


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    release, rows = Path(sys.argv[1]), []
    for path in sorted(release.glob("*/*")):
        order = load(path).order
        cases = [[at, seed, summary(path, at, seed)] for at, seed in ((order, 0), (max(order - 1, 1), 3))]
        rows.append(f'"{path.parent.name}/{path.name}": {json.dumps(cases)}')
    vertices = ",\n".join(rows)
    (release / "record.json").write_text(f'{{"flags": {json.dumps(flags())},\n"vertices": {{\n{vertices}\n}}}}\n')
