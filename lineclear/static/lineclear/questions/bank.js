// The bank's pages: each question with its key, and a trial of one.

import { ask, reveal } from "./question.js";

const dataOf = (box) => JSON.parse(box.querySelector("script").textContent);

for (const box of document.querySelectorAll("[data-reading]")) {
  const { posed, solution } = dataOf(box);
  reveal(box, posed, undefined, solution);
}

document.querySelector("[data-tick-all]")?.addEventListener("click", () => {
  for (const box of document.querySelectorAll("[name=version]")) box.checked = true;
});

const trial = document.querySelector("[data-trial]");
if (trial) {
  const { posed, solution } = dataOf(trial);
  const button = document.querySelector("[data-check]");
  const check = button.textContent;
  let response;
  const begin = () => {
    response = null;
    ask(trial, posed, null, (given) => { response = given; });
    Object.assign(button, { textContent: check, onclick: end });
  };
  const end = () => {
    reveal(trial, posed, response, solution);
    Object.assign(button, { textContent: gettext("Try again"), onclick: begin });
  };
  begin();
}
