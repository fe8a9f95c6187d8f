// Draws a picture of the outside from its shapes.

import { html, svg } from "./dom.js";

const RUNS_ON_SECONDS = 1.5; // a moving layer carries on this long without fresh word from the server

function shape([tag, { text, pulse, ...attributes }]) {
  return svg(tag, attributes, text, pulse && svg("animate", {
    attributeName: "visibility", values: "visible;visible;hidden", dur: "0.9s", repeatCount: "indefinite",
  }));
}

function layer({ shapes, repeat = [0], at = [0, 0], facing = 1, moves }, speed) {
  const group = svg("g", {}, svg("g", { transform: `translate(${at}) scale(${facing} 1)` },
    repeat.map((offset) => svg("g", { transform: `translate(${offset})` }, shapes.map(shape)))));
  if (moves && speed) {
    const transform = ["none", `translateX(${moves * speed * RUNS_ON_SECONDS}px)`];
    group.animate({ transform }, { duration: RUNS_ON_SECONDS * 1000, fill: "forwards" });
  }
  return group;
}

export function drawPicture({ caption, alt, size, layers }, speed = 0) {
  return html("figure", { class: "picture" },
    svg("svg", { viewBox: `0 0 ${size.join(" ")}`, preserveAspectRatio: "xMidYMid slice", role: "img", "aria-label": alt },
      layers.map((each) => layer(each, speed))),
    html("figcaption", {}, caption));
}
