"""The one tokenizer of words and rules."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple


class Kind(Enum):
    GROUP = auto()  # parentheses with all that is between them
    ARROW = auto()
    EQUALS = auto()
    COLON = auto()
    SEPARATOR = auto()
    IF = auto()
    REMARK = auto()  # what may start a comment
    SYMBOL = auto()


class Token(NamedTuple):
    kind: Kind
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


SURE_ARROWS = "→⟶⇒⟹↦⟼➔➝➞⇨⇾"  # these are never symbols
_TOKEN = re.compile(
    rf"""(?P<ARROW>-{{1,4}}\ ?\(?[0-9]*\.[0-9]+\)?\ ?-{{0,4}}[>→] | -{{1,4}}\([0-9/%\ ]+\)-{{1,4}}>
        | -{{0,4}}[{SURE_ARROWS}] | -{{1,6}}> | ={{1,4}}> | ::?= | &rarr; | -{{1,2}}&gt; | \\(?:to|rightarrow)\b)
    | (?P<EQUALS>=(?!=))
    | (?P<COLON>:)
    | (?P<SEPARATOR>[,;])
    | (?P<IF>(?<=[\s)])if\b)
    | (?P<REMARK>(?<!\S)(?:\#+|//(?!/)|%(?=\s)) | /\*)
    | (?P<SYMBOL>(?<=.)[<>!]= | == | \S)""",
    re.VERBOSE,
)
_SYMBOL = re.compile(r"(?P<SYMBOL>\S)")
_PROSE = re.compile(r"(?<![\w\[\]+-])(?=[A-Za-z]*[aeiou])[A-Za-z][a-z]{2,}(?![\w\[\]+(])")


def tokens(text: str, start: int = 0, stop: int | None = None, plain: bool = False) -> Iterator[Token]:
    """With `plain` the text is known to be a word, so each character outside a group is a symbol."""
    closings, stop = _closings(text), len(text) if stop is None else stop
    while match := (_SYMBOL if plain else _TOKEN).search(text, start, stop):
        if match.start() in closings:
            token = Token(Kind.GROUP, text[match.start() : closings[match.start()] + 1], match.start())
        else:
            token = Token(Kind[match.lastgroup or ""], match[0], match.start())
        yield token
        start = token.end


def split_arguments(group: str) -> list[str]:
    """What stands between the commas of a group, leaving alone those of groups within it."""
    cuts = [
        0,
        *(token.start for token in tokens(group, 1, len(group) - 1, plain=True) if token.text == ","),
        len(group) - 1,
    ]
    return [group[before + 1 : after] for before, after in pairwise(cuts)]


def prose_in(text: str) -> str:
    """The first thing outside parentheses that looks like a word of a language, and not like symbols."""
    outside, end = [], 0
    for token in tokens(text, plain=True) if "(" in text else ():
        if token.kind is Kind.GROUP:
            outside.append(text[end : token.start + 1])
            end = token.end
    match = _PROSE.search(" ".join([*outside, text[end:]]))
    return match[0] if match else ""


@lru_cache(maxsize=8)
def _closings(text: str) -> dict[int, int]:
    opened, closings = [], {}
    for parenthesis in re.finditer(r"[()]", text):
        if parenthesis[0] == "(":
            opened.append(parenthesis.start())
        elif opened:
            closings[opened.pop()] = parenthesis.start()
    return closings
