// A field shows figures and our words as the reader writes them. The form keeps them in English,
// so that a change of language changes no input.

import { $, filled } from "./dom.js";

/** @typedef {Record<string, string>} Words */
/** @type {{decimal: string, range: string, dayFirst: boolean, words: Words, names: Words}} */
const { decimal, range, dayFirst, words, names } = JSON.parse(
  $("#sentences").dataset.notation ?? "",
);
const ENGLISH = "{low} to {high}";
const FIGURE = /^-?[\d.,][\d.,\s]*%?$/;
// The server asks what the sign in 12,500 is for. So that stands for any figure that is unclear.
const UNCLEAR = /^[1-9]\d{0,2}(,\d{3})+$/;
const DATE = /^(\d\d?)([/.-])(\d\d?)\2(\d{4})$/;

/** @param {string} figure */
function shownFigure(figure) {
  if (!UNCLEAR.test(figure)) return figure.replace(/[.,]/, decimal);
  return decimal === "," ? figure.replaceAll(",", ".") : figure;
}

/** @param {string} figure */
function storedFigure(figure) {
  if (decimal !== "," || /^[1-9]\d{0,2},\d00$/.test(figure)) return figure;
  if (/^[1-9]\d{0,2}\.\d{3}$/.test(figure)) return figure.replace(".", ",");
  const grouped = /^[1-9]\d{0,2}(\.\d{3})+(,\d+)?$/.test(figure);
  const plain = grouped ? figure.replaceAll(".", " ") : figure;
  return /^[^.,]*,[^.,]*$/.test(plain) ? plain.replace(",", ".") : plain;
}

/**
 * One that does not exist is left as it was typed, for the server to refuse.
 * @param {string} text
 */
function storedDate(text) {
  const [, day, , month, year] = text.trim().match(DATE) ?? [];
  const date = year && `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return date && new Date(date).getUTCDate() === Number(day) ? date : text;
}

/**
 * A figure or a range. Any other text stays as it is.
 * @param {string} text
 * @param {(figure: string) => string} convert
 * @param {string} from how a range is written now
 * @param {string} to and how it is to be
 */
function converted(text, convert, from, to) {
  if (FIGURE.test(text.trim())) return convert(text.trim());
  const between = filled(from, { low: "", high: "" }).trim();
  const [low, high, ...more] = text.split(between).map((end) => end.trim());
  if (more.length || !FIGURE.test(low) || !FIGURE.test(high ?? "")) return text;
  return filled(to, { low: convert(low), high: convert(high) });
}

/**
 * @param {string} text
 * @param {[string, string][]} pairs
 */
function swapped(text, pairs) {
  const known = new Map(pairs.map(([word, other]) => [word.toLowerCase(), other]));
  return text.replace(/[^,\s]+/g, (word) => known.get(word.toLowerCase()) ?? word);
}

/**
 * @param {string} text as the form keeps it
 * @param {string} holds what its field does
 */
export function shown(text, holds = "") {
  if (holds === "name") return Object.hasOwn(names, text) ? names[text] : text;
  if (decimal === "." && range === ENGLISH) return text;
  if (dayFirst && holds.startsWith("figure") && /^\d{4}-\d\d-\d\d$/.test(text)) {
    return text.split("-").reverse().join("/");
  }
  if (holds === "words") return swapped(text, Object.entries(words));
  if (holds === "figures" && /^[-\d.]+(, [-\d.]+)+$/.test(text)) {
    return text
      .split(", ")
      .map(shownFigure)
      .join(decimal === "," ? " ; " : ", ");
  }
  return single(text, holds) ? converted(text, shownFigure, ENGLISH, range) : text;
}

/**
 * @param {string} text as it was typed
 * @param {string} holds what its field does
 */
export function stored(text, holds = "") {
  if (decimal === "." && range === ENGLISH) return text;
  if (dayFirst && holds.startsWith("figure") && DATE.test(text.trim())) return storedDate(text);
  if (holds === "words") {
    return swapped(
      text,
      Object.entries(words).map(([english, own]) => [own, english]),
    );
  }
  if (holds === "figures" && /^[-\d.,]+(\s*;\s*[-\d.,]+)+$/.test(text.trim())) {
    return text
      .trim()
      .split(/\s*;\s*/)
      .map(storedFigure)
      .join(", ");
  }
  return single(text, holds) ? converted(text, storedFigure, range, ENGLISH) : text;
}

/**
 * In a field that takes a list, spaces and further commas part its numbers.
 * @param {string} text
 * @param {string} holds
 */
const single = (text, holds) =>
  holds === "figure" || (holds === "figures" && !/\d,?\s+\d/.test(text));
