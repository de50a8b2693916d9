// The coordinates under the pointer, and the t of the line there.

import { byId } from "./dom.js";
import { ask, oneAtATime } from "./server.js";
import { spot } from "./stage.js";
import { asked, set, state, watch } from "./state.js";

let pointer = null; // where it is, while it is over the stage

const canProbe = ({ viewpoint, isBusy, isPressed, hold }) => pointer && viewpoint && !(isBusy || isPressed || hold);

const probe = oneAtATime(async () => {
  const { viewpoint } = state;
  const answer = canProbe(state) && (await ask("probe", asked({ viewpoint, pointer })));
  set({ probe: answer && !answer.error && canProbe(state) && viewpoint === state.viewpoint ? answer : null });
});

function show({ probe: found, handles }) {
  const { point: [x, y] = [], t, spot: ring } = found ?? {};
  byId("probe").textContent = found ? [t && `t ${t}`, `x ${x}`, `y ${y}`].filter(Boolean).join(" · ") : "";
  byId("spot").classList.toggle("shown", Boolean(ring) && !handles.length);
  if (ring) byId("spot").setAttribute("transform", `translate(${ring})`);
}

byId("stage").addEventListener("pointermove", (event) => {
  pointer = spot(event);
  probe();
});
byId("stage").addEventListener("pointerleave", () => {
  pointer = null;
  probe();
});

watch(["isBusy", "isPressed"], probe);
watch(["probe"], show);
