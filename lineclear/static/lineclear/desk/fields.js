// The fields of messages, register entries and forms, built from the catalogue. None is ever filled in for you.

import { html } from "./dom.js";

export const options = (choices) => choices.map(([value, label]) => html("option", { value }, label));

export function select(name, choices, attributes = {}, blank = "…") {
  return html("select", { name, ...attributes }, options([["", blank], ...choices]));
}

// Trains that were called up join every list of trains, and what is already chosen stays.
export function offerTrains(setup, trains) {
  const choices = trains.map(({ number, kind }) => [number, `${number} (${kind})`]);
  setup.trains = trains;
  for (const fields of [setup.fields, setup.form_fields]) fields.train.choices = choices;
  for (const list of document.querySelectorAll("select[data-trains]")) list.append(...options(choices.slice(list.length - 1)));
}

export const labelled = (text, input, kind = "") => html("label", { class: `field ${kind}` }, html("span", {}, text), input);
export const specOf = (catalogue, name) => ({ label: name.replaceAll("_", " "), ...catalogue[name] });

export function field(name, { label, kind = "", choices, blank, trains }) {
  if (kind === "tick") return html("label", { class: "field tick" }, html("input", { type: "checkbox", name, value: "yes" }), label);
  if (kind === "several") {
    return html("fieldset", { class: "field several" }, html("legend", {}, label),
      choices.map(([value, text]) => html("label", {}, html("input", { type: "checkbox", name, value }), text)));
  }
  if (choices) return labelled(label, select(name, choices, { "data-trains": trains }, blank));
  const rules = {
    number: { inputmode: "numeric", pattern: " *[0-9]{1,6} *", title: gettext("A whole number") },
    decimal: { inputmode: "decimal" },
    time: { inputmode: "numeric", placeholder: gettext("hh:mm"), pattern: " *[0-9]{1,2}[:.]?[0-9]{2} *", title: gettext("A time of day, such as 14:05") },
  };
  return labelled(label, html("input", { name, maxlength: 150, autocomplete: "off", "data-kind": kind, ...rules[kind] }), kind);
}

export function valueOf(form, name) {
  const value = new FormData(form).getAll(name).join(",").trim();
  // A phone's number pad has no colon.
  const isTime = form.querySelector(`[name="${name}"]`)?.dataset.kind === "time";
  return isTime ? value.replace(/^(\d{1,2})[:.]?(\d\d)$/, (_, hours, minutes) => `${hours.padStart(2, "0")}:${minutes}`) : value;
}

export const namedWords = (form, names) =>
  names.map((name) => [name, valueOf(form, name)]).filter(([, value]) => value).map((pair) => pair.join("="));

// The form is cleared only once the server has taken it, and cannot be sent twice meanwhile.
export function onSubmit(form, act, words, then = () => {}) {
  let sending = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (sending) return;
    sending = true;
    const done = await act(words());
    sending = false;
    if (done) { form.reset(); then(); }
  });
  return form;
}
