// The trains of a scenario: a form for each, and a timeline on which they are added and moved.

import { format, html } from "../desk/dom.js";
import { actions, add, button, changed, item, listOf, select, ticks, values } from "./fields.js";

const LATEST = 240; // minutes, as in the exercise file
const USUAL_GAP = 20;

const partsOf = ({ draft }) => [draft, ...listOf(draft.cases)];
export const trainsOf = ({ draft, part }) => [...listOf(draft.trains), ...(part === draft ? [] : listOf(part.trains))];

// A fault of every run may name a train that each variation defines for itself.
export function trainChoices(state) {
  const trains = state.part === state.draft ? partsOf(state).flatMap((each) => listOf(each.trains)) : trainsOf(state);
  return [...new Set(trains.map(({ name }) => name))].map((name) => [name, name]);
}

function addTrain(state, minute) {
  const taken = partsOf(state).flatMap((each) => listOf(each.trains)).map(({ name }) => name);
  let count = trainsOf(state).length + 1;
  while (taken.includes(`Train ${count}`)) count += 1;
  const last = trainsOf(state).at(-1);
  const when = minute != null ? { offered: [minute] } : last ? { after: last.name, offered: [USUAL_GAP] } : {};
  add(state.part, "trains", { name: `Train ${count}`, kind: ["express"], direction: last ? last.direction : state.catalogue.directions[0][0], ...when });
}

// What happens to a train goes with it.
function removeTrain(state, train) {
  state.part.trains = state.part.trains.filter((each) => each !== train);
  for (const part of state.part === state.draft ? partsOf(state) : [state.part]) {
    for (const key of ["faults", "mishaps", "colleagues", "local_duties"]) part[key] &&= part[key].filter((each) => each.train !== train.name);
    for (const each of listOf(part.trains)) if (each.after === train.name) each.after = train.after;
  }
}

export function trainForms(state) {
  const { catalogue, part } = state;
  const forms = listOf(part.trains).map((train) => {
    const all = trainsOf(state);
    const earlier = all.slice(0, all.indexOf(train)).map(({ name }) => [name, format(gettext("%s entering its section"), name)]);
    return item(train.name, () => removeTrain(state, train),
      ticks(gettext("Kind"), train, "kind", catalogue.kinds),
      select(gettext("Direction"), train, "direction", catalogue.directions, { usual: "one" }),
      values(gettext("Offered after (min)"), train, "offered", "1"),
      select(gettext("Counted from"), train, "after", [["", gettext("Start of the exercise")], ...earlier], { size: "wide" }),
      values(gettext("Halt (min)"), train, "halt", gettext("Runs through")));
  });
  return [...forms, actions(button(gettext("Add a train"), () => addTrain(state)))];
}

// A bar runs from when the train is offered until, in the model answer, it reaches the station ahead.
export function timeline(state) {
  const [played, bars] = [state.tested?.trains ?? {}, new Map()];
  for (const train of trainsOf(state)) {
    const base = train.after ? (played[train.after]?.[0] ?? bars.get(train.after)?.from ?? 0) : 0;
    const from = base + (Number(listOf(train.offered)[0] ?? 1) || 0);
    bars.set(train.name, { train, from, to: Math.max(played[train.name]?.[1] ?? from + USUAL_GAP, from + 1) });
  }
  const span = 30 * Math.ceil(Math.max(60, ...[...bars.values()].map(({ to }) => to + 10)) / 30);
  const placed = (element, from, to) => {
    element.style.left = `${(100 * from) / span}%`;
    if (to) element.style.width = `${(100 * (to - from)) / span}%`;
    return element;
  };
  const spare = html("button", { type: "button", class: "lane spare", onclick(event) {
    addTrain(state, event.detail ? Math.min(LATEST, Math.round((span * event.offsetX) / spare.clientWidth)) : null);
    changed(true);
  } }, gettext("Click here at the minute when another train is to be offered"));
  return html("div", { class: "train-times" },
    html("div", { class: "lane axis", "aria-hidden": "true" }, [0, 1, 2, 3, 4, 5].map((sixth) => placed(html("span", {}, format(gettext("%s min"), (sixth * span) / 6)), (sixth * span) / 6))),
    [...bars.values()].map(({ train, from, to }) => html("div", { class: "lane" }, placed(bar(train, span), from, to))),
    spare);
}

function bar(train, span) {
  function move(minutes) {
    if (!minutes) return;
    train.offered = listOf(train.offered ?? 1).map((each) => Math.max(0, Math.min(LATEST, (Number(each) || 0) + minutes)));
    changed(true);
  }
  let grip = null;
  const element = html("button", {
    type: "button", class: "bar", title: gettext("Drag, or use the arrow keys, to offer it earlier or later"),
    onkeydown: (event) => move({ ArrowLeft: -1, ArrowRight: 1 }[event.key]),
    onpointerdown(event) { grip = event.clientX; element.setPointerCapture(event.pointerId); },
    onpointermove(event) { if (grip != null) element.style.translate = `${event.clientX - grip}px`; },
    onpointerup(event) {
      const pixels = event.clientX - (grip ?? event.clientX);
      [grip, element.style.translate] = [null, ""];
      move(Math.round((span * pixels) / element.parentNode.clientWidth));
    },
  }, train.name);
  return element;
}
