"""Small faults to put into the source, and a seeded sample of them."""

import ast
import copy
import hashlib
from pathlib import Path
from typing import NamedTuple

FOLDERS = ("picture", "writers", "geometry", "generators", "tools/analysis")

_OPERATORS = {ast.Add: ast.Sub, ast.Mult: ast.Div, ast.BitAnd: ast.BitOr, ast.And: ast.Or}
_OPERATORS |= {ast.Lt: ast.GtE, ast.Gt: ast.LtE, ast.Eq: ast.NotEq, ast.Is: ast.IsNot, ast.In: ast.NotIn}
_OPERATORS |= {other: one for one, other in _OPERATORS.items()} | {ast.FloorDiv: ast.Mult}
_PAIRS = [("min", "max"), ("minimum", "maximum"), ("argmin", "argmax"), ("any", "all"), ("real", "imag")]
_PAIRS += [("ceil", "floor"), ("first", "last"), ("t0", "t1")]
_OPPOSITES = dict(_PAIRS) | {other: one for one, other in _PAIRS}


class Mutant(NamedTuple):
    path: Path  # from the top of the project
    node: ast.AST
    statement: ast.stmt  # the one that the node stands in
    replacement: str

    def __str__(self):
        before = " ".join(ast.unparse(self.node).split())
        return f"{self.path}:{self.node.lineno}: {before[:150]}  =>  {self.replacement[:150]}"

    def applied_to(self, source):
        """The file's bytes with the fault in them."""
        lines, node = source.splitlines(keepends=True), self.node
        before = b"".join(lines[: node.lineno - 1]) + lines[node.lineno - 1][: node.col_offset]
        after = lines[node.end_lineno - 1][node.end_col_offset :] + b"".join(lines[node.end_lineno :])
        text = self.replacement if isinstance(node, ast.stmt) else f"({self.replacement})"
        return before + text.encode() + after


def sample(project, count, seed):
    """That many mutants. A mutant's lot depends on its own text alone, so an edit elsewhere keeps it in the sample."""

    def lot(mutant):
        place = f"{mutant.path.name} {ast.unparse(mutant.statement).splitlines()[0]} {mutant.node.col_offset}"
        return hashlib.sha256(f"{seed} {place} {mutant.replacement}".encode()).digest()

    paths = sorted(path for folder in FOLDERS for path in (project / "fractalcurves" / folder).rglob("*.py"))
    mutants = [
        Mutant(path.relative_to(project), node, statement, replacement)
        for path in paths
        for node, statement in _nodes(ast.parse(path.read_bytes()), None)
        if (replacement := _faulty(node))
    ]
    return sorted(mutants, key=lot)[:count]


def _nodes(node, statement):
    """Each node that runs, with its statement. Annotations, assertions and the wording of messages are left out."""
    if isinstance(node, ast.Assert | ast.JoinedStr):
        return
    statement = node if isinstance(node, ast.stmt) else statement
    yield node, statement
    for field, value in ast.iter_fields(node):
        if field not in ("annotation", "returns", "pattern"):
            for child in value if isinstance(value, list) else [value]:
                if isinstance(child, ast.AST):
                    yield from _nodes(child, statement)


def _faulty(node):
    """The text of a node with one fault in it, or None if there is none for its kind."""
    changed = copy.copy(node)
    match node:
        case ast.BinOp(op=op) | ast.BoolOp(op=op) if type(op) in _OPERATORS:
            changed.op = _OPERATORS[type(op)]()
        case ast.Compare(ops=[op, *others]):
            changed.ops = [_OPERATORS[type(op)](), *others]
        case ast.UnaryOp(operand=operand):
            changed = operand
        case ast.Constant(value=bool(value)):
            changed.value = not value
        case ast.Constant(value=int(value) | float(value)):
            changed.value = 2 * value or 1
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in _OPPOSITES:
            changed.attr = _OPPOSITES[name]
        case ast.Name(id="min" | "max" | "any" | "all" as name):
            changed.id = _OPPOSITES[name]
        case ast.AugAssign() | ast.Expr(value=ast.Call()):
            changed = ast.Pass()
        case _:
            return None
    return ast.unparse(changed)
