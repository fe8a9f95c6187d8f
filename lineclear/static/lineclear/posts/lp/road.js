// The road-learning run: the view ahead on clear signals, over a strip chart that moves with it.

import { byId, embedded, format, svg } from "../../desk/dom.js";
import { SIGNALS } from "./lineside.js";
import { cabWindow } from "./window.js";

const SIGHT = 400;
const METRES_A_SECOND = { near: 70, between: 500 };
const chart = embedded("chart");
const { features, slopes } = chart;
const marks = features.flatMap((each) => [
  ...(each.kind === "gate" ? [{ kind: "whistle-board", name: each.name, at: each.at - 600 }] : []),
  { ...each, aspect: SIGNALS.includes(each.kind) ? "green" : undefined, has_calling_on: each.calling_on, calling_on: false, closed: true, attended: true },
]).sort((one, other) => one.at - other.at);

// Not to scale: long plain stretches are shortened and the yard is spread out, so that every label can be read.
const stops = [0, ...features.map(({ at }) => at), chart.length];
const columns = stops.reduce((xs, at, index) => [...xs, index ? xs.at(-1) + 48 + Math.sqrt(at - stops[index - 1]) : 16], []);
function column(metres) {
  const index = Math.max(stops.findIndex((at) => at >= metres), 1);
  return columns[index - 1] + (columns[index] - columns[index - 1]) * (metres - stops[index - 1]) / (stops[index] - stops[index - 1]);
}

function symbol(each) {
  if (each.kind === "gate") return svg("path", { d: "M-5-14V12M5-14V12", class: "gate" });
  if (each.kind === "building") return svg("path", { d: "M-13-6v-14l13-9 13 9v14z", class: "building" });
  if (each.kind === "points") return [svg("path", { d: "M0 0l18-10" }), svg("path", { d: "M0-38l15 24h-30z", class: "board" }), svg("text", { y: -16, class: "small" }, `${each.speed}`)];
  return [svg("path", { d: "M0 0v-20" }), svg("circle", { cy: -26, r: 7, class: each.kind === "distant" ? "distant" : "stop" })];
}

const width = columns.at(-1) + 16;
const train = svg("path", { d: "M-18-6h12l6 6-6 6h-12z", class: "train" });
byId("strip").append(svg("svg", { width, height: 150, viewBox: `0 -66 ${width} 150`, "aria-hidden": "true" },
  svg("path", { d: `M16 0H${width - 16}` }),
  svg("text", { x: 6, y: -44, class: "from" }, chart.origin), svg("text", { x: width - 6, y: -44, class: "to" }, chart.destination),
  features.map((each) => svg("g", { transform: `translate(${column(each.at)})` }, symbol(each),
    svg("text", { y: each.kind === "building" ? -55 : -41 }, each.name), svg("text", { y: 25, class: "small" }, each.km.toFixed(2)))),
  slopes.map(({ start, end, gradient, title }, half) => [
    svg("path", { d: `M${column(start)} ${46 + (half ? 0 : 13 * Math.sign(gradient))}L${column(end)} ${46 - (half ? 13 * Math.sign(gradient) : 0)}`, class: "slope" }),
    svg("text", { x: (column(start) + column(end)) / 2, y: 76 }, title)]),
  train));

const look = cabWindow(byId("window"));
const along = byId("along");
const rows = document.querySelectorAll("[data-feature]");
let running = false;

function show() {
  const metres = Number(along.value);
  const next = features.findIndex(({ at }) => at > metres);
  const status = next < 0 ? chart.destination : format(gettext("Next: %s, in %s m"), features[next].title, Math.round((features[next].at - metres) / 10) * 10);
  look(metres, marks.map((mark) => ({ ...mark, seen: mark.at - metres <= SIGHT })), { night: byId("night").checked, visibility: 5000 }, status);
  train.setAttribute("transform", `translate(${column(metres)})`);
  byId("strip").scrollLeft = column(metres) - byId("strip").clientWidth / 3;
  rows.forEach((row, index) => row.classList.toggle("next", index === next));
}

function run(on) {
  running = on;
  byId("run").setAttribute("aria-pressed", on);
  byId("run").textContent = on ? gettext("Pause") : gettext("Run");
}

let last = 0;
requestAnimationFrame(function frame(time) {
  if (running) {
    const metres = Number(along.value);
    const near = marks.some(({ at }) => at > metres && at - metres < SIGHT);
    along.value = metres + Math.min(time - last, 100) / 1000 * METRES_A_SECOND[near ? "near" : "between"];
    if (Number(along.value) >= along.max) run(false);
    show();
  }
  last = time;
  requestAnimationFrame(frame);
});
byId("run").addEventListener("click", () => {
  if (Number(along.value) >= along.max) along.value = 0;
  run(!running);
});
for (const input of [along, byId("night")]) input.addEventListener("input", show);
show();
