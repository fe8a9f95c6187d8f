// Controls that are bound to one key of a plain object. Each change is announced as a "draft" event.

import { html } from "../desk/dom.js";

let made = 0;
export const listOf = (value) => (value == null ? [] : [value].flat());
export const isYes = (value) => /^(true|yes|on|y|t|1)$/i.test(`${value}`);
export const inWords = (name) => `${name}`.replace(/[-_]/g, " ").replace(/^./, (first) => first.toUpperCase());
// `redraw` is for a change on which other controls depend.
export const changed = (redraw = false) => document.dispatchEvent(new CustomEvent("draft", { detail: { redraw } }));

function put(owner, key, value, { redraw, then } = {}) {
  if (value === "" || value?.length === 0) delete owner[key];
  else owner[key] = value;
  then?.(value);
  changed(redraw);
}

function labelled(label, control, size = "") {
  control.id = `entry-${++made}`;
  return html("div", { class: `entry ${size}` }, html("label", { for: control.id }, label), control);
}

export function text(label, owner, key, { lines, size, then, ...attributes } = {}) {
  const box = html(lines ? "textarea" : "input", { rows: lines, ...attributes, oninput: () => put(owner, key, box.value, { then }) });
  box.value = owner[key] ?? "";
  return labelled(label, box, size);
}

export const number = (label, owner, key, usual, min, max) =>
  text(label, owner, key, { type: "number", size: "short", placeholder: usual, min, max });

// One value, or several with commas between, of which the seed picks one.
export function values(label, owner, key, usual, size = "short") {
  const box = html("input", { placeholder: usual, oninput: () => put(owner, key, box.value.split(/[\s,]+/).filter(Boolean)) });
  box.value = listOf(owner[key]).join(", ");
  return labelled(label, box, size);
}

// A value that is no longer on offer stays in view, so that what is shown is what is saved.
export function select(label, owner, key, choices, { usual = "", size, ...options } = {}) {
  const now = `${owner[key] ?? usual}`;
  const offered = choices.some(([value]) => value === now) ? choices : [[now, now || "—"], ...choices];
  const box = html("select", { onchange: () => put(owner, key, box.value, options) }, offered.map(([value, words]) => html("option", { value }, words)));
  box.value = now;
  return labelled(label, box, size);
}

export function ticks(label, owner, key, choices, usual = [], options = {}) {
  const now = listOf(owner[key] ?? usual).map(String);
  const onchange = () => put(owner, key, boxes.filter((box) => box.checked).map((box) => box.value), options);
  const boxes = choices.map(([value]) => html("input", { type: "checkbox", value, checked: now.includes(value), onchange }));
  return html("fieldset", { class: "entry ticks" }, html("legend", {}, label), boxes.map((box, at) => html("label", {}, box, choices[at][1])));
}

export function tick(label, owner, key, usual = false, options = {}) {
  const box = html("input", { type: "checkbox", checked: isYes(owner[key] ?? usual), onchange: () => put(owner, key, box.checked, options) });
  return html("div", { class: "entry ticks" }, html("label", {}, box, label));
}

export const entries = (...controls) => html("div", { class: "entries" }, controls);
export const actions = (...buttons) => html("div", { class: "actions" }, buttons);

export function button(label, act, attributes = {}) {
  return html("button", { type: "button", class: "button small", ...attributes, onclick() { act(); changed(true); } }, label);
}

export function item(title, remove, ...controls) {
  return html("fieldset", { class: "item" }, html("legend", {}, title), entries(...controls), button(gettext("Remove"), remove, { class: "button small remove" }));
}

// Each member of a list, in a box of its own. `draw` gives its title and then its controls.
export function items(owner, key, draw) {
  return listOf(owner[key]).map((each, at) => {
    const [title, ...controls] = draw(each, at);
    return item(title, () => owner[key].splice(at, 1), ...controls);
  });
}

export const add = (owner, key, value) => { (owner[key] ??= []).push(value); };
