"""What the symbols mean in each family of sources."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from fractalcurves.definitions.model import Action
from fractalcurves.definitions.tokens import Kind, tokens

_TURNS = {"+": Action.LEFT, "-": Action.RIGHT, "|": Action.AROUND}
_INK = {"!": Action.THINNER, "#": Action.WIDER, "{": Action.POLYGON, "}": Action.POLYGON_END}
_IN_3D = "turns in 3D, and only plane figures can be drawn"
_FRACTINT_NUMBER = re.compile(r"([@\\/C<>])([IQ]{0,2})([0-9.]*)(?![0-9.IQ]|\s*\()")


class Dialect(NamedTuple):
    draw: str
    move: str
    signs: Mapping[str, Action]
    respell: Callable[[str], str] = str  # from a word as the dialect has it to ours
    refused: Mapping[str, str] = {}  # what a symbol does that cannot be done here
    is_complete: bool = False  # whether its source says that every other symbol does nothing


def in_capitals(word: str) -> str:
    fragments, end = [], 0
    for token in tokens(word):
        if token.kind in (Kind.GROUP, Kind.IF):
            kept = token.text if token.kind is Kind.GROUP else word[token.start :]
            fragments += [ascii_upper(word[end : token.start]), kept]
            end = token.start + len(kept)
            if token.kind is Kind.IF:
                break
    return "".join([*fragments, ascii_upper(word[end:])])


def fractint_amount(letters: str, digits: str) -> str:
    """I takes the reciprocal and Q the square root. A missing number is 0."""
    number = ".".join(digits.split(".")[:2])
    if not number.strip("0."):
        return "0"
    return ("1/" if "I" in letters.upper() else "") + (f"sqrt({number})" if "Q" in letters.upper() else number)


def _as_fractint(word: str) -> str:
    """Fractint writes a command's number straight after it."""
    parts = re.split(r"(\(.*?\))", in_capitals(word))
    for index in range(0, len(parts), 2):
        follows = "(" * (index + 1 < len(parts))
        numbered = _FRACTINT_NUMBER.sub(
            lambda own: f"{own[1]}({fractint_amount(own[2], own[3])})", parts[index] + follows
        )
        parts[index] = numbered.removesuffix(follows)
    return "".join(parts)


def ascii_upper(text: str) -> str:
    return "".join(letter.upper() if letter.isascii() else letter for letter in text)


FRACTINT_SIGNS = {
    "D": Action.DRAW2,
    "M": Action.MOVE2,
    "\\": Action.LEFT2,
    "/": Action.RIGHT2,
    "C": Action.PEN,
    "<": Action.PEN_NEXT,
    ">": Action.PEN_PREVIOUS,
}
DIALECTS = {
    "default": Dialect("F", "f", {**_TURNS, "!": Action.SWAP, "@": Action.SCALE}),
    "book": Dialect(
        "FG",
        "fg",
        {
            **_TURNS,
            **_INK,
            ".": Action.CORNER,
            "'": Action.COLOUR,
            "’": Action.COLOUR,
            ";": Action.COLOUR,
            ",": Action.COLOUR_BACK,
            "%": Action.CUT,
        },
        refused={
            **dict.fromkeys("&^∧\\/$", _IN_3D),
            "~": "places a 3D surface, and only plane figures can be drawn",
            "@": "starts one of cpfg's own commands, which cannot be drawn",
            "?": "asks cpfg about the surroundings, which cannot be done here",
        },
    ),
    "bourke": Dialect(
        "F", "f", {**_TURNS, **_INK, "&": Action.SWAP, ">": Action.SCALE, "<": Action.DIVIDE, "@": Action.DOT}
    ),
    "inkscape": Dialect("ABCDEF", "GHIJKL", _TURNS, in_capitals, is_complete=True),
    "fractint": Dialect(
        "F", "G", {**_TURNS, "!": Action.SWAP, "@": Action.SCALE, **FRACTINT_SIGNS}, _as_fractint, is_complete=True
    ),
}
