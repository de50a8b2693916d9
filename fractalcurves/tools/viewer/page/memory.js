// Keeps the view in the browser's address, so that Reload and Back keep it.

import { enter } from "./call.js";
import { browse, closeCatalogue } from "./catalogue.js";
import { hasCurve, set, state, watch } from "./state.js";

const PAUSE = 700; // milliseconds; changes that follow one another sooner are one step of Back
let lastChange = -Infinity;

function recalled() {
  try {
    const { call, ...page } = JSON.parse(decodeURIComponent(location.hash.slice(1)));
    return { ...page, call: { ...call, settings: call.settings ?? {} } };
  } catch {
    return null;
  }
}

// The call that the command line asked for.
const firstCall = ({ offers }) => ({ ...offers.call, isFile: Boolean(offers.watched) });

// Show what the address holds, or else the first call. With no curve, that is the catalogue.
export function recall() {
  const { call = firstCall(state), tab = state.tab, theme = state.theme } = recalled() ?? {};
  enter(call);
  set({ tab, theme });
  lastChange = -Infinity;
  if (hasCurve(call)) closeCatalogue();
  else browse();
}

// Put the view in the address, once it is drawn. Another call is a new step of the history, after a pause.
function remember({ call, tab, theme, isBusy, hold }) {
  const hash = `#${encodeURIComponent(JSON.stringify({ call, tab, theme }))}`;
  if (isBusy || hold || !hasCurve(call) || hash === location.hash) return;
  // A bare address stands for the first call, and is a step to go back to only if that is the catalogue.
  const before = recalled()?.call;
  const isOther = before ? JSON.stringify(before) !== JSON.stringify(call) : !hasCurve(firstCall(state));
  const isNewStep = isOther && performance.now() - lastChange > PAUSE;
  history[isNewStep ? "pushState" : "replaceState"](null, "", hash);
  if (isOther) lastChange = performance.now();
}

addEventListener("popstate", recall);
watch(["isBusy", "tab", "theme"], remember);
