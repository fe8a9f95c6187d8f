// The signals of the mimic diagram: their heads, markers and timers.

import { format, svg } from "./dom.js";

export const label = (x, y, kind, text, anchor = "middle") => svg("text", { x, y, class: kind, "text-anchor": anchor }, text);
const aspectNames = () => ({
  red: gettext("red"), yellow: gettext("yellow"), "double-yellow": gettext("double yellow"),
  green: gettext("green"), white: gettext("white"), dark: gettext("no light"), flickering: gettext("flickering"),
});

// A signal stands to the left of its line: 1 is above. A shunt signal crosses over to make room for another.
function sideOf(post, { posts }) {
  const spot = ({ at, heading }) => [at[0] - 0.7 * heading, at[1] - 0.4 * heading];
  const [x, y] = spot(post);
  const crowded = posts.some((other) => other.signals[0].kind !== "shunt" && Math.abs(spot(other)[0] - x) < 1.5 && Math.abs(spot(other)[1] - y) < 0.5);
  return post.signals[0].kind === "shunt" && crowded ? -post.heading : post.heading;
}

// A position light: two white lights, level at ON and slanting at OFF.
function shuntHead(x, y, heading) {
  const spots = [[3, 3], [-3, 3], [-2, -2.6]].map(([along, down]) => svg("circle", { cx: x - along * heading, cy: y + down, r: 2 }));
  return {
    elements: [svg("path", { class: "shunt-case", d: `M${x - 6.5 * heading} ${y + 6.5}v-13h${7 * heading}q${6 * heading} 0 ${6 * heading} 6v7z` }), ...spots],
    show(aspect) {
      const lit = { red: [1, 1, 0], white: [1, 0, 1], flickering: [1, 1, 1] }[aspect] ?? [];
      spots.forEach((spot, at) => spot.setAttribute("class", `spot ${lit[at] ? aspect : ""}`));
    },
  };
}

function colourHead(centres, y, radius) {
  const lamps = centres.map((cx) => svg("circle", { cx, cy: y, r: radius }));
  return {
    elements: lamps,
    show(aspect) {
      const colours = aspect === "double-yellow" ? ["yellow", "yellow"] : [aspect, "dark"];
      lamps.forEach((lamp, which) => lamp.setAttribute("class", `lamp ${colours[which]}`));
    },
  };
}

// GR 3.17. A semi-automatic signal's A is lit only while it works by itself.
const markerOf = (signal) => (signal.semi_automatic ? "A" : { auto: "A", "gate-signal": "G", ib: "IB" }[signal.kind]);

// Its head points the way that trains go.
export function drawPost(post, diagram, place, control) {
  const [x, y] = place(post.at);
  const { heading } = post;
  const side = sideOf(post, diagram);
  const level = y - 17 * side;
  const back = (distance) => x - distance * heading;
  let reach = 0;
  function next(radius) {
    reach += 2 * radius + 1.5;
    return back(reach - radius - 1.5);
  }
  const heads = post.signals.map(({ kind }) => {
    if (kind === "shunt") return shuntHead(next(6.5), level, heading);
    if (kind === "calling-on") return colourHead([next(4.2)], level, 4.2);
    return colourHead(kind === "distant" || diagram.four_aspect ? [next(6), next(6)] : [next(6)], level, 6);
  });
  const [main] = post.signals;
  const spot = markerOf(main) && next(6.5);
  const marker = markerOf(main) && svg("g", {}, svg("circle", { cx: spot, cy: level, r: 6.5 }), label(spot, level + 3.2, "", markerOf(main)));
  const minor = post.signals[0].kind === "shunt";
  const name = post.signals.filter((signal, at) => !at || signal.kind === "calling-on").map((signal) => signal.name).join("/");
  const width = reach + 12 + name.length * 7;
  const timer = label(back(reach / 2), level + (side > 0 ? -10 : 18), "timer", "");
  const stem = svg("path", { d: `M${back(4)} ${level}H${back(reach + 4)}v${11 * side}` });
  const element = control(
    "post", post, post.signals.map((signal) => `signal ${signal.name}`).join("|"), { class: "post" },
    svg("rect", { x: Math.min(back(-4), back(width)), y: level - 12, width: width + 4, height: 24, rx: 4, class: "hit" }),
    stem, heads.map((head) => head.elements), marker,
    label(back(reach + 8), level + 4, minor ? "signal-name minor" : "signal-name", name, heading > 0 ? "end" : "start"),
    timer,
  );
  return {
    element,
    show(panel, now) {
      post.signals.forEach((signal, at) => heads[at].show(panel.aspects[signal.name]));
      const letter = panel.markers?.[main.name] ?? (main.semi_automatic ? "" : markerOf(main));
      if (marker) {
        marker.setAttribute("class", `marker ${letter ? `is-${letter}` : "unlit"}`);
        marker.lastChild.textContent = letter || "A";
      }
      const routes = Object.values(panel.routes).filter((route) => post.signals.some((signal) => signal.name === route.signal));
      const until = Math.max(0, ...routes.map((route) => route.until));
      const off = post.signals[0].kind !== "distant" && post.signals.some((signal) => !["red", "dark", "flickering"].includes(panel.aspects[signal.name]));
      timer.textContent = until > now ? format(gettext("%s s"), until - now) : off ? gettext("OFF") : "";
      const running = until > now || routes.some((route) => route.lamp === "setting");
      stem.setAttribute("class", `stem ${routes.length ? "set" : ""} ${running ? "flashing" : ""}`);
      element.setAttribute("aria-label", [
        ...post.signals.map((signal) => `${signal.title}: ${signal.kind === "shunt" && panel.aspects[signal.name] === "red" ? gettext("ON") : aspectNames()[panel.aspects[signal.name]]}`),
        letter && format(gettext("%s marker"), letter),
        routes.length && gettext("route set"),
        until > now && gettext("timer running"),
      ].filter(Boolean).join(", "));
    },
  };
}
