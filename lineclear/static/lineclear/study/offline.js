// The page that the service worker gives when the server cannot be reached. It holds nothing of anyone's.

import { byId } from "../desk/dom.js";
import * as device from "./device.js";
import { practise } from "./round.js";

const user = device.owner();
const sets = user === null ? [] : device.keptSets(user);
const set = sets.find(({ url }) => url === location.pathname) ?? sets[0];

if (set) {
  const close = practise(user, set, () => { byId("no-connection").hidden = true; });
  // Signing out needs the server. This is the way to hand a phone over without it.
  byId("lock").hidden = false;
  byId("lock").addEventListener("click", () => { close(); byId("lock").hidden = true; });
} else {
  byId("nobody").hidden = false;
}
