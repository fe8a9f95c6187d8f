// The menu of a signal, a set of points or a line.

import { html } from "./dom.js";

let open;

export function closeMenu() {
  const { menu, opener } = open ?? {};
  open = undefined;
  if (menu?.contains(document.activeElement)) opener.focus({ preventScroll: true });
  menu?.remove();
}

// Each group is { title, items: [[label, words]] }.
export function openMenu(opener, groups, act) {
  closeMenu();
  const menu = html("div", { class: "menu", role: "menu", tabindex: -1 }, groups.map(({ title, items, note }) =>
    html("div", { role: "group", "aria-label": title },
      html("p", {}, title),
      note && html("p", { class: "menu-note" }, note),
      items.map(([label, words]) => html("button", {
        role: "menuitem",
        "data-control": words.join(" "),
        onclick() { closeMenu(); act(words); },
      }, label)))));
  const items = [...menu.querySelectorAll("button")];
  menu.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) items.at((items.indexOf(document.activeElement) + step) % items.length)?.focus();
    else if (["Escape", "Tab"].includes(event.key)) closeMenu();
    else return;
    event.preventDefault();
  });
  document.body.append(menu);
  const { left, bottom } = opener.getBoundingClientRect();
  menu.style.left = `${Math.max(4, Math.min(left, innerWidth - menu.offsetWidth - 4))}px`;
  menu.style.top = `${Math.max(4, Math.min(bottom + 2, innerHeight - menu.offsetHeight - 4))}px`;
  open = { menu, opener };
  (items[0] ?? menu).focus({ preventScroll: true });
}

document.addEventListener("pointerdown", (event) => {
  if (open && !open.menu.contains(event.target)) closeMenu();
});
