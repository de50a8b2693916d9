// The picture on the stage, and the line of status under it. The last frame moves at once, until the next replaces it.

import { byId } from "./dom.js";
import { moved, STILL } from "./motion.js";
import { state, watch } from "./state.js";

const stage = byId("stage");
const sheet = byId("sheet");
const canvas = byId("frame");

// The place of a pointer's event, in pixels from the middle of the stage.
export function spot({ clientX, clientY }) {
  const { left, top } = stage.getBoundingClientRect();
  return [clientX - left - state.screen.width / 2, clientY - top - state.screen.height / 2];
}

function paint({ picture, screen }) {
  if (!picture) return;
  const {
    image,
    sheet: { width, height, margin, ground, isPaper },
  } = picture;
  if (canvas.width !== image.width) canvas.width = image.width;
  if (canvas.height !== image.height) canvas.height = image.height;
  canvas.getContext("2d").putImageData(image, 0, 0);
  const [left, top] = [screen.width - width, screen.height - height].map((room) => `${Math.round(room / 2)}px`);
  Object.assign(sheet.style, { left, top, width: `${width}px`, height: `${height}px` });
  sheet.style.setProperty("--margin", `${margin}px`);
  stage.style.setProperty("--ground", ground);
  stage.classList.toggle("paper", isPaper);
  stage.classList.toggle("clear", !ground);
}

function move({ motion }) {
  const [x, y] = moved(motion ?? STILL, [0, 0]);
  canvas.style.transform = motion ? `translate(${x}px, ${y}px) scale(${motion.scale})` : "";
}

function showStatus({ viewpoint, picture, panel, measures }) {
  const { zoom, order } = viewpoint ?? {};
  const hasOrder = viewpoint && panel?.controls.some(({ name }) => name === "order");
  const plot = picture?.sheet.isPaper && measures?.plot;
  const parts = [
    picture?.caption || (hasOrder && `order ${order}`),
    zoom && `×${zoom < 1e5 ? Number(zoom.toPrecision(3)) : zoom.toExponential(1).replace("+", "")}`,
    plot?.length,
    plot?.lifts && `${plot.lifts} ${plot.lifts === "1" ? "lift" : "lifts"}`,
  ];
  byId("status").textContent = parts.filter(Boolean).join(" · ");
}

watch(["picture", "screen"], paint);
watch(["motion", "picture"], move);
watch(["viewpoint", "picture", "panel", "measures"], showStatus);
watch(["isBusy"], ({ isBusy }) => (stage.ariaBusy = String(isBusy)));
watch(["isSlow"], ({ isSlow }) => (byId("working").hidden = !isSlow));
watch(["panel"], ({ panel }) => (document.title = canvas.ariaLabel = byId("title").textContent = panel.title));
