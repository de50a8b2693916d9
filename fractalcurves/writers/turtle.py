"""Python, for its `turtle` module."""

import keyword
import math
from collections.abc import Mapping, Sequence
from typing import ClassVar

from fractalcurves.basics.expressions import BINDING, COMPARISONS, Call, Term
from fractalcurves.options.colours import Colour, hex_code
from fractalcurves.writers.programs.syntax import TIGHTEST, Syntax, literal
from fractalcurves.writers.programs.writer import script_writer

_TURTLE_COMMANDS = ("forward", "left", "right")
_BORDER = 40  # pixels that the window's frame and scroll bars take
_SAFE_DEPTH = 800  # nested calls that leave the turtle module room within Python's usual limit of 1,000


class Python(Syntax):
    """The syntax of Python with its `turtle` module."""

    screen_side, screen_centre = 600, 0j
    comment = "#"
    paragraph_break = "\n\n\n"
    reserved = (
        *keyword.kwlist,
        *("turtle", "math", "sys", "int", "curve", "start_at", "jump"),
        *("remember", "recall", "swap_hands", "scale_step"),
    )
    list_separators = "([", ", ", "])"
    helpers: ClassVar[Mapping[str, str]] = {
        "start_at": (
            "def start_at(x, y, direction):\n    turtle.penup()\n    turtle.goto(x, y)\n"
            "    turtle.setheading(direction)\n    turtle.pendown()"
        ),
        "jump": "def jump(distance):\n    turtle.penup()\n    turtle.forward(distance)\n    turtle.pendown()",
        "swap_hands": "def swap_hands():\n    global hand\n    hand = -hand",
        "scale_step": "def scale_step(factor):\n    global step\n    step *= factor",
        "remember": (
            "stack = []\n\n\ndef remember():\n    stack.append((*turtle.position(), turtle.heading(), step, hand))"
        ),
        "recall": (
            "def recall():\n    global step, hand\n"
            "    x, y, direction, step, hand = stack.pop()\n    start_at(x, y, direction)"
        ),
        "move_to": "def move_to(x, y):\n    turtle.penup()\n    turtle.goto(x, y)\n    turtle.pendown()",
        "line_to": "def line_to(x, y):\n    turtle.goto(x, y)",
        "dot_at": "def dot_at(x, y):\n    turtle.penup()\n    turtle.goto(x, y)\n    turtle.dot(turtle.pensize())",
        "follow": ("def follow(xy):\n    for x, y in zip(xy[2::2], xy[3::2]):\n        turtle.goto(x, y)"),
        "stroke": (
            "def stroke(xy):\n    turtle.penup()\n    turtle.goto(xy[0], xy[1])\n    turtle.pendown()\n"
            "    follow(xy)\n    if len(xy) == 2:\n        turtle.dot(turtle.pensize())"
        ),
        "shape": (
            "def shape(xy):\n    turtle.penup()\n    turtle.goto(xy[0], xy[1])\n"
            "    turtle.fillcolor(turtle.pencolor())\n    turtle.begin_fill()\n    follow(xy)\n    turtle.end_fill()"
        ),
        "hop": "def hop(a, b, c, d, e, f):\n    global x, y\n    x, y = a * x + b * y + e, c * x + d * y + f",
        "play": (
            "def play(count):\n    for _ in range(count):\n        choose_map(random.random())\n        mark(x, y)"
        ),
    }

    def variable(self, name: str) -> str:
        return name

    def operation(self, call: Call) -> tuple[str, int]:
        name, operands = call
        if name in COMPARISONS or name == "%":
            return self.infix(call, name)
        if name in ("and", "or"):
            return f" {name} ".join(self.condition(operand, BINDING[name]) for operand in operands), BINDING[name]
        if name == "not":
            return f"not {self.condition(operands[0], BINDING[name])}", BINDING[name]
        if name == "negate":
            return f"-{self.number(operands[0], BINDING[name])}", BINDING[name]
        if name == "^":
            return " ** ".join(self.number(operand, TIGHTEST) for operand in operands), BINDING[name]
        if name in ("abs", "min", "max"):
            return self.call(name, *operands), TIGHTEST
        self.needed.add("math")
        if name in ("sin", "cos", "tan"):
            return f"math.{name}({self.call('math.radians', *operands)})", TIGHTEST
        text = self.call(f"math.{name}", *operands)
        return f"math.degrees({text})" if name in ("asin", "acos", "atan") else text, TIGHTEST

    def as_number(self, condition: str) -> str:
        return f"int({condition})"

    def call(self, procedure: str, *arguments: Term) -> str:
        return f"{'turtle.' * (procedure in _TURTLE_COMMANDS)}{procedure}({', '.join(map(self.number, arguments))})"

    def assign(self, name: str, value: Term) -> str:
        return f"{name} = {self.number(value)}"

    def procedure(self, name: str, inputs: Sequence[str], body: Sequence[str]) -> list[str]:
        return [f"def {name}({', '.join(inputs)}):", *(f"    {line}" for line in body or ["pass"])]

    def finish_if(self, condition: str, statements: Sequence[str]) -> list[str]:
        return [f"if {condition}:", *(f"    {line}" for line in [*statements, "return"])]

    def filled(self, colour: Colour, statements: Sequence[str]) -> list[str]:
        return [f'turtle.fillcolor("{hex_code(colour)}")', "turtle.begin_fill()", *statements, "turtle.end_fill()"]

    def preamble(self, depth: int) -> list[str]:
        is_deep = depth > _SAFE_DEPTH
        imports = [
            f"import {name}"
            for name, wanted in (
                ("math", "math" in self.needed),
                ("random", "play" in self.needed),
                ("sys", is_deep),
                ("turtle", True),
            )
            if wanted
        ]
        return imports + ["", f"sys.setrecursionlimit({2 * depth})"] * is_deep

    def screen(self, width: float, height: float, background: Colour) -> list[str]:
        return [
            f"turtle.setup({math.ceil(width) + _BORDER}, {math.ceil(height) + _BORDER})",
            f'turtle.bgcolor("{hex_code(background)}")',
            "turtle.hideturtle()",
            "turtle.tracer(0)  # remove this line to watch the turtle draw",
        ]

    def pen(self, colour: Colour, width: float) -> list[str]:
        return [f'turtle.pencolor("{hex_code(colour)}")', f"turtle.pensize({literal(round(width, 2))})"]

    def ending(self) -> list[str]:
        return ["turtle.update()", "turtle.done()"]


TURTLE = script_writer(Python)
