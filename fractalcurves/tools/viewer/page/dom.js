// Finding and making elements. Text is only ever set as text, and never as HTML.

// Find the element that has an id.
export const byId = (id) => document.getElementById(id);

// Make an element with some properties, and with children that are elements or text.
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

// Make an element of SVG, which has attributes in place of properties.
export function makeShape(tag, attributes) {
  const element = document.createElementNS(byId("overlay").namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

// Make a button that is drawn as pressed or not.
export const makeSwitch = (label, isOn, onclick) => make("button", { ariaPressed: String(isOn), onclick }, label);

// Give an element these children. Those that it has already are not moved, so they keep the focus and any drag.
export function arrange(parent, children) {
  for (const child of [...parent.children]) if (!children.includes(child)) child.remove();
  children.forEach(
    (child, index) => parent.children[index] !== child && parent.insertBefore(child, parent.children[index]),
  );
}

// Fill a list of descriptions from pairs of a term and what is said of it.
export function describe(list, rows) {
  list.replaceChildren(...rows.flatMap(([term, text]) => [make("dt", {}, term), make("dd", {}, text)]));
}

// Fill a menu from pairs of a value and a label, unless it has them already, and choose one.
export function offer(menu, choices, chosen) {
  if (String([...menu.options].map(({ value, text }) => [value, text])) !== String(choices)) {
    menu.replaceChildren(...choices.map(([value, label]) => make("option", { value }, label)));
  }
  menu.value = chosen;
}

// Call `onValue` with a field's text when it is entered, or when the typing pauses.
export function onTyped(field, onValue) {
  const PAUSE = 450; // milliseconds
  let timer;
  field.onchange = () => {
    clearTimeout(timer);
    onValue(field.value.trim());
  };
  field.oninput = () => {
    clearTimeout(timer);
    timer = setTimeout(field.onchange, PAUSE);
  };
}
