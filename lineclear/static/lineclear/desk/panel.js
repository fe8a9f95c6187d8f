// The panel as the Station Master works it: the diagram with its menus, and the slide frame.

import { byId, clock, format, html, setText, whenChanged } from "./dom.js";
import { controlMenu, fascia } from "./fascia.js";
import { openMenu } from "./menu.js";
import { drawMimic, freeCorner } from "./mimic.js";
import { zoomer } from "./zoom.js";

export function panelPart({ diagram, trains }, act) {
  let panel;
  const menus = {
    post: (post) => post.signals.map((signal) => signalMenu(signal, diagram, panel)),
    points: (points) => pointsMenu(points, diagram, panel),
    line: ({ line }) => [{
      title: format(gettext("Line %s"), line),
      items: [
        [gettext("Put on line block"), ["line-block", line, "on"]],
        [gettext("Take off line block"), ["line-block", line, "off"]],
      ],
    }],
  };
  const showTrains = whenChanged((listed) => byId("trains").replaceChildren(...listed.map((train) =>
    html("li", { class: train.running && "running" }, html("b", {}, train.number), ` ${train.about}`))));
  showTrains(trains);
  const showFrame = slideFrame(diagram, act, () => panel);
  const showFascia = fascia(diagram, act, () => panel);
  const corner = freeCorner(diagram);
  byId("panel").style.setProperty("--corner", corner);
  byId("panel").classList.toggle("cornered", corner > 0.3);
  const openZoom = zoomer(byId("mimic"));
  let showMimic;

  return (state) => {
    panel = state.panel;
    showTrains(state.roster ? [...state.roster.trains].reverse() : trains);
    showFrame(panel);
    showFascia(panel, state.now);
    if (!showMimic) { // last, so that it is drawn to fit the room that is left
      showMimic = drawMimic(byId("mimic"), diagram, (kind, item, element) => openMenu(element, menus[kind](item), act));
      openZoom();
    }
    showMimic(panel, state.now);
    showScreen(panel.systems);
    byId("away").hidden = panel.place !== "yard";
    setText(byId("away"), format(gettext("You are out in the yard until %s. Next event brings you back."), clock(panel.back_at)));
  };
}

function showScreen(systems) {
  const note = byId("screen-note");
  note.hidden = !systems || (systems.enabled && !systems.blank);
  note.parentElement.classList.toggle("blank", Boolean(systems?.blank));
  if (!note.hidden) setText(note, format(systems.blank ? gettext("VDU %s shows nothing.") : gettext("VDU %s takes no commands until it is enabled."), systems.vdu));
}

function pointsMenu({ number, keyed, by_hand: byHand }, diagram, panel) {
  const title = format(gettext("Points %s"), number);
  const controls = diagram.controls.filter((control) => keyed && control.name === number).map((control) => controlMenu(control, panel));
  if (keyed || byHand) return [{ title, note: gettext("Worked at site: give the pointsman an order."), items: [] }, ...controls];
  const items = (...more) => [[gettext("Set normal"), ["points", number, "normal", ...more]], [gettext("Set reverse"), ["points", number, "reverse", ...more]]];
  return [{ title, items: items() }, { title: gettext("Emergency operation"), items: items("emergency=yes") }];
}

function signalMenu(signal, diagram, panel) {
  const { title, name } = signal;
  if (!signal.routes.length) return { title, note: signal.kind === "distant" ? gettext("It follows the signal ahead.") : gettext("It is not worked from this panel."), items: [] };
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
      ...(signal.semi_automatic ? [panel.automatic.includes(name)
        ? [gettext("Work by hand"), ["auto", name, "off"]] : [gettext("Work automatically"), ["auto", name, "on"]]] : []),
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
