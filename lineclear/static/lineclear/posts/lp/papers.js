// A paper as it was handed up. Nothing marks a wrong one.

import { html } from "../../desk/dom.js";

export function paperOf({ serial, paper, state }) {
  const ticket = gettext("Paper Line Clear Ticket");
  const title = {
    "T/369(3b)": gettext("Authority to pass a signal at ON"),
    "T/369(1)": gettext("Advance authority to pass a defective signal"),
    "T/409": gettext("Caution Order"),
    "T/A 409": gettext("Nil Caution Order"),
    "T/C 1425": ticket,
    "T/D 1425": ticket,
    "T/C 602": gettext("Authority during total interruption of communication"),
    "T/D 912": gettext("Authority during prolonged failure of signals"),
  }[paper.form];
  const signature = (signed) => (signed ? html("i", { class: "signed" }, gettext("Signed")) : html("span", { "aria-label": gettext("blank") }, "…………"));
  const rows = [
    [gettext("Issued at"), paper.station],
    [gettext("Train"), paper.train],
    [gettext("Signal"), [paper.description, paper.signals.join(", ")].join(" ").trim()],
    [gettext("Line"), paper.line],
    [gettext("Points clamped"), paper.points.join(", ")],
    [gettext("Gate"), paper.gate],
    [gettext("Km"), [paper.km_from, paper.km_to].filter((km) => km !== null).map((km) => km.toFixed(2)).join(" – ")],
    [gettext("Speed, km/h"), paper.speed],
    [gettext("Over points, km/h"), /\(3b\)|1425/.test(paper.form) && 15],
    [gettext("In poor view, km/h"), paper.poor_view_speed],
    [gettext("Private number"), paper.pn],
    [gettext("Identification number"), paper.ident],
    [gettext("Station Master"), signature(paper.signed)],
    [gettext("Guard"), paper.countersigned !== null && signature(paper.countersigned)],
  ].filter(([, value]) => value);
  const tint = /602|912/.test(paper.form) ? "red" : /369|1425/.test(paper.form) ? "blue" : "white";
  return html("article", { class: `cab-paper ${tint}` },
    html("h3", {}, [paper.form, title].filter(Boolean).join(" · ")),
    html("dl", {}, rows.map(([name, value]) => [html("dt", {}, name), html("dd", {}, value)])),
    paper.reason && html("p", {}, paper.reason),
    html("div", { class: "cab-row" },
      state === "offered" && html("button", { "data-act": `paper ${serial} accept` }, gettext("Sign for it")),
      html("button", { "data-act": `paper ${serial} refuse` }, gettext("Hand it back"))));
}
