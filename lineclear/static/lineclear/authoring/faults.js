// What goes wrong: gear picked on the diagram or from the list, the faults of trains, and colleagues who err.

import { openMenu } from "../desk/menu.js";
import { drawMimic } from "../desk/mimic.js";
import { atRest } from "../desk/at-rest.js";
import { actions, add, button, changed, items, listOf, select, values } from "./fields.js";
import { trainChoices } from "./trains.js";

const OF_A_SIGNAL = ["will-not-clear", "dark"];
const gearOf = (state, name = "") => state.catalogue.gear.find((each) => each.name === name);
const lastTrain = (state) => trainChoices(state).at(-1)?.[0];

// Gives back a function that marks the gear which has a fault.
export function drawYard(container, state) {
  const { diagram } = state.catalogue;
  function offer(element, names) {
    const groups = names.map((name) => gearOf(state, name)).filter((each) => each?.name)
      .map(({ name, title, faults }) => ({ title, items: faults.map(([fault, words]) => [words, [name, fault]]) }));
    if (groups.length) openMenu(element, groups, ([gear, fault]) => { add(state.part, "mishaps", { gear, fault }); changed(true); });
  }
  const tracksOf = (line) => diagram.pieces.filter(({ from, to }) => from[1] === line.at[1] && from[0] <= line.at[0] && line.at[0] <= to[0]).map(({ track }) => track);
  const namesOf = { post: (post) => post.signals.map(({ name }) => name), points: ({ number }) => [`points-${number}`], line: tracksOf };
  drawMimic(container, diagram, (kind, picked, element) => offer(element, [...new Set(namesOf[kind](picked))]))(atRest(diagram), 0);
  const pieces = [...container.querySelectorAll(".piece")];
  for (const piece of pieces) piece.addEventListener("click", () => offer(piece, [piece.textContent]));
  return () => {
    const faulty = [...listOf(state.draft.mishaps), ...listOf(state.part.mishaps)].map(({ gear }) => gear).filter(Boolean);
    for (const piece of pieces) piece.classList.toggle("faulty", faulty.includes(piece.textContent));
    for (const control of container.querySelectorAll(".control")) {
      const names = control.dataset.control.split("|").map((each) => each.replace("signal ", "").replace("points ", "points-"));
      control.classList.toggle("faulty", names.some((name) => faulty.includes(name)));
    }
  };
}

function mishapForm(state, mishap) {
  const { catalogue } = state;
  const needsTrain = () => !mishap.gear || (mishap.when ?? "start") !== "start";
  function mend() {
    const faults = gearOf(state, mishap.gear)?.faults.map(([fault]) => fault) ?? [mishap.fault];
    if (!faults.includes(mishap.fault)) [mishap.fault] = faults;
    mishap.train = needsTrain() ? (mishap.train ?? lastTrain(state)) : undefined;
  }
  const gear = gearOf(state, mishap.gear);
  return [
    gear?.title ?? mishap.gear,
    select(gettext("Gear"), mishap, "gear", catalogue.gear.map(({ name, title }) => [name, title]), { redraw: true, then: mend }),
    select(gettext("Fault"), mishap, "fault", gear?.faults ?? []),
    select(gettext("When"), mishap, "when", catalogue.moments, { usual: "start", redraw: true, then: mend }),
    needsTrain() && select(gettext("Train"), mishap, "train", trainChoices(state), { size: "short" }),
    values(gettext("Delay (min)"), mishap, "after", "0"),
    values(gettext("Lasts (min)"), mishap, "lasts", gettext("Until put right")),
  ];
}

function pathForm(state, fault) {
  const then = () => { fault.signal = OF_A_SIGNAL.includes(fault.fault) ? (fault.signal ?? "home") : undefined; };
  return [
    gettext("Fault of a train"),
    select(gettext("Train"), fault, "train", trainChoices(state), { size: "short" }),
    select(gettext("Fault"), fault, "fault", state.catalogue.path_faults, { redraw: true, then, size: "wide" }),
    OF_A_SIGNAL.includes(fault.fault) && select(gettext("Signal"), fault, "signal", state.catalogue.signals),
  ];
}

export function faultForms(state) {
  const { part, catalogue } = state;
  const first = catalogue.gear.find(({ name }) => name);
  return [
    ...items(part, "mishaps", (each) => mishapForm(state, each)),
    ...items(part, "faults", (each) => pathForm(state, each)),
    actions(
      button(gettext("Give a train a fault"), () => add(part, "faults", { fault: catalogue.path_faults[0][0], train: lastTrain(state) }), { disabled: !lastTrain(state) }),
      button(gettext("Pick gear from a list"), () => add(part, "mishaps", { gear: first.name, fault: first.faults[0][0] }))),
  ];
}

export function colleagueForms(state) {
  const { part, catalogue } = state;
  return [
    ...items(part, "colleagues", (each) => [
      gettext("Colleague"),
      select(gettext("What happens"), each, "does", catalogue.quirks, { size: "wide" }),
      select(gettext("Train"), each, "train", trainChoices(state), { size: "short" }),
    ]),
    actions(button(gettext("Make a colleague err"), () => add(part, "colleagues", { does: catalogue.quirks[0][0], train: lastTrain(state) }), { disabled: !lastTrain(state) })),
  ];
}
