// Free practice: calls up trains, faults and weather, and mends what has failed.

import { byId, format, html, whenChanged } from "./dom.js";
import { field, labelled, namedWords, onSubmit, options, valueOf } from "./fields.js";
import { openTab } from "./tabs.js";

export function callingUpPart({ free, fields }, act) {
  const choice = (name, label, choices, attributes) => labelled(label, html("select", { name, ...attributes }, options(choices)));
  const minutes = (name, label) => field(name, { label, kind: "number" });
  const form = (verb, button, ...members) => html("form", { class: "compose", "data-control": `form-for ${verb}` },
    members, html("button", { class: "button small primary" }, button));

  const train = form("call", gettext("Call the train"),
    choice("kind", gettext("Train"), free.kinds), choice("run", gettext("From, to"), free.runs),
    minutes("halt", gettext("Stops, min")), minutes("after", gettext("In, min")));
  onSubmit(train, act, () => {
    const [origin, to] = valueOf(train, "run").split(" ");
    return ["call", valueOf(train, "kind"), origin, `to=${to}`, ...namedWords(train, ["halt", "after"])];
  });

  const fault = form("fault", gettext("Set the fault"),
    choice("gear", gettext("Fault on"), free.gear.map(({ name, title }) => [name, title]), { onchange: showFaults }),
    choice("fault", gettext("What goes wrong"), []), choice("when", gettext("When"), free.moments, { onchange: needTrain }), field("train", fields.train),
    minutes("after", gettext("Later by, min")), minutes("lasts", gettext("Passes in, min")));
  function needTrain() {
    fault.elements.train.required = !fault.elements.gear.value || fault.elements.when.value !== "start";
  }
  function showFaults() {
    fault.elements.fault.replaceChildren(...options(free.gear.find(({ name }) => name === fault.elements.gear.value).faults));
    needTrain();
  }
  showFaults();
  onSubmit(fault, act, () => ["fault", valueOf(fault, "fault"), ...namedWords(fault, ["gear", "train", "when", "after", "lasts"])], showFaults);

  const weather = form("weather", gettext("Change the weather"), choice("light", gettext("Light"), free.lights), choice("air", gettext("Weather"), free.weathers));
  weather.addEventListener("submit", (event) => {
    event.preventDefault();
    act(["weather", valueOf(weather, "light"), valueOf(weather, "air")]);
  });

  const standing = html("ul", { class: "tray faults", "aria-label": gettext("Faults now on") });
  byId("call-up").append(train, fault, weather, standing);
  openTab(byId("call-up-tab"));
  const showStanding = whenChanged((faults) => standing.replaceChildren(...faults.map(([gear, title, wrong]) => html("li", {}, `${title}: ${wrong}`,
    html("button", { "data-control": `mend ${gear}`, "aria-label": format(gettext("Mend %s"), title), onclick: () => act(["mend", gear]) }, gettext("Mend"))))));
  return ({ roster }) => showStanding(roster.faults);
}
