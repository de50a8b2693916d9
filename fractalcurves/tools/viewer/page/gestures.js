// Panning and zooming: by a drag, a pinch, the wheel, a double click and the buttons.

import { showWhole } from "./call.js";
import { byId } from "./dom.js";
import { followedBy, STILL } from "./motion.js";
import { closeFilm } from "./player.js";
import { spot } from "./stage.js";
import { set, state, watch } from "./state.js";

const KEY_STEP = 80; // pixels
const WHEEL_TO_DOUBLE = 200; // pixels
const WHEEL_LINE = 30; // pixels, for a wheel that counts in lines
const STEADY_HAND = 4; // pixels that the pointer may stray, and still zoom about the same ink
const stage = byId("stage");
const pointers = new Map();
let grip = null; // of the wheel: where the `pointer` is, and the `pivot` that the server has found on the ink

// Enlarge the picture, and take the point that is at `from` to `to`.
function move(scale, from, to) {
  if (!state.viewpoint) return state.reel && closeFilm(); // the camera of a film is its own
  const before = state.motion ?? STILL;
  const zoom = (state.viewpoint.zoom ?? 1) * before.scale;
  const [least, most] = state.offers.zooms;
  const allowed = scale === 1 ? 1 : Math.min(Math.max(scale, Math.min(least / zoom, 1)), most / zoom);
  if (allowed !== 1 || String(from) !== String(to)) set({ motion: followedBy(before, { scale: allowed, from, to }) });
}

// Zoom about a pointer. While that stays where it is, the zoom goes on about the ink that it has held on to.
function zoomAt(pointer, scale) {
  if (!grip || scale < 1 || Math.hypot(pointer[0] - grip.pointer[0], pointer[1] - grip.pointer[1]) > STEADY_HAND) {
    grip = { pointer, pivot: pointer };
  }
  move(scale, grip.pivot, grip.pivot);
}

export const zoomBy = (scale) => zoomAt([0, 0], scale);

export function panBy(x, y) {
  grip = null;
  move(1, [x * KEY_STEP, y * KEY_STEP], [0, 0]);
}

// The middle of the one or two pointers that are down, and how far apart they are.
function hand() {
  const [one, other = one] = pointers.values();
  return {
    middle: one.map((value, axis) => (value + other[axis]) / 2),
    span: Math.hypot(one[0] - other[0], one[1] - other[1]) || 1,
  };
}

stage.addEventListener("pointerdown", (event) => {
  if (event.button) return;
  stage.setPointerCapture(event.pointerId);
  pointers.set(event.pointerId, spot(event));
  grip = null;
});
stage.addEventListener("pointermove", (event) => {
  if (!pointers.has(event.pointerId)) return;
  const before = hand();
  pointers.set(event.pointerId, spot(event));
  move(hand().span / before.span, before.middle, hand().middle);
});
stage.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
stage.addEventListener("dblclick", (event) => zoomAt(spot(event), event.shiftKey ? 1 / 4 : 4));
stage.addEventListener(
  "wheel",
  (event) => {
    event.preventDefault();
    if (state.hold) return;
    // A trackpad's pinch comes as a wheel with Ctrl, in small steps.
    const pixels = event.deltaY * (event.deltaMode ? WHEEL_LINE : 1) * (event.ctrlKey ? 4 : 1);
    zoomAt(spot(event), 2 ** (-pixels / WHEEL_TO_DOUBLE));
  },
  { passive: false },
);

byId("zoom-in").onclick = () => zoomBy(2);
byId("zoom-out").onclick = () => zoomBy(1 / 2);
byId("whole").onclick = showWhole;

watch(["picture"], ({ picture: { held } }) => {
  if (grip && held && String(grip.pivot) === String(grip.pointer)) grip = { ...grip, pivot: held };
});
watch(["cuts"], () => (grip = null));
