// Approving many terms at once, and exporting.

import { explanation, get, post, reviewer } from "./api.js";
import { connectCheck } from "./checking.js";
import { $, $$, element, fill } from "./dom.js";
import { download } from "./files.js";
import * as forms from "./forms.js";
import { connectImport } from "./importing.js";
import { STATUSES } from "./marks.js";
import { directionName, percent, say, worded } from "./messages.js";
import { notify } from "./notices.js";

export function connectDialogs(review, setup) {
  for (const button of $$("[data-close]")) button.onclick = () => button.closest("dialog").close();
  for (const dialog of $$("#bulk, #export, #import, #help, #edit, #merge, #check")) {
    dialog.addEventListener("close", () => review.focus());
  }
  $("#open-help").onclick = () => $("#help").showModal();
  connectBulk(review, $("#bulk"));
  connectCheck(review, $("#check"));
  connectExport(review, $("#export"), setup.formats);
  connectImport(review, $("#import"), setup);
}

function connectBulk(review, dialog) {
  const form = $("form", dialog);
  const slider = form.elements.percent;
  const approve = $(".primary", form);
  const chosen = () => {
    const { query } = review.filters;
    const least = Math.max(slider.value / 100, query.min_confidence);
    return { ...query, status: "proposed", min_confidence: least };
  };
  let latest;
  const showThreshold = () => {
    fill($("#threshold"), percent(slider.value / 100));
    approve.disabled = true;
    latest = null;
  };
  const preview = async () => {
    showThreshold();
    const mine = (latest = get("counts", chosen()));
    try {
      const count = (await mine).proposed ?? 0;
      if (mine !== latest) return;
      fill($("#bulk-count"), say("bulk.count", { count }));
      approve.disabled = !count;
    } catch (error) {
      fill($(".problem", form), explanation(error));
    }
  };
  slider.oninput = showThreshold;
  slider.onchange = slider.onpointerup = preview;
  $("#open-bulk").onclick = () => {
    fill($("#bulk-count"));
    forms.openDialog(dialog);
    preview();
  };
  forms.onSubmit(form, async () => {
    const { change, count } = await post("approvals", { reviewer: reviewer() }, chosen());
    review.remember(change);
    review.queue.add(() => review.reload());
    dialog.close();
    notify(say("done.bulk", { count }));
  });
}

function connectExport(review, dialog, formats) {
  const form = $("form", dialog);
  const cards = Object.entries(formats).map(([name, { title }], n) => {
    const key = `format.${name}`;
    const about = say(key) === key ? "" : worded("small", key);
    return forms.choiceCard("format", name, !n, element("b", { lang: "en" }, title), about);
  });
  const boxes = STATUSES.map((name) => forms.checkbox("status", name, worded("span", `status.${name}`)));
  fill($("#export-statuses"), boxes);
  const takeUsualStatuses = () => {
    const { statuses } = formats[form.elements.format.value];
    for (const box of form.elements.status) box.checked = statuses.includes(box.value);
  };
  fill($("#formats"), cards).onchange = takeUsualStatuses;
  takeUsualStatuses();

  $("#open-export").onclick = $("#blank button").onclick = () => {
    const { direction, job } = review.filters;
    const scope = job ? "export.ofJob" : "export.ofAll";
    fill($("#export-scope"), say(scope, { direction: directionName(direction) }));
    forms.openDialog(dialog);
  };
  forms.onSubmit(form, async () => {
    const { direction, job } = review.filters;
    const fields = new FormData(form);
    const [name, status] = [fields.get("format"), fields.getAll("status")];
    const query = { ...direction, job, status, min_confidence: fields.get("percent") / 100 };
    const counts = await get("counts", query);
    if (!status.some((each) => counts[each])) return fill($(".problem", form), say("export.nothing"));
    const reply = await get(`export/${name}`, query);
    const { count, warnings } = JSON.parse(await reply.get("report").text());
    const { suffix, media_type } = formats[name];
    const file = `glossary-${direction.source}-${direction.target}${suffix}`;
    download(new Blob([reply.get("glossary")], { type: media_type }), file);
    const summary = element("strong", {}, say("export.done", { count, file }));
    fill($(".report", form), summary, forms.warningList(warnings));
  });
}
