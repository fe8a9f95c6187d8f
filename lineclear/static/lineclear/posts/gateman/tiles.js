// Every control, as a picture with a word or two. A tile is (panel) => [words, caption, picture, pressed].
// Nothing here depends on what would be right: keys and levers stand as in the lodge, not in working order.

import { format } from "../../desk/dom.js";
import * as f from "./figures.js";

const SIDES = ["UP", "DN"];
const fixed = (words, caption, draw) => () => [words, caption, draw()];
const cross = () => f.line("M8 -17l12 12M20 -17l-12 12", f.RED, 3.4);
const query = () => f.label(19, -3, 22, "#14568c", "?");
const arrow = (side) => f.path(side === "UP" ? "M-26 0l8-7v14Z" : "M26 0l-8-7v14Z", "#14568c");
const onTrain = (kind, sign, engine) => f.at(25, 15, engine ? 0.66 : 0.78, f.railVehicle(kind, sign, engine));
const smallBarrier = (degrees) => f.at(-17, 9, 0.85, f.barrier(degrees > 60 ? 32 : 44, degrees));
const box = (colour, ...inside) => [f.rect(-20, -15, 40, 30, colour, { rx: 3, stroke: f.STEEL }), ...inside];

function gate(lodge) {
  const barrier = (side, caption) => ({ road }) => {
    const down = road.down.includes(side);
    return [`barrier ${side} ${down ? "up" : "down"}`, caption, smallBarrier(down ? 0 : 62), down];
  };
  const post = (side, what) => ({ road }) => {
    const up = road.banners[side] === what;
    const caption = format(what === "flag" ? gettext("Banner %s") : gettext("Red light %s"), side);
    return [`banner ${side} ${up ? "none" : what}`, caption, [f.at(0, 14, 1.15, what === "flag" ? f.banner() : f.postLamp()), arrow(side)], up];
  };
  const lever = (side) => ({ gear }) => {
    const pulled = gear.levers.includes(side);
    return [`signal ${side} ${pulled ? "on" : "off"}`, format(gettext("Signal %s"), side), [f.at(0, 15, 1, f.lever(pulled, f.RED)), arrow(side)], pulled];
  };
  const cut = (side) => ({ gear }) => [`disconnect ${side}`, format(gettext("Cut off %s"), side),
    [f.at(-6, 18, 0.9, f.signal(false)), cross()], gear.disconnected.includes(side)];
  const barriers = lodge.coupled ? [barrier("north", gettext("Barriers"))] : [barrier("north", gettext("Far barrier")), barrier("south", gettext("Near barrier"))];
  return [
    post("UP", "flag"), post("UP", "lamp"), post("DN", "lamp"), post("DN", "flag"),
    ...(lodge.frame ? [] : barriers),
    ({ road }) => [`lock ${road.locked ? "off" : "on"}`, gettext("Lock"), f.at(0, 0, 1.2, f.padlock(road.locked)), road.locked],
    ({ road }) => [`chain ${road.chained ? "off" : "on"}`, gettext("Chains"), f.at(0, 3, 1, f.chain(46)), road.chained],
    ({ road }) => [`lamps ${road.lamps ? "off" : "on"}`, gettext("Gate lamps"), f.at(0, 2, 1.5, f.lamp(road.lamps ? "#ffb02e" : "#59616b")), road.lamps],
    ...SIDES.map((side) => fixed(`look ${side}`, format(gettext("Look %s"), side), () => [
      f.path("M-14 0Q0 -15 14 0Q0 15 -14 0Z", "#fff", { stroke: f.STEEL, "stroke-width": 2 }), f.disc(side === "UP" ? -4 : 4, 0, 5, f.STEEL), arrow(side)])),
    ...(lodge.signalled ? [...SIDES.map(lever), ...SIDES.map(cut)] : []),
  ];
}

function keys() {
  const rung = (ladder, number, up, down, caption, draw) => ({ gear: { frame, released } }) => {
    const done = frame[ladder] >= number && !(up === "reverse-GF1" && frame.lever_back);
    return [`frame ${done ? down : up}`, caption, draw(done, released), done];
  };
  const keyOut = (name) => (out) => [f.rect(6, -13, 18, 26, "#59616b", { rx: 3 }), f.at(out ? -10 : 2, 0, 0.9, f.key(name))];
  const keyIn = (name) => (isIn) => keyOut(name)(!isIn);
  const transmitter = (name) => (isIn, released) => [keyIn(name)(isIn), isIn && released && f.glow(15, -15, 3, "green")];
  const slid = (across) => [f.rect(-8, -16, 30, 32, "#b9bec4"), f.at(across ? -10 : -28, 0, 0.8, f.boom(40))];
  const crank = (way) => [f.line("M-16 8H-4V-8H8", f.STEEL, 3.5), f.path(way > 0 ? "M12 6h14l-7-14Z" : "M12 -6h14l-7 14Z", "#14568c")];
  return [
    rung("lifting", 5, "reverse-GF1", "normal-GF1", gettext("Lever GF-1"), (done) => f.at(0, 15, 1, f.lever(done, f.RED))),
    rung("lifting", 4, "reverse-GF2", "normal-GF2", gettext("Lever GF-2"), (done) => f.at(0, 15, 1, f.lever(done, "#7a4a30"))),
    rung("lifting", 7, "P-into-EKT", "P-out-of-EKT", gettext("P at EKT"), transmitter("P")),
    rung("lifting", 1, "lower-barriers", "raise-barriers", gettext("Winch"), (done) => smallBarrier(done ? 0 : 62)),
    rung("lifting", 6, "draw-P", "P-into-GF1", gettext("P at GF-1"), keyOut("P")),
    rung("lifting", 3, "G-into-GF2", "G-out-of-GF2", gettext("G at GF-2"), keyIn("G")),
    rung("sliding", 6, "SB2-into-EKT", "SB2-out-of-EKT", gettext("SB-2 at EKT"), transmitter("SB2")),
    rung("lifting", 2, "draw-G", "G-into-winch", gettext("G at winch"), keyOut("G")),
    rung("sliding", 2, "roll-boom-1", "roll-back-boom-1", gettext("Sliding 1"), slid),
    rung("sliding", 4, "roll-boom-2", "roll-back-boom-2", gettext("Sliding 2"), slid),
    rung("sliding", 1, "draw-S", "return-S", gettext("Key S"), keyOut("S")),
    ({ gear: { frame } }) => [`frame ${frame.emergency_key_out ? "return" : "draw"}-emergency-key`, gettext("Red box"),
      box(f.RED, f.rect(-15, -10, 30, 20, "#e4eef7"), !frame.emergency_key_out && f.at(0, 0, 0.7, f.key(""))), frame.emergency_key_out],
    rung("sliding", 3, "draw-SB1", "return-SB1", gettext("Key SB-1"), keyOut("SB1")),
    rung("sliding", 5, "draw-SB2", "return-SB2", gettext("Key SB-2"), keyOut("SB2")),
    () => ["frame crank-down", gettext("Crank down"), crank(-1)],
    () => ["frame crank-up", gettext("Crank up"), crank(1)],
  ];
}

function hands() {
  const hand = (name, caption, draw) => ({ man }) => [`show ${name}`, caption, draw(), man.hand === name];
  const pair = (left, right) => () => [f.at(0, 20, 0.8, f.gateman("none")), f.at(-15, 12, 1.3, f.furled(left)), f.at(15, 12, 1.3, f.furled(right))];
  const flag = (colour) => () => f.at(-11, 12, 1.35, f.flag(colour));
  const lamp = (colour) => () => f.at(0, 2, 1.6, f.lamp(colour));
  const waved = (draw) => () => [f.at(-5, 0, 1, draw()), f.upAndDown(20)];
  return [
    hand("furled", gettext("Red on right"), pair(f.GREEN, f.RED)), hand("red-flag", gettext("Red flag"), flag(f.RED)),
    hand("green-flag", gettext("Green flag"), flag(f.GREEN)), hand("wave-green-flag", gettext("Wave flag"), waved(flag(f.GREEN))),
    hand("furled-swapped", gettext("Red on left"), pair(f.RED, f.GREEN)), hand("red-lamp", gettext("Red light"), lamp("red")),
    hand("green-lamp", gettext("Green light"), lamp("green")), hand("wave-green-lamp", gettext("Wave green"), waved(lamp("green"))),
    hand("white-lamp", gettext("White light"), lamp("white")), hand("wave-white-lamp", gettext("Wave white"), waved(lamp("white"))),
    hand("none", gettext("Go inside"), () => [f.rect(-14, -4, 28, 20, "#f0dfb6", { stroke: "#7a4a30" }), f.path("M-19 -4L0 -17L19 -4Z", "#a8432f"), f.rect(-4, 3, 8, 13, "#3a281c")]),
    () => ["alarm arms", gettext("Both arms"), [f.disc(-4, -6, 4.5, "#3a281c"), f.rect(-10, 0, 12, 17, "#f07f1a", { rx: 3 }), f.line("M-9 2L-17 -15M1 2L9 -15", "#a86b42", 3.2), f.upAndDown(20)]],
    () => ["alarm whistle", gettext("Whistle"), [f.path("M-20 -6H4a10 10 0 1 1 -9 7H-20Z", "#8a9199", { stroke: f.STEEL }), f.line("M2 -11v-6M9 -10l4 -5M-5 -11l-3 -5", "#14568c", 2)]],
    () => ["alarm shout", gettext("Shout"), [f.disc(-8, 0, 12, "#a86b42"), f.disc(-2, 4, 4, "#3a281c"), f.disc(-6, -4, 1.5, f.STEEL), f.line("M9 -3q4 6 0 12M15 -7q7 10 0 20", "#14568c", 2)]],
  ];
}

function reports() {
  return [
    ["closed", gettext("Closed, locked"), () => [smallBarrier(0), f.at(12, -7, 0.8, f.padlock(true))]],
    ["may-i-open", gettext("May I open?"), () => [smallBarrier(62), query()]],
    ["obstruction", gettext("Line blocked"), () => [f.line("M-24 13H24", f.STEEL, 2), f.at(0, 14, 0.62, f.obstructions.lorry())]],
    ["cleared", gettext("Line is clear"), () => [f.line("M-24 13H24M-24 7H24", f.STEEL, 2), f.line("M-9 -7l6 6l13 -14", f.GREEN, 4)]],
    ["vehicle", gettext("Vehicle details"), () => [f.at(-11, 14, 0.55, f.obstructions.lorry()), f.at(15, 0, 0.7, f.book())]],
    ["hot-axle", gettext("Hot axle"), () => onTrain("goods", "hot-axle")],
    ["fire", gettext("Fire"), () => onTrain("express", "fire")],
    ["hanging-part", gettext("Hanging part"), () => onTrain("passenger", "hanging-part")],
    ["shifted-load", gettext("Shifted load"), () => onTrain("goods", "shifted-load")],
    ["pantograph", gettext("Pantograph"), () => onTrain("express", "pantograph", true)],
    ["parted", gettext("Train parted"), () => [-7, 28].map((x) => f.at(x, 10, 0.36, f.railVehicle("express")))],
    ["no-tail-mark", gettext("No LV mark"), () => [f.disc(-4, 2, 13, f.RED), f.label(-4, 7, 13, "#fff", "LV"), cross()]],
    ["rolling", gettext("Rolling down"), () => [f.line("M-24 5L24 17", f.STEEL, 2), f.at(14, 13, 0.55, f.railVehicle("goods")), arrow("DN")]],
    ["wire-down", gettext("Wire down"), () => f.at(10, 14, 0.75, f.obstructions.wire())],
    ["signal-defective", gettext("Signal failed"), () => [f.at(-6, 18, 0.9, f.signal(false)), cross()]],
    ["barrier-failed", gettext("Barrier failed"), () => [smallBarrier(40), cross()]],
    ["key-stuck", gettext("Key stuck"), () => [f.at(-4, 5, 1, f.key("")), cross()]],
    ["emergency-key", gettext("Use red box?"), () => [f.at(-6, 3, 0.75, box(f.RED, f.key(""))), query()]],
    ["sliding-booms", gettext("Sliding booms"), () => [f.at(-24, 0, 0.9, f.boom(42)), arrow("DN")]],
    ["reseal", gettext("Seal the box"), () => [f.at(0, 0, 0.8, box(f.RED)), f.disc(0, 0, 7, "#ffd21f", { stroke: f.STEEL })]],
  ].map(([name, caption, draw]) => () => [`phone ${name}`, caption, draw()]);
}

function line() {
  return [
    ({ man }) => ["detonator lay", format(gettext("Lay one (%s)"), man.in_case), [f.at(0, 9, 1.2, f.detonator()), f.path("M-7 -12h14l-7 11Z", "#14568c")]],
    () => ["detonator lift", gettext("Pick one up"), [f.at(0, 9, 1.2, f.detonator()), f.path("M-7 -3h14l-7-11Z", "#14568c")]],
    () => ["clear", gettext("Push it off"), [f.at(-15, 18, 0.7, f.gateman("none")), f.at(9, 16, 0.65, f.obstructions.cart())]],
    () => ["note", gettext("Note vehicle"), [f.at(-11, 14, 0.55, f.obstructions.lorry()), f.at(15, 0, 0.7, f.book())]],
  ];
}

function register() {
  return [
    () => ["write train", gettext("Train and numbers"), f.book(f.at(10, 6, 0.34, f.railVehicle("express", null, true)))],
    () => ["write seal", gettext("Seal broken"), f.book(f.at(0, 0, 0.45, box(f.RED)))],
    () => ["write sliding-booms", gettext("Sliding booms"), f.book(f.at(-10, 0, 0.6, f.boom(34)))],
  ];
}

// [name, caption, icon, tiles] for each kind of work that this gate has.
export function tabsOf(lodge) {
  return [
    ["gate", gettext("Gate"), smallBarrier(25), gate(lodge)],
    lodge.frame && ["keys", gettext("Keys"), f.at(0, 0, 1.3, f.key("")), keys()],
    ["hands", gettext("Signal"), [f.at(-20, 13, 1.2, f.flag(f.RED)), f.at(4, 13, 1.2, f.flag(f.GREEN))], hands()],
    lodge.telephone && ["phone", gettext("Phone"), f.at(0, 0, 1.4, f.telephone()), reports()],
    ["line", gettext("Line"), f.at(0, 0, 1.8, f.detonator()), line()],
    ["book", gettext("Register"), f.book(), register()],
  ].filter(Boolean);
}
