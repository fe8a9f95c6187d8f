// The registers. A line is never rubbed out: it is struck through and stays legible.

import { byId, chooser, format, html, toEnd } from "./dom.js";
import { field, labelled, namedWords, onSubmit, select, specOf } from "./fields.js";

export function registersPart(setup, act) {
  const books = new Map(setup.registers.map((register) => [register.key, book(register, setup.fields, act)]));
  const rows = new Map();
  const shelf = chooser(gettext("Register"), setup.registers.map(({ key, title }) => [key, title]), "register", (chosen) => {
    for (const [key, { element, pages }] of books) { element.hidden = key !== chosen; toEnd(pages); }
  });
  byId("registers").append(shelf.element, ...[...books.values()].map(({ element }) => element));
  byId("registers").addEventListener("shown", () => books.forEach(({ pages }) => toEnd(pages)));
  shelf.choose(setup.registers[0].key);
  return ({ notes }) => {
    for (const note of notes) {
      if (note.register) rows.set(note.serial, books.get(note.register).write(note));
      if (note.struck) {
        rows.get(note.struck).className = "crossed";
        rows.get(note.struck).lastChild.replaceChildren(gettext("Struck"));
      }
    }
  };
}

function book(register, catalogue, act) {
  const specs = register.fields.map((name) => [name, { ...specOf(catalogue, name), ...(register.labels[name] && { label: register.labels[name] }) }]);
  const entries = new Map(register.entries);
  const body = html("tbody");
  const heads = [gettext("No."), gettext("Entry"), ...specs.map(([, spec]) => spec.label), html("span", { class: "visually-hidden" }, gettext("Correction"))];
  const pages = html("div", { class: "ledger", tabindex: 0 },
    html("table", { "aria-label": register.title }, html("thead", {}, html("tr", {}, heads.map((head) => html("th", { scope: "col" }, head)))), body));
  const form = html("form", { class: "compose", "data-control": `form-for enter ${register.key}` },
    labelled(gettext("Entry"), select("entry", register.entries, { required: true }), "wide"),
    specs.map(([name, spec]) => field(name, spec)),
    html("button", { class: "button small primary" }, gettext("Write it in")));
  onSubmit(form, act, () => ["enter", register.key, form.elements.entry.value, ...namedWords(form, register.fields)]);
  return {
    pages,
    element: html("div", { class: "register-book" }, pages, form),
    write({ serial, entry, fields }) {
      const strike = html("button", {
        "data-control": `strike ${serial}`,
        "aria-label": format(gettext("Strike through entry %s"), serial),
        onclick: () => act(["strike", `${serial}`]),
      }, gettext("Strike"));
      const cells = [`${serial}`, entries.get(entry) ?? entry, ...register.fields.map((name) => fields[name] ?? ""), strike];
      const row = body.appendChild(html("tr", {}, cells.map((cell) => html("td", {}, cell))));
      toEnd(pages);
      return row;
    },
  };
}
