// Waits for the instructor, and goes to the desk when there is one.

import { byId } from "../desk/dom.js";
import { poll } from "./polling.js";

const { url, phase } = byId("lobby").dataset;

if (url) {
  poll(url, "POST", (answer) => {
    if (answer.go) location.assign(answer.go);
    else if (answer.phase !== phase) location.reload();
    else return false;
    return true;
  });
}
