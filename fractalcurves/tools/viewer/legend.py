"""What the symbols and the keys of a definition mean, for the editor to have at hand."""

from fractalcurves.definitions.keys import table
from fractalcurves.definitions.model import Action, Definition, LSystem

_MEANINGS = {
    Action.DRAW: "Draws a step.",
    Action.MOVE: "Moves a step, without drawing.",
    Action.LEFT: "Turns left.",
    Action.RIGHT: "Turns right.",
    Action.AROUND: "Turns round.",
    Action.SWAP: "Swaps left and right.",
    Action.SCALE: "Multiplies the step's length.",
    Action.DIVIDE: "Divides the step's length.",
    Action.DOT: "Draws a dot.",
    Action.DRAW2: "Draws a step along the second heading.",
    Action.MOVE2: "Moves a step along the second heading.",
    Action.LEFT2: "Turns the second heading left.",
    Action.RIGHT2: "Turns the second heading right.",
    Action.PEN: "Takes a colour by its Fractint number.",
    Action.PEN_NEXT: "Takes the next Fractint colour.",
    Action.PEN_PREVIOUS: "Takes the previous Fractint colour.",
    Action.COLOUR: "Takes the next pen, or the one in parentheses.",
    Action.COLOUR_BACK: "Takes the previous pen.",
    Action.WIDER: "Makes the line wider.",
    Action.THINNER: "Makes the line thinner.",
    Action.POLYGON: "Opens a polygon.",
    Action.CORNER: "Marks a corner of the polygon.",
    Action.POLYGON_END: "Closes the polygon, and fills it.",
    Action.CUT: "Drops the rest of the branch.",
    Action.NOTHING: "Draws nothing, and is there for the rules.",
}


def legend(definition: Definition) -> list[tuple[str, str]]:
    """Pair an L-system's symbols, and the keys of a definition's kind, with what they mean."""
    inner = {"substitution": table.STEP, "ifs": table.MAP}.get(definition.kind, {})
    keys = [(key, row["description"]) for key, row in (inner | table.KINDS[definition.kind]).items()]
    return (_symbols(definition.system) if isinstance(definition.system, LSystem) else []) + keys


def _symbols(system: LSystem) -> list[tuple[str, str]]:
    """List the symbols that have each action in this system's dialect, and those that it uses to no effect."""
    symbols = sorted({*system.actions, *(module.symbol for module in system.modules())} - set("[]"))
    rows = [(" ".join(s for s in symbols if system.action(s) is action), text) for action, text in _MEANINGS.items()]
    return [*(row for row in rows if row[0]), ("[ ]", "Start a branch, and go back to where it started.")]
