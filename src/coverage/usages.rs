//! Learning on top of a real dictionary: the disjuncts that words had to borrow, as a tiny dictionary and its rules.

use crate::coverage::suggest::{Suggestion, quoted};
use crate::dictionary::Dictionary;
use crate::rules::file::FORMAT;
use linkbridge_core::dictionary::lexicon::class_letter;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::{FileKind, write_atomically};
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_core::text::printable;
use linkbridge_core::tokenizer::entries_of;
use linkbridge_learn::{borrowed_across_classes, borrowed_within_class, reinforced};
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::{fs, io};

const ENTRIES_FILE: &str = "learned.dict";
const RULES_FILE: &str = "learned.toml";
const LEARNED: FileKind = FileKind {
    name: "one that `learn` wrote",
    starts_so: |text| {
        text.get(1..)
            .is_some_and(|text| text.starts_with(" Learned by linkbridge."))
    },
};
/// How many sentences each rule keeps as its tests.
const EXAMPLES: usize = 2;
/// The link that holds the words of a phrase together, which is no part of how the phrase links.
const PHRASE_LINK: &str = "_I";
/// The membership of every disjunct that the dictionary lists.
const CERTAIN: f64 = 1.0;

/// New usages for the words of a dictionary.
pub(crate) struct Usages {
    /// The text of a rule file.
    rules: String,
    /// The text of the tiny dictionary that it reads words by.
    entries: String,
    /// How many words and phrases have new usages.
    pub words: usize,
    /// How many they have in all.
    pub disjuncts: usize,
}

/// What speaks for one disjunct of one word.
struct Support<'s> {
    membership: f64,
    /// The first sentence that used it.
    example: &'s str,
}

impl Usages {
    /// Keeps the disjuncts that the suggestions' rescues used, if their membership reaches `threshold`.
    pub(crate) fn learn(
        suggestions: &[Suggestion],
        dictionary: &Dictionary,
        threshold: f64,
    ) -> Self {
        let mut usages = Self::empty(dictionary.language());
        for suggestion in suggestions {
            let mut disjuncts = disjuncts_used(suggestion, dictionary);
            disjuncts.retain(|_, support| support.membership >= threshold);
            if disjuncts.is_empty() {
                continue;
            }
            usages.words += 1;
            usages.disjuncts += disjuncts.len();
            let name = format!("learned-{}", usages.words);
            usages.entries += &entry(&name, suggestion, &disjuncts);
            usages.rules += &rule(&name, suggestion, &disjuncts);
        }
        usages
    }

    fn empty(language: &str) -> Self {
        let language = quoted(language);
        let rules = format!(
            "# Learned by linkbridge. The entries are in {ENTRIES_FILE}.\n\
             format = {FORMAT}\n\
             language = {language}\n"
        );
        let entries = format!(
            "% Learned by linkbridge. A disjunct costs 1 less its membership.\n\
             #define format {FORMAT};\n"
        );
        Self {
            rules,
            entries,
            words: 0,
            disjuncts: 0,
        }
    }

    /// Where [`save`](Self::save) puts the rules.
    pub(crate) fn rule_file_in(folder: &Path) -> PathBuf {
        folder.join(RULES_FILE)
    }

    /// The files that [`save`](Self::save) writes, unless it would replace one that it did not write.
    pub(crate) fn files_in(folder: &Path) -> Result<Vec<PathBuf>> {
        let files = vec![folder.join(ENTRIES_FILE), folder.join(RULES_FILE)];
        for file in &files {
            LEARNED.check_replaceable(file)?;
        }
        Ok(files)
    }

    /// Both files are whole on disk before either replaces an old one.
    pub(crate) fn save(&self, folder: &Path) -> Result<()> {
        Self::files_in(folder)?;
        fs::create_dir_all(folder).map_err(|cause| unwritable(folder, &cause))?;
        let drafts = tempfile::Builder::new().prefix(".draft").tempdir_in(folder);
        let drafts = drafts.map_err(|cause| unwritable(folder, &cause))?;
        write_atomically(&drafts.path().join(ENTRIES_FILE), self.entries.as_bytes())?;
        write_atomically(&drafts.path().join(RULES_FILE), self.rules.as_bytes())?;
        for name in [ENTRIES_FILE, RULES_FILE] {
            let draft = drafts.path().join(name);
            fs::rename(draft, folder.join(name)).map_err(|cause| unwritable(folder, &cause))?;
        }
        Ok(())
    }
}

fn unwritable(folder: &Path, cause: &io::Error) -> Error {
    Error::io("write", folder, cause)
}

/// Each disjunct starts at what borrowing leaves of 1, by the paper's formula, and is reinforced by each further use.
fn disjuncts_used<'s>(
    suggestion: &'s Suggestion,
    dictionary: &Dictionary,
) -> BTreeMap<String, Support<'s>> {
    let mut disjuncts = BTreeMap::<String, Support>::new();
    for rescue in &suggestion.rescues {
        let Some(word) = rescue.word else {
            continue;
        };
        let connectors = connectors_of(word, &rescue.linkage);
        if connectors.is_empty() {
            continue;
        }
        let disjunct = connectors.join(" & ");
        let membership = first_membership(&rescue.linkage.words[word], dictionary);
        if let Some(support) = disjuncts.get_mut(&disjunct) {
            support.membership = reinforced(support.membership).max(membership);
        } else {
            let example = &rescue.text;
            disjuncts.insert(
                disjunct,
                Support {
                    membership,
                    example,
                },
            );
        }
    }
    disjuncts
}

/// In a dictionary's order: the left ones before the right ones, and the nearest first.
fn connectors_of(word: usize, linkage: &Linkage) -> Vec<String> {
    let mut links: Vec<_> = linkage.links_of(word).collect();
    links.retain(|(link, _)| link.label != PHRASE_LINK);
    links.sort_by_key(|&(_, other)| (other > word, other.abs_diff(word)));
    let mut connectors = Vec::new();
    for (link, other) in links {
        let [of_left_word, of_right_word] = &link.connectors;
        if other < word {
            connectors.push(format!("{of_right_word}-"));
        } else {
            connectors.push(format!("{of_left_word}+"));
        }
    }
    // A multi-connector is written once, however many links it made.
    connectors.dedup_by(|a, b| a == b && a.starts_with('@'));
    connectors
}

/// It depends on whether the word is listed in the class that it was read as.
fn first_membership(word: &Word, dictionary: &Dictionary) -> f64 {
    let subscript = word.entry.strip_prefix(&word.text).unwrap_or("");
    let class = class_letter(subscript);
    let (mut entries, _) = entries_of(&word.text, dictionary.compiled());
    if entries.any(|entry| class_letter(entry.subscript) == class) {
        borrowed_within_class(CERTAIN)
    } else {
        borrowed_across_classes(CERTAIN)
    }
}

fn entry(name: &str, suggestion: &Suggestion, disjuncts: &BTreeMap<String, Support>) -> String {
    let mut choices = Vec::new();
    for (disjunct, support) in disjuncts {
        let cost = CERTAIN - support.membership;
        choices.push(format!("[{disjunct}]{cost:.2}"));
    }
    let about = printable(suggestion.about());
    let expression = choices.join("\n  or ");
    format!("\n% {about}\n<{name}>:\n  {expression};\n")
}

fn rule(name: &str, suggestion: &Suggestion, disjuncts: &BTreeMap<String, Support>) -> String {
    let mut examples = Vec::new();
    for support in disjuncts.values().take(EXAMPLES) {
        examples.push(quoted(support.example));
    }
    let examples = examples.join(", ");
    let about = quoted(suggestion.about());
    let pattern = quoted(suggestion.pattern());
    format!(
        r#"
[[rule]]
name = "{name}"
about = {about}
tags = ["learned"]
match = {pattern}
read = {{ span = "words", entry = "<{name}>" }}
parses = [{examples}]
"#
    )
}
