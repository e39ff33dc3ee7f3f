//! Warns once, and early, if a corpus is not in the dictionary's language.

use super::output::notify;
use crate::analysis::Analysis;
use crate::coverage::UnknownWords;
use crate::dictionary::Dictionary;
use std::sync::Mutex;

/// So many are enough to judge by. A shorter text is judged at its end.
const WORDS_TO_JUDGE: usize = 300;

/// Threads may share one. It judges when it is dropped, if it has not warned before.
pub(super) struct LanguageWatch<'a> {
    dictionary: &'a Dictionary,
    /// `None` once it has warned.
    count: Mutex<Option<UnknownWords>>,
}

impl<'a> LanguageWatch<'a> {
    pub(super) fn new(dictionary: &'a Dictionary) -> Self {
        Self {
            dictionary,
            count: Mutex::new(Some(UnknownWords::default())),
        }
    }

    pub(super) fn see(&self, analysis: &Analysis) {
        self.judge(&UnknownWords::of(analysis, self.dictionary), WORDS_TO_JUDGE);
    }

    fn judge(&self, more: &UnknownWords, least_words: usize) {
        let Ok(mut held) = self.count.lock() else {
            return;
        };
        let Some(count) = held.as_mut() else {
            return;
        };
        count.add(more);
        if count.words >= least_words
            && let Some(warning) = count.warning(self.dictionary)
        {
            notify(&warning);
            *held = None;
        }
    }
}

impl Drop for LanguageWatch<'_> {
    fn drop(&mut self) {
        self.judge(&UnknownWords::default(), 0);
    }
}
