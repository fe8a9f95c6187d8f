// The instructor's wall. Tiles keep their places, and only one that has changed is drawn again.

import { byId, format, html, setText, whenChanged } from "../desk/dom.js";
import { call, poll, token } from "./polling.js";

const { url, phase } = byId("wall").dataset;
const drawn = new Map(); // by member: the tile's element, and what shows it
const inTrouble = (tile) => ["bad", "warn"].includes(tile.tone);

function removal({ member, name }) {
  const question = format(gettext("Take %s out of the class?"), name);
  return html("form", { method: "post", action: `${url}members/${member}/remove/`, "data-confirm": question },
    html("input", { type: "hidden", name: "csrfmiddlewaretoken", value: token() }),
    html("button", { "aria-label": question, title: question }, "×"));
}

// The link and the button are made once, so that a tile that changes takes no focus or click away.
function newTile(first) {
  const [name, facts] = [html("a", {}, first.name), html("div")];
  const element = html("li", {}, html("h3", {}, name), removal(first), facts);
  const show = whenChanged((tile) => {
    element.className = `tile ${tile.tone}`;
    if (tile.desk) name.href = `${url}desks/${tile.desk}/`;
    const place = [tile.team && format(gettext("Team %s"), tile.team), tile.post, tile.clock].filter(Boolean).join(" · ");
    facts.replaceChildren(...[
      place && html("p", { class: "muted" }, place),
      html("p", { class: "badges" }, tile.flags.map(([tone, words]) => html("span", { class: `badge ${tone || "neutral"}` }, words))),
      tile.worst && html("p", { class: "worst", title: tile.worst }, tile.worst),
      tile.fault && html("p", { class: "muted" }, tile.fault),
      tile.ended && html("a", { href: `${url}desks/${tile.desk}/replay/` }, gettext("Replay with no name")),
    ].filter(Boolean));
  });
  return { element, show };
}

const arrange = whenChanged((members) => byId("tiles").replaceChildren(...members.map((member) => drawn.get(member).element)));

const offerDesks = whenChanged((desks) => {
  const select = byId("desk");
  const chosen = select.selectedOptions[0];
  const options = desks.map(([desk, name]) => html("option", { value: desk }, name));
  // A desk that has finished stays chosen, or the fault would go to everyone.
  if (chosen.value && !options.some((option) => option.value === chosen.value)) options.push(chosen);
  select.replaceChildren(select.options[0], ...options);
  select.value = chosen.value;
});

const showFaults = whenChanged((faults) => byId("faults").replaceChildren(...faults.map(({ title, outcomes }) =>
  html("li", {}, html("b", {}, title), outcomes.map(([words, count, outcome]) =>
    html("span", { class: `badge ${{ "put-in": "good", waiting: "neutral" }[outcome] ?? "warn"}` }, `${words} (${count})`))))));

poll(`${url}tiles/`, "GET", async ({ phase: now, tiles, faults, unmarked }) => {
  if (now !== phase) {
    location.reload();
    return true;
  }
  for (const tile of tiles) {
    if (!drawn.has(tile.member)) drawn.set(tile.member, newTile(tile));
    drawn.get(tile.member).show(tile);
  }
  arrange(tiles.map((tile) => tile.member));
  byId("nobody").hidden = tiles.length > 0;
  const counts = [[gettext("Joined: %s"), tiles.length], [gettext("In trouble: %s"), tiles.filter(inTrouble).length], [gettext("Finished: %s"), tiles.filter((tile) => tile.ended).length]];
  setText(byId("tally"), counts.filter(([, count]) => count).map((each) => format(...each)).join(" · "));
  if (byId("desk")) {
    offerDesks(tiles.filter((tile) => tile.desk && !tile.ended).map((tile) => [tile.desk, tile.name]));
    showFaults(faults);
  }
  byId("marking").hidden = !unmarked;
  setText(byId("marking"), format(gettext("Desks still being marked: %s"), unmarked));
  if (unmarked) await call(`${url}settle/`, "POST");
  return false;
});
