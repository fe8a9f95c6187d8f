// The things of a level crossing, each drawn about its own foot. The scene and the controls share them.

import { svg } from "../../desk/dom.js";

export const RED = "#d8261c";
export const GREEN = "#12a150";
export const STEEL = "#23272c";
const LIGHTS = { red: "#ff3b30", green: "#2bea8a", white: "#fffbe6" };
const LIVERY = { express: "#2c5c9c", passenger: "#3f7566", goods: "#7a4a30" };
export const VEHICLE = 60; // drawing units

export const rect = (x, y, width, height, fill, more) => svg("rect", { x, y, width, height, fill, ...more });
export const disc = (cx, cy, r, fill, more) => svg("circle", { cx, cy, r, fill, ...more });
export const path = (d, fill, more) => svg("path", { d, fill, ...more });
export const line = (d, stroke, width, more) =>
  path(d, "none", { stroke, "stroke-width": width, "stroke-linecap": "round", "stroke-linejoin": "round", ...more });
export const at = (x, y, scale, ...parts) => svg("g", { transform: `translate(${x} ${y}) scale(${scale})` }, parts.flat(Infinity));
export const label = (x, y, size, fill, text, more) =>
  svg("text", { x, y, fill, "font-size": size, "font-weight": 700, "text-anchor": "middle", ...more }, text);
const moving = (name, ...parts) => svg("g", { class: name }, parts.flat(Infinity));

export const glow = (x, y, r, colour) =>
  [[2.6, 0.2], [1.7, 0.35], [1, 1]].map(([size, opacity]) => disc(x, y, r * size, LIGHTS[colour] ?? colour, { opacity }));

export const flag = (colour) => [line("M0 4V-20", "#6b4a2b", 1.6), path("M0 -20H17V-8H0Z", colour, { stroke: "#fff", "stroke-width": 0.5 })];
export const furled = (colour) => [line("M0 4V-20", "#6b4a2b", 1.6), rect(-2.4, -20, 4.8, 16, colour, { rx: 2, stroke: "#fff", "stroke-width": 0.5 })];
export const lamp = (colour) => [
  line("M-3 -7q3-6 6 0", STEEL, 1.4), rect(-5.5, -7, 11, 14, STEEL, { rx: 2.5 }), glow(0, 0, 3.6, colour)];
export const upAndDown = (x, colour = STEEL) => line(`M${x} -13V13M${x - 3.5} -9l3.5-4.5l3.5 4.5M${x - 3.5} 9l3.5 4.5l3.5-4.5`, colour, 1.8);

// He is seen from behind, facing the track, so his right hand is on the right of the picture.
export function gateman(hand) {
  const waved = hand.startsWith("wave");
  const colour = ["red", "green", "white"].find((each) => hand.includes(each));
  const held = hand.endsWith("lamp") ? lamp(colour) : colour ? flag(colour === "red" ? RED : GREEN) : furled(hand === "furled" ? RED : GREEN);
  const up = colour ? -32 : -20;
  return [
    line("M-3 0V-17M3 0V-17", "#2d3a4a", 4.5), rect(-7, -35, 14, 20, "#f07f1a", { rx: 4 }), rect(-7, -25, 14, 2.4, "#f5f1dc"),
    disc(0, -40, 5, "#3a281c"), line("M-6 -32L-13 -20", "#a86b42", 3.2),
    hand.startsWith("furled") && at(-14, -20, 1, furled(hand === "furled" ? GREEN : RED)),
    moving(waved ? "gate-waving" : "", line(`M6 -32L14 ${up}`, "#a86b42", 3.2), hand !== "none" && at(15, up, 1, held)),
  ];
}

export const banner = () => [line("M-13 0V-20M13 0V-20", "#e9e4d6", 2), rect(-13, -20, 26, 13, RED, { stroke: "#fff", "stroke-width": 0.6 })];
export const postLamp = () => [line("M0 0V-14", "#e9e4d6", 2), at(0, -18, 0.85, lamp("red"))];
export const padlock = (shut) => [
  line(shut ? "M-5 -2V-7a5 5 0 0 1 10 0V-2" : "M-5 -2V-11a5 5 0 0 1 10 0", "#59616b", 2.6),
  rect(-8, -2, 16, 13, "#e0a81c", { rx: 2, stroke: "#6f5200", "stroke-width": 0.8 }), disc(0, 4, 1.8, STEEL)];
export const chain = (width) => [
  line(`M${-width / 2} -6Q0 4 ${width / 2} -6`, STEEL, 3.6, { "stroke-dasharray": "3 3.6" }),
  line(`M${-width / 2} -6Q0 4 ${width / 2} -6`, "#d5d8db", 1.2), disc(0, 0, 5, RED, { stroke: "#fff" })];
export const boom = (length) => [
  line(`M0 0H${length}`, "#ffd21f", 4.4, { "stroke-linecap": "butt" }),
  line(`M0 0H${length}`, STEEL, 4.4, { "stroke-dasharray": "7 7", "stroke-linecap": "butt" }), disc(length / 2, 0, 4.4, RED, { stroke: "#fff" })];
export const barrier = (length, degrees) => [
  rect(-4, -4, 8, 14, "#59616b", { rx: 1.5 }), svg("g", { transform: `rotate(${-degrees})` }, rect(-9, -3.5, 8, 7, STEEL), boom(length))];
export const signal = (off) => [line("M0 0V-22", "#dfe2e5", 2.4), rect(-5, -38, 10, 19, STEEL, { rx: 5 }), glow(0, off ? -33 : -24, 3.2, off ? "green" : "red")];
export const key = (name) => [
  disc(-9, 0, 8.5, "#e0a81c", { stroke: "#6f5200" }), line("M0 0H16M10 0v5M15 0v5", "#b8860b", 3), label(-9, 3.2, name.length > 1 ? 6.5 : 10, STEEL, name)];
export const lever = (pulled, colour) => [
  path("M-14 0a14 9 0 0 1 28 0Z", "#59616b"),
  svg("g", { transform: `rotate(${pulled ? 32 : -32})` }, line("M0 -3V-24", colour, 4.5), line("M0 -24V-30", "#aab0b7", 3))];
export const detonator = () => [line("M-10 3q10 7 20 0", "#8a9199", 2), svg("ellipse", { rx: 7, ry: 4.5, fill: RED, stroke: "#fff" })];
export const telephone = () => [
  path("M-11 10L-7 -3H7L11 10Z", STEEL), line("M-12 -4q0-6 12-6t12 6", STEEL, 5), disc(0, 4, 3.4, "#e9e4d6")];
export const book = (mark) => [rect(-13, -15, 26, 30, "#fffdf3", { stroke: "#7a4a30", "stroke-width": 2, rx: 2 }), mark ?? line("M-7 -7H7M-7 0H7M-7 7H3", "#74808b", 1.6)];

export function roadVehicle(number) {
  const colour = ["#e6b422", "#2c7fb8", "#b5483a", "#e9e4d6"][number % 4];
  const [wide, tall] = [[9, 17], [12, 15], [14, 24], [11, 14]][number % 4];
  return [rect(-wide + 1, -4, 4, 5, STEEL), rect(wide - 5, -4, 4, 5, STEEL),
    rect(-wide, -tall - 2, wide * 2, tall, colour, { rx: 4, stroke: STEEL, "stroke-width": 0.7 }), rect(-wide + 3, -tall, wide * 2 - 6, tall / 2.6, "#1c2229", { rx: 2 })];
}

const smoke = (x, y, colour) => moving("gate-smoke", [[0, 0, 4], [-8, -8, 6], [-19, -15, 8], [-33, -21, 9]].map(([dx, dy, r], puff) =>
  disc(x + dx, y + dy, r, colour, { opacity: 0.85 - puff * 0.15 })));
export const sparks = (x, y) => moving("gate-flicker", line(`M${x} ${y}l-9 -5M${x} ${y}l-11 1M${x} ${y}l-4 -9M${x} ${y}l6 -7`, "#ffe14d", 1.6), disc(x, y, 2, "#fff"));

// Heading right, with its front at nought.
export function railVehicle(kind, sign, isEngine = false) {
  const long = VEHICLE - 3;
  const under = [rect(-VEHICLE, -9, VEHICLE, 3, STEEL), [0.13, 0.29, 0.71, 0.87].map((part) => disc(-1.5 - long * part, -4, 4, STEEL))];
  let body;
  if (isEngine) {
    body = [path(`M${-long} -8V-33H-8L-1 -22V-8Z`, "#e9e4d6"), rect(-long, -19, long - 1, 4, "#c0392b"), path("M-17 -30H-9L-5 -22H-17Z", "#1c2229"),
      sign === "pantograph" ? [line("M-38 -33l-7 -7l13 -2l9 7", STEEL, 2), sparks(-32, -43)] : line("M-38 -33l7 -6l-7 -7h9", STEEL, 1.3)];
  } else if (kind === "goods") {
    const load = sign === "shifted-load" ? "translate(-12 -4) rotate(16 -30 -26)" : null;
    body = [svg("g", { transform: load }, rect(-50, -32, 40, 9, "#9aa3ad", { stroke: STEEL, "stroke-width": 0.6 })),
      rect(-long - 1.5, -26, long, 18, LIVERY.goods), line("M-47 -26v18M-36 -26v18M-24 -26v18M-13 -26v18", "#4a2c1c", 1.2)];
  } else {
    body = [rect(-long - 1.5, -32, long, 24, LIVERY[kind] ?? STEEL, { rx: 2 }), rect(-long - 1.5, -34, long, 5, "#b9bec4", { rx: 2.5 }),
      [0, 1, 2, 3, 4].map((each) => rect(-54 + each * 10.4, -26, 6.5, 7, "#f6e7b2", { rx: 1 })),
      sign === "shifted-load" && svg("g", { transform: "rotate(20 -30 -20)" }, rect(-42, -30, 26, 16, "#c9a15c", { stroke: STEEL }))];
  }
  const wrong = {
    "hot-axle": () => [smoke(-22, -8, "#c9ccd1"), glow(-18, -4, 3.6, "#ff6a00")],
    fire: () => [smoke(-34, -36, "#4b4f55"), moving("gate-flicker", path("M-42 -18q-3-12 4-20q1 7 5 5q0-8 6-12q0 9 5 12q5 8 0 15Z", "#ff7a00"), path("M-36 -18q-1-8 5-13q7 7 5 13Z", "#ffe14d"))],
    "hanging-part": () => [line("M-24 -9L-33 -1L-38 3", "#d5d8db", 3), rect(-40, -4, 11, 7, "#aab0b7", { stroke: STEEL, transform: "rotate(-22 -34 0)" }), sparks(-41, 3)],
  };
  return [under, body, wrong[sign]?.()].flat(3);
}

export const obstructions = {
  cart: () => [line("M-20 -12H14L24 -18", "#8a5a2b", 4), rect(-16, -22, 24, 9, "#d8c27a"), disc(-3, -7, 7, "none", { stroke: STEEL, "stroke-width": 2.5 })],
  lorry: () => [rect(-17, -8, 7, 10, STEEL), rect(10, -8, 7, 10, STEEL), rect(-20, -48, 40, 42, "#e0731c", { rx: 4, stroke: STEEL }),
    rect(-15, -38, 30, 13, "#1c2229", { rx: 2 }), rect(-20, -48, 40, 7, "#1f7a8c", { rx: 3 }), rect(-9, -20, 18, 9, "#d5d8db"), disc(-14, -15, 2.6, "#fff6cf"), disc(14, -15, 2.6, "#fff6cf")],
  tree: () => [line("M8 4L-6 -34", "#6b4a2b", 8), [[-8, -42, 16], [-22, -32, 12], [7, -36, 11]].map(([x, y, r]) => disc(x, y, r, "#2f7a3a"))],
  mast: () => [line("M14 6L-14 -46h-16", "#8a9199", 5), line("M-30 -46q-14 30 -34 24M-14 -46q30 20 52 10", STEEL, 1.2), sparks(-24, -30)],
  wire: () => [line("M-40 -40Q-14 -34 -6 -6q4 8 16 4", STEEL, 2), sparks(10, -2)],
};
obstructions.smash = obstructions.lorry;
