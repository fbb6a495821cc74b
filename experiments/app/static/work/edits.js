// The form as it is shown: the one that is saved, with the edits that are still on their way.

import { notify, question } from "./dialogs.js";
import { $, say } from "./dom.js";
import { ask } from "./server.js";
import { adoptUnsent, keepUnsent } from "./unsent.js";

/** @import {Changes, Edit, Form} from "./unsent.js" */
/** @import {Fault, Reply} from "./server.js" */

/** @type {Form} */
export let answers = {};
export const stored = { form: /** @type {Form} */ ({}), stamp: "", html: "" };
// It sends "shown" whenever the answers change, and "saved" once all of them are stored.
export const events = new EventTarget();

/** @type {Edit[]} */
const unsent = [];
/** @type {Fault | undefined} */
let trouble;
/** @type {Promise<unknown>} */
let turn = Promise.resolve();

/**
 * One request at a time, so that the page ends with the latest reply.
 * @template T
 * @param {() => Promise<T>} task
 */
export function inTurn(task) {
  const done = turn.then(task);
  turn = done.catch(() => {});
  return done;
}

/**
 * @param {Form} form
 * @param {Changes} changes
 */
function withChanges(form, changes) {
  const entries = Object.entries({ ...form, ...changes }).filter(([, text]) => text !== null);
  return /** @type {Form} */ (Object.fromEntries(entries));
}

const NUMBERED = /^(control\.\d+\.kind|fly\.\d+\.species)$/;

// Once a control or a species is removed, the later ones' fields are wrong until the server answers.
export const renumbering = () =>
  unsent.some(({ was, changes }) =>
    Object.keys(changes).some((key) => NUMBERED.test(key) && was[key] && !changes[key]),
  );

function show() {
  answers = unsent.reduce((form, edit) => withChanges(form, edit.changes), stored.form);
  keepUnsent(unsent);
  const state = unsent.length ? (trouble ? "unsaved" : "saving") : "saved";
  Object.assign($("#saved"), { className: state, textContent: say(state) });
  $("#unsaved").hidden = state !== "unsaved";
  $("#unsaved p").textContent = trouble?.message ?? "";
  events.dispatchEvent(new Event("shown"));
}

/** @param {Reply} reply */
function take({ form, stamp, html }) {
  Object.assign(stored, { form, stamp, html });
  show();
  if (!unsent.length) events.dispatchEvent(new Event("saved"));
}

async function send() {
  while (unsent.length) {
    const [edit] = unsent;
    const reply = await ask("form", {}, "PATCH", JSON.stringify(edit));
    trouble = reply.fault;
    if (trouble) return show();
    const clash = reply.clashes.length > 0;
    if (clash) show();
    if (clash && !(await question("clash", reply.clashes))) {
      edit.sure = true;
      continue;
    }
    unsent.shift();
    for (const later of unsent) later.was = withChanges(later.was, clash ? {} : reply.made);
    if (clash) unsent.splice(0, Infinity, ...unsent.filter(({ step }) => step !== edit.step));
    take(reply);
  }
}

// Whether all that is shown has been saved.
export const saved = () => inTurn(send).then(() => !unsent.length);

/**
 * @param {Changes} changes
 * @param {string} step edits that share it make one version, as the letters of a word do
 */
export function change(changes, step = crypto.randomUUID()) {
  const last = unsent.at(-1);
  // The first may be on its way already.
  if (unsent.length > 1 && last?.step === step) last.changes = changes;
  else unsent.push({ step, was: answers, changes });
  notify();
  show();
  return saved();
}

/**
 * @param {string} notice to give if it is not the form that was shown
 * @returns {Promise<Fault | undefined>}
 */
export const load = (notice = "") =>
  inTurn(async () => {
    const reply = await ask("form");
    if (reply.fault) return reply.fault;
    if (notice && reply.stamp === stored.stamp) return;
    if (notice) notify(notice);
    take(reply);
  });

/** @param {string} stamp of the form that the server has */
export async function catchUp(stamp) {
  if (unsent.length) await saved();
  else if (stamp !== stored.stamp) await load(stored.stamp && say("changed-elsewhere"));
}

export function sendLeftovers() {
  adoptUnsent((edits) => {
    if (!edits.length) return;
    unsent.push(...edits);
    show();
    saved();
  });
}

$("#unsaved button").addEventListener("click", async () => {
  if (!(await question("give-up"))) return;
  await inTurn(async () => unsent.splice(0));
  take(stored);
});
window.addEventListener("beforeunload", (event) => {
  if (unsent.length && trouble) event.preventDefault();
});
