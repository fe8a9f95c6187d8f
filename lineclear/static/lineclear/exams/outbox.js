// Answers that the server has not yet acknowledged. They are stored under the candidate and the sitting, so they
// outlast a reload and are never sent for whoever uses this browser next. See assessments/exams/answers.py.

import { token } from "../offline/browser.js";

const link = document.getElementById("link");
const prefix = `lineclear-exam:${link.dataset.owner}:${link.dataset.sitting}:`;
const unstored = new Map(); // where the browser refuses storage
const lastWritten = new Map();

export function recall(name) {
  if (unstored.has(name)) return unstored.get(name);
  try { return JSON.parse(localStorage.getItem(prefix + name)); } catch { return null; }
}

export function keep(name, value) {
  unstored.delete(name);
  try {
    if (value === null) localStorage.removeItem(prefix + name);
    else localStorage.setItem(prefix + name, JSON.stringify(value));
  } catch {
    if (value !== null) unstored.set(name, value);
  }
}

export const isStored = () => unstored.size === 0;
export const waitingFor = (number) => recall(`answer:${number}`);

export function waiting() {
  const names = new Set(unstored.keys());
  try {
    for (const key of Object.keys(localStorage)) if (key.startsWith(prefix)) names.add(key.slice(prefix.length));
  } catch { /* only `unstored`, then */ }
  return [...names].filter((name) => name.startsWith("answer:")).map(recall).filter(Boolean);
}

// `revision` is that of the answer which the candidate saw. Returns the name that the change is written under.
export function put(number, response, revision) {
  const unsent = waitingFor(number);
  const before = unsent ?? lastWritten.get(number);
  const writer = before?.writer ?? [...crypto.getRandomValues(new Uint32Array(3))].join("-");
  const entry = { number, response, base: unsent?.base ?? revision, writer, seq: (before?.seq ?? 0) + 1 };
  lastWritten.set(number, entry);
  keep(`answer:${number}`, entry);
  return writer;
}

// Sends all that waits. Resolves to { state, refused } or, if the server did not answer, to { trouble, outage }.
export async function send(submit = false) {
  const answers = waiting();
  let state;
  try {
    const response = await fetch(link.dataset.sync, {
      method: "POST",
      headers: {
        "Content-Type": "application/json",
        "X-CSRFToken": token() || link.elements.csrfmiddlewaretoken.value,
      },
      // Half of an emoji is not valid JSON to the server, and would hold up every other answer.
      body: JSON.stringify({ answers, submit }, (_, value) => (typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "") : value)),
      signal: AbortSignal.timeout(20000),
    });
    if (response.redirected || [403, 404].includes(response.status)) return { trouble: "signed-out" };
    if (!response.ok) return { trouble: "no-answer", outage: (await response.json()).outage };
    state = await response.json();
  } catch {
    return { trouble: "no-answer" };
  }
  const refused = [];
  answers.forEach((sent, at) => {
    const [fate, latest] = [state.fates[at], waitingFor(sent.number)];
    const unchanged = latest?.writer === sent.writer && latest.seq === sent.seq;
    if (unchanged) keep(`answer:${sent.number}`, null);
    if (unchanged && fate !== "saved") {
      lastWritten.delete(sent.number);
      refused.push({ ...sent, fate });
    }
  });
  return { state, refused };
}
