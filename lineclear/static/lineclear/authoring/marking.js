// The pass mark, the time limit, weights and local duties.

import { format, html } from "../desk/dom.js";
import { actions, add, button, entries, isYes, item, items, listOf, number, select, text, tick } from "./fields.js";

const moments = () => [
  ["failure", gettext("A failure showing on the panel")],
  ["no-mark", gettext("Seeing a train without its mark")],
  ["enters", gettext("A train entering the section")],
  ["arrives", gettext("A train reaching the station")],
  ["departs", gettext("A train leaving")],
];

function tellFields({ catalogue, draft }, duty) {
  const about = () => ((duty.of ?? "failure") === "failure" ? "gear" : "train");
  const parties = () => catalogue.parties.filter((party) => party[about()].length);
  const messages = () => parties().find(({ post }) => post === duty.tell)?.[about()] ?? [];
  function then() {
    if (!messages().length) duty.tell = parties()[0]?.post;
    if (!messages().some(([key]) => key === duty.message)) duty.message = messages()[0]?.[0];
    if (about() === "gear") delete duty.train;
  }
  return [
    select(gettext("Whom to tell"), duty, "tell", parties().map(({ post, title }) => [post, title]), { redraw: true, then }),
    select(gettext("Message"), duty, "message", messages()),
    number(gettext("Within (min)"), duty, "within", 5, 1, 120),
    select(gettext("Counted from"), duty, "of", moments(), { usual: "failure", redraw: true, then, size: "wide" }),
    about() === "train" && select(gettext("Train"), duty, "train", [["", gettext("Any train")], ...listOf(draft.trains).map(({ name }) => [name, name])]),
  ];
}

function dutyForm(state, duty) {
  return [
    duty.never ? gettext("Local duty: never do this") : gettext("Local duty: tell someone in time"),
    duty.never ? select(gettext("Forbidden action"), duty, "never", state.catalogue.forbiddable, { size: "whole" }) : tellFields(state, duty),
    text(gettext("The instruction, as the trainee will read it"), duty, "says", { size: "wide", maxlength: 400 }),
    text(gettext("The instruction in Hindi"), duty, "hindi", { size: "wide", maxlength: 400, lang: "hi" }),
    text(gettext("Where it is laid down"), duty, "source", { maxlength: 80 }),
    tick(gettext("A breach fails the trainee"), duty, "critical", false, { redraw: true }),
    !isYes(duty.critical) && number(gettext("Marks lost"), duty, "marks", 5, 1, 25),
  ];
}

export function markingForms(state) {
  const { draft, catalogue } = state;
  const weights = (draft.weights ??= {});
  const dutyOf = (key) => catalogue.duties.find((duty) => duty.key === key);
  const unweighted = catalogue.duties.filter(({ key }) => !(key in weights)).map(({ key, title }) => [key, title]);
  const reweigh = (key) => { weights[key] = dutyOf(key).marks; };
  return [
    entries(number(gettext("Pass mark"), draft, "pass_mark", 75, 1, 100), number(gettext("Time limit (min)"), draft, "minutes", 180, 10, 480)),
    html("h3", {}, gettext("Weights")),
    ...Object.keys(weights).map((key) => item(dutyOf(key)?.title ?? key, () => delete weights[key],
      number(format(gettext("Marks lost (usually %s)"), dutyOf(key)?.marks ?? "—"), weights, key, dutyOf(key)?.marks, 1, 25))),
    entries(select(gettext("Change what a minor fault costs"), {}, "key", unweighted, { redraw: true, then: reweigh, size: "whole" })),
    html("h3", {}, gettext("Local duties")),
    ...items(draft, "local_duties", (duty) => dutyForm(state, duty)),
    actions(
      catalogue.parties.length > 0 && button(gettext("Add “tell someone in time”"), () => add(draft, "local_duties", { tell: "control", message: "defective" })),
      button(gettext("Add “never do this”"), () => add(draft, "local_duties", { never: catalogue.forbiddable[0][0] }))),
  ];
}
