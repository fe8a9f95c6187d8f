// A station's diagram at rest, on which the control table can light a route.

import { atRest } from "./at-rest.js";
import { embedded } from "./dom.js";
import { drawMimic } from "./mimic.js";

for (const container of document.querySelectorAll("[data-diagram]")) {
  const diagram = embedded(container.dataset.diagram);
  const show = drawMimic(container, diagram);
  show(atRest(diagram), 0);
  for (const button of document.querySelectorAll("[data-route]")) {
    button.addEventListener("click", () => {
      const lies = Object.fromEntries(button.dataset.lies.split(" ").filter(Boolean).map((pair) => pair.split("=")));
      show(atRest(diagram, button.dataset.route, lies), 0);
      container.scrollIntoView({ block: "nearest", behavior: "smooth" });
    });
  }
}
