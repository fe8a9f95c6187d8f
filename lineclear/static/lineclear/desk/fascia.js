// The row under the diagram: keys, buzzer, the controls of keys held at site, the systems and the counters.

import { byId, format, html, setText } from "./dom.js";
import { openMenu } from "./menu.js";

const group = (title, ...members) => html("div", { class: "gear", role: "group", "aria-label": title }, html("span", { "aria-hidden": "true" }, title), html("div", {}, ...members));

function light(element, colour, text, spoken, flashing = false) {
  element.className = `pilot ${colour} ${flashing ? "blinking" : ""}`;
  setText(element, text);
  element.title = element.ariaLabel = spoken;
}

function menuButton(name, menu, act) {
  const button = html("button", { "data-control": name, "aria-haspopup": "menu", onclick: () => openMenu(button, [menu()], act) });
  return button;
}

export function fascia(diagram, act, current) {
  const parts = [keys, controls, counterTracks, systems, counters].map((part) => part(diagram, act, current)).filter(Boolean);
  byId("fascia").append(...parts.flatMap((part) => part.elements));
  return (panel, now) => parts.forEach((part) => part.show(panel, now));
}

function keys(diagram, act, current) {
  const key = (verb, isIn) => html("button", { "data-control": `${verb} in|${verb} out`, onclick: () => act([verb, current()[isIn] ? "out" : "in"]) });
  const own = key("key", "key_in");
  const emergency = diagram.points.length && !diagram.slides.length ? key("emergency-key", "emergency_key_in") : null;
  const buzzer = html("button", { "data-control": "silence", onclick: () => act(["silence"]) });
  const buzzers = {
    signal: gettext("Signal failure"), points: gettext("Point failure"), "train-entering": gettext("Train entering"),
    system: gettext("System"), power: gettext("Power"),
  };
  return {
    elements: [group(gettext("Keys"), own, emergency), group(gettext("Buzzer"), html("span", { class: "buzzer" }, buzzer))],
    show(panel) {
      const state = (button, isIn, colour, words) => light(button, isIn ? colour : "dark", words[Number(isIn)], words[Number(isIn)]);
      state(own, panel.key_in, "green", [gettext("SM’s key: out"), gettext("SM’s key: in")]);
      if (emergency) state(emergency, panel.emergency_key_in, "yellow", [gettext("Emergency point key: out"), gettext("Emergency point key: in")]);
      const sounding = panel.buzzers.map((kind) => buzzers[kind] ?? kind).join(", ");
      light(buzzer, sounding ? "red" : "dark", sounding || gettext("Quiet"), sounding ? format(gettext("%s: acknowledge"), sounding) : gettext("Buzzer quiet"), Boolean(sounding));
      buzzer.disabled = !sounding;
    },
  };
}

function controlWords({ stands, locked }) {
  return {
    in: locked ? gettext("in, locked by a route") : gettext("in, free"),
    timing: gettext("timer running"),
    transmitted: gettext("transmitted"),
    out: gettext("key out"),
    returned: gettext("key back, to be restored"),
  }[stands];
}

export const controlMenu = ({ name, title }, panel) => ({
  title,
  note: controlWords(panel.controls[name]),
  items: [[gettext("Transmit"), ["control", name, "transmit"]], [gettext("Restore"), ["control", name, "restore"]]],
});

function controls(diagram, act, current) {
  const buttons = diagram.controls.map((control) => menuButton(`control ${control.name}`, () => controlMenu(control, current()), act));
  const titles = { crank: gettext("Crank handles"), siding: gettext("Sidings"), gate: gettext("Gate key") };
  return {
    elements: Object.entries(titles).flatMap(([kind, title]) => {
      const members = buttons.filter((_, at) => diagram.controls[at].kind === kind);
      return members.length ? [group(title, members)] : [];
    }),
    show(panel, now) {
      diagram.controls.forEach(({ name, title }, at) => {
        const lamp = panel.controls[name];
        const colour = { in: lamp.locked ? "white" : "green", out: "red" }[lamp.stands] ?? "yellow";
        const text = lamp.until > now ? format(gettext("%s · %s s"), name, lamp.until - now) : name;
        light(buttons[at], colour, text, `${title}: ${controlWords(lamp)}`, ["timing", "returned"].includes(lamp.stands));
      });
    },
  };
}

function counterTracks({ counter_tracks: tracks }, act, current) {
  const words = (track, panel) => [
    panel.tracks[track] === "occupied" ? gettext("Occupied") : gettext("Clear"),
    panel.verified.includes(track) && gettext("verified at site"),
  ].filter(Boolean).join(", ");
  const title = (track) => format(gettext("Axle counter %s"), track);
  const buttons = tracks.map((track) => menuButton(`counter ${track}`, () => ({
    title: title(track), note: words(track, current()), items: [[gettext("Reset"), ["reset", track]]],
  }), act));
  return tracks.length && {
    elements: [group(gettext("Axle counter"), buttons)],
    show: (panel) => tracks.forEach((track, at) => {
      const colour = panel.verified.includes(track) ? "yellow" : panel.tracks[track] === "occupied" ? "red" : "green";
      light(buttons[at], panel.systems?.blank ? "dark" : colour, track, panel.systems?.blank ? title(track) : `${title(track)}: ${words(track, panel)}`);
    }),
  };
}

function systems({ systems: fitted }, act) {
  if (!fitted) return null;
  const vdus = ["1", "2"].map((number) => html("button", { "data-control": `vdu ${number}`, onclick: () => act(["vdu", number]) }));
  const enable = html("button", { "data-control": "enable-vdu", onclick: () => act(["enable-vdu"]) }, gettext("Enable"));
  const lamps = fitted.lamps.map(() => html("span", { role: "img" }));
  const positions = ["auto", ...fitted.supplies];
  const switches = positions.map((supply) => html("button", { "data-control": `supply ${supply}`, onclick: () => act(["supply", supply]) }));
  const battery = html("span", { role: "img" });
  return {
    elements: [
      group(gettext("VDU"), vdus, enable),
      html("div", { class: "gear-lamps" }, lamps),
      group(gettext("Power supply"), switches, battery),
    ],
    show({ systems: { vdu, enabled, failed, supply, discharge } }) {
      const health = (element, gear, text = gear) => {
        const bad = failed.includes(gear);
        light(element, bad ? "red" : "green", text, `${gear}: ${bad ? gettext("failed") : gettext("healthy")}`);
      };
      vdus.forEach((button, at) => { health(button, `VDU-${at + 1}`, `${at + 1}`); button.ariaPressed = vdu === at + 1; });
      enable.disabled = enabled;
      lamps.forEach((lamp, at) => health(lamp, fitted.lamps[at]));
      switches.forEach((button, at) => {
        if (at) health(button, positions[at]);
        else setText(button, gettext("Auto"));
        button.ariaPressed = supply === positions[at];
      });
      const words = discharge ? format(gettext("Battery: %s per cent discharged"), discharge) : gettext("Battery: no alarm");
      light(battery, discharge ? "red" : "dark", discharge ? `${gettext("Battery")} ${discharge}%` : gettext("Battery"), words, discharge > 0);
    },
  };
}

function counters(diagram) {
  const readings = diagram.counters.map(() => html("b"));
  return {
    elements: [html("ul", { class: "counters", tabindex: 0, "aria-label": gettext("Counters") },
      diagram.counters.map(([, name], at) => html("li", {}, name, " ", readings[at])))],
    show: (panel) => diagram.counters.forEach(([name], at) => setText(readings[at], String(panel.counters[name]).padStart(3, "0"))),
  };
}
