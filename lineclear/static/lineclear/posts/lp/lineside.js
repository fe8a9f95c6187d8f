// Draws one thing by the line. Its foot is at the origin, and a signal stands about 150 units high.

const LAMPS = { red: "#ff3b30", yellow: "#ffc400", green: "#22e08a" };
export const SIGNALS = ["distant", "home", "starter", "advanced", "ib", "auto", "gate-signal"];

function box(pen, colour, ...where) {
  pen.fillStyle = colour;
  pen.fillRect(...where);
}

function disc(pen, colour, x, y, radius, glows = false) {
  Object.assign(pen, { fillStyle: colour, shadowColor: colour, shadowBlur: glows ? 12 : 0 });
  pen.beginPath();
  pen.arc(x, y, radius, 0, 2 * Math.PI);
  pen.fill();
  pen.shadowBlur = 0;
}

function shape(pen, colour, ...corners) {
  pen.fillStyle = colour;
  pen.beginPath();
  for (const corner of corners) pen.lineTo(...corner);
  pen.fill();
}

function letters(pen, text, x, y, size, colour = "#111", most = 60) {
  Object.assign(pen, { fillStyle: colour, font: `700 ${size}px sans-serif`, textAlign: "center", textBaseline: "middle" });
  pen.fillText(text, x, y, most);
}

function person(pen, x, hand, night) {
  disc(pen, "#b07a4f", x, -52, 7);
  box(pen, "#ff8a1e", x - 8, -44, 16, 24);
  box(pen, "#27364a", x - 7, -20, 14, 20);
  if (!LAMPS[hand]) return;
  box(pen, "#b07a4f", x + 6, -42, 14, 4);
  if (night) disc(pen, LAMPS[hand], x + 25, -40, 8, true);
  else box(pen, LAMPS[hand], x + 18, -44, 24, 20);
}

function signal(pen, mark, { night, seconds }) {
  const flickers = Math.sin(seconds * 19) + Math.sin(seconds * 7.3);
  const aspect = mark.aspect !== "flickering" ? mark.aspect : flickers > 0.6 ? "yellow" : flickers < -0.6 ? "green" : "dark";
  const lamps = mark.kind === "distant" ? ["second", "green", "yellow"] : mark.kind === "auto" ? ["second", "green", "yellow", "red"] : ["green", "yellow", "red"];
  const top = -84 - lamps.length * 21;
  box(pen, "#c9ced3", -3, top, 6, -top);
  box(pen, "#0b0d10", -14, top - 3, 28, lamps.length * 21 + 6);
  lamps.forEach((lamp, at) => {
    const lit = aspect === lamp || (aspect === "double-yellow" && ["second", "yellow"].includes(lamp));
    disc(pen, lit ? LAMPS[lamp] ?? LAMPS.yellow : "#2a2f35", 0, top + 10 + at * 21, 9, lit);
  });
  if (mark.route) for (let at = 1; at <= 4; at += 1) disc(pen, "#fff", -at * 7, top - 2 - at * 5, 3, true);
  if (mark.has_calling_on) {
    box(pen, "#0b0d10", -9, -79, 18, 18);
    disc(pen, mark.calling_on ? LAMPS.yellow : "#2a2f35", 0, -70, 6, mark.calling_on);
  }
  if (mark.marker || mark.has_calling_on) {
    const height = mark.has_calling_on ? -48 : -62;
    disc(pen, mark.marker === "G" ? LAMPS.yellow : "#fff", 0, height, 12);
    letters(pen, mark.marker || "C", 0, height + 1, 16, "#111", 20);
  }
  box(pen, "#fff", -21, -34, 42, 18);
  letters(pen, mark.name.replace(/.*-LSS$/, "LSS"), 0, -24, 16, "#111", 38);
  if (mark.phone) {
    box(pen, "#ffd95e", -9, -14, 18, 14);
    letters(pen, "☎", 0, -6, 14);
  }
  if (LAMPS[mark.hand]) person(pen, 32, mark.hand, night);
}

function board(pen, paint, text = "") {
  box(pen, "#c9ced3", -2, -70, 4, 70);
  paint();
  letters(pen, text, 0, -78, 22, "#111", 40);
}

// Things that lie across the track are drawn about its centre; the rest stand to the left of it.
export const ON_THE_TRACK = ["gate", "vehicles", "train", "dead-end", "detonators", "turnout"];

export function drawMark(pen, mark, scene) {
  const yellow = "#ffd21f";
  if (SIGNALS.includes(mark.kind)) return signal(pen, mark, scene);
  const vehicles = () => {
    box(pen, "#5d2f22", -52, -118, 104, 106);
    box(pen, "#1b1b1b", -44, -14, 88, 14);
    box(pen, "#151b21", -16, -100, 32, 44);
    if (scene.night) disc(pen, Math.sin(scene.seconds * 6) > 0 ? LAMPS.red : "#5a1512", 32, -36, 9, true);
    else { disc(pen, "#fff", 32, -36, 14); letters(pen, "LV", 32, -35, 15, "#c00"); }
  };
  return {
    "whistle-board": () => board(pen, () => box(pen, yellow, -24, -100, 48, 42), "W/L"),
    "caution-board": () => board(pen, () => {
      shape(pen, yellow, [-38, -92], [22, -92], [40, -78], [22, -64], [-38, -64], [-24, -78]);
      for (const x of [-8, 14]) disc(pen, "#111", x, -78, 6);
    }),
    "speed-board": () => board(pen, () => shape(pen, yellow, [0, -118], [36, -62], [-36, -62]), mark.figure),
    "end-board": () => board(pen, () => disc(pen, yellow, 0, -79, 25), mark.name),
    flag: () => person(pen, 0, mark.hand, scene.night),
    vehicles,
    train: vehicles,
    "dead-end": () => { box(pen, "#c62a21", -56, -40, 112, 16); for (const x of [-40, 34]) box(pen, "#333", x, -26, 8, 26); },
    detonators: () => { for (let at = 0; at < mark.figure; at += 1) disc(pen, "#e3261b", -38 + at * 3, -3 - at * 8, 7); },
    building() {
      box(pen, "#e7d3ac", -190, -92, 160, 92);
      shape(pen, "#a3402c", [-204, -92], [-16, -92], [-44, -124], [-176, -124]);
      box(pen, yellow, -170, -82, 120, 28);
      letters(pen, mark.name, -110, -67, 22, "#111", 112);
      box(pen, "#4b3a2a", -124, -46, 28, 46);
      if (LAMPS[mark.hand]) person(pen, -8, mark.hand, scene.night);
    },
    gate() {
      box(pen, "#4c4f54", -420, -9, 960, 18);
      box(pen, "#e7d3ac", -200, -78, 60, 66);
      letters(pen, mark.name, -170, -56, 16, "#111", 56);
      for (const x of [-112, 262]) {
        for (let at = 0; at < 6; at += 1) {
          const colour = at % 2 ? "#111" : yellow;
          if (mark.closed) box(pen, colour, x - 4 + at * 5, -22 - at * 5, 10, 9);
          else box(pen, colour, x, -30 - at * 20, 7, 20);
        }
        box(pen, "#ddd", x - 3, -26, 12, 34);
      }
      const lorry = mark.closed ? -300 : ((scene.seconds * 70) % 640) - 320;
      box(pen, "#2f72c4", lorry, -50, 74, 40);
      for (const x of [14, 60]) disc(pen, "#111", lorry + x, -7, 9);
      if (mark.attended || LAMPS[mark.hand]) person(pen, -92, mark.hand, scene.night);
    },
  }[mark.kind]?.();
}
