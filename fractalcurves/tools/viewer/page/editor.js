// The definition's text. Under it lies an unseen copy, which wraps alike, and holds the line numbers and the marks.

import { edit, openCurve, showWhole } from "./call.js";
import { byId, describe, make } from "./dom.js";
import { latest } from "./server.js";
import { hasCurve, set, state, watch } from "./state.js";

const editor = byId("editor");
const lines = byId("lines");
const askText = latest("text");
let source = null; // the preset whose text is in the editor, unless that has been changed

// How many characters two texts have in common, at their start and at their end.
function common(one, other) {
  const most = Math.min(one.length, other.length);
  let [start, end] = [0, 0];
  while (start < most && one[start] === other[start]) start += 1;
  while (start + end < most && one.at(-1 - end) === other.at(-1 - end)) end += 1;
  return [start, end];
}

function onInput({ inputType }) {
  const text = editor.value;
  const [start, end] = common(state.text, text);
  // A text that has little left of the one before is another curve.
  if (start + end < state.text.length / 2) return openCurve({ text, isFile: state.call.isFile });
  edit({ ...state.call, text });
  if (inputType === "insertFromPaste" && text.slice(start, text.length - end).includes("\n")) showWhole();
}

// A textarea knows only one kind of line end.
const setText = (text) => set({ text: text.replace(/\r\n?/g, "\n") });

async function findText({ call, file }) {
  const preset = typeof call.text === "string" ? null : call.preset;
  if (preset && preset === source) return;
  source = preset;
  const answer = await askText(preset && { preset });
  if (answer) setText(answer.text ?? "");
  else if (!preset && hasCurve(call)) setText(call.text ?? file?.good ?? "");
}

function showText({ text, messages: { error, notes = [] } }) {
  const [start, end] = common(editor.value, text);
  const isAmended = editor.value !== text && state.hold;
  if (editor.value !== text) {
    editor.value = text;
    editor.selectionStart = editor.selectionEnd = text.length - end;
  }
  lines.replaceChildren(...text.split("\n").map((line) => make("div", {}, line)));
  const lineAt = (number) => lines.children[Math.min(number, lines.children.length) - 1];
  for (const { line } of notes) lineAt(line)?.classList.add("note");
  lineAt(error?.line)?.classList.add("error");
  editor.ariaInvalid = String(Boolean(error?.line));
  if (isAmended) reveal(lineAt(text.slice(0, start).split("\n").length));
}

// Scroll the editor, and nothing else, until a line that the hand has changed is in sight.
function reveal(line) {
  const pane = byId("writing");
  line.classList.add("amended");
  const bottom = line.offsetTop + 2 * line.offsetHeight - pane.clientHeight;
  pane.scrollTop = Math.min(Math.max(pane.scrollTop, bottom), line.offsetTop);
}

editor.oninput = onInput;
watch(["call", "file"], findText);
watch(["text", "messages"], showText);
watch(["panel"], ({ panel }) => describe(byId("legend"), panel.legend));
