// Talking to the server. A refusal arrives as {fault: {key, message}}.

import { say } from "./dom.js";

/** @typedef {{key: string, message: string, code?: string}} Fault */
/** @typedef {{fault?: Fault} & Record<string, any>} Reply */

export const NO_ANSWER = "no-answer";

// The campaign that this tab works on. Every request names it.
export const work = { name: "" };

/**
 * @param {string} path
 * @param {Record<string, string>} query
 */
export function address(path, query = {}) {
  const own = new URLSearchParams(work.name ? { work: work.name, ...query } : query);
  own.set("language", document.documentElement.lang);
  return `${path}?${own}`;
}

/**
 * @param {string} url
 * @param {RequestInit} how
 * @param {(response: Response) => Promise<Reply>} read
 * @returns {Promise<Reply>}
 */
async function request(url, how, read) {
  try {
    const response = await fetch(url, { ...how, cache: "no-store" });
    if (response.ok) return await read(response);
    return { fault: { key: "", message: say("failed") } };
  } catch {
    return { fault: { key: "", message: say(NO_ANSWER), code: NO_ANSWER } };
  }
}

/**
 * @param {string} path
 * @param {Record<string, string>} query
 * @param {BodyInit | null} body
 */
export const ask = (path, query = {}, method = "GET", body = null) =>
  request(address(path, query), { method, body }, (response) => response.json());

/**
 * Files that are chosen together go to one folder. Returns it, and their names there.
 * @param {File[]} files
 * @returns {Promise<Reply>}
 */
export async function upload(files) {
  const batch = crypto.randomUUID().slice(0, 8);
  const names = [];
  for (const file of files) {
    const name = `${batch}/${file.webkitRelativePath || file.name}`;
    if (name.includes("/.journal/")) continue;
    const kept = await ask("files", { name }, "PUT", file);
    if (kept.fault) return kept;
    names.push(kept.name);
  }
  return { batch, names };
}

/**
 * @param {string} what
 * @param {Record<string, string>} query
 */
export const download = (what, query) =>
  request(address(`download/${what}`, query), {}, async (response) => {
    const names = response.headers.get("Content-Disposition");
    if (!names) return response.json();
    const accented = names.split("UTF-8''")[1];
    const link = document.createElement("a");
    link.href = URL.createObjectURL(await response.blob());
    link.download = accented ? decodeURIComponent(accented) : names.split('"')[1];
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    return {};
  });
