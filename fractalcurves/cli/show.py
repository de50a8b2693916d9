"""`curves show`."""

import click

from fractalcurves.cli.command import Command, emit, emit_json, examples
from fractalcurves.cli.common import NamedCurve, curve_options


@click.command(
    "show", cls=Command, epilog=examples("curves show koch > mine.yaml", "curves show fractint.l --entry dragon")
)
@curve_options("The order to write into the definition.")
@click.option("--schema", "as_schema", is_flag=True, help="Print the format's JSON Schema instead, for editors.")
def command(named: NamedCurve, order: str | None, as_schema: bool) -> None:
    """Print a definition as YAML, to copy and edit."""

    from fractalcurves.definitions.editing import edited_text
    from fractalcurves.definitions.keys.table import schema

    if as_schema:
        emit_json(schema(), indent=2)
        return
    definition, seed = named.definition(), named.seed
    numbers = {} if seed is None else {"seed": seed}
    if order is not None or (definition.order is None and definition.kind != "ifs"):
        from fractalcurves.generators.family import Family

        numbers["order"] = Family(definition, seed).single(order)
    emit(edited_text(definition, numbers, named.params))
