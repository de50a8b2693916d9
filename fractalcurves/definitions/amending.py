"""Changes some values in a definition's YAML, and leaves every other character as its author typed it.

Libraries that load and dump YAML lay it all out afresh, and refuse the rules that people type without quotes. So only
the entry that changes is parsed, and PyYAML's marks say where to cut.
"""

import re
from collections.abc import Mapping
from contextlib import suppress
from itertools import dropwhile, takewhile
from typing import NamedTuple

import yaml

from fractalcurves.definitions.editing import edited_text
from fractalcurves.definitions.keys.common import with_usual_keys
from fractalcurves.definitions.model import Definition, Notation
from fractalcurves.definitions.nodes import Node, Plain, from_plain, key_name
from fractalcurves.definitions.readers.lines import split_lines
from fractalcurves.definitions.readers.yaml_text import entries, key_of, read_yaml
from fractalcurves.errors import CurveError, note

_QUOTED_OR_COMMENT = re.compile(r"""'[^']*'|"(?:[^"\\]|\\.)*"|(?<=\s)(#.*)""")
_MOST_CHANGES = 200  # to one entry. A value that YAML shares through an alias may never come right.


class _Member(NamedTuple):
    """An item of a list, or a key with its value: where it starts and ends in the text."""

    start: int
    end: int


def amended(definition: Definition, values: Mapping[str, Plain | None]) -> str:
    """Write a definition with new values for some of its keys, keeping its layout and comments. None removes one.

    If it is not YAML, or is YAML that cannot be cut safely, it is written afresh, and a note says so.
    """
    wanted = _with_values(definition.root, values)
    if definition.notation is Notation.YAML:
        text = "".join(f"{line}\n" for line in definition.text.splitlines())
        with suppress(CurveError, yaml.YAMLError):
            expected = _with_values(_root_of(text), values)
            for key, value in values.items():
                text = _with_entry(text, key, value)
            if _root_of(text).plain() == expected.plain():
                return text
    note("the definition could not be changed in place, so it is written afresh, with no comments or other entries")
    return edited_text(definition._replace(root=wanted, text=""), {}, {})


def field(mapping: Mapping[str, Plain], name: str) -> Plain | None:
    """The value under a key, however that is spelled, or None."""
    return next((value for typed, value in mapping.items() if key_name(typed) == name), None)


def with_field(mapping: Mapping[str, Plain], name: str, value: Plain | None) -> dict[str, Plain]:
    """Copy a mapping with one key set, or with None removed. A key that is there keeps its spelling and position."""
    typed = next((typed for typed in mapping if key_name(typed) == name), name)
    return {key: inner for key, inner in {**mapping, typed: value}.items() if inner is not None}


def _root_of(text: str) -> Node:
    return with_usual_keys(read_yaml(text, "", "").root)


def _with_values(root: Node, values: Mapping[str, Plain | None]) -> Node:
    for key, value in values.items():
        root = root.without_key(key) if value is None else root.with_key(key, from_plain(value, root.where))
    return root


def _with_entry(text: str, key: str, value: Plain | None) -> str:
    """Set or remove one of a definition's own keys. A new one goes at the end."""
    groups = entries(split_lines(text, ""))
    indent = " " * groups[0][0].indent
    if groups[0][0].text.lstrip().startswith("{"):
        whole = _plain(_composed(text))
        return _changed(text, with_field(whole, key, value)) if isinstance(whole, dict) else text
    groups = list(dropwhile(lambda group: key_of(group[0]) != key, groups))
    if not groups:
        return text if value is None else f"{text.rstrip()}\n{indent}{key}: {_one_line(value)}\n"
    lines = text.splitlines(keepends=True)
    # A list in brackets may go on at the margin, so the entry lasts until the next key.
    own = [groups[0], *takewhile(lambda group: not key_of(group[0]), groups[1:])]
    first, last = (int(line.where.rpartition(":")[2]) for line in (own[0][0], own[-1][-1]))
    entry = "".join(lines[first - 1 : last])
    entry = "" if value is None else _changed(entry, {_composed(entry).value[0][0].value: value})
    return "".join([*lines[: first - 1], entry, *lines[last:]])


def _changed(text: str, wanted: Plain) -> str:
    """Change a YAML text, one small cut at a time, until it means what is wanted."""
    for _ in range(_MOST_CHANGES):
        if _plain(root := _composed(text)) == wanted:
            break
        text = _nearer(text, root, wanted)
    return text


def _nearer(text: str, node: yaml.Node, wanted: Plain) -> str:
    """Mend the first difference between a node of a text and the value that is wanted there."""
    present = _plain(node)
    if present and wanted and isinstance(present, list) and isinstance(wanted, list):
        index = next((at for at, pair in enumerate(zip(present, wanted, strict=False)) if pair[0] != pair[1]), None)
        index = min(len(present), len(wanted)) if index is None else index
        if len(wanted) > len(present):
            return _inserted(text, node, index, _one_line(wanted[index]))
        if len(wanted) < len(present):
            return _removed(text, node, index)
        return _nearer(text, node.value[index], wanted[index])
    if present and wanted and isinstance(present, dict) and isinstance(wanted, dict):
        if added := [key for key in wanted if key not in present]:
            return _inserted(text, node, len(present), f"{_one_line(added[0])}: {_one_line(wanted[added[0]])}")
        index, key = next((index, key) for index, key in enumerate(present) if present[key] != wanted.get(key))
        return _nearer(text, node.value[index][1], wanted[key]) if key in wanted else _removed(text, node, index)
    gap = " " if node.start_mark.index == _end(node) else ""  # a missing value starts straight after its colon
    return _cut(text, node.start_mark.index, _end(node), gap + _one_line(wanted))


def _inserted(text: str, node: yaml.Node, index: int, member: str) -> str:
    """Put a new member into a list or a mapping, so that it has that index."""
    members = _members(text, node)
    if _is_in_brackets(node):
        if index == len(members):
            return _cut(text, members[-1].end, members[-1].end, f", {member}")
        return _cut(text, members[index].start, members[index].start, f"{member}, ")
    indent, line = " " * node.start_mark.column, "- " * isinstance(node, yaml.SequenceNode) + member
    if not index:
        return _cut(text, members[0].start, members[0].start, f"{line}\n{indent}")
    line_end = text.index("\n", members[index - 1].end)
    return _cut(text, line_end, line_end, f"\n{indent}{line}")


def _removed(text: str, node: yaml.Node, index: int) -> str:
    """Take one member out of a list or a mapping that has others."""
    members = _members(text, node)
    start, end = members[index]
    if _is_in_brackets(node):
        span = (start, members[index + 1].start) if members[index + 1 :] else (members[index - 1].end, end)
        return _cut(text, *span, "")
    line_start, line_end = text.rfind("\n", 0, start) + 1, text.index("\n", end)
    if (text[line_start:start] + text[end:line_end]).strip() or _comments(text, start, end):
        return _cut(text, start, line_end - len(text[end:line_end].lstrip()), "")
    return text[:line_start] + text[line_end + 1 :]


def _cut(text: str, start: int, end: int, replacement: str) -> str:
    """Replace a span of a text. Any comments within it move to the end of its last line."""
    line_end = text.index("\n", end)
    comments = "".join(f"  {comment}" for comment in _comments(text, start, end))
    return text[:start] + replacement + text[end:line_end] + comments + text[line_end:]


def _comments(text: str, start: int, end: int) -> list[str]:
    """List the comments within a span of a text."""
    return [comment for comment in _QUOTED_OR_COMMENT.findall(text, start, end) if comment]


def _members(text: str, node: yaml.Node) -> list[_Member]:
    """List the members of a list or a mapping. An item on a line of its own starts at its dash."""
    if isinstance(node, yaml.MappingNode):
        return [_Member(key.start_mark.index, _end(value)) for key, value in node.value]
    starts = (item.start_mark.index for item in node.value)
    starts = starts if _is_in_brackets(node) else (text.rfind("-", 0, start) for start in starts)
    return [_Member(start, _end(item)) for start, item in zip(starts, node.value, strict=True)]


def _end(node: yaml.Node) -> int:
    """Where a node's last character ends. YAML's own mark is later, unless a bracket closes the node."""
    if isinstance(node, yaml.ScalarNode) or _is_in_brackets(node):
        return int(node.end_mark.index)
    return _end(node.value[-1][1] if isinstance(node, yaml.MappingNode) else node.value[-1])


def _is_in_brackets(node: yaml.Node) -> bool:
    return isinstance(node, yaml.CollectionNode) and bool(node.flow_style)


def _composed(text: str) -> yaml.Node:
    """Parse some YAML as nodes, which know where they stand in the text."""
    node: yaml.Node | None = yaml.compose(text, yaml.BaseLoader)
    if not isinstance(node, yaml.MappingNode):
        raise yaml.YAMLError("it is no mapping")
    return node


def _plain(node: yaml.Node) -> Plain:
    if isinstance(node, yaml.MappingNode):
        return {key.value: _plain(value) for key, value in node.value}
    return [_plain(item) for item in node.value] if isinstance(node, yaml.SequenceNode) else str(node.value)


def _one_line(value: Plain) -> str:
    """Write a value as YAML that may stand anywhere, within brackets too."""
    listed = yaml.dump(
        [value], Dumper=_Dumper, default_flow_style=True, sort_keys=False, allow_unicode=True, width=10**6
    )
    return listed.strip()[1:-1]


class _Dumper(yaml.SafeDumper):
    """PyYAML's writer, set to write the text "2" as 2, and a repeated value in full."""

    yaml_implicit_resolvers = {}  # noqa: RUF012

    def ignore_aliases(self, data: object) -> bool:
        return True
