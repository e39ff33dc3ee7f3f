//! Whether a dictionary has the words and macros without which a bundled rule can do nothing.

use super::bound::{Action, Outward, Sense, Split, Usage};
use super::classes::entries_named;
use super::tiny::TinyDictionary;
use linkbridge_core::dictionary::compiled::Compiled;

pub(super) struct Support<'a, 'd> {
    pub dictionary: &'d Compiled,
    pub tiny: &'a TinyDictionary<'d>,
}

impl Support<'_, '_> {
    /// An action with several choices needs only one of them.
    pub(super) fn covers(&self, action: &Action) -> bool {
        match action {
            Action::Split(split) => self.covers_split(split),
            Action::Read(usage, _) | Action::Insert(usage) => self.covers_usage(usage),
            Action::Move | Action::Cut(_) => true,
            Action::Together(steps) => steps.iter().all(|step| self.covers(&step.action)),
        }
    }

    fn covers_split(&self, split: &Split) -> bool {
        let can_link = match &split.outward {
            Outward::Links(expression) => self.tiny.has_disjunct(*expression),
            Outward::StandIn(word) => self.knows(word),
        };
        // A kind without an expression is a whole sentence.
        let mut kinds = split.kinds.iter();
        let has_kind = kinds.any(|kind| kind.is_none_or(|walls| self.tiny.has_disjunct(walls)));
        can_link && (has_kind || split.kinds.is_empty())
    }

    fn knows(&self, word: &str) -> bool {
        self.dictionary.is_known(word) || !entries_named(word, self.dictionary).is_empty()
    }

    fn covers_usage(&self, usage: &Usage) -> bool {
        let Usage::Phrases(phrases) = usage else {
            return true;
        };
        phrases
            .iter()
            .any(|words| words.iter().all(|senses| self.covers_word(senses)))
    }

    fn covers_word(&self, senses: &[Sense]) -> bool {
        senses
            .iter()
            .any(|sense| self.tiny.has_disjunct(sense.expression))
    }
}
