// Small helpers. Text only ever goes in as text.

function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (value !== false && value != null) element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(2).filter((child) => child != null && child !== false));
  return element;
}

export const html = (tag, attributes, ...children) => fill(document.createElement(tag), attributes, children);
export const svg = (tag, attributes, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
export const byId = (id) => document.getElementById(id);
export const embedded = (id) => JSON.parse(byId(id).textContent);
export const format = (words, ...values) => interpolate(words, values);

export function clock(seconds) {
  const parts = [(seconds / 3600) % 24, (seconds / 60) % 60, seconds % 60];
  return parts.map((part) => String(Math.floor(part)).padStart(2, "0")).join(":");
}

export function setText(element, text) {
  if (element.textContent !== text) element.textContent = text;
}

export function toEnd(list) {
  list.scrollTop = list.scrollHeight;
}

// A row of buttons of which one is pressed. Each choice is [value, label].
export function chooser(label, choices, control, onChoose) {
  const buttons = new Map();
  const element = html("div", { class: "chooser", role: "group", "aria-label": label });
  function offer(offered) {
    const gone = [...buttons.keys()].filter((value) => !offered.some(([each]) => each === value));
    for (const value of gone) { buttons.get(value).remove(); buttons.delete(value); }
    for (const [value, text] of offered.filter(([each]) => !buttons.has(each))) {
      const attributes = { type: "button", "data-control": `${control} ${value}`, "aria-pressed": "false", onclick: () => choose(value) };
      buttons.set(value, element.appendChild(html("button", attributes, text)));
    }
  }
  offer(choices);
  function choose(chosen) {
    for (const [value, button] of buttons) button.setAttribute("aria-pressed", value === chosen);
    onChoose(chosen);
  }
  return { element, buttons, choose, offer };
}

// A browser may refuse storage; the setting then lasts as long as the page.
export function preference(name, fallback) {
  let value = fallback;
  try { value = JSON.parse(localStorage.getItem(`lineclear-${name}`)) ?? fallback; } catch { /* see above */ }
  return {
    get: () => value,
    set(next) {
      value = next;
      try { localStorage.setItem(`lineclear-${name}`, JSON.stringify(next)); } catch { /* see above */ }
    },
  };
}

// Calls `show` only when its value differs from the last, so that nothing is rebuilt under the pointer.
export function whenChanged(show) {
  let last;
  return (value) => {
    const next = JSON.stringify(value);
    if (next !== last) show(value);
    last = next;
  };
}
