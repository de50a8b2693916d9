"""What the handles of a generator and those of an IFS have in common."""

from collections.abc import Sequence
from typing import Any, NamedTuple, Protocol

from fractalcurves.definitions.nodes import Plain
from fractalcurves.geometry import Affine
from fractalcurves.tools.viewer.inventing.snapping import Grid

DRAG = "drag"  # the action of a handle that is moved


class Button(NamedTuple):
    """Something that can be done to the handle that is chosen, and the key that does it too."""

    action: str
    label: str
    key: str
    is_on: bool | None = None  # if it is a switch


class Handle(NamedTuple):
    """A dot or a line over the picture, in pixels of the stage. Its `role` says how the page draws it.

    `number` is that of the point or the map that it belongs to. One with no label is only an ornament.
    """

    role: str
    number: int
    points: Sequence[complex]
    label: str = ""
    buttons: Sequence[Button] = ()
    can_drag: bool = False

    def for_page(self) -> dict[str, Any]:
        return {
            "role": self.role,
            "number": self.number,
            "points": [(round(point.real, 2), round(point.imag, 2)) for point in self.points],
            "label": self.label,
            "buttons": [
                {"action": action, "label": label, "key": key, "isOn": is_on}
                for action, label, key, is_on in self.buttons
            ],
            "canDrag": self.can_drag,
        }


class Edit(NamedTuple):
    """A gesture on a handle: a drag from one place of the stage to another, or the action of one of its buttons."""

    role: str
    number: int
    action: str
    start: complex
    end: complex


class Edited(NamedTuple):
    """The new items of the list that an edit changes, and the role and number of the handle to choose next."""

    items: list[Plain]
    chosen: tuple[str, int]


class Handles(Protocol):
    """The handles of one kind of definition."""

    key: str  # of the list that they change
    to_stage: Affine  # from the coordinates in which that list is written

    def usual_grid(self) -> Grid:
        """The grid to snap to, unless another is chosen."""

    def listed(self) -> list[Handle]:
        """List the handles, from the bottom to the top."""

    def edited(self, edit: Edit, grid: Grid) -> Edited:
        """Work out what a gesture on one of the handles does."""
