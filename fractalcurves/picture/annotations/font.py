"""A font of single strokes, which a pen can draw. It has all that a number or the name of a param can hold."""

from collections.abc import Sequence
from functools import cache

import numpy as np

from fractalcurves.geometry import Block, Floats, Points, from_strokes, joined

PEN = 0.12  # of the height of a digit: the width of line that suits the font
DESCENT = 0.3  # likewise: how far a letter such as p reaches below the line
_HEIGHT, _GAP, _SPACE = 10, 2.4, 2.5  # in the units of the glyphs: a digit, the gap between two glyphs, and a blank
_DIGIT_WIDTH = 6  # all digits take the same room
_ARC_STEP = 15  # degrees
DIGIT_PITCH = (_DIGIT_WIDTH + _GAP) / _HEIGHT  # from one digit to the next, by their height

# Each glyph stands on y = 0 and starts at x = 0, with y up. A semicolon lifts the pen. Two numbers are a point, and six
# are an arc of an ellipse: its centre, its two radii, and the angles at which it starts and ends.
_BOWL = "3,3.5,3,3.5,0,360"
_GLYPHS = {
    "0": "3,5,3,5,90,450",
    "1": "1,8 3.6,10 3.6,0",
    "2": "3,7.2,2.8,2.8,165,-40 0,0 6,0",
    "3": "2.8,7.7,2.6,2.3,155,-90 2.9,2.7,3.1,2.7,90,-155",
    "4": "4.5,0 4.5,10 0,3 6,3",
    "5": "5.4,10 1.1,10 2.8,3.2,3.2,3.2,135,-150",
    "6": "4,3.6,4,6.4,75,180 3,3,3,3,180,540",
    "7": "0,10 6,10 2,0",
    "8": "3,7.7,2.5,2.3,-90,270 3,2.7,3,2.7,90,-270",
    "9": "3,7,3,3,360,0 2,6.4,4,6.4,0,-105",
    ".": "0.3,0.3,0.3,0.3,0,360",
    ",": "0.9,0.6 0,-2",
    "-": "0,4.2 4,4.2",
    "+": "0,4.2 6,4.2; 3,7.2 3,1.2",
    "_": "0,-1.5 6,-1.5",
    "a": f"{_BOWL}; 6,7 6,0",
    "b": f"0,10 0,0; {_BOWL}",
    "c": "3.1,3.5,3.1,3.5,45,315",
    "d": f"{_BOWL}; 6,10 6,0",
    "e": "0,3.5 3,3.5,3,3.5,0,320",
    "f": "3.5,8,2,2,70,180 1.5,0; 0,7 3.8,7",
    "g": f"{_BOWL}; 6,7 3.2,-0.4,2.8,2.6,0,-150",
    "h": "0,10 0,0; 2.7,4.3,2.7,2.7,180,0 5.4,0",
    "i": "0.3,7 0.3,0; 0.3,9.5,0.2,0.2,0,360",
    "j": "2,7 0,-1,2,2,0,-90; 2,9.5,0.2,0.2,0,360",
    "k": "0,10 0,0; 4.6,7 0,2.6; 1.7,4.2 5,0",
    "l": "0,10 1.5,1.5,1.5,1.5,180,270",
    "m": "0,7 0,0; 2.2,4.8,2.2,2.2,180,0 4.4,0; 6.6,4.8,2.2,2.2,180,0 8.8,0",
    "n": "0,7 0,0; 2.7,4.3,2.7,2.7,180,0 5.4,0",
    "o": _BOWL,
    "p": f"0,7 0,-3; {_BOWL}",
    "q": f"{_BOWL}; 6,7 6,-3",
    "r": "0,7 0,0; 3,4,3,3,180,80",
    "s": "2.6,5.25,2.3,1.75,25,270 2.5,1.75,2.5,1.75,90,-155",
    "t": "1.4,9.3 3.2,1.8,1.8,1.8,180,290; 0,7 3.8,7",
    "u": "0,7 2.7,2.7,2.7,2.7,180,360; 5.4,7 5.4,0",
    "v": "0,7 2.9,0 5.8,7",
    "w": "0,7 2.1,0 4.3,6.5 6.5,0 8.6,7",
    "x": "0,7 5.4,0; 5.4,7 0,0",
    "y": "0,7 3,0; 5.8,7 1.8,-3 0.4,-3",
    "z": "0.2,7 5.2,7 0,0 5.4,0",
    "A": "0,0 3.8,10 7.6,0; 1.2,3.2 6.4,3.2",
    "B": "0,5.4 3.2,7.7,2.4,2.3,-90,90 0,10 0,0 3.5,2.7,2.7,2.7,-90,90 0,5.4",
    "C": "4.4,5,4.4,5,45,315",
    "D": "0,0 0,10 2.6,5,4.6,5,90,-90 0,0",
    "E": "5.6,10 0,10 0,0 5.6,0; 0,5.2 5,5.2",
    "F": "5.6,10 0,10 0,0; 0,5.2 5,5.2",
    "G": "4.3,5,4.3,5,45,355 4.8,4.56",
    "H": "0,10 0,0; 0,5.2 6.8,5.2; 6.8,10 6.8,0",
    "I": "0,10 3,10; 1.5,10 1.5,0; 0,0 3,0",
    "J": "4.8,10 2.4,2.6,2.4,2.6,0,-180",
    "K": "0,10 0,0; 6.2,10 0,3.8; 2.2,6 6.6,0",
    "L": "0,10 0,0 5.4,0",
    "M": "0,0 0,10 4.3,1.5 8.6,10 8.6,0",
    "N": "0,0 0,10 6.8,0 6.8,10",
    "O": "4.3,5,4.3,5,90,450",
    "P": "0,0 0,10 3.2,7.1,2.9,2.9,90,-90 0,4.2",
    "Q": "4.3,5,4.3,5,90,450; 5.2,2.6 8.4,-1",
    "R": "0,0 0,10 3.2,7.3,2.8,2.7,90,-90 0,4.6; 3.2,4.6 6.4,0",
    "S": "3.3,7.6,2.9,2.4,25,270 3.2,2.6,3.2,2.6,90,-160",
    "T": "0,10 7.2,10; 3.6,10 3.6,0",
    "U": "0,10 3.4,3.4,3.4,3.4,180,360 6.8,10",
    "V": "0,10 3.8,0 7.6,10",
    "W": "0,10 2.6,0 5.4,9.5 8.2,0 10.8,10",
    "X": "0,10 7,0; 7,10 0,0",
    "Y": "0,10 3.6,4.4 7.2,10; 3.6,4.4 3.6,0",
    "Z": "0.2,10 6.6,10 0,0 6.8,0",
}


def text_width(text: str) -> float:
    """The width of a text whose digits are 1 high."""
    return float(_pitches(text).sum() - _GAP / _HEIGHT)


def lettered(texts: Sequence[str], centres: Points, height: float) -> Block:
    """Write texts on a page, whose y points down. Each is centred on a point, and its digits are that high.

    The t of each vertex is the index of its text.
    """
    glyphs, corners, owners = [], [], []
    for index, (text, centre) in enumerate(zip(texts, centres.tolist(), strict=True)):
        lefts = np.cumsum([0, *_pitches(text)]) - text_width(text) / 2
        for character, left in zip(text, lefts.tolist(), strict=False):
            if character != " ":
                glyphs.append(_glyph(character))
                corners.append(centre + height * complex(left, 0.5))
                owners.append(float(index))
    block, sizes = joined(glyphs), list(map(len, glyphs))
    return Block(np.repeat(corners, sizes) + height * block.points.conjugate(), block.starts, np.repeat(owners, sizes))


def _pitches(text: str) -> Floats:
    """How far each character of a text moves the next one along."""
    return np.array([_width(character) + _GAP / _HEIGHT for character in text])


@cache
def _width(character: str) -> float:
    """The width of a character, at the size at which a digit is 1 high."""
    if character == " " or character.isdigit():
        return (_SPACE if character == " " else _DIGIT_WIDTH) / _HEIGHT
    return float(_glyph(character).points.real.max())


@cache
def _glyph(character: str) -> Block:
    """The strokes of a character, at the size at which a digit is 1 high."""
    strokes = [stroke.split() for stroke in _GLYPHS[character].split(";")]
    return from_strokes([[point / _HEIGHT for item in stroke for point in _points(item)] for stroke in strokes])


def _points(item: str) -> list[complex]:
    """Read one point of a glyph, or an arc as several."""
    x, y, *arc = map(float, item.split(","))
    if not arc:
        return [complex(x, y)]
    across, up, start, stop = arc
    angles = np.radians(np.linspace(start, stop, 1 + round(abs(stop - start) / _ARC_STEP)))
    return list(x + across * np.cos(angles) + 1j * (y + up * np.sin(angles)))
