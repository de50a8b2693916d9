"""Drives the viewer in Chromium: for its tests, its benchmark and the README's screenshot."""

import os
import shutil
import signal
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from selenium import webdriver
from selenium.webdriver.remote.webelement import WebElement
from selenium.webdriver.support.wait import WebDriverWait

_PATIENCE, _POLL = 60, 0.02  # seconds
_IS_SETTLED = """
const done = arguments[0], byId = (id) => document.getElementById(id);
requestAnimationFrame(() => requestAnimationFrame(() => done(
  byId("stage").ariaBusy === "false" && byId("command").textContent)));
"""


def chromium_flags(profile: str) -> list[str]:
    """The flags with which Chromium runs unseen, and asks nothing of the network."""
    flags = "headless disable-gpu disable-quic no-first-run disable-background-networking disable-component-update"
    flags += " disable-sync hide-scrollbars" + " no-sandbox" * (hasattr(os, "geteuid") and os.geteuid() == 0)
    return [*(f"--{flag}" for flag in flags.split()), f"--user-data-dir={profile}"]


@contextmanager
def chromium() -> Iterator[webdriver.Chrome]:
    """Run Chromium under Selenium, with a log of its errors."""
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or sys.exit("chromium is not installed")
    options.set_capability("goog:loggingPrefs", {"browser": "SEVERE"})
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile:
        for flag in (*chromium_flags(profile), "--window-size=1500,1000"):
            options.add_argument(flag)
        with webdriver.Chrome(options, webdriver.ChromeService(shutil.which("chromedriver"))) as driver:
            yield driver


@contextmanager
def viewer(*arguments: str) -> Iterator[str]:
    """Run `curves view`, and give its address. It must end cleanly on Ctrl-C, having printed nothing else."""
    command = [sys.executable, "-P", "-m", "fractalcurves", "view", "--no-browser", *arguments]
    # A shell's background job ignores Ctrl-C, and would pass that on.
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    server = subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True)
    signal.signal(signal.SIGINT, usual)
    assert server.stdout is not None
    with server:
        try:
            yield server.stdout.readline().strip()
        finally:
            # Windows can send Ctrl-C only to a whole console, which would stop the caller too.
            server.send_signal(signal.SIGINT if os.name == "posix" else signal.SIGTERM)
            try:
                printed = server.communicate(timeout=30)
            finally:
                server.kill()
            assert (printed, server.returncode) == (("", ""), 0 if os.name == "posix" else 1), printed


class Page:
    """The viewer's page, worked by real input events. A place is a complex number of the window's pixels."""

    def __init__(self, driver: webdriver.Chrome) -> None:
        self.driver, self.scale = driver, 1.0

    def __getitem__(self, name: str) -> WebElement:
        """Find an element by its id, or by a CSS selector."""
        return self.driver.find_element("css selector", name if name[0] in "#.[" else f"#{name}")

    def emulate(self, width: int, height: int, scale: float = 1, theme: str = "light") -> None:
        """Set the window's size, its scale factor and the theme that its user prefers."""
        self.scale = scale
        metrics = {"width": width, "height": height, "deviceScaleFactor": scale, "mobile": False}
        self.driver.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", metrics)
        features = [{"name": "prefers-color-scheme", "value": theme}]
        self.driver.execute_cdp_cmd("Emulation.setEmulatedMedia", {"features": features})

    def until(self, condition: Callable[[], Any]) -> Any:
        """Wait until a condition holds, and give its value."""
        return WebDriverWait(self.driver, _PATIENCE, _POLL).until(lambda _: condition())

    def settle(self, words: str = "curves draw") -> None:
        """Wait for the sharp frame, and for a command that has some words."""
        self.until(lambda: words in (self.driver.execute_async_script(_IS_SETTLED) or ""))

    def middle(self, name: str) -> complex:
        """The place of an element's middle, once it is scrolled into sight."""
        script = "arguments[0].scrollIntoView({block: 'nearest'}); return arguments[0].getBoundingClientRect().toJSON()"
        box = self.driver.execute_script(script, self[name])
        return complex(box["x"] + box["width"] / 2, box["y"] + box["height"] / 2)

    def mouse(self, kind: str, place: complex, **more: Any) -> None:
        """Send one event of the mouse, by its name in Chromium's protocol."""
        self.driver.execute_cdp_cmd(
            "Input.dispatchMouseEvent", {"type": kind, "x": place.real, "y": place.imag, **more}
        )

    def press(self, place: complex) -> None:
        self.mouse("mouseMoved", place)
        self.mouse("mousePressed", place, button="left", buttons=1, clickCount=1)

    def pull(self, place: complex) -> None:
        """Move the mouse with its button down."""
        self.mouse("mouseMoved", place, button="left", buttons=1)

    def release(self, place: complex) -> None:
        self.mouse("mouseReleased", place, button="left", clickCount=1)

    def click(self, target: str | complex) -> None:
        """Click a place, or the middle of an element."""
        place = self.middle(target) if isinstance(target, str) else target
        self.press(place)
        self.release(place)

    def drag(self, start: complex, end: complex, steps: int = 6) -> None:
        self.press(start)
        for step in range(1, steps + 1):
            self.pull(start + (end - start) * step / steps)
        self.release(end)

    def wheel(self, place: complex, pixels: float) -> None:
        """Turn the wheel over a place. Upwards is negative, and zooms in."""
        self.mouse("mouseWheel", place, deltaX=0, deltaY=pixels * self.scale)  # these alone are device pixels

    def save_picture(self, path: Path | str) -> None:
        """Save a screenshot of the window."""
        self.driver.save_screenshot(str(path))
