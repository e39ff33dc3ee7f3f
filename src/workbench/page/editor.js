// @ts-check
// The draft: its colours, the marks on its lines, and the notes under it.

import { element, find, rules, say, showRows } from "./common.js";

/** @typedef {import("./common.js").Row} Row */
/** @typedef {{ line: number | null, cause: string, message: string }} Note */
/** @typedef {{ rule: string, text: string, line: number, cause: string | null, hint: string | null }} Example */

/** A longer draft is slow to colour after each key, so it stays plain. */
const LONGEST_COLOURED = 200_000;
const MOST_MARKED_LINES = 20_000;
const TOML =
  /(?<comment>#.*)|(?<table>^\s*\[\[?[\w.-]+\]\]?)|(?<text>"(?:\\.|[^"\\\n])*"?|'[^'\n]*'?)|(?<key>[\w.-]+(?=\s*=))|(?<value>\b(?:true|false|\d[\d.]*)\b)/gm;
const PATTERN = /(?<span>[\w-]+:(?=\())|(?<class><[\w:,-]+>|@[\w-]+)/g;

/** @type {{ errors: Note[], warnings: Note[] }} */
let notes = { errors: [], warnings: [] };
/** @type {Row[]} */
let failures = [];
/** @type {Example[]} */
let examples = [];

/** Each named group of `syntax` gets the class `toml-NAME`. @type {(text: string, syntax?: RegExp) => (Node | string)[]} */
export function coloured(text, syntax = TOML) {
  const nodes = [];
  let end = 0;
  for (const found of text.matchAll(syntax)) {
    const groups = found.groups ?? {};
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined);
    const piece = element("span", "", `toml-${kind}`);
    piece.append(...(kind === "text" ? coloured(found[0], PATTERN) : [found[0]]));
    nodes.push(text.slice(end, found.index), piece);
    end = found.index + found[0].length;
  }
  return [...nodes, text.slice(end)];
}

/** @type {() => void} */
function followScroll() {
  for (const layer of ["#marks", "#colours"]) find(layer).scrollTo(rules.scrollLeft, rules.scrollTop);
}

/** @type {() => void} */
export function recolour() {
  const text = `${rules.value}\n`;
  find("#colours").replaceChildren();
  for (const node of text.length > LONGEST_COLOURED ? [text] : coloured(text)) find("#colours").append(node);
  followScroll();
}

/** @type {(toml: string) => void} */
export function addToDraft(toml) {
  if (rules.value.includes(toml)) return;
  rules.value = `${rules.value.trimEnd()}\n\n${toml}`;
  rules.scrollTop = rules.scrollHeight;
  rules.dispatchEvent(new Event("input"));
}

/** @type {(line: number) => void} */
function goToLine(line) {
  const lines = rules.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  rules.focus();
  rules.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  rules.scrollTop = (rules.scrollHeight * (line - 4)) / lines.length;
}

/** @type {(note: Note, kind: string) => Row} */
function rowOf({ line, message }, kind) {
  return { text: "", kind, extra: element("pre", `${kind}: ${message}`), open: () => line && goToLine(line) };
}

/** @type {() => void} */
function annotate() {
  const marks = rules.value.split("\n", MOST_MARKED_LINES).map(() => element("div", ""));
  /** A later mark covers an earlier one. @type {(found: { line: number | null }[], kind: string) => void} */
  const mark = (found, kind) => found.forEach(({ line }) => marks[(line ?? 0) - 1]?.setAttribute("class", kind));
  mark(examples, "passes");
  mark(notes.warnings, "warning");
  mark([...notes.errors, ...examples.filter((example) => example.cause)], "error");
  find("#marks").replaceChildren(...marks);
  followScroll();
  const errors = notes.errors.map((note) => rowOf(note, "error"));
  showRows("#notes", [...errors, ...failures, ...notes.warnings.map((note) => rowOf(note, "warning"))]);
}

/** @type {(found: { errors: Note[], warnings: Note[] }) => void} */
export function showNotes(found) {
  notes = found;
  annotate();
}

/** @type {(checked: Example[], total: number, explain: (example: Example) => void) => void} */
export function showExamples(checked, total, explain) {
  examples = checked;
  failures = checked
    .filter((example) => example.cause)
    .map((example) => ({
      text: example.text,
      detail: example.hint?.startsWith("- wanted") ? `${example.cause}: ${example.hint}` : String(example.cause),
      kind: "error",
      open: () => goToLine(example.line),
      action: { label: "Explain", run: () => explain(example) },
    }));
  const rest = total > checked.length ? ` \`rules test\` checks all ${total}.` : "";
  const status = `${checked.length - failures.length} of ${checked.length} examples pass.${rest}`;
  say("#examples", total ? status : "", failures.length ? "error" : "passes");
  annotate();
}

rules.onscroll = followScroll;
