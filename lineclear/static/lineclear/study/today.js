import { byId } from "../desk/dom.js";
import { arrive } from "./arriving.js";
import { unsent } from "./device.js";
import { sender } from "./sending.js";

const { user, answers, opensOffline } = arrive();

// Answers left from a time offline change the page's figures.
function onReceipts(receipts) {
  if (!unsent(user).length && !Object.values(receipts).some((receipt) => receipt.refused)) location.reload();
}

sender(user, answers, { onReceipts })();
opensOffline?.then((opens) => {
  if (!byId("kept")) return;
  byId("kept").textContent = opens ? gettext("Kept on this device: they open with no connection.")
    : gettext("Once open, they work with no connection. Do not reload until it is back.");
});
