"""Working the viewer: its jobs in this process, and its page in Chromium."""

import base64
import io
import json
import shlex
import time
from pathlib import Path

import numpy as np
from browser import Page
from PIL import Image
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.support.select import Select
from support import ink, shell

from fractalcurves.tools.viewer.painter import answer
from fractalcurves.tools.viewer.sent import Sent
from fractalcurves.tools.viewer.state import read_state

SCREEN = {"width": 400, "height": 300}
_PIXELS = 'return document.getElementById("frame").toDataURL().split(",")[1]'
_RECORD_FRAMES = """
const paint = CanvasRenderingContext2D.prototype.putImageData;
window.painted = []; // of each frame, the share of its pixels that are not white
CanvasRenderingContext2D.prototype.putImageData = function (...given) {
  const pixels = new Uint32Array(given[0].data.buffer);
  let inked = 0;
  for (let at = 0; at < pixels.length; at += 7) inked += pixels[at] !== 0xffffffff;
  painted.push((7 * inked) / pixels.length);
  paint.apply(this, given);
};
"""


def job(route, fails=False, **request):
    """Do one of the server's jobs as the page would ask for it, and give its facts, with its bytes as `data`."""
    sent = Sent(json.loads(json.dumps({"screen": SCREEN} | request)))
    facts, data = answer(route, read_state(sent, None), sent)
    assert ("error" in facts) == fails, facts
    return json.loads(json.dumps(facts, allow_nan=False)) | {"data": data}


def ink_of(facts, data=None):
    """The ink of a frame, from its bare pixels."""
    pixels, data = facts["pixels"], facts["data"] if data is None else data
    size = pixels["width"], pixels["height"]
    picture = Image.frombytes({1: "P", 3: "RGB", 4: "RGBA"}[len(data) // (size[0] * size[1])], size, data)
    if pixels["palette"]:
        picture.putpalette(pixels["palette"], "RGBA")
    return ink(picture.convert("RGBA"))


def inked_places(picture, scale=1):
    """Where a picture has ink, in pixels of the stage from its middle."""
    rows, columns = np.nonzero(picture.max(axis=2) > 40)
    return (columns + 0.5 - picture.shape[1] / 2 + 1j * (rows + 0.5 - picture.shape[0] / 2)) / scale


def made_by(command):
    """Run a command that the viewer shows, and give the file that it makes."""
    done = shell(command)
    assert done.returncode == 0, done.stderr
    words = shlex.split(command.partition("\n")[0])
    return Path(words[words.index("-o") + 1])


class Tab(Page):
    """The page, and what the tests read from it."""

    @property
    def command(self):
        return self["command"].get_attribute("textContent")

    @property
    def text(self):
        return self["editor"].get_property("value")

    def has(self, selector):
        return any(element.is_displayed() for element in self.driver.find_elements("css selector", selector))

    def option(self, flag):
        words = shlex.split(self.command.partition("\n")[0])
        return words[words.index(flag) + 1]

    def picture(self):
        return ink(io.BytesIO(base64.b64decode(self.driver.execute_script(_PIXELS))))

    def inked(self):
        """Where the picture has ink, in the window."""
        return self.middle("stage") + inked_places(self.picture(), self.scale)

    def shown(self, name):
        """The ink of an element, as the window shows it."""
        return ink(io.BytesIO(self[name].screenshot_as_png))

    def changing(self, action, *arguments):
        """Do something, and wait for the sharp frame of another command."""
        before = self.command
        action(*arguments)
        self.until(lambda: self.command != before)
        self.settle()

    def keys(self, *keys, held=()):
        """Press keys wherever the focus is, with any modifiers held."""
        chain = ActionChains(self.driver)
        for key in held:
            chain.key_down(key)
        chain.send_keys(*keys)
        for key in held:
            chain.key_up(key)
        chain.perform()

    def enter(self, name, text):
        self.click(name)
        self.keys("a", held=[Keys.CONTROL])
        self.changing(self.keys, text, Keys.ENTER)

    def select(self, name, value):
        Select(self[name]).select_by_value(value)

    def open_tab(self, name):
        self.click(f"[role=tab][name={name}]")
        self.settle()

    def open_preset(self, name):
        self.click("browse")
        self.until(lambda: self["families"].text)
        self.keys(name, Keys.ENTER)
        self.settle(f"draw {name} ")

    def retype(self, old, new):
        """Select some of the editor's text, and put another in its place as the keyboard does."""
        start = self.text.index(old)
        script = "arguments[0].focus(); arguments[0].setSelectionRange(arguments[1], arguments[2])"
        self.driver.execute_script(script, self["editor"], start, start + len(old))
        self.driver.execute_cdp_cmd("Input.insertText", {"text": new})

    def handle(self, role, number):
        return self.middle(f'.{role}[data-number="{number}"] .hit')

    def record_frames(self):
        self.driver.execute_script(_RECORD_FRAMES)

    def recorded(self):
        """The share of ink in each frame since `record_frames`."""
        return self.driver.execute_script("return painted")

    def frames_while_pulling(self, start, way, wanted):
        """Move the pressed mouse to and fro without a pause, until so many frames have come. It is left pressed."""
        self.record_frames()
        self.press(start)

        def pulled():
            self.pull(start + way * np.sin(3 * time.monotonic()))
            return len(self.recorded()) >= wanted

        self.until(pulled)

    def downloaded(self, button="download"):
        for earlier in Path().glob("downloads/*"):
            earlier.unlink()
        self.click(button)
        return self.until(lambda: next((path for path in Path().glob("downloads/*.*") if _is_whole(path)), None))

    def assert_command_draws_the_screen(self):
        drawn = ink(made_by(self.command))
        assert np.array_equal(drawn, self.picture()) and np.ptp(drawn) > 50
        assert drawn.shape[1] == self.scale * self["stage"].size["width"]


def _is_whole(path):
    return path.suffix != ".crdownload" and not path.name.startswith(".") and path.stat().st_size
