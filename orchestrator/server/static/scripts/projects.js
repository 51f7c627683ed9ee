// The project in use, the text that it keeps, and the store's other projects.

import { get, post, projectInAddress, upload } from "./api.js";
import { $, $$, element, fill } from "./dom.js";
import { FileField, download, excess } from "./files.js";
import * as forms from "./forms.js";
import { directionName, onLanguageChange, say, size } from "./messages.js";
import { notify } from "./notices.js";

const DEFAULT = "default";

/** A project is part of the page's address, so each tab has its own and keeps nothing of the last. */
function go(name, hash = location.hash) {
  history.replaceState(null, "", `?${new URLSearchParams(name ? { project: name } : {})}${hash}`);
  location.reload();
}

/** The server's projects. One that has been deleted gives way to the server's own. */
export async function loadProjects() {
  try {
    return await get("projects/names");
  } catch (error) {
    if (error.status !== 400 || !projectInAddress) throw error;
    go("");
    return new Promise(() => {});
  }
}

const shownName = (name) => (name === DEFAULT ? say("project.default") : name);

export class Projects {
  #sources = [];
  #projects = [];

  constructor({ names, current }, setup) {
    Object.assign(this, { names, current });
    $("#project").onchange = ({ target }) => go(target.value);
    this.#connectAdding($("#new-sources"), setup);
    forms.onSubmit($("#new-project"), async () => {
      const { name } = await post("projects", { name: $("#new-project input").value });
      go(name, "#projects");
    });
    $("#prune").onsubmit = (event) => {
      event.preventDefault();
      const count = Number($("#prune input").value);
      this.#delete("prune", { count }, () => post("prune", { older_than: `${count}d` }));
    };
    forms.onSubmit($("#alignment"), downloadMemory);
    forms.onSubmit($("#confirm form"), () => this.confirmed());
    onLanguageChange(() => this.#draw());
    this.#draw();
  }

  /** Measuring every project takes a while, so only the view that shows sizes asks for them. */
  async refresh({ sizes }) {
    this.#sources = await get("sources");
    if (sizes) this.#projects = await get("projects");
    this.#draw();
  }

  #connectAdding(form, setup) {
    const fileFields = $$("[data-files]", form).map((box) => new FileField(box));
    forms.connectLanguages(form, setup);
    forms.addReadingFields(form);
    forms.onSubmit(form, async () => {
      const fields = new FormData(form);
      for (const { name, files } of fileFields) for (const file of files) fields.append(name, file);
      const tooMuch = excess(fileFields.flatMap(({ files }) => files), setup.upload);
      if (tooMuch) return fill($(".problem", form), tooMuch);
      const added = await upload("sources", fields);
      for (const field of fileFields) field.clear();
      await this.refresh({ sizes: true });
      fill($(".report", form), element("strong", {}, say("sources.added", added)), forms.warningList(added.warnings));
    });
  }

  #delete(what, values, request) {
    fill($("#confirm h2"), say(`delete.${what}`, values));
    fill($("#confirm .aside"), say(`delete.${what}About`));
    this.confirmed = async () => {
      const { warnings, text_bytes } = await request();
      $("#confirm").close();
      fill($("#new-sources .report"));
      if (what === "project" && values.name === shownName(this.current)) return go("", "#projects");
      this.names = (await loadProjects()).names;
      await this.refresh({ sizes: true });
      notify([say("delete.done", { size: size(text_bytes) }), forms.warningList(warnings)], { failure: !!warnings.length });
    };
    forms.openDialog($("#confirm"));
  }

  #draw() {
    const option = (name) => element("option", { value: name, selected: name === this.current }, shownName(name));
    fill($("#project"), this.names.map(option));
    fill($("#sources-title"), say("sources.title", { name: shownName(this.current) }));
    fill($("#source-list"), this.#sources.map((source) => this.#sourceRow(source)));
    $("#source-list").hidden = !this.#sources.length;
    const documents = this.#sources.filter(({ kind }) => kind === "corpus");
    const pairs = new Map(documents.map((each) => [`${each.source} ${each.target}`, directionName(each)]));
    fill($("#alignment select"), [...pairs].map(([value, name]) => element("option", { value }, name))).hidden = pairs.size < 2;
    $("#alignment").hidden = !pairs.size;
    fill($("#saved-text"), this.#sources.length && say("sources.used", { count: this.#sources.length }));
    fill($("#project-list"), this.#projects.map((project) => this.#projectRow(project)));
  }

  #sourceRow(source) {
    const { name, kind, files, text_bytes } = source;
    const facts = [say(`sources.${kind}`), directionName(source), files > 1 && say("sources.files", { count: files }), size(text_bytes)];
    const remove = () => this.#delete("source", { name }, () => post("sources/remove", { name }));
    return row(element("bdi", {}, name), facts, name, remove);
  }

  #projectRow({ name, entries, sources, jobs, text_bytes }) {
    const shown = shownName(name);
    const link = element("a", { href: `?${new URLSearchParams({ project: name })}#review` }, shown);
    const counts = Object.entries({ entries, sources, jobs }).map(([key, count]) => say(`project.${key}`, { count }));
    const remove = () => this.#delete("project", { name: shown }, () => post("projects/delete", { name }));
    const made = row(link, [...counts, size(text_bytes)], shown, remove);
    made.ariaCurrent = name === this.current ? "true" : null;
    return made;
  }
}

async function downloadMemory() {
  const [source, target] = $("#alignment select").value.split(" ");
  notify(say("align.started"));
  const reply = await post("alignments", {}, { source, target });
  const { count } = JSON.parse(await reply.get("report").text());
  if (count) download(reply.get("memory"), `memory-${source}-${target}.tmx`);
  notify(say("align.done", { count }));
}

function row(title, facts, name, onclick) {
  const button = element("button.quiet", { "aria-label": say("delete.named", { name }) }, say("delete.open"));
  const about = element("small", {}, facts.filter(Boolean).join(" · "));
  return element("li", {}, element("div", {}, element("b", {}, title), about), Object.assign(button, { onclick }));
}
