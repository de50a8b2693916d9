"""The turtle's walk over a whole word, as running sums."""

from typing import NamedTuple

import numpy as np

from fractalcurves.basics.angles import direction
from fractalcurves.definitions.model import COLOURS, POLYGONS, SCALINGS, WIDTHS, Action, LSystem, Values
from fractalcurves.generators.branches import Branches, Events, latest_at
from fractalcurves.generators.inks import Ink, Inks, rounded_width
from fractalcurves.generators.symbols import Symbols
from fractalcurves.geometry.blocks import Block, joined, step_lengths
from fractalcurves.geometry.plane import Floats, Indices, Mask, Points
from fractalcurves.geometry.strokes import closes, firsts_and_lasts
from fractalcurves.geometry.tree.parts import Part, from_block


def trace(system: LSystem, values: Values, word: Symbols, inks: Inks) -> Part | None:
    turtle = _Turtle(system, values, word)
    steps = turtle.events(Action.DRAW, Action.MOVE, Action.DOT, *POLYGONS)
    moves = turtle.moves(steps) * direction(system.heading(values))
    ends = steps.totals(moves.real) + 1j * steps.totals(moves.imag)
    polygons = _polygons(turtle, steps, ends) if Action.POLYGON in turtle.actions else None
    lines = _lines(turtle, steps, moves, ends, polygons)
    if not (len(lines.block) or polygons):
        return None
    if polygons is None and not set(turtle.actions) & (COLOURS | WIDTHS):
        return from_block(lines.block)
    marks = [lines, *filter(None, [polygons])]
    owners = np.concatenate([own.steps for own in marks])
    is_polygon, order = np.arange(len(owners)) >= len(lines.block), np.argsort(owners, kind="stable")
    pens, widths = turtle.pens(steps, inks.pen_count)[owners], turtle.widths(steps, system.taper(values))[owners]
    numbers = _ink_numbers(pens, np.where(is_polygon, 1.0, widths), is_polygon, inks)
    return from_block(joined([own.block for own in marks])[order], inks=numbers[order])


class _Marks(NamedTuple):
    block: Block
    steps: Indices  # by vertex: the step that draws it


def _lines(turtle: "_Turtle", steps: Events, moves: Points, ends: Points, polygons: _Marks | None) -> _Marks:
    draws = turtle.does(steps.places, Action.DRAW, Action.DOT)
    drawn = np.flatnonzero(draws)
    if not len(drawn):
        return _Marks(Block(ends[:0], draws[:0]), drawn)
    # A stroke goes on unless a bracket has undone the last segment, or the turtle has moved since.
    lifted = turtle.branches.end[steps.branches[drawn[:-1]]] < steps.stretches[drawn[1:]]
    if len(drawn) < len(draws):
        lifted |= np.diff(steps.totals(1.0 * (~draws & (moves != 0)))[drawn]) != 0
    if polygons:
        lifted |= np.diff(np.searchsorted(polygons.steps, drawn)) != 0
    is_dot = turtle.does(steps.places[drawn], Action.DOT)
    lifted = np.append(True, lifted | is_dot[:-1]) & ~is_dot
    slots, firsts = np.arange(len(drawn)) + np.cumsum(lifted), np.flatnonzero(lifted)
    block = Block(np.empty(slots[-1] + 1, complex), np.zeros(slots[-1] + 1, bool))
    block.points[slots] = ends[drawn]
    block.points[slots[firsts] - 1] = ends[drawn[firsts]] - moves[drawn[firsts]]
    block.starts[slots[firsts] - 1] = block.starts[slots[is_dot]] = True
    return _Marks(block, np.repeat(drawn, 1 + lifted))


def _polygons(turtle: "_Turtle", steps: Events, ends: Points) -> _Marks | None:
    """Each is drawn where it is closed. An end with no polygon open, and a polygon that never ends, draw nothing."""
    is_opening, is_closing = (turtle.does(steps.places, action) for action in (Action.POLYGON, Action.POLYGON_END))
    if not is_opening.any():
        return None
    depths, openings = np.cumsum(is_opening.astype(np.intp) - is_closing), np.flatnonzero(is_opening)
    owners = latest_at(openings, depths[openings], np.arange(len(depths)), depths + is_closing)
    closings = np.full(len(openings) + 1, len(depths))
    np.minimum.at(closings, owners[is_closing], np.flatnonzero(is_closing))
    is_inside = (owners >= 0) & (np.arange(len(depths)) < closings[owners]) & (closings[owners] < len(depths))
    is_marked = is_inside & turtle.does(steps.places, Action.CORNER)
    has_marks = np.bincount(owners[is_marked], minlength=len(closings)) > 0
    is_stepped = is_inside & ~has_marks[owners] & turtle.does(steps.places, Action.DRAW, Action.MOVE, Action.POLYGON)
    corners = np.flatnonzero(is_marked | is_stepped)
    corners = corners[np.bincount(owners[corners], minlength=len(closings))[owners[corners]] > 2]
    if not len(corners):
        return None
    corners = corners[np.argsort(closings[owners[corners]], kind="stable")]
    points, drawn = ends[corners], closings[owners[corners]]
    starts = np.diff(drawn, prepend=-1) > 0
    firsts, lasts = firsts_and_lasts(starts)
    lengths = np.add.reduceat(np.append(step_lengths(Block(points, starts)), 0), firsts)
    is_open = ~closes(
        np.abs(points[lasts] - points[firsts]), lengths / (lasts - firsts), lengths + np.abs(points[firsts])
    )
    stops, firsts = lasts[is_open] + 1, firsts[is_open]
    block = Block(np.insert(points, stops, points[firsts]), np.insert(starts, stops, False))
    return _Marks(block, np.insert(drawn, stops, drawn[firsts]))


def _ink_numbers(pens: Indices, widths: Floats, is_polygon: Mask, inks: Inks) -> Indices:
    sizes, size_numbers = np.unique(widths, return_inverse=True)
    kinds, numbers = np.unique((size_numbers * inks.pen_count + pens) * 2 + is_polygon, return_inverse=True)
    found = [(*divmod(kind >> 1, inks.pen_count), bool(kind & 1)) for kind in kinds.tolist()]
    return np.array([inks.number(Ink(pen, rounded_width(sizes[size]), own)) for size, pen, own in found]).take(numbers)


class _Turtle:
    def __init__(self, system: LSystem, values: Values, word: Symbols) -> None:
        self.word, self.branches = word, Branches(word)
        self.actions = [system.action(symbol) for symbol, _ in word.alphabet]
        self.defaults = np.array([system.default_amount(action, values) for action in self.actions])

    def does(self, places: Indices | slice, *wanted: Action) -> Mask:
        return np.array([action in wanted for action in self.actions]).take(self.word.codes[places])

    def events(self, *wanted: Action) -> Events:
        return Events(self.does(slice(None), *wanted), self.branches)

    def amounts(self, events: Events) -> Floats:
        codes = self.word.codes[events.places]
        if not self.word.arguments:
            return self.defaults.take(codes)
        return np.where(self.are_given(events), self.word.arguments[0][events.places], self.defaults[codes])

    def are_given(self, events: Events) -> Mask:
        return np.array([count > 0 for _, count in self.word.alphabet]).take(self.word.codes[events.places])

    def pens(self, steps: Events, count: int) -> Indices:
        changes = self.events(*COLOURS)
        sets, steps_on = self.are_given(changes), 1.0 - 2 * self.does(changes.places, Action.COLOUR_BACK)
        amounts = np.where(sets, (np.trunc(self.amounts(changes)) - 1) % count, steps_on)
        return np.asarray(changes.states(amounts, sets, steps) % count, np.intp)

    def widths(self, steps: Events, taper: float) -> Floats:
        changes = self.events(*WIDTHS)
        sets, thins = self.are_given(changes), 1.0 - 2 * self.does(changes.places, Action.WIDER)
        amounts = np.where(sets, self.amounts(changes), max(taper, 1e-100) ** thins)
        # Widths that are chosen at random would each be an ink of their own, so they are rounded as early as this.
        widths = np.exp(changes.states(np.log(amounts.clip(1e-100)), sets, steps).clip(-230, 230))
        units = 10 ** np.floor(np.log10(widths) - 2)
        return np.asarray(np.rint(widths / units) * units)

    def headings(self, steps: Events) -> Floats:
        turns = self.events(Action.LEFT, Action.RIGHT, Action.AROUND)
        signs = 1.0 - 2 * self.does(turns.places, Action.RIGHT)
        if Action.SWAP in self.actions:
            swaps = self.events(Action.SWAP)
            signs *= 1 - 2 * (swaps.totals(np.ones(len(swaps.places)), turns) % 2)
        if Action.AROUND in self.actions:
            signs[self.does(turns.places, Action.AROUND)] = -1
        return turns.totals(signs * self.amounts(turns), steps)

    def moves(self, steps: Events) -> Points:
        headings, lengths = self.headings(steps), self.amounts(steps)
        if set(self.actions) & {Action.DOT, *POLYGONS}:
            lengths[self.does(steps.places, Action.DOT, *POLYGONS)] = 0
        if SCALINGS & set(self.actions):
            scales = self.events(*SCALINGS)
            factors = self.amounts(scales) ** (1 - 2 * self.does(scales.places, Action.DIVIDE))
            lengths *= np.exp(scales.totals(np.log(np.where(factors, np.abs(factors), 1)), steps))
            if factors.min(initial=1) <= 0:
                lengths *= scales.totals((factors == 0).astype(float), steps) == 0
                headings += 180 * scales.totals((factors < 0).astype(float), steps)
        radians = np.radians(headings - 360 * np.rint(headings / 360))
        moves = np.empty(len(lengths), complex)
        moves.real, moves.imag = np.cos(radians) * lengths, np.sin(radians) * lengths
        return moves
