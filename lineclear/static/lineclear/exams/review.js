// A submitted sitting: draws its marked questions, and hands over any answer that was still on this device.

import { byId, embedded } from "../desk/dom.js";
import { reveal } from "../questions/question.js";
import { tellOf } from "./notices.js";
import { drop, kept } from "./spare.js";

if (kept()) drop();

const drawn = embedded("drawn");
for (const box of document.querySelectorAll("[data-question]")) {
  const { posed, response, solution } = drawn[box.dataset.question];
  reveal(box, posed, response, solution);
}

if (byId("link")) {
  const outbox = await import("./outbox.js");
  outbox.recall("refused")?.forEach(tellOf);
  for (const name of ["refused", "flagged"]) outbox.keep(name, null);
  if (outbox.waiting().length) (await outbox.send()).refused?.forEach(tellOf);
}
