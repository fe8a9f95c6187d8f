// A station's diagram at rest, on which the control table can light a route.

import { embedded } from "./dom.js";
import { drawMimic } from "./mimic.js";

function indications(diagram, route, lies = {}) {
  const atOn = (signal, at) => (signal.kind === "distant" ? "yellow" : at ? "dark" : "red");
  return {
    tracks: Object.fromEntries((diagram.routes[route] ?? []).map((index) => [diagram.pieces[index].track, "set"])),
    routes: route ? { [route]: { until: 0 } } : {},
    points: Object.fromEntries(diagram.points.map(({ number }) => [number, { position: lies[number] ?? "N", detected: true, locked: number in lies }])),
    aspects: Object.fromEntries(diagram.posts.flatMap((post) => post.signals.map((signal, at) => [signal.name, atOn(signal, at)]))),
    sections: {},
    markers: {},
    blocked_lines: [],
  };
}

for (const container of document.querySelectorAll("[data-diagram]")) {
  const diagram = embedded(container.dataset.diagram);
  const show = drawMimic(container, diagram);
  show(indications(diagram), 0);
  for (const button of document.querySelectorAll("[data-route]")) {
    button.addEventListener("click", () => {
      const lies = Object.fromEntries(button.dataset.lies.split(" ").filter(Boolean).map((pair) => pair.split("=")));
      show(indications(diagram, button.dataset.route, lies), 0);
      container.scrollIntoView({ block: "nearest", behavior: "smooth" });
    });
  }
}
