"""An analysis in words."""

import math
from collections.abc import Iterator

from fractalcurves.tools.analysis.report import Analysis

CONTACT_WORDS = {
    "none": "never meets itself",
    "touches": "touches itself, but never crosses",
    "crosses": "crosses itself",
    "retraces": "runs over a stretch of itself twice",
}


def sentences(analysis: Analysis, says_where: bool = True) -> Iterator[str]:
    """Put an analysis into words, and say why for each fact that is not known.

    With `says_where`, a contact comes with the options that show it.
    """
    reasons, place = analysis.reasons, analysis.contact_at if says_where else None
    if analysis.contact:
        shown = f" See --zoom 20 --at {place[0]:.12g},{place[1]:.12g} -n {analysis.order}" if place else ""
        yield f"At order {analysis.order} it {CONTACT_WORDS[analysis.contact]}.{shown}"
    else:
        yield f"Whether order {analysis.order} meets itself is not known: {reasons['contact']}."
    if analysis.overlaps is None and analysis.fills_plane is None:
        yield f"Whether its limit overlaps or fills the plane is not known: {reasons['overlaps']}."
        return
    if analysis.overlaps is None:
        yield f"Whether its limit overlaps itself is not known: {reasons['overlaps']}."
    else:
        yield f"Its limit {'overlaps' if analysis.overlaps else 'does not overlap'} itself."
    if not analysis.fills_plane:
        is_known = analysis.fills_plane is not None
        yield "It fills no area." if is_known else f"Whether it fills an area is not known: {reasons['fills_plane']}."
        return
    edge = reasons.get("boundary_dimension")
    yield "It fills a region of the plane."
    yield f"The dimension of its boundary is {f'not known: {edge}' if edge else f'{analysis.boundary_dimension:.6g}'}."
    if analysis.dilation_bounds is None:
        yield f"Its dilation is not known: {reasons['dilation']}."
    elif math.isinf(analysis.dilation_bounds["l2"][1]):
        yield "Its dilation is unbounded, because it jumps, or has a stretch that fills no area."
    else:
        dilations = {metric: _known_digits(*ends) for metric, ends in analysis.dilation_bounds.items()}
        yield "Its dilation is {l2} in L2, {l1} in L1 and {linf} in L∞.".format(**dilations)


def _known_digits(low: float, high: float) -> str:
    """Spell a number that lies between two bounds: as three digits if both round to those, and else as the bounds."""
    return f"{low:#.3g}".rstrip(".") if f"{low:.3g}" == f"{high:.3g}" else f"between {low:g} and {high:g}"
