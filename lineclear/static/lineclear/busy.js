// A form that has been sent, or a file that is being made, shows that it is busy and cannot be asked for twice.
// `data-busy` on a form marks long work, and gives the words for its button meanwhile.

// Nothing tells a page that its user stopped the request, so a form is let go again after this long.
const SHORT_WORK_MS = 3000;
const LONG_WORK_MS = 120000;
const FILE = /\.(pdf|xlsx|csv)$/;
const held = new Map();

function hold(element, button, words) {
  const label = [...(button?.childNodes ?? [])];
  const release = () => {
    if (held.get(element) !== release) return;
    held.delete(element);
    button?.classList.remove("busy");
    button?.removeAttribute("aria-disabled");
    if (words) button?.replaceChildren(...label);
  };
  held.set(element, release);
  // Not `disabled`, which would leave the button's own name and value out of the form.
  button?.setAttribute("aria-disabled", "true");
  button?.classList.add("busy");
  if (words) button?.replaceChildren(words);
  return release;
}

addEventListener("submit", (event) => {
  if (!held.has(event.target)) return;
  event.preventDefault();
  event.stopPropagation();
}, true);

addEventListener("submit", ({ target: form, submitter, defaultPrevented }) => {
  if (defaultPrevented || form.getAttribute("method") !== "post") return;
  const words = form.dataset.busy;
  setTimeout(hold(form, submitter, words), words ? LONG_WORK_MS : SHORT_WORK_MS);
});

addEventListener("pageshow", ({ persisted }) => persisted && held.forEach((release) => release()));

// A browser does not say when a download has come, so the file is fetched here and then handed to it.
addEventListener("click", async (event) => {
  const link = event.target.closest("a[href]");
  if (!link || link.origin !== location.origin || !FILE.test(link.pathname)) return;
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.shiftKey || event.altKey) return;
  if (held.has(link)) return event.preventDefault();
  const release = hold(link, link);
  if (link.pathname.endsWith(".pdf")) return setTimeout(release, SHORT_WORK_MS); // it opens as a page
  event.preventDefault();
  const saved = await save(link.href).catch(() => false);
  release();
  if (!saved) location.assign(link.href); // to show the server's own page about what went wrong
});

async function save(url) {
  const response = await fetch(url, { redirect: "error" });
  const name = fileName(response.headers.get("Content-Disposition") ?? "");
  if (!response.ok || !name) return false;
  const href = URL.createObjectURL(await response.blob());
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), LONG_WORK_MS);
  return true;
}

function fileName(disposition) {
  const encoded = disposition.match(/filename\*=utf-8''(.+)/i);
  return encoded ? decodeURIComponent(encoded[1]) : disposition.match(/filename="(.+)"/)?.[1];
}
