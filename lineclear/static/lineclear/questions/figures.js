// The signal, hand signal or sound of a generated question.

import { html, svg } from "../desk/dom.js";
import { gong, soundOn } from "../desk/sound.js";
import { horn } from "../posts/lp/horn.js";

const LAMPS = { red: "#ff3b30", yellow: "#ffc400", green: "#19d47f", white: "#fff", dark: "#2a2f35" };
const rect = (x, y, width, height, fill, more) => svg("rect", { x, y, width, height, fill, ...more });
const disc = (cx, cy, r, fill, more) => svg("circle", { cx, cy, r, fill, ...more });
const line = (d, stroke, width) => svg("path", { d, stroke, "stroke-width": width, fill: "none", "stroke-linecap": "round", "stroke-linejoin": "round" });
const lamp = (x, y, r, colour) => [colour !== "dark" && disc(x, y, r * 1.45, LAMPS[colour], { opacity: 0.3 }), disc(x, y, r, LAMPS[colour])];

function signal(parts) {
  const head = parts.filter((part) => part in LAMPS);
  const small = parts.find((part) => part.startsWith("small-"));
  const marker = parts.find((part) => /^[A-Z]+$/.test(part));
  const below = 22 + head.length * 30;
  const markerAt = below + (small ? 46 : 20);
  return [
    rect(0, 0, 240, 200, "#cfe3f3"), rect(0, 188, 240, 12, "#8b9a78"), rect(116, 20, 8, 172, "#7d868e"),
    rect(100, 10, 40, head.length * 30 + 8, "#0b0d10", { rx: 14 }),
    ...head.map((colour, at) => lamp(120, 29 + at * 30, 11, colour)),
    small && [rect(108, below + 4, 24, 24, "#0b0d10", { rx: 8 }), ...lamp(120, below + 16, 7, small.slice(6))],
    marker && [disc(120, markerAt, 14, "#fff", { stroke: "#222" }), svg("text", { x: 120, y: markerAt + 7, "font-size": 20, "font-weight": 700, "text-anchor": "middle" }, marker)],
  ];
}

// The arrows say how it moves, for a printout and for whoever has turned animation off.
const ARROWS = {
  "up-down": "M214 50V130M206 60l8-10 8 10M206 120l8 10 8-10",
  across: "M60 170H180M70 162l-10 8 10 8M170 162l10 8-10 8",
  twist: "M112 14q22-14 44 0M146 5l10 9-13 3M122 5l-10 9 13 3",
};

function handSignal([light, colour, motion, fast]) {
  const night = light === "night";
  const ink = night ? "#aab7c4" : "#27364a";
  function arm(x, y, held, side = 1) {
    const flag = [line(`M${x} ${y}h${side * 36}`, "#6b4a2b", 3), rect(side > 0 ? x + 6 : x - 36, y, 30, 24, LAMPS[held], { stroke: "#222" })];
    return [line(`M${120 + side * 10} 82L${x} ${y}`, ink, 8), held === "bare" ? disc(x, y, 6, "#b07a4f") : night ? lamp(x, y, 10, held) : flag].flat();
  }
  const resting = line("M110 82L100 122", ink, 8);
  const moving = (...parts) => svg("g", { class: `waved ${motion} ${fast ?? ""}` }, ...parts);
  const arms = motion === "raised" ? [arm(136, 30, colour === "both" ? "green" : colour), arm(104, 30, colour === "both" ? "red" : colour, -1)]
    : [resting, moving(motion === "twist" ? arm(134, 34, colour) : motion === "across" ? arm(130, 128, colour) : arm(168, 82, colour))];
  return [
    rect(0, 0, 240, 200, night ? "#101b28" : "#cfe3f3"), rect(0, 188, 240, 12, night ? "#222d24" : "#8b9a78"),
    disc(120, 60, 13, "#b07a4f"), line("M112 132L106 186M128 132L134 186", ink, 9), rect(107, 75, 26, 60, night ? "#56606b" : "#8a97a6", { rx: 7 }),
    ...arms, ARROWS[motion] && line(ARROWS[motion], night ? "#fff" : "#16232f", 2.5),
  ];
}

function ringBell(code) {
  [...code].reduce((delay, stroke) => {
    if (stroke === "0") gong(0, delay);
    return delay + (stroke === "0" ? 0.45 : 1);
  }, 0);
}

function heard({ kind, parts: [code], described }) {
  function play({ currentTarget: button }) {
    soundOn.set(true); // pressing Play is a wish to hear it
    (kind === "bell" ? ringBell : horn)(code);
    button.disabled = true; // two codes over one another would be a third code
    setTimeout(() => { button.disabled = false; }, code.length * (kind === "bell" ? 520 : 700) + 400);
  }
  return html("div", { class: "heard" },
    html("button", { type: "button", class: "button", onclick: play }, `▶ ${gettext("Play the sound")}`),
    html("details", {}, html("summary", {}, gettext("Cannot hear it? Read it")), described));
}

export function drawFigure(figure) {
  const draw = { signal, "hand-signal": handSignal }[figure.kind];
  if (!draw) return heard(figure);
  return html("div", { class: "seen" },
    svg("svg", { viewBox: "0 0 240 200", role: "img", "aria-label": figure.described }, ...draw(figure.parts)));
}
