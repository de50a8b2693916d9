// The file that the command line named: watching it, and the button that tells of it and goes back to it.

import { edit, editApart, openCurve } from "./call.js";
import { byId } from "./dom.js";
import { ask } from "./server.js";
import { set, state, watch } from "./state.js";

const PAUSE = 400; // milliseconds between looks

// Look at the file again and again. A save takes over from whatever was typed on top of it, which Undo brings back.
export async function watchFile() {
  const { text, error } = await ask("text", {});
  const { file, call } = state;
  if (!file || text !== file.text || error?.text !== file.problem) {
    const good = text ?? file?.good;
    const isSaved = Boolean(file) && good !== file.good;
    set({ file: { text, good, problem: error?.text, isUnseen: !call.isFile && (isSaved || file?.isUnseen) } });
    if (isSaved && call.isFile) editApart({ ...call, text: null, entry: state.offers.call.entry });
  }
  setTimeout(watchFile, PAUSE);
}

// While the file cannot be read, its last text may be the only copy, so the call itself holds that.
function keepLastText({ file, call }) {
  if (!file || !call.isFile) return;
  const hasText = typeof call.text === "string";
  if (file.problem && !hasText && file.good) set({ call: { ...call, text: file.good, isRescued: true } });
  if (!file.problem && call.isRescued)
    set({ call: { ...call, text: call.text === file.text ? null : call.text, isRescued: false } });
}

function wordsFor({ file, call }) {
  if (file.problem) return "cannot be read";
  if (!call.isFile) return file.isUnseen ? "changed; click to open" : "click to open";
  return typeof call.text === "string" ? "edited here; click to revert" : "watched";
}

function show({ file, offers }) {
  if (!file) return;
  Object.assign(byId("file"), { hidden: false, title: file.problem ?? offers.watched });
  byId("file").classList.toggle("error", Boolean(file.problem));
  byId("file-name").textContent = offers.watched;
  byId("file-state").textContent = wordsFor(state);
}

byId("file").onclick = () => {
  const { entry, settings } = state.offers.call;
  if (state.call.isFile) edit({ ...state.call, text: null, entry });
  else {
    openCurve({ isFile: true, entry });
    edit({ ...state.call, settings: { ...settings, ...state.call.settings } });
  }
  set({ file: { ...state.file, isUnseen: false } });
};

watch(["file", "call"], keepLastText);
watch(["file", "call"], show);
