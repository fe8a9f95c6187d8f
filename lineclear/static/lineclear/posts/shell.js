// The frame of every post but the Station Master's: the clock, hints, findings, the log and the dialogs.
//
//   holdPost((setup, act) => (state, live) => { ...show state.panel... }, { controlFor });
//
// `act(words)` sends an action. A button with data-act="words" sends them by itself. A hint points at the
// visible element whose data-act or data-control is the advice's words, or their longest beginning.

import { byId, clock, embedded, html, setText, toEnd } from "../desk/dom.js";
import { takePost } from "../desk/on-duty.js";
import { keepPointing } from "../desk/pointing.js";
import { bang, ringTelephone, soundOn } from "../desk/sound.js";

const NOTICE_MS = 10000;

export function findControl(name) {
  return [...document.querySelectorAll("[data-act], [data-control]")].find((element) => element.getClientRects().length
    && [element.dataset.act, ...(element.dataset.control?.split("|") ?? [])].includes(name));
}

const byBeginning = (words) => words.map((_, at) => findControl(words.slice(0, words.length - at).join(" "))).find(Boolean);

export function holdPost(build, { controlFor = () => null } = {}) {
  const setup = embedded("setup");
  let state;
  let held;

  // A notice with a tone (a finding, a refusal) is not pushed aside by ordinary news.
  function notify(text, tone = "") {
    if (held && !tone && text) return;
    clearTimeout(held);
    held = tone && setTimeout(() => notify(""), NOTICE_MS);
    Object.assign(byId("notice"), { textContent: text, className: tone });
  }
  const act = (words) => { notify(""); return move("act", words); };
  const setSpeed = (speed) => move("speed", [`${speed}`]);
  const parts = [build(setup, act), logPart(notify), showSpeed];
  if (setup.practice) parts.push(coachPart(notify, (words) => controlFor(words, setup) ?? byBeginning(words)));

  const move = takePost(setup, [(next) => { state = next; }, ...parts], notify);

  const click = (id, listener) => byId(id)?.addEventListener("click", listener);
  document.addEventListener("click", ({ target }) => {
    const words = target.closest("[data-act]")?.dataset.act;
    if (words) act(words.split(" "));
  });
  click("pause", () => setSpeed(state.asked ? 0 : 1));
  click("fast", () => setSpeed(state.asked > 1 ? 1 : byId("fast").dataset.speed));
  click("help", () => { setSpeed(0); byId("briefing").showModal(); });
  byId("briefing").addEventListener("close", () => setSpeed(1));
  byId("sound").checked = soundOn.get();
  byId("sound").addEventListener("change", ({ target }) => soundOn.set(target.checked));
  document.addEventListener("keydown", (event) => {
    const busy = event.ctrlKey || event.metaKey || event.altKey || event.repeat || event.target.closest("input, select, dialog");
    if (state && !busy) byId({ p: "pause", f: "fast", n: "skip", h: "hint" }[event.key.toLowerCase()])?.click();
  });
}

function showSpeed({ asked: speed }) {
  byId("pause").setAttribute("aria-pressed", !speed);
  byId("fast").setAttribute("aria-pressed", speed > 1);
}

function logPart(notify) {
  return ({ notes }, live) => {
    byId("log").append(...notes.map((note) => html("li", { class: note.kind }, html("time", {}, clock(note.at)), note.text)));
    if (notes.length) toEnd(byId("log"));
    const news = notes.filter((note) => !["did", "said"].includes(note.kind));
    if (!news.length) return;
    if (live && news.some((note) => note.kind === "accident")) bang();
    else if (live && news.some((note) => note.kind === "heard")) ringTelephone();
    const refusal = live && news.find((note) => note.kind === "refused");
    notify((refusal || news.at(-1)).text, refusal ? "bad" : "");
  };
}

function coachPart(notify, controlFor) {
  let words = null;
  let findingsShown = 0;
  const point = keepPointing(() => words && controlFor(words));

  return ({ coach, seq, ended }, live) => {
    const { advice, hinting, findings, work_done: done } = coach;
    const idle = done ? gettext("Your work is done. End the exercise when you are ready.") : gettext("Nothing needs doing yet. Wait, or press Next event.");
    setText(byId("advice"), advice?.why ?? (hinting || done ? idle : ""));
    words = hinting && !ended ? advice?.words ?? [done ? "hand-over" : "skip"] : null;
    if (seq) point();
    for (const finding of findings.slice(findingsShown)) {
      const tone = finding.severity === "critical" ? "bad" : "warn";
      byId("findings").prepend(html("div", { class: `callout ${tone}` },
        html("b", {}, `${finding.time} · ${finding.rule}`), html("p", {}, `${finding.did} ${finding.asks}`)));
      if (live) notify(`${finding.did} (${finding.rule})`, tone);
    }
    findingsShown = findings.length;
  };
}
