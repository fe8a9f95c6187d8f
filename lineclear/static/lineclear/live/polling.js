// Calls the server every two seconds, and says on the page when it does not answer.

import { byId, setText } from "../desk/dom.js";

const EVERY_MS = 2000;

export const token = () => document.querySelector("[name=csrfmiddlewaretoken]").value;

// Resolves to the answer, or to nothing once the page says what is wrong.
export async function call(url, method = "GET") {
  let answer;
  let trouble = gettext("No answer from the server. What you see may be out of date; trying again…");
  try {
    const response = await fetch(url, { method, headers: { "X-CSRFToken": token() }, signal: AbortSignal.timeout(20000) });
    if (response.redirected || [403, 404].includes(response.status)) trouble = gettext("You are signed out. Reload the page and sign in: your work is kept.");
    else if (response.ok) answer = await response.json();
  } catch { /* said below */ }
  setText(byId("link"), answer ? "" : trouble);
  byId("link").hidden = Boolean(answer);
  return answer;
}

// `show` gives back true when the page is being left. Nothing is shown once a form is on its way.
export function poll(url, method, show) {
  let leaving = false;
  addEventListener("submit", (event) => { leaving = !event.defaultPrevented; });
  addEventListener("pageshow", ({ persisted }) => persisted && location.reload());
  (async function again() {
    const answer = await call(url, method);
    if (!(answer && !leaving && await show(answer))) setTimeout(again, EVERY_MS);
  })();
}
