"""The handles and the grid that lie over a frame, and the new text that a gesture on a handle gives."""

from typing import Any

from fractalcurves.definitions.amending import amended
from fractalcurves.definitions.model import Definition
from fractalcurves.errors import CallError
from fractalcurves.generators.family import Family
from fractalcurves.geometry import Box, bounds
from fractalcurves.options.table import parsed
from fractalcurves.options.values import between
from fractalcurves.tools.viewer.call import Call
from fractalcurves.tools.viewer.camera import Viewpoint
from fractalcurves.tools.viewer.inventing.generator import GeneratorHandles
from fractalcurves.tools.viewer.inventing.handles import DRAG, Edit, Handles
from fractalcurves.tools.viewer.inventing.maps import MapHandles
from fractalcurves.tools.viewer.inventing.snapping import NO_GRID, SIDES, Grid, spelled
from fractalcurves.tools.viewer.sent import Sent, pair
from fractalcurves.tools.viewer.state import CurveText, ViewerState
from fractalcurves.tools.viewer.workers import Answer

_NUDGE = 4  # pixels that an arrow key moves a handle, if there is no grid


def overlay(call: Call, viewpoint: Viewpoint, sent: Sent) -> dict[str, Any] | None:
    """Describe the handles and the grid of a frame, or give None if its kind of definition has none."""
    family = call.variations.last
    if (handles := _handles(family.definition, viewpoint, family)) is None:
        return None
    grid, (width, height) = _grid(sent, handles), call.screen[:2]
    lines = grid.lines(handles.to_stage, Box(-width / 2, -height / 2, width / 2, height / 2))
    return {
        "handles": [handle.for_page() for handle in handles.listed()],
        "grid": {"kind": grid.kind, "step": spelled(grid.step)},
        "lines": [[pair(end) for end in line] for line in lines],
        "nudge": _NUDGE if grid.kind == NO_GRID else grid.step * handles.to_stage.stretch,
    }


def amend(state: ViewerState, sent: Sent) -> Answer:
    """Apply a gesture on a handle to the text, and give the new text with its handles, under the same viewpoint.

    The state is as it was when the gesture began, so that rounding cannot add up during a drag.
    """
    family, viewpoint = Call(state).variations.last, Viewpoint.read(sent.within("viewpoint"))
    handles = _handles(family.definition, viewpoint, family)
    if handles is None:
        raise CallError("only a substitution or an IFS has handles")
    items, (role, number) = handles.edited(_edit(sent.within("edit"), handles), _grid(sent, handles))
    text = amended(family.definition, {handles.key: items})
    edited = Call(state._replace(curve=CurveText.typed(text))).variations.last.definition
    moved = _handles(edited, viewpoint, family)
    assert moved is not None
    listed = [handle.for_page() for handle in moved.listed()]
    return Answer({"text": text, "handles": listed, "chosen": {"role": role, "number": number}})


def _handles(definition: Definition, viewpoint: Viewpoint, shown: Family) -> Handles | None:
    """Make a definition's handles. The boxes of an IFS are images of the box round the figure that is `shown`."""
    if definition.kind == "ifs":
        return MapHandles(definition, viewpoint, bounds(shown.drawn(viewpoint.order)))
    handles = GeneratorHandles(definition, viewpoint) if definition.kind == "substitution" else None
    return handles if handles and handles.to_stage.stretch else None  # an initiator may have no length


def _grid(sent: Sent, handles: Handles) -> Grid:
    """The grid that the page has chosen, with the usual kind or step where it has chosen none."""
    usual, chosen = handles.usual_grid(), sent.texts("grid")
    if (kind := chosen.get("kind", usual.kind)) not in (*SIDES, NO_GRID):
        raise CallError(f"there is no grid {kind!r}")
    return Grid(kind, parsed(between(1e-9, 1e9), chosen["step"], "the grid's step") if "step" in chosen else usual.step)


def _edit(sent: Sent, handles: Handles) -> Edit:
    """Read a gesture, and check that its handle is there and can do that."""
    role, number, action = sent.text("role"), sent.number("number", 0, 1e9), sent.text("action") or DRAG
    for handle in handles.listed():
        actions = [button.action for button in handle.buttons] + [DRAG] * handle.can_drag
        if (handle.role, handle.number) == (role, number) and action in actions:
            ends = (sent.point("from"), sent.point("to")) if action == DRAG else (0j, 0j)
            return Edit(handle.role, handle.number, action, *ends)
    raise CallError("that handle is no longer there")
