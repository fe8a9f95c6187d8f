// Zooming and dragging the desk's diagram, for a yard too large to read whole.

import { byId, html } from "./dom.js";
import { LEAST_LEGIBLE, OPENS_AT } from "./mimic.js";

const STEP = 1.3;
const LARGEST = 2.5;
const DRAG_PIXELS = 5;

export function zoomer(container) {
  let scale = 0; // nought fits the whole yard
  const drawing = () => container.firstElementChild;
  function fitted() {
    const { width, height } = drawing().viewBox.baseVal;
    return Math.min(container.offsetWidth / width, container.offsetHeight / height);
  }
  function zoom(next) {
    const middle = [(container.scrollLeft + container.clientWidth / 2) / container.scrollWidth, (container.scrollTop + container.clientHeight / 2) / container.scrollHeight];
    const { width, height } = drawing().viewBox.baseVal;
    scale = next > fitted() * 1.01 ? Math.min(next, LARGEST) : 0;
    container.classList.toggle("zoomed", scale > 0);
    container.style.setProperty("--width", `${width * scale}px`);
    container.style.setProperty("--height", `${height * scale}px`);
    container.scrollTo(middle[0] * container.scrollWidth - container.clientWidth / 2, middle[1] * container.scrollHeight - container.clientHeight / 2);
  }
  const by = (factor) => () => zoom((scale || fitted()) * factor);
  const button = (text, label, onclick) => html("button", { title: label, "aria-label": label, onclick }, text);
  const tall = button("↕", gettext("Give the panel the whole desk"), () => {
    tall.ariaPressed = byId("main").classList.toggle("tall");
    zoom(0);
    open();
  });
  tall.ariaPressed = false;
  const open = () => fitted() < LEAST_LEGIBLE && zoom(OPENS_AT);

  container.addEventListener("wheel", (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    by(event.deltaY < 0 ? 1.1 : 1 / 1.1)();
  }, { passive: false });
  let dragged = 0;
  container.addEventListener("pointerdown", () => { dragged = 0; });
  container.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "mouse" || event.buttons !== 1 || !scale) return;
    dragged += Math.hypot(event.movementX, event.movementY);
    container.scrollBy(-event.movementX, -event.movementY);
  });
  container.addEventListener("click", (event) => dragged > DRAG_PIXELS && event.stopPropagation(), true);

  byId("panel").append(html("div", { class: "zoom", role: "group", "aria-label": gettext("Zoom") },
    button("−", gettext("Zoom out"), by(1 / STEP)), button("+", gettext("Zoom in"), by(STEP)), tall));
  return open;
}
