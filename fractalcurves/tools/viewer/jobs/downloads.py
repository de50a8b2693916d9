"""The files that the page hands over: what the command writes, and the definition as YAML."""

import io
import re
import shlex
from collections.abc import Mapping
from pathlib import Path

from fractalcurves.definitions.amending import amended, with_field
from fractalcurves.definitions.nodes import Plain
from fractalcurves.errors import CurveError
from fractalcurves.options.table import OPTIONS, parse_options
from fractalcurves.picture.plan.look import default_look
from fractalcurves.tools.viewer.call import Call, as_flags, at_usual_order
from fractalcurves.tools.viewer.reading import as_written, params_in
from fractalcurves.tools.viewer.sent import Sent
from fractalcurves.tools.viewer.state import OVERRIDES, ViewerState
from fractalcurves.tools.viewer.workers import Answer
from fractalcurves.writers.saving import save_variations

_OTHER_OPTIONS = "# Drawn with "


def download(state: ViewerState, sent: Sent) -> Answer:
    """Make the file that the shown command makes."""
    call, stream = Call(state), io.BytesIO()
    save_variations(
        call.variations, [call.target(stream)], call.settings.get("order"), parse_options(call.options_for_file)
    )
    return Answer({"name": Path(call.output).name}, stream.getvalue())


def definition_file(state: ViewerState, sent: Sent) -> Answer:
    """Write the definition with the settings in it. Those that it cannot hold are listed in a comment at its end.

    A text that has an error is handed over as it is, with that comment, so that nothing is lost.
    """
    try:
        call = Call(state._replace(film=None))
        held = {name: value for name, value in state.settings.items() if _has_a_key(name) and ".." not in value}
        text = _with_settings(call, held)
        if "zoom" in state.settings or call.request(at_usual_order).options.style == "trail":
            held.pop("order", None)  # without -n, these choose their own
    except CurveError:
        held, text = {}, state.curve.text.rstrip("\n") + "\n"
    text = re.sub(f"(?m)^{_OTHER_OPTIONS}.*\n\\Z", "", text)  # that of an earlier download
    if rest := {name: value for name, value in state.settings.items() if name not in held}:
        text += f"{_OTHER_OPTIONS}{' '.join(shlex.join(as_flags(rest)).split())}\n"
    return Answer({"name": f"{state.stem}.yaml"}, text.encode(errors="replace"))


def _has_a_key(name: str) -> bool:
    """Whether a definition can hold a setting."""
    return OPTIONS[name].in_style if name in OPTIONS else True


def _with_settings(call: Call, settings: Mapping[str, str]) -> str:
    definition = call.variations.last.definition
    values: dict[str, Plain | None] = {name: settings[name] for name in ("order", "seed") if name in settings}
    # An L-system's options are in its keys by now, and may have changed these others.
    before = as_written(call.state).root
    for key in (*OVERRIDES, "actions", "frame"):
        old, new = (node and node.plain() for node in (before.get(key), definition.root.get(key)))
        if key in settings or new != old:
            values[key] = new
    if params := params_in(settings):
        values["params"] = {
            **{name: node.plain() for name, (_, node) in definition.root.under("params").items()},
            **params,
        }
    if style := {name: value for name, value in settings.items() if name in OPTIONS}:
        values["style"] = _style(call, style)
    return amended(definition, values)


def _style(call: Call, settings: Mapping[str, str]) -> Plain:
    """Merge some options into a definition's style, leaving out what gives way to them."""
    family = call.variations.last
    kept = default_look([(family, family.default)], parse_options(settings), "raster", lambda name, value: True)
    style: dict[str, Plain] = {key: node.plain() for key, (_, node) in family.definition.root.under("style").items()}
    for name in (*family.definition.style, *settings):
        if name in settings or name not in kept:
            style = with_field(style, name.replace("_", "-"), settings.get(name))
    return style
