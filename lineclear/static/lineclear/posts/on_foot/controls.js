// The controls of a post on foot. An order is a button and its words, some of which come from fields.

import { byId, format, html, svg } from "../../desk/dom.js";
import { holdPost } from "../shell.js";
import { person } from "./figures.js";
import { mirrorOf, scenePart } from "./scene.js";

const FRAME_MS = 50;
const orders = [];

// A field has its `word()`, and `pointer(word)` is what must be touched to make it say that.
export function entry(name, { value = "", numeric = true } = {}) {
  const input = html("input", { value, inputmode: numeric ? "decimal" : null, maxlength: 20, autocomplete: "off", onfocus: () => input.select() });
  return {
    element: html("label", {}, name, input),
    input,
    word: () => input.value.trim(),
    pointer(word) { input.placeholder = word; input.dataset.wanted = word; return input; },
  };
}

export function choice(name, choices) {
  const select = html("select", {}, choices.map((each) => html("option", {}, each)));
  return { element: html("label", {}, name, select), word: () => select.value, pointer(word) { select.dataset.wanted = word; return select; } };
}

export function toggle(name, [off, on]) {
  const pressed = () => element.getAttribute("aria-pressed") === "true";
  const element = html("button", { type: "button", "data-setting": true, "aria-pressed": "false", onclick() { element.setAttribute("aria-pressed", !pressed()); } }, name);
  return { element, word: () => (pressed() ? on : off), pointer: () => element };
}

// The field's word with something before it, such as "km=". Left empty, it is no word at all.
export const after = (prefix, field) => ({ prefix, word: () => field.word() && prefix + field.word(), pointer: (word) => field.pointer(word.slice(prefix.length)) });
export const row = (...parts) => html("div", { class: "foot-row" }, parts.map((part) => part.element ?? part));
export const grid = (...parts) => html("div", { class: "foot-grid" }, parts);
export const heading = (text) => html("h2", {}, text);

let act;
export function order(name, ...words) {
  const send = () => act(words.map((word) => word.word?.() ?? word).filter((word, index) => word || !words[index].prefix));
  const element = html("button", { type: "button", onclick: send }, name);
  orders.push({ element, words });
  return element;
}

function controlFor(advice) {
  const wantedOf = (word, index) => (word.prefix ? advice.find((each) => each.startsWith(word.prefix)) ?? "" : advice[index]);
  const fits = ({ words }) => words.every((word, index) => (word.word ? !word.prefix?.endsWith("-") || wantedOf(word, index) : word === advice[index]))
    && advice.every((each, index) => (each.includes("=") ? words.some((word) => word.prefix && each.startsWith(word.prefix)) : index < words.length));
  const found = orders.find(fits);
  if (!found) return null;
  const unset = found.words.findIndex((word, index) => word.word && word.word() !== wantedOf(word, index));
  const target = unset < 0 ? found.element : found.words[unset].pointer(wantedOf(found.words[unset], unset));
  const panel = target.closest("[role=tabpanel]");
  return panel?.hidden ? byId(panel.getAttribute("aria-labelledby")) : target;
}

function tabs(pages) {
  const open = (chosen) => pages.forEach((_, index) => {
    buttons[index].setAttribute("aria-selected", index === chosen);
    panels[index].hidden = index !== chosen;
  });
  const buttons = pages.map(([name], index) => html("button", { type: "button", role: "tab", id: `tab-${index}`, onclick: () => open(index) }, name));
  const panels = pages.map(([, ...parts], index) => html("div", { role: "tabpanel", "aria-labelledby": `tab-${index}` }, parts));
  open(0);
  return [html("div", { role: "tablist", class: "foot-row" }, buttons), ...panels];
}

// Each signal is named for how it is given, and not for what it means.
function handSignals() {
  const names = {
    red: gettext("Red"), green: gettext("Green, steady"), "green-up-down": gettext("Up and down"), "green-across": gettext("Side to side"),
    couple: gettext("Overhead"), "white-up-down": gettext("White light"), parted: gettext("Hands apart"), none: gettext("Lower it"),
  };
  const means = { flag: gettext("Flags"), lamp: gettext("Lamp") };
  let using = "flag";
  const pick = Object.fromEntries(Object.entries(means).map(([word, name]) => [word, html("button", { type: "button", "data-setting": true, onclick: () => take(word) }, name)]));
  const slowly = toggle(gettext("Slowly"), ["", "yes"]);
  const inHand = { word: () => using, pointer: (word) => pick[word] };
  const buttons = Object.entries(names).map(([signal, name]) => [signal, order([svg("svg", { viewBox: "-24 -37 56 38", "aria-hidden": "true" }), name], "show", signal, inHand, after("slowly=", slowly))]);
  function take(word) {
    using = word;
    for (const [each, button] of Object.entries(pick)) button.setAttribute("aria-pressed", each === using);
    for (const [signal, button] of buttons) button.firstChild.replaceChildren(person(signal, using, "#16232f", { arrows: true }));
  }
  take(using);
  const show = (me, live) => {
    if (!live) take(me.using);
    for (const [signal, button] of buttons) button.setAttribute("aria-pressed", signal === me.signal && signal !== "none");
  };
  return { show, parts: [html("div", { class: "foot-signals" }, buttons.map(([, button]) => button)), row(pick.flag, pick.lamp, slowly, order(gettext("Whistle"), "whistle"))] };
}

// Walking by the metre, and detonators.
export function onTheLine(ground) {
  const metres = entry(gettext("Metres"), { value: "10" });
  const other = (way) => (way === "UP" ? "DN" : "UP");
  const right = mirrorOf(ground) > 0 ? ground.rightward : other(ground.rightward);
  const towards = (way) => (ground.direction ? (way === ground.direction ? gettext("Forward") : gettext("Back")) : format(gettext("To %s"), ground.towards[way]));
  const lines = ground.double ? ["UP", "DN"] : [ground.direction ?? "UP"];
  const lay = (line) => order(ground.double ? format(gettext("Detonator on %s line"), line) : gettext("Lay a detonator"), "lay", line);
  return [
    row(order(`◀ ${towards(other(right))}`, "walk", other(right), metres), metres, order(`${towards(right)} ▶`, "walk", right, metres)),
    row(...lines.map(lay), order(gettext("Lift a detonator"), "lift")),
  ];
}

// Hand brakes and couplings. `vehicle` is the field that names one vehicle.
export function onVehicles(vehicle) {
  const [first, last] = [entry(gettext("From vehicle"), { value: "1" }), entry(gettext("To vehicle"), { value: "1" })];
  return {
    brakes: row(first, last, order(gettext("Brakes on"), "brakes", first, last, "on"), order(gettext("Brakes off"), "brakes", first, last, "off")),
    uncouple: order(gettext("Uncouple behind it"), "uncouple", vehicle),
    goTo: order(gettext("Go to it"), "go", after("vehicle-", vehicle)),
  };
}

export const say = (to, messages) => grid(Object.entries(messages).map(([topic, name]) => order(name, "tell", to, topic)));

// `pagesOf(ground)` gives the post's own tabs, each as [name, ...parts].
export function holdFootPost(pagesOf) {
  holdPost((ground, send) => {
    act = send;
    const draw = scenePart(byId("scene"), ground);
    const signals = handSignals();
    byId("controls").append(...signals.parts, ...tabs(pagesOf(ground)));
    let latest;
    let since;
    const animate = () => {
      const running = latest.speed && !latest.waits && !latest.ended;
      draw(latest.panel, latest.now + (running ? Math.min((performance.now() - since) / 1000, 2) * latest.speed : 0));
    };
    setInterval(() => latest && !document.hidden && animate(), FRAME_MS);
    return (state, live) => {
      if (state.now !== latest?.now || state.speed !== latest.speed || state.waits !== latest.waits) since = performance.now();
      latest = state;
      signals.show(state.panel.me, live);
      animate();
    };
  }, { controlFor });
}
