// @ts-check
// Users' text reaches the page only through `textContent`, or inside pictures that the server has escaped.

/** @typedef {{ line: number | null, cause: string, message: string }} Note */
/** @typedef {{ status: string, summary: string, svg: string, tree_svg: string, trace: string[] }} Drawn */
/** @typedef {{ text: string, links: string[] }} Difference */
/** @typedef {{ text: string, detail?: string, kind?: string, open: () => void, accept?: () => void }} Row */
/** @typedef {{ status: string, rows: Row[] }} Listing */

const TYPING_PAUSE_MS = 150;
const MAX_ROWS = 500;
const HINT = "Unlinked words are red and bridges are dashed. Point at a link to see what it means.";

/** @type {(selector: string) => HTMLElement} */
const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));
const sentence = /** @type {HTMLInputElement} */ (find("#sentence"));
const filter = /** @type {HTMLInputElement} */ (find("#filter"));
const rules = /** @type {HTMLTextAreaElement} */ (find("#rules"));
const saveButton = /** @type {HTMLButtonElement} */ (find("#save"));
const onDisk = { version: "", rules: "" };
/** @type {Row[]} */
let rows = [];
let view = "failures";
let showsTree = false;
let parseTimer = 0;
// Answers can overtake each other, so each is dropped unless it is to the latest question.
const latest = { parse: 0, view: 0 };

/** @type {(tag: string, text: string, className?: string) => HTMLElement} */
function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** @type {(selector: string, text: string, className?: string) => void} */
function say(selector, text, className = "dim") {
  Object.assign(find(selector), { textContent: text, className });
}

/** @type {(route: string, body?: object) => Promise<any>} */
async function ask(route, body = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${route}`, request).catch(() => {
    throw new Error("The workbench has stopped. Start it again; your draft is still here.");
  });
  const answer = await response.json().catch(() => ({ error: response.statusText }));
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** @type {(selector: string) => (error: Error) => void} */
const complainIn = (selector) => (error) => say(selector, error.message, "error");

/** @type {(selector: string, drawn: Drawn) => void} */
function draw(selector, drawn) {
  say(`${selector} .summary`, drawn.summary, `summary ${drawn.status}`);
  find(`${selector} .picture`).innerHTML = showsTree ? drawn.tree_svg : drawn.svg;
}

/** @type {(line: number) => void} */
function goToLine(line) {
  const lines = rules.value.split("\n");
  const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
  rules.focus();
  rules.setSelectionRange(start, start + (lines[line - 1] ?? "").length);
  rules.scrollTop = (rules.scrollHeight * (line - 4)) / lines.length;
}

/** @type {(errors: Note[], warnings: Note[]) => void} */
function showNotes(errors, warnings) {
  const marks = rules.value.split("\n", 20000).map(() => element("div", ""));
  const items = [...errors, ...warnings].slice(0, MAX_ROWS).map((note, index) => {
    const kind = index < errors.length ? "error" : "warning";
    const mark = marks[(note.line ?? 0) - 1];
    if (mark && !mark.className) Object.assign(mark, { className: kind, textContent: note.cause.slice(0, 40) });
    const button = element("button", "", kind);
    button.append(element("pre", `${kind}: ${note.message}`));
    button.onclick = () => note.line && goToLine(note.line);
    const item = element("li", "");
    item.append(button);
    return item;
  });
  find("#marks").replaceChildren(...marks);
  find("#marks").scrollTop = rules.scrollTop;
  find("#notes").replaceChildren(...items);
}

/** @type {() => Promise<void>} */
async function parse() {
  const number = ++latest.parse;
  const answer = await ask("parse", { sentence: sentence.value, rules: rules.value });
  if (number !== latest.parse) return;
  draw("#core", answer.core);
  draw("#bridged", answer.bridged);
  showNotes(answer.errors, answer.warnings);
  const links = [...document.querySelectorAll("#bridged title")].map((title) => title.textContent);
  find("#trace").textContent = [...answer.bridged.trace, ...links].join("\n");
  say("#meaning", answer.errors.length ? "The draft has mistakes, so it is left out of this parse." : HINT);
}

/** @type {() => void} */
function parseSoon() {
  clearTimeout(parseTimer);
  parseTimer = setTimeout(() => parse().catch(complainIn("#meaning")), TYPING_PAUSE_MS);
}

/** @type {() => void} */
function edited() {
  say("#saved", rules.value === onDisk.rules ? "" : "Not saved.");
  parseSoon();
}

/** @type {(toml: string) => void} */
function addToDraft(toml) {
  rules.value = `${rules.value.trimEnd()}\n\n${toml}`;
  rules.scrollTop = rules.scrollHeight;
  edited();
}

/** @type {(text: string) => () => void} */
const sentenceOpener = (text) => () => {
  sentence.value = text;
  parseSoon();
};

/** @type {Record<string, () => Promise<Listing>>} */
const views = {
  async failures() {
    /** @type {{ sentences: number, failures: string[] }} */
    const { sentences, failures } = await ask("corpus");
    const status = `${failures.length} of ${sentences} sentences fail with the saved rules.`;
    return { status, rows: failures.map((text) => ({ text, open: sentenceOpener(text) })) };
  },
  async suspects() {
    /** @type {{ suspects: { form: string, failures: number, occurrences: number, examples: string[] }[] }} */
    const { suspects } = await ask("corpus");
    const found = suspects.map(({ form, failures, occurrences, examples }) => ({
      text: form,
      detail: `In ${failures} failures, seen ${occurrences} times. ${examples[0]}`,
      open: sentenceOpener(examples[0]),
    }));
    return { status: "The forms most to blame. ^ and $ are the ends of a sentence.", rows: found };
  },
  async changes() {
    /** @type {Record<string, Difference[]>} */
    const answer = await ask("compare", { rules: rules.value });
    const kinds = ["lost", "gained", "changed"];
    const found = kinds.flatMap((kind) =>
      answer[kind].map(({ text, links }) => ({ text: `${kind}: ${text}`, detail: links.join("; "), kind, open: sentenceOpener(text) })),
    );
    return { status: `The draft against the saved rules: ${kinds.map((kind) => `${answer[kind].length} ${kind}`).join(", ")}.`, rows: found };
  },
  async suggestions() {
    /** @type {{ about: string, rescues: number, examples: string[], toml: string }[]} */
    const suggestions = await ask("suggest");
    const found = suggestions.map(({ about, rescues, examples, toml }) => ({
      text: about,
      detail: `Rescues ${rescues}. ${examples[0]}`,
      open: sentenceOpener(examples[0]),
      accept: () => {
        if (!rules.value.includes(toml)) addToDraft(toml);
        sentenceOpener(examples[0])();
      },
    }));
    return { status: `Rules that rescue several sentences and no scrambled copy: ${found.length}.`, rows: found };
  },
};

/** @type {() => void} */
function showRows() {
  const wanted = rows.filter((row) => row.text.toLowerCase().includes(filter.value.toLowerCase()));
  const items = wanted.slice(0, MAX_ROWS).map((row) => {
    const [item, button] = [element("li", ""), element("button", row.text, row.kind)];
    if (row.detail) button.append(element("small", row.detail));
    button.onclick = row.open;
    item.append(button);
    if (row.accept) item.append(Object.assign(element("button", "Accept", "accept"), { onclick: row.accept }));
    return item;
  });
  if (wanted.length > MAX_ROWS) items.push(element("li", `${wanted.length - MAX_ROWS} more: filter to reach them.`, "dim"));
  find("#corpus").replaceChildren(...items);
}

/** @type {(name: string) => Promise<void>} */
async function show(name) {
  const number = ++latest.view;
  [view, rows] = [name, []];
  Object.keys(views).forEach((other) => find(`#show-${other}`).setAttribute("aria-pressed", String(other === name)));
  say("#corpus-status", "Parsing the corpus…");
  showRows();
  const listing = await views[name]();
  if (number !== latest.view) return;
  rows = listing.rows;
  say("#corpus-status", listing.status);
  showRows();
}

/** @type {() => Promise<void>} */
async function save() {
  const draft = rules.value;
  const { version } = await ask("save", { rules: draft, version: onDisk.version });
  Object.assign(onDisk, { version, rules: draft });
  say("#saved", "Saved.", "complete");
  if (!filter.hidden) show(view).catch(complainIn("#corpus-status"));
}

/** @type {() => Promise<void>} */
async function openFile() {
  const answer = await ask("open");
  rules.value = answer.rules;
  Object.assign(onDisk, { version: answer.version, rules: rules.value });
  say("#dictionary", `Dictionary: ${answer.dictionary}`);
  say("#file", answer.file ?? "(start with --rules FILE to save)");
  saveButton.disabled = !answer.file;
  filter.hidden = !answer.sentences;
  edited();
  if (answer.sentences) return show(view).catch(complainIn("#corpus-status"));
  Object.keys(views).forEach((name) => find(`#show-${name}`).setAttribute("disabled", ""));
  say("#corpus-status", "Start with `linkbridge serve CORPUS` to browse a corpus's failures.");
}

sentence.oninput = parseSoon;
rules.oninput = edited;
rules.onscroll = () => (find("#marks").scrollTop = rules.scrollTop);
filter.oninput = showRows;
saveButton.onclick = () => save().catch(complainIn("#saved"));
find("#reload").onclick = () => {
  if (rules.value === onDisk.rules || confirm("Drop the draft and read the file again?")) openFile().catch(complainIn("#saved"));
};
find("#show-tree").onclick = () => {
  showsTree = !showsTree;
  find("#show-tree").setAttribute("aria-pressed", String(showsTree));
  parseSoon();
};
find("#new-rule").onclick = () => {
  const name = `rule-${rules.value.split("[[rule]]").length}`;
  const example = JSON.stringify(sentence.value);
  addToDraft(`[[rule]]\nname = "${name}"\nmatch = "word:(WORD)"\nread = { span = "word", like = "water" }\nparses = [${example}]\n`);
  const place = rules.value.lastIndexOf("(WORD)") + 1;
  rules.focus();
  rules.setSelectionRange(place, place + "WORD".length);
};
find("#pair").onmouseover = (event) => {
  const title = /** @type {Element} */ (event.target).closest(".link")?.querySelector("title");
  say("#meaning", title?.textContent ?? HINT);
};
for (const name of Object.keys(views)) {
  find(`#show-${name}`).onclick = () => show(name).catch(complainIn("#corpus-status"));
}
document.onkeydown = (event) => {
  if (event.key !== "s" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  saveButton.click();
};
window.onbeforeunload = (event) => {
  if (rules.value !== onDisk.rules) event.preventDefault();
};
openFile().catch(complainIn("#saved"));
