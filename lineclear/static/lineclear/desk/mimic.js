// The mimic diagram of any station, drawn from its layout. The desk, the replay and the station page share it.

import { format, svg } from "./dom.js";
import { drawPost, label } from "./mimic-signals.js";

const NARROWEST_COLUMN = 32;
export const LEAST_LEGIBLE = 0.6; // a yard that would be drawn smaller opens zoomed in
export const OPENS_AT = 0.85;
const POST_LENGTH = 66;
const ROW = 42;
const SIDING_ROW = 22;
const WIDEST_GAP = 1.2; // rows
const MARGIN = { x: 14, y: 37 };

// The height of each row. A siding with no track circuit or signal needs less room than a running line.
function levels({ pieces, posts }) {
  const level = pieces.filter((piece) => piece.from[1] === piece.to[1]);
  const rows = [...new Set(level.map((piece) => piece.from[1]))].sort((a, b) => a - b);
  const busy = (row) => level.some((piece) => piece.from[1] === row && (piece.track || piece.section)) || posts.some((post) => post.at[1] === row);
  const pitch = (above, below) => (busy(above) && busy(below) ? Math.min(ROW, (WIDEST_GAP * ROW) / (below - above)) : SIDING_ROW);
  return (y) => rows.slice(1).reduce((sum, row, at) => sum + pitch(rows[at], row) * Math.max(0, Math.min(y, row) - rows[at]), 0);
}

function extent(diagram) {
  const ends = diagram.pieces.flatMap((piece) => [piece.from, piece.to]);
  const xs = ends.map((end) => end[0]);
  return { ends, left: Math.min(...xs), right: Math.max(...xs), down: levels(diagram) };
}

// The share of the width that is empty in the top left corner.
export function freeCorner(diagram) {
  const { ends, left, right, down } = extent(diagram);
  return (Math.min(...ends.filter((end) => down(end[1]) < 1.5 * ROW).map((end) => end[0])) - left) / (right - left);
}

// Where the container already has a height, the columns are spread to fill its width.
function fit(container, diagram) {
  const { ends, left, right, down } = extent(diagram);
  const top = diagram.posts.some((post) => !down(post.at[1])) ? MARGIN.y : MARGIN.x;
  const lowest = Math.max(...ends.map((end) => down(end[1])));
  const isLow = (item) => down(item.at[1]) === lowest;
  const roomy = diagram.lines.some(isLow) || diagram.marks.some((mark) => mark.kind === "section" && isLow(mark));
  const height = top + lowest + (roomy ? MARGIN.y : MARGIN.y - 11);
  const scale = container.clientHeight / height;
  const room = scale && container.clientWidth / (scale < LEAST_LEGIBLE ? OPENS_AT * 1.02 : scale);
  const near = Math.min(...diagram.posts.map(({ at: [x], heading }) => (heading > 0 ? x - left : right - x)));
  const margin = Math.max(MARGIN.x, POST_LENGTH - near * NARROWEST_COLUMN); // for the name of the outermost signal
  const column = Math.max(NARROWEST_COLUMN, (room - 2 * margin) / (right - left));
  return {
    place: ([x, y]) => [x * column, down(y)],
    box: { left: left * column - margin, top: -top, width: (right - left) * column + 2 * margin, height },
    leastWidth: (right - left) * NARROWEST_COLUMN,
  };
}

// `onPick(kind, item, element)` makes signals, points and lines into controls.
export function drawMimic(container, diagram, onPick) {
  const { place, box, leastWidth } = fit(container, diagram);
  const root = svg("svg", {
    viewBox: `${box.left} ${box.top} ${box.width} ${box.height}`,
    role: "group",
    "aria-label": format(gettext("Diagram of %s"), diagram.name),
  });
  root.style.setProperty("--drawn-width", `${leastWidth}px`);

  const controls = [];
  function control(kind, item, name, attributes, ...children) {
    const element = svg("g", { role: onPick ? "button" : "img", ...attributes }, ...children);
    if (onPick) {
      const pick = (event) => { event.preventDefault(); onPick(kind, item, element); };
      element.classList.add("control");
      element.dataset.control = name;
      element.setAttribute("aria-haspopup", "menu");
      element.addEventListener("click", pick);
      element.addEventListener("contextmenu", pick);
      element.addEventListener("keydown", (event) => ["Enter", " "].includes(event.key) && pick(event));
      controls.push(element);
    }
    return element;
  }

  const parts = [
    drawPieces(diagram, place),
    ...diagram.lines.map((line) => drawLine(line, diagram, place, control)),
    ...diagram.points.map((points) => drawPoints(points, place, control)),
    ...diagram.posts.map((post) => drawPost(post, diagram, place, control)),
  ];
  root.append(...drawMarks(diagram, place), ...drawSidings(diagram, place), ...parts.map((part) => part.element));
  container.replaceChildren(root);
  roveAmong(controls);
  return (panel, now) => parts.forEach((part) => part.show(panel, now));
}

// One tab stop for the whole diagram; the arrow keys go to the nearest control that way.
function roveAmong(controls) {
  const ways = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
  const centre = (element) => {
    const { x, y, width, height } = element.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  };
  for (const element of controls) {
    element.setAttribute("tabindex", element === controls[0] ? 0 : -1);
    element.addEventListener("focus", () => controls.forEach((each) => each.setAttribute("tabindex", each === element ? 0 : -1)));
    element.addEventListener("keydown", (event) => {
      const way = ways[event.key];
      if (!way) return;
      event.preventDefault();
      // Sideways, in strict order, so that every control can be reached.
      const inOrder = [...controls].sort((a, b) => centre(a)[0] - centre(b)[0] || centre(a)[1] - centre(b)[1]);
      const [x, y] = centre(element);
      const distance = (other) => Math.hypot(centre(other)[0] - x, centre(other)[1] - y);
      const next = way[0]
        ? inOrder[inOrder.indexOf(element) + way[0]]
        : controls.filter((other) => (centre(other)[1] - y) * way[1] > 8).sort((a, b) => distance(a) - distance(b))[0];
      next?.focus();
    });
  }
}

function drawPieces(diagram, place) {
  const uncounted = new Set(diagram.neighbours.filter((each) => each.counted === false).flatMap((each) => [each.coming, each.going]));
  const jointAt = new Map();
  for (const piece of diagram.pieces) {
    for (const end of [piece.from, piece.to]) jointAt.set(`${end}`, (jointAt.get(`${end}`) ?? new Set()).add(piece.track));
  }
  const lines = diagram.pieces.map((piece) => {
    const [[x1, y1], [x2, y2]] = [place(piece.from), place(piece.to)];
    const length = Math.hypot(x2 - x1, y2 - y1);
    const [a, b] = [piece.from, piece.to].map((end) => (jointAt.get(`${end}`).size > 1 ? 1.5 / length : 0));
    const along = (part) => `${x1 + (x2 - x1) * part} ${y1 + (y2 - y1) * part}`;
    return svg("path", { d: `M${along(a)}L${along(1 - b)}` }, svg("title", {}, piece.track || piece.section));
  });
  const names = [...new Set(diagram.pieces.map((piece) => piece.track))].filter(Boolean).flatMap((track) => {
    const level = diagram.pieces.filter((piece) => piece.track === track && piece.from[1] === piece.to[1]);
    const longest = level.sort((a, b) => b.to[0] - b.from[0] - (a.to[0] - a.from[0]))[0];
    if (!longest) return [];
    const [x, y] = place([(longest.from[0] + longest.to[0]) / 2, longest.from[1]]);
    return [{ index: diagram.pieces.indexOf(longest), text: label(x, y + 3.2, "track-name", track) }];
  });
  return {
    element: svg("g", { "aria-hidden": "true" }, [...lines].reverse(), names.map((name) => name.text)),
    show(panel) {
      const routed = new Set(Object.keys(panel.routes).flatMap((name) => diagram.routes[name]));
      const routedTracks = new Set([...routed].map((index) => diagram.pieces[index].track));
      diagram.pieces.forEach((piece, index) => {
        const needs = Object.entries(piece.needs);
        const open = needs.some(([number, lie]) => panel.points[number].position !== lie);
        const moving = !open && needs.some(([number]) => !panel.points[number].detected);
        const lit = routedTracks.has(piece.track) ? routed.has(index) : !open;
        const counted = !piece.track && !uncounted.has(piece.section) && panel.sections[piece.section]?.occupied;
        const strip = counted ? "occupied" : (lit && panel.tracks[piece.track]) || "";
        lines[index].setAttribute("class", `piece ${piece.track ? "" : "plain"} ${strip} ${open ? "open" : ""} ${moving ? "flashing" : ""}`);
      });
      for (const { index, text } of names) text.classList.toggle("bare", lines[index].classList.contains("open"));
    },
  };
}

function drawMarks(diagram, place) {
  const named = new Set();
  const first = (mark) => !named.has(mark.kind + mark.name) && named.add(mark.kind + mark.name);
  const stroke = (d, kind = "trackside") => svg("path", { d, class: kind });
  return diagram.marks.map((mark) => {
    const [x, y] = place(mark.at);
    const { heading } = mark;
    const shapes = {
      buffer: () => [stroke(`M${x + 4 * heading} ${y - 7}H${x}V${y + 7}h${4 * heading}`)],
      hump: () => [stroke(`M${x} ${y + 5}q${7 * heading} -20 ${14 * heading} 0z`, "trackside solid")],
      board: () => [stroke(`M${x} ${y}v${-9 * heading}m-4 0h8v${-6 * heading}h-8z`), svg("title", {}, gettext("Stop board"))],
      limit: () => [stroke(`M${x} ${y - 9}v18`), svg("title", {}, gettext("End of the block section"))],
      "fog-post": () => [stroke(`M${x} ${y + (mark.traffic === diagram.rightward ? 8 : -14)}l3.5 6h-7z`), svg("title", {}, gettext("Fog signal post"))],
      gate: () => [
        stroke(`M${x - 7} ${y - ROW / 2}v${ROW}m14 0v${-ROW}`, "road"),
        first(mark) && label(x, y - ROW / 2 - 4, "place-name", format(gettext("Gate %s"), mark.name)),
      ],
      section() {
        const [anchor, rightward] = [heading > 0 ? "end" : "start", mark.traffic === diagram.rightward];
        const neighbour = diagram.neighbours.find((each) => each.code === mark.name);
        const clear = diagram.posts.some((post) => post.at[1] === mark.at[1] && Math.abs(post.at[0] - mark.at[0]) < (diagram.four_aspect ? 3.1 : 2.4)) ? 18 : 0;
        const roads = diagram.marks.filter((each) => each.kind === "section" && each.name === mark.name);
        const between = roads.length > 1 ? (place(roads[0].at)[1] + place(roads[1].at)[1]) / 2 : y - 36;
        return [
          mark.traffic && label(x, y + (rightward ? -9 - clear : 17 + clear), "way", rightward ? `${mark.traffic} →` : `← ${mark.traffic}`, anchor),
          first(mark) && [label(x, between + 5, "neighbour", neighbour.code, anchor), svg("title", {}, `${neighbour.name}, km ${neighbour.km}`)],
        ];
      },
    };
    return svg("g", {}, shapes[mark.kind]?.());
  });
}

function drawSidings({ sidings = [] }, place) {
  return sidings.map(({ name, at, heading }) => {
    const [x, y] = place(at);
    return label(x + 8 * heading, y + 3.5, "siding-name", name, heading > 0 ? "start" : "end");
  });
}

function drawLine(line, diagram, place, control) {
  const [x, y] = place(line.at);
  const name = format(gettext("Line %s"), line.line);
  const platform = diagram.marks.some((mark) => mark.kind === "building" && mark.platform && mark.at[1] === line.at[1]);
  const text = label(x, y + 19, "line-name", name);
  const element = control("line", line, `line ${line.line}`, {}, svg("rect", { x: x - 46, y: y + 6, width: 92, height: 18, rx: 4, class: "hit" }), text);
  return {
    element,
    show(panel) {
      const blocked = panel.blocked_lines.includes(line.line);
      const words = blocked ? format(gettext("%s blocked"), name) : platform ? format(gettext("%s, platform"), name) : name;
      text.textContent = words;
      element.classList.toggle("blocked", blocked);
      element.setAttribute("aria-label", words);
    },
  };
}

function drawPoints(points, place, control) {
  const [x, level] = place(points.at);
  const y = points.trap ? level - 17 : level;
  const half = 10 + 3.6 * points.number.length;
  const lie = svg("tspan", { class: "lie" });
  const element = control(
    "points", points, `points ${points.number}`, { class: "points" },
    svg("rect", { x: x - 20, y: y - 13, width: 40, height: 26, class: "hit" }),
    svg("rect", { x: x - half, y: y - 8, width: 2 * half, height: 16, rx: 8, class: "plate" }),
    svg("text", { x, y: y + 4, "text-anchor": "middle" }, `${points.number} `, lie),
  );
  return {
    element,
    show(panel) {
      const { position, detected, locked } = panel.points[points.number];
      lie.textContent = position;
      element.classList.toggle("locked", locked);
      element.classList.toggle("flashing", !detected);
      element.setAttribute("aria-label", [
        format(gettext("Points %s"), points.number),
        position === "N" ? gettext("normal") : gettext("reverse"),
        !detected && gettext("flashing"),
        locked && gettext("locked"),
      ].filter(Boolean).join(", "));
    },
  };
}
