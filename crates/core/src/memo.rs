//! What has been worked out about recent words, kept from one sentence to the next.

use rustc_hash::FxHashMap;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// Longer words are rare, and keeping them would let a memo grow large.
const LONGEST_KEPT: usize = 64;

/// Threads may share one. It forgets everything when it is full, so a value must depend on its word alone.
pub struct Memo<T> {
    known: Mutex<FxHashMap<Box<str>, Arc<T>>>,
    capacity: usize,
}

impl<T> Memo<T> {
    /// A memo for this many words.
    pub fn new(capacity: usize) -> Self {
        Self {
            known: Mutex::default(),
            capacity,
        }
    }

    /// The value of one word, from `find` unless it is known.
    pub fn one(&self, word: &str, find: impl FnOnce() -> T) -> Arc<T> {
        if let Some(known) = self.lock().get(word) {
            return Arc::clone(known);
        }
        let value = Arc::new(find());
        self.keep(&[word], std::slice::from_ref(&value));
        value
    }

    /// The value of each word. `find` gets those words that are not known, and returns their values in order.
    pub fn all(&self, words: &[&str], find: impl FnOnce(&[&str]) -> Vec<T>) -> Vec<Arc<T>> {
        let mut values = Vec::with_capacity(words.len());
        let mut unknown = Vec::new();
        let known = self.lock();
        for &word in words {
            let value = known.get(word).cloned();
            if value.is_none() {
                unknown.push(word);
            }
            values.push(value);
        }
        // Other threads need not wait while the work is done.
        drop(known);

        if !unknown.is_empty() {
            let found: Vec<Arc<T>> = find(&unknown).into_iter().map(Arc::new).collect();
            self.keep(&unknown, &found);
            let gaps = values.iter_mut().filter(|value| value.is_none());
            for (gap, value) in gaps.zip(found) {
                *gap = Some(value);
            }
        }
        values.into_iter().flatten().collect()
    }

    fn keep(&self, words: &[&str], values: &[Arc<T>]) {
        let mut known = self.lock();
        for (&word, value) in words.iter().zip(values) {
            if known.len() >= self.capacity {
                known.clear();
            }
            if word.len() <= LONGEST_KEPT {
                known.insert(word.into(), Arc::clone(value));
            }
        }
    }

    fn lock(&self) -> MutexGuard<'_, FxHashMap<Box<str>, Arc<T>>> {
        self.known.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_unknown_words_are_worked_out_and_a_full_memo_starts_again() {
        let memo = Memo::new(3);
        let mut asked = Vec::new();
        for sentence in [["a", "bb"], ["ccc", "a"], ["dddd", "bb"], ["a", "dddd"]] {
            let lengths = memo.all(&sentence, |words| {
                asked.push(words.join(" "));
                words.iter().map(|word| word.len()).collect()
            });
            assert_eq!(lengths, sentence.map(|word| Arc::new(word.len())));
        }
        assert_eq!(asked, ["a bb", "ccc", "dddd", "a"]);
    }
}
