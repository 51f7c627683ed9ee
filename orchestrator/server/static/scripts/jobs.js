// The list of jobs, kept up to date while the page is in view.

import { explanation, get, post } from "./api.js";
import { $, element, fill } from "./dom.js";
import { warningList } from "./forms.js";
import { directionName, known, moment, number, onLanguageChange, percent, say } from "./messages.js";
import { notify } from "./notices.js";
import { reworded } from "./wording.js";

const BUSY_POLL_MS = 700;
const IDLE_POLL_MS = 10_000;

export class Jobs {
  #jobs = [];
  #cards = new Map();
  #warnings = new Map();
  #timer;

  constructor({ onReview, onFinish }) {
    Object.assign(this, { onReview, onFinish });
    onLanguageChange(() => this.#draw());
    document.addEventListener("visibilitychange", () => this.poll());
  }

  async started({ job, warnings }) {
    this.#warnings.set(job, warnings);
    notify(say("job.started"));
    await this.poll();
    this.#cards.get(job)?.scrollIntoView({ block: "center" });
  }

  async poll() {
    if (document.hidden) return;
    // Whatever the reviewer does next reports an outage; this only waits for its end.
    const jobs = await get("jobs").catch(() => this.#jobs);
    const wasRunning = new Set(this.#jobs.filter(isRunning).map((job) => job.id));
    this.#jobs = jobs;
    this.#draw();
    for (const job of jobs.filter((each) => wasRunning.has(each.id) && !isRunning(each))) {
      notify(say(`job.ended.${job.state}`), { failure: job.state === "stopped" });
      this.onFinish(job);
    }
    clearTimeout(this.#timer);
    const busy = jobs.some((job) => isRunning(job) && !job.problem);
    this.#timer = setTimeout(() => this.poll(), busy ? BUSY_POLL_MS : IDLE_POLL_MS);
  }

  #draw() {
    const running = this.#jobs.filter(isRunning).length;
    fill($("#running"), number(running)).hidden = !running;
    $("#no-jobs").hidden = this.#jobs.length > 0;
    const list = $("#job-list");
    const cards = this.#jobs.map((job) => this.#update(this.#cards.get(job.id) ?? this.#card(job), job));
    if (cards.some((card, n) => card !== list.children[n])) fill(list, cards);
  }

  // A card is changed in place, so that its buttons keep the focus as the job goes on.
  #card(job) {
    const button = (selector, onclick) => Object.assign(element(selector), { onclick });
    const order = (verb) => () =>
      post(`jobs/${job.id}/${verb}`).then(
        () => this.poll(),
        (error) => notify(explanation(error), { failure: true }),
      );
    const card = element(
      "li.card.job",
      {},
      element("header", {}, element("h3", { id: `job-${job.id}` }), element("span.state")),
      element("p.aside"),
      element("progress", { "aria-labelledby": `job-${job.id}` }),
      element("p.activity"),
      element("p.message"),
      element("div.job-warnings"),
      element(
        "div.buttons",
        {},
        button("button.quiet.cancel", order("cancel")),
        button("button.resume", order("resume")),
        button("button.review", () => this.onReview(job)),
      ),
    );
    this.#cards.set(job.id, card);
    return card;
  }

  #update(card, job) {
    const running = isRunning(job);
    fill($("h3", card), `${say(`kind.${job.kind}`)} · ${directionName(job)}`);
    fill($(".state", card), element(`span.pill.${job.state}`, {}, say(`state.${job.state}`)));
    fill($(".aside", card), moment(job.created), " · ", element("code", {}, job.id));
    Object.assign($("progress", card), { value: job.progress, hidden: !running });
    const doing = [known(`activity.${job.activity}`, job.activity), " ", percent(job.progress)];
    const counted = job.kind === "ask" ? "job.answered" : "job.finished";
    const done = [
      job.terms && say(counted, { done: job.finished, count: job.terms }),
      job.failed && say("job.failed", { count: job.failed }),
      job.counters.requests && say("job.requests", { count: job.counters.requests }),
    ];
    const parts = [running && doing, done.filter(Boolean).join(" · ")].filter(Boolean);
    fill($(".activity", card), parts.map((part) => element("span", {}, part)));
    const message = job.problem || job.message;
    fill($(".message", card), job.problem && say("job.problem"), message && reworded(message));
    const warnings = [...(this.#warnings.get(job.id) ?? []), ...job.warnings];
    const listed = $(".job-warnings", card);
    if (listed.querySelectorAll("li").length !== warnings.length) fill(listed, warningList(warnings));
    const cutShort = ["stopped", "cancelled"].includes(job.state) && !job.bad_input;
    const resumable = job.problem || job.failed || cutShort;
    const offered = { cancel: running, resume: resumable, review: job.finished && job.target };
    for (const [name, shown] of Object.entries(offered)) {
      const button = $(`.${name}`, card);
      button.hidden = !shown;
      if (button.textContent !== say(`job.${name}`)) fill(button, say(`job.${name}`));
    }
    return card;
  }
}

const isRunning = (job) => job.state === "running";
