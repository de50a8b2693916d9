// Asks for frames as the state changes: drafts for as long as it keeps changing, and then a sharp one.
// A draft runs to its end, so that frames keep coming. A sharp frame is abandoned as soon as it is out of date.

import { withSettings } from "./call.js";
import { remainder } from "./motion.js";
import { imageOf } from "./pixels.js";
import { ask } from "./server.js";
import { asked, hasCurve, set, state, watch } from "./state.js";

// All in milliseconds.
const STREAM = 120; // changes that come closer together than this are one gesture
const QUIET = 45; // without a change, after which a gesture is taken to be over
const QUIET_UNDER_WAY = 200; // the same, while a pointer is down or a film plays
const SLOW = 400; // after which the page shows that it is working
const PATIENCE = 1000; // with a draft of an earlier call. It doubles each time that one is given up.
const BUDGET = { gesture: 50, film: 100 }; // for one draft
const FINENESS = [0.35, 0.5, 0.7, 1, 1.4, 2]; // of a draft: its pixels to one of the stage

let flight = null; // the frame under way
let lastWanted = null; // what the latest frame was asked to show
let lastSharp = null; // the request of the last sharp frame, to which the state's `reel` belongs
let lastChange = -Infinity;
let fineness = FINENESS[0]; // of the next draft
let patience = PATIENCE;
let sharpTimer = null; // running while the sharp frame waits for a pause

const wanted = () => JSON.stringify([asked(), state.motion, state.hold, state.position, state.cuts, state.file?.text]);

function onChange() {
  if (wanted() === lastWanted) return;
  const isInStream = performance.now() - lastChange < STREAM;
  lastChange = performance.now();
  if (!flight) draw(isInStream);
  else if (flight.cuts !== state.cuts) draw(false);
  else if (!flight.isDraft) draw(true);
  else if (flight.call !== state.call && lastChange - flight.since > patience) {
    patience *= 2;
    draw(true);
  }
}

function onRelease() {
  if (!state.isPressed && !state.hold && !state.isPlaying && (sharpTimer || flight?.isDraft)) draw(false);
}

async function draw(isDraft) {
  clearTimeout(sharpTimer);
  flight?.request.abort();
  [flight, sharpTimer, lastWanted] = [null, null, wanted()];
  if (!hasCurve(state.call)) return set({ isBusy: false });
  const { motion, viewpoint, hold, position, written, cuts } = state;
  const mine = (flight = { request: new AbortController(), since: performance.now(), isDraft, cuts, call: state.call });
  // While a handle is held even the finest frame is a draft, since the camera is not where the command would put it.
  const finest = hold ? state.screen.density : null;
  const draft = isDraft ? fineness : finest;
  set({ isBusy: true, reel: JSON.stringify(asked()) === lastSharp ? state.reel : null });
  setTimeout(() => flight === mine && set({ isSlow: true }), SLOW);

  const answer = await ask("frame", asked({ motion, viewpoint, hold, position, written, draft }), mine.request.signal);
  if (flight !== mine) return;
  [flight, patience] = [null, PATIENCE];
  const isCurrent = wanted() === lastWanted;
  if (answer.error) set({ motion: null, isPlaying: state.isPlaying && !isCurrent });
  else adopt(answer, motion, hold);
  if (!answer.error) adapt(draft ?? state.screen.density, performance.now() - mine.since);
  if (isCurrent) lastWanted = wanted(); // what the frame has changed needs no frame of its own
  set({ isSlow: false });
  if (isCurrent && (!isDraft || answer.error))
    set({ messages: { error: answer.error, notes: answer.notes }, isBusy: false });
  else goOn(isCurrent);
}

// Ask for the frame that is to follow a draft. A hand that is down, or a film, will soon change the state again.
function goOn(isCurrent) {
  const [quiet, isUnderWay] = [performance.now() - lastChange, state.isPressed || state.isPlaying];
  if (!isCurrent) draw(isUnderWay || quiet < QUIET);
  else if (isUnderWay) sharpTimer = setTimeout(draw, QUIET_UNDER_WAY - quiet, false);
  else draw(false);
}

// Show a frame, which has done `motion` of what the gestures have asked for.
function adopt({ changes, written, viewpoint, sheet, held, caption, panel, reel, pixels, bytes }, motion, hold) {
  set({ picture: { image: imageOf(pixels, bytes), sheet, held, caption }, written, viewpoint: hold ?? viewpoint });
  if (motion) set({ motion: state.motion === motion ? null : remainder(state.motion, motion) });
  if (Object.keys(changes).length) set({ call: withSettings(state.call, changes) });
  // The handles stay over the drafts that follow a drag, but not over those of a pan.
  if (!state.hold && (panel || motion)) set({ handles: panel?.overlay?.handles ?? [] });
  if (!panel) return;
  set({ panel, reel });
  lastSharp = JSON.stringify(asked());
}

// Make the next draft as fine as its budget allows. A frame's time is taken to grow as the square of its fineness.
function adapt(lastFineness, milliseconds) {
  const budget = state.call.film ? BUDGET.film : BUDGET.gesture;
  const affordable = Math.min(lastFineness * Math.sqrt(budget / milliseconds), state.screen.density);
  fineness = FINENESS.findLast((each) => each <= affordable) ?? FINENESS[0];
}

watch(["call", "screen", "motion", "hold", "position", "grid", "cuts", "file"], onChange);
watch(["isPressed"], onRelease);
