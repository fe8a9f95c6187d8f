// Practice only: hints that point at the control to use, and findings as they are made.

import { byId, format, html } from "./dom.js";
import { specOf, valueOf } from "./fields.js";
import { dots } from "./plunger.js";
import { keepPointing } from "./pointing.js";

const find = (name) => [...document.querySelectorAll("[data-control]")]
  .find((element) => element.dataset.control.split("|").includes(name) && element.getClientRects().length);

export function coachPart(setup, notify) {
  let words = null;
  let said = "";
  let findingsShown = 0;
  const point = keepPointing(() => words && controlFor(words, setup));

  return ({ coach, seq, ended }, live) => {
    const { advice, hinting, findings } = coach;
    const idle = coach.work_done
      ? [gettext("Every train has gone. When your registers are written up, hand over."), ["hand-over"]]
      : [gettext("Nothing needs doing yet. Wait, or press Next event."), ["skip"]];
    const resting = coach.work_done ? idle[0] : gettext("Stuck? A hint shows the next step, and costs no marks.");
    const text = advice?.why ?? (hinting ? idle[0] : resting);
    words = hinting && !ended ? advice?.words ?? idle[1] : null;
    if (`${text}${words}` !== said) {
      said = `${text}${words}`;
      byId("advice").className = hinting ? "hinting" : "";
      byId("advice").replaceChildren(text, " ", html("b", {}, advice ? particulars(advice.words, setup) : ""));
    }
    if (seq) point();

    for (const finding of findings.slice(findingsShown)) {
      const critical = finding.severity === "critical";
      if (!findingsShown++) byId("findings").replaceChildren();
      byId("findings").prepend(html("div", { class: `callout ${critical ? "bad" : "warn"}` },
        html("b", {}, `${finding.time} · ${critical ? gettext("Critical") : gettext("Minor")} · ${finding.rule}`),
        html("p", {}, `${finding.did} ${finding.asks}`),
        finding.note && html("p", { class: "rule" }, finding.note)));
      Object.assign(byId("finding-count"), { hidden: false, textContent: findingsShown });
      if (live) notify(`${finding.did} (${finding.rule})`, critical ? "bad" : "warn", true);
    }
  };
}

const named = (words) => words.filter((word) => word.includes("=")).map((word) => word.split(/=(.*)/s, 2));

function particulars(words, setup) {
  if (words[0] === "bell") return format(gettext("Beat %s on the %s plunger."), dots(words[2].split("-").map(Number)), words[1]);
  const labels = (words[0] === "enter" && setup.registers.find((register) => register.key === words[1]).labels) || {};
  return named(words).map(([name, value]) => `${labels[name] ?? specOf(setup.fields, name).label}: ${value}`).join(" · ");
}

// The next thing to touch: a tab, then a key or a menu, then each field that is not yet right, then the button.
function controlFor(words, { diagram, parties }) {
  const [verb, first, second] = words;
  const owner = (route) => diagram.posts.flatMap((post) => post.signals).find((signal) => signal.routes.some(([name]) => name === route));
  const near = parties.find((party) => party.post === first)?.near;
  const [form, wanted, ...ways] = {
    tell: () => [`tell ${first}`, [["topic", second]], `party ${first}`, near ? "tab orders" : "tab telephone"],
    enter: () => [`enter ${first}`, [["entry", second]], `register ${first}`, "tab registers"],
    form: () => [`form ${first}`, [], `pad ${first}`, "tab forms"],
    inspect: () => ["inspect", [["points", first]], "tab orders"],
    route: () => ["", [], `signal ${owner(first).name}`],
    cancel: () => ["", [], `signal ${first}`],
    release: () => ["", [], `signal ${first}`],
    points: () => ["", [], `points ${first}`],
    "line-block": () => ["", [], `line ${first}`],
    control: () => ["", [], `control ${first}`],
    reset: () => ["", [], `counter ${first}`],
    auto: () => ["", [], `signal ${first}`],
    "token-out": () => ["", [], `token-out ${first}`],
    bell: () => ["", [], `bell ${first}`],
    strike: () => ["", [], "tab registers"],
    "cancel-form": () => ["", [], "tab forms"],
  }[verb]?.() ?? ["", []];
  const open = find(`form-for ${form}`);
  if (!open) return [words.join(" "), ...ways].map(find).find(Boolean);
  for (const [name, value] of [...wanted, ...named(words)]) {
    const inputs = [...open.querySelectorAll(`[name="${name}"]`)];
    const wrong = inputs[0]?.type === "checkbox"
      ? inputs.find((box) => box.checked !== value.split(",").includes(box.value))
      : valueOf(open, name).replace(/, +/g, ",").toLowerCase() !== value.toLowerCase() && inputs[0];
    if (wrong) return wrong;
  }
  return open.querySelector("button");
}
