// Edits that the server has not yet saved. The browser keeps them, in case the tab is closed.

import { work } from "./server.js";

/** @typedef {Record<string, string>} Form */
/** @typedef {Record<string, string | null>} Changes */
/** @typedef {{step: string, was: Form, changes: Changes, sure?: boolean}} Edit */

const prefix = () => `unsent ${work.name} `;
const tab = crypto.randomUUID();

/** @param {Edit[]} edits */
export function keepUnsent(edits) {
  try {
    if (edits.length) localStorage.setItem(prefix() + tab, JSON.stringify(edits));
    else localStorage.removeItem(prefix() + tab);
  } catch {
    // The storage is full. The edits are still sent while this tab is open.
  }
}

/**
 * A tab holds a lock on its own edits. Those of one that has gone are taken over.
 * @param {(edits: Edit[]) => void} take
 */
export function adoptUnsent(take) {
  navigator.locks.request(prefix() + tab, () => new Promise(() => {}));
  for (const key of Object.keys(localStorage).filter((one) => one.startsWith(prefix()))) {
    navigator.locks.request(key, () => {
      take(JSON.parse(localStorage.getItem(key) ?? "[]"));
      localStorage.removeItem(key);
    });
  }
}
