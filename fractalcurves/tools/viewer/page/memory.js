// Keeps the view in the browser's address, so that Reload and Back keep it.
// A browser lets the address change only so often, so the call that is yet to be drawn is kept in the tab's storage.

import { editApart, enter } from "./call.js";
import { browse, closeCatalogue } from "./catalogue.js";
import { hasCurve, set, state, watch } from "./state.js";

const PAUSE = 700; // milliseconds; changes that follow one another sooner are one step of Back
const LATEST = "latest"; // the key, in the storage, of the latest call and the address that it was made at
let lastChange = -Infinity;

function recalled() {
  try {
    const { call, ...page } = JSON.parse(decodeURIComponent(location.hash.slice(1)));
    return { ...page, call: { ...call, settings: call.settings ?? {} } };
  } catch {
    return null;
  }
}

// The latest call, if this page is a reload of the one that made it.
function stored() {
  try {
    const { address, call } = JSON.parse(sessionStorage.getItem(LATEST));
    return address === location.href ? call : null;
  } catch {
    return null;
  }
}

function store({ call }) {
  try {
    sessionStorage.setItem(LATEST, JSON.stringify({ address: location.href, call }));
  } catch {
    // The browser's settings may forbid storage.
  }
}

// The call that the command line asked for.
const firstCall = ({ offers }) => ({ ...offers.call, isFile: Boolean(offers.watched) });

// Show what the address holds, or else the first call. With no curve, that is the catalogue.
function recall(latest) {
  const { call: addressed = firstCall(state), tab = state.tab, theme = state.theme } = recalled() ?? {};
  const call = latest ?? addressed;
  if (state.isBusy) editApart(call); // what Back leaves is in no address yet, so Undo must have it
  enter(call);
  set({ tab, theme });
  lastChange = -Infinity;
  if (hasCurve(call)) closeCatalogue();
  else browse();
}

export const resume = () => recall(stored());

// Put the view in the address, once it is drawn. Another call is a new step of the history, after a pause.
function remember({ call, tab, theme, isBusy, hold }) {
  const hash = `#${encodeURIComponent(JSON.stringify({ call, tab, theme }))}`;
  if (isBusy || hold || !hasCurve(call) || hash === location.hash) return;
  // A bare address stands for the first call, and is a step to go back to only if that is the catalogue.
  const before = recalled()?.call;
  const isOther = before ? JSON.stringify(before) !== JSON.stringify(call) : !hasCurve(firstCall(state));
  const isNewStep = isOther && performance.now() - lastChange > PAUSE;
  history[isNewStep ? "pushState" : "replaceState"](null, "", hash);
  store(state);
  if (isOther) lastChange = performance.now();
}

addEventListener("popstate", () => recall());
watch(["call"], store);
watch(["isBusy", "tab", "theme"], remember);
