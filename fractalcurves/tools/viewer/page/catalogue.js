// The searchable list of presets. Their pictures are drawn as they come into sight.

import { openCurve } from "./call.js";
import { byId, make } from "./dom.js";
import { ask } from "./server.js";
import { state, watch } from "./state.js";

const THUMBNAIL = 300; // pixels
const dialog = byId("catalogue");
const inSight = new Set();
let cards = [];
let sections = []; // of all the cards, by family
let loading = null; // of the list
let isDrawing = false;

const plain = (text) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .toLowerCase()
    .replace(/[-\s]+/g, " ")
    .trim();

const watcher = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) inSight[isIntersecting ? "add" : "delete"](target);
  drawPictures();
});

// One at a time, so that a frame never waits for a free connection.
async function drawPictures() {
  if (isDrawing) return;
  isDrawing = true;
  for (const picture of inSight) {
    inSight.delete(picture);
    watcher.unobserve(picture);
    const screen = { width: THUMBNAIL, height: THUMBNAIL, isDark: state.screen.isDark };
    const answer = await ask("thumbnail", { preset: picture.dataset.preset, screen });
    URL.revokeObjectURL(picture.src);
    if (!answer.error) picture.src = URL.createObjectURL(new Blob([answer.bytes]));
  }
  isDrawing = false;
}

function card({ name, title, aliases, words }) {
  const picture = make("img", { alt: "" });
  picture.dataset.preset = name;
  const button = make("button", { name }, picture, title);
  button.onclick = () => {
    dialog.close();
    openCurve({ preset: name });
    byId("stage").focus();
  };
  const names = [name, title, ...aliases].map(plain);
  return { button, picture, names, words: [...names, plain(words)].join(" ") };
}

// How well a card answers a search: 0 for its very name, and more for each looser kind of match. -1 is no match.
function rank({ names, words }, wanted) {
  const hasAll = (text, before = "") => wanted.split(" ").every((word) => ` ${text}`.includes(before + word));
  const tests = [names[0] === wanted, names.includes(wanted), names[0].startsWith(wanted)];
  return [...tests, hasAll(names.join(" "), " "), hasAll(words, " "), hasAll(words)].indexOf(true);
}

function show() {
  const wanted = plain(byId("search").value);
  const found = cards
    .filter((each) => rank(each, wanted) >= 0)
    .sort((one, other) => rank(one, wanted) - rank(other, wanted));
  const shown = wanted ? [[found.length ? "Found" : "No preset has those words", found]] : sections;
  byId("families").replaceChildren(
    ...shown.map(([heading, members]) =>
      make("section", {}, make("h2", {}, heading), ...members.map(({ button }) => button)),
    ),
  );
}

async function load() {
  const { families = {} } = await ask("presets");
  sections = Object.entries(families).map(([family, members]) => [family, members.map(card)]);
  cards = sections.flatMap(([, members]) => members);
  for (const { picture } of cards) watcher.observe(picture);
  show();
}

export function browse() {
  if (!dialog.open) dialog.showModal();
  byId("search").value = "";
  byId("search").focus();
  if (cards.length) show();
  else loading = load();
}

export const closeCatalogue = () => dialog.close();

byId("browse").onclick = browse;
byId("close").onclick = closeCatalogue;
byId("search").oninput = show;
byId("search").onkeydown = async (event) => {
  if (event.key !== "Enter") return;
  event.preventDefault(); // or the key would go on to the button that gets the focus
  await loading;
  if (event.target.value.trim()) byId("families").querySelector("button")?.click();
};
watch(["theme"], () => cards.forEach(({ picture }) => watcher.observe(picture)));
