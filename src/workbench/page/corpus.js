// @ts-check
// The lists of the corpus's sentences.

import { afterPause, ask, askAboutDraft, find, latestOnly, openSentence, press, say, showRows } from "./common.js";
import { addToDraft } from "./editor.js";
import { arcs, switchTo } from "./pictures.js";

/** @typedef {import("./common.js").Listing} Listing */
/** @typedef {import("./common.js").Row} Row */

const TYPING_PAUSE_MS = 400;
const filter = /** @type {HTMLInputElement} */ (find("#filter"));
/** @type {Row[]} */
let rows = [];
let view = "failures";

/** @type {(text: string, detail?: string) => Row} */
const sentenceRow = (text, detail) => ({ text, detail, open: () => openSentence(text) });

/** @type {Record<string, () => Promise<Listing>>} */
const views = {
  async failures() {
    /** @type {{ sentences: number, failures: string[] }} */
    const { sentences, failures } = await ask("corpus");
    const status = `${failures.length} of ${sentences} sentences fail with the saved rules.`;
    return { status, rows: failures.map((text) => sentenceRow(text)) };
  },
  async rescued() {
    /** @type {{ sentences: number, rescued: { text: string, rules: string[] }[] }} */
    const { sentences, rescued } = await ask("corpus");
    const status = `${rescued.length} of ${sentences} sentences are complete only with the saved rules.`;
    return { status, rows: rescued.map(({ text, rules }) => sentenceRow(text, rules.join(", "))) };
  },
  async doubtful() {
    /** @type {{ least_confident: { text: string, confidence: number }[] }} */
    const { least_confident: rated } = await ask("corpus");
    const status = rated.length ? "Complete sentences, the likeliest to be misparsed first." : "No complete sentence has a confidence.";
    return { status, rows: rated.map(({ text, confidence }) => sentenceRow(text, `Confidence ${confidence.toFixed(2)}`)) };
  },
  async found() {
    if (!filter.value.trim()) return { status: "Type a pattern, to see what a rule with it would catch.", rows: [] };
    /** @type {{ count: number, sentences: { text: string, match: { start: number, end: number } }[] }} */
    const { count, sentences } = await askAboutDraft("find", { pattern: filter.value });
    return { status: `Sentences that match: ${count}.`, rows: sentences.map(({ text, match }) => ({ ...sentenceRow(text), marked: match })) };
  },
  async suspects() {
    /** @type {{ suspects: { form: string, failures: number, occurrences: number, examples: string[] }[] }} */
    const { suspects } = await ask("corpus");
    const found = suspects.map(({ form, failures, occurrences, examples }) => ({
      ...sentenceRow(examples[0], `In ${failures} failures, seen ${occurrences} times. ${examples[0]}`),
      text: form,
    }));
    return { status: "The forms most to blame. ^ and $ are the ends of a sentence.", rows: found };
  },
  async suggestions() {
    /** @type {{ about: string, rescues: number, examples: string[], toml: string }[]} */
    const suggestions = await ask("suggest");
    const found = suggestions.map(({ about, rescues, examples, toml }) => {
      const run = () => {
        addToDraft(toml);
        openSentence(examples[0]);
      };
      return { ...sentenceRow(examples[0], `Rescues ${rescues}. ${examples[0]}`), text: about, action: { label: "Accept", run } };
    });
    return { status: `Rules that rescue several sentences and no scrambled copy: ${found.length}.`, rows: found };
  },
  async changes() {
    /** @type {Record<string, { text: string, svg?: string }[]>} */
    const answer = await askAboutDraft("compare");
    const kinds = ["lost", "gained", "changed"];
    const found = kinds.flatMap((kind) =>
      answer[kind].map(({ text, svg }) => {
        const open = () => {
          openSentence(text);
          switchTo("difference", true);
        };
        return { text: `${kind}: ${text}`, kind, open, extra: svg ? arcs(svg, "#corpus") : undefined };
      }),
    );
    return { status: `The draft against the saved rules: ${kinds.map((kind) => `${answer[kind].length} ${kind}`).join(", ")}.`, rows: found };
  },
};

/** @type {() => void} */
function showWanted() {
  // A pattern has chosen its rows already.
  const wanted = view === "found" ? "" : filter.value.toLowerCase();
  showRows("#corpus", rows.filter((row) => `${row.text} ${row.detail ?? ""}`.toLowerCase().includes(wanted)));
}

/** @type {(listing: Listing, kind?: string) => void} */
function showListing(listing, kind = "dim") {
  rows = listing.rows;
  say("#corpus-status", listing.status, kind);
  showWanted();
}

const refresh = latestOnly(
  () => views[view](),
  showListing,
  (error) => showListing({ status: error.message, rows: [] }, "error"),
);
const refreshSoon = afterPause(TYPING_PAUSE_MS, refresh);

/** @type {(name?: string) => void} */
export function showCorpus(name = view) {
  if (filter.disabled) return;
  if ((name === "found") !== (view === "found")) filter.value = "";
  view = name;
  press(Object.keys(views), name);
  filter.placeholder = name === "found" ? "A pattern, such as: of <noun>" : "Search";
  showListing({ status: "Parsing the corpus…", rows: [] });
  refresh();
}

/** @type {() => void} */
export function followDraft() {
  if (view === "changes") refreshSoon();
}

/** @type {() => void} */
export function doWithoutCorpus() {
  filter.disabled = true;
  for (const name of Object.keys(views)) find(`#show-${name}`).setAttribute("disabled", "");
  say("#corpus-status", "Start with `linkbridge serve CORPUS` to browse a corpus.");
}

for (const name of Object.keys(views)) find(`#show-${name}`).onclick = () => showCorpus(name);
filter.oninput = () => (view === "found" ? refreshSoon() : showWanted());
filter.onkeydown = (/** @type {KeyboardEvent} */ event) => {
  if (event.key !== "ArrowDown") return;
  event.preventDefault();
  find("#corpus").querySelector("button")?.focus();
};
