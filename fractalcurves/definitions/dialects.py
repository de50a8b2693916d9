"""The dialects of L-systems: what the symbols mean in each tradition of books and programs."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from fractalcurves.definitions.model import Action
from fractalcurves.definitions.tokens import Kind, tokens

_TURNS = {"+": Action.LEFT, "-": Action.RIGHT, "|": Action.AROUND}
_INK = {"!": Action.THINNER, "#": Action.WIDER, "{": Action.POLYGON, "}": Action.POLYGON_END}
TURNS_IN_3D = "&^∧\\/$"  # in The Algorithmic Beauty of Plants
_IN_3D = "turns in 3D, and only plane figures can be drawn"
# Parentheses, which are passed over; or a command, its letters I and Q and its digits, with no parentheses after them.
_FRACTINT_NUMBER = re.compile(r"\(.*?\)|([@\\/C<>])([IQ]{0,2})([0-9.]*)(?![0-9.IQ]|\s*\()")


class Dialect(NamedTuple):
    """The meanings that one book or program gives to symbols.

    `draw` and `move` are the letters that take a step, and `signs` are the other commands.
    """

    draw: str
    move: str
    signs: Mapping[str, Action]
    respell: Callable[[str], str] = str  # from a word as the dialect has it to ours
    refused: Mapping[str, str] = {}  # what a symbol does that cannot be done here
    is_complete: bool = False  # whether its source says that every other symbol does nothing
    context_first: bool = True  # whether rules with context are tried before those without, wherever they stand
    corner_steps: str | None = None  # the steps that always mark a polygon's corner, where the others never do


def in_capitals(word: str) -> str:
    """Put the symbols of a word or head in capitals, leaving its arguments and condition as they are."""
    letters = list(ascii_upper(word))
    for token in tokens(word):
        if token.kind is Kind.IF:
            return "".join(letters[: token.start]) + word[token.start :]
        if token.kind is Kind.GROUP:
            letters[token.start : token.end] = token.text
    return "".join(letters)


def fractint_amount(letters: str, digits: str) -> str:
    """Write the number of a Fractint command, such as the `IQ2` of `@IQ2`, as an expression.

    The letter I takes the reciprocal, and Q the square root. A missing number is 0.
    """
    number = ".".join(digits.split(".")[:2])
    if not number.strip("0."):
        return "0"
    return ("1/" if "I" in letters.upper() else "") + (f"sqrt({number})" if "Q" in letters.upper() else number)


def fractint_about_turn(divisions: int) -> str:
    """Spell Fractint's `|`, for an angle of 360/`divisions`. It turns by whole angles, so it may fall short of 180."""
    return f"|({divisions // 2}*360/{divisions})" if divisions % 2 else "|"


def _from_fractint(word: str) -> str:
    """Respell a word of Fractint's as ours: in capitals, and with each command's number in parentheses."""
    return _FRACTINT_NUMBER.sub(
        lambda match: f"{match[1]}({fractint_amount(match[2], match[3])})" if match[1] else match[0], in_capitals(word)
    )


def ascii_upper(text: str) -> str:
    """Put the letters a to z in capitals, and leave every other character as it is."""
    return "".join(letter.upper() if letter.isascii() else letter for letter in text)


FRACTINT_DIVISIONS = range(3, 51)  # the numbers of turns in a circle that Fractint's `Angle` may state
# The commands of Fractint's second heading and of its pens.
FRACTINT_SIGNS = {
    "D": Action.DRAW2,
    "M": Action.MOVE2,
    "\\": Action.LEFT2,
    "/": Action.RIGHT2,
    "C": Action.PEN,
    "<": Action.PEN_NEXT,
    ">": Action.PEN_PREVIOUS,
}
_BOOK = Dialect(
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
        **dict.fromkeys(TURNS_IN_3D, _IN_3D),
        "~": "places a 3D surface, and only plane figures can be drawn",
        "@": "starts one of cpfg's own commands, which cannot be drawn",
        "?": "asks cpfg about the surroundings, which cannot be done here",
    },
)
DIALECTS = {
    "default": Dialect("F", "f", {**_TURNS, "!": Action.SWAP, "@": Action.SCALE}),
    "book": _BOOK,
    "cpfg": _BOOK._replace(context_first=False, corner_steps="Ff"),
    "bourke": Dialect(
        "F", "f", {**_TURNS, **_INK, "&": Action.SWAP, ">": Action.SCALE, "<": Action.DIVIDE, "@": Action.DOT}
    ),
    "inkscape": Dialect("ABCDEF", "GHIJKL", _TURNS, in_capitals, is_complete=True),
    "fractint": Dialect(
        "F", "G", {**_TURNS, "!": Action.SWAP, "@": Action.SCALE, **FRACTINT_SIGNS}, _from_fractint, is_complete=True
    ),
}
