// Draws one entry: its candidates, and the evidence and signals of the chosen one.

import { $, $$, bar, element, fill, inLanguage } from "./dom.js";
import { confidence, level, statusPill } from "./marks.js";
import { known, language, moment, phrase, say } from "./messages.js";

const SIGNALS_SHOWN = 6;
export const FIELDS = ["definition", "part_of_speech", "subject", "context"];
export const SWITCHES = ["do_not_translate", "case_sensitive"];

export function drawEntry(entry) {
  const switches = SWITCHES.filter((name) => name in entry.fields);
  fill($("#status"), statusPill(entry.status), switches.map((name) => [" ", element("span.pill.slight", {}, fieldName(name))]));
  fill($("#senses"), entry.senses.length > 1 && entry.senses.map((sense) => senseButton(entry, sense)));
  fill($("#fields"), fieldRows(entry.fields));
  fill($("#term"), entry.term).lang = entry.source;
  fill($("#facts"), facts(entry).map((fact) => element("span", {}, fact)));
  fill($("#absent"), absence(entry));
  fill($("#inconsistent"), inconsistency(entry));
  fill($("#candidates"), entry.candidates.map((each, n) => candidateRow(entry, each, n)));
  const reason = entry.reason && inLanguage("en", entry.reason);
  fill($("#reason"), !entry.candidates.length && [say("entry.noCandidates"), " ", reason]);
  fill($("#history ol"), entry.history.map((decision) => historyRow(entry, decision)));
  $("#history").hidden = !entry.history.length;
  $("#typed input").lang = entry.target;
}

export function drawCandidate(entry, chosen, signalLabels) {
  const candidate = entry.candidates[chosen];
  $$("#candidates input").forEach((radio, n) => (radio.checked = n === chosen));
  $("#why").hidden = $("#evidence").hidden = !candidate;
  if (!candidate) return;
  const text = () => inLanguage(entry.target, candidate.text);
  fillList($("#why ul"), signalRows(candidate.signals, signalLabels), "entry.noSignals");
  fill($("#evidence h3"), phrase("entry.evidence", { text: text() }));
  const passages = candidate.evidence.map((evidence) => evidenceRow(entry, evidence));
  fillList($("#evidence ul"), passages, "entry.noEvidence");
}

/** A sentence about who decided what. */
export function deed(entry, { action, text, reviewer, field }) {
  const name = (!text && { reject: "dismiss", set: "unset" }[action]) || action;
  const lang = { note: "", set: "", rename: entry.source, merge: entry.source }[action] ?? entry.target;
  return phrase(`deed.${name}`, {
    who: reviewer ? element("bdi", {}, reviewer) : say("deed.someone"),
    text: element("b", {}, lang ? inLanguage(lang, text) : SWITCHES.includes(field) ? text && "✓" : text),
    field: fieldName(field),
  });
}

/** What tells an entry from others of the same term. */
export function senseName({ target }, { translation, fields }) {
  const about = fields.subject ?? fields.part_of_speech ?? fields.definition?.replace(/(?<=^.{30}).+/su, "…");
  const parts = [translation && inLanguage(target, translation), about].filter(Boolean);
  return parts.length ? parts.map((part, n) => [n && " · ", part]) : say("status.unanswered");
}

/** A passage beside its counterpart, each as pieces of text with what they spell. */
export function passageSides(entry, passage) {
  const piece = ([text, role]) => (role ? element(`mark.${role}`, { lang: entry[role] }, text) : text);
  const side = (name) => passage[name].length && element("blockquote", { lang: entry[name] }, passage[name].map(piece));
  return element("div.sides", {}, side("source"), side("target"));
}

/** A custom field has only the name that it was given. */
function fieldName(name) {
  const key = `field.${name}`;
  return say(key) === key ? name : say(key);
}

function fieldRows(fields) {
  const names = new Set([...FIELDS.filter((name) => name in fields), ...Object.keys(fields)]);
  const shown = [...names].filter((name) => !SWITCHES.includes(name));
  const value = (name) => (name === "name type" ? known(`nameType.${fields[name]}`, fields[name]) : fields[name]);
  return shown.map((name) => [element("dt", {}, fieldName(name)), element("dd", {}, element("bdi", {}, value(name)))]);
}

function senseButton(entry, sense) {
  const twin = sense.term !== entry.term && [inLanguage(entry.source, sense.term), ": "];
  const state = { value: sense.id, "aria-pressed": String(sense.id === entry.id) };
  return element("button", state, element("span", {}, twin, senseName(entry, sense)));
}

function fillList(list, rows, whenEmpty) {
  fill(list, rows.length ? rows : element("li.aside", {}, say(whenEmpty)));
}

const listed = (lang, texts) => texts.map((text, n) => [n && " · ", inLanguage(lang, text)]);

function absence({ details: { in_text, near_spelling }, source }) {
  if (in_text !== false) return null;
  const near = near_spelling && phrase("fact.near", { text: inLanguage(source, near_spelling) });
  return [say("fact.absent"), near && [" ", near]];
}

function inconsistency({ details: { inconsistent = [], renderings = [] }, target }) {
  const counts = new Map(renderings.map(({ text, count }) => [text, ` (${count})`]));
  const translations = inconsistent.map((text, n) => [n && " · ", inLanguage(target, text), counts.get(text)]);
  return inconsistent.length && phrase("fact.inconsistent", { translations });
}

function facts({ seed, details: { frequency, variants, read_as }, source, target }) {
  const [term, translation] = seed.split(" = ");
  const pair = [inLanguage(source, term), translation && [" → ", inLanguage(target, translation)]];
  return [
    seed && phrase("fact.seed", { seed: pair }),
    read_as && phrase("fact.readAs", { text: inLanguage(source, read_as) }),
    frequency && say("fact.frequency", { count: frequency }),
    variants?.length && phrase("fact.variants", { variants: listed(source, variants) }),
  ].filter(Boolean);
}

function candidateRow(entry, candidate, n) {
  const share = candidate.confidence;
  const fields = Object.entries(candidate.fields);
  const described = fields.map(([name, text]) => element("small", {}, `${fieldName(name)}: ${text}`));
  const uses = { type: "button", value: n, "aria-label": say("concordance.of", { text: candidate.text }) };
  return element(
    `label.candidate.${candidate.state}`,
    {},
    element("input.unseen", { type: "radio", name: "candidate", value: n }),
    element("kbd", { "aria-hidden": "true" }, String(n + 1)),
    element("span.text", { lang: entry.target }, candidate.text, described),
    candidate.state === "proposed" && !candidate.attested && statusPill("unattested"),
    candidate.state !== "proposed" && statusPill(candidate.state),
    share !== null && [bar(`meter.${level(share)}`, share), confidence(share)],
    element("button.quiet.uses", uses, say("concordance.open")),
  );
}

function signalRows(signals, labels) {
  const strongest = Object.entries(signals)
    .filter(([, weight]) => Math.abs(weight) >= 0.05)
    .sort(([, a], [, b]) => Math.abs(b) - Math.abs(a))
    .slice(0, SIGNALS_SHOWN);
  const scale = Math.max(2, ...strongest.map(([, weight]) => Math.abs(weight)));
  return strongest
    .sort(([, a], [, b]) => b - a)
    .map(([name, weight]) =>
      element(
        "li.signal",
        {},
        element("span", {}, labels[name]?.[language] ?? inLanguage("en", name)),
        bar(weight > 0 ? "weight.for" : "weight.against", Math.abs(weight) / scale),
        element("span.figure", {}, `${weight > 0 ? "+" : "−"}${Math.abs(weight).toFixed(1)}`),
      ),
    );
}

function evidenceRow(entry, evidence) {
  const kind = element("b", {}, known(`evidence.${evidence.kind}`, evidence.kind));
  return element(
    "li.card",
    {},
    passageSides(entry, evidence),
    element("p.origin", {}, kind, evidence.origin !== evidence.kind && origin(evidence.origin)),
  );
}

/** Only a web address becomes a link. Any other scheme, such as javascript:, stays text. */
function origin(text) {
  if (!/^https?:\/\/\S+$/i.test(text)) return element("bdi", {}, text);
  // Only letters are unescaped, so that an address cannot be dressed up as another.
  const readable = text.replace(/(%[89a-f][\da-f])+/gi, (run) => {
    const letters = new URLSearchParams(`_=${run}`).get("_");
    return /^[\p{L}\p{N}・]+$/u.test(letters) ? letters : run;
  });
  return element("a", { href: text, target: "_blank", rel: "noopener noreferrer" }, readable);
}

function historyRow(entry, decision) {
  const time = element("time", { datetime: decision.created }, moment(decision.created));
  return element("li", {}, element("span", {}, deed(entry, decision)), time);
}
