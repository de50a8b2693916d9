"""The call of `curves draw` that a state stands for: its options, its command, and its requests."""

import io
import shlex
from collections.abc import Callable, Iterator, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any

from fractalcurves.generators.variations import SET
from fractalcurves.geometry import bounds
from fractalcurves.options.table import ANIMATION, NUMBERS, OPTIONS, flag, parse_options
from fractalcurves.options.units import PIXELS_PER, PaperSize
from fractalcurves.picture.page import Paper
from fractalcurves.picture.plan.request import Request, Scene
from fractalcurves.tools.viewer.reading import read
from fractalcurves.tools.viewer.state import EDITOR, OVERRIDES, ViewerState
from fractalcurves.tools.viewer.theme import dark_look
from fractalcurves.writers import Writer, built_in_extensions, find_writer
from fractalcurves.writers.saving import Target, request_for

ChooseOrder = Callable[[Scene, Paper], Scene]
# Of the stage's shorter side: the margin round a curve that has handles. A flat one needs more, to have room to grow.
_ROOM_FOR_HANDLES, _ROOM_IF_FLAT = 0.12, 0.19
_FLAT = 0.5  # of its width: the most that is the height of a flat figure


def at_usual_order(scene: Scene, paper: Paper) -> Scene:
    """Leave a zoom at the usual order. That is quick, and serves where only its page or its look is wanted."""
    return scene


class Call:
    """One call of `curves draw`. The page shows its command and its picture, and a download is its file.

    `settings` are all that the page has set, a film's included, and `_stated` are those in the table of options.
    `options` adds the stage's to those, and `options_for_file` is what the download's format keeps of them.
    """

    def __init__(self, state: ViewerState) -> None:
        self.state, self.screen, self.is_film = state, state.screen, state.film is not None
        self.settings = {**state.settings, **(state.film or {})}
        self.variations, self.notes = read(state.curve, self.settings)
        self.has_paper = "size" in self.settings
        self._stated = {name: value for name, value in self.settings.items() if name in OPTIONS}
        if "zoom" not in self._stated:  # its control was cleared, or its film was closed
            self._stated.pop("at", None)

    @cached_property
    def format_name(self) -> str:
        """The format that was chosen, or else a GIF for a film, an SVG for real paper, and a PNG for the screen."""
        size = parse_options(self._stated).get("size")
        return self.state.format_name or (
            "gif" if self.is_film else "svg" if size and size.width.unit != "px" else "png"
        )

    @cached_property
    def writer(self) -> Writer:
        return find_writer(self.format_name)

    @property
    def output(self) -> str:
        """The name of the file that the command writes."""
        if self.state.output and Path(self.state.output).suffix:
            return self.state.output
        return self.state.stem + built_in_extensions().get(self.format_name, f".{self.format_name}")

    @cached_property
    def options(self) -> dict[str, str]:
        """The options of the picture on the screen: those that are set, and without a paper those of the stage."""
        if self.has_paper:
            # A DXF of a bare size has no margin, so the screen must show none.
            size = parse_options(self._stated)["size"]
            is_part = self.writer.medium == "cad" and not isinstance(size, PaperSize)
            return {"margin": "0"} | self._stated if is_part else self._stated
        options = self._of_the_stage() | self._stated
        if self.screen.is_dark:
            on_white = self._request(self._screen_format, options, at_usual_order).options
            options |= dark_look(on_white, options)
        return options

    def request(self, choose_order: ChooseOrder, format_name: str | None = None) -> Request:
        """Make the request for the screen, or for the same picture in some format."""
        return self._request(format_name or self._screen_format, self.options, choose_order)

    def target(self, stream: io.BytesIO | None = None, format_name: str | None = None) -> Target:
        """Make the target of the download, or of another format, taking what `save` lets it take."""
        target = Target.of(stream or io.BytesIO(), format_name or self.format_name)
        return target.for_call(self.variations, parse_options(self._stated))

    @cached_property
    def options_for_file(self) -> dict[str, str]:
        """The options of the command. What only the screen needs, or only another format, is left out."""
        target, parsed = self.target(), parse_options(self.options)

        def is_kept(name: str) -> bool:
            # A look that was asked for stays, so that a format which cannot show it says so.
            is_asked = name in self._stated and OPTIONS[name].group not in (ANIMATION, NUMBERS)
            return is_asked or target.honours(name, parsed[name])

        return {name: self.options[name] for name in OPTIONS if name in self.options and is_kept(name)}

    def command(self) -> str:
        """Write the call for a POSIX shell. Typed text goes in a here-document."""
        curve = self.state.curve
        is_told_by_name = built_in_extensions().get(self.format_name) == Path(self.output).suffix
        words = [curve.argument, *self._flags(), *([] if is_told_by_name else ["-f", self.format_name])]
        line = shlex.join(["curves", "draw", *words, "-o", self.output])
        if curve.origin != EDITOR:
            return line
        end = "END"
        while end in curve.text:
            end += "_"
        return f"{line} <<'{end}'\n{curve.text.rstrip()}\n{end}"

    def _flags(self) -> Iterator[str]:
        entry = {} if self.state.curve.entry is None else {"entry": self.state.curve.entry}
        others = {name: value for name, value in self.settings.items() if name not in OPTIONS}
        return as_flags(entry | others | self.options_for_file)

    @property
    def _screen_format(self) -> str:
        return "apng" if self.is_film else "png"

    def _request(self, format_name: str, options: Mapping[str, Any], choose_order: ChooseOrder) -> Request:
        target = self.target(format_name=format_name)
        return request_for(self.variations, target, self.settings.get("order"), parse_options(options), choose_order)

    def _of_the_stage(self) -> dict[str, str]:
        """The options that make a page fill the stage."""
        width, height, density, _, has_handles = self.screen
        options = {"size": f"{width}x{height}"}
        if density != 1 and self.writer.medium == "raster":
            # Only a page of a true size can have more pixels and keep its lengths, which must not depend on a monitor.
            across, down = (side / PIXELS_PER["pt"] for side in (width, height))
            options = {"size": f"{across:.10g}x{down:.10g}pt", "dpi": f"{96 * density:g}"}
        if "zoom" in self._stated:
            return options | {"margin": "0"}
        family = self.variations.last
        if has_handles and family.definition.kind != "lsystem" and (tree := family.attempt(family.default)):
            room = _ROOM_IF_FLAT if bounds(tree).height <= _FLAT * bounds(tree).width else _ROOM_FOR_HANDLES
            options["margin"] = str(round(room * min(width, height)))
        return options


def as_flags(settings: Mapping[str, str]) -> Iterator[str]:
    """Spell some settings as the words of a command line."""
    for name, value in settings.items():
        if name.startswith(SET):
            yield from ("--set", f"{name.removeprefix(SET)}={value}")
        elif name in OVERRIDES:
            yield f"{flag(name)}={value}"
        elif name in OPTIONS and not OPTIONS[name].form:
            yield flag(name)
        else:
            yield from ("-n" if name == "order" else flag(name), value)
