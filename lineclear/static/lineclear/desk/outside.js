// Stepping out, and what is seen from there.

import { byId } from "./dom.js";
import { drawPicture } from "./picture.js";

export function outsidePart(_, act) {
  const buttons = [...document.querySelectorAll("#outside [data-act]")];
  for (const button of buttons) {
    button.dataset.control = button.dataset.act;
    button.addEventListener("click", () => act(button.dataset.act.split(" ")));
  }
  // On a small screen the buttons above may be scrolled away, so this one is always in reach.
  byId("step-out").addEventListener("click", () => act(["watch", "green"]).then(() => byId("outside").scrollIntoView({ block: "nearest" })));
  const scene = byId("scene");
  let drawn = [];
  return ({ outside, panel, speed, waits }) => {
    for (const button of buttons) {
      if (button.dataset.act !== "look") button.setAttribute("aria-pressed", panel.place === "platform" && button.dataset.act === `watch ${panel.hand}`);
    }
    scene.hidden = !outside.length;
    const running = waits ? 0 : speed;
    // A picture that has not changed is left alone, so that a lamp keeps its rhythm.
    const next = outside.map((picture) => {
      const key = JSON.stringify([picture, running]);
      return drawn.find((each) => each.key === key) ?? { key, figure: drawPicture(picture, running) };
    });
    for (const each of drawn) if (!next.includes(each)) each.figure.remove();
    next.forEach(({ figure }, at) => scene.children[at] === figure || scene.insertBefore(figure, scene.children[at] ?? null));
    drawn = next;
  };
}
