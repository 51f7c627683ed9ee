// Importing a glossary. As soon as a file is chosen, the dialog shows how it would be read.

import { explanation, reviewer, upload } from "./api.js";
import { $, element, fill, inLanguage } from "./dom.js";
import * as forms from "./forms.js";
import { known, number, say } from "./messages.js";

const COUNTS = ["approved", "forbidden", "rejected", "proposed", "noted", "described", "unchanged"];
const STATUS_NAMES = { synonym: "allowed" };

export function connectImport(review, dialog, setup) {
  const form = $("form", dialog);
  const { source, target, glossary } = form.elements;
  forms.connectLanguages(form, setup);
  forms.addReadingFields(form);
  let latest;
  const send = (dry_run) => {
    const fields = new FormData(form);
    fields.set("reviewer", reviewer());
    fields.set("dry_run", dry_run);
    fill($("#preview"));
    return (latest = upload("import", fields));
  };
  const preview = async () => {
    if (!glossary.files.length) return fill($("#preview"));
    forms.clearOutcome(form);
    const mine = send(true);
    try {
      const planned = await mine;
      if (mine === latest) fill($("#preview"), previewOf(planned));
    } catch (error) {
      if (mine === latest) fill($(".problem", form), explanation(error));
    }
  };
  form.addEventListener("change", preview);
  $("#open-import").onclick = () => {
    const { direction } = review.filters;
    if (direction) [source.value, target.value] = [direction.source, direction.target];
    forms.openDialog(dialog);
    preview();
  };
  forms.onSubmit(form, async () => {
    const imported = await send(false);
    review.remember(imported.change);
    review.filters.choose({ source: source.value, target: target.value });
    review.queue.add(() => review.refresh());
    const summary = element("strong", {}, say("import.done", { counts: counts(imported) }));
    fill($(".report", form), summary, forms.warningList(imported.warnings));
  });
}

function counts(imported) {
  const parts = COUNTS.filter((name) => imported[name]).map((name) => say(`import.${name}`, { count: imported[name] }));
  return parts.join(say("import.comma")) || say("import.nothing");
}

function previewOf(planned) {
  const { format, sheet, labels, first_rows, rows } = planned.reading;
  const [source, target] = planned.direction;
  const label = ({ label, use, language }) =>
    element(
      use === "ignored" ? "li.ignored" : "li",
      {},
      element("bdi", {}, label),
      " → ",
      element("b", {}, known(`use.${use}`, use), language && [" · ", known(`language.${language}`, language)]),
    );
  const cells = (tag, ...contents) => element("tr", {}, contents.map((each) => element(tag, {}, each)));
  const pair = ({ line, term, translation, status }) => {
    const name = STATUS_NAMES[status] ?? status;
    const pill = element(`span.pill.${name}`, {}, say(`status.${name}`));
    return cells("td", number(line), inLanguage(source, term), inLanguage(target, translation), pill);
  };
  const head = cells("th", say("import.line"), say(`language.${source}`), say(`language.${target}`), say("filter.status"));
  return [
    element("h3", {}, say("import.read", { format: sheet ? `${format} (${sheet})` : format, count: rows })),
    labels.length && element("ul.labels", {}, labels.map(label)),
    element("table", {}, head, first_rows.map(pair)),
    element("p", {}, say("import.would", { counts: counts(planned) })),
    forms.warningList(planned.warnings),
  ];
}
