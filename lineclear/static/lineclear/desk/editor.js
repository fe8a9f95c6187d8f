// The station file's text: line numbers, the line at fault, a warning before unsaved text is left,
// and the wait for a check that a worker is making.

import { byId, html } from "./dom.js";

const POLL_MS = 3000;
const [form, text, gutter] = ["editor", "text", "gutter"].map(byId);
const faulty = Number(text.dataset.line);
let unsaved = "unsaved" in form.dataset;
let sent = false;
let numbered = 0;

function number() {
  const lines = text.value.split("\n").length;
  if (lines === numbered) return;
  numbered = lines;
  const run = (from, to) => Array.from({ length: Math.max(0, to - from + 1) }, (_, at) => `${from + at}\n`).join("");
  gutter.replaceChildren(run(1, faulty - 1), faulty ? html("mark", {}, `${faulty}`) : "", run(faulty + 1, lines + 2));
}

text.addEventListener("input", () => { unsaved = true; number(); });
text.addEventListener("scroll", () => { gutter.scrollTop = text.scrollTop; });
form.addEventListener("submit", () => { [unsaved, sent] = [false, true]; });
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
number();
if (faulty) {
  const start = text.value.split("\n", faulty - 1).reduce((sum, line) => sum + line.length + 1, 0);
  text.focus({ preventScroll: true });
  text.setSelectionRange(start, start);
  text.scrollTop = (faulty - 6) * parseFloat(getComputedStyle(text).lineHeight);
}

const isChecking = (page) => page.querySelector("[data-checking]");
async function awaitCheck() {
  const fresh = await fetch(form.action).then((answer) => answer.ok && answer.text()).catch(() => "");
  const done = fresh && !isChecking(new DOMParser().parseFromString(fresh, "text/html"));
  if (!done) setTimeout(awaitCheck, POLL_MS);
  else if (!unsaved && !sent) location.assign(form.action);
}
if (isChecking(document)) setTimeout(awaitCheck, POLL_MS);
