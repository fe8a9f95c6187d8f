// The block instruments: one to each neighbour, with needles or lamps as the station has them.

import { byId, format, html, setText, svg } from "./dom.js";
import { openMenu } from "./menu.js";
import { dots, plunger } from "./plunger.js";

const ANGLES = { "train-on-line": -52, "line-closed": 0, "line-clear": 52 };
const POSITIONS = Object.keys(ANGLES);
export const positionNames = () => ({
  "train-on-line": gettext("Train On Line"), "line-closed": gettext("Line Closed"), "line-clear": gettext("Line Clear"),
});
export const counterWords = ({ occupied, preparatory }) =>
  (preparatory ? gettext("Preparatory") : occupied ? gettext("Occupied") : gettext("Clear"));

export function instrumentsPart(setup, act) {
  const { diagram, bell_codes: codes } = setup;
  byId("main").classList.toggle("junction", diagram.neighbours.length > 2);
  const shown = diagram.neighbours.map((neighbour, at) => instrument(neighbour, at, setup, act));
  byId("bell-codes").append(...codes.map(([code, meaning]) => html("tr", {},
    html("th", { scope: "row" }, code.replaceAll("-", ` ${gettext("pause")} `)),
    html("td", { "aria-hidden": "true" }, dots(code.split("-").map(Number))),
    html("td", {}, meaning))));
  return (state, live) => shown.forEach((show) => show(state, live));
}

function instrument(neighbour, at, setup, act) {
  const { code, instrument: kind, counted } = neighbour;
  const bell = plunger(code, at, act);
  const face = ["block-panel", "tokenless"].includes(kind) ? lampFace : needleFace;
  const parts = kind === "automatic" ? [noInstrument()] : [
    indicator(neighbour.going, format(gettext("Going to %s"), code), face(), counted, act),
    indicator(neighbour.coming, format(gettext("Coming from %s"), code), face(), counted, act),
    ...(kind === "token" ? [tokenSlot(neighbour, setup, act)] : []),
    handle(neighbour, act),
  ];
  const make = { token: gettext("token"), tokenless: gettext("tokenless") }[kind] ?? `km ${neighbour.km}`;
  byId("instruments").append(html("div", { class: `instrument ${kind} ${counted ? "counted" : ""}`, role: "group", "aria-label": format(gettext("%s instrument"), code) },
    html("h2", { title: `${neighbour.name}, km ${neighbour.km}` }, code, html("span", {}, ` ${make}`)),
    parts.map((part) => part.element), bell.element));
  return ({ panel, notes }, live) => {
    for (const part of parts) part.show?.(panel);
    for (const note of notes) if (note.code && note.party === code) bell.note(note, live);
  };
}

const noInstrument = () => ({
  element: html("p", { class: "no-instrument" }, html("b", {}, gettext("Automatic block")), gettext("No block instrument. The signals space the trains.")),
});

function handle({ code, coming }, act) {
  const buttons = POSITIONS.map((position) => html("button", {
    class: position, "data-control": `instrument ${code} ${position}`, onclick: () => act(["instrument", code, position]),
  }, positionNames()[position]));
  return {
    element: html("div", { class: "handle" }, buttons),
    show(panel) {
      const { position, dead } = panel.sections[coming];
      buttons.forEach((button, which) => button.setAttribute("aria-pressed", !dead && position === POSITIONS[which]));
    },
  };
}

function tokenSlot({ code, coming, going }, setup, act) {
  const [ball, where] = [html("b", { class: "ball" }), html("span")];
  const draw = html("button", {
    "data-control": `token-out ${code}`,
    "aria-haspopup": "menu",
    onclick: () => openMenu(draw, [{
      title: format(gettext("Token to %s, for"), code),
      note: setup.trains.length ? null : gettext("There is no train yet."),
      items: setup.trains.map(({ number }) => [number, ["token-out", code, number]]),
    }], act),
  }, gettext("Draw token"));
  const back = html("button", { "data-control": `token-in ${code}`, onclick: () => act(["token-in", code]) }, gettext("Put it in"));
  return {
    element: html("div", { class: "token-slot" }, html("p", {}, ball, where), draw, back),
    show(panel) {
      const out = [going, coming].find((section) => panel.sections[section].token !== "instrument");
      const { token, token_number: number } = panel.sections[out ?? going];
      const here = token === "table" || (token === "surrendered" && out === coming);
      ball.hidden = !here;
      setText(ball, `${number}`);
      setText(where, !out ? gettext("No token out") : !here ? gettext("A token is out") : token === "table" ? gettext("On the table") : gettext("Handed in"));
    },
  };
}

function indicator(section, title, face, counted, act) {
  const [position, counter] = [html("b"), html("span")];
  const reset = html("button", {
    "data-control": `reset ${section}`, "aria-label": format(gettext("Reset axle counter %s"), section), onclick: () => act(["reset", section]),
  }, gettext("Reset"));
  const element = html("div", { class: "indicator" },
    html("h3", {}, title),
    html("div", { class: "face" }, face.element, position),
    counted && html("div", { class: "axles", title: format(gettext("Axle counter %s"), section) }, counter, reset));
  return {
    element,
    show(panel) {
      const lamps = panel.sections[section];
      element.classList.toggle("dead", lamps.dead);
      face.show(lamps.dead ? null : lamps.position);
      setText(position, lamps.dead ? gettext("Dead") : positionNames()[lamps.position]);
      setText(counter, counterWords(lamps));
      counter.className = `pilot ${lamps.preparatory ? "yellow" : lamps.occupied ? "red" : "green"}`;
    },
  };
}

function needleFace() {
  const rim = (angle) => `${40 * Math.sin((angle * Math.PI) / 180)} ${-40 * Math.cos((angle * Math.PI) / 180)}`;
  const needle = svg("path", { class: "needle", d: "M-2.5 3L0 -37L2.5 3Z" });
  return {
    element: svg("svg", { viewBox: "-44 -43 88 49", "aria-hidden": "true" },
      POSITIONS.map((position) => svg("path", { class: position, d: `M0 0L${rim(ANGLES[position] - 26)}A40 40 0 0 1 ${rim(ANGLES[position] + 26)}Z` })),
      needle, svg("circle", { r: 4.5, class: "pivot" })),
    show(position) { needle.style.rotate = `${ANGLES[position] ?? 0}deg`; },
  };
}

function lampFace() {
  const colours = ["red", "yellow", "green"];
  const lamps = colours.map((_, at) => svg("circle", { cx: 16 + 28 * at, cy: 24, r: 10 }));
  return {
    element: svg("svg", { viewBox: "0 0 88 49", "aria-hidden": "true" }, lamps),
    show(position) { lamps.forEach((lamp, at) => lamp.setAttribute("class", `lamp ${POSITIONS[at] === position ? colours[at] : "dark"}`)); },
  };
}
