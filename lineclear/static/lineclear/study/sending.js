// Sends one person's queued answers until the server has acknowledged each, and says how that stands.

import { byId, format } from "../desk/dom.js";
import { token } from "../offline/browser.js";
import * as device from "./device.js";

const AT_ONCE = 100;
const RETRY_MS = 5000;
const PATIENCE_MS = 20000;

// `onReceipts` gets the answers that now stand; `onClosed` is told when this person may no longer practise.
export function sender(user, url, { onReceipts, onClosed = () => {} }) {
  let [busy, saved, trouble, refused] = [false, false, "", ""];

  function show() {
    const count = device.unsent(user).length;
    const waiting = format(ngettext("%s answer is not saved yet.", "%s answers are not saved yet.", count), count);
    const kept = device.isOnlyInMemory(user) ? gettext("This browser cannot keep them, so leave this page open.") : trouble;
    const box = byId("saving");
    const words = count ? `${waiting} ${kept}` : refused || (saved ? gettext("Every answer is saved.") : "");
    if (box.textContent !== words) box.textContent = words;
    box.className = `saving ${count ? "warn" : refused ? "bad" : "good"}`;
  }

  async function deliver(batch) {
    const giveUp = new AbortController();
    const timer = setTimeout(() => giveUp.abort(), PATIENCE_MS);
    // Only the gap is sent, which a wrongly set clock still measures rightly.
    const answers = batch.map(({ item, response, at }) => ({ item, response, ago: (Date.now() - at) / 1000 }));
    try {
      const reply = await fetch(url, {
        method: "POST",
        headers: { "Content-Type": "application/json", "X-CSRFToken": token() },
        // Half of a character pair, which pasting can leave, would have the whole delivery refused.
        body: JSON.stringify({ user, answers }, (_, value) => (typeof value === "string" ? value.replace(/\p{Cs}/gu, "") : value)),
        signal: giveUp.signal,
      });
      return { status: reply.status, receipts: reply.ok ? (await reply.json()).receipts : null };
    } catch {
      return {};
    } finally {
      clearTimeout(timer);
    }
  }

  async function send() {
    show();
    const batch = device.unsent(user).slice(0, AT_ONCE);
    if (busy || !batch.length) return;
    busy = true;
    const { status, receipts } = await deliver(batch);
    busy = false;
    if (receipts) {
      device.acknowledge(user, receipts);
      [saved, trouble] = [true, ""];
      const refusal = Object.values(receipts).find((receipt) => receipt.refused);
      if (refusal) refused = `${gettext("An answer could not be saved.")} ${refusal.refused}`;
      onReceipts(receipts);
      return send();
    }
    trouble = {
      401: gettext("Sign in again, and they will be sent."),
      403: gettext("Sign in again, and they will be sent."),
      423: gettext("They will be sent after your examination."),
    }[status] ?? gettext("They are kept on this device, and will be sent when the connection is back.");
    if (status === 401 || status === 423) onClosed();
    show();
  }

  setInterval(send, RETRY_MS);
  addEventListener("online", send);
  addEventListener("beforeunload", (event) => { if (device.isOnlyInMemory(user)) event.preventDefault(); });
  return send;
}
