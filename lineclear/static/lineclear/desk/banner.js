// The line under the bar: a pause, the time that is left, and who holds each post of a team.

import { byId, clock, format, html, setText, whenChanged } from "./dom.js";

const SOON = 120; // seconds left, from which the countdown is a warning

const showTeam = whenChanged((posts) => byId("team").replaceChildren(...posts.map(({ title, holder }) =>
  html("li", { class: holder ? "" : "simulated" }, `${title}: `, html("b", {}, holder || gettext("simulated"))))));

function teamNews(team, asked) {
  if (team.over) return gettext("Your part is over. Your marks come when the team has finished.");
  if (team.left) return gettext("You have handed over. A simulated colleague has your post.");
  if (team.away) return gettext("A simulated colleague has this post until its holder is back.");
  if (team.gathering) return gettext("The clock starts when everyone has taken over.");
  if (team.skip) return gettext("Next event: waiting for the others to ask for it too.");
  if (team.others_skip) return gettext("A team-mate asks for Next event. Press it too when you have nothing to do.");
  if (asked !== team.speed) return gettext("The clock changes speed when everyone asks for it.");
  return team.absence ? format(gettext("A simulated colleague held your post from %s to %s."), ...team.absence.map(clock)) : "";
}

export function showBanner({ paused, team, asked, closes_in: left, ended }) {
  const timed = left != null && !ended;
  const news = paused ? gettext("The instructor has paused the class. The clock stands, and nothing can be done.") : team && teamNews(team, asked);
  setText(byId("banner-news"), (!ended && news) || "");
  setText(byId("time-left"), timed ? format(gettext("Time left: %s"), clock(left).replace(/^00:/, "")) : "");
  showTeam(team?.posts ?? []);
  byId("team").hidden = !team;
  byId("take-back").hidden = !team?.left || ended;
  byId("banner").classList.toggle("urgent", Boolean(paused || team?.away || (timed && left < SOON)));
  byId("banner").hidden = !(paused || team || timed || byId("watched"));
}
