"""The table of facts about presets, which tests/presets/test_catalogue.py runs. The other files here fill it."""

import inspect
from collections.abc import Callable
from functools import partial
from itertools import product
from typing import NamedTuple


class Fact(NamedTuple):
    presets: tuple[str, ...]  # those that it holds
    label: str
    check: Callable[[], None]


FACTS = []


def fact(*presets, **cases):
    """Enter a function, once for each mix of the values that the keywords list.

    If it takes a `name`, it is a fact about each of the presets. Otherwise it is one about them all together.
    """

    def enter(check):
        is_about_each = "name" in inspect.signature(check).parameters
        for names in [(name,) for name in presets] if is_about_each else [presets]:
            for values in product(*cases.values()):
                arguments = dict(zip(cases, values, strict=True)) | ({"name": names[0]} if is_about_each else {})
                label = " ".join([*names, check.__name__, *map(str, values)])
                FACTS.append(Fact(names, label, partial(check, **arguments)))
        return check

    return enter


def fact_of_each(*rows):
    """Enter a function once for each row of arguments, of which the first is a preset's name."""

    def enter(check):
        FACTS.extend(Fact(row[:1], f"{row[0]} {check.__name__}", partial(check, *row)) for row in rows)
        return check

    return enter
