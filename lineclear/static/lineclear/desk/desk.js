// The Station Master's desk: joins its parts to the server. Each part is a function that shows a state.

import { callingUpPart } from "./calling-up.js";
import { coachPart } from "./coach.js";
import { byId, embedded, toEnd } from "./dom.js";
import { offerTrains } from "./fields.js";
import { formsPart } from "./forms.js";
import { instrumentsPart } from "./instruments.js";
import { ask, takePost } from "./on-duty.js";
import { outsidePart } from "./outside.js";
import { panelPart } from "./panel.js";
import { untimed } from "./plunger.js";
import { registersPart } from "./registers.js";
import { bang, buzz, ringTelephone, soundOn } from "./sound.js";
import { openTab, tabs } from "./tabs.js";
import { logLine, telephonePart } from "./telephone.js";
import { tour } from "./tour.js";

const NOTICE_MS = 12000;
const setup = embedded("setup");
let state;
let noticeTimer;
let noticeHeld = false;

// A held notice (a finding, an error) is not pushed aside by the ordinary run of news.
function notify(text, tone = "", hold = false) {
  if (noticeHeld && !hold && text) return;
  clearTimeout(noticeTimer);
  noticeHeld = hold;
  Object.assign(byId("notice"), { textContent: text, className: tone });
  if (hold) noticeTimer = setTimeout(() => notify(""), NOTICE_MS);
}

function move(kind, words) {
  if (kind === "act") notify("");
  return send(kind, words);
}
const act = (words) => move("act", words);
const setSpeed = (speed) => move("speed", [`${speed}`]);

const parts = [panelPart, instrumentsPart, telephonePart, registersPart, formsPart, outsidePart].map((part) => part(setup, act));
parts.push(showLog, showSpeed);
if (setup.free) parts.unshift(({ roster }) => offerTrains(setup, roster.trains), callingUpPart(setup, act));
if (setup.practice) parts.push(coachPart(setup, notify));

function showLog({ notes, outside }, live) {
  const log = byId("log");
  const wasOutside = log.dataset.outside === "true";
  log.dataset.outside = outside.length > 0;
  log.append(...notes.map(logLine));
  if (notes.length || wasOutside !== outside.length > 0) toEnd(log);
  const news = live ? notes.filter((note) => !["did", "said", "bell-sent"].includes(note.kind)) : [];
  if (!news.length) return;
  const kinds = news.map((note) => note.kind);
  if (kinds.includes("buzzer")) buzz();
  if (kinds.includes("heard")) ringTelephone();
  if (kinds.includes("accident")) bang();
  const refusal = news.find((note) => note.kind === "refused");
  if (refusal) notify(refusal.text, "bad", true);
  else if (!setup.practice) notify(news.at(-1).text);
  if (setup.practice) byId("announcer").textContent = news.map((note) => note.text).join(" ");
}

function showSpeed({ asked: speed }) {
  for (const button of document.querySelectorAll("[data-speed]")) button.setAttribute("aria-pressed", Number(button.dataset.speed) === speed);
}

const send = takePost(setup, [(next) => { state = next; }, ...parts], notify);

for (const button of document.querySelectorAll("[data-speed]")) button.addEventListener("click", () => setSpeed(button.dataset.speed));

let speedBeforeHelp = 1;
byId("help").addEventListener("click", () => {
  speedBeforeHelp = state.asked;
  if (state.asked) setSpeed(0);
  ask(byId("briefing"));
});
byId("briefing").addEventListener("close", ({ target }) => {
  const carryOn = () => speedBeforeHelp && setSpeed(speedBeforeHelp);
  if (target.returnValue === "tour") tour(setup, carryOn);
  else carryOn();
});

function showPreferences() {
  byId("sound").setAttribute("aria-pressed", soundOn.get());
  byId("untimed").checked = untimed.get();
  byId("instruments").classList.toggle("untimed", untimed.get());
}
byId("sound").addEventListener("click", () => { soundOn.set(!soundOn.get()); showPreferences(); });
byId("untimed").addEventListener("change", ({ target }) => { untimed.set(target.checked); showPreferences(); });
showPreferences();

const plungers = document.querySelectorAll(".plunger");
const shortcuts = {
  p: () => setSpeed(state.asked ? 0 : 1),
  f: () => [...document.querySelectorAll("[data-speed]")].at(-1).click(),
  n: () => move("skip"),
  w: () => act(["watch", "green"]),
  h: () => byId("hint")?.click(),
  d: () => document.querySelector('#mimic [tabindex="0"]').focus(),
  "[": () => plungers[0]?.focus(),
  "]": () => plungers[plungers.length - 1]?.focus(),
  "\\": () => plungers[1]?.focus(),
  ...Object.fromEntries(tabs.map((tab, at) => [at + 1, () => { openTab(tab); tab.focus(); }])),
};
document.addEventListener("keydown", (event) => {
  const busy = event.ctrlKey || event.metaKey || event.altKey || event.repeat || event.target.closest("input, select, dialog, .menu");
  if (state && !busy) shortcuts[event.key.toLowerCase()]?.();
});
