"""Splits the text of words and rules into tokens, for every notation."""

import re
from collections.abc import Iterator
from enum import Enum, auto
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple


class Kind(Enum):
    """What a token looks like. Whether it is really an arrow, say, or just symbols, is for the grammar to decide."""

    GROUP = auto()  # parentheses with all that is between them
    ARROW = auto()
    EQUALS = auto()
    COLON = auto()
    SEPARATOR = auto()
    IF = auto()
    REMARK = auto()  # what may start a comment
    SYMBOL = auto()


class Token(NamedTuple):
    """A run of characters of one kind, and the index in the text at which it starts."""

    kind: Kind
    text: str
    start: int

    @property
    def end(self) -> int:
        return self.start + len(self.text)


SURE_ARROWS = "→⟶⇒⟹↦⟼➔➝➞⇨⇾"  # these are never symbols
# Each group is named for its Kind. The first two lines have the arrows that carry a chance, as in `-0.3->` and
# `-(1/3)->`, and the others the plain ones, with those of HTML and TeX. A comparison such as `<=` is one SYMBOL.
_TOKEN = re.compile(
    rf"""(?P<ARROW>-{{1,4}}\ ?\(?[0-9]*\.[0-9]+\)?\ ?(?:-{{1,4}}> | -{{0,4}}→ | (?P<bare>>))
        | -{{1,4}}\([0-9/%\ ]+\)-{{1,4}}>
        | -{{0,4}}[{SURE_ARROWS}] | \|?-{{1,6}}> | ={{1,4}}> | ::?= | &rarr; | -{{1,2}}&gt;
        | \\(?:to|mapsto|(?:long)?rightarrow)\b)
    | (?P<EQUALS>=(?!=))
    | (?P<COLON>:)
    | (?P<SEPARATOR>[,;])
    | (?P<IF>(?<=[\s)])if\b)
    | (?P<REMARK>(?<!\S)(?:\#+|//(?!/)|%(?=\s)) | /\*)
    | (?P<SYMBOL>(?<=.)[<>!]= | == | \S)""",
    re.VERBOSE,
)
_SYMBOL = re.compile(r"(?P<SYMBOL>\S)")
# Three or more letters with a vowel, in lower case after the first, that touch no bracket or turn.
_PROSE = re.compile(r"(?<![\w\[\]+-])(?=[A-Za-z]*[aeiou])[A-Za-z][a-z]{2,}(?![\w\[\]+(])")


def tokens(text: str, start: int = 0, stop: int | None = None, plain: bool = False) -> Iterator[Token]:
    """Split `text[start:stop]` into tokens, skipping blanks.

    With `plain` the text is known to be a word, so each character outside a group is a symbol.
    """
    closings, stop = _closings(text), len(text) if stop is None else stop
    in_condition = False
    while match := (_SYMBOL if plain else _TOKEN).search(text, start, stop):
        # `-0.3>` is a subtraction and a comparison if the rule's own arrow is still to come, as in `: x-0.3>0 -> F`.
        if in_condition and match["bare"] and _arrow_follows(tokens(text, match.end(), stop)):
            match = _SYMBOL.search(text, start, stop) or match
        at = match.start()
        kind, start = (Kind.GROUP, closings[at] + 1) if at in closings else (Kind[match.lastgroup or ""], match.end())
        yield Token(kind, text[at:start], at)
        in_condition = kind in (Kind.COLON, Kind.IF) or (in_condition and kind not in (Kind.ARROW, Kind.SEPARATOR))


def _arrow_follows(rest: Iterator[Token]) -> bool:
    """Whether the first of some tokens that is neither a symbol nor a group is an arrow or an equals sign."""
    kinds = (token.kind for token in rest if token.kind not in (Kind.SYMBOL, Kind.GROUP))
    return next(kinds, None) in (Kind.ARROW, Kind.EQUALS)


def split_arguments(group: str) -> list[str]:
    """Split a group such as `(a, f(b, c))` at its commas, leaving alone those of the groups within it."""
    cuts = [
        0,
        *(token.start for token in tokens(group, 1, len(group) - 1, plain=True) if token.text == ","),
        len(group) - 1,
    ]
    return [group[before + 1 : after] for before, after in pairwise(cuts)]


def prose_in(text: str) -> str:
    """Find the first run of letters outside parentheses that looks like prose and not like symbols, if there is one."""
    match = _PROSE.search(without_arguments(text, mark="( "))
    return match[0] if match else ""


def without_arguments(text: str, mark: str = "") -> str:
    """Replace each pair of parentheses, with all that is between them, by `mark`."""
    outside, end = [], 0
    for token in tokens(text, plain=True) if "(" in text else ():
        if token.kind is Kind.GROUP:
            outside.append(text[end : token.start])
            end = token.end
    return mark.join([*outside, text[end:]])


@lru_cache(maxsize=8)  # the grammar tokenizes one line, and a few slices of it, many times
def _closings(text: str) -> dict[int, int]:
    """Map the index of each `(` to that of its `)`. A parenthesis without a partner is left out."""
    opened, closings = [], {}
    for parenthesis in re.finditer(r"[()]", text):
        if parenthesis[0] == "(":
            opened.append(parenthesis.start())
        elif opened:
            closings[opened.pop()] = parenthesis.start()
    return closings
