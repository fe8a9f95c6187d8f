// What a person on foot sees: a close view, a strip of the line for distances, and where they are in words.
// A guard's picture is turned so that their train always faces right.

import { clock, format, html, svg } from "../../desk/dom.js";
import { LENGTHS, SCALE, at, building, disc, gauges, label, path, person, pointsFromAbove, rect, signalPost, tailMark, vehicle } from "./figures.js";

const WIDTH = 360;
const HEIGHT = 150;
const FAR_RAIL = 92;
const NEAR_RAIL = 128;
const WALKING = 1.4; // m/s
const IN_WINDOW = 75; // metres either side

export const mirrorOf = (ground) => (ground.post === "guard" && ground.direction !== ground.rightward ? -1 : 1);

// Where everything is, some seconds after the panel was made.
function situation(panel, seconds) {
  const { place, me } = panel;
  const rakes = panel.rakes.map((rake, index) => {
    const [start, velocity] = place.trains[index];
    const front = start + velocity * seconds;
    let edge = front;
    const vehicles = [...rake.vehicles].map((letter, count) => {
      const centre = edge - (rake.facing * LENGTHS[letter]) / 2;
      edge -= rake.facing * LENGTHS[letter];
      return { letter, centre, place: rake.first + count, seen: panel.details[index][rake.first + count] ?? {} };
    });
    return { ...rake, front, rear: edge, velocity, vehicles };
  });
  const off = (rake) => Math.min(...rake.vehicles.map(({ centre }) => Math.abs(centre - rake.velocity * seconds - place.here)));
  const riding = me.aboard && rakes.filter((rake) => rake.own).sort((a, b) => off(a) - off(b))[0];
  const toGo = place.to - place.here;
  const here = place.here + (riding ? riding.velocity * seconds : Math.sign(toGo) * Math.min(Math.abs(toGo), WALKING * seconds));
  return { rakes, here };
}

function closeView(ground, panel, { rakes, here }, beat) {
  const mirror = mirrorOf(ground);
  const { me, van } = panel;
  const shunt = panel.gap != null && rakes.find((rake) => rake.own && (rake.velocity || me.signal !== "none"));
  const centre = shunt ? shunt.rear - shunt.facing * 14 : here;
  const x = (chainage) => WIDTH / 2 + (chainage - centre) * mirror * SCALE;
  const inView = (chainage) => Math.abs(chainage - centre) < IN_WINDOW;
  const thick = ground.visibility < 1000;
  const dark = ground.night || thick;
  const ink = ground.night ? "#f2f2f2" : "#16232f";
  const ownWay = ground.direction ?? rakes.find((rake) => rake.own)?.direction ?? (panel.inHand?.offSide ? null : ground.rightward);
  const railOf = (way) => (!ground.double || way === (ownWay ?? ground.rightward) || shunt ? NEAR_RAIL : FAR_RAIL);
  const first = Math.floor((centre - IN_WINDOW) / 10) * 10;

  const track = (rail) => [
    rect(0, rail, WIDTH, 7, ground.night ? "#4a4741" : "#a79f90"),
    [...Array(30).keys()].map((step) => rect(x(first + step * 5) - 3, rail + 1, 6, 4, "#5b5347")), path(`M0 ${rail}H${WIDTH}`, "#444", 1.6),
    panel.laid.filter((each) => railOf(each.line) === rail && inView(each.where)).map((each) => disc(x(each.where), rail - 2, 4, "#e5281e", { stroke: "#fff", "stroke-width": 1.5 })),
    rakes.filter((rake) => railOf(rake.direction) === rail).flatMap((rake) => rake.vehicles.filter((each) => inView(each.centre)).map((each) => {
      const faces = rake.facing * mirror;
      const leads = each.place && each === rake.vehicles[0] && each !== rake.vehicles.at(-1);
      const drawn = vehicle(each.letter, each.seen, { beat, crew: !rake.own && rake.velocity && (dark ? "lamp" : "flag") });
      return at(x(each.centre), rail, svg("g", { transform: `scale(${faces} 1)` }, drawn),
        each.seen.mark && at((leads ? faces : -faces) * (LENGTHS[each.letter] * 2 + 5), -18, tailMark(each.seen.mark, beat < 0.6)),
        van?.redToEngine && each.letter === "V" && rake.own && rect(12, -40, 10, 8, "#e5281e"),
        rake.own && label(0, 17, each.place, ink, 10));
    })),
  ];
  const fire = rakes.flatMap((rake) => rake.vehicles).find((each) => each.seen.trouble === "fire" && Math.abs(each.centre - centre) > 45);
  const swing = Math.sin(beat * 2 * Math.PI);
  return [
    rect(0, 0, WIDTH, HEIGHT, ground.night ? "#16233a" : thick ? "#d5d9db" : "#bfe0f5"),
    rect(0, 78, WIDTH, HEIGHT, ground.night ? "#27362b" : thick ? "#b7bfae" : "#a9c487"),
    [-1, 0, 1, 2].map((step) => at(x((Math.floor(centre / 60) + step) * 60 + 25), 84, path("M0 0V-66h12", "#8d959b", 2))),
    inView(0) && at(x(0), 84, building(ground.station)),
    Object.values(ground.fogPosts).filter(inView).map((post) => at(x(post), 86, path("M0 0V-30", "#fff", 4), path("M0 0V-30", "#111", 4, { "stroke-dasharray": "3 9" }), label(0, -34, "FSP", ink))),
    panel.signals.filter((each) => inView(each.at)).map((each, index) => at(x(each.at) + (index % 2) * 16, 88, signalPost(each, ground.post !== "guard" || each.heading === mirror, ink))),
    fire && at(fire.centre * mirror > centre * mirror ? 335 : 40, 92, smokeAhead(beat)),
    ground.double && track(FAR_RAIL), track(NEAR_RAIL),
    van?.foulingMark != null && at(x(van.foulingMark), 148, rect(-13, -14, 26, 14, "#fff", { stroke: "#111" }), label(0, -3, "FM", "#111", 11)),
    at(x(here), me.aboard ? NEAR_RAIL - 8 : 148, svg("g", {}, rect(-8, -31, 16, 31, "#fff", { rx: 8, opacity: 0.7 }), person(me.signal, me.using, "#16232f", { swing }))),
    van?.gauges && at(4, 4, gauges(van.gauges)),
    van?.stationHand && at(292, 4, rect(0, 0, 64, 54, dark ? "#c9d1d8" : "#fff", { rx: 5, stroke: "#74808b" }), at(24, 38, person(van.stationHand, dark ? "lamp" : "flag", "#16232f")), label(32, 50, ground.station, "#111", 11)),
    panel.points?.slice(0, 2).map((each, index) => at(4 + index * 240, 4, pointsFromAbove(each))),
    panel.gap != null && at(180, 4, rect(-32, 0, 64, 22, "#fff", { rx: 5, stroke: "#74808b" }), label(0, 16, `↔ ${Math.round(panel.gap)} m`, "#111", 14)),
  ];
}

const smokeAhead = (beat) => [0, 1, 2, 3].map((puff) => {
  const age = (beat + puff / 4) % 1;
  return disc(-age * 70, -12 - age * 55, 10 + age * 16, age < 0.25 ? "#e8761c" : "#555", { opacity: 0.85 - age * 0.5 });
});

function strip(ground, panel, { rakes, here }) {
  const mirror = mirrorOf(ground);
  const own = rakes.filter((rake) => rake.own).flatMap((rake) => [rake.front, rake.rear]);
  const yard = ground.points ? [0, ...Object.values(ground.signals)] : [];
  const marks = [here, panel.place.to, ...own, ...yard, ...panel.laid.map((each) => each.where)].map((each) => each * mirror);
  const [low, high] = [Math.min(...marks) - 160, Math.max(...marks) + 160];
  const x = (chainage) => ((chainage * mirror - low) / (high - low)) * WIDTH;
  const y = (way) => (ground.double && way !== (ground.direction ?? ground.rightward) ? 15 : 24);
  return [
    ["UP", "DN"].map((way) => path(`M0 ${y(way)}H${WIDTH}`, "#74808b", 1.5)),
    svg("path", { d: `M${x(0) - 6} 11v-5l6-5 6 5v5z`, fill: "#9b4a32" }),
    Object.values(ground.points ?? {}).map((where) => path(`M${x(where) - 3} 29l6 -5`, "#74808b", 1.5)),
    panel.signals.filter((each) => ground.post !== "guard" || each.heading === mirror).map((each) => disc(x(each.at), 6, 3.5, { red: "#e5281e", green: "#12a552", dark: "#333" }[each.aspect] ?? "#e8b000")),
    rakes.map((rake) => [path(`M${x(rake.front)} ${y(rake.direction)}H${x(rake.rear)}`, rake.own ? "#14568c" : "#8a5230", 6, { "stroke-linecap": "butt" }),
      rake.vehicles[0].letter === "E" && disc(x(rake.front), y(rake.direction), 4, "#b8352a")]),
    panel.laid.map((each) => disc(x(each.where), y(each.line), 3, "#e5281e", { stroke: "#fff" })),
    svg("path", { d: `M${x(here)} 27l6 9h-12z`, fill: "#16232f" }),
  ];
}

function inWords(ground, panel, { rakes, here }, now) {
  const { me, inHand, place } = panel;
  const own = rakes.filter((rake) => rake.own);
  const part = ground.post === "guard" && own.find((rake) => rake.vehicles.at(-1).letter === "V");
  const beside = own.flatMap((rake) => rake.vehicles).find((each) => Math.abs(each.centre - here) <= LENGTHS[each.letter] / 2);
  const [behind, ahead] = part ? [(part.rear - here) * part.facing, (here - part.front) * part.facing].map(Math.round) : [];
  const nearest = panel.laid.length && Math.round(Math.min(...panel.laid.map((each) => Math.abs(each.where - here))));
  const fire = own.flatMap((rake) => rake.vehicles).find((each) => each.seen.trouble === "fire");
  const where = me.aboard ? (part ? gettext("In the van") : gettext("On the engine"))
    : behind > 0 ? format(gettext("%s m behind the van"), behind)
      : ahead > 0 && !beside ? format(gettext("%s m ahead of your vehicles"), ahead)
        : beside ? format(gettext("At vehicle %s"), `${beside.place} (${beside.seen.painted ?? "…"})`.replace(" (…)", ""))
          : Math.abs(here) < 15 ? gettext("At the station building") : format(gettext("%s m from the station building"), Math.round(Math.abs(here)));
  return [where, [
    part ? format(gettext("km %s"), place.km.toFixed(2)) : inHand?.offSide ? gettext("off side") : gettext("station side"),
    !part && own.length && own.at(-1).vehicles.length > 2 && format(gettext("last vehicle: %s"), own.at(-1).vehicles.at(-1).place),
    (part || me.detonators) && format(gettext("detonators: %s"), me.detonators),
    panel.laid.length && format(gettext("nearest laid: %s m"), nearest),
    fire && format(gettext("smoke from vehicle %s"), fire.place),
    ...(inHand?.papers ?? []), ...(inHand?.handles ?? []), inHand?.keys && format(gettext("keys: %s"), inHand.keys),
    me.readyAt > now && format(gettext("busy until %s"), clock(me.readyAt)),
  ].filter(Boolean).map((each) => ` · ${each}`).join("")];
}

const all = (parts) => parts.flat(9).filter(Boolean);

// Gives back `draw(panel, now)`, where `now` may run a little ahead of the panel.
export function scenePart(container, ground) {
  const close = svg("svg", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, role: "img", "aria-label": gettext("What you can see") });
  const far = svg("svg", { viewBox: `0 0 ${WIDTH} 36`, class: "foot-strip", "aria-hidden": "true" });
  const [where, besides] = [html("b"), html("span")];
  container.append(html("div", { class: "foot-scene" }, close, far, html("p", { class: "foot-where" }, where, besides)));
  return (panel, now) => {
    const seen = situation(panel, Math.min(Math.max(now - panel.place.at, 0), panel.place.trains.some(([, speed]) => speed) ? 12 : 30));
    const calm = matchMedia("(prefers-reduced-motion: reduce)").matches;
    close.replaceChildren(...all(closeView(ground, panel, seen, calm ? 0.3 : (performance.now() / 1200) % 1)));
    far.replaceChildren(...all(strip(ground, panel, seen)));
    [where.textContent, besides.textContent] = inWords(ground, panel, seen, now);
  };
}
