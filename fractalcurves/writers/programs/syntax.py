"""What a language must say for a turtle program to be written in it."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar

from fractalcurves.basics.expressions import BINDING, COMPARISONS, Call, Term
from fractalcurves.options.colours import Colour

Names = Mapping[str, str]  # the program's variable for each name of the definition
TIGHTEST = 9  # the binding of what never needs parentheses: above all of `BINDING`
ALMOST_ONE = 0.999999  # a level below this is the last. Levels that are fractions are rounded, so 1 may fall short.
# The variables that programs keep for themselves.
PROGRAM_VARIABLES = ("order", "angle", "level", "step", "size", "hand", "stack")
_HELPERS_WITH_HAND = ("swap_hands", "remember", "recall")  # in every language, their text uses the variable `hand`


class Syntax(ABC):
    """How one language spells a turtle program. An instance serves one program, and records what that needs.

    Methods that return a string give one statement or expression; those that return a list give lines.
    """

    screen_side: ClassVar[int]  # of the square that can be seen, in turtle steps
    screen_centre: ClassVar[complex]
    comment: ClassVar[str]
    paragraph_break: ClassVar[str]
    reserved: ClassVar[Collection[str]]
    helpers: ClassVar[Mapping[str, str]]  # the text of each procedure that a program may need
    list_separators: ClassVar[
        tuple[str, str, str]
    ]  # how a call with a list of numbers opens, separates them, and closes

    def __init__(self) -> None:
        self.needed: set[str] = set()  # what the code so far relies on: helpers, modules, and the variable `hand`

    @abstractmethod
    def variable(self, name: str) -> str:
        """Spell the value of a variable."""

    @abstractmethod
    def operation(self, call: Call) -> tuple[str, int]:
        """Spell any operation but + - * /, and say how tightly the result binds."""

    @abstractmethod
    def as_number(self, condition: str) -> str:
        """Spell a condition as the number 1 or 0."""

    @abstractmethod
    def call(self, procedure: str, *arguments: Term) -> str:
        """Spell a call of a procedure."""

    @abstractmethod
    def assign(self, name: str, value: Term) -> str:
        """Spell a statement that sets a variable."""

    @abstractmethod
    def procedure(self, name: str, inputs: Sequence[str], body: Sequence[str]) -> list[str]:
        """Spell the definition of a procedure."""

    @abstractmethod
    def finish_if(self, condition: str, statements: Sequence[str]) -> list[str]:
        """Spell "if the condition holds, do these statements and leave the procedure"."""

    @abstractmethod
    def filled(self, colour: Colour, statements: Sequence[str]) -> list[str]:
        """Spell the filling of the area that some statements go round. They must not lift the pen."""

    def preamble(self, depth: int) -> list[str]:
        """Spell what comes before any procedure, in a program whose calls nest `depth` deep."""
        return []

    @abstractmethod
    def screen(self, width: float, height: float, background: Colour) -> list[str]:
        """Spell the statements that set up an empty screen, and hide the turtle."""

    @abstractmethod
    def pen(self, colour: Colour, width: float) -> list[str]:
        """Spell the statements that set the colour and the width of lines."""

    def ending(self) -> list[str]:
        """Spell what comes after the drawing is done."""
        return []

    def helper(self, name: str, *arguments: Term) -> str:
        """Spell a call of one of `helpers`, and record that the program needs its text."""
        self.needed |= {name, "hand"} if name in _HELPERS_WITH_HAND else {name}
        return self.call(name, *arguments)

    def hand(self) -> str:
        """Record a use of the variable that is -1 while left and right are swapped, and else 1. Return its name."""
        self.needed.add("hand")
        return "hand"

    def number(self, term: Term, within: int = 0) -> str:
        """Spell a term as a number, in parentheses unless it binds at least as tightly as `within`."""
        if isinstance(term, str):
            return self.variable(term)
        if isinstance(term, float):
            text, binding = literal(term), TIGHTEST if term >= 0 else BINDING["negate"]
        elif is_truth(term):
            text, binding = self.as_number(self.condition(term)), TIGHTEST
        elif term.operation in ("+", "-", "*", "/"):
            text, binding = self.infix(term, term.operation)
        else:
            text, binding = self.operation(term)
        return text if binding >= within else f"({text})"

    def condition(self, term: Term, within: int = 0) -> str:
        """Spell a term as a truth value, in parentheses as for `number`. Any number but 0 is true."""
        text, binding = self.operation(term if isinstance(term, Call) and is_truth(term) else Call("!=", (term, 0.0)))
        return text if binding >= within else f"({text})"

    def infix(self, call: Call, sign: str) -> tuple[str, int]:
        """Spell an operation with `sign` between its two operands, and say how tightly it binds."""
        binding = BINDING[call.operation]
        left, right = call.operands
        return f"{self.number(left, binding)} {sign} {self.number(right, binding + 1)}", binding

    def fresh_name(self, wanted: str, taken: set[str]) -> str:
        """Choose a variable's name, like `wanted` but neither reserved nor taken, and add it to `taken`.

        It differs from the others in any letter case: Logo ignores case, and lets a callee see its caller's variables.
        """
        # A name must not begin as the procedure of a rule does, nor with an underscore.
        name = re.sub(r"^(?=_|rule_)", "v_", wanted)
        while name.lower() in taken or name in self.reserved or name.lower() in self.reserved:
            name += "_"
        taken.add(name.lower())
        return name


def renamed(term: Term, names: Names) -> Term:
    """Replace each of the definition's names in a term by the program's variable for it."""
    if isinstance(term, Call):
        return Call(term.operation, tuple(renamed(operand, names) for operand in term.operands))
    return names[term] if isinstance(term, str) else term


def is_truth(term: Call) -> bool:
    """Whether an operation gives true or false, and not a number."""
    return term.operation in COMPARISONS or term.operation in ("and", "or", "not")


def literal(number: float) -> str:
    """Spell a number exactly, with no ".0" and no sign on a zero."""
    return repr(number + 0.0).removesuffix(".0")


def rounded(number: float, digits: int = 14) -> float:
    """Round a worked-out number to some significant digits, so that 60 degrees reads as 60."""
    return float(f"{number:.{digits}g}")
