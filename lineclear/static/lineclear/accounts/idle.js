// On a shared PC: reports that the person is there, warns before the server signs them out, and clears the screen.
// The server decides. See training/accounts/idle.py.

const WARN_MS = 60000;
const REPORT_MS = 60000;
const ASK_MS = 5000;

const template = document.getElementById("idle");
const { user, url, login } = template.dataset;
const limit = template.dataset.minutes * 60000;
// The wall clock, since a stopwatch stands still while a PC sleeps.
let ends = Date.now() + template.dataset.left * 1000;
let reported = Date.now();
let [touched, asked] = [0, 0];
let leaving = false;
let dialog;

const cover = (covered) => document.documentElement.classList.toggle("covered", covered);

async function ask(method = "GET") {
  const sent = asked = Date.now();
  let answer;
  try {
    const headers = { "X-CSRFToken": document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1] ?? "" };
    let response = await fetch(url, { method, headers, signal: AbortSignal.timeout(ASK_MS) });
    if (response.status === 403) response = await fetch(url); // the cookies are gone
    if (!response.ok) return;
    answer = await response.json();
  } catch {
    return;
  }
  if (String(answer.user) !== user) return leave();
  if (method === "POST") reported = sent;
  ends = answer.left === null ? Infinity : Date.now() + answer.left * 1000;
  show();
}

function leave() {
  leaving = true;
  cover(true);
  dialog?.remove();
  location.replace(ends - Date.now() < WARN_MS ? `${login}?idle=1` : login);
}

function warning() {
  if (!dialog) {
    dialog = document.body.appendChild(template.content.querySelector("dialog").cloneNode(true));
    dialog.addEventListener("cancel", stay);
    dialog.querySelector("button").addEventListener("click", stay);
  }
  if (!dialog.open) dialog.showModal();
  return dialog;
}

function stay() {
  if (!document.documentElement.classList.contains("covered")) touched = Date.now();
  show();
  ask("POST");
}

// While the server cannot be reached, someone who is working keeps their screen, and what they have not sent.
const left = () => Math.max(ends, touched + limit) - Date.now();

function show() {
  if (leaving) return;
  cover(left() <= 0);
  if (left() > WARN_MS) dialog?.close();
  else warning().querySelector("strong").textContent = Math.max(0, Math.ceil(left() / 1000));
}

let waiting = false;
setInterval(async () => {
  if (leaving || waiting) return;
  const now = Date.now();
  const isNear = ends - now <= WARN_MS;
  const toReport = touched > reported && (isNear || now - reported >= REPORT_MS);
  // Ask before warning: another tab, or a running exercise, may have kept the session awake.
  if ((toReport || isNear) && now - asked >= ASK_MS) {
    waiting = true;
    await ask(toReport ? "POST" : "GET");
    waiting = false;
  }
  show();
}, 1000);

for (const name of ["pointerdown", "keydown", "wheel", "input"]) {
  addEventListener(name, () => { if (!dialog?.open) touched = Date.now(); }, { capture: true, passive: true });
}
// Someone has signed out in another tab, or has come Back to a page that the browser held in memory.
new BroadcastChannel("lineclear-sign-in").addEventListener("message", () => ask());
addEventListener("pageshow", ({ persisted }) => {
  if (!persisted) return;
  cover(true);
  location.reload();
});
