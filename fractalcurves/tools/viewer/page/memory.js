// Keeps the state in the browser's address, so that Reload and Back keep the view.

const PAUSE = 700; // milliseconds; changes that follow one another sooner are one step of Back
let lastChange = -Infinity;

// Read the state from the address, or return null if it holds none.
export function recalled() {
  try {
    const state = JSON.parse(decodeURIComponent(location.hash.slice(1)));
    return state && { params: {}, options: {}, ...state };
  } catch {
    return null;
  }
}

// Put a state in the address, unless it is there already. After a pause, it is a new step of the history.
export function remember(state) {
  const hash = `#${encodeURIComponent(JSON.stringify(state))}`;
  if (JSON.stringify(recalled()) === JSON.stringify({ params: {}, options: {}, ...state })) return;
  const isNewStep = location.hash && performance.now() - lastChange > PAUSE;
  history[isNewStep ? "pushState" : "replaceState"](null, "", hash);
  lastChange = performance.now();
}
