// @ts-check
// What the parts of the page share: elements, lists, and questions to the server.
// Users' text reaches the page only through `textContent`, or inside pictures that the server has escaped.

/**
 * A line of a list. `open` runs when it is chosen, and `action` is a button beside it.
 * @typedef {{ text: string, detail?: string, kind?: string, extra?: Node, open?: () => void,
 *   marked?: { start: number, end: number }, action?: { label: string, run: () => void } }} Row
 */
/** @typedef {{ status: string, rows: Row[] }} Listing */

const MAX_ROWS = 500;

/** @type {(selector: string) => HTMLElement} */
export const find = (selector) => /** @type {HTMLElement} */ (document.querySelector(selector));

export const sentence = /** @type {HTMLInputElement} */ (find("#sentence"));
export const rules = /** @type {HTMLTextAreaElement} */ (find("#rules"));

/** @type {(tag: string, text: string, className?: string) => HTMLElement} */
export function element(tag, text, className = "") {
  return Object.assign(document.createElement(tag), { textContent: text, className });
}

/** @type {(selector: string, text: string, className?: string) => void} */
export function say(selector, text, className = "dim") {
  Object.assign(find(selector), { textContent: text, className });
}

/** @type {(selector: string) => (error: Error) => void} */
export const complainIn = (selector) => (error) => say(selector, error.message, "error");

/** @type {(route: string, body?: object) => Promise<any>} */
export async function ask(route, body = {}) {
  const request = { method: "POST", headers: { "Content-Type": "application/json" }, body: JSON.stringify(body) };
  const response = await fetch(`api/${route}`, request).catch(() => {
    throw new Error("The workbench has stopped. Start it again; your draft is still here.");
  });
  const answer = await response.json().catch(() => ({ error: response.statusText }));
  if (!response.ok) throw new Error(answer.error);
  return answer;
}

/** The same about the sentence and the draft as they stand. @type {(route: string, more?: object) => Promise<any>} */
export function askAboutDraft(route, more = {}) {
  return ask(route, { sentence: sentence.value, rules: rules.value, ...more });
}

/**
 * Answers can overtake each other, so the function that this returns shows only that of its latest call.
 * @type {<T>(question: () => Promise<T>, show: (answer: T) => void, complain: (error: Error) => void) => () => void}
 */
export function latestOnly(question, show, complain) {
  let latest = 0;
  return () => {
    const number = ++latest;
    question().then(
      (answer) => number === latest && show(answer),
      (error) => number === latest && complain(error),
    );
  };
}

/** @type {(milliseconds: number, job: () => void) => () => void} */
export function afterPause(milliseconds, job) {
  let timer = 0;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(job, milliseconds);
  };
}

/** @type {(text: string) => void} */
export function openSentence(text) {
  sentence.value = text;
  sentence.dispatchEvent(new Event("input"));
}

/** Of the buttons `#show-NAME`, presses one. @type {(names: string[], pressed: string) => void} */
export function press(names, pressed) {
  for (const name of names) find(`#show-${name}`).setAttribute("aria-pressed", String(name === pressed));
}

/** The server quotes words between asterisks. @type {(text: string) => Node[]} */
function withEmphasis(text) {
  return text.split(/\*(.+?)\*/).map((part, index) => (index % 2 ? element("b", part) : document.createTextNode(part)));
}

/** @type {(row: Row) => Node[]} */
function titleOf({ text, marked, open }) {
  if (!open) return withEmphasis(text);
  if (!marked) return [document.createTextNode(text)];
  // The server counts characters, where a string here counts halves of some.
  const characters = [...text];
  /** @type {(start: number, end?: number) => string} */
  const part = (start, end) => characters.slice(start, end).join("");
  return [element("span", part(0, marked.start)), element("mark", part(marked.start, marked.end)), element("span", part(marked.end))];
}

/** @type {(row: Row) => HTMLElement} */
function itemOf(row) {
  const body = element(row.open ? "button" : "div", "", `row ${row.kind ?? ""}`);
  body.append(...titleOf(row));
  if (row.detail) body.append(element("small", row.detail));
  if (row.extra) body.append(row.extra);
  body.onclick = row.open ?? null;
  const item = element("li", "");
  item.append(body);
  if (row.action) item.append(Object.assign(element("button", row.action.label), { onclick: row.action.run }));
  return item;
}

/** The list is one stop for the Tab key, and the arrow keys move within it. @type {(selector: string, rows: Row[]) => void} */
export function showRows(selector, rows) {
  const list = find(selector);
  const items = rows.slice(0, MAX_ROWS).map(itemOf);
  if (rows.length > MAX_ROWS) items.push(element("li", `${rows.length - MAX_ROWS} more: search to reach them.`, "dim"));
  list.replaceChildren(...items);
  const buttons = [...list.querySelectorAll("button")];
  buttons.forEach((button, index) => (button.tabIndex = index === 0 ? 0 : -1));
  list.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const from = buttons.findIndex((button) => button === event.target);
    const next = step && buttons[from + step];
    if (!next) return;
    event.preventDefault();
    buttons.forEach((button) => (button.tabIndex = button === next ? 0 : -1));
    next.focus();
  };
}
