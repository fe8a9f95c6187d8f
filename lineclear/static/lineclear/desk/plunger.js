// The bell plunger. Beats close together are one group, a longer gap is a pause, and silence sends the code.

import { format, html, preference } from "./dom.js";
import { gong } from "./sound.js";

const PAUSE_MS = 750;
const SEND_MS = 1800;
const BEAT_SECONDS = 0.32;
const MOST_GROUPS = 4;
export const untimed = preference("untimed", false);

export const dots = (groups) => groups.map((beats) => (beats > 8 ? `●×${beats}` : "●".repeat(beats))).join(" – ");

export function plunger(station, pitch, act) {
  let groups = [];
  let timers = [];
  let ringsUntil = 0;
  const display = html("output", { class: "beats", "aria-live": "off" });
  const dome = html("span", { class: "gong", "aria-hidden": "true" });
  const strike = (delay = 0) => {
    gong(pitch, delay);
    dome.animate({ filter: ["brightness(2.2)", "none"] }, { duration: 260, delay: delay * 1000 });
  };
  const show = (kind, text) => { display.className = `beats ${kind}`; display.textContent = text; };

  function pause() {
    if (groups.at(-1) && groups.length < MOST_GROUPS) groups.push(0);
    show("own", dots(groups));
  }
  function clear() {
    timers.forEach(clearTimeout);
    groups = [];
    show("", "");
  }
  function send() {
    const code = groups.filter(Boolean).join("-");
    clear();
    if (code) act(["bell", station, code]);
  }
  function beat() {
    timers.forEach(clearTimeout);
    groups.push(Math.min((groups.pop() ?? 0) + 1, 99));
    strike();
    show("own", dots(groups));
    timers = untimed.get() ? [] : [setTimeout(pause, PAUSE_MS), setTimeout(send, SEND_MS)];
  }

  const button = html("button", {
    class: "plunger", "data-control": `bell ${station}`, "aria-label": format(gettext("%s plunger"), station), onclick: beat,
  }, gettext("Beat"));
  const tool = (text, label, onclick) => html("button", { "aria-label": format(label, station), onclick }, text);
  const tools = html("div", { class: "plunger-tools" },
    tool(gettext("Pause"), gettext("Pause in the code to %s"), pause),
    tool(gettext("Send"), gettext("Send the code to %s"), send),
    tool(gettext("Clear"), gettext("Clear the code to %s"), clear));

  return {
    element: html("div", { class: "bell" }, dome, button, display, tools),
    // A bell line of the log. Only one that has just come is sounded.
    note({ kind, code }, live) {
      const heard = code.split("-").map(Number);
      if (!groups.length) show(kind === "bell" ? "heard" : "sent", `${kind === "bell" ? station : gettext("You")} ${dots(heard)}`);
      if (kind !== "bell" || !live) return;
      let delay = Math.max(ringsUntil - performance.now() / 1000, 0);
      for (const beats of heard) {
        for (let count = 0; count < beats; count += 1, delay += BEAT_SECONDS) strike(delay);
        delay += 2 * BEAT_SECONDS;
      }
      ringsUntil = performance.now() / 1000 + delay;
    },
  };
}
