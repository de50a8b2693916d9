"""A worker process: it reads jobs from standard input, and answers each on standard output."""

import io
import os
import pickle
import re
import signal
import sys
import traceback
import warnings
from functools import lru_cache
from types import FrameType
from typing import Any

from fractalcurves import limits
from fractalcurves.basics.foreign import refuse_foreign_text
from fractalcurves.basics.process import tune_process
from fractalcurves.definitions.editing import edited_text
from fractalcurves.definitions.lookup import from_text
from fractalcurves.definitions.overrides import with_params
from fractalcurves.definitions.readers.inline import Inline
from fractalcurves.definitions.readers.notation import READABLE
from fractalcurves.errors import CallError, CurveError, CurveWarning
from fractalcurves.generators.family import Family
from fractalcurves.generators.ladder import Ladder
from fractalcurves.generators.variations import Variations
from fractalcurves.meaning import notes_on
from fractalcurves.options.table import parse_options
from fractalcurves.picture.drawing import Drawing
from fractalcurves.picture.plan.compose import compose
from fractalcurves.picture.plan.request import Request
from fractalcurves.tools.viewer.state import ViewerState
from fractalcurves.tools.viewer.workers import ABANDON, Answer
from fractalcurves.writers.saving import Target, altered, request_for, save
from fractalcurves.writers.stills import still


class _Abandoned(BaseException):
    """Raised within a job when the server says that nobody waits for it any more."""


def answer(kind: str, state: ViewerState) -> Answer:
    """Do one job for the viewer's state, and give its result, its notes or its error.

    `kind` is `frame` for the picture on the screen, or `yaml` or a format's name for a download.
    """
    try:
        with warnings.catch_warnings(record=True, action="always", category=CurveWarning) as notes:
            family, doubts = _read(
                state.text, state.name, state.origin, state.entry, state.inline, (*state.params.items(),), state.seed
            )
            facts, data = _frame(family, state) if kind == "frame" else ({}, _file(family, state, kind))
    except CurveError as error:
        return Answer({"error": _located(str(error), state)})
    texts = [*doubts, *(str(note.message) for note in notes if note.category is CurveWarning)]
    return Answer(facts | {"notes": [_located(text, state) for text in dict.fromkeys(texts)]}, data)


@lru_cache(maxsize=4)
def _read(
    text: str,
    name: str,
    origin: str,
    entry: str | None,
    inline: Inline,
    params: tuple[tuple[str, str], ...],
    seed: int | None,
) -> tuple[Family, list[str]]:
    """Read a definition as a family, with its notes. The last few are kept, so that a gesture compiles nothing anew."""
    refuse_foreign_text(text, origin, READABLE)
    definition = with_params(from_text(text, name, origin, entry, inline), dict(params))
    return Family(definition, seed), notes_on(definition)


def _frame(family: Family, state: ViewerState) -> tuple[dict[str, Any], bytes]:
    """Draw the picture for the screen, and gather the facts that the page shows beside it."""
    stream, stated = io.BytesIO(), parse_options(state.options)
    request = request_for(Variations(altered(family, stated)), Target.of(stream, "png"), state.order, stated)
    if max(request.paper.sides) * min(request.paper.sides) * request.paper.density**2 > limits.VIEWER_PIXELS:
        raise CallError(f"a frame is at most {limits.VIEWER_PIXELS // 10**6} megapixels")
    drawing = compose(request)
    # The picture goes no further than this machine, so it is not worth compressing.
    still(drawing).save(stream, "PNG" if drawing.is_transparent else "BMP", compress_level=0)
    definition = family.definition
    values = definition.values(drawing.order)
    return {
        "title": definition.title,
        "order": drawing.order,
        "params": {name: values[name] for name in definition.params},
        "isRandom": family.is_random,
        "command": state.command(f"{state.name}.png"),
        "name": state.name,
        **_geometry(drawing, request, is_order_free=state.order is None),
    }, stream.getvalue()


def _geometry(drawing: Drawing, request: Request, is_order_free: bool) -> dict[str, Any]:
    """Give what the page needs to turn a gesture into --zoom and --at.

    That is the present zoom, the point in the middle of the picture, and the steps of one pixel across and down.
    """
    to_curve, (family, order, options, *_) = drawing.place.inverse(), request.scenes[-1]
    if is_order_free and not (options.zoom or family.is_chaos or options.style == "trail"):
        # A zoom will be a dive, whose coordinates are those of the deepest order and not of this one.
        to_curve = Ladder(family, order).place(order) @ to_curve
    centre, across, down = to_curve(complex(drawing.width, drawing.height) / 2), to_curve.b, -1j * to_curve.b
    # A zoom has no margin, so the whole figure within one is a zoom of a little under 1.
    zoom = options.zoom or request.paper.room / min(request.paper.sides)
    return {
        "zoom": zoom,
        **{key: [z.real, z.imag] for key, z in (("centre", centre), ("across", across), ("down", down))},
    }


def _file(family: Family, state: ViewerState, kind: str) -> bytes:
    """Make a download: the definition as YAML, or a drawing in the format that `kind` names."""
    if kind == "yaml":
        numbers = {"order": family.single(state.order)} if state.order else {}
        return edited_text(
            family.definition, numbers | ({} if state.seed is None else {"seed": state.seed}), state.params
        ).encode()
    stream = io.BytesIO()
    save(family, [Target.of(stream, kind)], state.order, state.options)
    return stream.getvalue()


def _located(message: str, state: ViewerState) -> dict[str, Any]:
    """Split a message into its text and the line of the definition that it blames, if any."""
    match = re.match(rf"{re.escape(state.origin)}(?::([0-9]+))?: ", message)
    return {"text": message[match.end() if match else 0 :], "line": int(match[1]) if match and match[1] else None}


def serve() -> None:
    """Answer jobs one at a time until the server goes away. A signal from it abandons the present job."""
    is_busy = False

    def abandon(_: int, frame: FrameType | None) -> None:
        nonlocal is_busy
        # An import that is cut short cannot be tried again. The server repeats its signal.
        if is_busy and not any("importlib" in caller.f_code.co_filename for caller, _ in traceback.walk_stack(frame)):
            is_busy = False
            raise _Abandoned

    tune_process()
    if ABANDON:
        signal.signal(ABANDON, abandon)
    result = Answer({})  # the first says that the worker is ready
    while True:
        try:
            pickle.dump(result, sys.stdout.buffer)
            sys.stdout.buffer.flush()
            job = pickle.load(sys.stdin.buffer)
        except (EOFError, OSError):
            os._exit(0)  # the server has gone
        try:
            is_busy = True
            result = answer(*job)
            is_busy = False
        except _Abandoned:
            result = Answer({})


if __name__ == "__main__":
    serve()
