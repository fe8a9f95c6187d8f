// What every post's page does alike: it shows each new state, says when the line is lost, and hands over.

import { showBanner } from "./banner.js";
import { connect } from "./connection.js";
import { byId, clock, setText } from "./dom.js";

export function ask(dialog) {
  dialog.returnValue = "";
  dialog.showModal();
}

// Each of `parts` is called with (state, live). Gives back the function that makes a move.
export function takePost(setup, parts, notify) {
  const leave = () => location.assign(setup.urls.after);
  let live = false;
  let handedOver = false;
  let lostLink = false;

  const send = connect(setup.urls, {
    onState(state) {
      for (const show of [...parts, showClock, showAccident, showBanner]) show(state, live);
      byId("main").removeAttribute("aria-busy");
      if (state.ended && handedOver) leave();
      else if (state.ended && !byId("ended").open) byId("ended").showModal();
      else if (!live && !state.seq && !setup.watching) byId("briefing").showModal();
      live = true;
    },
    onError: (text) => notify(text, "bad", true),
    onLink(trouble) {
      if (trouble || lostLink) notify(trouble, trouble && "bad", Boolean(trouble));
      lostLink = Boolean(trouble);
    },
  });

  async function move(kind, words) {
    if (!setup.watching) return send(kind, words);
    notify(gettext("You are only watching: nothing that you press here is done."), "warn", true);
    return false;
  }

  for (const kind of ["skip", "hint", "take-back"]) byId(kind)?.addEventListener("click", () => move(kind));
  byId("hand-over").addEventListener("click", () => ask(byId("handing-over")));
  byId("handing-over").addEventListener("close", async ({ target }) => {
    handedOver = target.returnValue === "yes";
    if (handedOver) handedOver = await move("hand-over");
  });
  byId("ended").addEventListener("close", leave);
  return move;
}

function showClock({ now, speed, waits, seq }) {
  setText(byId("clock"), clock(now));
  byId("clock").classList.toggle("stopped", !speed || waits);
  byId("main").dataset.seq = seq;
}

function showAccident({ notes }) {
  const accident = notes.find((note) => note.kind === "accident");
  if (accident) Object.assign(byId("ended-why"), { textContent: accident.text, className: "callout bad" });
}
