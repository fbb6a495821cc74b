// Which campaign this tab works on, and the list in which they are renamed, copied and deleted.

import { notify } from "./dialogs.js";
import { $, $$, control, say } from "./dom.js";
import { load, saved } from "./edits.js";
import { ask, upload, work } from "./server.js";

/** @typedef {{name: string, title: string, when: string}} Campaign */

const dialog = /** @type {HTMLDialogElement} */ ($("#campaigns"));
const TABS = "tabs"; // a lock that every open tab shares

// That in the address; or the latest, if this is the only tab; or else a new one.
export async function takeWork() {
  let name = new URLSearchParams(location.search).get("work");
  const others = (await navigator.locks.query()).held?.some((lock) => lock.name === TABS);
  navigator.locks.request(TABS, { mode: "shared" }, () => new Promise(() => {}));
  if (name === null && !others) name = (await ask("works")).works?.[0]?.name;
  const reply = name ? { name } : await ask("works", {}, "POST");
  if (reply.fault) return reply.fault;
  work.name = reply.name;
  history.replaceState(null, "", `?work=${work.name}`);
}

/** @param {string} name */
async function goTo(name) {
  if (!(await saved())) return;
  sessionStorage.removeItem("tab");
  location.search = `?work=${name}`;
}

/** @param {Record<string, string>} source */
async function openNew(source) {
  const { name, fault } = await ask("works", source, "POST");
  if (fault) notify(fault.message);
  else await goTo(name);
}

/**
 * @param {string} action
 * @param {Record<string, string>} query
 */
async function manage(action, query) {
  await saved();
  const { fault } = await ask(action, query, "POST");
  if (query.work === work.name) await load();
  await list(fault?.message);
}

/** @param {Campaign} campaign */
function row({ name, title, when }) {
  const template = /** @type {HTMLTemplateElement} */ ($("#campaign"));
  const made = /** @type {HTMLElement} */ ($("li", template.content).cloneNode(true));
  const input = /** @type {HTMLInputElement} */ ($("input", made));
  made.ariaCurrent = String(name === work.name);
  $("[data-do=open]", made).textContent = input.value = title;
  $("time", made).textContent = when;
  /** @type {Record<string, () => unknown>} */
  const actions = {
    open: () => goTo(name),
    copy: () => manage("works", { copy: name }),
    delete: () => manage("do/delete", { work: name }),
    restore: () => manage("do/restore", { work: name }),
    rename: () => {
      made.classList.add("renaming");
      input.select();
    },
  };
  for (const button of $$("[data-do]", made)) {
    button.addEventListener("click", actions[button.dataset.do ?? ""]);
  }
  input.addEventListener("keydown", ({ key }) => key === "Enter" && input.blur());
  input.addEventListener("blur", () => {
    made.classList.remove("renaming");
    if (input.value.trim() && input.value !== title) {
      $("[data-do=open]", made).textContent = input.value;
      manage("do/rename", { work: name, name: input.value });
    }
  });
  return made;
}

async function list(refusal = "") {
  const { works = [], deleted = [], fault } = await ask("works");
  $("#works").replaceChildren(...works.map(row));
  $("#deleted ul").replaceChildren(...deleted.map(row));
  $("#deleted").hidden = !deleted.length;
  const none = works.length ? "" : say("no-campaigns");
  $("[role=status]", dialog).textContent = refusal || (fault?.message ?? none);
}

$("#list").addEventListener("click", async () => {
  await saved();
  await list();
  dialog.showModal();
});
$("#new").addEventListener("click", () => goTo(""));
control("#example").addEventListener("change", () => {
  const example = control("#example").value;
  control("#example").value = "";
  if (example) openNew({ example });
});
for (const input of [control("#open-files"), control("#open-folder")]) {
  input.addEventListener("change", async () => {
    if (!input.files?.length) return;
    notify(say("opening"));
    const { batch, fault } = await upload([...input.files]);
    input.value = "";
    if (fault) notify(fault.message);
    else await openNew({ upload: batch });
  });
}
