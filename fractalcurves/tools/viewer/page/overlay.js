// Draws the handles, the grid and their toolbar. The server has worked out where each lies.

import { byId, make, makeShape, makeSwitch, onTyped } from "./dom.js";
import { set, state, watch } from "./state.js";

const GRIDS = { none: "No grid", square: "Square", triangle: "Triangle" };
const overlay = byId("overlay");
const layer = byId("handles");

const isSame = (one, other) => one?.role === other?.role && one?.number === other?.number;

// The handle that an element of the overlay stands for, if any.
export const handleOf = (element) => state.handles[element.closest("[data-handle]")?.dataset.handle];

export const chosenHandle = () => state.handles.find((handle) => isSame(handle, state.chosen));

// A handle is three shapes: one to see, a halo that sets it off from the curve, and a larger one to hit.
function shapeOf({ role, number, points, label }, index) {
  const group = makeShape("g", { class: role, "data-number": number });
  const [[x, y]] = points;
  for (const part of ["halo", "seen", "hit"]) {
    const shape = points.length > 1 ? ["path", { d: `M${points.join("L")}` }] : ["circle", { cx: x, cy: y }];
    group.append(makeShape(shape[0], { ...shape[1], class: part }));
  }
  if (role === "middle") group.append(makeShape("path", { d: `M${x - 3},${y}h6m-3,-3v6`, class: "plus" }));
  if (label) {
    Object.assign(group, { role: "button", tabIndex: 0, ariaLabel: label });
    group.dataset.handle = index;
  }
  return group;
}

function drawHandles({ handles, chosen }) {
  const hadFocus = layer.contains(document.activeElement);
  layer.replaceChildren(...handles.map(shapeOf));
  markChosen(state);
  const again = layer.children[handles.findIndex((handle) => isSame(handle, chosen))];
  if (hadFocus) (again ?? byId("stage")).focus({ preventScroll: true });
}

function markChosen({ handles, chosen }) {
  handles.forEach((handle, index) => {
    layer.children[index].classList.toggle("chosen", isSame(handle, chosen));
    layer.children[index].classList.toggle("related", handle.number === chosen?.number);
  });
}

function drawGrid({ panel, screen }) {
  const { lines = [], grid } = panel?.overlay ?? {};
  overlay.setAttribute("viewBox", [-screen.width / 2, -screen.height / 2, screen.width, screen.height].join(" "));
  Object.assign(overlay.style, { width: `${screen.width}px`, height: `${screen.height}px` });
  byId("grid").setAttribute("d", lines.map((ends) => `M${ends.join("L")}`).join(""));
  byId("toolbar").hidden = !grid;
  if (!grid) return;
  for (const button of byId("grids").children) button.ariaPressed = String(button.name === grid.kind);
  byId("step").placeholder = grid.step;
  byId("step").disabled = grid.kind === "none";
  if (document.activeElement !== byId("step")) byId("step").value = state.grid.step ?? "";
}

// Offer the buttons of the chosen handle. `act` does one's action.
export function showButtons(act) {
  const [place, buttons] = [byId("actions"), chosenHandle()?.buttons];
  const focused = place.contains(document.activeElement) && document.activeElement.name;
  place.replaceChildren(
    ...(buttons ?? []).map(({ action, label, key, isOn }) => {
      const button = isOn === null ? make("button", {}, label) : makeSwitch(label, isOn);
      return Object.assign(button, { name: action, title: `${label} (${key})`, onclick: () => act(action) });
    }),
  );
  if (!buttons) place.append(make("span", { className: "hint" }, "Drag a handle, or click one for more"));
  if (focused) place.querySelector(`[name=${focused}]`)?.focus();
}

byId("grids").append(
  ...Object.entries(GRIDS).map(([kind, label]) =>
    Object.assign(
      makeSwitch(label, false, () => set({ grid: { ...state.grid, kind } })),
      { name: kind },
    ),
  ),
);
onTyped(byId("step"), (step) => set({ grid: { ...state.grid, step } }));

watch(["handles"], drawHandles);
watch(["chosen"], markChosen);
watch(["panel", "screen"], drawGrid);
watch(["handles", "motion"], ({ handles, motion }) =>
  overlay.classList.toggle("stale", Boolean(motion) || !handles.length),
);
