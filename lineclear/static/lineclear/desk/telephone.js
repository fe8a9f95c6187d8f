// Telephones with the private number book, and orders by word of mouth. Both speak the catalogue's messages.

import { byId, chooser, clock, format, html, toEnd, whenChanged } from "./dom.js";
import { field, labelled, namedWords, onSubmit, select, specOf } from "./fields.js";

export function telephonePart(setup, act) {
  const calls = conversation(setup, act, false, byId("telephone"));
  const books = [
    numberBook(gettext("Private numbers"), setup.private_numbers, "pn", calls.form),
    numberBook(gettext("Identification nos."), setup.identification_numbers, "ident", calls.form),
  ];
  byId("telephone").append(calls.element, html("div", { class: "books" }, books.map((book) => book.element)));

  const orders = conversation(setup, act, true, byId("orders"));
  byId("orders").append(orders.element);
  if (setup.fields.points.choices.length) {
    const form = html("form", { class: "inspect", "data-control": "form-for inspect" },
      html("h3", {}, gettext("Go and see for yourself")),
      field("points", { ...setup.fields.points, label: gettext("Points to inspect") }),
      html("button", { class: "button small" }, gettext("Walk out")));
    byId("orders").append(onSubmit(form, act, () => ["inspect", new FormData(form).getAll("points").join(",")]));
  }
  const offer = whenChanged((parties) => [calls, orders].forEach((part) => part.offer(parties)));
  return ({ notes, roster }, live) => {
    if (roster) offer(roster.parties);
    for (const note of notes) for (const part of [calls, orders, ...books]) part.note(note, live);
  };
}

function conversation(setup, act, near, tab) {
  let parties = setup.parties.filter((party) => party.near === near);
  const heard = new Map(parties.map((party) => [party.post, []]));
  let party;
  const log = html("ol", { class: "log calls", tabindex: 0, "data-empty": gettext("Nothing said yet."), "aria-label": gettext("Log of calls") });
  const [topics, particulars] = [html("div", { class: "topics" }), html("div", { class: "particulars" })];
  const form = html("form", { class: "compose" }, topics, particulars,
    html("button", { class: "button small primary" }, near ? gettext("Give the order") : gettext("Say it")));
  const topicNow = () => setup.topics.find((topic) => topic.key === form.elements.topic.value);
  const fieldsNow = () => (topicNow() ? [...topicNow().fields, ...(party.role === "station" ? ["by"] : [])] : []);
  function showFields() {
    particulars.replaceChildren(...fieldsNow().map((name) => field(name, { ...specOf(setup.fields, name), ...(name === "gear" && topicNow().gear) })));
    toEnd(log);
  }
  onSubmit(form, act, () => ["tell", party.post, form.elements.topic.value, ...namedWords(form, fieldsNow())], showFields);

  const keys = chooser(gettext("Speak to"), parties.map((each) => [each.post, each.key]), "party", (post) => {
    party = parties.find((each) => each.post === post);
    keys.buttons.get(post).classList.remove("calling");
    const offered = setup.topics.filter((topic) => topic.to.includes(party.role) && topic.gear.choices?.length !== 0).map((topic) => [topic.key, topic.label]);
    topics.replaceChildren(labelled(format(gettext("Say to %s"), party.title), select("topic", offered, { required: true, onchange: showFields })));
    form.dataset.control = `form-for tell ${post}`;
    showFields();
    log.replaceChildren(...heard.get(post));
    toEnd(log);
  });
  keys.choose(parties[0].post);
  tab.addEventListener("shown", () => { keys.buttons.get(party.post).classList.remove("calling"); toEnd(log); });

  return {
    form,
    element: html("div", { class: "conversation" }, keys.element, log, form),
    offer(everyone) {
      parties = everyone.filter((each) => each.near === near);
      for (const { post } of parties) if (!heard.has(post)) heard.set(post, []);
      keys.offer(parties.map((each) => [each.post, each.key]));
      if (!keys.buttons.has(party.post)) keys.choose(parties[0].post);
    },
    note(note, live) {
      if (!["said", "heard"].includes(note.kind) || !heard.has(note.party)) return;
      const line = logLine(note);
      heard.get(note.party).push(line);
      if (note.party === party.post) { log.append(line); toEnd(log); }
      if (live && note.kind === "heard" && (note.party !== party.post || tab.hidden)) keys.buttons.get(note.party)?.classList.add("calling");
    },
  };
}

export const logLine = (note) => html("li", { "data-kind": note.kind }, html("time", {}, clock(note.at)), html("span", {}, note.text));

// Touching a number reads it out into the message.
function numberBook(title, numbers, name, form) {
  const buttons = new Map(numbers.map((number, at) => [number, html("button", {
    type: "button",
    tabindex: at ? -1 : 0,
    onclick() {
      const input = form.elements[name];
      if (input) { input.value = number; input.dispatchEvent(new Event("input", { bubbles: true })); }
    },
  }, `${number}`)]));
  return {
    element: html("section", { class: `book ${name}`, "aria-label": title }, html("h3", {}, title), html("div", {}, [...buttons.values()])),
    note(note) {
      const used = buttons.get(note[name]);
      if (!used) return;
      Object.assign(used, { className: "used", tabIndex: -1, ariaLabel: format(gettext("%s, used"), note[name]) });
      const next = [...buttons.values()].find((button) => !button.className);
      if (next) next.tabIndex = 0;
    },
  };
}
