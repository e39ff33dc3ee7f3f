// @ts-check
// What there is to say of the sentence: why it fails, what else it could be, and what a rule did to it.

import { afterPause, askAboutDraft, element, find, latestOnly, openSentence, press, say, sentence, showRows } from "./common.js";
import { addToDraft, coloured } from "./editor.js";
import { arcs } from "./pictures.js";

/** @typedef {import("./common.js").Listing} Listing */
/** @typedef {{ about: string, rule: string, confidence?: number }} Repair */
/** @typedef {{ blamed: { text: string }[], clashes: { about: string, correction: string }[], repairs: Repair[], notes: string[] }} Diagnosis */

const TYPING_PAUSE_MS = 400;
const want = /** @type {HTMLInputElement} */ (find("#want"));
const explained = /** @type {HTMLSelectElement} */ (find("#explained"));
let view = "why";

/** @type {(toml: string) => void} */
function accept(toml) {
  addToDraft(toml);
  // The button goes with the list that it was in, and the keyboard must stay near.
  find(`#show-${view}`).focus();
}

/** @type {Record<string, () => Promise<Listing>>} */
const views = {
  async why() {
    if (!sentence.value.trim()) return { status: "Type a sentence, or choose one from the corpus.", rows: [] };
    const links = want.value.split(";").filter((link) => link.trim());
    /** @type {Diagnosis} */
    const { blamed, clashes, repairs, notes } = await askAboutDraft("why", { want: links });
    const errors = clashes.map(({ about, correction }) => ({
      text: `It seems to have an error: ${about}.`,
      detail: `This parses: ${correction}`,
      kind: "warning",
    }));
    const remarks = notes.map((note) => ({ text: note.replace(/, as in --want .*/, " above.") }));
    const offers = repairs.map(({ about, rule, confidence }) => {
      const extra = element("pre", "", "rule");
      extra.append(...coloured(rule.replace(/^(\[\[rule\]\]|name =|parses =).*\n/gm, "")));
      const text = `It ${about}${confidence === undefined ? "" : ` (confidence ${confidence.toFixed(2)})`}.`;
      return { text, extra, action: { label: "Add", run: () => accept(rule) } };
    });
    const status = blamed.length ? `To blame: ${blamed.map((word) => word.text).join(", ")}` : "";
    return { status, rows: [...errors, ...remarks, ...offers] };
  },
  async alternatives() {
    /** @type {{ rank: number, svg: string }[]} */
    const found = await askAboutDraft("alternatives");
    /** @type {(rank: number) => Promise<void>} */
    const prefer = (rank) =>
      askAboutDraft("prefer", { rank }).then(
        (repair) => accept(repair.rule),
        (error) => say("#advice-status", error.message, "error"),
      );
    const rows = found.map(({ rank, svg }) => ({ text: "", extra: arcs(svg, "#advice-body"), action: { label: "Prefer", run: () => prefer(rank) } }));
    return { status: rows.length ? "Each has the green links in place of the red. Prefer writes its rule." : "No other linkage has other links.", rows };
  },
  async explain() {
    if (!explained.value) return { status: "There is no rule to explain.", rows: [] };
    /** @type {string[]} */
    const [verdict, ...lines] = await askAboutDraft("explain", { rule: explained.value });
    return { status: verdict, rows: [{ text: "", extra: element("pre", lines.join("\n")) }] };
  },
  async trace() {
    const { bridged } = await askAboutDraft("parse");
    const links = [...arcs(bridged.svg, "#advice-body").querySelectorAll("title")].map((title) => title.textContent);
    return { status: "What the rules did, and each link.", rows: [{ text: "", extra: element("pre", [...bridged.trace, ...links].join("\n")) }] };
  },
};

/** @type {(listing: Listing, kind?: string) => void} */
function showListing({ status, rows }, kind = "dim") {
  say("#advice-status", status, kind);
  showRows("#advice", rows);
}

const refresh = latestOnly(
  () => views[view](),
  showListing,
  (error) => showListing({ status: error.message, rows: [] }, "error"),
);
const refreshSoon = afterPause(TYPING_PAUSE_MS, refresh);

/** What is shown is of another sentence or draft, and must not be acted on. @type {() => void} */
export function outdate() {
  showListing({ status: "…", rows: [] });
  refreshSoon();
}

/** @type {(name: string) => void} */
function show(name) {
  view = name;
  press(Object.keys(views), name);
  want.hidden = name !== "why";
  explained.hidden = name !== "explain";
  showListing({ status: "…", rows: [] });
  refresh();
}

/** @type {(example: { rule: string, text: string }) => void} */
export function explainExample({ rule, text }) {
  openSentence(text);
  explained.value = rule;
  show("explain");
}

/** The choice stays, unless the draft has a new rule. @type {(own: string[], others: string[]) => void} */
export function offerRules(own, others) {
  const known = [...explained.options].map((option) => option.value);
  const chosen = own.find((name) => !known.includes(name)) ?? explained.value;
  const names = [...own, ...others];
  explained.replaceChildren(...names.map((name) => new Option(name)));
  if (names.includes(chosen)) explained.value = chosen;
  if (view === "explain") refresh();
}

/** A link that was wanted of one sentence means nothing for the next. @type {() => void} */
export function forgetWant() {
  want.value = "";
}

for (const name of Object.keys(views)) find(`#show-${name}`).onclick = () => show(name);
want.oninput = outdate;
explained.onchange = refresh;
