// @ts-check
// Draws the sentence's linkages, and says what a link means when it is pointed at.

import { element, find, say } from "./common.js";

/** @typedef {{ status: string, summary: string, svg: string, tree_svg: string, trace: string[] }} Drawn */
/** @typedef {{ core: Drawn, bridged: Drawn, changes_svg: string, errors: unknown[] }} Parses */

/** A picture that would be smaller than this scrolls instead. */
const LEAST_SCALE = 0.7;
/** What a picture's frame and scroll bar take. */
const FRAME = 4;
const HINT = "Unlinked words are red, and the links of rules are dashed. Point at a link, or use ← and →, to see what it means.";
const HINT_OF_CHANGES = "Against the saved rules, the draft gains the green links and loses the red, dotted ones.";

const shown = { tree: false, core: false, difference: false };
/** @type {Parses | undefined} */
let parses;

/** @type {(holder: HTMLElement, markup: string, width: number, height: number) => void} */
function fit(holder, markup, width, height) {
  holder.innerHTML = markup;
  const svg = /** @type {SVGSVGElement} */ (holder.querySelector("svg"));
  const [fullWidth, fullHeight] = ["width", "height"].map((name) => Number(svg.getAttribute(name)));
  const scale = Math.max(LEAST_SCALE, Math.min(1, width / fullWidth, height / fullHeight));
  svg.setAttribute("viewBox", `0 0 ${fullWidth} ${fullHeight}`);
  svg.setAttribute("width", String(Math.floor(fullWidth * scale)));
  svg.setAttribute("height", String(Math.floor(fullHeight * scale)));
}

/** A small picture for a row of this list. @type {(markup: string, list: string) => HTMLElement} */
export function arcs(markup, list) {
  const holder = element("span", "", "arcs");
  fit(holder, markup, 0.75 * find(list).clientWidth, Infinity);
  return holder;
}

/** @type {(selector: string, drawn: Drawn, markup: string) => void} */
function draw(selector, drawn, markup) {
  say(`${selector} .summary`, drawn.summary, `summary ${drawn.status}`);
  const picture = find(`${selector} .picture`);
  fit(picture, markup, picture.offsetWidth - FRAME, picture.offsetHeight - FRAME);
  // The words are at the bottom.
  picture.scrollTop = picture.scrollHeight;
}

/** @type {() => void} */
function hint() {
  if (parses?.errors.length) return say("#meaning", "The draft has mistakes, so it is left out of this parse.", "warning");
  say("#meaning", shown.difference ? HINT_OF_CHANGES : HINT);
}

/** @type {(answer?: Parses) => void} */
export function showParses(answer = parses) {
  parses = answer;
  for (const [name, isOn] of Object.entries(shown)) find(`#show-${name}`).setAttribute("aria-pressed", String(isOn));
  find("#core").hidden = !shown.core;
  find("#bridged").hidden = shown.core;
  if (!parses) return;
  const { core, bridged } = parses;
  draw("#core", core, shown.tree ? core.tree_svg : core.svg);
  draw("#bridged", bridged, shown.difference ? parses.changes_svg : shown.tree ? bridged.tree_svg : bridged.svg);
  hint();
}

/** Changes are drawn as links with rules, so they go with neither of the others. @type {(name: keyof shown, isOn: boolean) => void} */
export function switchTo(name, isOn) {
  if (name === "difference") Object.assign(shown, { tree: false, core: false });
  else shown.difference = false;
  shown[name] = isOn;
  showParses();
}

/** @type {(link: Element | null | undefined) => void} */
function explain(link) {
  const title = link?.querySelector("title")?.textContent;
  if (title) say("#meaning", title, "");
  else hint();
}

/** @type {(event: KeyboardEvent) => void} */
function stepThroughLinks(event) {
  const step = { ArrowRight: 1, ArrowLeft: -1 }[event.key];
  const links = [.../** @type {Element} */ (event.currentTarget).querySelectorAll(".link")];
  if (!step || !links.length) return;
  event.preventDefault();
  links.sort((a, b) => a.getBoundingClientRect().left - b.getBoundingClientRect().left);
  const current = links.findIndex((link) => link.classList.contains("current"));
  const next = links[Math.max(0, Math.min(links.length - 1, current + step))];
  links.forEach((link) => link.classList.toggle("current", link === next));
  next.scrollIntoView({ block: "nearest", inline: "nearest" });
  explain(next);
}

for (const name of /** @type {(keyof shown)[]} */ (Object.keys(shown))) {
  find(`#show-${name}`).onclick = () => switchTo(name, !shown[name]);
}
for (const pane of ["#core", "#bridged"]) find(`${pane} .picture`).onkeydown = stepThroughLinks;
find("main").onmouseover = (event) => explain(/** @type {Element} */ (event.target).closest(".link"));
window.onresize = () => showParses();
