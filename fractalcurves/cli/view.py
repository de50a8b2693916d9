"""`curves view`."""

import threading
from contextlib import suppress
from typing import Any

import click

from fractalcurves.basics.files import STANDARD_STREAM, reporting
from fractalcurves.cli.command import Command, emit, examples, option
from fractalcurves.cli.common import NamedCurve, curve_options, drawing_options
from fractalcurves.options.table import INK, OPTIONS, SHAPE, parse_options

_OPTIONS = [name for name, declared in OPTIONS.items() if declared.group in (INK, SHAPE) and name != "max_segments"]


@click.command(
    "view", cls=Command, epilog=examples("curves view", "curves view dragon --gradient ember", "curves view mine.yaml")
)
@curve_options("Pin the order (default: it follows the zoom).")
@option("Server", "--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, any free one.")
@option("Server", "--no-browser", is_flag=True, help="Only print the address.")
@drawing_options(_OPTIONS)
def command(named: NamedCurve, order: str | None, port: int, no_browser: bool, **options: Any) -> None:
    """Explore and edit a curve in the browser, and leave with the command that draws it.

    A file is watched, so it can be edited in any editor. Ctrl-C stops the server.
    """
    import webbrowser

    from fractalcurves.tools.viewer.server import Viewer

    parse_options(options)
    state, file = _first_state(named)
    state |= {"order": order, "seed": None if named.seed is None else str(named.seed), "params": named.params}
    state["options"] = {name: _as_text(value) for name, value in options.items() if value}
    with reporting(f"cannot listen on port {port}"):
        viewer = Viewer(port, state, file)
    with viewer, suppress(KeyboardInterrupt):
        emit(viewer.address + "\n")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[viewer.address], daemon=True).start()
        viewer.serve_forever()


def _first_state(named: NamedCurve) -> tuple[dict[str, Any], str | None]:
    """Find the curve's share of the viewer's first state, and the file to watch, if any.

    A file's definition is not checked, since the viewer is there to mend it.
    """
    from fractalcurves.basics.files import is_stream
    from fractalcurves.definitions.catalogue import preset_files
    from fractalcurves.definitions.editing import edited_text
    from fractalcurves.definitions.lookup import path_of, read_source

    if named.source is None:
        return ({"text": edited_text(named.definition(), {}, {})} if any(named.inline) else {}), None
    path = path_of(named.source)
    text, _ = read_source(path, named.inline)
    state = {"entry": named.entry, "inline": {key: value for key, value in named.inline._asdict().items() if value}}
    if path == STANDARD_STREAM or is_stream(path):
        return state | {"text": text}, None
    # The source is a preset if its name led to one of their files, and was not that path itself.
    preset = next((name for name, file in preset_files().items() if str(file) == path != named.source), None)
    return (state | {"preset": preset}, None) if preset else (state, path)


def _as_text(value: bool | str | tuple[str, ...]) -> str:
    """Write an option's value as the page holds it: a switch as `on`, and a repeated option as one list."""
    return "on" if isinstance(value, bool) else value if isinstance(value, str) else ",".join(value)
