// Finding and making the page's elements, and its sentences, which page.html holds.

/**
 * @param {string} selector of an element that is sure to be there
 * @param {ParentNode} within
 */
export const $ = (selector, within = document) =>
  /** @type {HTMLElement} */ (within.querySelector(selector));

/**
 * @param {string} selector
 * @param {ParentNode} within
 */
export const $$ = (selector, within = document) =>
  /** @type {HTMLElement[]} */ ([...within.querySelectorAll(selector)]);

/** @param {string} selector */
export const control = (selector) => /** @type {HTMLInputElement} */ ($(selector));

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} textContent
 */
export const element = (tag, textContent) =>
  Object.assign(document.createElement(tag), { textContent });

/** @param {string[]} lines */
export const listItems = (lines) => lines.map((line) => element("li", line));

/** @param {string} name */
export const sentenceNamed = (name) => $(`#sentences [data-name="${name}"]`);

/**
 * @param {string} sentence
 * @param {Record<string, unknown>} values
 */
export const filled = (sentence, values) =>
  sentence.replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/** @param {string} name */
export const say = (name, values = {}) => filled(sentenceNamed(name).textContent, values);
