// Errors and notes, at the foot of the stage.

import { byId, make } from "./dom.js";
import { set, watch } from "./state.js";

function item({ text, line }, className) {
  return make("li", { className }, line ? `Line ${line}: ${text}` : text[0].toUpperCase() + text.slice(1));
}

function show({ messages: { error, notes = [] }, asides }) {
  const dismiss = () => make("button", { className: "clear", ariaLabel: "Dismiss", onclick: () => set({ asides: [] }) }, "×");
  const others = asides.map((aside) => item(aside, aside.isError ? "error" : "note"));
  for (const other of others) other.append(dismiss());
  byId("messages").replaceChildren(...(error ? [item(error, "error")] : notes.map((note) => item(note, "note"))), ...others);
}

watch(["messages", "asides"], show);
watch(["cuts"], () => set({ asides: [] }));
