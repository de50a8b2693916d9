// The frame round the picture: the bar at the top, the tabs and their width, the theme, and the size of the stage.

import { beginStep, openCurve, redo, undo } from "./call.js";
import { byId, make } from "./dom.js";
import { set, state, watch } from "./state.js";

const DENSEST = 2; // device pixels to a pixel: more are slow to draw, and look no sharper
const NARROWEST = 300; // pixels, of the panel and of the stage beside it
const KEY_STEP = 40; // pixels
const root = document.documentElement;
const tabs = [...document.querySelectorAll("[role=tab]")];
const prefersDark = matchMedia("(prefers-color-scheme: dark)");
const divider = byId("divider");

const isDark = () => (state.theme ? state.theme === "dark" : prefersDark.matches);

// Tell the state how large the stage is, and what else the server must know to fill it.
export function measureScreen() {
  const { clientWidth: width, clientHeight: height } = byId("stage");
  const hasHandles = state.tab === "edit" && !state.call.film && !state.isAlone;
  const screen = { width, height, density: Math.min(devicePixelRatio, DENSEST), isDark: isDark(), hasHandles };
  root.dataset.theme = isDark() ? "dark" : "light";
  if (JSON.stringify(screen) !== JSON.stringify(state.screen)) set({ screen });
}

function showTab({ tab }) {
  for (const button of tabs) {
    const isOpen = button.name === tab;
    Object.assign(button, { ariaSelected: String(isOpen), tabIndex: isOpen ? 0 : -1 });
    byId(button.getAttribute("aria-controls")).hidden = !isOpen;
  }
}

function showAlone({ isAlone }) {
  document.body.classList.toggle("alone", isAlone);
  byId("stage").focus();
  // A browser may refuse the whole screen. The picture then has the window.
  if (isAlone) root.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}

function widen(width) {
  const allowed = Math.round(Math.max(Math.min(width, innerWidth - NARROWEST), NARROWEST));
  root.style.setProperty("--panel-width", `${allowed}px`);
  divider.ariaValueNow = Math.round((100 * allowed) / innerWidth);
}

function offerStarters({ offers: { starters } }) {
  byId("starters").replaceChildren(
    ...starters.map(({ label, text }) =>
      make(
        "button",
        {
          onclick() {
            byId("starters").hidePopover();
            openCurve({ text });
            set({ tab: "edit" });
          },
        },
        label,
      ),
    ),
  );
}

tabs.forEach((button, index) => {
  button.onclick = () => set({ tab: button.name });
  button.onkeydown = (event) => {
    const next = tabs.at((index + { ArrowLeft: -1, ArrowRight: 1 }[event.key]) % tabs.length);
    if (!["ArrowLeft", "ArrowRight"].includes(event.key)) return;
    event.preventDefault();
    next.focus();
    next.click();
  };
});
divider.onpointerdown = (event) => divider.setPointerCapture(event.pointerId);
divider.onpointermove = (event) => divider.hasPointerCapture(event.pointerId) && widen(innerWidth - event.clientX);
divider.onkeydown = (event) => {
  const sign = { ArrowLeft: 1, ArrowRight: -1 }[event.key];
  if (!sign) return;
  event.preventDefault();
  widen(byId("panel").offsetWidth + sign * KEY_STEP);
};
byId("starters").onbeforetoggle = () => {
  const { right, bottom } = byId("new").getBoundingClientRect();
  Object.assign(byId("starters").style, { left: `${Math.max(right - 150, 8)}px`, top: `${bottom + 6}px` });
};
byId("undo").onclick = undo;
byId("redo").onclick = redo;
byId("theme").onclick = () => set({ theme: isDark() ? "light" : "dark" });
byId("alone").onclick = () => set({ isAlone: true });
byId("leave").onclick = () => set({ isAlone: false });
document.onfullscreenchange = () => document.fullscreenElement || set({ isAlone: false });

addEventListener(
  "pointerdown",
  () => {
    beginStep();
    set({ isPressed: true });
  },
  true,
);
for (const type of ["pointerup", "pointercancel", "contextmenu"])
  addEventListener(type, () => set({ isPressed: false }), true);
addEventListener("blur", () => set({ isPressed: false }));
addEventListener("resize", measureScreen); // which also tells of a change in the density
prefersDark.onchange = measureScreen;
new ResizeObserver(measureScreen).observe(byId("stage"));

watch(["offers"], offerStarters);
watch(["tab", "offers"], showTab);
watch(["isAlone"], showAlone);
watch(["tab", "theme", "call", "isAlone"], measureScreen);
watch(["past", "future"], ({ past, future }) => {
  byId("undo").disabled = !past.length;
  byId("redo").disabled = !future.length;
});
