"""The handles of a substitution: its generator, laid on the longest piece of its initiator."""

from collections.abc import Iterator
from itertools import pairwise

from fractalcurves.definitions.amending import field, with_field
from fractalcurves.definitions.model import Definition, Substitution
from fractalcurves.definitions.nodes import Plain
from fractalcurves.generators.substitution import substitution_copies
from fractalcurves.geometry import Affine
from fractalcurves.tools.viewer.camera import Viewpoint
from fractalcurves.tools.viewer.inventing.handles import DRAG, Button, Edit, Edited, Handle
from fractalcurves.tools.viewer.inventing.snapping import Grid, respelled, spelled
from fractalcurves.tools.viewer.sent import pair

_FLAGS = {"mirror": ("Flip", "f"), "reverse": ("Reverse", "r"), "gap": ("Gap", "g")}  # each one's button and key
_ADD, _REMOVE = Button("add", "Add a point", "a"), Button("remove", "Remove the point", "Delete")
_BARB_AT, _BARB = 0.8, complex(-15, 9)  # how far along its piece a barb's tip is; and its tail from there, in pixels
_SHORTEST_WITH_BARB = 40  # pixels


class GeneratorHandles:
    """A handle for each point and each piece of a generator. A piece has the index of the point at which it ends.

    The first and the last point cannot be moved, since the generator is always stretched to put them where they are.
    """

    key = "generator"

    def __init__(self, definition: Definition, viewpoint: Viewpoint) -> None:
        system, values, node = definition.system, definition.values(viewpoint.order), definition.root.get(self.key)
        assert isinstance(system, Substitution) and node
        self._steps, self._items = system.generator, [item.plain() for item in node.items(self.key)]
        self._points = [step.to(values) for step in self._steps]
        seeds = substitution_copies(system, values)[0]
        base = max(seeds, key=lambda seed: (not seed.fixed, round(seed.piece.place.stretch, 9))).piece.place
        from_unit = Affine(self._points[-1] - self._points[0], 0, self._points[0])
        self.to_stage = viewpoint.place @ base @ from_unit.inverse()

    def usual_grid(self) -> Grid:
        return Grid.suiting(self._points, abs(self._points[-1] - self._points[0]))

    def listed(self) -> list[Handle]:
        places = [self.to_stage(point) for point in self._points]
        handles = [handle for index, ends in enumerate(pairwise(places), 1) for handle in self._of_piece(index, *ends)]
        handles.sort(key=lambda handle: ("barb", "piece", "middle").index(handle.role))
        handles += [Handle("end", index, [places[index]]) for index in (0, len(places) - 1)]
        inner = list(enumerate(places))[1:-1]
        return handles + [Handle("point", index, [place], f"Point {index}", [_REMOVE], True) for index, place in inner]

    def _of_piece(self, index: int, start: complex, end: complex) -> Iterator[Handle]:
        """Give a piece's line, the barb that shows how its copy lies, and the plus that divides it."""
        step = self._steps[index]
        switches = [Button(flag, label, key, getattr(step, flag)) for flag, (label, key) in _FLAGS.items()]
        yield Handle("piece", index, [start, end], f"Piece {index}", [*switches, _ADD])
        if abs(end - start) >= _SHORTEST_WITH_BARB:
            tail, head = (end, start) if step.reverse else (start, end)
            tip, is_on_the_right = tail + _BARB_AT * (head - tail), step.mirror != (self.to_stage.determinant < 0)
            barb = (_BARB.conjugate() if is_on_the_right else _BARB) * (head - tail) / abs(head - tail)
            if not step.gap:
                yield Handle("barb", index, [tip, tip + barb])
            yield Handle("middle", index, [(start + end) / 2], f"Add a point to piece {index}", [_ADD], True)

    def edited(self, edit: Edit, grid: Grid) -> Edited:
        items, index = list(self._items), edit.number
        if edit.action == _REMOVE.action:
            return Edited(items[:index] + items[index + 1 :], ("piece", index))
        if edit.action in _FLAGS:
            is_on = getattr(self._steps[index], edit.action)
            items[index] = _with_key(items[index], edit.action, None if is_on else "true")
            return Edited(items, ("piece", index))
        point = self._points[index]
        texts = field(_fields(items[index]), "to") or []
        if edit.role != "point":  # both halves of the piece keep its flags
            point = (self._points[index - 1] + point) / 2
            texts = [spelled(value) for value in pair(point)]
            items.insert(index, items[index])
        if edit.action == DRAG:
            moved = self.to_stage.inverse()(self.to_stage(point) + edit.end - edit.start)
            texts = respelled(texts, pair(point), pair(grid.snapped(moved, 1 / self.to_stage.stretch)))
        items[index] = _with_key(items[index], "to", texts)
        return Edited(items, ("point", index))


def _fields(item: Plain) -> dict[str, Plain]:
    """A point of a generator as a mapping, whichever way it is written."""
    return item if isinstance(item, dict) else {"to": item}


def _with_key(item: Plain, key: str, value: Plain | None) -> Plain:
    """Set or remove one key of a point. One that is left with no flag is written as a bare pair."""
    fields = with_field(_fields(item), key, value)
    return next(iter(fields.values())) if len(fields) == 1 else fields
