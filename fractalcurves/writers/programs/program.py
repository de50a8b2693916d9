"""A whole program that works the curve out by its rules, with the order on the last lines."""

import cmath
import math
import re
from collections.abc import Iterable

from fractalcurves.basics.expressions import Call, Expression, Term
from fractalcurves.definitions.model import FunctionSystem, LSystem, Substitution, Values
from fractalcurves.generators.chaos import Game
from fractalcurves.geometry import Affine, fold
from fractalcurves.options.colours import WHITE
from fractalcurves.picture.drawing import Drawing, Recipe
from fractalcurves.writers.programs.ifs import CopiesProgram, chaos_procedures
from fractalcurves.writers.programs.lsystem import LSystemProgram
from fractalcurves.writers.programs.substitution import SubstitutionProgram
from fractalcurves.writers.programs.syntax import PROGRAM_VARIABLES, Syntax, renamed, rounded

# What differs between the programs for an L-system, a substitution and an IFS: the procedures, the settings, and the
# last lines, which a reader is invited to change.
_Body = tuple[list[list[str]], list[str], list[str]]


def to_screen(drawing: Drawing, syntax: Syntax) -> Affine:
    """The placement from the page to a turtle's screen, on which y points up."""
    return Affine(0, 1, complex(-drawing.width, drawing.height) / 2 + syntax.screen_centre)


def opening(drawing: Drawing, syntax: Syntax, depth: int = 0) -> list[list[str]]:
    """Write a program's first paragraphs: its title and preamble, and each helper that it needs.

    Call it once the rest of the code is written, when `syntax` knows what is needed. Calls nest `depth` deep.
    """
    # Python takes "coding:" in a first-line comment for a declaration; in Logo, | and ~ run on past the line's end.
    title = re.sub(r"[|~\\]|(?<=coding)(?=[:=])", " ", drawing.title)
    return [
        [f"{syntax.comment} {title}, drawn by a turtle.", *syntax.preamble(depth)],
        *([text] for name, text in syntax.helpers.items() if name in syntax.needed),
    ]


def recursive_program(drawing: Drawing, recipe: Recipe, syntax: Syntax) -> str:
    """Write the whole text of a program that draws a curve by its rules."""
    system, place = recipe.definition.system, to_screen(drawing, syntax) @ recipe.place
    if isinstance(system, FunctionSystem):
        body_of = _chaos_game if system.chaos else _copies
        procedures, settings, last_lines = body_of(
            drawing, system, recipe.definition.values(drawing.order), place, syntax
        )
    else:
        procedures, settings, last_lines = _turtle_path(drawing, recipe, place, syntax)
    screen = [*syntax.screen(drawing.width, drawing.height, drawing.background or WHITE), *settings]
    levels: int = fold(drawing.layers[-1].tree, lambda _, inner_levels: 1 + max(inner_levels, default=0))
    top = opening(drawing, syntax, levels + drawing.order)
    return paragraphs([*top, *procedures, screen, [*last_lines, *syntax.ending()]], syntax)


def _chaos_game(drawing: Drawing, system: FunctionSystem, values: Values, place: Affine, syntax: Syntax) -> _Body:
    """Write the body of a program that plays the chaos game of an IFS."""
    game = Game(system, values, 0)
    start = [syntax.assign("x", rounded(game.home.real)), syntax.assign("y", rounded(game.home.imag))]
    last_lines = [f"{syntax.comment} Try more dots.", syntax.helper("play", float(game.count))]
    return (list(chaos_procedures(game, syntax, place)), [*_pen(drawing, syntax), *start], last_lines)


def _copies(drawing: Drawing, system: FunctionSystem, values: Values, place: Affine, syntax: Syntax) -> _Body:
    """Write the body of a program that draws an IFS as copies of its shape."""
    program, fill = CopiesProgram(system, syntax, values, drawing.order), drawing.layers[0].fill
    drawn = [*_pen(drawing, syntax), syntax.call("curve", "order")]
    if fill:
        # All the fills come first, so that none covers a line.
        drawn = [syntax.assign("filling", 1.0), *syntax.pen(fill, 1), drawn[-1], syntax.assign("filling", 0.0), *drawn]
    last_lines = [f"{syntax.comment} Try another order.", syntax.assign("order", program.level), *drawn]
    return (list(program.procedures(place, fill)), [], last_lines)


def _pen(drawing: Drawing, syntax: Syntax) -> list[str]:
    """Write the statements that set the colour and the width of the drawing's line."""
    return syntax.pen(drawing.layers[-1].colours[0], drawing.layers[-1].width)


def _turtle_path(drawing: Drawing, recipe: Recipe, place: Affine, syntax: Syntax) -> _Body:
    """Write the body of a program that walks an L-system or a substitution by steps and turns."""
    system, fill = recipe.definition.system, drawing.layers[0].fill
    step: Term = rounded(place.stretch)
    heading: Term = round(math.degrees(cmath.phase(place.a)), 12)
    start, order = place.c, float(drawing.order)
    # The variables that the definition states, and the name that the program has for each of its names.
    stated: dict[str, Expression] = {}
    names, taken = {"n": "order"}, set(PROGRAM_VARIABLES)
    if isinstance(system, LSystem):
        names |= {name: syntax.fresh_name(name, taken) for name in recipe.definition.params}
        stated = {names[name]: expression for name, expression in recipe.definition.params.items()}
        stated |= {"angle": system.angle} if system.angle else {}
        procedures = list(LSystemProgram(system, syntax, names, taken).procedures())
        stated_heading = renamed(system.heading.term, names)
        heading = Call("+", (stated_heading, heading)) if heading else stated_heading
        # The step shrinks as the curve grows, so that another order still fits the screen.
        if (growth := rounded(recipe.growth, 3)) != 1:
            step = Call("/", (step, Call("^", (growth, Call("-", ("order", order))))))
    else:
        assert isinstance(system, Substitution)
        program = SubstitutionProgram(system, syntax, recipe.definition.values(drawing.order), drawing.order)
        procedures, start, order = list(program.procedures()), place(program.start), program.level
    drawn = [syntax.call("curve", "order")]
    settings = [syntax.assign(name, renamed(expression.term, names)) for name, expression in stated.items()]
    # Whatever depends on the order must be worked out after it.
    early = next((row for row, expression in enumerate(stated.values()) if "n" in expression.names), len(stated))
    last_lines = [
        f"{syntax.comment} Try another order.",
        syntax.assign("order", order),
        *settings[early:],
        syntax.assign("step", step),
        syntax.helper("start_at", round(start.real, 9), round(start.imag, 9), heading),
        *(syntax.filled(fill, drawn) if fill else drawn),
    ]
    hand = [syntax.assign("hand", 1.0)] if "hand" in syntax.needed else []
    return (procedures, [*_pen(drawing, syntax), *hand, *settings[:early]], last_lines)


def paragraphs(groups: Iterable[list[str]], syntax: Syntax) -> str:
    """Join groups of lines into a program's text, with the language's gap between them."""
    return syntax.paragraph_break.join("\n".join(lines) for lines in groups) + "\n"
