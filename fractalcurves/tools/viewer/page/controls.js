// The controls, in their groups, as the server describes them. Most are on the first tab.

import { editSettings } from "./call.js";
import { arrange, byId, make } from "./dom.js";
import { watch } from "./state.js";
import { widget } from "./widgets.js";

const PLACES = { Page: "page", Edit: "editing" }; // of the other groups
const widgets = new Map();
const sections = new Map();

function kept(map, key, create) {
  if (!map.has(key)) map.set(key, create());
  return map.get(key);
}

function choose({ name, rivals, followers }, text) {
  const dropped = (text ? rivals : followers) ?? [];
  editSettings({ ...Object.fromEntries(dropped.map((other) => [other, null])), [name]: text });
}

function rowOf(control, settings) {
  const { name, group, unit, slider } = control;
  const id = `${group}-${name}`.toLowerCase().replace(/[ _]/g, "-");
  const row = kept(widgets, [group, name, unit, Boolean(slider)].join(), () =>
    widget({ ...control, id }, (text) => choose(control, text)),
  );
  row.show(control, settings[name] ?? "");
  return row.element;
}

function show({ panel, call }) {
  if (!panel) return;
  const groups = [...new Set(panel.controls.map(({ group }) => group))];
  const sectionOf = (group) => {
    const section = kept(sections, group, () => make("section", {}, make("h2", {}, group)));
    const rows = panel.controls
      .filter((control) => control.group === group)
      .map((control) => rowOf(control, call.settings));
    arrange(section, [section.firstChild, ...rows]);
    return section;
  };
  arrange(byId("look"), groups.filter((group) => !PLACES[group]).map(sectionOf));
  for (const [group, place] of Object.entries(PLACES)) arrange(byId(place), [sectionOf(group)]);
}

watch(["panel", "call"], show);
