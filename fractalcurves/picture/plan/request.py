"""What is to be drawn: a series of scenes, for one medium, on one paper."""

from typing import TYPE_CHECKING, Literal, NamedTuple

from fractalcurves.generators.family import Family
from fractalcurves.options.table import Options
from fractalcurves.picture.page import Paper

if TYPE_CHECKING:
    from fractalcurves.picture.sources.dive import Dive

Medium = Literal["vector", "raster", "animation", "data", "script"]


class Scene(NamedTuple):
    """One definition at one order, with its options."""

    family: Family
    order: int
    options: Options
    dive: "Dive | None" = None  # if it is a zoom that chose the order

    @property
    def label(self) -> str:
        """The name of its layers."""
        return f"order {self.order}"


class Request(NamedTuple):
    """A series of scenes to draw. A range of orders is one such series.

    Each scene has its own curve, order, range, turn, zoom, rounding and colours. The rest is as the last scene has it.
    """

    scenes: tuple[Scene, ...]
    medium: Medium
    paper: Paper

    @property
    def options(self) -> Options:
        return self.scenes[-1].options

    @property
    def layout(self) -> str:
        return layout_of(len(self.scenes), self.options.layout, self.medium)


def layout_of(count: int, asked: str, medium: Medium) -> str:
    """How that many scenes are laid out: as `--layout` asks, or as frames, each of which has the page to itself."""
    return "frames" if count == 1 or (asked == "overlay" and medium == "animation") else asked
