"""What is to be drawn: a series of scenes, for one medium, on one paper."""

import re
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Literal, NamedTuple

from fractalcurves.errors import CurveError
from fractalcurves.generators.family import Family
from fractalcurves.options.table import Options
from fractalcurves.picture.page import Paper

if TYPE_CHECKING:
    from fractalcurves.picture.sources.dive import Dive

Medium = Literal["vector", "raster", "animation", "data", "script", "cad"]


class Bend(NamedTuple):
    """How far a scene's order is bent towards another, in a morph."""

    order: int
    share: float


class Scene(NamedTuple):
    """One definition at one order, with its options."""

    family: Family
    order: int
    options: Options
    dive: "Dive | None" = None  # if the order is left to a zoom
    bend: Bend | None = None
    caption: str = ""  # the values that it has of the numbers that move

    @property
    def label(self) -> str:
        """The name of its layers."""
        return self.caption or f"order {self.order}"


@contextmanager
def blaming(caption: str) -> Iterator[None]:
    """End the message of any CurveError in the block with a caption, as in `(at angle 180)`, to say what failed."""
    try:
        yield
    except CurveError as error:
        if caption and not re.fullmatch(r"order \d+", caption):  # messages name an order themselves
            error.args = (f"{error} (at {caption})",)
        raise


class Request(NamedTuple):
    """A series of scenes to draw. A range, of orders or of any other number, is such a series.

    Each scene has its own curve, order, range, turn, zoom, rounding and colours. The rest is as the last scene has it.
    """

    scenes: Sequence[Scene]
    medium: Medium
    paper: Paper

    @property
    def options(self) -> Options:
        return self.scenes[-1].options

    @property
    def layout(self) -> str:
        return layout_of(len(self.scenes) > 1, self.options.layout, self.medium)

    @property
    def has_hairlines(self) -> bool:
        """Whether the page is fitted to the centres of the lines, and not to their edges.

        That is so for a DXF with no --stroke-width, unless it is on a named paper and so must match the SVG.
        """
        return self.medium == "cad" and not self.options.stroke_width and self.options.margin is not None

    @property
    def bleeds(self) -> bool:
        """Whether a line that is cut at the page's edge runs off it, as in a picture that has no margin."""
        return not self.paper.margin and self.medium in ("vector", "raster", "animation")

    @property
    def is_film(self) -> bool:
        """Whether each scene is a frame of an animation."""
        return len(self.scenes) > 1 and self.layout == "frames"


def layout_of(is_series: bool, asked: str, medium: Medium) -> str:
    """How scenes are laid out: as `--layout` asks, or as frames, each of which has the page to itself."""
    return "frames" if not is_series or (asked == "overlay" and medium == "animation") else asked
