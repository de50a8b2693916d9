// The bar that plays a film: what moves in it and how far, the clock, and the scrubber.

import { edit } from "./call.js";
import { byId, offer, onTyped } from "./dom.js";
import { set, state, watch } from "./state.js";

const scrubber = byId("scrub");
let clock = null; // the request for the next tick

const offered = (moves) => state.panel?.films.find((film) => film.moves === moves);
const length = () => state.reel?.length ?? 100;
const frameAt = (position) => Math.min(Math.floor(position * length()), length() - 1);
const positionOf = (frame) => (frame + 0.5) / length();

function openFilm(moves, range = offered(moves)?.range) {
  edit({ ...state.call, output: null, film: { format: state.call.film?.format, moves, range } });
}

export function closeFilm() {
  if (!state.call.film) return;
  set({ moves: state.call.film.moves, isPlaying: false, position: 0 });
  edit({ ...state.call, output: null, film: null });
}

export function togglePlay() {
  if (!state.panel) return;
  if (!state.call.film) openFilm(byId("moves").value);
  const isOver = !state.isPlaying && state.reel && frameAt(state.position) === length() - 1;
  set({ isPlaying: !state.isPlaying, position: isOver ? 0 : state.position });
}

// Stop at a frame of the film, which is opened if need be.
function showFrame(frame) {
  if (!state.call.film) openFilm(byId("moves").value);
  set({ isPlaying: false, position: positionOf(Math.min(Math.max(frame, 0), length() - 1)) });
}

export const stepBy = (frames) => state.panel && showFrame(state.call.film ? frameAt(state.position) + frames : 0);

// The clock keeps true time, so frames are left out if they are slow to draw. It waits while a film is being made.
function runClock({ isPlaying, reel }) {
  cancelAnimationFrame(clock);
  if (!isPlaying || !reel) return;
  const start = performance.now() - (frameAt(state.position) / reel.length) * reel.seconds * 1000;
  function tick() {
    const share = (performance.now() - start) / 1000 / reel.seconds;
    if (frameAt(share) !== frameAt(state.position)) set({ position: positionOf(frameAt(share)) });
    if (share < 1) clock = requestAnimationFrame(tick);
    else set({ isPlaying: false });
  }
  clock = requestAnimationFrame(tick);
}

function show({ call: { film }, panel, moves, isPlaying }) {
  if (!panel) return;
  const chosen = film?.moves ?? (offered(moves) ? moves : panel.films[0].moves);
  const films = offered(chosen) ? panel.films : [...panel.films, { moves: chosen, label: `Move ${chosen}` }];
  offer(
    byId("moves"),
    films.map((each) => [each.moves, each.label]),
    chosen,
  );
  const range = film ? film.range : offered(chosen).range;
  byId("range").hidden = !range;
  if (document.activeElement !== byId("range")) byId("range").value = range ?? "";
  byId("play").ariaLabel = isPlaying ? "Pause" : "Play";
  byId("stop").disabled = !film;
}

byId("play").onclick = togglePlay;
byId("stop").onclick = closeFilm;
byId("moves").onchange = ({ target }) => {
  openFilm(target.value);
  set({ isPlaying: true, position: 0 });
};
onTyped(byId("range"), (range) => openFilm(byId("moves").value, range || undefined));
scrubber.oninput = () => showFrame(Number(scrubber.value));

watch(["call", "panel", "moves", "isPlaying"], show);
watch(["isPlaying", "reel"], runClock);
watch(["position", "reel"], ({ position }) => Object.assign(scrubber, { max: length() - 1, value: frameAt(position) }));
