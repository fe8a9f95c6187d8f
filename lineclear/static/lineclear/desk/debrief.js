// The debrief's replays: the attempt and the model answer, played on the panel from their stored frames.

import { byId, clock, embedded, format, html } from "./dom.js";
import { counterWords, positionNames } from "./instruments.js";
import { drawMimic } from "./mimic.js";
import { drawPicture } from "./picture.js";

const { diagram, post, replays, findings, tails } = embedded("document");
const showView = post
  ? (await import(`../posts/${post.kind}/replay.js`)).replayPart(byId("post-replay"), post.setup)
  : deskReplay();
const scrub = byId("scrub");
let moments = []; // in order of time: { at, panel, notes, why?, finding?, row? }
let position = 0;
let loaded;
let timer;

byId("tails").append(...tails.map((picture) => drawPicture(picture)));

function load(which) {
  stop();
  loaded = which;
  for (const button of document.querySelectorAll("[data-replay]")) button.setAttribute("aria-pressed", button.dataset.replay === which);
  const marked = which === "attempt" ? findings.map((finding) => ({ at: finding.at, finding, notes: [] })) : [];
  let panel = {};
  moments = [...replays[which], ...marked].sort((a, b) => a.at - b.at)
    .map((moment) => ({ ...moment, panel: panel = { ...panel, ...moment.panel } }));
  scrub.max = moments.length - 1; // by moments and not by the clock, so that long waits take no room
  const jump = (index) => () => { stop(); show(index); };
  moments.forEach((moment, index) => {
    const { finding, notes, why } = moment;
    moment.text = finding ? `${finding.rule}: ${finding.did}` : notes.map((note) => note.text).join(" ");
    moment.tone = finding ? (finding.severity === "critical" ? "bad" : "warn") : "";
    moment.row = moment.text && html("li", { class: moment.tone, onclick: jump(index) },
      html("time", {}, clock(moment.at)), html("span", {}, moment.text, why && html("em", {}, why)));
  });
  byId("story").replaceChildren(...moments.map((moment) => moment.row).filter(Boolean));
  byId("flags").replaceChildren(...moments.flatMap((moment, index) => {
    if (!moment.finding) return [];
    const name = `${clock(moment.at)} ${moment.text}`;
    const flag = html("button", { class: moment.tone, title: name, "aria-label": name, onclick: jump(index) });
    flag.style.left = `${(100 * index) / scrub.max}%`;
    return [flag];
  }));
  show(0);
}

function show(index) {
  position = Math.max(0, Math.min(index, moments.length - 1));
  const { panel, at: now } = moments[position];
  showView(panel, now);
  scrub.value = position;
  scrub.ariaValueText = byId("replay-clock").textContent = clock(now);
  const told = moments.findLast((moment, each) => each <= position && moment.row);
  byId("caption").className = `callout ${told?.tone ?? ""}`;
  byId("caption").replaceChildren(told?.text ?? gettext("The turn of duty begins."), " ", html("em", {}, told?.finding?.asks ?? told?.why ?? ""));
  byId("story").querySelector("[aria-current]")?.removeAttribute("aria-current");
  told?.row.setAttribute("aria-current", "step");
  byId("story").scrollTop = told ? told.row.offsetTop - byId("story").clientHeight / 2 : 0;
}

function deskReplay() {
  const showMimic = drawMimic(byId("mimic"), diagram);
  return (panel, now) => { showMimic(panel, now); showLamps(panel); };
}

function showLamps(panel) {
  const colours = { "line-clear": "green", "train-on-line": "red", "line-closed": "dark" };
  const places = { desk: gettext("SM at the desk"), platform: gettext("SM on the platform"), yard: gettext("SM out in the yard") };
  byId("lamps").replaceChildren(
    ...diagram.neighbours.filter((each) => each.instrument !== "automatic").flatMap((each) => [[each.coming, each], [each.going, each]]).map(([name, { counted }]) => {
      const lamps = panel.sections[name];
      if (counted === false) return html("span", { class: `pilot ${colours[lamps.position]}` }, `${name}: ${positionNames()[lamps.position]}`);
      return html("span", { class: `pilot ${colours[lamps.position]}` }, format(gettext("%s: %s, axle counter %s"), name, positionNames()[lamps.position], counterWords(lamps).toLowerCase()));
    }),
    html("span", {}, places[panel.place]),
    ...panel.pulled.map((slide) => html("span", {}, format(gettext("Slide %s pulled"), slide))),
    ...panel.collars.map((slide) => html("span", {}, format(gettext("Collar on slide %s"), slide))),
  );
}

function stop() {
  timer = clearTimeout(timer);
  byId("play").textContent = gettext("Play");
}

// Each moment stays for as long as it takes to read.
function play() {
  if (position === moments.length - 1) return stop();
  show(position + 1);
  const { text, why = "" } = moments[position];
  timer = setTimeout(play, 350 + 22 * (text + why).length);
}

function step(way) {
  stop();
  let index = position + way;
  while (moments[index] && !moments[index].row) index += way;
  show(index);
}

byId("play").addEventListener("click", () => {
  if (timer) return stop();
  if (position === moments.length - 1) show(0);
  byId("play").textContent = gettext("Pause");
  play();
});
byId("back").addEventListener("click", () => step(-1));
byId("on").addEventListener("click", () => step(1));
scrub.addEventListener("input", () => {
  stop();
  show(scrub.valueAsNumber);
});
for (const button of document.querySelectorAll("[data-replay]")) {
  button.addEventListener("click", () => load(button.dataset.replay));
  button.disabled = false; // on a slow phone, a press before now would have been lost
}
for (const button of document.querySelectorAll("[data-finding]")) {
  button.addEventListener("click", () => {
    if (loaded !== "attempt") load("attempt");
    stop();
    show(moments.findIndex((moment) => moment.finding === findings[button.dataset.finding]));
    byId("replay").focus({ preventScroll: true });
    byId("replay").scrollIntoView({ behavior: "smooth" });
  });
}
load("attempt");
