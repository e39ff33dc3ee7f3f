// @ts-check
// Ties the parts of the page together, and opens and saves the rule file.

import { explainExample, forgetWant, offerRules, outdate } from "./advice.js";
import { afterPause, ask, askAboutDraft, complainIn, find, latestOnly, rules, say, sentence } from "./common.js";
import { doWithoutCorpus, followDraft, showCorpus } from "./corpus.js";
import { addToDraft, recolour, showExamples, showNotes } from "./editor.js";
import { showParses } from "./pictures.js";

const TYPING_PAUSE_MS = 150;
/** Where Alt and each digit put the keyboard. @type {Record<string, string>} */
const PLACES = { Digit1: "#filter", Digit2: "#sentence", Digit3: '#advising [aria-pressed="true"]', Digit4: "#rules" };

const saveButton = /** @type {HTMLButtonElement} */ (find("#save"));
const onDisk = { version: "", rules: "" };

const parse = latestOnly(
  () => askAboutDraft("parse"),
  (answer) => {
    showParses(answer);
    showNotes(answer);
  },
  complainIn("#meaning"),
);
const checkExamples = latestOnly(
  () => askAboutDraft("examples"),
  (answer) => {
    showExamples(answer.examples, answer.total, explainExample);
    offerRules(answer.draft_rules, answer.other_rules);
  },
  // The draft has mistakes, and the notes already say which.
  () => showExamples([], 0, explainExample),
);
const parseSoon = afterPause(TYPING_PAUSE_MS, parse);
const checkExamplesSoon = afterPause(2 * TYPING_PAUSE_MS, checkExamples);

/** @type {() => void} */
function edited() {
  say("#saved", rules.value === onDisk.rules ? "" : "Not saved.");
  recolour();
  parseSoon();
  checkExamplesSoon();
  outdate();
  followDraft();
}

/** @type {() => Promise<void>} */
async function save() {
  const draft = rules.value;
  const { version } = await ask("save", { rules: draft, version: onDisk.version });
  Object.assign(onDisk, { version, rules: draft });
  say("#saved", "Saved.", "complete");
  parseSoon();
  showCorpus();
}

/** @type {() => Promise<void>} */
async function openFile() {
  const answer = await ask("open");
  rules.value = answer.rules;
  Object.assign(onDisk, { version: answer.version, rules: rules.value });
  say("#dictionary", `Dictionary: ${answer.dictionary}`);
  say("#file", answer.file ?? "(start with --rules FILE to save)");
  saveButton.disabled = !answer.file;
  if (!answer.sentences) doWithoutCorpus();
  edited();
  showCorpus();
}

sentence.oninput = () => {
  parseSoon();
  forgetWant();
  outdate();
};
rules.oninput = edited;
saveButton.onclick = () => save().catch(complainIn("#saved"));
find("#reload").onclick = () => {
  if (rules.value === onDisk.rules || confirm("Drop the draft and read the file again?")) openFile().catch(complainIn("#saved"));
};
find("#new-rule").onclick = () => {
  const name = `rule-${rules.value.split("[[rule]]").length}`;
  const example = JSON.stringify(sentence.value);
  addToDraft(`[[rule]]\nname = "${name}"\nmatch = "word:(WORD)"\nread = { span = "word", like = "water" }\nparses = [${example}]\n`);
  const place = rules.value.lastIndexOf("(WORD)") + 1;
  rules.focus();
  rules.setSelectionRange(place, place + "WORD".length);
};
document.onkeydown = (event) => {
  if (event.key === "s" && (event.ctrlKey || event.metaKey)) {
    event.preventDefault();
    saveButton.click();
  } else if (event.altKey && !event.ctrlKey && /^\d$/.test(event.key) && PLACES[event.code]) {
    // Where Alt and a digit type a character, such as "#" on some Macs, the key is not a digit.
    event.preventDefault();
    find(PLACES[event.code]).focus();
  }
};
window.onbeforeunload = (event) => {
  if (rules.value !== onDisk.rules) event.preventDefault();
};
openFile().catch(complainIn("#saved"));
