//! The first phase: a constituent for each domain, and the extra ones that some domains imply.

use super::draft::{Constituent, Draft, FIRST_WORD};
use crate::dictionary::knowledge::{Knowledge, matches_any, pattern_matches};
use crate::linkage::domains::{Domains, arcs_of, facts_of_links};

/// The letters of the domains whose phrase takes in the starter's left word.
const LETTERS_WITH_ROOT: &str = "cdefguy";

pub(super) fn add_all(draft: &mut Draft, knowledge: &Knowledge) {
    let links = &draft.linkage.links;
    let facts = facts_of_links(draft.linkage, knowledge);
    let arcs = arcs_of(draft.linkage, &facts);
    let mut domains = Domains::default();
    domains.build(&arcs);

    for domain in &domains.all {
        let starter = arcs[domain.starter];
        let letter = starter.facts.letter;
        let Some(label) = label_of(letter) else {
            continue;
        };
        let root = starter.left;
        let holds_root = LETTERS_WITH_ROOT.contains(letter);
        let start = if holds_root { root } else { starter.right };
        let mut base = Constituent {
            label,
            first: start,
            last: start,
            letter,
            starter: &links[domain.starter].label,
        };
        for &member in domains.members(domain) {
            let arc = arcs[member];
            if holds_root || arc.left > root {
                base.first = base.first.min(arc.left);
            }
            base.last = base.last.max(arc.right);
        }
        Phrase::new(draft, base, root).add_with_extras();
    }
}

fn label_of(letter: char) -> Option<&'static str> {
    match letter {
        'a' | 'u' => Some("ADJP"),
        'e' | 'i' => Some("ADVP"),
        'n' | 'y' => Some("NP"),
        'g' | 'p' => Some("PP"),
        'k' => Some("PRT"),
        'd' | 'h' => Some("QP"),
        's' => Some("S"),
        'b' | 'f' => Some("SBAR"),
        'q' => Some("SINV"),
        'c' | 't' | 'v' | 'z' => Some("VP"),
        _ => None,
    }
}

/// Adds the constituents of one domain.
struct Phrase<'d, 'a> {
    draft: &'d mut Draft<'a>,
    /// The domain's own constituent. The extra ones share its letter and starter.
    base: Constituent<'a>,
    /// The starter's left word.
    root: usize,
    /// The first word, or the second if the first is a comma.
    opener: usize,
}

impl<'d, 'a> Phrase<'d, 'a> {
    fn new(draft: &'d mut Draft<'a>, base: Constituent<'a>, root: usize) -> Self {
        let opener = if draft.word_is(base.first, ",") {
            base.first + 1
        } else {
            base.first
        };
        Self {
            draft,
            base,
            root,
            opener,
        }
    }

    /// Of two constituents over the same words, the later is the outer one.
    fn add_with_extras(mut self) {
        let base = self.base;
        let opener = self.opener;
        self.add(base.label, base.first, base.last);

        if matches!(base.letter, 'z' | 'c') {
            self.add("S", base.first, base.last);
        }
        // A clause with no "that": "I think he left", "the dog I saw".
        if base.is_started_by(&["Ce*", "Rn"]) {
            self.add("SBAR", base.first, base.last);
        }
        // "the dog which I saw"
        if base.is_started_by(&["R*", "MX#r"]) {
            self.add("WHNP", opener, opener);
        }
        // "the man to whom I spoke"
        if base.is_started_by(&["Mj"]) {
            self.add("WHPP", opener, opener + 1);
            self.add("WHNP", opener + 1, opener + 1);
        }
        // "what you did"
        if base.is_started_by(&["Ss#d", "B#d"]) {
            self.add("WHNP", self.root, self.root);
            self.add("SBAR", self.root, base.last);
        }
        // "It rained, he said."
        if base.is_started_by(&["CP"]) {
            self.draft.drop_leading_comma(self.draft.all.len() - 1);
            self.add("S", FIRST_WORD, self.draft.last_word());
        }
        let is_adverbial_clause = base.is_started_by(&["MVs"]) || base.letter == 'f';
        if is_adverbial_clause && self.draft.word_is(opener, "when") {
            self.add("WHADVP", opener, opener);
        }
        if base.letter == 't' {
            self.add("S", base.first, base.last);
        }
        if base.is_started_by(&["QI", "Mr", "MX#d"]) {
            self.add_question_phrase();
        }
    }

    /// The phrase that opens an indirect question, or a relative clause with "whose".
    fn add_question_phrase(&mut self) {
        let opener = self.opener;
        let asks_for_noun = self.is_right_end(opener, &["QI#d"]);
        let is_determiner = self.is_right_end(opener, &["Mr", "MX#d"])
            || (asks_for_noun && self.is_left_end(opener, "D##w"));

        if is_determiner {
            // "whose dog barked": the phrase runs up to the verb.
            let verb = self.first_verb();
            self.add("WHNP", opener, verb.saturating_sub(1));
            self.add("S", verb, self.base.last);
        } else if asks_for_noun {
            self.add("WHNP", opener, opener);
        } else {
            self.add("WHADVP", opener, opener);
        }
    }

    /// The first word after the opener that has a subject, or else the phrase's last word.
    fn first_verb(&self) -> usize {
        for word in self.opener + 1..self.base.last {
            if self.is_right_end(word, &["S", "SX", "SF"]) {
                return word;
            }
        }
        self.base.last
    }

    fn is_left_end(&self, word: usize, pattern: &str) -> bool {
        let mut links = self.draft.linkage.links.iter();
        links.any(|link| link.left == word && pattern_matches(pattern, &link.label))
    }

    fn is_right_end(&self, word: usize, patterns: &[&str]) -> bool {
        let mut links = self.draft.linkage.links.iter();
        links.any(|link| link.right == word && matches_any(patterns, &link.label))
    }

    /// Adds a constituent, kept off the walls.
    fn add(&mut self, label: &'static str, first: usize, last: usize) {
        let last_word = self.draft.last_word();
        self.draft.all.push(Constituent {
            label,
            first: first.clamp(FIRST_WORD, last_word),
            last: last.clamp(FIRST_WORD, last_word),
            ..self.base
        });
    }
}
