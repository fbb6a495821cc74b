// A fault that one of a few values would mend offers them as a list.

import { change } from "./edits.js";

/** @typedef {{key: string, label: string, options: [string, string][]}} Choice */

/** @param {Choice} choice its options are each a field's text, and what is shown for it */
export function listOf({ key, label, options }) {
  const list = Object.assign(document.createElement("select"), { className: "choice" });
  list.ariaLabel = label;
  list.append(new Option(label, ""), ...options.map(([text, shown]) => new Option(shown, text)));
  list.addEventListener("change", () => list.value && change({ [key]: list.value }));
  return list;
}
