// The things that are drawn: people, vehicles, signals, points and gauges. Each is drawn about its own origin.

import { svg } from "../../desk/dom.js";

export const SCALE = 4; // picture units to a metre
export const LENGTHS = { E: 20, w: 11, t: 11, c: 22, V: 11 };
const RED = "#e5281e";
const GREEN = "#12a552";
const ASPECTS = { red: RED, yellow: "#ffc933", "double-yellow": "#ffc933", green: "#35d48a" };

export const rect = (x, y, width, height, fill, more) => svg("rect", { x, y, width, height, fill, ...more });
export const disc = (cx, cy, r, fill, more) => svg("circle", { cx, cy, r, fill, ...more });
export const path = (d, stroke, width = 2, more = {}) => svg("path", { d, stroke, "stroke-width": width, fill: "none", "stroke-linecap": "round", ...more });
export const label = (x, y, text, fill, size = 10) => svg("text", { x, y, fill, "font-size": size }, text);
export const at = (x, y, ...children) => svg("g", { transform: `translate(${x.toFixed(1)} ${y})` }, ...children);
const glow = (x, y, colour) => [disc(x, y, 7, colour, { opacity: 0.35 }), disc(x, y, 3.6, colour, { stroke: "#222", "stroke-width": 0.6 })];

// `swing` runs from -1 to 1 and back; with `arrows` the movement is drawn instead.
export function person(signal, using, ink, { swing = 0, arrows = false } = {}) {
  const held = (x, y, colour) => [path(`M0 -19L${x} ${y}`, ink), using === "lamp" ? glow(x + 2, y, colour) : rect(x, y - 1, 12, 9, colour, { stroke: "#222", "stroke-width": 0.5 })];
  const upDown = (colour) => [held(9, -19 + swing * 9, colour), arrows && path("M26 -29V-5M23 -25l3-4 3 4M23 -9l3 4 3-4", ink, 1.5)];
  const arms = {
    none: () => path("M0 -19l5 9M0 -19l-5 9", ink),
    red: () => held(10, -23, RED),
    green: () => held(11, -19, GREEN),
    "green-up-down": () => upDown(GREEN),
    "white-up-down": () => [path(`M0 -19L9 ${-19 + swing * 9}`, ink), glow(11, -19 + swing * 9, "#fff"), arrows && upDown("none")[1]],
    "green-across": () => [held(4 + swing * 9, -17, GREEN), arrows && path("M-14 -4H22M-10 -7l-4 3 4 3M18 -7l4 3-4 3", ink, 1.5)],
    couple: () => (using === "lamp" ? held(3 + swing * 2, -32, GREEN) : [held(4, -34, GREEN), path("M0 -19L-4 -34", ink), rect(-16, -35, 12, 9, RED)]),
    parted: () => [path(`M0 -19L${7 + swing * 5} -32M0 -19L${-7 - swing * 5} -32`, ink), arrows && path("M11 -31h11l-4-3M22 -31l-4 3M-11 -31h-11l4-3M-22 -31l4 3", ink, 1.5)],
  };
  return svg("g", {}, disc(0, -25, 3.6, ink), path("M0 -21V-10l-4 10M0 -10l4 10", ink, 2.6), arms[signal]());
}

export function tailMark(mark, blink) {
  if (mark === "board") return [disc(0, 0, 8, RED, { stroke: "#fff" }), label(0, 3.4, "LV", "#fff", 9)];
  const lit = mark === "flashing-lamp" && blink;
  return [lit && disc(0, 0, 11, RED, { opacity: 0.4 }), rect(-4, -5, 8, 10, "#222", { rx: 2, stroke: "#999" }), disc(0, 0, 3.2, lit ? "#ff5a4a" : "#7c1510")];
}

function smoke(x, y, size, beat) {
  return [0, 1, 2, 3].map((puff) => {
    const age = (beat + puff / 4) % 1;
    return disc(x - age * size * 2, y - age * size * 3, size * (0.35 + age * 0.6), "#c4c7ca", { stroke: "#555", opacity: 0.9 - age * 0.6 });
  });
}

const TROUBLES = {
  "hot-axle": (half, beat) => [smoke(half - 8, -7, 12, beat), disc(half - 8, -4, 8, "#ff7a00", { opacity: 0.6 }), disc(half - 8, -4, 3, "#ffd23f")],
  "open-door": (half, beat) => [rect(-7, -25, 14, 17, "#120c08"), svg("path", { d: `M7 -25l${9 + 4 * Math.sin(beat * 6.28)} 6v19l${-9 - 4 * Math.sin(beat * 6.28)} -8z`, fill: "#c9793f", stroke: "#2b1a0e" })],
  fire: (half, beat) => [smoke(0, -36, 16, beat), svg("path", { d: `M-14 -24q2-14 7-${10 + beat * 8}q2 6 5 5q0-10 5-${16 - beat * 6}q8 12 11 21z`, fill: "#ff7a00", stroke: "#ffd23f" })],
};

// Drawn heading to the right. `crew` is the signal that an engine's crew shows, if any.
export function vehicle(letter, seen, { beat, crew }) {
  const half = (LENGTHS[letter] * SCALE) / 2 - 1.5;
  const body = {
    E: () => [svg("path", { d: `M${-half} -7V-31H${half - 7}l7 10V-7z`, fill: "#b8352a" }), rect(-half, -15, 2 * half, 3, "#f3e3b3"), rect(half - 20, -28, 11, 8, "#cfe6f5")],
    w: () => [rect(-half, -27, 2 * half, 20, "#8a5230"), path("M-7 -26V-8M7 -26V-8", "#59331c", 1)],
    t: () => [rect(-half, -27, 2 * half, 18, "#2d3338", { rx: 9, stroke: "#889" }), rect(-4, -30, 8, 4, "#2d3338"), svg("path", { d: "M0 -24l6 6-6 6-6-6z", fill: RED })],
    c: () => [rect(-half, -31, 2 * half, 24, "#2a62a8", { rx: 4 }), [-3, -2, -1, 0, 1, 2, 3].map((bay) => rect(bay * 11 - 3.5, -25, 7, 7, "#dcebf5"))],
    V: () => [rect(-half, -10, 2 * half, 3, "#3c4a42"), rect(-11, -29, 22, 20, "#4d6b58"), rect(-half, -31, 2 * half, 3, "#3c4a42"), rect(-4, -24, 8, 7, "#dcebf5"), path(`M${1 - half} -29V-9M${half - 1} -29V-9`, "#3c4a42", 1.5)],
  }[letter]();
  return svg("g", { transform: seen.trouble === "derailed" ? "rotate(14) translate(0 5)" : null },
    path(`M${-half - 2} -9H${half + 2}`, "#222"), body,
    [8 - half, half - 8].map((x) => disc(x, -4, 4, "#1c1c1c", { stroke: seen.braked ? "#ffc933" : "#8b8b8b", "stroke-width": seen.braked ? 2 : 1 })),
    [...Array(seen.wedges ?? 0).keys()].map((each) => svg("path", { d: `M${each ? half - 4 : -half - 3} 0h8l${each ? -8 : 0} -6z`, fill: "#f0b040", stroke: "#222", "stroke-width": 0.5 })),
    seen.chained && path("M-6 -9L0 1L6 -9", "#e8eef2", 2.4, { "stroke-dasharray": "1 3" }),
    crew && letter === "E" && seen.trouble !== "no-signal" && (crew === "lamp" ? glow(half - 14, -22, GREEN) : rect(half - 26, -24, 13, 9, GREEN, { stroke: "#fff" })),
    TROUBLES[seen.trouble]?.(half, beat));
}

export const signalPost = ({ name, aspect }, facing, ink) => [
  path("M0 0V-52", "#8d959b", 2.5), rect(-6, -70, 12, 20, "#111", { rx: 5 }),
  facing && disc(0, -60, 4.2, ASPECTS[aspect] ?? "#333"), label(0, -74, name, ink),
];

export const building = (code) => [
  rect(-34, -44, 68, 44, "#e9d9ae"), svg("path", { d: "M-40 -44l8-12h64l8 12z", fill: "#9b4a32" }),
  rect(-18, -41, 36, 12, "#ffd23f"), label(0, -31.5, code, "#111"), rect(-6, -22, 12, 22, "#5a4630"),
];

const card = (width, height) => rect(0, 0, width, height, "#fff", { rx: 5, opacity: 0.93, stroke: "#74808b" });

export function gauges([brakePipe, feedPipe]) {
  const dial = (x, name, value) => {
    const angle = ((value / 8) * 1.5 - 1.25) * Math.PI;
    return at(x, 17, disc(0, 0, 13, "#fff", { stroke: "#222", "stroke-width": 1.5 }), path(`M0 0L${11 * Math.cos(angle)} ${11 * Math.sin(angle)}`, RED), label(0, 26, `${name} ${value.toFixed(1)}`, "#111", 12));
  };
  return [card(92, 47), dial(24, "BP", brakePipe), dial(68, "FP", feedPipe)];
}

// From above: the tongue lies along the straight road at normal, and leads into the turnout at reverse.
export function pointsFromAbove({ number, stroke, clamped, found }) {
  const lie = stroke === 0 ? gettext("Normal") : stroke === 1 ? gettext("Reverse") : gettext("Not home");
  return [
    card(112, 50), path("M6 28H106M34 28L106 6", "#b3b9be", 5), path(`M6 28H34L74 ${28 - 12.3 * stroke}`, "#14568c", 5),
    clamped && [rect(35, 17, 9, 19, "#ffc933", { stroke: "#222" }), path("M36.500 17v-3a3 3 0 0 1 6 0v3", "#222", 1.5)],
    found === "stone" && disc(62, 24, 4.5, "#7a6a55", { stroke: "#222" }), found === "damaged" && path("M52 14l7 7-6 3 8 10", RED, 2.5),
    label(56, 46, `${number} · ${lie}`, "#111", 12),
  ];
}
