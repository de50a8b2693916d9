// All that the page shows, in one place. A module changes it with `set`, and redraws its own part in `watch`.
// No value is ever changed in place.

export const state = {
  // What was given at the start: the first call, the watched file, starters, palettes, formats and the zoom's limits.
  offers: null,

  // The call of `curves draw` that is shown. Its curve is `text`, or else `preset`, or else with `isFile` the watched
  // file. `settings` maps the names of controls to text. It may also have `entry`, `format`, `output` and `film`.
  call: { settings: {} },
  past: [], // the calls that Undo goes back to
  future: [], // and those that Redo goes on to
  cuts: 0, // how often the view has jumped, so that a frame from before can be told apart
  text: "", // of the curve, wherever it comes from
  file: null, // the watched file: its `text` or `problem`, its last `good` text, and whether a save `isUnseen`

  // What the next frame is to show, beside the call.
  screen: null,
  motion: null, // what gestures have done since the frame that is shown
  hold: null, // the viewpoint that the camera keeps while a handle is dragged
  position: 0, // in the film, from 0 to 1
  grid: {}, // the `kind` and `step` that handles snap to, where they are chosen

  // What came with the last frame. The page does not look into `viewpoint` and `written`, but only sends them back.
  picture: null, // its `image` and `sheet`, any `caption`, and where a zoom has `held` on to the ink
  viewpoint: null,
  written: null,
  messages: {}, // an `error`, or `notes`
  // And with the last sharp one.
  panel: null,
  reel: null, // a film's `length` and `seconds`
  handles: [],

  // The answers to other questions.
  measures: null,
  analysis: null,
  probe: null,
  asides: [], // the messages of a download or a handle, which no frame takes away

  // The page itself.
  tab: "look",
  theme: null, // "light" or "dark", if it is not left to the browser
  chosen: null, // the `role` and `number` of a handle
  moves: "pen", // in the film that Play would open
  isPlaying: false,
  isAlone: false, // whether the picture has the window to itself
  isPressed: false, // whether a pointer is down
  isBusy: false, // whether a sharp frame is yet to come
  isSlow: false, // whether the frame under way is taking long
  isDownloading: false,
};

const watchers = [];
const changed = new Set();

// Replace some values. Those who watch them are told once, after all that is done in the same turn.
export function set(values) {
  if (!changed.size) queueMicrotask(tell);
  for (const [key, value] of Object.entries(values)) {
    if (state[key] !== value) changed.add(key);
    state[key] = value;
  }
}

// Call a function with the state whenever one of some keys has changed.
export function watch(keys, onChange) {
  watchers.push({ keys, onChange });
}

function tell() {
  const keys = new Set(changed);
  changed.clear();
  for (const watcher of watchers) if (watcher.keys.some((key) => keys.has(key))) watcher.onChange(state);
}

export const hasCurve = ({ preset, isFile, text }) => Boolean(preset || isFile || typeof text === "string");

// What the server needs for any question about the picture.
export const asked = (more) => ({ ...state.call, screen: state.screen, grid: state.grid, ...more });
