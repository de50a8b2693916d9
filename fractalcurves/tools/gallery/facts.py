"""What a gallery tells of a curve when it is asked to analyse them, and the HTML that shows it and sorts by it."""

import math
import sys
from html import escape
from typing import NamedTuple

from fractalcurves.generators.family import Family
from fractalcurves.tools.analysis.report import analyse
from fractalcurves.tools.analysis.sentences import CONTACT_WORDS
from fractalcurves.tools.gallery.twins import presets_like

_UNKNOWN = "none known"


class Facts(NamedTuple):
    """The facts on a card. A number is None if the curve has none, or if it is not known."""

    contact: str | None  # at the order of the picture
    boundary_dimension: float | None
    dilation: float | None  # in L2, which a turn of the curve does not change
    twins: list[str]


def facts_of(family: Family) -> Facts:
    """Analyse a curve, and compare it with the presets."""
    analysis = analyse(family, family.default)
    dilation = (analysis.dilation or {}).get("l2")
    return Facts(analysis.contact, analysis.boundary_dimension, dilation, presets_like(family))


def facts_html(facts: Facts) -> str:
    """Write the facts as HTML: a sentence about the line, and a list of the rest."""
    contact, edge, dilation, twins = facts
    rows = {
        "Boundary dimension": _UNKNOWN if edge is None else _sortable("boundary", edge, f"{edge:.4f}"),
        "Dilation": _UNKNOWN if dilation is None else _dilation_html(dilation),
    }
    if twins:
        rows["Same shape as"] = _sortable("twins", ", ".join(twins), ", ".join(twins))
    line = f"<p>This line {CONTACT_WORDS[contact]}.</p>" if contact else ""
    return f"{line}<dl>{' '.join(f'<dt>{label}</dt> <dd>{value}</dd>' for label, value in rows.items())}</dl>"


def _dilation_html(dilation: float) -> str:
    if math.isinf(dilation):
        return _sortable("dilation", sys.float_info.max, "unbounded")
    return _sortable("dilation", dilation, f"{dilation:#.3g}".rstrip("."))


def _sortable(key: str, value: float | str, shown: str) -> str:
    """A fact as the page's script finds it: by its class, with the value to sort by."""
    return f'<data class="{key}" value="{escape(str(value))}">{escape(shown)}</data>'
