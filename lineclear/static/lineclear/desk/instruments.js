// The block instruments: one to each neighbour, with needles or lamps as the station has them.

import { byId, format, html, setText, svg } from "./dom.js";
import { dots, plunger } from "./plunger.js";

const ANGLES = { "train-on-line": -52, "line-closed": 0, "line-clear": 52 };
const POSITIONS = Object.keys(ANGLES);
export const positionNames = () => ({
  "train-on-line": gettext("Train On Line"), "line-closed": gettext("Line Closed"), "line-clear": gettext("Line Clear"),
});
export const counterWords = ({ occupied, preparatory }) =>
  (preparatory ? gettext("Preparatory") : occupied ? gettext("Occupied") : gettext("Clear"));

export function instrumentsPart({ diagram, bell_codes: codes }, act) {
  const shown = diagram.neighbours.map((neighbour, at) => instrument(neighbour, at, diagram.instrument, act));
  byId("bell-codes").append(...codes.map(([code, meaning]) => html("tr", {},
    html("th", { scope: "row" }, code.replaceAll("-", ` ${gettext("pause")} `)),
    html("td", { "aria-hidden": "true" }, dots(code.split("-").map(Number))),
    html("td", {}, meaning))));
  return (state, live) => shown.forEach((show) => show(state, live));
}

function instrument(neighbour, at, kind, act) {
  const { code } = neighbour;
  const face = kind === "block-panel" ? lampFace : needleFace;
  const going = indicator(neighbour.going, format(gettext("Going to %s"), code), face(), act);
  const coming = indicator(neighbour.coming, format(gettext("Coming from %s"), code), face(), act);
  const handle = POSITIONS.map((position) => html("button", {
    class: position, "data-control": `instrument ${code} ${position}`, onclick: () => act(["instrument", code, position]),
  }, positionNames()[position]));
  const bell = plunger(code, at, act);
  byId("instruments").append(html("div", { class: `instrument ${kind}`, role: "group", "aria-label": format(gettext("%s instrument"), code) },
    html("h2", { title: `${neighbour.name}, km ${neighbour.km}` }, code, html("span", {}, ` km ${neighbour.km}`)),
    going.element, coming.element, html("div", { class: "handle" }, handle), bell.element));
  return ({ panel, notes }, live) => {
    going.show(panel);
    coming.show(panel);
    handle.forEach((button, which) => button.setAttribute("aria-pressed", panel.sections[neighbour.coming].position === POSITIONS[which]));
    for (const note of notes) if (note.code && note.party === code) bell.note(note, live);
  };
}

function indicator(section, title, face, act) {
  const [position, counter] = [html("b"), html("span")];
  const reset = html("button", {
    "data-control": `reset ${section}`, "aria-label": format(gettext("Reset axle counter %s"), section), onclick: () => act(["reset", section]),
  }, gettext("Reset"));
  return {
    element: html("div", { class: "indicator" },
      html("h3", {}, title),
      html("div", { class: "face" }, face.element, position),
      html("div", { class: "axles", title: format(gettext("Axle counter %s"), section) }, counter, reset)),
    show(panel) {
      const lamps = panel.sections[section];
      face.show(lamps.position);
      setText(position, positionNames()[lamps.position]);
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
    show(position) { needle.style.rotate = `${ANGLES[position]}deg`; },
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
