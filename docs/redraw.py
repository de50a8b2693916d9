"""Redraws docs/pictures from the examples in the manual, and writes the catalogue and the table of dilations."""

import shutil
import tempfile
from pathlib import Path

from examples import DOCS, PAGES, blocks, outside_program, pictures, run_block
from PIL import Image

from fractalcurves import load
from fractalcurves.definitions.lookup import Listed, by_heading, list_definitions

THUMBNAIL = 220
INTRODUCTION = """# Catalogue

`curves draw NAME` draws any of these, and `curves show NAME` prints its definition. `curves gallery -o DIR` makes a
larger, searchable sheet. `make docs` writes this page from `presets/`.
"""
HEADER = """
## {}

| Picture | Curve |
|---|---|
"""


def catalogue() -> str:
    families = by_heading(list_definitions(None))
    return INTRODUCTION + "".join(HEADER.format(name) + table(members) for name, members in families.items())


def table(curves: list[Listed]) -> str:
    rows = []
    for name, definition, problem in curves:
        assert definition is not None, problem
        also = f" Also {', '.join(f'`{alias}`' for alias in definition.aliases)}." if definition.aliases else ""
        rows.append(
            f"| ![{definition.title}](pictures/presets/{name}.png) | **{definition.title}**, `{name}`<br>"
            f"{definition.description}{also}<br>*{definition.source}*<br>Tags: {', '.join(definition.tags)} |\n"
        )
    return "".join(rows)


def analysis_page() -> str:
    """The page as it is, with its last table made afresh."""
    rows = []
    for name, definition, _ in list_definitions(None):
        found = load(name).analyse(1) if definition and "space-filling" in definition.tags else None
        if found and (bounds := found.dilation_bounds):
            figures = [sorted({round(end, 1) for end in bounds[metric]}) for metric in ("l2", "l1", "linf")]
            cells = " | ".join(" to ".join(map(str, ends)) for ends in figures).replace("inf", "unbounded")
            rows.append((figures, f"| `{name}` | {cells} | {found.boundary_dimension:.4f} |\n"))
    page, rule, _ = (DOCS / "analysis.md").read_text("utf-8").rpartition("---|\n")
    return page + rule + "".join(row for _, row in sorted(rows))


def redraw(scratch: Path, target: Path) -> None:
    (target / "presets").mkdir(parents=True)
    for name, _, _ in list_definitions(None):
        load(name).save(scratch / "large.png", size="800x800")
        with Image.open(scratch / "large.png") as large:
            small = large.convert("RGB").resize((THUMBNAIL, THUMBNAIL), Image.Resampling.LANCZOS)
        small.quantize(48, Image.Quantize.MAXCOVERAGE, kmeans=2).save(target / "presets" / f"{name}.png", optimize=True)
    for page in filter(pictures, PAGES):
        for language, code in blocks(page):
            if not outside_program(code):
                run_block(language, code, scratch)
        for picture in pictures(page):
            shutil.copy(scratch / picture, target)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        redraw(Path(folder), Path(folder) / "pictures")
        shutil.rmtree(DOCS / "pictures", ignore_errors=True)
        shutil.copytree(Path(folder) / "pictures", DOCS / "pictures")
    (DOCS / "catalogue.md").write_text(catalogue(), "utf-8")
    (DOCS / "analysis.md").write_text(analysis_page(), "utf-8")
