// The view from the cab, and its speedometer. It draws only what the server says is in sight.

import { format, html, setText, svg } from "../../desk/dom.js";
import { drawMark, ON_THE_TRACK, SIGNALS } from "./lineside.js";

const WIDTH = 480;
const HEIGHT = 250;
const HORIZON = 112;
const CENTRE = 232;
const THICK = 1000;
const scaleAt = (metres) => 1 / (0.8 + Math.max(metres, 0) / 70); // flatter than life, so that far things can be read
const groundAt = (metres) => HORIZON + (HEIGHT - HORIZON) * scaleAt(metres) * 0.8;

// The odometer and the speed in m/s, from phases of steady acceleration.
export function position(phases, time) {
  const [start, odometer, speed, rate] = phases.findLast((phase) => phase[0] <= time) ?? phases[0];
  const elapsed = Math.max(time - start, 0);
  return [odometer + (speed + rate * elapsed / 2) * elapsed, Math.max(speed + rate * elapsed, 0)];
}

export function titleOf({ kind, name }) {
  const words = {
    distant: gettext("Distant %s"), home: gettext("Home %s"), starter: gettext("Starter %s"),
    advanced: gettext("Adv. Starter %s"), ib: gettext("IB signal %s"), auto: gettext("Automatic %s"),
    "gate-signal": gettext("Gate signal %s"), gate: gettext("Gate %s"), flag: gettext("Flagman"),
    "whistle-board": gettext("Whistle board"), "caution-board": gettext("Caution indicator"),
    "speed-board": gettext("Speed indicator"), "end-board": gettext("Termination indicator"),
    vehicles: gettext("Vehicles on the line"), train: gettext("Vehicles on the line"),
    "dead-end": gettext("Dead end"), detonators: gettext("Detonators"), building: "%s",
  }[kind];
  return words && format(words, name.replace(/-LSS$/, ""));
}

function inWords(mark) {
  const colours = {
    red: gettext("red"), yellow: gettext("yellow"), "double-yellow": gettext("double yellow"),
    green: gettext("green"), dark: gettext("no light"), flickering: gettext("flickering"),
  };
  const hands = { green: gettext("green hand signal"), red: gettext("red hand signal") };
  const gate = mark.kind === "gate" && (mark.closed ? gettext("closed") : gettext("open to the road"));
  const parts = [colours[mark.aspect], mark.route && gettext("route indicator lit"), mark.calling_on && gettext("calling-on lit"), gate, mark.kind === "speed-board" && mark.figure, hands[mark.hand]];
  return [titleOf(mark), ...parts].filter(Boolean).join(" · ");
}

function line(pen, from, to, x, toX = x) {
  pen.beginPath();
  pen.moveTo(CENTRE + x * scaleAt(from), groundAt(from));
  pen.lineTo(CENTRE + toX * scaleAt(to), groundAt(to));
  pen.stroke();
}

function drawGround(pen, odometer, marks, { night, visibility }) {
  const sky = pen.createLinearGradient(0, 0, 0, HORIZON);
  sky.addColorStop(0, night ? "#050a18" : "#6fb0e6");
  sky.addColorStop(1, night ? "#16203a" : "#dcecf5");
  pen.fillStyle = sky;
  pen.fillRect(0, 0, WIDTH, HORIZON);
  pen.fillStyle = night ? "#0e1a12" : "#7fa159";
  pen.fillRect(0, HORIZON, WIDTH, HEIGHT);
  pen.fillStyle = night ? "#34332f" : "#a39a8b";
  pen.beginPath();
  for (const corner of [[CENTRE, HORIZON], [CENTRE + 330, HEIGHT], [CENTRE - 105, HEIGHT]]) pen.lineTo(...corner);
  pen.fill();
  for (let metres = 9 - (odometer % 9); metres < 330; metres += 9) {
    pen.fillStyle = night ? "#55524a" : "#756c5f";
    for (const x of [0, 170]) pen.fillRect(CENTRE + (x - 54) * scaleAt(metres), groundAt(metres), 108 * scaleAt(metres), 4 * scaleAt(metres));
  }
  Object.assign(pen, { strokeStyle: night ? "#b7bcc2" : "#3c4148", lineWidth: 2 });
  for (const x of [-38, 38, 132, 208]) line(pen, 0, 1e5, x);
  pen.strokeStyle = night ? "#fff" : "#14181d";
  for (const { at, end, kind } of marks) {
    if (kind === "turnout" && at - odometer < visibility) for (const x of [-38, 38]) line(pen, at - odometer, end - odometer + 30, x, x - 130);
  }
  pen.fillStyle = night ? "#39404a" : "#69727c";
  for (let metres = 60 - (odometer % 60); metres < Math.min(visibility, 700); metres += 60) {
    const scale = scaleAt(metres);
    pen.fillRect(CENTRE + 262 * scale, groundAt(metres) - 190 * scale, 6 * scale, 190 * scale);
    pen.fillRect(CENTRE + 170 * scale, groundAt(metres) - 182 * scale, 94 * scale, 3 * scale);
  }
  if (visibility >= THICK) return;
  const colour = night ? "34 39 48" : "214 218 221";
  const fog = pen.createLinearGradient(0, groundAt(visibility), 0, HEIGHT);
  fog.addColorStop(0, `rgb(${colour} / 98%)`);
  fog.addColorStop(1, `rgb(${colour} / 20%)`);
  pen.fillStyle = fog;
  pen.fillRect(0, 0, WIDTH, HEIGHT);
}

function drawClose(pen, mark, scene) {
  pen.save();
  pen.beginPath();
  pen.roundRect(WIDTH - 108, 6, 102, 190, 8);
  Object.assign(pen, { fillStyle: scene.night ? "#1d2736" : "#8fb4d1", strokeStyle: "#fff", lineWidth: 2 });
  pen.fill();
  pen.stroke();
  pen.clip();
  pen.translate(WIDTH - (mark.kind === "gate" ? -18 : mark.kind === "flag" || (mark.hand ?? "none") !== "none" ? 76 : 57), 188);
  drawMark(pen, mark, scene);
  pen.restore();
}

export function cabWindow(container) {
  const canvas = html("canvas", { width: WIDTH * 2, height: HEIGHT * 2, "aria-hidden": "true" });
  const status = html("p", { class: "cab-status" });
  const caption = html("p", { class: "cab-caption", "aria-live": "polite" });
  container.append(canvas, status, caption);
  const pen = canvas.getContext("2d");
  pen.scale(2, 2);
  return (odometer, marks, weather, statusText) => {
    const scene = { night: weather.night || weather.visibility < THICK, seconds: performance.now() / 1000 };
    const seen = marks.filter((mark) => mark.seen && mark.at > odometer);
    drawGround(pen, odometer, seen, weather);
    for (const mark of [...seen].reverse()) {
      const metres = mark.at - odometer;
      pen.save();
      pen.globalAlpha = Math.min(1, Math.max(1.4 - metres / weather.visibility, 0.4));
      pen.translate(CENTRE - (ON_THE_TRACK.includes(mark.kind) ? 0 : 105) * scaleAt(metres), groundAt(metres));
      pen.scale(scaleAt(metres), scaleAt(metres));
      drawMark(pen, mark, scene);
      pen.restore();
    }
    const named = seen.filter(titleOf);
    const close = named.find(({ kind }) => SIGNALS.includes(kind)) ?? named.find(({ kind }) => !["building", "detonators"].includes(kind));
    if (close) drawClose(pen, close, { ...scene, night: weather.night });
    setText(caption, named.slice(0, 2).map(inWords).join("\n"));
    setText(status, statusText);
  };
}

export function speedometer(container) {
  const turn = (kmh) => `rotate(${kmh * 2.4 - 120})`;
  const at = (kmh, radius) => [Math.sin((kmh * 2.4 - 120) * Math.PI / 180) * radius, -Math.cos((kmh * 2.4 - 120) * Math.PI / 180) * radius];
  const tens = Array.from({ length: 11 }, (_, index) => index * 10);
  const needle = svg("path", { d: "M-2.5 0 0-44 2.5 0z", fill: "#ff5a4a" });
  const set = svg("path", { d: "M-5-53 0-44 5-53z", fill: "#35d48a" });
  const figure = svg("text", { y: 33, class: "figure" });
  const dial = svg("svg", { viewBox: "-54 -54 108 108", class: "cab-dial", role: "meter", "aria-label": gettext("Speed, km/h") },
    svg("circle", { r: 53, fill: "#0b1622" }),
    tens.map((kmh) => svg("path", { d: "M0-50v6", stroke: "#fff", transform: turn(kmh) })),
    tens.filter((kmh) => kmh % 20 === 0).map((kmh) => svg("text", { x: at(kmh, 33)[0], y: at(kmh, 33)[1] + 4 }, `${kmh}`)),
    set, needle, svg("circle", { r: 4, fill: "#fff" }), figure, svg("text", { y: 45 }, gettext("km/h")));
  container.append(dial);
  return (speed, setting) => {
    needle.setAttribute("transform", turn(speed * 3.6));
    set.setAttribute("transform", turn(setting));
    setText(figure, `${Math.round(speed * 3.6)}`);
    dial.setAttribute("aria-valuenow", Math.round(speed * 3.6));
  };
}

// The train, its kilometre, how long it has stood, and what the guard shows.
export function statusOf({ train, direction, kilometres }, controls, odometer, now) {
  const [[from, kmFrom], [to, kmTo]] = odometer < kilometres[1][0] ? kilometres : kilometres.slice(1);
  const km = kmFrom + (kmTo - kmFrom) * (odometer - from) / (to - from);
  const stood = Math.max(Math.floor(now - controls.standing_since), 0);
  return [
    `${train} ${direction} · ${format(gettext("km %s"), km.toFixed(2))}`,
    controls.standing_since !== null && format(gettext("Standing %s"), `${Math.floor(stood / 60)}:${String(stood % 60).padStart(2, "0")}`),
    { green: gettext("Guard shows green"), red: gettext("Guard shows red") }[controls.guard_shows],
    controls.assistant_out && gettext("Assistant is out"),
  ].filter(Boolean).join("\n");
}
