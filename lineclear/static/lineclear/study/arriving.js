// What each study page does when it comes from the server: keep its set, and make ready to open offline.

import { embedded } from "../desk/dom.js";
import { install } from "../offline/browser.js";
import * as device from "./device.js";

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
