"""The state of the viewer's page, checked. It stands for one call of `curves draw`, and the screen that shows it."""

from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from fractalcurves import limits
from fractalcurves.definitions.catalogue import preset_files
from fractalcurves.definitions.lookup import as_argument, read_source
from fractalcurves.definitions.readers.inline import Inline
from fractalcurves.errors import CallError
from fractalcurves.generators.variations import SET
from fractalcurves.options.table import OPTIONS
from fractalcurves.tools.viewer.sent import Sent

EDITOR = "editor"  # what messages call text that was typed in the page
OVERRIDES = tuple(key for key in Inline._fields if key != "rules")  # the L-system options that may alter a definition
ON = "on"  # the value of a switch that is given
PEN, MORPH = "pen", "morph"  # the films that are not just a range of one setting
_SMALLEST_STAGE, _DENSEST = 50, 4  # pixels; and device pixels in each


class CurveText(NamedTuple):
    """The text of a definition, and where it came from. With this, a worker need open no file."""

    text: str
    argument: str  # the CURVE of the command
    origin: str
    entry: str | None

    @property
    def name(self) -> str:
        """The curve's name, which is that of its file without the extension."""
        return "curve" if self.origin == EDITOR else Path(self.origin).stem

    @classmethod
    def typed(cls, text: str, entry: str | None = None) -> "CurveText":
        """Make the curve of a text that is in the page's editor, and in no file."""
        return cls(text, "-", EDITOR, entry)


class Screen(NamedTuple):
    """The stage on which the page shows the picture."""

    width: int
    height: int
    density: float  # device pixels in a pixel
    is_dark: bool
    has_handles: bool  # whether the curve is being changed by hand


class ViewerState(NamedTuple):
    """A curve, what is asked of it, and the screen.

    A *setting* is anything that a control sets: an option by its Python name, `order`, `seed`, an L-system's option
    such as `angle`, or `set NAME` for a param. Its value is text, as on the command line.
    """

    curve: CurveText
    settings: Mapping[str, str]
    film: Mapping[str, str] | None  # the settings that a film adds, if one is open
    format_name: str | None
    output: str | None  # the name that -o gave
    stem: str  # of any other download's name: that of the preset or the file, even once its text is changed
    screen: Screen
    written: Mapping[str, str] | None  # what the definition said of each setting, when the page last heard

    def without(self, *names: str) -> "ViewerState":
        """Copy the state without some settings."""
        return self._replace(settings={name: value for name, value in self.settings.items() if name not in names})

    def with_settings(self, settings: Mapping[str, str]) -> "ViewerState":
        """Copy the state with some settings added or replaced."""
        return self._replace(settings={**self.settings, **settings})


def read_state(sent: Sent, file: str | None) -> ViewerState:
    """Check what the page sent, and fetch the text of its curve. `file` is the one that the server was given."""
    settings, film = sent.texts("settings"), _film(sent.within("film")) if "film" in sent else None
    for name in (*settings, *(film or ())):
        if not (name in (*OPTIONS, *OVERRIDES, "order", "seed") or name.startswith(SET)):
            raise CallError(f"there is no option {name!r}")
    curve = _curve_text(sent, file)
    return ViewerState(
        curve=curve,
        settings=settings,
        film=film,
        format_name=sent.within("film").text("format") if "film" in sent else sent.text("format"),
        output=sent.text("output"),
        stem=Path(sent.text("preset") or (file if file and "isFile" in sent else curve.name)).stem,
        screen=_screen(sent.within("screen")),
        written=sent.texts("written") if "written" in sent else None,
    )


def _curve_text(sent: Sent, file: str | None) -> CurveText:
    """Fetch the curve: typed text, a preset, or else the server's file. The page can name no path."""
    preset, text, entry = (sent.text(key) for key in ("preset", "text", "entry"))
    if text is not None:
        return CurveText.typed(text, entry)
    if preset is not None:
        if preset not in (presets := preset_files()):
            raise CallError("there is no such preset")
        argument, (text, origin) = preset, read_source(str(presets[preset]))
    elif file is not None:
        argument, (text, origin) = as_argument(file), read_source(file)
    else:
        raise CallError("choose a curve")
    return CurveText(text, argument, origin, entry)


def _film(sent: Sent) -> dict[str, str]:
    """Turn what moves in a film, and its range, into settings."""
    moves, span = sent.text("moves") or PEN, sent.text("range")
    if moves == PEN:
        return {}
    if not span or ".." not in span:
        raise CallError("a film needs a range of the form A..B, such as 1..5")
    return {"order": span, MORPH: ON} if moves == MORPH else {moves: span}


def _screen(sent: Sent) -> Screen:
    width, height = (sent.number(side, 0, limits.PAGE_SIDE, 600) for side in ("width", "height"))
    return Screen(
        max(round(width), _SMALLEST_STAGE),
        max(round(height), _SMALLEST_STAGE),
        sent.number("density", 1 / _DENSEST, _DENSEST, 1),
        "isDark" in sent,
        "hasHandles" in sent,
    )
