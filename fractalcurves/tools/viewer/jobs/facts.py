"""What the page can ask about the picture: its measures, the place under the pointer, and its analysis."""

import math

import numpy as np

from fractalcurves.errors import LimitError, counted
from fractalcurves.geometry import Part, diameter, drawn_length, nearest_spot
from fractalcurves.options.table import parse_options
from fractalcurves.options.units import PIXELS_PER
from fractalcurves.picture.drawing import Drawing
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.scenes import at_suitable_order
from fractalcurves.picture.sources.source import in_span
from fractalcurves.tools.viewer.call import Call, at_usual_order
from fractalcurves.tools.viewer.camera import Viewpoint, coordinates, line_at_order
from fractalcurves.tools.viewer.sent import Sent, pair
from fractalcurves.tools.viewer.state import ViewerState
from fractalcurves.tools.viewer.workers import Answer

_WITHIN_REACH = 30  # pixels: a line that is further from the pointer is not under it
_T_DIGITS = 15  # that floating point has
_STEPS_ACROSS, _LEAST_ZOOM = 12, 2  # of the window that shows a place of contact


def measures(state: ViewerState, sent: Sent) -> Answer:
    """Count the segments of the order that is shown, find the dimension, and on paper measure the plot."""
    call = Call(state._replace(film=None, format_name=None))
    scene = call.request(at_suitable_order).scenes[-1]
    family, rows = call.variations.last, []
    if not family.is_chaos:
        tree = in_span(scene.family.drawn(scene.order), scene.options.range)
        rows += [("Order", str(scene.order)), ("Segments", counted(tree.segments)), ("Strokes", counted(tree.strokes))]
    dimension = family.dimension(scene.order)
    rows.append(("Dimension", "not known" if dimension is None else f"{dimension:.5g}"))
    return Answer({"curve": rows, "plot": _plot(call) if call.has_paper else None})


def _plot(call: Call) -> dict[str, str]:
    """Measure the lines of the SVG, or say why it cannot be written."""
    try:
        drawing = compose(call.request(at_suitable_order, "svg"))
    except LimitError as error:
        return {"problem": str(error)}
    length, paths = _length_and_paths(drawing)
    millimetres = length / PIXELS_PER["mm"]
    true_length = f"{millimetres / 1000:,.2f} m" if millimetres >= 1000 else f"{millimetres:.0f} mm"
    text = "only dots" if not length else f"{length:,.0f} px" if drawing.unit == "px" else true_length
    return {"length": text, "lifts": counted(max(paths - 1, 0))}


def _length_and_paths(drawing: Drawing) -> tuple[float, int]:
    """The length of a drawing's lines in pixels, and the number of times that a pen is put down for them."""
    length, paths = 0.0, 0
    for layer in drawing.layers:
        if layer.colours:
            length += drawn_length(layer.blocks())
            paths += sum(int(np.count_nonzero(block.starts)) for _, run in layer.runs(merged=False) for block in run)
    return length, paths


def probe(state: ViewerState, sent: Sent) -> Answer:
    """Give the coordinates of the pointer and, if it is near the line, the nearest place on that with its t."""
    shown, pointer = Viewpoint.read(sent.within("viewpoint")), sent.point("pointer")
    point, pixel = shown.place.inverse()(pointer), 1 / shown.place.stretch
    call = Call(state)
    tree = line_at_order(call, shown.order)
    if tree is None or (spot := nearest_spot(tree, point, pixel / 4)).distance > _WITHIN_REACH * pixel:
        return Answer({"point": coordinates(point, pixel / 2)})
    start, stop = parse_options(call.options).get("range", (0, 1))
    t = f"{start + spot.t * (stop - start):.{_t_digits(tree, pixel * (stop - start))}f}"
    return Answer({"point": coordinates(spot.point, pixel / 2), "t": t, "spot": pair(shown.place(spot.point))})


def _t_digits(tree: Part, pixel: float) -> int:
    """Count the digits of t that tell one pixel of a line from the next."""
    return min(max(math.ceil(math.log10((tree.length or tree.strokes * pixel) / pixel)), 3), _T_DIGITS)


def analysis(state: ViewerState, sent: Sent) -> Answer:
    """Give the answers of `curves analyse`, and the settings that show any place of contact."""
    from fractalcurves.tools.analysis.report import analyse
    from fractalcurves.tools.analysis.sentences import sentences

    call = Call(state._replace(film=None).without("zoom"))
    family = call.variations.last
    order = call.request(at_usual_order).scenes[-1].order if "order" in state.settings else family.default
    found, contact = analyse(family, order), None
    if found.contact_at:
        tree = family.drawn(order)
        zoom = max(diameter(tree) / (_STEPS_ACROSS * tree.step), _LEAST_ZOOM) if tree.step else _LEAST_ZOOM
        contact = {"order": str(order), "zoom": f"{zoom:.3g}", "at": "{:.12g},{:.12g}".format(*found.contact_at)}
    return Answer({"sentences": list(sentences(found, says_where=False)), "contact": contact})
