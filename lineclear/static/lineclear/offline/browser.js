// For a page that is to open with no connection. See assessments/offline.py.

// The server changes this at each sign-in and sign-out.
export const token = () => document.cookie.match(/(?:^|; )csrftoken=([^;]*)/)?.[1] ?? "";

// Resolves to whether it will.
export async function install(worker) {
  // Browsers offer service workers only over HTTPS and on localhost.
  if (!navigator.serviceWorker) return false;
  try {
    await (await navigator.serviceWorker.register(worker)).update();
    await navigator.serviceWorker.ready;
    return true;
  } catch {
    return false;
  }
}
