// The scenario editor. `state.draft` holds the keys of an exercise file; `state.part` is it, or one of its cases.

import { byId, embedded, format, html, setText } from "../desk/dom.js";
import { postForm } from "./at-post.js";
import { offerChecking, showReport, showTested } from "./checking.js";
import { colleagueForms, drawYard, faultForms } from "./faults.js";
import { add, button, entries, item, listOf, number, select, text, tick, ticks, values } from "./fields.js";
import { markingForms } from "./marking.js";
import { call, keepSaved } from "./saving.js";
import { timeline, trainForms } from "./trains.js";

const state = embedded("setup");
const { draft } = state;
state.part = draft;
let markFaults = drawYard(byId("mimic"), state);
const caseTitle = (each) => (each === draft ? gettext("Every run") : format(gettext("Variation %s"), draft.cases.indexOf(each) + 1));

function setting() {
  const { catalogue } = state;
  function changePost() {
    for (const part of [draft, ...listOf(draft.cases)]) delete part.at_post;
  }
  return [
    entries(
      text(gettext("Title"), draft, "title", { size: "whole", maxlength: 120, then: (title) => title && setText(byId("heading"), title) }),
      select(gettext("Station"), { code: state.newStation ?? catalogue.station }, "code", catalogue.stations, { then(code) { state.newStation = code; } }),
      select(gettext("Post"), draft, "post", catalogue.posts, { usual: "sm", then: changePost }),
      select(gettext("Weather"), draft, "weather", catalogue.weathers, { usual: "clear", size: "short" }),
      ticks(gettext("Time of day"), draft, "light", catalogue.lights, ["day", "night"]),
      values(gettext("Or start at"), draft, "starts", "05:30")),
  ];
}

function cases() {
  const { part, catalogue } = state;
  const tab = (each) => html("button", { type: "button", class: "button small", "aria-pressed": `${each === part}`, onclick() { state.part = each; draw(); survey(); } }, caseTitle(each));
  function addCase() {
    if (!draft.cases?.length) add(draft, "cases", {}); // the scenario as it stands stays one of the possibilities
    add(draft, "cases", (state.part = {}));
  }
  function removeCase() {
    draft.cases.splice(draft.cases.indexOf(part), 1);
    state.part = draft;
  }
  return [
    html("div", { class: "actions parts" }, draft.cases?.length > 0 && [draft, ...draft.cases].map(tab), button(gettext("Add a variation"), addCase)),
    part !== draft && item(caseTitle(part), removeCase,
      number(gettext("Share of runs"), part, "weight", 1, 1, 100),
      select(gettext("Weather"), part, "weather", [["", gettext("As in the setting")], ...catalogue.weathers]),
      ticks(gettext("Time of day"), part, "light", catalogue.lights),
      tick(gettext("Engines carry Fog Safe Devices"), part, "fog_safe_devices")),
  ];
}

function words() {
  const hindi = (draft.hindi ??= {});
  const [english, inHindi] = [{ size: "wide", maxlength: 4000 }, { size: "wide", maxlength: 4000, lang: "hi" }];
  return [entries(
    text(gettext("Briefing in English"), draft, "briefing", { lines: 3, ...english }),
    text(gettext("Briefing in Hindi"), hindi, "briefing", { lines: 3, ...inHindi }),
    text(gettext("Summary in the list of exercises"), draft, "summary", english),
    text(gettext("Summary in Hindi"), hindi, "summary", inHindi),
    text(gettext("Listed under"), draft, "topic", { ...english, maxlength: 80, placeholder: gettext("From your instructors") }),
    text(gettext("Title in Hindi"), hindi, "title", { ...inHindi, maxlength: 120 }),
    tick(gettext("Guided: show each step in practice"), draft, "guided"))];
}

// The keyboard's place is kept, by counting the controls of that section.
function fill(id, children) {
  const controls = () => [...byId(id).querySelectorAll("input, select, textarea, button")];
  const place = controls().indexOf(document.activeElement);
  byId(id).replaceChildren(...children.filter(Boolean));
  controls()[place]?.focus({ preventScroll: true });
}

function draw() {
  const sections = { setting, cases, trains: trainForms, faults: faultForms, colleagues: colleagueForms, words, marking: markingForms };
  for (const [id, make] of Object.entries(sections)) fill(id, make(state));
  fill("timeline", [timeline(state)]);
  fill("at-post", [state.catalogue.at_post && postForm(state)]);
  byId("at-post-card").hidden = !state.catalogue.at_post;
  for (const badge of document.querySelectorAll(".part")) [badge.hidden, badge.textContent] = [!draft.cases?.length, caseTitle(state.part)];
  markFaults();
}

let surveys = 0;
async function survey() {
  const mine = ++surveys;
  const answer = await call(`${state.urls.tests}?case=${Math.max(0, listOf(draft.cases).indexOf(state.part))}`);
  if (mine !== surveys || answer.status !== 200) return;
  state.tested = answer;
  if (!byId("timeline").querySelector(":active")) fill("timeline", [timeline(state)]);
  showTested(state);
}

const saving = keepSaved(state, ({ catalogue, trouble, report }, isLatest) => {
  if (catalogue) {
    state.catalogue = catalogue;
    markFaults = drawYard(byId("mimic"), state);
    draw();
  }
  if (!isLatest) return;
  Object.assign(state, { trouble, report });
  showReport(state);
  survey();
});

document.addEventListener("draft", ({ detail }) => {
  saving.note();
  state.report = {};
  showReport(state);
  if (detail.redraw) draw();
});

for (const form of document.querySelectorAll("[data-after-saving]")) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (await saving.flush()) form.submit();
    if (form.elements.seed) form.elements.seed.value = "";
  });
}
byId("discard")?.addEventListener("submit", (event) => (confirm(gettext("Delete this draft for good?")) ? saving.abandon() : event.preventDefault()));
// Coming back from a preview must not show a page older than the draft.
addEventListener("pageshow", (event) => event.persisted && location.reload());

draw();
showReport(state);
offerChecking(state, saving);
survey();
