// The line to the server. One request is out at a time, and a move is sent again, under the same number,
// until the server answers. So nothing is shown before it is saved, and nothing is applied twice.

const RUNNING_MS = 1000;
const PAUSED_MS = 2000;
const wait = (ms) => new Promise((resolve) => setTimeout(resolve, ms));

export function connect(urls, { onState, onError, onLink }) {
  const token = () => document.cookie.match(/(?:^|; )csrftoken=([^;]+)/)?.[1]
    ?? document.querySelector("[name=csrfmiddlewaretoken]").value;
  let state = { seq: 0, noted: 0 };
  let queue = Promise.resolve();
  let waiting = 0;
  let turn = 0; // moves that queued behind one that was out of turn are dropped with it
  let timer;
  let asked = 0; // the milliseconds between polls that a crowded server asks for

  async function post(url, body) {
    for (let tries = 0; ; tries += 1) {
      let trouble = gettext("No answer from the server. Your work is kept; trying again…");
      try {
        const response = await fetch(url, {
          method: "POST",
          headers: { "Content-Type": "application/json", "X-CSRFToken": token() },
          body: JSON.stringify({ ...body, since: state.noted }),
          signal: AbortSignal.timeout(20000),
        });
        if (response.redirected || [403, 404].includes(response.status)) {
          trouble = gettext("You are signed out. Reload the page and sign in: your work is kept.");
        } else if (response.status === 503) {
          const { outage } = await response.json();
          if (outage) trouble = `${outage} ${gettext("What you last did may not be saved yet. Keep this page open: it is trying again…")}`;
        } else if (response.status < 500) {
          const answer = await response.json();
          asked = 1000 * Number(response.headers.get("Poll-After"));
          onLink("");
          const wasAway = state.team && answer.team?.absence && String(answer.team.absence) !== String(state.team.absence);
          if (answer.panel) onState(state = answer);
          if (wasAway && waiting > 1) { // moves that waited behind this call were meant for a railway that has moved on
            turn += 1;
            onError(gettext("A simulated colleague had your post, so that was not done. Look, then try again."));
          }
          if (answer.error) onError(answer.error);
          if (response.status === 409) turn += 1;
          return answer;
        }
      } catch (error) {
        if (!["TimeoutError", "SyntaxError"].includes(error.name) && !/fetch|network|load failed/i.test(error.message)) throw error;
      }
      onLink(trouble);
      await wait(Math.min(500 * 2 ** tries, 4000));
    }
  }

  function enqueue(job) {
    clearTimeout(timer);
    waiting += 1;
    const done = queue.then(job).finally(() => {
      waiting -= 1;
      if (!waiting && !state.ended) timer = setTimeout(sync, Math.max(asked, state.speed || state.team ? RUNNING_MS : PAUSED_MS));
    });
    queue = done.catch(() => {});
    return done;
  }

  // A hidden page stops calling, and the server then stops the clock.
  function sync() {
    if (!waiting && !(document.hidden && state.panel)) enqueue(() => post(urls.sync, {}));
  }

  // Resolves to whether the move was made, and not refused by the equipment.
  function move(kind, words = []) {
    const queuedIn = turn;
    return enqueue(async () => {
      if (queuedIn !== turn || state.ended) return false;
      const answer = await post(urls.move, { seq: state.seq + 1, kind, words });
      return !answer.error && !answer.notes.some((note) => note.kind === "refused");
    });
  }

  document.addEventListener("visibilitychange", sync);
  sync();
  return move;
}
