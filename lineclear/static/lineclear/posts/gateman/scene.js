// The picture of the gate, and under it the line to either side. It shows what is there, never what is right.

import { clock, format, html, svg, whenChanged } from "../../desk/dom.js";
import { drawPicture } from "../../desk/picture.js";
import * as f from "./figures.js";

const [WIDTH, HEIGHT, MIDDLE] = [360, 216, 180];
const REACH = 1500; // metres shown to each side on the strip
const PACE = 2;
const RUNS_ON_SECONDS = 1.5;
const ROAD = { north: 72, south: 156 };
const PARTED_BY = 2; // vehicles' lengths
const SIDES = ["UP", "DN"];
const towards = (side) => (side === "UP" ? -1 : 1); // UP trains come from the left

function ground(lodge, rails) {
  return [
    f.rect(0, 0, WIDTH, HEIGHT, "#93a262"), f.rect(0, 0, WIDTH, 30, "#b5dcf2"), f.path("M0 30Q45 4 105 20T215 16T310 18T360 10V32H0Z", "#6f9b78"),
    f.path("M162 28H198L224 216H136Z", "#6c6f73"), f.line("M180 30V66M180 164V216", "#e9e4d6", 1.5, { "stroke-dasharray": "7 7" }),
    ...[...new Set(Object.values(rails))].map((y) => [
      f.rect(0, y - 8, WIDTH, 16, "#8b857c"), f.line(`M0 ${y}H360`, "#5d564e", 13, { "stroke-dasharray": "2.5 6", "stroke-linecap": "butt" }),
      f.rect(149, y - 8, 62, 16, "#7b7e82"), f.line(`M0 ${y - 4}H360M0 ${y + 3}H360`, "#e3e6e9", 1.5)]),
    f.rect(14, 172, 62, 40, "#f0dfb6", { stroke: "#7a4a30" }), f.path("M8 173L22 159H68L82 173Z", "#a8432f"), f.rect(52, 184, 17, 28, "#3a281c"),
    f.rect(17, 180, 32, 13, "#ffd21f", { stroke: f.STEEL, "stroke-width": 0.6 }), f.label(33, 190, 9.5, f.STEEL, lodge.gate),
  ];
}

function roadSide(side, { road, gear }) {
  const [y, half] = [ROAD[side], side === "north" ? 28 : 40];
  const reach = side === "north" ? 1 : -1; // the way that its boom falls
  const down = road.down.includes(side);
  const slid = (gear.frame?.sliding ?? 0) >= (side === "north" ? 2 : 4);
  const queue = Array.from({ length: road.waiting[side] ?? 0 }, (_, each) => (side === "north"
    ? f.at(190 - each * 3, y - 10 - each * 11, 0.85 - each * 0.1, f.roadVehicle(each)) : f.at(166 + (each % 2) * 27, y + 34 + (each >> 1) * 22 + (each % 2) * 6, 1.1, f.roadVehicle(each + 1))));
  const traffic = svg("g", { class: road.crossing ? `gate-crossing-${side}` : null }, side === "north" ? queue.reverse() : queue);
  const works = [
    f.at(MIDDLE - half * reach, y, `${reach} 1`, f.barrier(half * 2, down ? 0 : road.broken ? 52 : 86)), f.rect(MIDDLE + half * reach - 2, y - 2, 4, 12, "#59616b"),
    gear.frame && f.at(slid ? MIDDLE - half : MIDDLE + half + 8, y + 8, 1, f.boom(half * 2)),
    road.chained && f.at(MIDDLE, y + 7, 1, f.chain(half * 2)),
    road.locked && f.at(MIDDLE + half * reach, y - 3, 0.75, f.padlock(true)),
  ];
  return side === "north" ? [traffic, works] : [works, traffic];
}

function trainShapes(train, vehicleMetres) {
  const count = Math.round(train.length / vehicleMetres);
  const wrong = train.sign ? Math.round(train.sign_at / vehicleMetres) : -1;
  const abreast = Math.round(-train.to_go / vehicleMetres);
  const shapes = [];
  for (let each = Math.max(abreast - 7, 0); each < Math.min(abreast + 20, count); each += 1) {
    if (train.sign === "parted" && each >= wrong && each < wrong + PARTED_BY) continue;
    shapes.unshift(f.at(-each * f.VEHICLE, 0, 1, f.railVehicle(train.kind, each === wrong ? train.sign : null, train.engine && !each)));
  }
  return shapes;
}

function slide(element, distance) {
  if (distance) element.animate({ transform: ["none", `translateX(${distance * RUNS_ON_SECONDS}px)`] }, { duration: RUNS_ON_SECONDS * 1000, fill: "forwards" });
  return element;
}

function inWords({ road, man, line, trains }, vehicleMetres) {
  const signs = {
    "hot-axle": gettext("One wheel glows and smokes."), fire: gettext("Flames come from one vehicle."),
    "hanging-part": gettext("Something drags under one vehicle."), "shifted-load": gettext("One load leans out."),
    pantograph: gettext("The engine's pantograph is twisted and sparks."), parted: gettext("There is a gap between two vehicles."),
  };
  const abreast = trains.filter((train) => train.to_go <= 0 && -train.to_go < train.length);
  return [
    road.barred ? gettext("The road is closed.") : gettext("The road is open."),
    Object.keys(road.waiting).length > 0 && !road.crossing && gettext("Road vehicles are waiting."),
    line.obstruction && gettext("Something lies across the track."),
    man.place !== 0 && format(gettext("You are %s metres from the gate."), Math.abs(man.place)),
    abreast.length > 0 && gettext("A train is going by."),
    ...abreast.map((train) => -train.to_go > train.sign_at - 3 * vehicleMetres && signs[train.sign]),
  ].filter(Boolean).join(" ");
}

function strip(lodge, { man, trains, line }, speed) {
  const x = (place) => MIDDLE - Math.max(-REACH - 40, Math.min(REACH + 40, place)) * (170 / REACH);
  const y = (side) => (lodge.single ? 26 : side === "UP" ? 22 : 30);
  const ticks = Array.from({ length: REACH / 50 + 1 }, (_, each) => each * 100 - REACH);
  const walker = f.at(x(man.place), 33, 0.5, f.gateman(man.hand));
  const left = man.going_to - man.place;
  return [
    f.rect(0, 0, WIDTH, 46, "#12304b"), f.line(SIDES.map((side) => `M0 ${y(side)}H360`).join(""), "#8fa6ba", 1.4),
    f.line(ticks.map((each) => `M${x(each)} 33v${each % 500 ? 1.5 : 3}`).join(""), "#8fa6ba", 1),
    ticks.filter((each) => each && each % 500 === 0 && Math.abs(each) < REACH).map((each) => f.label(x(each), 44.5, 8.5, "#c9d7e3", `${Math.abs(each)}`)),
    f.rect(177, 14, 6, 24, line.obstruction ? "#ff7a00" : "#c9d7e3"),
    f.label(4, 12, 10.5, "#fff", `${lodge.towards.UP} · UP ▶`, { "text-anchor": "start" }), f.label(356, 12, 10.5, "#fff", `◀ DN · ${lodge.towards.DN}`, { "text-anchor": "end" }),
    man.detonators.map((place) => f.disc(x(place), y(place >= 0 ? "UP" : "DN"), 2.6, "#ff3b30", { stroke: "#fff", "stroke-width": 0.7 })),
    trains.map((train) => {
      const [front, rear] = [0, train.length].map((back) => x(-towards(train.side) * (train.to_go + back)));
      const way = -towards(train.side);
      return [f.line(`M${front} ${y(train.side)}H${rear}`, "#ffc933", 5, { "stroke-linecap": "butt" }), f.path(`M${front} ${y(train.side) - 5}l${way * 7} 5l${-way * 7} 5Z`, "#ffc933")];
    }),
    (man.place !== 0 || left !== 0) && slide(svg("g", {}, walker), -Math.sign(left) * Math.min(PACE * speed, Math.abs(left)) * (170 / REACH)),
  ];
}

// Gives back (panel, speed) => void.
export function drawScene(container, lodge) {
  const rails = lodge.single ? { UP: 120, DN: 120 } : { UP: 104, DN: 134 };
  const layer = () => svg("g");
  const [far, posts, line, near, person] = [layer(), layer(), layer(), layer(), layer()];
  const running = { UP: layer(), DN: layer() };
  const lights = layer();
  const veil = (opacity) => lodge.night && f.rect(0, 0, WIDTH, HEIGHT, "#040814", { opacity });
  const picture = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img" },
    ground(lodge, rails).flat(), veil(0.55), far, running.UP, running.DN, line, near, veil(0.15), posts, lights, person);
  const map = svg("svg", { viewBox: `0 0 ${WIDTH} 46`, "aria-hidden": "true" });
  const tails = html("div", { class: "gate-tails" });
  const slate = html("ul", { class: "gate-slate", "aria-label": gettext("Trains that you have been told of") });
  const away = html("p", { class: "gate-away" });
  container.append(html("div", { class: "gate-scene" }, html("div", { class: "gate-picture" }, picture, tails, slate, away), map));

  const fill = (element, ...parts) => element.replaceChildren(...parts.flat(Infinity).filter(Boolean));
  const showGate = whenChanged((panel) => {
    const { road, gear } = panel;
    fill(far, roadSide("north", panel));
    fill(near, roadSide("south", panel));
    fill(line, panel.line.obstruction && f.at(MIDDLE, 138, 1.1, f.obstructions[panel.line.obstruction]()),
      panel.line.help_here && [232, 250].map((x) => f.at(x, 150, 0.7, f.gateman("none"))));
    fill(posts, SIDES.map((side) => [
      road.banners[side] && f.at(MIDDLE + towards(side) * 62, rails[side] + 3, 1, road.banners[side] === "flag" ? f.banner() : f.postLamp()),
      side in gear.signals && f.at(MIDDLE + towards(side) * 152, side === "UP" ? 84 : 196, 1.15, f.signal(gear.signals[side]))]));
    fill(lights, road.lamps && Object.entries(ROAD).map(([side, y]) => f.glow(MIDDLE + (side === "north" ? -28 : 40), y - 8, 3, "#ffb02e")),
      panel.line.wire && f.at(196, 196, 1.2, f.obstructions.wire()));
  });
  const showMan = whenChanged(({ hand, here }) => fill(person, here && (hand === "none" ? f.at(60, 212, 0.6, f.gateman(hand)) : f.at(102, 212, 1.05, f.gateman(hand)))));
  const showTails = whenChanged((pictures) => fill(tails, pictures.map((each) => drawPicture(each))));
  const showSlate = whenChanged((due) => fill(slate, due.map(({ train, side, time }) =>
    html("li", { class: side }, html("b", {}, side === "UP" ? `UP ▶ ${train}` : `${train} ◀ DN`), clock(time).slice(0, 5)))));

  return (panel, speed) => {
    const { road, gear, man, trains } = panel;
    showGate({ road, gear, line: panel.line });
    showMan({ hand: man.hand, here: man.place === 0 });
    showTails(panel.tails);
    showSlate(panel.slate);
    for (const side of SIDES) {
      const way = -towards(side);
      const scale = f.VEHICLE / lodge.vehicle;
      fill(running[side], trains.filter((train) => train.side === side && train.to_go < 400).map((train) => slide(svg("g", {},
        svg("g", { transform: `translate(${MIDDLE - way * train.to_go * scale} ${rails[side] + 3}) scale(${way} 1)` }, trainShapes(train, lodge.vehicle))),
      way * train.speed * scale * speed)));
    }
    fill(map, strip(lodge, panel, speed));
    away.textContent = man.place ? format(gettext("%s m"), Math.abs(man.place)) : "";
    picture.setAttribute("aria-label", inWords(panel, lodge.vehicle));
  };
}
