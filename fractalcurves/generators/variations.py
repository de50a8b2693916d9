"""A curve whose seed, angle or params move, and the family that it is at each of their values."""

from collections.abc import Mapping
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from fractalcurves.definitions.model import FunctionSystem, LSystem
from fractalcurves.definitions.overrides import with_angle, with_params
from fractalcurves.errors import note
from fractalcurves.generators.family import Family
from fractalcurves.options.moving import Moving, ends_of, parse_moving
from fractalcurves.options.table import parsed
from fractalcurves.options.values import parse_number, parse_seed

if TYPE_CHECKING:
    from fractalcurves.generators.ladder import Ladder

SET = "set "  # before a param's name, which may be that of an option


class Variations:
    """A family, and those of its numbers that move. `seed`, `angle` and each param are a value or a range `A..B`.

    `moving` has the ranges, under `seed`, `angle` or `set NAME`. `last` is the family at their last values.
    `ladder` keeps the last few that a zoom has needed, since one can take a second to build.
    """

    def __init__(
        self, family: Family, seed: object = None, angle: object = None, params: Mapping[str, Any] | None = None
    ) -> None:
        self.moving: dict[str, Moving] = {}
        self.last = family
        self.at = lru_cache(maxsize=1)(self._family_at)
        self.ladder = lru_cache(maxsize=2)(_new_ladder)
        for name, value in (params or {}).items():
            if ends_of(value):
                is_whole = name in self._whole_params()
                value = self._last_of(f"{SET}{name}", value, parse=parse_number, is_whole=is_whole)
            self.last = self.last.of(with_params(self.last.definition, {name: value}))
        if angle is not None:
            angle = f"{self._last_of('angle', angle, parse=self._degrees)}°" if ends_of(angle) else angle
            self.last = self.last.of(with_angle(self.last.definition, str(angle)))
        if seed is not None:
            self.last = Family(self.last.definition, self._last_of("seed", seed, parse=parse_seed, is_whole=True))
        if "seed" in self.moving and not self.last.is_random:
            note(f"{family.definition.name} has no random rules, so every --seed draws the same picture")

    def _last_of(self, name: str, value: object, **how: Any) -> Any:
        """Parse a number or a range, note a range in `moving`, and give the last value. `how` is for `parse_moving`."""
        number = parsed(lambda value: parse_moving(value, **how), value, f"--{name}")
        if not isinstance(number, Moving):
            return number
        self.moving[name] = number
        return number.last

    def _degrees(self, text: object) -> float:
        """Work out one end of a range of angles, which is read as any angle is: `pi/2` is 90 degrees."""
        definition = with_angle(self.last.definition, str(text))
        assert isinstance(definition.system, LSystem) and definition.system.angle
        return definition.system.angle(definition.values(definition.order or 1))

    def _whole_params(self) -> set[str]:
        """The params that the order or the number of dots depends on, and that must therefore be whole."""
        definition, system = self.last.definition, self.last.definition.system
        counts = [definition.stated_order, system.points if isinstance(system, FunctionSystem) else None]
        names = {name for count in counts if count for name in count.names}
        for name, expression in reversed(list(definition.params.items())):
            names |= expression.names if name in names else set()
        return names

    def _family_at(self, values: tuple[float, ...]) -> Family:
        """Make the family in which the moving numbers have these values, in the order of `moving`."""
        if values == tuple(number.last for number in self.moving.values()):
            return self.last
        stated = dict(zip(self.moving, values, strict=True))
        params = {name.removeprefix(SET): value for name, value in stated.items() if name.startswith(SET)}
        definition = with_params(self.last.definition, params)
        definition = with_angle(definition, f"{stated['angle']}°") if "angle" in stated else definition
        return Family(definition, int(stated.get("seed", self.last.seed)))


def _new_ladder(family: Family, usual: int, may_turn: bool) -> "Ladder":
    from fractalcurves.generators.ladder import Ladder  # here, so that a drawing with no zoom does not wait for it

    return Ladder(family, usual, may_turn)
