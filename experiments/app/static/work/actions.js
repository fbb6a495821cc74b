// The buttons. Each acts on the very form that is shown, or says why it cannot.

import { notify } from "./dialogs.js";
import { $, $$, control, say } from "./dom.js";
import { load, saved, stored } from "./edits.js";
import { ask, download, NO_ANSWER, work } from "./server.js";
import { watch } from "./watching.js";

/** @import {Reply} from "./server.js" */

// Those that pass by themselves, and belong to no field.
const PASSING = [NO_ANSWER, "page.under_way", "page.not_as_seen", "page.not_saved"];
const QUESTIONS = ["run", "search", "methods", "track"];
const EDITS = ["undo", "redo", "revert", "use_winner"];

// It sends "fault" for a refusal, and the name of each action that was done.
export const events = new EventTarget();

/** @param {(query: Record<string, string>) => Promise<Reply>} request */
async function onTheForm(request) {
  if (await saved()) return request({ seen: stored.stamp });
  return { fault: { key: "", message: say("not-sent"), code: NO_ANSWER } };
}

/** @param {Reply} reply */
function refused({ fault }) {
  if (fault && PASSING.includes(fault.code ?? "")) notify(fault.message);
  else if (fault) events.dispatchEvent(new CustomEvent("fault", { detail: fault }));
  return Boolean(fault);
}

/** @param {string} action */
async function perform(action, name = "") {
  const post = (query = {}) => ask(`do/${action}`, { name, ...query }, "POST");
  const edits = EDITS.includes(action);
  const reply = await (edits || QUESTIONS.includes(action) ? onTheForm(post) : post());
  if (!refused(reply)) {
    notify();
    if (edits) await load();
    if (edits && reply.changes.length) notify(say(action), reply.changes);
    if (QUESTIONS.includes(action)) $("#panel").scrollIntoView();
    events.dispatchEvent(new Event(action));
  }
  await watch();
}

/** @type {Promise<unknown>} */
let acting = Promise.resolve();
export const done = () => acting;

/**
 * In the order in which they were pressed, so that a quick second Undo takes a second step.
 * @param {string} action
 */
export function act(action, name = "") {
  acting = acting.then(() => perform(action, name)).catch(reportError);
}

for (const action of [...EDITS, "run", "search", "cancel", "keep", "restore"]) {
  $(`#${action}`).addEventListener("click", () => act(action));
}
$("#form").addEventListener("click", ({ target }) => {
  const { id } = /** @type {HTMLElement} */ (target);
  if (QUESTIONS.includes(id)) act(id);
});
// The server holds all that is saved, and goes on with a run, so the page can simply load again.
control("#language").addEventListener("change", async () => {
  const language = control("#language").value;
  control("#language").value = document.documentElement.lang;
  await acting;
  if (refused(await onTheForm(() => ask("works")))) return;
  location.replace(`?${new URLSearchParams({ work: work.name, language })}`);
});
$("#answers").addEventListener("change", () => act("show", control("#answers").value));
document.addEventListener("click", async ({ target }) => {
  const what = /** @type {HTMLElement} */ (target).dataset?.download;
  if (what) refused(await onTheForm((query) => download(what, query)));
});
document.addEventListener("keydown", (event) => {
  const key = event.key?.toLowerCase();
  const elsewhere = $$("dialog[open], #town:focus, #map.drawing").length > 0;
  if (!(event.ctrlKey || event.metaKey) || event.altKey || elsewhere) return;
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  act(key === "y" || event.shiftKey ? "redo" : "undo");
});
