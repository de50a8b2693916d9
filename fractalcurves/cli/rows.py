"""Rows of numbers in and out, for `point` and `locate`."""

import io
import sys
import warnings
from collections.abc import Callable, Sequence
from contextlib import suppress

import click
import numpy as np

from fractalcurves.basics.decoding import decode
from fractalcurves.basics.expressions import is_expression, parse_expression
from fractalcurves.basics.files import STANDARD_STREAM, file_of, refuse_input
from fractalcurves.cli.command import progress_bar
from fractalcurves.cli.common import NamedCurve
from fractalcurves.curve import Curve
from fractalcurves.definitions.lookup import names_curve, read_bytes
from fractalcurves.errors import CallError, CurveError, as_call_error, quoted
from fractalcurves.geometry import Floats, in_batches
from fractalcurves.writers.digits import as_rows

_BATCH = 250_000  # rows that are answered at once; it bounds the memory of a search, and lets the progress bar move


def _read_rows(arguments: Sequence[str], form: str, source: str | None) -> Floats:
    """Read rows of numbers from the arguments, or if there are none from the lines of standard input.

    `form` is "T" or "X,Y". `source` is the CURVE, which may have used up standard input.
    """
    # click lets unknown options through, so that numbers may be negative. A mistyped one is caught here.
    for argument in arguments:
        if argument.startswith("--") or (argument[:1] == "-" and argument[1:].isalpha() and argument != "-pi"):
            raise click.NoSuchOption(argument)
    if arguments:
        with as_call_error():
            return np.array([_row(argument, form, "an argument") for argument in arguments])
    if source == STANDARD_STREAM or sys.stdin.isatty():
        raise CallError(
            f"give each {form} as an argument, or pipe them in, one a line, for a curve that is not piped in"
        )
    refuse_input(STANDARD_STREAM, [file_of(STANDARD_STREAM)])
    return _piped_rows(form)


def _piped_rows(form: str) -> Floats:
    """Read rows from standard input: all at once if they are plain numbers, and otherwise line by line."""
    data, origin = read_bytes(STANDARD_STREAM)
    text = decode(data, origin).text
    count = form.count(",") + 1
    with suppress(ValueError), warnings.catch_warnings(action="ignore"):
        rows = np.loadtxt(io.StringIO(text), delimiter="," if "," in text else None, ndmin=2)
        if rows.shape[1] == count and np.isfinite(rows).all():
            return rows
    # The slower way takes expressions, and names the line that is wrong.
    lines = enumerate((line.partition("#")[0] for line in text.splitlines()), 1)
    return np.reshape([_row(line, form, f"{origin}:{number}") for number, line in lines if line.strip()], (-1, count))


def answer_rows(
    named: NamedCurve, arguments: Sequence[str], form: str, answer: Callable[[Curve, Floats], Floats]
) -> None:
    """Read rows of numbers, and print a line for each with the numbers that `answer` gives for it on the named curve.

    `form` is "T" or "X,Y". Nothing is printed unless every row has an answer.
    """
    named, arguments = named.before(arguments, lambda first: names_curve(first) and not is_expression(first))
    curve, rows, answers = named.curve(), _read_rows(arguments, form, named.source), []
    with progress_bar("Searching") as progress:
        for batch in in_batches(rows, _BATCH):
            answers.append(answer(curve, batch) + 0.0)
            progress(len(batch) / max(len(rows), 1))
    sys.stdout.buffer.writelines(map(as_rows, filter(len, answers)))
    sys.stdout.buffer.flush()


def _row(text: str, form: str, where: str) -> list[float]:
    """Work out the expressions of one row. Commas separate them, or for X,Y spaces."""
    cells = text.split(",") if "," in text or "," not in form else text.split()
    if len(cells) != form.count(",") + 1:
        raise CurveError(f"{where}: {quoted(text.strip())} is not of the form {form}")
    return [parse_expression(cell, where)({}) for cell in cells]
