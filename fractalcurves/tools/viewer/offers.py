"""What the page has on offer whatever the curve: the presets, the starters, the palettes and the formats."""

from pathlib import Path
from typing import Any

from fractalcurves import limits
from fractalcurves.definitions.lookup import by_heading, list_definitions
from fractalcurves.tools.viewer.camera import LEAST_ZOOM
from fractalcurves.tools.viewer.controls import palette_swatches
from fractalcurves.writers import built_in_extensions, find_writer

_STARTERS = {"substitution": "Substitution", "ifs": "IFS", "lsystem": "L-system"}  # by the name of the file


def offers() -> dict[str, Any]:
    """Gather what the page needs once, at its start."""
    folder, formats = Path(__file__).with_name("starters"), built_in_extensions()
    films = [name for name in formats if find_writer(name).medium == "animation"]
    return {
        "starters": [
            {"label": label, "text": (folder / f"{kind}.yaml").read_text("utf-8")} for kind, label in _STARTERS.items()
        ],
        "palettes": palette_swatches(),
        "formats": {"stills": [name for name in formats if name not in films], "films": films},
        "zooms": [LEAST_ZOOM, limits.ZOOM],
    }


def preset_cards() -> dict[str, list[dict[str, Any]]]:
    """List the presets that can be read, under their headings, each with its names and other text for searching."""
    return {
        heading: [
            {
                "name": name,
                "title": definition.title,
                "aliases": definition.aliases,
                "words": " ".join([definition.description, *definition.tags]),
            }
            for name, definition, _ in members
            if definition
        ]
        for heading, members in by_heading(list_definitions(None)).items()
    }
