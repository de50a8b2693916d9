"""What a language must say for a turtle program to be written in it."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection, Mapping, Sequence
from typing import ClassVar

from fractalcurves.basics.expressions import BINDING, COMPARISONS, Call, Term
from fractalcurves.options.colours import Colour

Names = Mapping[str, str]  # the program's variable for each name of the definition
TIGHTEST = 9
# The variables that programs keep for themselves.
PROGRAM_VARIABLES = ("order", "angle", "level", "step", "size", "hand", "stack")
_HELPERS_WITH_HAND = ("swap_hands", "remember", "recall")  # in every language, their text uses the variable `hand`


class Syntax(ABC):
    """Methods that return a string give one statement or expression; those that return a list give lines."""

    screen_side: ClassVar[int]  # of the square that can be seen, in turtle steps
    screen_centre: ClassVar[complex]
    comment: ClassVar[str]
    paragraph_break: ClassVar[str]
    reserved: ClassVar[Collection[str]]
    helpers: ClassVar[Mapping[str, str]]  # the text of each procedure that a program may need
    list_separators: ClassVar[tuple[str, str, str]]  # how a call with a list of numbers opens, parts them, and closes

    def __init__(self) -> None:
        self.needed: set[str] = set()  # the helpers and modules that the code so far relies on
        self.uses_hand = False  # whether the program must give `hand` a first value

    @abstractmethod
    def variable(self, name: str) -> str: ...

    @abstractmethod
    def operation(self, call: Call) -> tuple[str, int]:
        """Anything but + - * / between two numbers, and how tightly the result binds."""

    @abstractmethod
    def counted(self, condition: str) -> str:
        """A truth value as 1 or 0."""

    @abstractmethod
    def call(self, procedure: str, *arguments: Term) -> str: ...

    @abstractmethod
    def assign(self, name: str, value: Term) -> str: ...

    @abstractmethod
    def procedure(self, name: str, inputs: Sequence[str], body: Sequence[str]) -> list[str]: ...

    @abstractmethod
    def finish_if(self, condition: str, statements: Sequence[str]) -> list[str]:
        """If the condition holds, do these and leave the procedure."""

    @abstractmethod
    def filled(self, colour: Colour, statements: Sequence[str]) -> list[str]:
        """Fill what the statements go round, from where the turtle stands. They must not lift the pen."""

    @abstractmethod
    def preamble(self, depth: int) -> list[str]:
        """What comes before any procedure, in a program whose calls nest that deep."""

    @abstractmethod
    def screen(self, width: float, height: float, background: Colour) -> list[str]: ...

    @abstractmethod
    def pen(self, colour: Colour, width: float) -> list[str]: ...

    @abstractmethod
    def ending(self) -> list[str]: ...

    def helper(self, name: str, *arguments: Term) -> str:
        self.needed.add(name)
        self.uses_hand |= name in _HELPERS_WITH_HAND
        return self.call(name, *arguments)

    def hand(self) -> str:
        """Record a use of the variable that is -1 while left and right are swapped, and else 1. Return its name."""
        self.uses_hand = True
        return "hand"

    def number(self, term: Term, within: int = 0) -> str:
        """The term as a number, in parentheses unless it binds at least as tightly as `within`."""
        if isinstance(term, str):
            return self.variable(term)
        if isinstance(term, float):
            text, binding = literal(term), TIGHTEST if term >= 0 else BINDING["negate"]
        elif is_truth(term):
            text, binding = self.counted(self.condition(term)), TIGHTEST
        elif term.operation in ("+", "-", "*", "/"):
            text, binding = self.infix(term, term.operation)
        else:
            text, binding = self.operation(term)
        return text if binding >= within else f"({text})"

    def condition(self, term: Term, within: int = 0) -> str:
        text, binding = self.operation(term if isinstance(term, Call) and is_truth(term) else Call("!=", (term, 0.0)))
        return text if binding >= within else f"({text})"

    def infix(self, call: Call, sign: str) -> tuple[str, int]:
        binding = BINDING[call.operation]
        left, right = call.operands
        return f"{self.number(left, binding)} {sign} {self.number(right, binding + 1)}", binding

    def fresh_name(self, wanted: str, taken: set[str]) -> str:
        """A variable that no other has in any letter case: Logo ignores case, and lets a callee see its caller's."""
        name = re.sub(r"^(?=_|rule_)", "v_", wanted)
        while name.lower() in taken or name in self.reserved or name.lower() in self.reserved:
            name += "_"
        taken.add(name.lower())
        return name


def renamed(term: Term, names: Names) -> Term:
    if isinstance(term, Call):
        return Call(term.operation, tuple(renamed(operand, names) for operand in term.operands))
    return names[term] if isinstance(term, str) else term


def is_truth(term: Call) -> bool:
    return term.operation in COMPARISONS or term.operation in ("and", "or", "not")


def literal(number: float) -> str:
    return repr(number + 0.0).removesuffix(".0")


def rounded(number: float, digits: int = 14) -> float:
    """A worked-out number without its last digits of noise, so that 60 degrees reads as 60."""
    return float(f"{number:.{digits}g}")
