// The gateman's page: the picture, and under it the controls in a few tabs.

import { byId, format, html, setText, svg, whenChanged } from "../../desk/dom.js";
import { findControl, holdPost } from "../shell.js";
import { drawScene } from "./scene.js";
import { tabsOf } from "./tiles.js";

const FARTHEST = 2000;
const icon = () => svg("svg", { viewBox: "-28 -19 56 38", "aria-hidden": "true" });
const draw = (picture, shapes) => picture.replaceChildren(...[shapes].flat(Infinity).filter(Boolean));
let numberGiven = () => false;
let walkControl = () => null;

function tile(describe) {
  const [picture, caption] = [icon(), html("span")];
  const element = html("button", { type: "button", class: "gate-tile" }, picture, caption);
  let last;
  function show(panel) {
    const [words, text, shapes, pressed] = describe(panel);
    element.dataset.words = words;
    setText(caption, text);
    if (pressed !== undefined) element.setAttribute("aria-pressed", pressed);
    const now = `${words} ${pressed} ${panel.gear.released}`;
    if (now !== last) draw(picture, shapes);
    last = now;
  }
  return { element, show };
}

// The number goes with the next message only, as it would from his book.
function numberPart() {
  const figure = html("b");
  const element = html("button", { type: "button", class: "gate-number", "data-control": "number", "aria-pressed": "false" },
    gettext("Give private number"), figure);
  numberGiven = () => element.getAttribute("aria-pressed") === "true";
  element.addEventListener("click", () => element.setAttribute("aria-pressed", !numberGiven()));
  function take() {
    const given = numberGiven() ? [`pn=${figure.textContent}`] : [];
    element.setAttribute("aria-pressed", false);
    return given;
  }
  return { element, take, show: ({ number }) => setText(figure, `${number}`) };
}

// Places are metres from the gate, positive on the UP side, which is the left.
function walkPart(act) {
  let target = 0;
  const words = (place) => ["walk", place < 0 ? "DN" : "UP", `${Math.abs(place)}`];
  const go = html("button", { type: "button", class: "gate-go", onclick: () => act(words(target)) });
  function aim(place) {
    target = Math.max(-FARTHEST, Math.min(FARTHEST, place));
    const distance = format(gettext("Walk to %s m"), Math.abs(target));
    setText(go, target > 0 ? `◀ ${distance}` : target < 0 ? `${distance} ▶` : distance);
  }
  const steps = new Map([500, 100, 10, -10, -100, -500].map((by) =>
    [by, html("button", { type: "button", onclick: () => aim(target + by) }, html("b", {}, by > 0 ? "◀" : "▶"), `${Math.abs(by)}`)]));
  const home = html("button", { type: "button", onclick: () => act(words(0)) }, gettext("Back to the gate"));
  walkControl = ([, side, metres]) => {
    const place = side === "UP" ? Number(metres) : -metres;
    const nearest = [...steps.keys()].reduce((a, b) => (Math.abs(place - target - b) < Math.abs(place - target - a) ? b : a));
    return place === 0 ? home : place === target ? go : steps.get(nearest);
  };
  const follow = whenChanged((place) => aim(Math.round(place / 10) * 10));
  return {
    element: html("div", { class: "gate-walk" }, html("div", { role: "group", "aria-label": gettext("How far to walk") }, [...steps.values()]), html("div", {}, go, home)),
    show: ({ man }) => follow(man.going_to),
  };
}

function build({ lodge }, act) {
  const showScene = drawScene(byId("gate-scene"), lodge);
  const extras = { phone: numberPart(), line: walkPart(act) };
  const parts = Object.values(extras);
  const tabs = tabsOf(lodge).map(([name, caption, shapes, tiles]) => {
    const picture = icon();
    draw(picture, shapes);
    const own = tiles.map(tile);
    parts.push(...own);
    const button = html("button", { type: "button", role: "tab", id: `tab-${name}`, "aria-controls": `panel-${name}`, onclick: () => open(name) }, picture, caption);
    const panel = html("div", { role: "tabpanel", id: `panel-${name}`, "aria-labelledby": button.id },
      extras[name]?.element, html("div", { class: "gate-tiles" }, own.map(({ element }) => element)));
    return { name, button, panel };
  });
  function open(chosen) {
    for (const { name, button, panel } of tabs) {
      button.setAttribute("aria-selected", name === chosen);
      panel.hidden = name !== chosen;
    }
  }
  open(lodge.frame ? "keys" : "gate");
  byId("gate-controls").append(html("div", { role: "tablist", class: "gate-tabs" }, tabs.map(({ button }) => button)), ...tabs.map(({ panel }) => panel));
  byId("gate-controls").addEventListener("click", ({ target }) => {
    const words = target.closest("[data-words]")?.dataset.words.split(" ");
    if (words) act(words[0] === "phone" ? [...words, ...extras.phone.take()] : words);
  });
  const showControls = whenChanged((panel) => parts.forEach((part) => part.show(panel)));
  return ({ panel, speed, waits, ended }) => {
    showScene(panel, waits || ended ? 0 : speed);
    showControls({ road: panel.road, gear: panel.gear, number: panel.number, man: { ...panel.man, place: 0 } });
  };
}

// A hint points at the next thing to press: the tab, then any number or distance, then the tile.
function controlFor(words, { lodge }) {
  const [verb, first, second] = words;
  const name = verb === "phone" ? `phone ${first}` : verb === "barrier" && lodge.coupled ? `barrier north ${second}` : words.join(" ");
  const control = verb === "walk" ? walkControl(words) : document.querySelector(`[data-words="${CSS.escape(name)}"]`);
  const panel = control?.closest("[role=tabpanel]");
  if (panel?.hidden) return byId(panel.getAttribute("aria-labelledby"));
  return verb === "phone" && second && !numberGiven() ? findControl("number") : control;
}

holdPost(build, { controlFor });
