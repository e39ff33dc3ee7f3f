//! Learning on top of a real dictionary: the disjuncts that words had to borrow, as a tiny dictionary and its rules.

use crate::coverage::suggest::{Suggestion, quoted};
use crate::dictionary::Dictionary;
use crate::rules::file::FORMAT;
use linkbridge_core::dictionary::lexicon::class_letter;
use linkbridge_core::linkage::Linkage;
use linkbridge_learn::lexicon::{BORROWING_LOSS, reinforced};
use std::collections::BTreeMap;

const EXAMPLES: usize = 2;

pub(crate) struct Usages {
    pub rules: String,
    pub entries: String,
    pub words: usize,
    pub disjuncts: usize,
}

/// Each disjunct starts at what borrowing leaves of 1, by the paper's formula, and is reinforced by each further use.
pub(crate) fn usages(
    suggestions: &[Suggestion],
    dictionary: &Dictionary,
    threshold: f64,
) -> Usages {
    let mut usages = Usages {
        rules: format!(
            "# Learned by linkbridge. The entries are in learned.dict.\nformat = {FORMAT}\nlanguage = {}\n",
            quoted(dictionary.language())
        ),
        entries: format!(
            "% Learned by linkbridge. A disjunct costs 1 less its membership.\n#define format {FORMAT};\n"
        ),
        words: 0,
        disjuncts: 0,
    };
    for suggestion in suggestions {
        let mut learned = BTreeMap::<String, (f64, Vec<&str>)>::new();
        for (rescue, (disjunct, start)) in suggestion.rescues.iter().filter_map(|rescue| {
            Some((rescue, borrowed(&rescue.linkage, rescue.word?, dictionary)?))
        }) {
            let (membership, texts) = learned
                .entry(disjunct)
                .and_modify(|(membership, _)| *membership = reinforced(*membership))
                .or_insert((start, Vec::new()));
            *membership = membership.max(start);
            texts.push(&rescue.text);
        }
        learned.retain(|_, (membership, _)| *membership >= threshold);
        if learned.is_empty() {
            continue;
        }
        let name = format!("learned-{}", usages.words + 1);
        let choices: Vec<String> = learned
            .iter()
            .map(|(disjunct, (membership, _))| format!("[{disjunct}]{:.2}", 1.0 - membership))
            .collect();
        let examples: Vec<String> = learned
            .values()
            .take(EXAMPLES)
            .map(|(_, texts)| quoted(texts[0]))
            .collect();
        usages.entries += &format!(
            "\n% {}\n<{name}>:\n  {};\n",
            linkbridge_core::text::printable(suggestion.about()),
            choices.join("\n  or ")
        );
        usages.rules += &format!(
            "\n[[rule]]\nname = \"{name}\"\nabout = {}\ntags = [\"learned\"]\nmatch = {}\nread = {{ span = \"words\", entry = \"<{name}>\" }}\nparses = [{}]\n",
            quoted(suggestion.about()),
            quoted(suggestion.pattern()),
            examples.join(", ")
        );
        (usages.words, usages.disjuncts) = (usages.words + 1, usages.disjuncts + learned.len());
    }
    usages
}

/// The disjunct that a word used, and its first membership: halved if it comes from a class that the word is not listed in.
fn borrowed(linkage: &Linkage, index: usize, dictionary: &Dictionary) -> Option<(String, f64)> {
    let (word, mut links): (_, Vec<_>) = (
        &linkage.words[index],
        linkage
            .links_of(index)
            .filter(|(link, _)| link.label != "_I")
            .collect(),
    );
    links.sort_by_key(|&(_, other)| (other > index, other.abs_diff(index)));
    let mut connectors: Vec<String> = links
        .iter()
        .map(|&(link, other)| {
            format!(
                "{}{}",
                link.connectors[usize::from(other < index)],
                if other < index { '-' } else { '+' }
            )
        })
        .collect();
    connectors.dedup_by(|a, b| a == b && a.starts_with('@'));
    let used = class_letter(word.entry.strip_prefix(&word.text).unwrap_or(""));
    let is_own_class = linkbridge_core::tokenizer::entries_of(&word.text, dictionary.compiled())
        .0
        .any(|entry| class_letter(entry.subscript) == used);
    (!connectors.is_empty()).then(|| {
        (
            connectors.join(" & "),
            if is_own_class {
                1.0 - BORROWING_LOSS
            } else {
                0.5
            },
        )
    })
}
