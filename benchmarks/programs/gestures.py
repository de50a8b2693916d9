"""Times the viewer in Chromium, at 1200 by 800, on every preset. It prints the rows of a table as JSON."""

import json
import os
import shutil
import statistics
import subprocess
import sys
import urllib.parse
from pathlib import Path

from selenium import webdriver

# Runs a gesture, and answers with the milliseconds until the page has painted the frame that follows it.
TIMED = """
const [gesture, done] = arguments, stage = document.getElementById("stage"), start = performance.now();
new MutationObserver((_, watcher) => {
  if (stage.ariaBusy !== "false") return;
  watcher.disconnect();
  requestAnimationFrame(() => done(performance.now() - start));
}).observe(stage, { attributeFilter: ["aria-busy"] });
if (gesture.startsWith("#")) location.hash = gesture;
else stage.dispatchEvent(new KeyboardEvent("keydown", { key: gesture }));
"""
GESTURES = {"A zoom, to twice and then four times": ["+", "+"], "A pan": ["ArrowRight"]}


def measure(driver: webdriver.Chrome, address: str) -> dict[str, list[float]]:
    metrics = {"width": 1580, "height": 853, "deviceScaleFactor": 1, "mobile": False}
    driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
    driver.get(address)
    driver.implicitly_wait(30)
    driver.find_element("css selector", "#stage[aria-busy=false]")
    assert driver.find_element("id", "stage").size == {"width": 1200, "height": 800}
    times: dict[str, list[float]] = {name: [] for name in GESTURES}
    for path in sorted((Path(__file__).resolve().parents[2] / "presets").glob("*.yaml")):
        driver.execute_async_script(TIMED, "#" + urllib.parse.quote(json.dumps({"preset": path.stem})))
        for name, keys in GESTURES.items():
            times[name] += [driver.execute_async_script(TIMED, key) for key in keys]
    return times | {"All": [seconds for some in times.values() for seconds in some]}


options = webdriver.ChromeOptions()
options.binary_location = shutil.which("chromium") or sys.exit("chromium is not installed")
for flag in ("--headless", "--disable-gpu", "--disable-background-networking", *["--no-sandbox"] * (not os.geteuid())):
    options.add_argument(flag)
command = [sys.executable, "-P", "-m", "fractalcurves", "view", "koch", "--no-browser"]
with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
    assert server.stdout is not None
    try:
        with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as browser:
            measured = measure(browser, server.stdout.readline().strip())
    finally:
        server.terminate()
deciles = {name: statistics.quantiles(seconds, n=10) for name, seconds in measured.items()}
print(json.dumps([(name, f"{cuts[4]:.0f} ms", f"{cuts[8]:.0f} ms") for name, cuts in deciles.items()]))
