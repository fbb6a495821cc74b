// Following the server for as long as the page is open: its runs, its answers and other tabs' edits.

import { $, $$, control, listItems, say } from "./dom.js";
import { catchUp } from "./edits.js";
import { ask } from "./server.js";

/** @import {Reply} from "./server.js" */

const RUNNING_MS = 400;
const IDLE_MS = 1500;

// It sends "answer" when another is to be shown, or none; and "fault" once for a run that failed.
export const events = new EventTarget();
let edition = "";
let failed = "";
let soFar = "";
let listed = "";
let asked = 0;
let timer = 0;

/** @param {Reply} state */
function showProgress({ running = false, share, stage = "" }) {
  for (const button of $$("#run, #search, #methods, #track")) {
    button.toggleAttribute("disabled", running);
  }
  control("#cancel").disabled = $("progress").hidden = !running;
  if (share) $("progress").setAttribute("value", share);
  else $("progress").removeAttribute("value");
  $("#stage").textContent = stage;
}

/** @param {Reply} state */
function showRecord({ undo, redo, deleted, damage, kept, answers, shown }) {
  control("#undo").disabled = !undo;
  control("#redo").disabled = !redo;
  $("#gone").hidden = !deleted;
  Object.assign($("#damage"), { hidden: !damage, textContent: damage });
  $("#keep").textContent = say(kept ? "let-go" : "keep");
  // A list that is replaced closes under the pointer.
  if (listed === JSON.stringify([answers, shown])) return;
  listed = JSON.stringify([answers, shown]);
  const labels = /** @type {[string, string][]} */ (answers);
  $("#answers").replaceChildren(
    ...labels.map(([name, label]) => new Option(label, name, false, name === shown)),
  );
}

/** @param {Reply} state */
function showAnswer(state) {
  const { running, outdated = false, changes = [] } = state;
  if (state.edition !== edition) {
    edition = state.edition;
    events.dispatchEvent(new CustomEvent("answer", { detail: state.answer }));
  }
  if (soFar !== (state.so_far ?? "")) {
    $("#so-far").innerHTML = soFar = state.so_far ?? "";
    for (const part of $$("#so-far [id]")) part.removeAttribute("id");
  }
  $("#answers").hidden = !state.answers.length || (running && Boolean(soFar));
  $("#stopped").hidden = !soFar || running;
  $("#finished").hidden = !edition || Boolean(soFar);
  $("#waiting").hidden = Boolean(edition || soFar);
  $("#outdated").hidden = !outdated;
  $("#revert").hidden = running;
  $("#outdated ul").replaceChildren(...listItems(changes));
  // So that the files of two plans are not handed over together.
  for (const button of $$("#finished [data-download]"))
    button.toggleAttribute("disabled", outdated);
}

export async function watch() {
  const own = ++asked;
  clearTimeout(timer);
  const state = await ask("state", { has: edition });
  if (own !== asked) return;
  timer = setTimeout(watch, state.running ? RUNNING_MS : IDLE_MS);
  if (!("running" in state)) {
    $("#stage").textContent = state.fault?.message ?? "";
    return;
  }
  showProgress(state);
  showRecord(state);
  showAnswer(state);
  if (state.fault && state.job !== failed) {
    failed = state.job;
    events.dispatchEvent(new CustomEvent("fault", { detail: state.fault }));
  }
  catchUp(state.stamp);
}

// A browser slows the timers of a tab that is out of sight.
document.addEventListener("visibilitychange", () => asked && !document.hidden && watch());
