// The keys that work anywhere on the page, except where they would be typed or would work a control.

import { redo, showWhole, undo } from "./call.js";
import { browse } from "./catalogue.js";
import { panBy, zoomBy } from "./gestures.js";
import { stepBy, togglePlay } from "./player.js";
import { set, state } from "./state.js";

const KEYS = {
  ArrowLeft: () => panBy(-1, 0),
  ArrowRight: () => panBy(1, 0),
  ArrowUp: () => panBy(0, -1),
  ArrowDown: () => panBy(0, 1),
  "+": () => zoomBy(2),
  "=": () => zoomBy(2),
  "-": () => zoomBy(1 / 2),
  0: showWhole,
  " ": togglePlay,
  ",": () => stepBy(-1),
  ".": () => stepBy(1),
  "/": browse,
  p: () => set({ isAlone: !state.isAlone }),
  Escape: () => set({ isAlone: false }),
};

let isFocusFromPointer = false; // then Space is meant for the film, and not for what was last clicked

// Whether the element that has the focus has its own use for a key.
function isTaken(key, target) {
  if (target.closest("dialog, textarea, input:not([type])")) return true;
  if (key === " ") return !isFocusFromPointer && target.matches("button, summary, select, input:not([type=range])");
  return target.matches("select") || (key.startsWith("Arrow") && target.matches("input"));
}

addEventListener("pointerdown", () => (isFocusFromPointer = true), true);
addEventListener("keydown", (event) => {
  const { key, target, ctrlKey, metaKey, altKey, shiftKey, defaultPrevented } = event;
  if (key === "Tab") isFocusFromPointer = false;
  if (defaultPrevented || altKey) return;
  const isChord = ctrlKey || metaKey;
  const chord = { z: shiftKey ? redo : undo, y: redo }[key.toLowerCase()];
  const action = isChord ? !target.closest("dialog") && chord : !isTaken(key, target) && KEYS[key];
  if (!action) return;
  event.preventDefault();
  action();
});
