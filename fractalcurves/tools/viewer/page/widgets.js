// One control of each kind that the server describes.
// Each is made from its description and a function that sets its value. It gives its elements, and a function that
// shows a newer description with the text that is set, which is empty if the value is left to the curve.

import { make, makeSwitch, onTyped } from "./dom.js";
import { state } from "./state.js";

const stripe = (colours) => `linear-gradient(to right, ${colours.length > 1 ? colours : [...colours, ...colours]})`;
const blocks = (colours) =>
  stripe(
    colours.map((colour, at) => `${colour} ${(100 * at) / colours.length}% ${(100 * (at + 1)) / colours.length}%`),
  );
const capitalised = (word) => word[0].toUpperCase() + word.slice(1);

// A field of text, which shows the value in force while it is empty. A bare number gets the control's unit.
function field(control, choose) {
  const input = make("input", { id: control.id, autocomplete: "off", autocapitalize: "off", spellcheck: false });
  const withUnit = (text) => (/^[\d.]+(\s*x\s*[\d.]+)?$/.test(text) ? text + (control.unit ?? "") : text);
  onTyped(input, (text) => choose(withUnit(text)));
  let shown = "";
  function show({ value, hint = "" }, text) {
    // What is being typed stays, unless something else has changed the setting.
    if (document.activeElement !== input || (text !== shown && text !== withUnit(input.value.trim())))
      input.value = text;
    input.placeholder = value || hint;
    input.classList.toggle("unset", !value);
    shown = text;
  }
  return { elements: [input], show };
}

function slider(control, choose) {
  const input = make("input", { type: "range", id: `${control.id}-slider`, ariaLabel: control.label });
  input.oninput = () => choose(input.value + (control.unit ?? ""));
  function show({ slider: [min, max, step], value }, text) {
    Object.assign(input, { min, max, step });
    // A text that is no plain number in the slider's unit, such as 1/3, shows by the value that it comes to.
    const typed = text.endsWith(control.unit ?? "") && text.replace(control.unit, "");
    input.value = [typed ? Number(typed) : NaN, parseFloat(value), min].find(Number.isFinite);
  }
  return { elements: [input], show };
}

function swatch(control, choose) {
  const input = make("input", { type: "color", id: `${control.id}-picker`, ariaLabel: control.label });
  const patch = make("span", { className: "swatch", id: `${control.id}-swatch` }, input);
  input.oninput = () => choose(input.value);
  function show({ colours }) {
    patch.style.backgroundImage = colours.length ? blocks(colours) : "";
    if (colours.length && document.activeElement !== input) [input.value] = colours;
  }
  return { elements: [patch], show };
}

function strip() {
  const patch = make("span", { className: "swatch" });
  return {
    elements: [patch],
    show: ({ colours }) => (patch.style.backgroundImage = colours.length ? stripe(colours) : ""),
  };
}

// A row of buttons, from pairs of a value and a label. `isOn` tells whether a value is in force, given the text.
function buttons(control, className, choices, choose, isOn = (value, text) => value === text) {
  const made = choices.map(([name, label]) =>
    Object.assign(
      makeSwitch(label, false, () => choose(name)),
      { name },
    ),
  );
  const group = make(
    "span",
    { className, role: "group", ariaLabel: control.label, id: `${control.id}-choices` },
    ...made,
  );
  const show = ({ value }, text) =>
    made.forEach((button) => (button.ariaPressed = String(isOn(button.name, text || value))));
  return { elements: [group], show, made };
}

function palettes(control, choose) {
  const { palettes } = state.offers;
  const row = buttons(
    control,
    "palettes",
    [...Object.keys(palettes), "none"].map((name) => [name, ""]),
    choose,
  );
  for (const button of row.made) {
    button.title = button.ariaLabel = button.name;
    if (palettes[button.name]) button.style.backgroundImage = stripe(palettes[button.name]);
  }
  return row;
}

function several(control, choose) {
  const toggle = (word) => {
    const kept = row.made.filter(({ name, ariaPressed }) => (ariaPressed === "true") !== (name === word));
    choose(kept.map(({ name }) => name).join());
  };
  const row = buttons(
    control,
    "chips",
    control.choices.map((word) => [word, word]),
    toggle,
    (word, text) => text.split(",").includes(word),
  );
  return row;
}

function toggle(control, choose) {
  const input = make("input", { type: "checkbox", id: control.id, role: "switch" });
  input.onchange = () => choose(input.checked ? "on" : "");
  return { elements: [input], show: (_, text) => (input.checked = Boolean(text)) };
}

const papers = (control, choose) =>
  buttons(
    control,
    "chips papers",
    [["", "Screen"], ...control.choices.map((name) => [name, capitalised(name)])],
    choose,
    (name, text) => name === text.toLowerCase(),
  );
const choice = (control, choose) =>
  buttons(
    control,
    "chips",
    control.choices.map((word) => [word, word]),
    choose,
  );

const PARTS = {
  field: (control) => (control.slider ? [slider, field] : [field]),
  colour: () => [swatch, field],
  palette: () => [strip, field, palettes],
  paper: () => [field, papers],
  choice: () => [choice],
  several: () => [several],
  switch: () => [toggle],
};

// Make the row of a control: its label, its parts, and a button that leaves the value to the curve again.
export function widget(control, choose) {
  const parts = PARTS[control.kind](control).map((part) => part(control, choose));
  const label = make("label", { htmlFor: control.id, title: control.help }, control.label);
  const clear = make(
    "button",
    { className: "clear", id: `${control.id}-clear`, title: "Leave it to the curve", onclick: () => choose("") },
    "×",
  );
  clear.ariaLabel = `Clear ${control.label}`;
  const element = make(
    "div",
    { className: `row ${control.kind}` },
    label,
    ...parts.flatMap((part) => part.elements),
    clear,
  );
  let shown = [];
  function show(newer, text) {
    if (shown[0] === newer && shown[1] === text) return; // as it is for all but one, in each frame of a gesture
    shown = [newer, text];
    for (const part of parts) part.show(newer, text);
    element.classList.toggle("set", Boolean(text));
  }
  return { element, show };
}
