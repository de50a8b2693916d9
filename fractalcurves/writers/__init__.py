"""The protocol of a format, and how one is found."""

from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path
from typing import BinaryIO, cast

from fractalcurves.basics.files import Destination, is_stream
from fractalcurves.errors import CallError, CurveError, quoted, suggestion
from fractalcurves.options.table import ANIMATION, INK, PAGE, names_in
from fractalcurves.picture.drawing import Drawing
from fractalcurves.picture.plan.request import Medium

ENTRY_POINT_GROUP = "fractalcurves.writers"
PAGE_OPTIONS = names_in(PAGE)
INK_OPTIONS = names_in(INK) - {"style"}
FILM_OPTIONS = PAGE_OPTIONS | INK_OPTIONS | names_in(ANIMATION)

# For each built-in format: the module that has its `Writer`, under its name in capitals, and then its extensions.
# They are listed here, since importing the writers would slow every start.
_BUILT_IN = {
    "svg": ("svg", ".svg"),
    "svgz": ("svgz", ".svgz"),
    "pdf": ("pdf", ".pdf"),
    "dxf": ("dxf", ".dxf"),
    "png": ("stills", ".png"),
    "jpeg": ("stills", ".jpg", ".jpeg"),
    "webp": ("stills", ".webp"),
    "gif": ("gif", ".gif"),
    "apng": ("apng", ".apng"),
    "mp4": ("video", ".mp4"),
    "webm": ("video", ".webm"),
    "logo": ("logo", ".logo", ".lgo"),
    "turtle": ("turtle", ".py"),
    "csv": ("data", ".csv"),
    "json": ("data", ".json"),
    "text": ("text", ".txt"),
}
_PLUGINS_FIRST = ("apng", "mp4", "webm", "dxf")  # plugins could have these before they were built in, and so keep them


@dataclass(frozen=True)
class Writer:
    """An output format: the function that writes it, and what it can honour. See docs/writers.md."""

    write: Callable[[Drawing, BinaryIO], None]
    medium: Medium = "vector"
    options: Collection[str] = ()  # those that it honours, beside the ones that only shape what it is given
    extensions: Collection[str] = ()  # beside the format's own name
    size: Callable[[], str] = lambda: "800"  # the page, where --size is not given
    binary: bool = False  # whether it would garble a terminal
    opaque: bool = False  # whether it has a background always, and so cannot honour `--background none`


def find_writer(name: str) -> Writer:
    """Load the writer of a format by its name, in any letter case. Most built-in formats come before a plugin's."""
    key = {"jpg": "jpeg"}.get(str(name).lower(), str(name).lower())
    if key in _BUILT_IN and not (key in _PLUGINS_FIRST and key in _plugins()):
        return cast(Writer, getattr(import_module(f"{__name__}.{_BUILT_IN[key][0]}"), key.upper()))
    if key not in (plugins := _plugins()):
        known = [*{**_BUILT_IN, **plugins}]
        raise CallError(
            f"there is no format {quoted(str(name))}; the formats are {', '.join(known)}{suggestion(str(name), known)}"
        )
    try:
        writer = plugins[key]()
    except Exception as error:
        raise CurveError(f"the package that provides the format {name!r} failed to load: {error!r}") from None
    if not isinstance(writer, Writer):
        raise CurveError(f"the entry point of the format {name!r} is not a fractalcurves.Writer")
    return writer


def built_in_extensions() -> dict[str, str]:
    """Map the name of each built-in format to its usual extension."""
    return {name: extension for name, (_, extension, *_) in _BUILT_IN.items()}


def format_of(destination: Destination) -> str:
    """Tell the name of a format from a file's extension. A pipe or a device that has none gets SVG."""
    path = destination if isinstance(destination, str) else getattr(destination, "name", None)
    if not isinstance(path, str):
        raise CallError("a stream has no name to tell its format by; give one, as in format='svg'")
    extension = Path(path).suffix.lower()
    built_in = {known: name for name, (_, *extensions) in _BUILT_IN.items() for known in extensions}
    if (extension in built_in and built_in[extension] not in _PLUGINS_FIRST) or (not extension and is_stream(path)):
        return built_in.get(extension, "svg")
    if extension[1:] in (plugins := _plugins()):
        return extension[1:]
    for name in plugins:
        with suppress(CurveError):
            if extension in find_writer(name).extensions:
                return name
    if extension in built_in:
        return built_in[extension]
    known = dict.fromkeys([*built_in, *(f".{name}" for name in plugins)])
    raise CallError(f"cannot tell the format of {quoted(path)}; give -f, or end the name with one of {' '.join(known)}")


def _plugins() -> dict[str, Callable[[], object]]:
    """Map the name of each format that another package provides to the function that loads it."""
    from importlib.metadata import entry_points

    return {entry.name.lower(): entry.load for entry in entry_points(group=ENTRY_POINT_GROUP)}
