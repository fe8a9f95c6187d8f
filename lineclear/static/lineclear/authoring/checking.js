// The side of the editor: what the draft tests, its check, and publishing it.

import { byId, format, html, setText } from "../desk/dom.js";
import { inWords } from "./fields.js";
import { call } from "./saving.js";

const POLL = 500;
const isRunning = (report) => "done" in report;

export function showTested({ report, tested }) {
  const { procedures = [], rules = [] } = (report.seeds ? report : tested) ?? {};
  byId("tested").replaceChildren(...(procedures.length + rules.length ? [
    html("div", { class: "badges" }, procedures.map((name) => html("span", { class: "badge" }, inWords(name).replace(" lv ", " LV ")))),
    html("p", { class: "muted small" }, report.seeds ? "" : gettext("From one run. The check finds more.")),
    html("ul", {}, rules.map(([rule, asks]) => html("li", {}, html("strong", {}, rule), " ", asks))),
  ] : [html("p", { class: "muted" }, gettext("This fills in once the scenario can be played."))]));
}

function problem({ says, detail, seeds, blocks }, of) {
  function replay() {
    byId("preview").elements.seed.value = seeds[0];
    byId("preview").requestSubmit();
  }
  return html("div", { class: `callout ${blocks ? "bad" : "warn"}` },
    html("p", {}, html("strong", {}, says), " ", detail),
    seeds.length > 0 && html("p", { class: "actions small" }, format(gettext("On %s of %s seeds."), seeds.length, of),
      html("button", { class: "button small", onclick: replay }, format(gettext("Replay seed %s"), seeds[0]))));
}

export function showReport(state, error) {
  const { report, trouble } = state;
  const card = trouble && [...document.querySelectorAll("[data-keys]")].find((each) => each.dataset.keys.split(" ").includes(trouble.key));
  const empty = trouble?.key === "title" ? null : trouble && ![state.draft, ...(state.draft.cases ?? [])].some((part) => part.trains?.length);
  for (const each of document.querySelectorAll("[data-keys]")) each.classList.toggle("amiss", each === card);
  setText(byId("trouble"), empty ? gettext("Add a train.") : trouble ? [card?.querySelector("h2").firstChild.textContent.trim(), trouble.cause].filter(Boolean).join(": ") : "");
  byId("trouble").hidden = !trouble;
  byId("check").disabled = byId("preview").querySelector("button").disabled = Boolean(trouble);
  byId("publish").disabled = !report.clear;
  byId("report").replaceChildren(...[
    error && html("p", { class: "callout bad" }, error),
    isRunning(report) && html("label", { class: "small" },
      report.of ? format(gettext("Playing seed %s of %s…"), report.done + 1, report.of) : gettext("Waiting for the check to begin…"),
      html("progress", report.of ? { value: report.done, max: report.of } : {})),
    report.clear && html("p", { class: "callout good" }, format(gettext("Ready to publish. On %s seeds the model answer passes, and doing nothing fails."), report.seeds)),
    ...(report.problems ?? []).map((each) => problem(each, report.seeds)),
    !Object.keys(report).length && !trouble && html("p", { class: "muted small" }, gettext("Check it before you publish. The check plays it on many seeds.")),
  ].filter(Boolean));
  showTested(state);
}

export function offerChecking(state, saving) {
  // With no worker the call that starts the check returns only at its end, so progress is asked for beside it.
  let [timer, starting] = [0, false];
  async function follow() {
    const answer = await call(state.urls.progress);
    if (!isRunning(state.report)) return;
    const current = answer.revision === state.revision;
    if (answer.status === 200 && (!starting || (current && isRunning(answer.report)))) state.report = current ? answer.report : {};
    showReport(state);
    watch();
  }
  function watch() {
    clearTimeout(timer);
    if (isRunning(state.report)) timer = setTimeout(follow, POLL);
  }
  watch();
  byId("check").addEventListener("click", async () => {
    if (starting || !(await saving.flush()) || state.trouble) return;
    [starting, state.report] = [true, { done: 0, of: 0 }];
    showReport(state);
    watch();
    const answer = await call(state.urls.check, { revision: state.revision });
    starting = false;
    if (answer.status >= 400) state.report = {};
    showReport(state, answer.status >= 400 && answer.error);
  });
  byId("publish").addEventListener("click", async () => {
    if (!(await saving.flush())) return;
    const answer = await call(state.urls.publish, { revision: state.revision });
    if (answer.status !== 200) return showReport(state, answer.error);
    scrollTo(0, 0);
    location.reload();
  });
}
