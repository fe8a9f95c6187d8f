// What each study page does when it comes from the server: keep its set, and make ready to open offline.

import { embedded } from "../desk/dom.js";
import * as device from "./device.js";

async function install(worker) {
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

// `opensOffline` promises whether a reload with no connection will work.
export function arrive() {
  const given = embedded("device");
  if (given.closed) {
    device.release();
    return given;
  }
  device.claim(given.user, given.lasts);
  const isKept = !!given.set && device.keepSet(given.user, given.set);
  return { ...given, opensOffline: install(given.worker).then((installed) => installed && isKept) };
}
