// The facts about the curve and its plot, and on request its analysis.

import { editSettings } from "./call.js";
import { byId, describe, make } from "./dom.js";
import { closeFilm } from "./player.js";
import { latest } from "./server.js";
import { asked, hasCurve, set, state, watch } from "./state.js";

const askMeasures = latest("measures");
const askAnalysis = latest("analysis");
let measured = null; // the request that the measures answer
let analysed = null; // the curve that the analysis is of

// Measuring can take seconds, so it waits for the sharp frame, and for a place to show what it finds.
async function measure({ call, tab, isBusy, messages }) {
  const request = asked({ film: null });
  const key = JSON.stringify([request, state.text]);
  if (key === measured) return;
  const isWanted = !isBusy && !messages.error && hasCurve(call) && (tab === "facts" || call.settings.size);
  measured = isWanted ? key : null;
  set({ measures: null });
  const answer = await askMeasures(isWanted && request);
  if (answer) set({ measures: answer });
}

function showMeasures({ measures, call }) {
  const { curve, plot, error } = measures ?? {};
  describe(byId("measures"), curve ?? (error ? [["Not measured", error.text]] : [["Segments", "…"]]));
  const problem = plot?.problem ?? error?.text;
  describe(
    byId("plot"),
    problem
      ? [["No plot", problem]]
      : [
          ["Length of line", plot?.length ?? "…"],
          ["Pen lifts", plot?.lifts ?? "…"],
        ],
  );
  byId("plotting").hidden = !call.settings.size;
  byId("no-paper").hidden = Boolean(call.settings.size);
}

// What an analysis depends on. It names its own order, and going to its place of contact must not take it away.
const curveOf = ({ text, call }) =>
  JSON.stringify([text, { ...call.settings, order: null, zoom: null, at: null }], sorted);
const sorted = (_, value) =>
  value?.constructor === Object
    ? Object.entries(value)
        .filter(([, each]) => each)
        .sort()
    : value;

async function analyse() {
  analysed = curveOf(state);
  set({ tab: "facts", analysis: { isWorking: true } });
  const answer = await askAnalysis(asked());
  if (answer) set({ analysis: answer });
}

function forgetAnalysis() {
  if (!state.analysis || analysed === curveOf(state)) return;
  askAnalysis(null);
  set({ analysis: null });
}

function showAnalysis({ analysis, call, motion }) {
  const { sentences = [], notes = [], contact, error, isWorking } = analysis ?? {};
  const texts = error ? [error.text] : [...sentences, ...notes.map(({ text }) => `Note: ${text}`)];
  byId("answers").replaceChildren(...texts.map((text) => make("li", {}, text)));
  byId("analyse").ariaBusy = String(Boolean(isWorking));
  byId("contact").hidden = !contact;
  byId("target").classList.toggle("shown", Boolean(contact && contact.at === call.settings.at && !motion));
}

byId("analyse").onclick = byId("check").onclick = analyse;
byId("contact").onclick = () => {
  closeFilm();
  editSettings(state.analysis.contact);
};

watch(["panel"], ({ panel }) => {
  byId("description").textContent = panel.description;
  byId("source").textContent = panel.source;
});
watch(["call", "screen", "tab", "isBusy", "text"], measure);
watch(["measures", "call"], showMeasures);
watch(["call", "text"], forgetAnalysis);
watch(["analysis", "call", "motion"], showAnalysis);
