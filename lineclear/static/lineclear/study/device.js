// What this browser keeps: whose it is just now, that person's sets, and everyone's unsent answers.
// Phones are shared, so each key names its person. Each answer has a key of its own, so tabs lose none.

import { token } from "../offline/browser.js";

const PREFIX = "lineclear-study:";
const inMemory = new Map(); // whatever the browser would not store

function read(key) {
  if (inMemory.has(key)) return inMemory.get(key);
  try { return JSON.parse(localStorage.getItem(PREFIX + key)); } catch { return null; }
}

// Whether it will outlast the page.
function write(key, value) {
  try {
    localStorage.setItem(PREFIX + key, JSON.stringify(value));
    inMemory.delete(key);
    return true;
  } catch {
    inMemory.set(key, value);
    return false;
  }
}

function drop(key) {
  inMemory.delete(key);
  try { localStorage.removeItem(PREFIX + key); } catch { /* it was never stored */ }
}

function keys(start) {
  let stored = [];
  try { stored = Object.keys(localStorage).filter((key) => key.startsWith(PREFIX)); } catch { /* none */ }
  return [...new Set([...stored.map((key) => key.slice(PREFIX.length)), ...inMemory.keys()])].filter((key) => key.startsWith(start));
}

// This cookie ends when the sign-in would: after `lasts` seconds or, with none, as the browser closes.
const OPEN = "lineclear-study=open";

export function claim(user, lasts) {
  document.cookie = `${OPEN}; path=/; samesite=strict${lasts ? `; max-age=${lasts}` : ""}`;
  for (const key of keys("set:")) if (!key.startsWith(`set:${user}:`)) drop(key);
  write("owner", { user, token: token() });
}

// Unsent answers stay, until their owner is back.
export function release() {
  for (const key of ["owner", ...keys("set:")]) drop(key);
}

export function owner() {
  const known = read("owner");
  if (known?.token && known.token === token() && document.cookie.includes(OPEN)) return known.user;
  release();
  return null;
}

// The day's set is kept, and the last round of a topic.
export const keepSet = (user, set) => write(`set:${user}:${set.isDaily ? "daily" : "topic"}`, set);
export const keptSets = (user) => keys(`set:${user}:`).sort().map(read).filter(Boolean);

export const unsent = (user) => keys(`answer:${user}:`).map(read).filter(Boolean);
export const isOnlyInMemory = (user) => [...inMemory.keys()].some((key) => key.startsWith(`answer:${user}:`));

export function enqueue(user, item, response) {
  const [key, answer] = [`answer:${user}:${item}`, { item, response, at: Date.now() }];
  if (read(key) || write(key, answer)) return;
  // An answer matters more than a set, which the server can give again.
  for (const each of keys("set:")) drop(each);
  write(key, answer);
}

export function acknowledge(user, receipts) {
  for (const set of keptSets(user)) {
    for (const item of set.items) if (receipts[item.id] && !receipts[item.id].refused) item.answer = receipts[item.id];
    keepSet(user, set);
  }
  for (const item of Object.keys(receipts)) drop(`answer:${user}:${item}`);
}
