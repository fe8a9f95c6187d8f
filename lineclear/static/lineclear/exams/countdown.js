// The time left, as the server last gave it. The device's date and time are not read here.

import { setText } from "../desk/dom.js";

const WARN_AT = 300;

export function countdown(element, onChange) {
  let ends = Infinity;
  let up = false;
  const left = () => Math.max(0, Math.ceil((ends - performance.now()) / 1000));
  function show() {
    const seconds = left();
    const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
    setText(element, parts.slice(parts[0] ? 0 : 1).map((part) => String(part).padStart(2, "0")).join(":"));
    element.classList.toggle("short", seconds <= WARN_AT);
    if (up !== !seconds) onChange(up = !seconds);
  }
  setInterval(show, 250);
  return {
    left,
    set(seconds, asOf = performance.now()) {
      ends = asOf + seconds * 1000;
      show();
    },
  };
}
