// The form for a post other than the Station Master's, made from the schema of that post's settings.

import { format, html } from "../desk/dom.js";
import { actions, add, button, entries, inWords, isYes, item, items, listOf, number, select, text, tick, ticks, values } from "./fields.js";
import { trainChoices } from "./trains.js";

const named = (names) => names.map((name) => [name, name ? inWords(name) : "—"]);

export function postForm(state) {
  const { schema, names, labels, wrongs } = state.catalogue.at_post;
  const resolve = (field) => (field.$ref ? schema.$defs[field.$ref.split("/").at(-1)] : field);
  function known(key) {
    if (key === "wrong") return named(wrongs[state.part.at_post.work ?? state.draft.at_post?.work] ?? [""]);
    return key === "train" ? trainChoices(state) : names[key]?.map((name) => [name, name]);
  }
  const whole = (...children) => html("div", { class: "entry whole" }, children);

  function control(owner, key, given, usual) {
    const label = labels[key] ?? inWords(key);
    const field = resolve(given.anyOf?.find(({ type }) => type !== "null") ?? given);
    const member = field.items && resolve(field.items);
    const adding = (act) => actions(button(format(gettext("Add: %s"), label), act));
    if (field.properties) return whole(owner[key] ? item(label, () => delete owner[key], form(field, owner[key])) : adding(() => { owner[key] = {}; }));
    if (member?.properties) return whole(items(owner, key, (each) => [label, form(member, each)]), adding(() => add(owner, key, {})));
    if (member?.enum) return ticks(label, owner, key, named(member.enum), usual);
    if (member?.type === "boolean") {
      owner[key] &&= listOf(owner[key]).map(isYes);
      return ticks(label, owner, key, [["true", gettext("Yes")], ["false", gettext("No")]], usual);
    }
    if (member) return values(label, owner, key, listOf(usual).join(", "), "");
    if (field.enum || known(key)) return select(label, owner, key, known(key) ?? named(field.enum), { usual: usual ?? "", redraw: key === "work" });
    if (field.type === "boolean") return tick(label, owner, key, usual);
    return field.type === "string" ? text(label, owner, key, { placeholder: usual }) : number(label, owner, key, usual, field.minimum, field.maximum);
  }

  function form(model, owner, inherited = {}) {
    return Object.entries(model.properties).map(([key, field]) => control(owner, key, field, inherited[key] ?? field.default));
  }

  return entries(form(schema, (state.part.at_post ??= {}), state.part === state.draft ? {} : state.draft.at_post));
}
