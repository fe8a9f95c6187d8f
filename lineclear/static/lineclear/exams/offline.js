// The page that the service worker gives when the server cannot be reached. It puts back this tab's paper.

import { byId, embedded } from "../desk/dom.js";
import { kept } from "./spare.js";

const paper = kept();
if (paper) {
  [document.title, document.documentElement.lang, document.body.innerHTML] = [paper.title, paper.lang, paper.body];
  const { state } = paper;
  byId("setup").textContent = JSON.stringify({ ...embedded("setup"), state, restored: true });
  await import("./sitting.js");
} else {
  byId("nobody").hidden = false;
}
