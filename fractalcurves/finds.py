"""The Python API of `curves search`."""

from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from functools import cached_property

from fractalcurves.curve import Curve
from fractalcurves.definitions.lookup import NO_OPTIONS, from_text
from fractalcurves.errors import refusing_vast_numbers
from fractalcurves.tools.search.finding import Search


@dataclass(frozen=True)
class Found:
    """A curve that `search` has found. `rule` and `angle` go with the axiom F, and `definition` is YAML."""

    name: str
    rule: str
    angle: int
    definition: str = field(repr=False)

    @cached_property
    def curve(self) -> Curve:
        """The curve itself, with its default look."""
        return Curve(from_text(self.definition, self.name, self.name, None, NO_OPTIONS))


@refusing_vast_numbers()
def search(
    grid: str, pieces: int, *, flips: bool = False, all: bool = False, limit: int | None = None
) -> Iterator[Found]:
    """Find the plane-filling curves of so many pieces on a grid, and give each as soon as its turn has come.

    The keywords are the options of `curves search`. A wrong call is refused at once, and not at the first curve.
    """
    return (Found(**asdict(find)) for find in Search(grid, pieces, bool(flips), bool(all), limit).finds())
