// Questions that must be answered first, and notices of what has just happened.

import { $, listItems, sentenceNamed } from "./dom.js";

const dialog = /** @type {HTMLDialogElement} */ ($("#question"));
/** @type {Promise<unknown>} */
let asking = Promise.resolve();

/**
 * Whether the answer is yes. Escape is no, so no must lose nothing.
 * @param {string} name of its sentence, which also names the two answers
 * @param {string[]} details
 * @returns {Promise<boolean>}
 */
export function question(name, details = []) {
  const sentence = sentenceNamed(name);
  const answer = asking.then(() => {
    $("p", dialog).textContent = sentence.textContent;
    $("ul", dialog).replaceChildren(...listItems(details));
    $("[value=yes]", dialog).textContent = sentence.dataset.yes ?? "";
    $("[value=no]", dialog).textContent = sentence.dataset.no ?? "";
    dialog.returnValue = "";
    dialog.showModal();
    return new Promise((closed) => dialog.addEventListener("close", closed, { once: true }));
  });
  const agreed = answer.then(() => dialog.returnValue === "yes");
  asking = agreed;
  return agreed;
}

/**
 * With no text, it takes the notice away.
 * @param {string[]} details
 */
export function notify(text = "", details = []) {
  $("#notice").hidden = !text;
  $("#notice p").textContent = text;
  $("#notice ul").replaceChildren(...listItems(details));
}

$("#notice button").addEventListener("click", () => notify());
