// The form: its answers by dotted key, and the faults beside them.

import { listOf } from "./work/choices.js";
import { question } from "./work/dialogs.js";
import { $, $$ } from "./work/dom.js";
import { answers, change, events, inTurn, renumbering, saved, stored } from "./work/edits.js";
import * as notation from "./work/notation.js";
import { upload } from "./work/server.js";

export { answers, saved };

const COMPANIONS = /\.(shx|dbf|prj|cpg|tfw|wld|xml|aux|sbn|sbx|qmd|qix)$/i;
const box = $("#form");
const unlocked = new Set();
let html = "";
let typing = {}; // the field that is being typed in, and the name of that step

export const groupOf = (key) => $(`[data-key="${CSS.escape(key)}"]`);

events.addEventListener("shown", () => show(stored.html));

function show(fresh) {
  if (fresh !== html) {
    const open = $$("details[open]", box).map((fold) => fold.dataset.key);
    const { id: focused, selectionStart: caret } = document.activeElement ?? {};
    const scrolled = box.scrollTop;
    box.innerHTML = html = fresh;
    for (const input of $$("[placeholder]", box)) input.placeholder = notation.shown(input.placeholder, input.dataset.holds);
    for (const fold of $$("details", box)) fold.open = open.includes(fold.dataset.key);
    showTab(sessionStorage.tab ?? "aim");
    for (const key of unlocked) groupOf(key)?.removeAttribute("disabled");
    box.scrollTop = scrolled;
    const again = focused && document.getElementById(focused);
    if (again) again.focus();
    if (again && Number.isInteger(caret)) {
      fill();
      again.setSelectionRange(caret, caret);
    }
  }
  fill();
}

function fill() {
  const title = notation.shown(answers.title ?? "", "name");
  $("#name").textContent = title;
  document.title = title ? `${title} · Glossina` : "Glossina";
  for (const part of $$('[data-key^="control."], [data-key^="fly."]:not(.field), #add, #tools')) {
    part.inert = renumbering();
  }
  for (const input of $$("input[name], select[name]")) {
    const text = answers[input.name] ?? "";
    if (input.type === "file") {
      $("output", input.closest(".row")).value = text.split("/").pop();
      $("[data-forget]", input.closest(".row")).hidden = !text;
    } else {
      const [wanted, holds] = [text || input.dataset.default || "", input.dataset.holds];
      const shown = notation.shown(wanted, holds);
      if (input.value !== shown && notation.stored(input.value, holds) !== wanted) input.value = shown;
    }
  }
  for (const fold of $$("details", box)) {
    fold.classList.toggle("filled", $$("[name]", fold).some((input) => answers[input.name]));
  }
}

export function showTab(name) {
  sessionStorage.tab = name;
  for (const tab of $$("[data-tab]")) tab.ariaSelected = tab.dataset.tab === name;
  for (const panel of $$("[data-panel]")) panel.hidden = panel.dataset.panel !== name;
}

// Once land is drawn, its questions come next.
export function leaveTheAim() {
  if (sessionStorage.tab === "aim") showTab("place");
}

// A fault goes beside its field, or else in the nearest group round it. Returns where.
export function showFaults(faults) {
  for (const old of $$(".fault")) old.remove();
  for (const old of $$(".faulty")) old.classList.remove("faulty");
  return faults.map(({ key, message, choice }) => {
    while (key && !groupOf(key)) key = key.split(".").slice(0, -1).join(".");
    const place = groupOf(key) ?? $("#running");
    const text = Object.assign(document.createElement("p"), { className: "fault", role: "alert" });
    text.textContent = message;
    if (choice) text.append(listOf(choice));
    const heading = place.matches("#running, .field") ? null : $(":scope > :is(.row, summary, legend)", place);
    if (heading) heading.after(text);
    else place.append(text);
    for (let fold = text; (fold = fold.parentElement.closest("details")); ) fold.open = true;
    const panel = text.closest("[data-panel]")?.dataset.panel;
    $(`[data-tab="${panel}"]`)?.classList.add("faulty");
    return { text, panel };
  });
}

// To the first of them.
export function goToFault(faults) {
  const [{ text, panel }] = showFaults(faults);
  if (panel) showTab(panel);
  text.scrollIntoView({ block: "center" });
}

export function showRemarks(remarks) {
  for (const place of $$(".remark")) {
    place.textContent = remarks[place.parentElement.dataset.key] ?? "";
  }
}

function addControl(option) {
  let number = 0;
  while (answers[`control.${number}.kind`]) number += 1;
  const keys = Object.entries({ kind: option.value, ...JSON.parse(option.dataset.asked) });
  const group = `control.${number}`;
  const changes = Object.fromEntries(keys.map(([key, text]) => [`${group}.${key}`, text]));
  change({ ...withoutKeys(`${group}.`), ...changes }).then(() =>
    groupOf(group)?.scrollIntoView({ block: "nearest" }),
  );
}

function withoutKeys(prefix) {
  const keys = Object.keys(answers).filter((key) => key.startsWith(prefix));
  return Object.fromEntries(keys.map((key) => [key, null]));
}

function removeControl(number) {
  const own = `control.${number}.`;
  const moved = (text) => text.replace(/control\.(\d+)\./g, (_, place) => `control.${place - (place > number)}.`);
  const kept = Object.entries(answers).filter(([key]) => key.startsWith("control.") && !key.startsWith(own));
  const changes = { ...withoutKeys("control."), ...Object.fromEntries(kept.map(([key, text]) => [moved(key), text])) };
  const varied = answers["page.vary"]?.split(";").filter((one) => !one.includes(own));
  if (varied) changes["page.vary"] = moved(varied.join(";")).trim();
  unlocked.clear();
  change(changes);
}

async function takeFiles(input) {
  const [key, files] = [input.name, [...input.files]];
  input.value = "";
  const { names, fault } = await upload(files);
  if (fault) showFaults([{ ...fault, key }]);
  else if (names.length) change({ [key]: names.find((name) => !COMPANIONS.test(name)) ?? names[0] });
}

async function unlock(key) {
  if (!(await question("unlock"))) return;
  unlocked.add(key);
  groupOf(key).removeAttribute("disabled");
  events.dispatchEvent(new Event("saved"));
}

document.addEventListener("input", ({ target }) => {
  const { name, value } = target;
  if (!name) return;
  if (target.type === "file") return inTurn(() => takeFiles(target));
  if (typing.name !== name || target.tagName === "SELECT") typing = { name, step: crypto.randomUUID() };
  const rate = name === "costs.currency" ? { "costs.per_usd": null } : {}; // it was another's
  change({ [name]: notation.stored(value, target.dataset.holds), ...rate }, typing.step);
});
document.addEventListener("pointerdown", () => (typing = {}));
document.addEventListener("keydown", ({ key }) => ["Tab", "Enter"].includes(key) && (typing = {}));
box.addEventListener("change", ({ target }) => {
  if (target.id !== "add" || !target.value) return;
  addControl(target.selectedOptions[0]);
  target.value = "";
});
box.addEventListener("submit", (event) => event.preventDefault());
box.addEventListener("click", ({ target: { dataset } }) => {
  if (dataset.tab) {
    showTab(dataset.tab);
    box.scrollTop = 0;
  }
  if (dataset.forget) change({ [dataset.forget]: "" });
  if (dataset.unlock) unlock(dataset.unlock);
  if (dataset.remove) removeControl(Number(dataset.remove.split(".")[1]));
});
