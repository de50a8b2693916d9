// Gestures on the handles. The server turns each into a new text, which is then drawn like any other.

import { beginStep, edit } from "./call.js";
import { byId } from "./dom.js";
import { chosenHandle, handleOf, showButtons } from "./overlay.js";
import { ask, oneAtATime } from "./server.js";
import { spot } from "./stage.js";
import { asked, set, state, watch } from "./state.js";

const CLICK = 3; // pixels: a pointer that moves less has clicked
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const overlay = byId("overlay");
let drag = null; // the `handle` that is held, the `request` from when it was taken, and where it was taken `from`
let turn = Promise.resolve(); // of the last action, since each must work on the text that the one before gives

const choose = ({ role, number }) => set({ chosen: { role, number } });

// Keep the camera and the grid as they are, and give the request that the edits of one gesture all start from.
function begin() {
  beginStep();
  set({ hold: state.viewpoint, grid: { ...state.panel.overlay.grid } });
  return asked({ viewpoint: state.viewpoint });
}

const amend = oneAtATime(async (request) => {
  const { cuts } = state;
  const { error, notes, text, handles, chosen } = await ask("amend", request);
  if (cuts !== state.cuts) return; // it was undone meanwhile
  if (error) return set({ messages: { error } });
  if (text !== state.text) edit({ ...state.call, text, entry: null });
  set({ handles, chosen, asides: notes.length ? notes : state.asides });
});

// Do one thing to the chosen handle, once all that was asked before is done.
function act(action, direction) {
  turn = turn.then(async () => {
    const handle = chosenHandle();
    if (!handle || !state.viewpoint) return;
    const [from] = handle.points;
    const to = direction && from.map((value, axis) => value + direction[axis] * state.panel.overlay.nudge);
    await amend({ ...begin(), edit: { ...state.chosen, action, from, to } });
    set({ hold: null });
  });
}

overlay.addEventListener("pointerdown", (event) => {
  const handle = handleOf(event.target);
  if (!handle || event.button || drag || !state.viewpoint) return;
  event.stopPropagation();
  choose(handle);
  overlay.setPointerCapture(event.pointerId);
  drag = { handle, from: spot(event), request: null, done: null };
});
overlay.addEventListener("pointermove", (event) => {
  if (!drag?.handle.canDrag || !overlay.hasPointerCapture(event.pointerId)) return;
  const {
    handle: { role, number },
    from,
  } = drag;
  const to = spot(event);
  if (!drag.request && Math.hypot(to[0] - from[0], to[1] - from[1]) < CLICK) return;
  drag.request ??= begin();
  drag.done = amend({ ...drag.request, edit: { role, number, from, to } });
});
overlay.addEventListener("lostpointercapture", async () => {
  if (!drag) return;
  const { handle, done } = drag;
  drag = null;
  if (!done) return handle.role === "middle" && act("add");
  await done;
  if (!drag?.request) set({ hold: null });
});
overlay.addEventListener("dblclick", (event) => event.stopPropagation());
byId("handles").addEventListener("focusin", (event) => choose(handleOf(event.target)));
byId("handles").addEventListener("keydown", (event) => {
  const handle = chosenHandle();
  const key = event.key === "Backspace" ? "Delete" : event.key;
  const button = handle?.buttons.find((each) => each.key === key);
  if (event.ctrlKey || event.metaKey || event.altKey || !(button || (ARROWS[key] && handle?.canDrag))) return;
  event.preventDefault();
  act(button?.action, ARROWS[key]);
});
byId("stage").addEventListener("pointerdown", () => set({ chosen: null }));

watch(["handles", "chosen"], () => showButtons(act));
