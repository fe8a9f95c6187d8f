// The service worker. assessments/offline.py puts KEPT before it.
// It keeps one empty page and that page's files, and never a page that the server made for a person.

const CACHE = KEPT.family + KEPT.version;
const SERVER_AWAY = [502, 503, 504];

async function keepFiles() {
  const fetched = await Promise.all([KEPT.shell, ...KEPT.files].map(async (url) => {
    const reply = await fetch(url, { cache: "no-cache", redirect: "error" });
    if (!reply.ok) throw new Error(url);
    // Read at once: unread replies would hold all of the browser's connections.
    return [url, new Response(await reply.blob(), { headers: reply.headers })];
  }));
  const cache = await caches.open(CACHE);
  await Promise.all(fetched.map(([url, reply]) => cache.put(url, reply)));
  await self.skipWaiting();
}

async function dropOldFiles() {
  const old = (await caches.keys()).filter((name) => name.startsWith(KEPT.family) && name !== CACHE);
  await Promise.all(old.map((name) => caches.delete(name)));
  await self.clients.claim();
}

const kept = (url) => caches.match(url, { cacheName: CACHE, ignoreVary: true });

async function fromServerOr(request, url) {
  const asked = fetch(request);
  const tooSlow = new Promise((resolve) => { if (KEPT.patience) setTimeout(resolve, KEPT.patience * 1000); });
  const reply = await Promise.race([asked.catch(() => null), tooSlow]);
  return reply && !SERVER_AWAY.includes(reply.status) ? reply : (await kept(url)) ?? asked;
}

// On a weak signal the offline page must not wait again for each of its files.
const offlinePages = new Set();

async function page(event) {
  const reply = await fromServerOr(event.request, KEPT.shell);
  if (reply.headers.has("X-Offline-Page")) offlinePages.add(event.resultingClientId);
  return reply;
}

async function file({ request, clientId }, path) {
  return (offlinePages.has(clientId) && await kept(path)) || fromServerOr(request, path);
}

self.addEventListener("install", (event) => event.waitUntil(keepFiles()));
self.addEventListener("activate", (event) => event.waitUntil(dropOldFiles()));
self.addEventListener("fetch", (event) => {
  const path = new URL(event.request.url).pathname;
  if (event.request.method !== "GET") return;
  if (event.request.mode === "navigate") event.respondWith(page(event));
  else if (KEPT.files.includes(path)) event.respondWith(file(event, path));
});
