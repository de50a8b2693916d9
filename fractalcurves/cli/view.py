"""`curves view`."""

import threading
from contextlib import suppress
from typing import Any

import click

from fractalcurves.basics.files import STANDARD_STREAM, is_stream, reporting
from fractalcurves.cli.command import Command, emit, examples, option
from fractalcurves.cli.common import NamedCurve, curve_options, drawing_options
from fractalcurves.cli.process import stop_at_leisure
from fractalcurves.options.moving import parse_moving
from fractalcurves.options.table import parse_options, parsed
from fractalcurves.options.values import parse_seed


@click.command(
    "view",
    cls=Command,
    epilog=examples(
        "curves view",
        "curves view mine.yaml",
        "curves view gosper --size a4 --stroke-width 0.5mm",
        "curves view hilbert -n 1..5 --morph",
    ),
)
@curve_options("Pin the order (default: it follows the zoom).")
@option("Server", "--port", type=click.IntRange(0, 65535), default=0, metavar="N", help="By default, any free one.")
@option("Server", "--no-browser", is_flag=True, help="Only print the address.")
@option("Download", "-o", "--output", "paths", multiple=True, metavar="FILE", help="Its name. Nothing is written.")
@option("Download", "-f", "--format", "format_name", metavar="FORMAT", help="Any format of 'curves draw'.")
@drawing_options()
def command(
    named: NamedCurve,
    order: str | None,
    port: int,
    no_browser: bool,
    paths: tuple[str, ...],
    format_name: str | None,
    **options: Any,
) -> None:
    """Explore, play and invent curves in the browser, and leave with the command that draws what you see.

    It takes the options of 'curves draw', so any such command opens here with 'view' in place of 'draw'. A file is
    watched, so it can be edited in any editor. Ctrl-C stops the server.
    """
    import webbrowser

    from fractalcurves.tools.viewer.opening import first_call
    from fractalcurves.tools.viewer.server import Viewer

    parse_options(options)
    if named.seed_text is not None:
        parsed(lambda text: parse_moving(text, parse_seed, is_whole=True), named.seed_text, "--seed")
    curve, file, overrides = _curve(named)
    given = {"order": order, "seed": named.seed_text, **overrides, **options}
    call = curve | first_call(given, named.params, paths[0] if paths else None, format_name)
    with reporting(f"cannot listen on port {port}"):
        viewer = Viewer(port, call, file)
    stop_at_leisure()
    with viewer, suppress(KeyboardInterrupt):
        emit(viewer.address + "\n")
        if not no_browser:
            threading.Thread(target=webbrowser.open, args=[viewer.address], daemon=True).start()
        viewer.serve_forever()


def _curve(named: NamedCurve) -> tuple[dict[str, Any], str | None, dict[str, Any]]:
    """Find how the page is to name the curve, the file to watch if any, and the options that alter an L-system.

    A file's definition is not checked, since the viewer is there to mend it.
    """
    from fractalcurves.definitions.catalogue import preset_files
    from fractalcurves.definitions.editing import edited_text
    from fractalcurves.definitions.lookup import path_of, read_source

    if named.source is None:
        if not any(named.inline):
            return {}, None, {}
        steady, ranges = named.without_ranges()
        return {"text": edited_text(steady.definition(), {}, {})}, None, {"angle": ranges["angle"]}
    path = path_of(named.source)
    text, _ = read_source(path, named.inline)
    curve, overrides = {"entry": named.entry}, named.inline._asdict()
    if path == STANDARD_STREAM or is_stream(path):
        return curve | {"text": text}, None, overrides
    # The source is a preset if its name led to one of their files, and was not that path itself.
    preset = next((name for name, file in preset_files().items() if str(file) == path != named.source), None)
    return (curve | {"preset": preset}, None, overrides) if preset else (curve, path, overrides)
