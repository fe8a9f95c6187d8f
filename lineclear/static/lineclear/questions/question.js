// Draws a question of any kind. `posed` and `solution` are those of assessments/questions/dealing.py.

import { html } from "../desk/dom.js";
import { drawFigure } from "./figures.js";
import { asNumber, isBlank, mark } from "./marking.js";

const LONGEST = { written: 8000, short: 200, number: 200 };
const letter = (place) => String.fromCharCode(65 + place);
const tick = (right) => html("span", { class: `mark ${right ? "good" : "bad"}`, role: "img", "aria-label": right ? gettext("Right") : gettext("Wrong") }, right ? "✓" : "✗");
let drawn = 0;

function choices(posed, response, answer, solution) {
  const several = posed.kind === "multiple";
  const name = `question-${drawn}`;
  const inputs = posed.options.map((_, place) => html("input", {
    type: several ? "checkbox" : "radio", name, checked: response?.includes(place) ?? false, disabled: !!solution, onchange: changed,
  }));
  function changed() {
    const ticked = inputs.flatMap((input, place) => (input.checked ? [place] : []));
    answer(ticked.length ? ticked : null);
  }
  return posed.options.map((text, place) => {
    const chosen = inputs[place].checked;
    const right = solution && (several ? solution.credits[place] > 0 : solution.credits[place] === 1);
    return html("label", { class: `choice ${right ? "good" : solution && chosen ? "bad" : ""}` },
      inputs[place], posed.kind !== "true-false" && html("b", { "aria-hidden": "true" }, letter(place)),
      html("span", {}, text, chosen && solution?.notes[place] ? html("small", {}, solution.notes[place]) : null),
      solution && (right || chosen) ? tick(right) : null);
  });
}

function typed(posed, response, answer, solution) {
  const warning = html("p", { class: "errorlist", "aria-live": "polite" });
  const box = html(posed.kind === "written" ? "textarea" : "input", {
    "aria-label": gettext("Your answer"), maxlength: LONGEST[posed.kind], readonly: !!solution, autocomplete: "off",
    spellcheck: "false", autocapitalize: posed.kind === "written" ? null : "off", rows: posed.kind === "written" && 7,
    inputmode: posed.kind === "number" && "decimal", oninput: () => { warn(); answer(box.value.trim() ? box.value : null); },
  });
  function warn() {
    const unread = posed.kind === "number" && !/^[\s+\-−.]*$/.test(box.value) && asNumber(box.value, posed.unit) === null;
    warning.textContent = unread ? gettext("Type only a number, such as 15 or 2.5.") : "";
  }
  box.value = response ?? "";
  warn();
  const accepted = solution?.accepted.filter((each) => each.credit === 1).map(({ shown, tolerance }) => (Number(tolerance) ? `${shown} ± ${tolerance}` : shown));
  return [
    solution && response === undefined ? null : html("div", { class: `typed ${posed.kind}` }, box, posed.unit && html("span", {}, posed.unit)), warning,
    accepted?.length ? html("p", { class: "choice good" }, html("span", {}, `${accepted.join(" / ")} ${posed.unit}`), tick(true)) : null,
  ];
}

// Steps are tapped in order, which needs no dragging and works by keyboard.
function steps(posed, response, answer, solution) {
  if (solution) {
    return solution.right.map((place, at) => html("p", { class: `choice ${response && response[at] !== place ? "bad" : "good"}` },
      html("b", {}, `${at + 1}`), html("span", {}, posed.options[place],
        response && response[at] !== place ? html("small", {}, interpolate(gettext("Your place for it: %s"), [response.indexOf(place) + 1])) : null),
      response && tick(response[at] === place)));
  }
  let order = [...(response ?? [])];
  const buttons = posed.options.map((text, place) => html("button", { type: "button", class: "choice", onclick: () => tap(place) }, html("b", { class: "step" }), html("span", {}, text)));
  function tap(place) {
    const whole = order.length === buttons.length;
    order = order.includes(place) ? order.slice(0, order.indexOf(place)) : [...order, place];
    show();
    if (whole || order.length === buttons.length) answer(whole ? null : [...order]);
  }
  function show() {
    buttons.forEach((button, place) => {
      button.setAttribute("aria-pressed", order.includes(place));
      button.firstChild.textContent = order.indexOf(place) + 1 || "";
    });
  }
  show();
  return buttons;
}

function pairs(posed, response, answer, solution) {
  if (solution) {
    return posed.options.map((text, at) => {
      const [given, right] = [response?.[at] ?? -1, solution.right[at]];
      return html("p", { class: `choice ${response && given !== right ? "bad" : "good"}` },
        html("span", {}, text, html("strong", {}, posed.matches[right]),
          given >= 0 && given !== right ? html("small", {}, interpolate(gettext("You chose: %s"), [posed.matches[given]])) : null),
        response && tick(given === right));
    });
  }
  // A phone's list cuts long text short, so the matches are set out in full and chosen by letter.
  const lists = posed.options.map((_, at) => html("select", { onchange: changed },
    html("option", { value: -1 }, "…"),
    posed.matches.map((text, place) => html("option", { value: place, selected: response?.[at] === place }, `${letter(place)}. ${text}`))));
  function changed() {
    const chosen = lists.map((list) => Number(list.value));
    answer(isBlank(chosen) ? null : chosen);
  }
  return [
    html("ol", { class: "matches", type: "A" }, posed.matches.map((text) => html("li", {}, text))),
    ...posed.options.map((text, at) => html("label", { class: "choice pair" }, html("span", {}, text), lists[at])),
  ];
}

function draw(box, posed, response, answer, solution) {
  drawn += 1;
  const how = {
    multiple: gettext("Tick every right answer."),
    ordering: gettext("Tap every step, first to last. Tap one again to undo it."),
    matching: gettext("Choose the match for each."),
  }[posed.kind];
  const body = { ordering: steps, matching: pairs, number: typed, short: typed, written: typed }[posed.kind] ?? choices;
  box.classList.add("question");
  box.replaceChildren(html("fieldset", {},
    html("legend", {}, posed.zone && html("span", { class: "badge zone" }, posed.zone), posed.text),
    posed.picture ? html("img", { src: posed.picture, alt: posed.picture_words || gettext("The question’s picture") }) : null,
    posed.figure && drawFigure(posed.figure),
    how && !solution && html("p", { class: "muted small" }, how),
    body(posed, response, answer, solution)));
}

// Calls `onChange(response)` at each change. A blank or half-made answer is null.
export function ask(box, posed, response, onChange) {
  draw(box, posed, response ?? null, onChange, null);
}

// With `response` undefined it shows the key alone, with no verdict.
export function reveal(box, posed, response, solution) {
  draw(box, posed, response, null, solution);
  const earned = response === undefined ? null : mark(posed, solution, response);
  const [tone, verdict] = earned === null ? ["", ""] : earned === 1 ? ["good", gettext("Right")] : earned > 0 ? ["warn", gettext("Partly right")]
    : ["bad", isBlank(response) ? gettext("Not answered") : gettext("Wrong")];
  if (!(verdict || solution.why || solution.rule)) return;
  box.append(html("div", { class: `callout ${tone}` },
    verdict ? html("strong", {}, verdict) : posed.kind === "written" && html("strong", {}, gettext("Marking guide")),
    solution.why ? html("p", {}, solution.why) : null,
    solution.rule ? html("a", { class: "citation", href: solution.rule_url }, solution.rule) : null));
}
