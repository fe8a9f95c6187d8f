// The panel as the Station Master works it: menus, slide frame, key, buzzer and counters.

import { byId, clock, format, html, setText } from "./dom.js";
import { openMenu } from "./menu.js";
import { drawMimic, freeCorner } from "./mimic.js";

export function panelPart({ diagram, trains }, act) {
  let panel;
  const menus = {
    post: (post) => post.signals.map((signal) => signalMenu(signal, diagram, panel)),
    points: ({ number }) => [{
      title: format(gettext("Points %s"), number),
      items: [
        [gettext("Set normal"), ["points", number, "normal"]],
        [gettext("Set reverse"), ["points", number, "reverse"]],
      ],
    }],
    line: ({ line }) => [{
      title: format(gettext("Line %s"), line),
      items: [
        [gettext("Put on line block"), ["line-block", line, "on"]],
        [gettext("Take off line block"), ["line-block", line, "off"]],
      ],
    }],
  };
  byId("trains").append(...trains.map((train) => html("li", {}, html("b", {}, train.number), ` ${train.about}`)));
  const showFrame = slideFrame(diagram, act, () => panel);

  const key = html("button", { class: "key", "data-control": "key in|key out", onclick: () => act(["key", panel.key_in ? "out" : "in"]) });
  const buzzer = html("button", { class: "buzzer", "data-control": "silence", onclick: () => act(["silence"]) });
  const readings = diagram.counters.map(() => html("b"));
  byId("fascia").append(key, buzzer, html("ul", { class: "counters", tabindex: 0, "aria-label": gettext("Counters") },
    diagram.counters.map(([, name], at) => html("li", {}, name, " ", readings[at]))));
  const buzzers = { signal: gettext("Signal failure"), points: gettext("Point failure"), "train-entering": gettext("Train entering") };
  const corner = freeCorner(diagram);
  byId("panel").style.setProperty("--corner", corner);
  byId("panel").classList.toggle("cornered", corner > 0.3);
  // Last, so that it is drawn to fit the room that is left.
  const showMimic = drawMimic(byId("mimic"), diagram, (kind, item, element) => panel && openMenu(element, menus[kind](item), act));

  return (state) => {
    panel = state.panel;
    showMimic(panel, state.now);
    showFrame(panel);
    setText(key, panel.key_in ? gettext("SM’s key: in") : gettext("SM’s key: out"));
    key.classList.toggle("lit", panel.key_in);
    const sounding = panel.buzzers.map((kind) => buzzers[kind] ?? kind).join(", ");
    setText(buzzer, sounding ? format(gettext("%s: acknowledge"), sounding) : gettext("Buzzer quiet"));
    buzzer.classList.toggle("lit", Boolean(sounding));
    buzzer.disabled = !sounding;
    diagram.counters.forEach(([name], at) => setText(readings[at], String(panel.counters[name]).padStart(3, "0")));
    byId("away").hidden = panel.place !== "yard";
    setText(byId("away"), format(gettext("You are out in the yard until %s. Next event brings you back."), clock(panel.back_at)));
  };
}

function signalMenu(signal, diagram, panel) {
  const { title, name } = signal;
  if (!signal.routes.length) return { title, note: gettext("It follows the signal ahead."), items: [] };
  const slide = diagram.slides.find((each) => each.signal === name);
  if (slide) {
    const number = String(slide.number);
    const item = panel.pulled.includes(slide.number)
      ? [format(gettext("Put slide %s back"), number), ["slide", number, "normal"]]
      : [format(gettext("Pull slide %s"), number), ["slide", number, "pull"]];
    return { title, items: [item] };
  }
  return {
    title,
    items: [
      ...signal.routes.map(([route, to]) => [to, ["route", route]]),
      [gettext("Cancel signal"), ["cancel", name]],
      [gettext("Emergency route release"), ["release", name]],
    ],
  };
}

function slideFrame({ slides }, act, current) {
  byId("frame").hidden = !slides.length;
  const shown = slides.map(({ number, signal }) => {
    const slide = html("button", {
      class: "slide",
      "aria-label": format(gettext("Slide %s"), number),
      "data-control": `slide ${number} pull|slide ${number} normal`,
      onclick: () => act(["slide", `${number}`, current().pulled.includes(number) ? "normal" : "pull"]),
    }, html("span", {}, `${number}`));
    const collar = html("button", {
      class: "collar",
      "aria-label": format(gettext("Collar on slide %s"), number),
      "data-control": `collar ${number} on|collar ${number} off`,
      onclick: () => act(["collar", `${number}`, current().collars.includes(number) ? "off" : "on"]),
    }, gettext("Collar"));
    const plate = html("small", {}, signal ? format(gettext("Signal %s"), signal) : gettext("Spare"));
    const element = html("div", { class: signal ? "works" : "" }, plate, slide, collar);
    byId("frame").append(element);
    return (panel) => {
      slide.setAttribute("aria-pressed", panel.pulled.includes(number));
      collar.setAttribute("aria-pressed", panel.collars.includes(number));
      element.classList.toggle("collared", panel.collars.includes(number));
    };
  });
  return (panel) => shown.forEach((show) => show(panel));
}
