// The form that starts a job.

import { upload } from "./api.js";
import { $, $$, element, fill } from "./dom.js";
import { FileField, excess } from "./files.js";
import * as forms from "./forms.js";
import { worded } from "./messages.js";

export function connectSubmission(setup, onStarted) {
  const form = $("#submission");
  const progress = $("progress", form);
  const fileFields = $$("[data-files]", form).map((box) => new FileField(box));
  const kindCard = (kind, n) =>
    forms.choiceCard("kind", kind, !n, worded("b", `kind.${kind}`), worded("small", `kind.${kind}About`));
  const searchBox = (name, n) => forms.checkbox("search", n, element("span", { lang: "en" }, name));
  fill($("#kinds"), setup.kinds.map(kindCard));
  fill($("#searches"), worded("b", "job.search"), setup.searches.map(searchBox));
  if (setup.model) offerModel(form, setup.model);
  forms.connectLanguages(form, setup);
  forms.addReadingFields(form);

  const { kind, source, target, pasted, term, translation } = form.elements;
  const adapt = () => {
    for (const part of $$("[data-kinds]", form)) {
      part.hidden = part.disabled = part.dataset.kinds !== kind.value;
    }
    pasted.lang = term.lang = source.value;
    translation.lang = target.value;
  };
  form.addEventListener("change", adapt);
  adapt();

  forms.onSubmit(form, async () => {
    const fields = new FormData(form);
    // As a file, since the server limits the length of a plain field.
    if (fields.has("pasted")) fields.set("pasted", new Blob([pasted.value]), "pasted terms");
    const inUse = fileFields.filter(({ box }) => !box.closest("[hidden]"));
    for (const { name, files } of inUse) for (const file of files) fields.append(name, file);
    const tooMuch = excess(inUse.flatMap(({ files }) => files), setup.upload);
    if (tooMuch) return fill($(".problem", form), tooMuch);
    progress.hidden = false;
    // With all sent, the server still has to read the files, for a time that is not known.
    const showProgress = (share) =>
      share < 1 ? (progress.value = share) : progress.removeAttribute("value");
    try {
      await onStarted(await upload("jobs", fields, showProgress));
    } finally {
      progress.hidden = true;
    }
  });
}

function offerModel(form, { name, passages }) {
  const { llm, llm_passages, field } = form.elements;
  $("#model").hidden = $("#model").disabled = false;
  fill(llm.nextElementSibling, worded("span", "job.model"), " ", element("span", { lang: "en" }, name));
  llm_passages.closest("label").hidden = !passages;
  const adapt = () => (llm_passages.disabled = field.disabled = !llm.checked);
  llm.addEventListener("change", adapt);
  adapt();
}
