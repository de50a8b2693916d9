// The picture, and the gestures that move it. The last frame moves at once, until a sharp one replaces it.

import { byId } from "./dom.js";

const [LEAST_ZOOM, MOST_ZOOM] = [0.05, 1e12];
const KEY_STEP = 80; // pixels
const stage = byId("stage");
let image = byId("frame");
let frame = null; // what the server said of the picture that is shown
let wanted = null; // the zoom and the centre that gestures have asked for since

const density = () => Math.min(devicePixelRatio, 2);

export function size() {
  return [stage.clientWidth, stage.clientHeight].map((side) => Math.max(Math.round(side * density()), 50)).join("x");
}

export async function decoded(file) {
  const next = new Image();
  next.src = URL.createObjectURL(file);
  await next.decode();
  return next;
}

// `isCurrent` says that no gesture has been made since this frame was asked for.
export function show(next, facts, isCurrent) {
  URL.revokeObjectURL(image.src);
  Object.assign(next, { id: "frame", alt: facts.title, draggable: false });
  next.style.width = `${next.naturalWidth / density()}px`;
  image.replaceWith(next);
  [image, frame] = [next, facts];
  if (isCurrent) wanted = null;
  place();
}

function place() {
  const { zoom, centre } = wanted ?? frame;
  const [x, y] = [0, 1].map((axis) => frame.centre[axis] - centre[axis]);
  const scale = zoom / frame.zoom;
  const pixels = (step) => ((x * step[0] + y * step[1]) / (step[0] ** 2 + step[1] ** 2) / density()) * scale;
  image.style.transform = `translate(${pixels(frame.across)}px, ${pixels(frame.down)}px) scale(${scale})`;
}

export function listen(onMove, onWhole) {
  // The point that is at `from` goes to `to`, both measured from the middle of the stage.
  function move(from, to, factor) {
    if (!frame) return;
    const before = wanted ?? frame;
    const zoom = Math.min(Math.max(before.zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    const [x, y] = [0, 1].map((axis) => (from[axis] / before.zoom - to[axis] / zoom) * frame.zoom * density());
    wanted = { zoom, centre: before.centre.map((coordinate, axis) => coordinate + x * frame.across[axis] + y * frame.down[axis]) };
    place();
    // The command needs no more digits than tell a hundredth of a pixel.
    const digits = Math.min(Math.max(2 - Math.floor(Math.log10((Math.hypot(...frame.across) * frame.zoom) / zoom)), 0), 100);
    onMove(String(Number(zoom.toPrecision(5))), wanted.centre.map((coordinate) => Number(coordinate.toFixed(digits))).join(","));
  }
  const zoomBy = (factor) => move([0, 0], [0, 0], factor);
  const panBy = (x, y) => move([x * KEY_STEP, y * KEY_STEP], [0, 0], 1);

  function spot(event) {
    const box = stage.getBoundingClientRect();
    return [event.clientX - box.left - box.width / 2, event.clientY - box.top - box.height / 2];
  }

  const pointers = new Map();
  function grip() {
    const [one, other = one] = pointers.values();
    return { middle: [(one[0] + other[0]) / 2, (one[1] + other[1]) / 2], span: Math.hypot(one[0] - other[0], one[1] - other[1]) || 1 };
  }
  stage.onpointerdown = (event) => {
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, spot(event));
  };
  stage.onpointermove = (event) => {
    if (!pointers.has(event.pointerId)) return;
    const before = grip();
    pointers.set(event.pointerId, spot(event));
    move(before.middle, grip().middle, grip().span / before.span);
  };
  stage.onpointerup = stage.onpointercancel = (event) => pointers.delete(event.pointerId);
  stage.ondblclick = (event) => move(spot(event), spot(event), event.shiftKey ? 1 / 4 : 4);
  stage.addEventListener("wheel", (event) => {
    event.preventDefault();
    // A trackpad's pinch comes as a wheel with Ctrl, in small steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
    move(spot(event), spot(event), 2 ** (-pixels / 200));
  }, { passive: false });

  const keys = {
    ArrowLeft: () => panBy(-1, 0),
    ArrowRight: () => panBy(1, 0),
    ArrowUp: () => panBy(0, -1),
    ArrowDown: () => panBy(0, 1),
    "+": () => zoomBy(2),
    "=": () => zoomBy(2),
    "-": () => zoomBy(1 / 2),
    0: onWhole,
  };
  stage.onkeydown = (event) => {
    if (!keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  byId("zoom-in").onclick = keys["+"];
  byId("zoom-out").onclick = keys["-"];
  byId("whole").onclick = onWhole;
}
