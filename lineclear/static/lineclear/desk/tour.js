// A walk round the desk, one part at a time.

import { byId, format, html } from "./dom.js";

function stops({ diagram, guided, practice }) {
  return [
    ["panel", gettext("The panel"), diagram.slides.length
      ? gettext("Red is a train. Put the SM’s key in, then pull a slide to take its signal OFF. A collar stops a slide from being pulled.")
      : gettext("Yellow is a route that is set; red is a train. Click or tap a signal, a set of points or a line’s name for its menu.")],
    ["instruments", gettext("The block instruments"), gettext("One for each neighbour. Beat the plunger once for each beat of a code; it is sent when you stop. For a pause, wait until the dash appears. The three buttons turn the instrument for trains coming to you.")],
    ["work", gettext("The desk top"), gettext("Telephones and your private number book, orders to your staff, registers, forms and the card of bell codes. You fill in everything yourself.")],
    ["outside", gettext("Outside"), gettext("One click takes you out to the platform. Show green to a passing train, and look hard at its last vehicle. Below is the log of all that you hear and do.")],
    ["time", gettext("The clock"), gettext("Pause whenever you like. Next event jumps to the next thing that you would notice. Fast running slows down by itself when something happens.")],
    practice && ["strip", gettext("Your guide"), guided
      ? gettext("Each step appears here, and a blue ring marks the control to use. The clock waits for you.")
      : gettext("Ask for a hint, and a blue ring marks the control to use. A mistake is shown here as soon as it is made.")],
  ].filter(Boolean);
}

export function tour(setup, onEnd) {
  const all = stops(setup);
  const [title, text, count] = [html("h2", { id: "tour-title" }), html("p", { "aria-live": "polite" }), html("span", { class: "muted" })];
  const spot = html("div", { class: "spotlight" });
  let at = -1;
  const onward = html("button", { class: "button small primary", autofocus: true, onclick: next });
  const dialog = html("dialog", { class: "tour", "aria-labelledby": "tour-title", onclose() { dialog.remove(); spot.remove(); onEnd(); } },
    title, text, html("div", { class: "actions" }, onward, html("button", { class: "button small", onclick: () => dialog.close() }, gettext("Skip the tour")), count));
  function next() {
    if (++at === all.length) return dialog.close();
    const part = byId(all[at][0]);
    [title.textContent, text.textContent] = all[at].slice(1);
    count.textContent = format(gettext("%s of %s"), at + 1, all.length);
    onward.textContent = at + 1 < all.length ? gettext("Next") : gettext("Begin");
    part.scrollIntoView({ block: "nearest" });
    const { left, top, bottom, width, height } = part.getBoundingClientRect();
    Object.assign(spot.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
    const below = bottom + dialog.offsetHeight + 16 < innerHeight;
    dialog.style.top = `${below ? bottom + 10 : Math.max(top - dialog.offsetHeight - 10, 8)}px`;
    dialog.style.left = `${Math.max(8, Math.min(left + (width - dialog.offsetWidth) / 2, innerWidth - dialog.offsetWidth - 8))}px`;
  }
  document.body.append(spot, dialog);
  dialog.showModal();
  next();
}
