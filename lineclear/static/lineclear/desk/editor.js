// The station file's text: line numbers, the line at fault, and a warning before unsaved text is left.

import { byId, html } from "./dom.js";

const [form, text, gutter] = ["editor", "text", "gutter"].map(byId);
const faulty = Number(text.dataset.line);
let unsaved = "unsaved" in form.dataset;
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
form.addEventListener("submit", () => { unsaved = false; });
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());
number();
if (faulty) {
  const start = text.value.split("\n", faulty - 1).reduce((sum, line) => sum + line.length + 1, 0);
  text.focus({ preventScroll: true });
  text.setSelectionRange(start, start);
  text.scrollTop = (faulty - 6) * parseFloat(getComputedStyle(text).lineHeight);
}
