// What the page's forms have in common.

import { explanation } from "./api.js";
import { $, $$, element, fill } from "./dom.js";
import { say, worded } from "./messages.js";
import { preferences } from "./preferences.js";
import { reworded } from "./wording.js";

/** Run `work` for one submission at a time, and show its failure in the form. */
export function onSubmit(form, work) {
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (form.ariaBusy) return;
    form.ariaBusy = "true";
    clearOutcome(form);
    try {
      await work();
    } catch (error) {
      fill($(".problem", form), element("strong", {}, say("error.title")), explanation(error));
    }
    form.ariaBusy = null;
  });
}

export function clearOutcome(form) {
  for (const old of $$(".problem, .report", form)) fill(old);
}

export function openDialog(dialog) {
  clearOutcome(dialog);
  dialog.showModal();
}

/** A radio button as a card, with a title and a line about it. */
export const choiceCard = (name, value, checked, title, about) =>
  element("label", {}, element("input.unseen", { type: "radio", name, value, checked }), title, about);

export const checkbox = (name, value, label) =>
  element("label.check", {}, element("input", { type: "checkbox", name, value }), label);

export const warningList = (warnings) =>
  warnings.length &&
  element("ul.warnings", { tabindex: 0 }, warnings.map((text) => element("li", {}, reworded(text))));

/** Fill a form's From and To with the pair last chosen. Choosing the other side's swaps them. */
export function connectLanguages(form, { languages, plain_languages }) {
  const sides = [form.elements.source, form.elements.target];
  const options = (codes) => codes.map((value) => worded("option", `language.${value}`, { value }));
  const base = (select) => select.value.split("-")[0];
  let pair = (preferences.get("pair") || "en ja").split(" ");
  for (const [n, select] of sides.entries()) {
    const divider = worded("option", "language.others", { disabled: true });
    fill(select, options(languages), divider, options(plain_languages)).value = pair[n];
    select.addEventListener("change", () => {
      if (base(sides[0]) === base(sides[1])) sides[1 - n].value = pair[n];
      pair = sides.map(({ value }) => value);
      preferences.set("pair", pair.join(" "));
    });
  }
}

/** The fields for an ambiguous file. */
export function addReadingFields(form) {
  const fields = ["encoding", "column", "sheet"].map((name) => {
    const hint = `reading.${name}Hint`;
    const input = { name, autocomplete: "off", "data-placeholder": hint, placeholder: say(hint) };
    return element("label", {}, worded("span", `reading.${name}`), element("input", input));
  });
  const summary = worded("summary", "reading.title");
  fill($("[data-reading]", form), summary, element("div.triple", {}, fields));
}
