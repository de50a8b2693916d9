"""The Python API: a curve, and what can be asked of it. Searching and drawing are imported on first use."""

import io
import math
import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from typing import TYPE_CHECKING, Any, BinaryIO, cast

import numpy as np
from numpy.typing import ArrayLike, DTypeLike

from fractalcurves.basics.files import Destination
from fractalcurves.definitions.lookup import from_python, read_definition
from fractalcurves.definitions.model import Definition
from fractalcurves.definitions.overrides import with_params
from fractalcurves.definitions.readers.inline import Inline
from fractalcurves.errors import CallError, LimitError, counted, note, quoted, refusing_vast_numbers, suggestion
from fractalcurves.generators.family import Family
from fractalcurves.geometry import (
    Array,
    Block,
    FlatTree,
    Floats,
    Part,
    Points,
    bounds,
    enclosed_area,
    length,
    points_at,
    to_strokes,
    walk,
)
from fractalcurves.limits import SEGMENTS
from fractalcurves.meaning import noted
from fractalcurves.options.values import plain
from fractalcurves.picture.shaping.snap import snap_tolerance, snapped

if TYPE_CHECKING:
    from fractalcurves.tools.analysis.report import Analysis

_FAR = 1.0  # times a curve's longer side: a point that is further outside its box is surely in other units


@dataclass(frozen=True)
class Info:
    """What `curves info` reports, in curve coordinates."""

    name: str
    kind: str
    order: int
    segments: int
    strokes: int
    length: float | None
    bounds: tuple[float, float, float, float] | None
    closed: bool
    area: float | None
    dimension: float | None


class Curve:
    """A definition, at every order. Get one from `load` or `parse`. Points are complex, in curve coordinates."""

    @refusing_vast_numbers()
    def __init__(self, definition: Definition, seed: int | None = None) -> None:
        if seed is not None and (not isinstance(seed, int | np.integer) or seed < 0):
            raise CallError(f"a seed is a whole number from 0 up, not {seed!r}")
        self._definition, self._family = definition, Family(definition, seed)

    @property
    def name(self) -> str:
        return self._definition.name

    @property
    def order(self) -> int:
        """The order that is drawn when none is given."""
        return self._family.default

    @refusing_vast_numbers()
    def strokes(
        self, order: int | None = None, raw: bool = False, *, max_segments: int | None = SEGMENTS
    ) -> list[Points]:
        """List the strokes of an order, each as an array of its vertices. A stroke of one vertex is a dot."""
        tree = self._family.compiled(self._family.single(order)).tree
        if not isinstance(max_segments, Real | None):
            raise CallError(f"max_segments is a number, not {max_segments!r}")
        max_segments = SEGMENTS if max_segments is None else max_segments
        if tree is not None and tree.marks > max_segments:
            raise LimitError(
                f"{counted(tree.marks)} segments are over the limit of {max_segments:,}; "
                "stream them with blocks(), or raise max_segments"
            )
        return to_strokes(self.blocks(order, raw))

    @refusing_vast_numbers()
    def blocks(self, order: int | None = None, raw: bool = False) -> Iterator[Block]:
        """Stream the same vertices as `strokes`, in bounded memory."""
        tree, to_raw, _ = self._family.compiled(self._family.single(order))
        if tree is None:
            return iter(())
        return snapped(walk(tree, to_raw), snap_tolerance(bounds(tree, to_raw))) if raw else walk(tree)

    @refusing_vast_numbers()
    def info(self, order: int | None = None) -> Info:
        """Measure an order exactly, however high it is."""
        order = self._family.single(order)
        tree = self._family.compiled(order).tree
        area = enclosed_area(tree) if tree else None
        x0, y0, x1, y1 = (side + 0.0 for side in bounds(tree)) if tree else (0, 0, 0, 0)  # adding 0 turns -0 into 0
        return Info(
            name=self.name,
            kind=self._definition.kind,
            order=order,
            segments=tree.segments if tree else 0,
            strokes=tree.strokes if tree else 0,
            length=length(tree) if tree else 0.0,
            bounds=(x0, y0, x1, y1) if tree else None,
            closed=area is not None,
            area=area,
            dimension=self._family.dimension(order),
        )

    @refusing_vast_numbers()
    def point(self, t: ArrayLike, order: int | None = None) -> Points:
        """The point at each t from 0 to 1: on the limit curve, unless an order is given."""
        times = _numbers(t, float, "t")
        outside = times[(times < 0) | (times > 1)]
        if outside.size:
            raise CallError(f"t runs from 0 to 1, and {outside[0]:g} is outside that")
        return points_at(FlatTree(self._path(order)), times.ravel()).reshape(times.shape)[()]

    @refusing_vast_numbers()
    def locate(self, z: ArrayLike, order: int | None = None) -> Floats:
        """For each point, a t at which the curve is nearest to it: the limit curve, unless an order is given.

        The points are complex numbers, or pairs of x and y.
        """
        from fractalcurves.geometry.search.locate import locate

        points, tree = _points(z), self._path(order)
        box = bounds(tree)
        if not box.grown(_FAR * box.side if box.side else math.inf).holds(points).all():
            x0, y0, x1, y1 = (round(side, 6) + 0.0 for side in box)
            note(
                f"some points lie far outside {self.name}, which has x from {x0:g} to {x1:g} and y from {y0:g} to "
                f"{y1:g}; scale them to fit that, as 'curves sort' does by itself"
            )
        return locate(tree, points.ravel()).reshape(points.shape)[()]

    @refusing_vast_numbers()
    def save(
        self,
        path: str | bytes | os.PathLike[str] | BinaryIO,
        order: int | range | str | None = None,
        *,
        format: str | None = None,
        initiator: str | ArrayLike | None = None,
        points: int | None = None,
        seed: int | range | str | None = None,
        angle: float | range | str | tuple[float, float] | None = None,
        params: Mapping[str, object] | None = None,
        **options: object,
    ) -> None:
        """Draw to a file or a binary stream. The keywords are the options of `curves draw`, with _ for -.

        `params` stands for --set. A number that may move is given as "A..B", as a pair, or as a range.
        """
        from fractalcurves.writers.saving import Target, save

        options |= {"initiator": _polyline_text(initiator), "points": points}
        if "set" in options and params is not None:
            raise CallError("set is another name for params; give one")
        params = cast(Any, options.pop("set", params))
        _check_choices(None, params)
        params = {name: plain(value) for name, value in (params or {}).items()}
        changes = {"seed": plain(seed), "angle": plain(angle), "params": params}
        save(self._family, [Target.of(_destination(path), format)], order, options, changes=changes)

    @refusing_vast_numbers()
    def halftone(
        self,
        image: Any,
        path: str | bytes | os.PathLike[str] | BinaryIO,
        *,
        format: str | None = None,
        invert: bool | None = None,
        gamma: float = 1.0,
        whole: bool = False,
        blank: bool = False,
        spacing: float | str | None = None,
        inks: str | Sequence[str | tuple[int, int, int]] | None = None,
        **options: object,
    ) -> float:
        """Draw an image as this curve's line, and give the line's length in the page's units.

        The image is a path, a binary stream, a Pillow image or an array. The keywords are those of `curves halftone`.
        """
        from fractalcurves.tools.halftone.saving import save_halftone
        from fractalcurves.writers.saving import Target

        source = image if hasattr(image, "read") or hasattr(type(image), "__array_interface__") else _path_text(image)
        targets = [Target.of(_destination(path), format)]
        return save_halftone(
            self._family,
            source,
            targets,
            options,
            invert=invert,
            gamma=gamma,
            whole=whole,
            blank=blank,
            spacing=spacing,
            inks=inks,
        ).amount

    @refusing_vast_numbers()
    def analyse(self, order: int | None = None) -> "Analysis":
        """Find whether an order meets itself, and whether the limit overlaps, fills the plane, and how well."""
        from fractalcurves.tools.analysis.report import analyse

        return analyse(self._family, self._family.single(order))

    def __repr__(self) -> str:
        return f"<Curve {self.name}>"

    def __reduce__(self) -> tuple[object, ...]:
        return Curve, (self._definition, self._family.seed)

    def _repr_png_(self) -> bytes:
        """Draw the curve for Jupyter. Unlike an SVG, a PNG is small whatever the order."""
        stream = io.BytesIO()
        self.save(stream, format="png", size=500)
        return stream.getvalue()

    def _path(self, order: int | None) -> Part:
        """The tree along which positions are found: that of an order, or with None that of the limit curve."""
        family, followed = self._family.to_follow(order)
        return family.drawn(followed)


@refusing_vast_numbers()
def load(
    source: str | bytes | os.PathLike[str],
    *,
    entry: str | None = None,
    params: Mapping[str, float | str] | None = None,
    seed: int | None = None,
) -> Curve:
    """Load a preset by its name, a definition file by its path, or standard input by `-`."""
    # A path object is always a file, even if a preset has its name.
    name = source if isinstance(source, str) else os.path.join(os.curdir, _path_text(source))  # noqa: PTH118
    _check_choices(entry, params)
    return Curve(noted(with_params(read_definition(name, entry), params or {})), seed)


@refusing_vast_numbers()
def parse(
    definition: str | Mapping[str, Any],
    *,
    entry: str | None = None,
    params: Mapping[str, float | str] | None = None,
    seed: int | None = None,
    **options: float | str | None,
) -> Curve:
    """Make a curve from a text in any notation that `load` reads, or from a dict with the keys of the YAML.

    The other keywords complete or override an L-system, as the command's options do: `axiom`, `angle`, `heading`,
    `draw`, `move`, `ignore` and `dialect`.
    """
    _check_choices(entry, params)
    allowed = [name for name in Inline._fields if name != "rules"]
    for name, value in options.items():
        if name not in allowed:
            raise CallError(f"there is no option {quoted(name)}{suggestion(name, allowed)}")
        if not isinstance(value, str | Real | None):
            raise CallError(f"{name} is text or a number, not {type(value).__name__}")
    texts: dict[str, Any] = {name: str(value) for name, value in options.items() if value is not None}
    return Curve(noted(with_params(from_python(definition, entry, Inline(**texts)), params or {})), seed)


def _check_choices(entry: object, params: object) -> None:
    """Check the types of the keywords that `load` and `parse` share."""
    if not isinstance(entry, str | None):
        raise CallError(f"an entry is chosen by its name, not by {entry!r}")
    if not isinstance(params, Mapping | None):
        raise CallError("params must be a mapping from names to numbers")


def _path_text(path: Any) -> str:
    """Convert a path of any type that Python allows to text."""
    try:
        return os.fsdecode(path)
    except TypeError:
        raise CallError(f"a name or a path is needed, not {type(path).__name__}") from None


def _destination(path: Any) -> Destination:
    """Check where the caller wants a file written, which is a path or a binary stream."""
    if not hasattr(path, "write"):
        return _path_text(path)
    if isinstance(path, io.TextIOBase) or getattr(path, "closed", False):
        raise CallError("the stream must be open for bytes, as io.BytesIO() and open(path, 'wb') are")
    return cast(BinaryIO, path)


def _polyline_text(polyline: str | ArrayLike | None) -> str | None:
    """Write an initiator that is given as numbers in the form that `--initiator` takes."""
    if polyline is None or isinstance(polyline, str):
        return polyline
    return " ".join(f"{corner.real},{corner.imag}" for corner in _points(polyline).ravel().tolist())


def _points(values: ArrayLike) -> Points:
    """Convert the caller's points to a complex array. Real numbers are pairs of x and y, along the last axis."""
    numbers = _numbers(values, complex, "a point")
    if np.iscomplexobj(values) or numbers.imag.any() or not (numbers.ndim and numbers.size):
        return numbers
    if numbers.shape[-1] != 2:
        raise CallError(
            f"points are complex numbers or pairs of x and y, and not real numbers in the shape {numbers.shape}; "
            "give x + 1j * y"
        )
    return np.asarray(numbers[..., 0] + 1j * numbers[..., 1])


def _numbers(values: ArrayLike, dtype: DTypeLike, what: str) -> Array:
    """Convert the caller's numbers to an array, and check that all are finite. Messages call one of them `what`."""
    try:
        if dtype is float and np.iscomplexobj(values):
            raise TypeError("it is complex")
        numbers = np.asarray(values, dtype)
    except (TypeError, ValueError, OverflowError) as error:
        raise CallError(f"{what} must be a number: {error}") from None
    if not (np.abs(numbers) < 1e150).all():
        raise CallError(f"{what} must be a finite number, below 1e150")
    return numbers
