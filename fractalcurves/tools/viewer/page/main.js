// The page's state, and the frames that follow it.

import * as catalogue from "./catalogue.js";
import * as controls from "./controls.js";
import { byId, make } from "./dom.js";
import * as editor from "./editor.js";
import { recalled, remember } from "./memory.js";
import { ask } from "./server.js";
import * as stage from "./stage.js";

const PATIENCE = 150; // milliseconds that a frame under way is given, so that a long drag still gets sharp ones
const WATCH_PAUSE = 400;

const start = await ask("start");
let state = recalled() ?? start.state;
let shown = null; // the frame on the screen, and the request that made it
let pending = null; // the frame that is being drawn
let changes = 0;

const hasCurve = () => Boolean(state.preset || start.watched || typeof state.text === "string");

function change(edit) {
  edit(state);
  changes += 1;
  if (!pending) return draw();
  pending.timer ??= setTimeout(draw, pending.since + PATIENCE - performance.now());
}

async function draw() {
  clearTimeout(pending?.timer);
  pending?.request.abort();
  pending = null;
  if (!hasCurve()) return;
  const attempt = (pending = { request: new AbortController(), since: performance.now(), changes });
  const sent = structuredClone(state);
  const asked = { ...sent, options: { ...sent.options, size: stage.size(), ...(sent.options.zoom && { margin: "0" }) } };
  byId("stage").ariaBusy = "true";
  const answer = await ask("frame", asked, attempt.request.signal);
  const picture = answer.error ? null : await stage.decoded(answer.file);
  if (attempt !== pending) return;
  const isCurrent = attempt.changes === changes;
  if (picture) present(picture, answer, asked, isCurrent);
  if (!isCurrent) return draw();
  pending = null;
  editor.report(answer);
  remember(sent);
  byId("stage").ariaBusy = "false";
}

function present(picture, frame, asked, isCurrent) {
  shown = { frame, asked };
  stage.show(picture, frame, isCurrent);
  controls.refresh(state, frame, change);
  document.title = byId("title").textContent = frame.title;
  byId("command").textContent = frame.command;
  const zoom = Number(asked.options.zoom && frame.zoom);
  const times = zoom ? `, ×${zoom < 1e5 ? Number(zoom.toPrecision(3)) : zoom.toExponential(1)}` : "";
  byId("status").textContent = `order ${frame.order}${times}`;
}

async function enter(next) {
  state = next;
  changes += 1;
  draw();
  if (!hasCurve()) return;
  const { text } = await ask("text", state);
  if (state === next) editor.setText(state.text ?? text ?? "");
}

// A change to the file takes over from whatever was typed in the page.
async function watch(known) {
  const { text = known } = await ask("text", {});
  if (known !== undefined && text !== known && !state.preset) {
    editor.setText(text);
    change((edited) => {
      forgetParams(text);
      delete edited.text;
    });
  }
  setTimeout(watch, WATCH_PAUSE, text);
}

// A value for a param that the text no longer has would be an error that no control could mend.
function forgetParams(text) {
  const words = new Set(text.match(/\w+(?=\s*:)|(?<=#define\s+)\w+/g));
  state.params = Object.fromEntries(Object.entries(state.params).filter(([name]) => words.has(name)));
}

async function download(kind) {
  if (!shown) return;
  const { frame, asked } = shown;
  const answer = await ask(kind, asked);
  if (answer.error) return editor.report(answer);
  const link = make("a", { href: URL.createObjectURL(answer.file), download: `${frame.name}.${kind}` });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

function browse() {
  // The ink that the command line asked for is kept until a curve has been seen in it.
  catalogue.open((preset) => enter({ preset, params: {}, options: shown ? {} : state.options }));
}

controls.build(change, start.palettes);
stage.listen(
  (zoom, at) => change((edited) => Object.assign(edited.options, { zoom, at })),
  () => change((edited) => ["zoom", "at"].forEach((key) => delete edited.options[key])),
);
editor.listen((text) => change((edited) => {
  forgetParams(text);
  edited.text = text;
}));
byId("browse").onclick = browse;
byId("copy").onclick = async () => {
  getSelection().selectAllChildren(byId("command"));
  await navigator.clipboard?.writeText(byId("command").textContent);
};
for (const button of document.querySelectorAll("[data-download]")) button.onclick = () => download(button.dataset.download);
addEventListener("popstate", () => enter(recalled() ?? start.state));
addEventListener("resize", () => change(() => {}));

enter(state);
if (start.watched) watch();
if (hasCurve()) byId("stage").focus();
else browse();
