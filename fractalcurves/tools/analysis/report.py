"""All the answers about a curve, each with the reason if it has none."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

import numpy as np

from fractalcurves.definitions.model import LSystem
from fractalcurves.errors import note
from fractalcurves.generators.copies import DIMENSION_ROUNDING
from fractalcurves.generators.family import Family
from fractalcurves.tools.analysis import UndecidedError
from fractalcurves.tools.analysis.clans import (
    Clan,
    clans_of,
    fills_plane,
    overlaps,
    require_solid_clans,
    without_thin_motifs,
)
from fractalcurves.tools.analysis.contact import contact
from fractalcurves.tools.analysis.dilation import UNBOUNDED, dilation
from fractalcurves.tools.analysis.outer_edge import boundary_dimension
from fractalcurves.tools.analysis.repeats import find_motifs

_OF_THE_LIMIT = ("overlaps", "fills_plane", "boundary_dimension", "dilation")  # the answers about the limit
# What floating point alone does to a dimension: from stated scales, and from those measured on an L-system's parts.
_STATED_NOISE, _MEASURED_NOISE = 1e-11, 1e-8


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
    dilation_bounds: dict[str, tuple[float, float]] | None = None


class _Answers:
    """The answers that have been found so far, and the reasons why others cannot be."""

    def __init__(self) -> None:
        self.found: dict[str, Any] = dict.fromkeys(("contact", "contact_at", *_OF_THE_LIMIT))
        self.reasons: dict[str, str] = {}

    @contextmanager
    def trying(self, *keys: str) -> Iterator[None]:
        """Catch an `UndecidedError`, and record it as the reason for each of the named answers that is still open."""
        try:
            yield
        except UndecidedError as error:
            self.reasons |= {key: str(error) for key in keys if self.found[key] is None and key not in self.reasons}


def analyse(family: Family, order: int) -> Analysis:
    """Answer every question about a curve: contact at that order, and the rest for its limit."""
    answers, tree = _Answers(), family.compiled(order).tree
    with answers.trying("contact"):
        answers.found["contact"], place = contact(tree) if tree else ("none", None)
        answers.found["contact_at"] = None if place is None else (place.real + 0.0, place.imag + 0.0)
    with answers.trying(*_OF_THE_LIMIT):
        _analyse_limit(family, order, answers)
    return Analysis(family.definition.name, order, **answers.found, reasons=answers.reasons)


def _analyse_limit(family: Family, order: int, answers: _Answers) -> None:
    """Fill in the answers about a curve's limit.

    An `UndecidedError` from here gives the reason for all those that are still open.
    """
    whole, found = find_motifs(family, order), answers.found
    clans = clans_of(whole)
    _note_rounding(family, clans)
    with answers.trying("fills_plane", "boundary_dimension", "dilation"):
        found["fills_plane"] = fills_plane(clans)
    # The other answers about a region are about its area, to which a thin motif adds nothing.
    motifs, clans = without_thin_motifs(whole, clans) if found["fills_plane"] else (whole, clans)
    with answers.trying("overlaps"):
        found["overlaps"] = overlaps(motifs, clans)
    if not found["fills_plane"]:
        raise UndecidedError("it fills no area")
    with answers.trying("boundary_dimension"):
        found["boundary_dimension"] = round(boundary_dimension(motifs, clans), 7)
    if family.is_chaos:
        raise UndecidedError("the chaos game has no path")
    if motifs is not whole:
        bounds = UNBOUNDED  # along a thin motif, two points have no area between them
    elif found["overlaps"] is not False:
        raise UndecidedError(answers.reasons.get("overlaps", "it covers some places twice"))
    else:
        require_solid_clans(motifs, clans)
        bounds = dilation(motifs)
    found["dilation_bounds"] = {metric: _rounded_outwards(*ends) for metric, ends in bounds.items()}
    found["dilation"] = {metric: float(f"{(low + high) / 2:.3g}") for metric, (low, high) in bounds.items()}


def _note_rounding(family: Family, clans: list[Clan]) -> None:
    """Give a note if a dimension is nearly 2, as it is when a scale such as 1/√2 has been typed with few digits."""
    noise = _MEASURED_NOISE if isinstance(family.definition.system, LSystem) else _STATED_NOISE
    for clan in clans:
        if noise < abs(clan.dimension - 2) < DIMENSION_ROUNDING:
            note(
                f"{family.definition.name} has dimension {clan.dimension:.12g}, which misses 2 by what looks like "
                "rounding; if it should fill the plane, give its numbers exactly, as in 1/sqrt(2)"
            )


def _rounded_outwards(low: float, high: float) -> tuple[float, float]:
    """Round the ends of a bracket away from each other, to three decimal places."""
    return float(np.floor(low * 1000) / 1000), float(np.ceil(high * 1000) / 1000)
