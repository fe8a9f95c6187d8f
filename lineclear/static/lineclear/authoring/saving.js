// Saves the draft soon after each change, one call at a time, and never over someone else's work unasked.

import { byId, setText } from "../desk/dom.js";

const PAUSE = 500;
const RETRY = 4000;

export async function call(url, body) {
  const token = document.querySelector("[name=csrfmiddlewaretoken]").value;
  const posting = body && { method: "POST", body: JSON.stringify(body), headers: { "Content-Type": "application/json", "X-CSRFToken": token } };
  try {
    const response = await fetch(url, posting);
    return { status: response.status, ...(await response.json()) };
  } catch {
    return { status: 0, error: gettext("The site did not answer. Check your connection, and that you are still signed in.") };
  }
}

export function keepSaved(state, onSaved) {
  let [changes, saved, timer, theirs, queue] = [0, 0, 0, null, Promise.resolve()];
  const say = (words) => setText(byId("saved"), words);

  async function send() {
    if (changes === saved || theirs != null) return;
    const [sent, station] = [changes, state.newStation];
    const answer = await call(state.urls.save, { revision: state.revision, draft: state.draft, station });
    if (answer.status === 200) {
      [saved, state.revision] = [sent, answer.revision];
      if (state.newStation === station) delete state.newStation;
      if (saved === changes) say(gettext("Saved"));
      return onSaved(answer, saved === changes);
    }
    say(`${gettext("Not saved.")} ${answer.error}`);
    if (answer.status === 409) [theirs, byId("conflict").hidden] = [answer.theirs, false];
    else if (answer.status !== 400) timer = setTimeout(flush, RETRY);
  }

  // Whether everything is now saved.
  async function flush() {
    clearTimeout(timer);
    await (queue = queue.then(send));
    return changes === saved;
  }

  byId("take-theirs").addEventListener("click", () => { saved = changes; location.reload(); });
  byId("keep-mine").addEventListener("click", () => {
    [state.revision, theirs, byId("conflict").hidden] = [theirs, null, true];
    state.newStation ??= state.catalogue.station;
    flush();
  });
  addEventListener("beforeunload", (event) => changes !== saved && event.preventDefault());
  return {
    flush,
    abandon() { saved = changes; },
    note() {
      changes += 1;
      if (theirs == null) say(gettext("Saving…"));
      clearTimeout(timer);
      timer = setTimeout(flush, PAUSE);
    },
  };
}
