"""Reading the numbers, points and flags of one YAML mapping."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from fractalcurves.basics.expressions import OUR_SYNTAX, Expression, Syntax, parse_expression
from fractalcurves.definitions.keys.degrees import in_degrees
from fractalcurves.definitions.model import Point
from fractalcurves.definitions.nodes import Node


@dataclass(frozen=True)
class Fields:
    """A mapping's values by key, and the names that their expressions may use."""

    parent: Node
    nodes: dict[str, Node]
    names: Collection[str]
    usual: Mapping[str, float] = field(default_factory=dict)  # the value of each param, at order 1

    def __contains__(self, key: str) -> bool:
        return key in self.nodes

    def required(self, key: str) -> Node:
        """The value under a key that must be there."""
        return self.nodes.get(key) or self.parent.fail(f"the key {key!r} is missing")

    def within(self, node: Node, what: str, keys: Collection[str]) -> "Fields":
        """Read `node`, a mapping within this one, which may have only `keys`. Messages call it `what`.

        Its expressions may use the same params as this one's.
        """
        return Fields(node, node.fields(what, keys), self.names, self.usual)

    def number(self, key: str, default: str) -> Expression:
        """The expression under a key, or `default` if the key is missing."""
        return number(self.nodes.get(key, Node(default, self.parent.where)), key, self.names)

    def point(self, key: str) -> Point:
        """The point under a key, or the origin if the key is missing."""
        zero = Node("0", self.parent.where)
        return point(self.nodes.get(key, Node([zero, zero], zero.where)), self.names)

    def flag(self, key: str) -> bool:
        """The boolean under a key, or False if the key is missing."""
        return key in self and self.nodes[key].flag(key)

    def choice(self, key: str, allowed: Collection[str], default: str) -> str:
        """Which of `allowed` is under a key, or `default` if the key is missing."""
        return self.nodes[key].choice(key, allowed) if key in self else default


def number(node: Node, what: str, names: Collection[str], syntax: Syntax = OUR_SYNTAX) -> Expression:
    """Read a node as an expression that may use `names`. Messages call it `what`."""
    if node.value == "":
        node.fail(f"{what} has no value")
    return parse_expression(node.text(what), node.where, names, syntax)


def angle_node(node: Node, names: Mapping[str, float]) -> Node:
    """Restate the angle in a node in degrees. `names` are as for `in_degrees`."""
    return node._replace(value=in_degrees(node.value, names)) if isinstance(node.value, str) else node


def numbers(node: Node, what: str, count: int, names: Collection[str]) -> tuple[Expression, ...]:
    """Read a node as a list of exactly `count` expressions."""
    listed = node.items(what)
    if len(listed) != count:
        hint = "; write decimals with a point, and quote an expression with a comma" if len(listed) > count else ""
        node.fail(f"{what} has {count} numbers, not {len(listed)}{hint}")
    return tuple(number(child, what, names) for child in listed)


def point(node: Node, names: Collection[str]) -> Point:
    """Read a node as a point `[x, y]`."""
    return Point(*numbers(node, "a point [x, y]", 2, names))
