"""Times the viewer's gestures in Chromium, on every preset or on those that are named. It prints a table as JSON."""

import cmath
import json
import statistics
import sys
import time
import urllib.parse
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from browser import Page, chromium, viewer

DRAG_SECONDS, EVENT_SECONDS, RADIUS = 3, 1 / 60, 120  # a drag goes once round a circle of so many pixels
NOTCHES, NOTCH_SECONDS = 8, 0.05
# Notes when each frame is painted, when the last gesture came, and when the page next showed a sharp frame.
WATCH = """
const stage = document.getElementById("stage"), paint = CanvasRenderingContext2D.prototype.putImageData;
window.times = { frames: [] };
CanvasRenderingContext2D.prototype.putImageData = function (...given) {
  times.frames.push(performance.now());
  paint.apply(this, given);
};
addEventListener("pointerdown", (event) => (times.start = event.timeStamp), true);
for (const type of ["pointerup", "wheel"]) addEventListener(type, (event) => (times.end = event.timeStamp), true);
new MutationObserver(() => stage.ariaBusy === "false" && requestAnimationFrame(() => (times.sharp = performance.now())))
  .observe(stage, { attributeFilter: ["aria-busy"] });
"""
UNTIL_SHARP = """
const done = arguments[0], stage = document.getElementById("stage");
(function look() {
  if (stage.ariaBusy === "false" && times.sharp > times.frames.at(-1)) done(times);
  else setTimeout(look, 50);
})();
"""


def show(page: Page, preset: str, settings: dict[str, str]) -> None:
    call = {"call": {"preset": preset, "settings": settings}}
    page.driver.execute_script("location.hash = arguments[0]", urllib.parse.quote(json.dumps(call)))
    page.settle(f"curves draw {preset} ")


def drag(page: Page) -> tuple[float, float]:
    """Drag round a circle, and give the new frames a second, and the milliseconds from the release to the sharp one."""
    middle = place = page.middle("stage")
    page.press(middle)
    start = time.monotonic()
    while (share := (time.monotonic() - start) / DRAG_SECONDS) < 1:
        place = middle + cmath.rect(RADIUS, 2 * cmath.pi * share) - RADIUS
        page.pull(place)
        time.sleep(-(time.monotonic() - start) % EVENT_SECONDS)
    page.release(place)
    times = page.driver.execute_async_script(UNTIL_SHARP)
    frames = sum(times["start"] < painted < times["end"] for painted in times["frames"])
    return 1000 * frames / (times["end"] - times["start"]), max(times["sharp"] - times["end"], 0)


def wheel(page: Page) -> float:
    """Turn the wheel, and give the milliseconds from its last notch to the sharp frame."""
    middle = page.middle("stage")
    for _ in range(NOTCHES):
        time.sleep(NOTCH_SECONDS)
        page.wheel(middle, -100)
    times = page.driver.execute_async_script(UNTIL_SHARP)
    return float(times["sharp"] - times["end"])


def measures(page: Page, preset: str) -> Iterator[tuple[str, float]]:
    for where, settings in (("the whole curve", {}), ("a zoom of 20", {"zoom": "20", "at": "0.37"})):
        show(page, preset, settings)
        rate, delay = drag(page)
        yield f"New frames a second, in a drag of {where}", rate
        yield f"Milliseconds from a drag of {where} to the sharp frame", delay
    yield "Milliseconds from a turn of the wheel to the sharp frame", wheel(page)


def row(name: str, by_preset: dict[str, float]) -> list[str]:
    """Sum a measure up by its median preset, the one that nine in ten do better than, and the worst."""
    best_first = sorted(by_preset, key=by_preset.__getitem__, reverse=name.startswith("New"))
    ninetieth, worst = (by_preset[best_first[index]] for index in (int(0.9 * len(best_first)), -1))
    return [
        name,
        f"{statistics.median(by_preset.values()):.0f}",
        f"{ninetieth:.0f}",
        f"{worst:.0f}, `{best_first[-1]}`",
    ]


presets = sys.argv[1:] or sorted(path.stem for path in (Path(__file__).resolve().parents[2] / "presets").glob("*.yaml"))
found: dict[str, dict[str, float]] = defaultdict(dict)
with chromium() as driver, viewer("koch") as address:
    tab = Page(driver)
    tab.emulate(1400, 850)
    driver.get(address)
    tab.settle()
    driver.execute_script(WATCH)
    for preset_name in presets:
        for measure, value in measures(tab, preset_name):
            found[measure][preset_name] = value
        print(preset_name, *(f"{values[preset_name]:.0f}" for values in found.values()), file=sys.stderr)
print(json.dumps([row(*item) for item in sorted(found.items(), key=lambda item: not item[0].startswith("New"))]))
