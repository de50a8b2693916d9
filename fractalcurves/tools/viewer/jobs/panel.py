"""All that the page shows beside a sharp frame: the command, the controls, the films on offer and the handles."""

from typing import Any

from fractalcurves.errors import CurveError, note
from fractalcurves.options.table import parse_options
from fractalcurves.tools.viewer.camera import Viewpoint
from fractalcurves.tools.viewer.controls import controls, films
from fractalcurves.tools.viewer.inventing.overlay import overlay
from fractalcurves.tools.viewer.legend import legend
from fractalcurves.tools.viewer.sent import Sent
from fractalcurves.tools.viewer.shown import Shown
from fractalcurves.writers.saving import check_honoured


def panel(shown: Shown, viewpoint: Viewpoint | None, sent: Sent) -> dict[str, Any]:
    """Gather what the page shows beside the picture of a call."""
    call, definition = shown.call, shown.family.definition
    try:
        check_honoured(parse_options(call.options_for_file), [call.target()])
    except CurveError as error:
        note(f"{error}; choose another for the download")
    has_handles = call.screen.has_handles and len(shown.request.scenes) == 1
    return {
        "title": definition.title,
        "description": definition.description,
        "source": definition.source,
        "command": call.command(),
        "format": call.format_name,
        "controls": controls(shown),
        "films": films(shown),
        "legend": legend(definition),
        "overlay": overlay(call, viewpoint, sent) if viewpoint and has_handles else None,
    }
