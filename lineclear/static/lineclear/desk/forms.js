// The pads of forms, and those written that still lie on the table.

import { byId, chooser, format, html } from "./dom.js";
import { field, namedWords, onSubmit, specOf } from "./fields.js";

export function formsPart(setup, act) {
  const sheets = new Map(setup.forms.map((form) => [form.name, sheet(form, setup, act)]));
  const pads = chooser(gettext("Form"), setup.forms.map(({ name, label }) => [name, label]), "pad", (chosen) => {
    for (const [name, element] of sheets) element.hidden = name !== chosen;
  });
  const tray = html("ul", { class: "tray", "aria-label": gettext("Forms on the table") });
  byId("forms").append(html("div", { class: "pads" }, pads.element, tray), ...sheets.values());
  pads.choose(setup.forms[0].name);
  let shown = "";
  return ({ panel }) => {
    const serials = panel.forms.map((form) => form.serial).join();
    if (serials === shown) return;
    shown = serials;
    tray.replaceChildren(...panel.forms.map(({ serial, form, fields }) => html("li", {},
      html("span", {}, form === "token"
        ? format(gettext("Token %s to %s for %s"), fields.pn, fields.station, fields.train)
        : format(gettext("No. %s: %s for %s"), serial, form, fields.train ?? "—")),
      form !== "token" && html("button", {
        "data-control": `cancel-form ${serial}`,
        "aria-label": format(gettext("Cancel form %s"), serial),
        onclick: () => act(["cancel-form", `${serial}`]),
      }, gettext("Cancel")))));
  };
}

function sheet({ name, label, title, colour, fields, wording }, setup, act) {
  const placed = new Set();
  function blank(key) {
    placed.add(key);
    return field(key, specOf(setup.form_fields, key));
  }
  const lines = wording.split("\n").filter(Boolean).map((line) => html("p", {},
    line.split(/\{(\w+)\}/).map((part, at) => (at % 2 ? fields.includes(part) && blank(part) : part.trim() && html("span", {}, part)))));
  const form = html("form", { class: `sheet ${colour}`, "data-control": `form-for form ${name}`, "aria-label": name },
    html("header", {}, html("h3", {}, title), html("span", {}, `${setup.diagram.name}, km ${setup.diagram.km} · ${label}`)),
    lines,
    html("footer", {}, fields.filter((key) => !placed.has(key)).map(blank), html("button", { class: "button small primary" }, gettext("Put it on the table"))));
  return onSubmit(form, act, () => ["form", name, ...namedWords(form, fields)]);
}
