// The controls for the order, the seed, the ink and each param. An empty field leaves the choice to the curve.

import { byId, make } from "./dom.js";

const rows = [];
let paramRows = [];
let paramNames = "";

// `slot` gives the object and the key under which a state holds this control's text.
function row(label, id, slot, onChange, helper) {
  const field = make("input", { id, autocomplete: "off", spellcheck: false });
  const set = (text) => onChange((state) => {
    const [holder, key] = slot(state);
    if (text) holder[key] = text;
    else delete holder[key];
    // Both colour the line, so the later choice wins.
    if (text && holder === state.options) delete holder[{ stroke: "gradient", gradient: "stroke" }[key]];
  });
  field.oninput = () => set(field.value.trim());
  const aid = helper && make("input", { id: `${id}-aid`, ariaLabel: label, ...helper });
  if (aid) aid.oninput = () => set((field.value = aid.value));
  const element = make("div", { className: "row" }, make("label", { htmlFor: id }, label), ...(aid ? [aid] : []), field);

  function refresh(state, usual = "") {
    const [holder, key] = slot(state);
    const text = holder[key] ?? "";
    if (field.value.trim() !== text) field.value = text;
    field.placeholder = usual === "" ? "auto" : `${usual} (auto)`;
    if (aid?.type === "range" && aid.max < Number(text || usual)) aid.max = Number(text || usual);
    if (aid && (aid.type === "range" || /^#[0-9a-f]{6}$/i.test(text))) aid.value = text || usual || 0;
  }
  return { element, field, refresh };
}

export function build(onChange, palettes) {
  const top = (key) => (state) => [state, key];
  const ink = (label, key, helper) => row(label, key, (state) => [state.options, key], onChange, helper);
  const slider = (max, step, min = 0) => ({ type: "range", min, max, step });
  rows.push(
    row("Order", "order", top("order"), onChange, slider(16, 1)),
    row("Seed", "seed", top("seed"), onChange, slider(99, 1)),
    ink("Line", "stroke", { type: "color" }),
    ink("Width", "stroke_width", slider(12, 0.1, 0.1)),
    ink("Gradient", "gradient"),
    ink("Fill", "fill", { type: "color" }),
    ink("Background", "background", { type: "color", value: "#ffffff" }),
    ink("Rounding", "round", slider(1, 0.05)),
  );
  const list = make("datalist", { id: "palettes" }, ...[...palettes, "none"].map((value) => make("option", { value })));
  byId("controls").append(...rows.map((control) => control.element), list);
  byId("gradient").setAttribute("list", "palettes");
}

export function refresh(state, frame, onChange) {
  const [order, seed, ...inks] = rows;
  order.refresh(state, frame.order);
  seed.element.hidden = !frame.isRandom;
  for (const control of [seed, ...inks]) control.refresh(state);

  const params = Object.entries(frame.params);
  const names = [frame.name, ...Object.keys(frame.params)].join();
  if (names !== paramNames) {
    paramNames = names;
    paramRows = params.map(([name, value]) => row(name, `param-${name}`, (edited) => [edited.params, name], onChange, around(value)));
    byId("params").replaceChildren(...paramRows.map((control) => control.element));
  }
  params.forEach(([, value], index) => paramRows[index].refresh(state, Number(value.toPrecision(4))));
}

function around(value) {
  const reach = 2 * Math.abs(value) || 1;
  const step = Number.isInteger(value) && value > 1 ? 1 : 10 ** Math.floor(Math.log10(reach) - 2);
  return { type: "range", min: value > 0 ? 0 : -Math.ceil(reach), max: reach, step };
}
