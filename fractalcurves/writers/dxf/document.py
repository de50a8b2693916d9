"""All of a DXF but its entities: the header, and the tables and objects that the version of AutoCAD 2000 requires.

A DXF is a list of tags, each a line with a code and a line with a value. Every object has a handle, in hex digits.
Those here start with a letter, and those of the entities are decimal numbers, so no two are the same.
"""

from collections.abc import Mapping, Sequence

from fractalcurves.geometry import Box

_Tags = Sequence[tuple[int, object]]

MODEL_SPACE = "B1"  # the handle of the entities' owner
_SPACES = {MODEL_SPACE: "*Model_Space", "B2": "*Paper_Space"}
_ROOT, _GROUPS, _PLOT_STYLES, _PLOT_STYLE = "D1", "D2", "D3", "D4"
_NEXT_HANDLE = "F" * 12  # beyond any that is used
_MILLIMETRES, _METRIC = 4, 1  # the codes for them
# The handle of each table, and the class of its records.
_TABLES = {
    "VPORT": ("A1", "AcDbViewportTableRecord"),
    "LTYPE": ("A2", "AcDbLinetypeTableRecord"),
    "LAYER": ("A3", "AcDbLayerTableRecord"),
    "STYLE": ("A4", "AcDbTextStyleTableRecord"),
    "VIEW": ("A5", "AcDbViewTableRecord"),
    "UCS": ("A6", "AcDbUCSTableRecord"),
    "APPID": ("A7", "AcDbRegAppTableRecord"),
    "DIMSTYLE": ("A8", "AcDbDimStyleTableRecord"),
    "BLOCK_RECORD": ("B", "AcDbBlockTableRecord"),
}


def opening(page: complex, extents: Box, layers: Mapping[str, int]) -> bytes:
    """Spell all that comes before the entities. `page` is its upper right corner, and `layers` has their colours."""
    tags = [
        *_section("HEADER", _header(page, extents)),
        *_section("CLASSES", []),
        *_section("TABLES", _tables(page, layers)),
        *_section("BLOCKS", [tag for handle, name in _SPACES.items() for tag in _empty_block(handle, name)]),
    ]
    return _spelled([*tags, (0, "SECTION"), (2, "ENTITIES")])


def _header(page: complex, extents: Box) -> _Tags:
    """The version, the units, the box round the entities, and the page as the drawing's limits."""
    variables: dict[str, _Tags] = {
        "$ACADVER": [(1, "AC1015")],
        "$HANDSEED": [(5, _NEXT_HANDLE)],
        "$INSUNITS": [(70, _MILLIMETRES)],
        "$MEASUREMENT": [(70, _METRIC)],
        "$EXTMIN": [*_point(10, complex(extents.x0, extents.y0)), (30, 0)],
        "$EXTMAX": [*_point(10, complex(extents.x1, extents.y1)), (30, 0)],
        "$LIMMIN": _point(10, 0),
        "$LIMMAX": _point(10, page),
    }
    return [tag for name, value in variables.items() for tag in ((9, name), *value)]


def _tables(page: complex, layers: Mapping[str, int]) -> _Tags:
    """Each table, with the layers, a view of the whole page, and the standard records that must be there."""
    view = [*_point(10, 0), *_point(11, 1 + 1j), *_point(12, page / 2), (40, round(abs(page), 6)), (41, 1)]
    solid = [(70, 0), (3, ""), (72, 65), (73, 0), (40, 0)]
    records: dict[str, Mapping[str, _Tags]] = {
        "VPORT": {"*Active": [(70, 0), *view]},
        "LTYPE": dict.fromkeys(("ByBlock", "ByLayer", "Continuous"), solid),
        "LAYER": {
            name: [(70, 0), (62, colour), (6, "Continuous"), (390, _PLOT_STYLE)]
            for name, colour in {"0": 7, **layers}.items()
        },
        "STYLE": {"Standard": [(70, 0), (40, 0), (41, 1), (50, 0), (71, 0), (42, 2.5), (3, "txt"), (4, "")]},
        "APPID": {"ACAD": [(70, 0)]},
        "DIMSTYLE": {"Standard": [(70, 0)]},
        "BLOCK_RECORD": {name: [] for name in _SPACES.values()},
    }
    return [tag for kind in _TABLES for tag in _table(kind, records.get(kind, {}))]


def _table(kind: str, records: Mapping[str, _Tags]) -> _Tags:
    """One table. The handle of each record is the table's, followed by its number."""
    handle, record_class = _TABLES[kind]
    # The table of dimension styles has a class of its own, and its records have another code for their handles.
    own_class, handle_code = ([(100, "AcDbDimStyleTable")], 105) if kind == "DIMSTYLE" else ([], 5)
    tags: list[tuple[int, object]] = [(0, "TABLE"), (2, kind), (5, handle), (330, 0), (100, "AcDbSymbolTable")]
    tags += [(70, len(records)), *own_class]
    for number, (name, fields) in enumerate(records.items(), 1):
        tags += [(0, kind), (handle_code, f"{handle}{number}"), (330, handle), (100, "AcDbSymbolTableRecord")]
        tags += [(100, record_class), (2, name), *fields]
    return [*tags, (0, "ENDTAB")]


def _empty_block(owner: str, name: str) -> _Tags:
    """The start and the end of the block that stands for model space or for paper space."""
    entity = [(330, owner), (100, "AcDbEntity"), (8, "0")]
    start = [(100, "AcDbBlockBegin"), (2, name), (70, 0), *_point(10, 0), (30, 0), (3, name), (1, "")]
    return [
        (0, "BLOCK"),
        (5, f"{owner}A"),
        *entity,
        *start,
        (0, "ENDBLK"),
        (5, f"{owner}B"),
        *entity,
        (100, "AcDbBlockEnd"),
    ]


def _objects() -> _Tags:
    """The root dictionary, with no groups, and the one plot style that the layers name."""

    def dictionary(kind: str, handle: str, owner: str, entries: Mapping[str, str]) -> _Tags:
        listed = [tag for name, target in entries.items() for tag in ((3, name), (350, target))]
        return [(0, kind), (5, handle), (330, owner), (100, "AcDbDictionary"), (281, 1), *listed]

    return [
        *dictionary("DICTIONARY", _ROOT, "0", {"ACAD_GROUP": _GROUPS, "ACAD_PLOTSTYLENAME": _PLOT_STYLES}),
        *dictionary("DICTIONARY", _GROUPS, _ROOT, {}),
        *dictionary("ACDBDICTIONARYWDFLT", _PLOT_STYLES, _ROOT, {"Normal": _PLOT_STYLE}),
        *[(100, "AcDbDictionaryWithDefault"), (340, _PLOT_STYLE)],
        *[(0, "ACDBPLACEHOLDER"), (5, _PLOT_STYLE), (330, _PLOT_STYLES)],
    ]


def _section(name: str, tags: _Tags) -> _Tags:
    return [(0, "SECTION"), (2, name), *tags, (0, "ENDSEC")]


def _point(code: int, point: complex) -> _Tags:
    """The tags of a point's x and y. The code of y is always ten more than that of x."""
    return [(code, round(point.real, 6) + 0.0), (code + 10, round(point.imag, 6) + 0.0)]


def _spelled(tags: _Tags) -> bytes:
    return "".join(f"{code}\n{value}\n" for code, value in tags).encode()


CLOSING = _spelled([(0, "ENDSEC"), *_section("OBJECTS", _objects()), (0, "EOF")])  # all that comes after the entities
