// Works through one set, a question at a time. Marking here is only for showing: the server marks again.

import { byId, format, html } from "../desk/dom.js";
import { token } from "../offline/browser.js";
import { isBlank, mark } from "../questions/marking.js";
import { ask, reveal } from "../questions/question.js";
import * as device from "./device.js";
import { sender } from "./sending.js";

export function practise(user, set, onReceipts = () => {}) {
  const box = byId("round");
  const urls = box.parentElement.dataset;
  const tokenAtStart = token();
  let redraw = () => {};
  let isClosed = false;

  const send = sender(user, urls.answers, {
    onClosed: close,
    onReceipts(receipts) {
      for (const item of set.items) if (receipts[item.id]) item.answer = receipts[item.id].refused ? null : receipts[item.id];
      redraw();
      onReceipts();
    },
  });

  function takeQueued() {
    const queued = new Map(device.unsent(user).map((each) => [each.item, each.response]));
    for (const item of set.items.filter(({ id, answer }) => !answer && queued.has(id))) {
      const response = queued.get(item.id);
      item.answer = { response, credit: mark(item.posed, item.solution, response), isUnsent: true };
    }
  }

  function draw(...parts) {
    const done = set.items.filter((item) => item.answer).length;
    box.replaceChildren(
      html("div", { class: "round-head" }, html("h1", {}, set.title), html("span", { class: "muted small" }, set.day)),
      html("progress", { value: done, max: set.items.length || 1, "aria-label": format(gettext("%s of %s answered"), done, set.items.length) }),
      ...parts);
  }

  function card(item, question, ...more) {
    return html("section", { class: "card", tabindex: -1 },
      html("p", { class: "badges" },
        html("strong", {}, format(gettext("Question %s of %s"), set.items.indexOf(item) + 1, set.items.length)),
        item.labels.map(([tone, words]) => html("span", { class: `badge ${tone}` }, words))),
      question, ...more, html("p", { class: "muted small" }, item.provenance));
  }

  function next() {
    takeQueued();
    const item = set.items.find((each) => !each.answer);
    (item ? put : sumUp)(item);
    scrollTo(0, 0);
    box.querySelector("section").focus({ preventScroll: true });
  }

  function put(item) {
    let response = null;
    const question = html("div");
    const check = html("button", { class: "button primary", disabled: true }, gettext("Check my answer"));
    const unsure = html("button", { class: "button", type: "button", onclick: () => give(item, null) }, gettext("I do not know"));
    ask(question, item.posed, null, (given) => { response = given; check.disabled = isBlank(given); });
    const submit = (event) => { event.preventDefault(); if (!check.disabled) give(item, response); };
    redraw = () => {};
    draw(card(item, html("form", { onsubmit: submit }, question, html("p", { class: "actions" }, check, unsure))));
  }

  function give(item, response) {
    device.enqueue(user, item.id, response);
    takeQueued();
    explain(item);
    send();
  }

  function explain(item) {
    const [question, shown] = [html("div"), JSON.stringify(item.answer.response)];
    reveal(question, item.posed, item.answer.response, item.solution);
    // A second tap on "Check" must not land on this, and skip the explanation.
    const onward = html("button", { class: "button primary", onclick: (event) => event.detail > 1 || next() }, gettext("Next"));
    draw(card(item, question, html("p", { class: "actions" }, onward)));
    onward.focus();
    // Another device may have answered it first, and that answer stands.
    redraw = () => { if (item.answer && JSON.stringify(item.answer.response) !== shown) explain(item); };
  }

  function sumUp() {
    const right = set.items.filter((item) => item.answer.credit === 1).length;
    const rows = set.items.map((item) => {
      const isRight = item.answer.credit === 1;
      return html("li", {},
        html("span", { class: `mark ${isRight ? "good" : "bad"}`, role: "img", "aria-label": isRight ? gettext("Right") : gettext("Wrong") }, isRight ? "✓" : "✗"),
        html("button", { class: "as-link", onclick: () => explain(item) }, item.posed.text),
        item.answer.isUnsent && html("span", { class: "badge warn" }, gettext("Not saved yet")));
    });
    draw(html("section", { class: "card", tabindex: -1 },
      html("h2", {}, rows.length ? format(gettext("%s of %s right"), right, rows.length) : gettext("These questions have been withdrawn.")),
      right < rows.length && html("p", {}, gettext("Those that you missed will be asked again the next day.")),
      html("p", {}, html("a", { class: "button primary", href: urls.today }, gettext("Back to Today"))),
      html("ul", { class: "checks" }, rows)));
    redraw = () => (set.items.every((item) => item.answer) ? sumUp() : next());
  }

  function close() {
    if (isClosed) return;
    [isClosed, redraw] = [true, () => {}];
    if (device.owner() === user) device.release();
    box.replaceChildren(html("section", { class: "card" },
      html("h1", {}, gettext("These questions are closed")),
      html("a", { class: "button primary", href: urls.today }, gettext("Back to Today"))));
  }

  // The person may have signed out, or opened an examination, in another tab.
  const closeIfGone = () => { if (token() !== tokenAtStart || device.owner() !== user) close(); };
  for (const event of ["focus", "pageshow", "storage"]) addEventListener(event, closeIfGone);
  document.addEventListener("visibilitychange", closeIfGone);

  next();
  send();
  return close;
}
