// Behaviour shared by every page, asked for by data attributes so that no page needs an inline script.

document.addEventListener("click", (event) => {
  if (event.target.closest("[data-print]")) window.print();
  if (event.target.closest("[data-reload]")) location.reload();
  const menu = document.querySelector(".account-menu[open]");
  if (menu && !menu.contains(event.target)) menu.open = false;
});

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !window.confirm(question)) event.preventDefault();
});

// Other tabs may still show the pages of whoever has just signed out (see accounts/idle.js).
if (document.querySelector("[data-sign-in]")) new BroadcastChannel("lineclear-sign-in").postMessage("");

// A table that is too wide for the screen must take the focus, or a keyboard cannot scroll it.
const tables = new ResizeObserver((entries) => entries.forEach(({ target }) => {
  if (target.scrollWidth > target.clientWidth) target.tabIndex = 0;
}));
document.querySelectorAll(".table-wrap").forEach((table) => tables.observe(table));

// A Hindi keyboard may type Devanagari digits where a figure is wanted.
document.addEventListener("input", ({ target }) => {
  if (!["numeric", "decimal"].includes(target.inputMode) || !/[०-९]/.test(target.value)) return;
  target.value = target.value.replace(/[०-९]/g, (digit) => digit.charCodeAt(0) - "०".charCodeAt(0));
});
