// A copy of the open paper, for a reload with no connection. It holds no key. PCs are shared, so it is this tab's
// alone, opens only under the sign-in that made it, and goes when the paper is submitted.

import { token } from "../offline/browser.js";

const [PAGE, STATE] = ["lineclear-exam:page", "lineclear-exam:state"];

export function drop() {
  try { for (const key of [PAGE, STATE]) sessionStorage.removeItem(key); } catch { /* nothing was stored */ }
}

function write(key, value) {
  try { sessionStorage.setItem(key, JSON.stringify(value)); } catch { drop(); }
}

// Before anything is drawn in it.
export function keepPage() {
  const body = [...document.querySelectorAll(".exam-header, #main")].map((part) => part.outerHTML).join("");
  write(PAGE, { path: location.pathname, token: token(), title: document.title, lang: document.documentElement.lang, body });
}

export const keepState = (state) => write(STATE, { state, at: Date.now() });

export function kept() {
  let [page, last] = [];
  try { [page, last] = [PAGE, STATE].map((key) => JSON.parse(sessionStorage.getItem(key))); } catch { /* none, then */ }
  if (!(page?.token && page.token === token() && last)) return drop();
  if (page.path !== location.pathname) return undefined;
  // A wrong clock still measures a gap. One that would end the paper is not believed: that is for the server to say.
  const away = (Date.now() - last.at) / 1000;
  const remaining = last.state.remaining - (away > 0 && away < last.state.remaining ? away : 0);
  return { ...page, state: { ...last.state, remaining } };
}
