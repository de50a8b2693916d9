"""The value that each setting has in the picture, whoever chose it, and whether setting it would do anything."""

from fractalcurves.definitions.model import LSystem
from fractalcurves.generators.variations import SET
from fractalcurves.options.colours import WHITE, Colour, hex_code, parse_gradient
from fractalcurves.options.moving import has_ramp
from fractalcurves.options.palettes import PALETTES
from fractalcurves.options.table import OPTIONS, parse_options
from fractalcurves.options.units import PIXELS_PER, Length
from fractalcurves.picture.plan.look import can_be_filled
from fractalcurves.picture.plan.scenes import colouring_of
from fractalcurves.tools.viewer.shown import Shown
from fractalcurves.tools.viewer.state import ON, OVERRIDES
from fractalcurves.writers.raster.reel import timing


def value_in_force(shown: Shown, name: str) -> str:
    """Write a setting's value as its option would take it, or give the empty text if it has no one value."""
    (call, request, drawing, sheet), definition = shown, shown.family.definition
    if name.startswith(SET):
        return f"{definition.values(drawing.order)[name.removeprefix(SET)]:.6g}"
    if name in ("stroke", "fill", "background"):
        colours = colours_in_force(shown, name)
        return hex_code(colours[0]) if len(colours) == 1 else "several" if colours else "none"
    match name:
        case "order":
            return str(drawing.order)
        case "seed":
            return str(shown.family.seed)
        case "angle" if isinstance(definition.system, LSystem) and definition.system.angle:
            return f"{definition.system.angle(definition.values(drawing.order)):.6g}"
        case "gradient":
            stops = request.options.gradient
            named = (palette for palette in PALETTES if parse_gradient(palette) == stops)
            return next(named, ",".join(map(hex_code, stops))) if stops else "none"
        case "stroke_width":
            figure = sheet and sheet.figure
            return _length(figure.width / max(figure.line_widths()), shown.unit) if figure else "varies"
        case "points" if shown.family.is_chaos and sheet and sheet.figure:
            return str(sheet.figure.tree.strokes)
        case "size" if not call.has_paper:
            return "the screen"
        case "margin":
            return _length(request.paper.margin, shown.unit)
        case "dpi":
            return f"{request.options.dpi or 96:g}"
        case "frames" | "duration" if call.is_film:
            length, seconds = timing(drawing)
            return str(length) if name == "frames" else f"{seconds:.3g}"
    return _plainly(getattr(request.options, name, None), shown.unit)


def colours_in_force(shown: Shown, name: str) -> list[Colour]:
    """List the colours that a setting stands for in the picture. Several pens give several, and no paint gives none."""
    options, layers = shown.request.options, shown.drawing.layers
    if name == "background":
        return [] if shown.drawing.is_transparent else [options.ground or WHITE]
    if name == "fill":
        return list(dict.fromkeys(filter(None, (options.fill_colour, *(layer.fill for layer in layers)))))
    if name != "stroke":
        value = getattr(options, name)
        return [] if not isinstance(value, tuple) else list(value) if isinstance(value[0], tuple) else [value]
    if options.gradient or options.stroke:
        return [options.stroke] if options.stroke and not options.gradient else []
    pens = [layer.colours[0] for layer in layers if len(layer.colours) == 1]
    return list(dict.fromkeys(pens or colouring_of(shown.request, -1).line_of(0)[:1]))


def has_effect(shown: Shown, name: str) -> bool:
    """Whether a setting can change this picture or its download. An option that is not named here always can."""
    (call, request, drawing, sheet), family = shown, shown.family
    system, options = family.definition.system, request.options
    tree = sheet.figure.tree if sheet and sheet.figure else None
    has_lines = not family.is_chaos and (tree is None or bool(tree.segments))
    is_trail, is_series = options.style == "trail", len(request.scenes) > 1
    medium = call.writer.medium
    match name:
        case "order":
            return family.definition.has_orders
        case "seed":
            return family.is_random
        case "angle":
            return isinstance(system, LSystem) and system.angle is not None
        case "fill":
            is_whole = options.range is None or bool(sheet and sheet.figure and sheet.figure.has_polygons)
            return has_lines and is_whole and not is_trail and can_be_filled(family, request.scenes[-1].order)
        case "round" | "no_retrace" | "detail":
            return has_lines
        case "unbroken":
            return tree is None or tree.strokes > 1
        case "mark":
            return not is_trail
        case "style":
            return not (is_series or call.is_film)
        case "initiator":
            return family.definition.kind == "substitution"
        case "points":
            return family.definition.kind == "ifs"
        case "at":
            return options.zoom is not None
        case "layout":
            return is_series and not call.is_film
        case "landscape":
            return call.has_paper and len(request.paper.sides) == 2 and drawing.width != drawing.height
        case "margin":
            return call.has_paper
        case "dpi":
            return shown.unit != "px" and medium in ("raster", "animation")
        case "max_segments":
            return medium not in ("raster", "animation")
        case "frames":
            moving = (*parse_options(call.options).values(), *call.variations.moving.values())
            return has_ramp(moving) or (call.is_film and (options.morph or not is_series))
        case "morph":  # it is a film of its own
            return False
        case "duration" | "raw" | "precision":
            return name in call.writer.options
    return name not in OVERRIDES and (name in OPTIONS or name.startswith(SET))


def _length(pixels: float, unit: str) -> str:
    return f"{pixels / PIXELS_PER[unit]:.3g}{unit}"


def _plainly(value: object, unit: str) -> str:
    """Write a parsed value that is a switch, a number, a length or some words. Any other gives the empty text."""
    match value:
        case bool():
            return ON if value else ""
        case int() | str():
            return str(value)
        case float():
            return f"{value:.6g}"
        case Length():
            return _length(value.pixels(), unit)
        case tuple() if all(isinstance(word, str) for word in value):
            return ",".join(value)
    return ""
