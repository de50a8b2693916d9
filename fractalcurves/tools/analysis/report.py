"""All the answers about a curve, each with the reason if it has none."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from fractalcurves.generators.family import Family
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.boundary import meeting_dimension
from fractalcurves.tools.analysis.contact import contact
from fractalcurves.tools.analysis.dilation import dilation
from fractalcurves.tools.analysis.neighbours import find_neighbours
from fractalcurves.tools.analysis.repeats import find_motifs

_OF_THE_LIMIT = ("overlaps", "fills_plane", "boundary_dimension", "dilation")
_ROUNDING = 1e-7  # of a dimension


@dataclass(frozen=True)
class Analysis:
    """What `curves analyse` reports. `reasons` says, by its name, why an answer is None."""

    name: str
    order: int
    contact: str | None
    contact_at: tuple[float, float] | None
    overlaps: bool | None
    fills_plane: bool | None
    boundary_dimension: float | None
    dilation: dict[str, float] | None
    reasons: dict[str, str]


class _Answers:
    def __init__(self) -> None:
        self.found: dict[str, Any] = dict.fromkeys(("contact", "contact_at", *_OF_THE_LIMIT))
        self.reasons: dict[str, str] = {}

    @contextmanager
    def trying(self, *keys: str) -> Iterator[None]:
        """Whichever of these is still open when the work gives up has its reason."""
        try:
            yield
        except UndecidedError as error:
            self.reasons |= {key: str(error) for key in keys if self.found[key] is None and key not in self.reasons}


def analyse(family: Family, order: int) -> Analysis:
    answers, tree = _Answers(), family.compiled(order).tree
    with answers.trying("contact"):
        answers.found["contact"], place = contact(tree) if tree else ("none", None)
        answers.found["contact_at"] = None if place is None else (place.real + 0.0, place.imag + 0.0)
    with answers.trying(*_OF_THE_LIMIT):
        _analyse_limit(family, order, answers)
    return Analysis(family.definition.name, order, **answers.found, reasons=answers.reasons)


def _analyse_limit(family: Family, order: int, answers: _Answers) -> None:
    motifs, found = find_motifs(family, order), answers.found
    dimension = motifs.dimension()
    if dimension > 2 + _ROUNDING:
        found["overlaps"] = True
        raise UndecidedError(
            f"its copies have more area than the whole (dimension {dimension:.4g}), but may leave gaps"
        )
    if dimension < 2 - _ROUNDING:
        found["fills_plane"] = False
        answers.reasons |= dict.fromkeys(_OF_THE_LIMIT[2:], "it fills no area")
    # The motifs that recur decide whether there is an area. Those that only start the figure may yet overlap.
    neighbours = find_neighbours(motifs, motifs.recurs)
    if neighbours.coincide:
        found["overlaps"] = True
        if not motifs.is_connected and found["fills_plane"] is None:
            raise UndecidedError("some of its motifs overlap, and others may not")
        found["fills_plane"] = False
        raise UndecidedError("it fills no area")
    if found["fills_plane"] is None:
        found["fills_plane"] = True
        with answers.trying("boundary_dimension"):
            found["boundary_dimension"] = round(meeting_dimension(neighbours), 7)
    starts = ~motifs.recurs & (motifs.counts > 1)
    overlaps = False
    if np.any(starts):
        outer = find_neighbours(motifs, starts)
        overlaps = outer.coincide or (dimension > _ROUNDING and meeting_dimension(outer) > dimension - 1e-5)
    found["overlaps"] = overlaps
    if overlaps:
        raise UndecidedError("it covers some places twice")
    if family.is_chaos:
        raise UndecidedError("the chaos game has no path")
    if found["fills_plane"]:
        found["dilation"] = {name: float(f"{value:.4g}") for name, value in dilation(motifs).items()}
