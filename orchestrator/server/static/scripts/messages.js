// The interface's words, from messages/LANGUAGE.json.

import { $$, element, fill, inLanguage } from "./dom.js";
import { preferences } from "./preferences.js";

export let language = "en";
let messages = {};
const listeners = [];

export const onLanguageChange = (listener) => listeners.push(listener);

export function preferredLanguage() {
  const wanted = [preferences.get("language"), ...navigator.languages];
  return wanted.map((tag) => tag.slice(0, 2)).find((code) => ["en", "ja"].includes(code)) ?? "en";
}

export async function useLanguage(code) {
  messages = await (await fetch(`messages/${code}.json`)).json();
  language = document.documentElement.lang = code;
  putWords(document);
  for (const listener of listeners) listener();
}

/** Fill in the elements that name their text, label or placeholder in a data attribute. */
export function putWords(root) {
  for (const node of $$("[data-text]", root)) fill(node, say(node.dataset.text));
  for (const node of $$("[data-label]", root)) node.ariaLabel = say(node.dataset.label);
  for (const node of $$("[data-placeholder]", root)) node.placeholder = say(node.dataset.placeholder);
}

/** An element whose text follows the interface's language. */
export const worded = (selector, key, attributes = {}) =>
  element(selector, { "data-text": key, ...attributes }, say(key));

/** The browser knows what a key such as "language.de" stands for. */
function languageName(key) {
  const [, code] = key.match(/^language\.([a-z]{2})$/) ?? [];
  return code && new Intl.DisplayNames(language, { type: "language" }).of(code);
}

/** A message as a list of strings and of the nodes given for its {names}. */
export function phrase(key, values = {}) {
  let message = messages[key] ?? languageName(key) ?? key;
  if (message.other) message = values.count === 1 ? message.one : message.other;
  return message.split(/[{}]/).map((part, n) => {
    const value = n % 2 ? values[part] : part;
    return typeof value === "number" ? number(value) : value;
  });
}

export const say = (key, values) => phrase(key, values).join("");

/** The message for a name that the server chose, or else its English as it came. */
export const known = (key, english) => (key in messages || languageName(key) ? say(key) : inLanguage("en", english));

export const number = (value) => value.toLocaleString(language);

/** Rounded down, so that what shows as 90% passes a threshold of 90%. */
export const percent = (share) => `${Math.floor(share * 100 + 1e-9)}%`;

export const moment = (iso) =>
  new Date(iso).toLocaleString(language, { dateStyle: "medium", timeStyle: "short" });

export const directionName = ({ source, target }) =>
  [source, target].filter(Boolean).map((code) => say(`language.${code}`)).join(" → ");

export function size(bytes) {
  const [unit, count] = bytes < 1e6 ? ["kB", Math.ceil(bytes / 1e3)] : ["MB", Math.round(bytes / 1e5) / 10];
  return `${number(count)} ${unit}`;
}
