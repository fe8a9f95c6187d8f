// The tabs of the desk top.

import { byId } from "./dom.js";

export const tabs = [...document.querySelectorAll("[role=tab]")];

export function openTab(chosen) {
  for (const tab of tabs) {
    tab.setAttribute("aria-selected", tab === chosen);
    tab.tabIndex = tab === chosen ? 0 : -1;
    byId(tab.dataset.tab).hidden = tab !== chosen;
  }
  byId(chosen.dataset.tab).dispatchEvent(new Event("shown"));
}

tabs.forEach((tab, at) => {
  const name = tab.dataset.tab;
  tab.id = `${name}-tab`;
  tab.dataset.control = `tab ${name}`;
  tab.setAttribute("aria-controls", name);
  byId(name).setAttribute("aria-labelledby", tab.id);
  tab.addEventListener("click", () => openTab(tab));
  tab.addEventListener("keydown", (event) => {
    const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
    if (!step) return;
    const next = tabs.at((at + step) % tabs.length);
    openTab(next);
    next.focus();
  });
});
openTab(tabs[0]);
