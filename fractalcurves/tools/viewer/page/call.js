// The ways in which the call changes, and Undo.

import { hasCurve, set, state } from "./state.js";

const PAUSE = 700; // milliseconds; changes that follow one another sooner are undone together
const MOST_STEPS = 200;
const VIEW = { zoom: null, at: null };
const PAPER = ["size", "landscape", "margin", "dpi", "stroke_width"];
let lastEdit = null; // the time of the last edit in the present step, if it has one

// Copy a call with some settings changed. An empty one is left to the curve.
export function withSettings(call, changes) {
  const settings = Object.entries({ ...call.settings, ...changes }).filter(([, value]) => value);
  return { ...call, settings: Object.fromEntries(settings) };
}

// Make the next edit a step of its own, however soon it comes.
export function beginStep() {
  lastEdit = null;
}

// Change the call in a way that can be undone. All that one press of the pointer does is one step.
export function edit(call) {
  if (JSON.stringify(call) === JSON.stringify(state.call)) return;
  const isSameStep = lastEdit !== null && (state.isPressed || state.hold || performance.now() - lastEdit < PAUSE);
  if (!isSameStep && hasCurve(state.call)) set({ past: [...state.past.slice(-MOST_STEPS), state.call] });
  lastEdit = performance.now();
  set({ call, future: [] });
}

// Change the call as a step of its own, so that Undo gives back just what was there.
export function editApart(call) {
  beginStep();
  edit(call);
  beginStep();
}

export function editSettings(changes) {
  const before = state.call;
  edit(withSettings(before, changes));
  if (Object.keys(VIEW).some((name) => state.call.settings[name] !== before.settings[name])) cut();
}

export function showWhole() {
  edit(withSettings(state.call, VIEW));
  cut();
}

// Go on to another curve, with nothing of the last but its paper. The first keeps what the command line asked for.
export function openCurve(curve) {
  const { settings, format } = state.call;
  const paper = settings.size ? Object.entries(settings).filter(([name]) => PAPER.includes(name)) : [];
  edit(hasCurve(state.call) ? { ...curve, format, settings: Object.fromEntries(paper) } : { ...state.call, ...curve });
  enter(state.call);
  set({ grid: {}, moves: state.call.film?.moves ?? "pen" });
}

// Show a call that owes nothing to the one before.
export function enter(call) {
  set({ call, written: null, handles: [], chosen: null, isPlaying: false, position: 0 });
  cut();
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

function travel(from, to) {
  if (!state[from].length) return;
  const call = state[from].at(-1);
  set({ [from]: state[from].slice(0, -1), [to]: [...state[to], state.call] });
  beginStep();
  enter(call);
}

// Forget where the last frame was looking, so that no gesture goes on from there.
function cut() {
  set({ cuts: state.cuts + 1, motion: null, hold: null, viewpoint: null });
}
