// The cab as it looked at one moment, for the debrief.

import { html } from "../../desk/dom.js";
import { cabWindow, position, speedometer, statusOf } from "./window.js";

export function replayPart(container, setup) {
  const [view, gauge] = [html("div", { class: "cab-window" }), html("div")];
  container.append(html("div", { class: "cab-replay" }, view, gauge));
  const [look, dial] = [cabWindow(view), speedometer(gauge)];
  return (panel, now) => {
    const [odometer, speed] = position(panel.phases, now);
    look(odometer, panel.marks, panel.weather, statusOf(setup, panel.controls, odometer, now));
    dial(speed, panel.controls.setting);
  };
}
