// Errors and notes, at the foot of the stage.

import { edit } from "./call.js";
import { byId, make } from "./dom.js";
import { set, state, watch } from "./state.js";

function item({ text, line }, className) {
  return make("li", { className }, line ? `Line ${line}: ${text}` : text[0].toUpperCase() + text.slice(1));
}

// With no frame yet there are no controls, so a wrong setting needs another way out.
function errorItem(error, { panel, call }) {
  const element = item(error, "error");
  if (panel || error.line || !Object.keys(call.settings).length) return element;
  element.append(
    make("button", { id: "reset", onclick: () => edit({ ...call, settings: {}, film: null }) }, "Clear the options"),
  );
  return element;
}

function show({ messages: { error, notes = [] }, asides, file, call }) {
  const dismiss = () =>
    make("button", { className: "clear", ariaLabel: "Dismiss", onclick: () => set({ asides: [] }) }, "×");
  const others = asides.map((aside) => item(aside, aside.isError ? "error" : "note"));
  for (const other of others) other.append(dismiss());
  const isLastCopy = call.isFile && file?.problem && typeof call.text === "string";
  const lastCopy = isLastCopy ? [item({ text: `${file.problem}; Download YAML saves the editor's text` }, "note")] : [];
  byId("messages").replaceChildren(
    ...lastCopy,
    ...(error ? [errorItem(error, state)] : notes.map((note) => item(note, "note"))),
    ...others,
  );
}

watch(["messages", "asides", "file"], show);
watch(["messages"], ({ messages, panel }) => messages.error?.line && !panel && set({ tab: "edit" }));
watch(["cuts"], () => set({ asides: [] }));
