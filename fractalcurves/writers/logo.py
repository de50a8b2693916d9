"""Logo, for UCBLogo."""

from collections.abc import Mapping, Sequence
from typing import ClassVar

from fractalcurves.basics.expressions import BINDING, COMPARISONS, Call, Term
from fractalcurves.options.colours import Colour
from fractalcurves.writers.programs.syntax import TIGHTEST, Syntax, literal
from fractalcurves.writers.programs.writer import script_writer

_SIGNS = {"==": "=", "!=": "<>"}  # the comparisons that Logo spells in another way
# The functions that Logo has; the rest are helpers.
_PRIMITIVES = {"^": "power", "atan": "arctan", "sqrt": "sqrt", "sin": "sin", "cos": "cos"}
_FLOOR = "ifelse {0} < int {0} [(int {0}) - 1] [int {0}]"  # Logo's `int` rounds towards 0


class Logo(Syntax):
    """The syntax of UCBLogo."""

    # The prompt covers the bottom of UCBLogo's window, and leaves y from -105 to 215.
    screen_side, screen_centre = 320, 55j
    comment = ";"
    paragraph_break = "\n\n"
    reserved = (
        "startup",
        "erract",
        "redefp",
        "caseignoredp",
        "fullprintp",
        "loadnoisily",
        "allowgetset",
        "buttonact",
        "keyact",
    )
    list_separators = " [", " ", "]"
    helpers: ClassVar[Mapping[str, str]] = {
        "start_at": "to start_at :x :y :direction\n  penup setxy :x :y setheading 90 - :direction pendown\nend",
        "jump": "to jump :distance\n  penup forward :distance pendown\nend",
        "swap_hands": 'to swap_hands\n  make "hand (-:hand)\nend',
        "scale_step": 'to scale_step :factor\n  make "step :step * :factor\nend',
        "remember": 'make "stack []\n\nto remember\n  make "stack fput (list pos heading :step :hand) :stack\nend',
        "recall": (
            "to recall\n  penup setpos item 1 first :stack setheading item 2 first :stack pendown\n"
            '  make "step item 3 first :stack make "hand item 4 first :stack\n  make "stack butfirst :stack\nend'
        ),
        "move_to": "to move_to :x :y\n  penup setxy :x :y pendown\nend",
        "line_to": "to line_to :x :y\n  setxy :x :y\nend",
        "dot_at": "to dot_at :x :y\n  penup setxy :x :y pendown forward 0\nend",
        "follow": (
            "to follow :xy\n  if emptyp :xy [stop]\n  setxy item 1 :xy item 2 :xy\n  follow butfirst butfirst :xy\nend"
        ),
        "stroke": (
            "to stroke :xy\n  penup setxy item 1 :xy item 2 :xy pendown\n"
            "  ifelse emptyp butfirst butfirst :xy [forward 0] [follow butfirst butfirst :xy]\nend"
        ),
        "shape": (
            "to shape :xy\n  penup setxy item 1 :xy item 2 :xy pendown\n"
            "  filled pencolor [follow butfirst butfirst :xy]\nend"
        ),
        "hop": (
            "to hop :a :b :c :d :e :f\n"
            '  localmake "new.x :a * :x + :b * :y + :e\n  make "y :c * :x + :d * :y + :f\n  make "x :new.x\nend'
        ),
        "play": "to play :count\n  repeat :count [choose_map (random 1000000) / 1000000 mark :x :y]\nend",
        "abs_of": "to abs_of :x\n  output ifelse :x < 0 [0 - :x] [:x]\nend",
        "min_of": "to min_of :x :y\n  output ifelse :x < :y [:x] [:y]\nend",
        "max_of": "to max_of :x :y\n  output ifelse :x > :y [:x] [:y]\nend",
        "floor_of": f"to floor_of :x\n  output {_FLOOR.format(':x')}\nend",
        "rest_of": f"to rest_of :x :y\n  output :x - :y * ({_FLOOR.format('(:x / :y)')})\nend",
        "tan_of": "to tan_of :x\n  output (sin :x) / cos :x\nend",
        "asin_of": "to asin_of :x\n  output (arctan sqrt 1 - :x * :x :x)\nend",
        "acos_of": "to acos_of :x\n  output 90 - (arctan sqrt 1 - :x * :x :x)\nend",
    }

    def variable(self, name: str) -> str:
        return f":{name}"

    def operation(self, call: Call) -> tuple[str, int]:
        name, operands = call
        if name in COMPARISONS:
            return self.infix(call, _SIGNS.get(name, name))
        if name == "negate":
            return f"-{self.number(operands[0], TIGHTEST)}", BINDING[name]
        if name in ("and", "or"):
            # In brackets, the second is worked out only if it is needed.
            return f"{name} {self.condition(operands[0], TIGHTEST)} [{self.condition(operands[1])}]", 0
        if name == "not":
            return f"not {self.condition(operands[0], TIGHTEST)}", 0
        if name in _PRIMITIVES:
            return self.call(_PRIMITIVES[name], *operands), 0
        return self.helper("rest_of" if name == "%" else f"{name}_of", *operands), 0

    def as_number(self, condition: str) -> str:
        return f"(ifelse {condition} [1] [0])"

    def call(self, procedure: str, *arguments: Term) -> str:
        # Logo reads `a -b` as two inputs and `a - b` as one, so where there are several they are kept apart.
        return " ".join(
            [procedure, *(self.number(argument, TIGHTEST if len(arguments) > 1 else 0) for argument in arguments)]
        )

    def assign(self, name: str, value: Term) -> str:
        return f'make "{name} {self.number(value)}'

    def procedure(self, name: str, inputs: Sequence[str], body: Sequence[str]) -> list[str]:
        return [" ".join(["to", name, *map(self.variable, inputs)]), *(f"  {line}" for line in body), "end"]

    def finish_if(self, condition: str, statements: Sequence[str]) -> list[str]:
        if len(statements) < 2:
            return [f"if {condition} [{' '.join([*statements, 'stop'])}]"]
        return [f"if {condition} [", *(f"  {line}" for line in statements), "  stop", "]"]

    def filled(self, colour: Colour, statements: Sequence[str]) -> list[str]:
        return [f"filled {_percentages(colour)} [", *statements, "]"]

    def screen(self, width: float, height: float, background: Colour) -> list[str]:
        return ["window clearscreen hideturtle", f"setbackground {_percentages(background)}"]

    def pen(self, colour: Colour, width: float) -> list[str]:
        return [f"setpencolor {_percentages(colour)} setpensize {max(1, round(width))}"]


def _percentages(colour: Colour) -> str:
    """Spell a colour as Logo's list of red, green and blue, each from 0 to 100."""
    return f"[{' '.join(literal(round(channel / 2.55, 1)) for channel in colour)}]"


LOGO = script_writer(Logo)
