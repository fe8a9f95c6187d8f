// The paper: one question at a time, with every question in the page so that it goes on without a connection.

import { byId, embedded, format, html, setText } from "../desk/dom.js";
import { install } from "../offline/browser.js";
import { ask } from "../questions/question.js";
import { countdown } from "./countdown.js";
import { tellOf } from "./notices.js";
import * as outbox from "./outbox.js";
import * as spare from "./spare.js";

const HEARTBEAT_MS = 15000;
const RETRY_MS = 2000;
const TYPING_MS = 700;
// A whole class runs out of time at once. Those with nothing to send keep out of the way of those who have.
const afterTimeUp = () => 5000 + Math.random() * 4000;

const { items, languages, worker, restored, state: opening } = embedded("setup");
if (!restored) spare.keepPage();
const flagged = new Set(outbox.recall("flagged") ?? []);
let state = opening;
let language = document.documentElement.lang;
let current;
let seen; // the saved answer from which the question on show was drawn: { revision, writer }
let bound = null; // the exercise to go to, once no answer would be left behind unsaved
let trouble = "";
let outage; // in the server's words, when it answers but cannot save
let [timeUp, submitting, busy, leaving] = [false, false, false, false];
let [timer, typing] = [null, null];

const savedFor = ({ number }) => state.answers.find((each) => each.number === number) ?? { response: null, revision: 0 };
const responseTo = (item) => (outbox.waitingFor(item.number) ?? savedFor(item)).response;
const isDone = (item) => (item.exercise ? state.exercises[item.number] === "ended" : responseTo(item) !== null);
const otherLanguage = () => languages[(languages.findIndex(([code]) => code === language) + 1) % languages.length];

const buttons = new Map(items.map((item) => [item, html("button", { onclick: () => turnTo(item) }, `${item.number}`)]));
for (const part of new Set(items.map((item) => item.part))) {
  byId("palette").append(html("h3", {}, part), html("div", {}, items.filter((item) => item.part === part).map((item) => buttons.get(item))));
}

function standing(item) {
  if (outbox.waitingFor(item.number)) return ["unsaved", "warn", gettext("Not saved yet")];
  if (isDone(item)) return ["answered", "good", gettext("Saved")];
  return ["", "neutral", item.exercise ? gettext("Not finished") : gettext("Not answered")];
}

function troubleInWords() {
  if (trouble === "signed-out") return gettext("You are signed out. Reload the page and sign in: your work is kept.");
  if (trouble && timeUp) return gettext("The time is up, and the server cannot be reached. The answers that it has will be marked. Keep this page open, and tell the instructor.");
  if (timeUp) return gettext("The time is up. The paper is being submitted.");
  if (trouble && submitting) return gettext("The paper is not submitted yet: the server cannot be reached. Keep this page open.");
  if (trouble && !outbox.isStored()) return gettext("No connection, and this browser cannot keep your answers. Do not reload or close this page.");
  if (outage) return `${outage} ${gettext("Go on answering, and tell the instructor: your answers are kept on this device and sent again. The time is still running.")}`;
  return trouble && gettext("No connection. Go on answering: your answers are kept on this device and sent when it returns. The time is still running.");
}

function showStanding() {
  for (const [item, button] of buttons) {
    const [name, , words] = standing(item);
    button.className = `${name} ${flagged.has(item.number) ? "flagged" : ""}`;
    button.setAttribute("aria-label", `${item.number}: ${words}`);
    button.setAttribute("aria-current", item === current);
  }
  const [, tone, words] = standing(current);
  byId("saved").className = `badge ${tone}`;
  setText(byId("saved"), words);
  const unsaved = outbox.waiting().length;
  setText(byId("tally"), [
    format(gettext("Answered: %s of %s."), items.filter(isDone).length, items.length),
    unsaved ? format(gettext("Not saved yet: %s."), unsaved) : "",
  ].join(" "));
  setText(byId("trouble"), troubleInWords());
  byId("trouble").hidden = !troubleInWords();
  byId("flag").setAttribute("aria-pressed", flagged.has(current.number));
  byId("answering").disabled = byId("finish").disabled = byId("last").disabled = timeUp || submitting;
}

function drawExercise(item) {
  const stage = state.exercises[item.number];
  function go() {
    bound = item;
    sync();
  }
  byId("item").replaceChildren(...(stage === "ended"
    ? [html("p", { class: "callout" }, gettext("You have finished this exercise. Its marks come with your result."))]
    : [
      html("p", {}, gettext("You will work a turn of duty on the simulator, once, with no hints. It needs a connection, and the paper’s time runs on. When it ends you come back here.")),
      html("p", {}, html("button", { class: "button primary", onclick: go }, stage ? gettext("Back to the exercise") : gettext("Start the exercise"))),
    ]));
}

function draw() {
  const item = current;
  seen = { ...savedFor(item), writer: outbox.waitingFor(item.number)?.writer };
  if (item.exercise) drawExercise(item);
  else ask(byId("item"), item.posed[language], responseTo(item), answer);
  byId("item").lang = item.exercise ? document.documentElement.lang : language;
  setText(byId("heading"), format(gettext("Question %s of %s"), item.number, items.length));
  setText(byId("about"), `${item.part} · ${format(gettext("Marks: %s"), item.marks)}`);
  byId("clear").hidden = byId("tongue").hidden = !!item.exercise;
  [byId("tongue").lang, byId("tongue").textContent] = otherLanguage();
  byId("previous").disabled = item === items[0];
  byId("next").hidden = item === items.at(-1);
  byId("last").hidden = item !== items.at(-1);
  showStanding();
}

function turnTo(item) {
  current = item;
  history.replaceState(null, "", `#${item.number}`);
  draw();
  byId("heading").focus({ preventScroll: true });
  scrollTo(0, 0);
}

function answer(response) {
  seen.writer = outbox.put(current.number, response, seen.revision);
  showStanding();
  if (typeof response !== "string" || clock.left() < 5) sync();
  else typing ??= setTimeout(() => { typing = null; sync(); }, TYPING_MS);
}

function take(answered, refused) {
  const before = state.exercises[current.number];
  state = answered;
  clock.set(state.remaining);
  spare.keepState(state);
  refused.forEach(tellOf);
  if (refused.length) submitting = false;
  const saved = savedFor(current);
  const changedElsewhere = saved.revision !== seen.revision && saved.writer !== seen.writer && !outbox.waitingFor(current.number);
  if (changedElsewhere || before !== state.exercises[current.number] || refused.some(({ number }) => number === current.number)) draw();
  else if (saved.writer === seen.writer) seen.revision = saved.revision;
}

async function sync() {
  if (busy || leaving) return; // what waits goes as soon as the call that is out returns
  busy = true;
  clearTimeout(timer);
  const result = await outbox.send(submitting);
  busy = false;
  [trouble, outage] = [result.trouble ?? "", result.outage];
  if (result.state) take(result.state, result.refused);
  showStanding();
  if (state.submitted) {
    leaving = true;
    spare.drop();
    outbox.keep("flagged", null);
    outbox.keep("refused", result.refused.filter(({ fate }) => fate !== "late"));
    location.reload();
    return;
  }
  if (trouble || timeUp || result.refused.length) bound = null;
  if (bound && !outbox.waiting().length) {
    byId("link").action = bound.exercise;
    bound = null;
    byId("link").submit();
  }
  const soon = submitting ? 0 : outbox.waiting().length ? 200 : timeUp ? afterTimeUp() : HEARTBEAT_MS;
  timer = setTimeout(sync, trouble ? RETRY_MS : soon);
}

function confirmSubmission() {
  const lines = [
    [gettext("Not answered: %s"), (item) => !item.exercise && !isDone(item)],
    [gettext("Exercises not finished, to be marked as they stand: %s"), (item) => item.exercise && !isDone(item)],
    [gettext("To look at again: %s"), (item) => flagged.has(item.number)],
  ].map(([words, test]) => [words, items.filter(test).map((item) => item.number).join(", ")]);
  byId("left-undone").replaceChildren(...lines.filter(([, numbers]) => numbers).map(([words, numbers]) => html("li", {}, format(words, numbers))));
  byId("confirm").showModal();
}

function switchLanguage() {
  [language] = otherLanguage();
  draw();
}

const on = (id, listener) => byId(id).addEventListener("click", listener);
on("previous", () => turnTo(items[items.indexOf(current) - 1]));
on("next", () => turnTo(items[items.indexOf(current) + 1]));
on("clear", () => { answer(null); draw(); });
on("tongue", switchLanguage);
on("finish", confirmSubmission);
on("last", confirmSubmission);
on("submit", () => { submitting = true; showStanding(); sync(); });
on("flag", () => {
  if (!flagged.delete(current.number)) flagged.add(current.number);
  outbox.keep("flagged", [...flagged]);
  showStanding();
});
// The header's switch loads the page again, which must not be tried without a connection.
document.querySelector(".language-switch").addEventListener("submit", (event) => {
  event.target.elements.next.value = location.pathname + location.hash;
  if (!trouble && navigator.onLine) return;
  event.preventDefault();
  switchLanguage();
});
addEventListener("beforeunload", (event) => {
  if (!leaving && (trouble === "no-answer" || outbox.waiting().length)) event.preventDefault();
});
addEventListener("pagehide", () => leaving || spare.keepState({ ...state, remaining: clock.left() }));
for (const name of ["online", "offline"]) addEventListener(name, sync);
document.addEventListener("visibilitychange", sync); // a sleeping phone's stopwatch stands still

current = items.find((item) => `#${item.number}` === location.hash) ?? items[0];
const clock = countdown(byId("clock"), (up) => {
  timeUp = up;
  byId("confirm").close();
  showStanding();
  setTimeout(sync, outbox.waiting().length ? 0 : afterTimeUp());
});
draw();
clock.set(state.remaining, performance.getEntriesByType("navigation")[0]?.responseStart);
spare.keepState(state);
sync();
if (!restored) install(worker);
