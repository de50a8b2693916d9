// The searchable list of presets. Their pictures are drawn as they come into sight.

import { byId, make } from "./dom.js";
import { ask } from "./server.js";

const dialog = byId("catalogue");
const cards = [];
const inSight = new Set();
let isDrawing = false;

const plain = (text) => text.normalize("NFKD").replace(/\p{M}/gu, "").toLowerCase();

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
    const answer = await ask("frame", { preset: picture.dataset.preset, options: { size: "300x300" } });
    if (!answer.error) picture.src = URL.createObjectURL(answer.file);
  }
  isDrawing = false;
}

function card({ name, title, words }, onChoose) {
  const picture = make("img", { alt: "" });
  picture.dataset.preset = name;
  watcher.observe(picture);
  const button = make("button", { name }, picture, title);
  button.onclick = () => {
    dialog.close();
    onChoose(name);
  };
  cards.push({ button, words: plain(words) });
  return button;
}

function filter() {
  const wanted = plain(byId("search").value).split(/\s+/);
  for (const { button, words } of cards) button.hidden = !wanted.every((word) => words.includes(word));
}

export async function open(onChoose) {
  dialog.showModal();
  if (cards.length) return;
  const { families = {} } = await ask("presets");
  const sections = Object.entries(families).map(([family, members]) =>
    make("section", {}, make("h2", {}, family), ...members.map((preset) => card(preset, onChoose))));
  byId("families").replaceChildren(...sections);
  filter();
}

byId("search").oninput = filter;
byId("close").onclick = () => dialog.close();
