// The Loco Pilot's controls. Between the server's answers the train runs on along its planned phases.

import { byId, chooser, format, html, setText, whenChanged } from "../../desk/dom.js";
import { findControl, holdPost } from "../shell.js";
import { detonators, horn } from "./horn.js";
import { SIGNALS } from "./lineside.js";
import { paperOf } from "./papers.js";
import { cabWindow, position, speedometer, statusOf, titleOf } from "./window.js";

const NOTCHES = [8, 10, 15, 20, 25, 30, 45, 60, 75];
const LONGEST_GUESS = 2.5; // seconds of running on with no word from the server
const FRAME_MS = 30;
const all = (selector) => [...document.querySelectorAll(selector)];
let code = "";
let party = "";
let setting = 0;

function openTab(name) {
  for (const tab of all("[data-tab]")) tab.setAttribute("aria-pressed", tab.dataset.tab === name);
  for (const panel of all("[data-panel]")) panel.hidden = panel.dataset.panel !== name;
}

function whistlePart(act) {
  function compose(next) {
    code = next.slice(0, 12);
    byId("code").replaceChildren(...[...code].map((blast) => html("i", { class: `blast ${blast === "0" ? "short" : "long"}` })));
    byId("blow").disabled = byId("rub").disabled = !code;
  }
  for (const key of all("[data-blast]")) key.addEventListener("click", () => compose(code + key.dataset.blast));
  for (const key of all("[data-act^=whistle]")) key.addEventListener("click", () => horn(key.dataset.act.split(" ")[1]));
  byId("rub").addEventListener("click", () => compose(""));
  byId("blow").addEventListener("click", () => {
    horn(code);
    act(["whistle", code]);
    compose("");
  });
}

function talkPart({ parties, matters }, act) {
  const keys = matters.map(([matter, words]) =>
    html("button", { "data-control": `matter ${matter}`, disabled: true, onclick: () => act(["call", party, matter]) }, words));
  byId("matters").append(...keys);
  byId("parties").append(html("p", {}, gettext("Walkie-talkie: call")), chooser(gettext("Walkie-talkie: call"), parties, "party", (chosen) => {
    party = chosen;
    for (const key of keys) key.disabled = false;
  }).element);
  for (const verb of ["memo", "protect"]) {
    byId(verb).addEventListener("submit", (event) => {
      event.preventDefault();
      act([verb, ...new FormData(event.target).values()]).then((done) => done && event.target.reset());
    });
  }
}

// Buttons are kept by name, so that none changes its meaning under a finger.
function placesPart() {
  const keys = new Map();
  return (marks, odometer, target) => {
    const next = marks.filter(({ kind, at }) => at > odometer && [...SIGNALS, "gate", "flag"].includes(kind)).slice(0, 3);
    for (const [name, key] of keys) if (!next.some((mark) => mark.name === name)) { key.remove(); keys.delete(name); }
    next.forEach((mark, order) => {
      if (!keys.has(mark.name)) {
        keys.set(mark.name, byId("places").appendChild(html("button", { "data-act": `draw-up to=${mark.name}` }, html("b", {}, titleOf(mark)), html("span"))));
      }
      const key = keys.get(mark.name);
      key.style.order = order;
      key.setAttribute("aria-pressed", target === mark.name);
      setText(key.lastChild, format(gettext("Stop · %s m"), Math.round((mark.at - odometer) / 10) * 10));
    });
  };
}

function build(setup, act) {
  const look = cabWindow(byId("window"));
  const dial = speedometer(byId("dial"));
  const places = placesPart();
  byId("places").dataset.empty = gettext("No signal or gate is near.");
  byId("notches").append(...[...NOTCHES, setup.top].map((kmh, at) => {
    const full = at === NOTCHES.length;
    return html("button", { "data-act": `power ${kmh}`, disabled: !full && kmh > setup.top }, full ? gettext("Full") : `${kmh}`);
  }));
  for (const tab of all("[data-tab]")) tab.addEventListener("click", () => openTab(tab.dataset.tab));
  whistlePart(act);
  talkPart(setup, act);
  const showPapers = whenChanged((papers) => {
    const offered = papers.filter(({ state }) => state === "offered");
    byId("papers").replaceChildren(...[...offered, ...papers.filter((held) => !offered.includes(held)).reverse()].map(paperOf));
    if (!papers.length) byId("papers").append(html("p", { class: "muted" }, gettext("You hold no papers.")));
    Object.assign(byId("offered"), { hidden: !offered.length, textContent: offered.length });
  });

  let state;
  let heardAt = 0;
  let shown = 0;
  let drawnAt = 0;
  function draw() {
    const { panel, now, speed, waits, ended } = state;
    const running = speed && !waits && !ended;
    const guess = now + (running ? Math.min((performance.now() - heardAt) / 1000, LONGEST_GUESS) * speed : 0);
    shown = running && shown > guess && shown - guess < speed ? shown : guess; // an answer never jerks the picture back
    const [odometer, pace] = position(panel.phases, shown);
    look(odometer, panel.marks, panel.weather, statusOf(setup, panel.controls, odometer, shown));
    dial(pace, panel.controls.setting);
    places(panel.marks, odometer, panel.controls.drawing_up_to);
  }
  requestAnimationFrame(function frame(time) {
    if (state && time - drawnAt > (state.speed ? FRAME_MS : 8 * FRAME_MS)) { drawnAt = time; draw(); }
    requestAnimationFrame(frame);
  });

  return (next, live) => {
    if (next.now !== state?.now || !state.speed || state.waits) heardAt = performance.now();
    state = next;
    const { controls, papers, memo } = state.panel;
    setting = controls.setting;
    for (const key of byId("notches").children) key.setAttribute("aria-pressed", key.dataset.act === `power ${setting}`);
    byId("brake").setAttribute("aria-pressed", controls.brake === "service");
    byId("emergency").setAttribute("aria-pressed", controls.brake === "emergency");
    byId("flasher").setAttribute("aria-pressed", controls.flasher);
    byId("flasher").dataset.act = controls.flasher ? "flasher off" : "flasher on";
    setText(byId("noted"), memo.join(", "));
    showPapers(papers);
    for (const note of state.notes) if (live && note.kind === "buzzer") detonators(Number(note.code));
    draw();
  };
}

function fieldToFill(form, values) {
  return [...form.elements].find((field, at) => at >= values.length || field.value !== values[at]);
}

function controlFor(words) {
  const [verb, first, second] = words;
  const tab = { whistle: "signals", show: "signals", flasher: "signals", paper: "papers", memo: "papers", call: "talk", phone: "talk", send: "crew", protect: "crew", uncouple: "crew" }[verb];
  if (tab && document.querySelector(`[data-panel=${tab}]`).hidden) return findControl(`tab ${tab}`);
  if (verb === "whistle" && /^[0-]+$/.test(first)) {
    return findControl(code === first ? "blow" : first.startsWith(code) ? `blast ${first[code.length]}` : "rub");
  }
  if (verb === "draw-up") {
    const speed = second.split("=")[1];
    return findControl(`${setting}` === speed ? `draw-up ${first}` : `power ${speed}`);
  }
  if (verb === "call") return findControl(party === first ? `matter ${second}` : `party ${first}`);
  return ["memo", "protect"].includes(verb) ? fieldToFill(byId(verb), words.slice(1)) : null;
}

holdPost(build, { controlFor });
