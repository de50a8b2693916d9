// Finding and making elements. Text is only ever set as text, and never as HTML.

// Find the element that has an id.
export const byId = (id) => document.getElementById(id);

// Make an element with some properties, and with children that are elements or text.
export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}
