import { byId, format, html } from "../desk/dom.js";

// Says that an answer was not taken. What was typed is shown, so that it can be copied.
export function tellOf({ number, response, fate }) {
  const words = {
    stale: gettext("Question %s was answered on another device or tab. That answer stands, and the one from here was not saved."),
    late: gettext("The answer to question %s came after the paper had ended, and is not counted."),
    refused: gettext("The answer to question %s could not be saved. Give it again."),
  }[fate];
  const notice = html("div", { class: "callout bad" },
    html("p", {}, format(words, number)),
    typeof response === "string" && html("p", { class: "typed-text" }, response),
    html("button", { class: "button small", onclick: () => notice.remove() }, gettext("Understood")));
  byId("notices").append(notice);
}
