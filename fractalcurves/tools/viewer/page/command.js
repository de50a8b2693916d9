// The command that makes the picture, the choice of its format, and the downloads.

import { edit } from "./call.js";
import { byId, make, offer } from "./dom.js";
import { latest } from "./server.js";
import { asked, set, state, watch } from "./state.js";

const KEPT = 60_000; // milliseconds for which the browser may still fetch a file that it was handed
const askFile = latest("download");
const askDefinition = latest("definition");

function handOver({ error, notes, name, bytes }) {
  set({ asides: error ? [{ ...error, isError: true }] : notes.filter(isNew) });
  if (error) return;
  const link = make("a", { href: URL.createObjectURL(new Blob([bytes])), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), KEPT);
}

const isNew = ({ text }) => !state.messages.notes?.some((note) => note.text === text);

// A second click gives up a download that is under way.
async function download() {
  const request = state.isDownloading ? null : asked();
  set({ isDownloading: Boolean(request) });
  const answer = await askFile(request);
  if (!answer) return;
  set({ isDownloading: false });
  handOver(answer);
}

function show({ panel, call, offers: { formats } }) {
  if (!panel) return;
  if (byId("command").textContent !== panel.command) byId("command").textContent = panel.command;
  const chosen = (call.film ?? call).format ?? panel.format;
  const names = new Set([...formats[call.film ? "films" : "stills"], chosen]);
  offer(
    byId("format"),
    [...names].map((name) => [name, name.toUpperCase()]),
    chosen,
  );
}

byId("format").onchange = ({ target: { value: format } }) => {
  const { film } = state.call;
  edit({ ...state.call, output: null, ...(film ? { film: { ...film, format } } : { format }) });
};
byId("download").onclick = download;
byId("save").onclick = async () => {
  const answer = await askDefinition(asked());
  if (answer) handOver(answer);
};
byId("copy").onclick = async () => {
  getSelection().selectAllChildren(byId("command"));
  await navigator.clipboard?.writeText(byId("command").textContent).catch(() => {}); // it is selected all the same
};

watch(["panel"], show);
watch(["messages"], ({ messages }) => byId("command").classList.toggle("stale", Boolean(messages.error)));
watch(["isDownloading"], ({ isDownloading }) => {
  byId("download").ariaBusy = String(isDownloading);
  byId("download").textContent = isDownloading ? "Cancel" : "Download";
});
