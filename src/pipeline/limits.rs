//! How far rules may go on a sentence, by its length.

/// The work for one search with rules, at a budget factor of 1. It grows with the square of the number of words.
const BASE_WORK: f64 = 1e7;
const WORK_PER_SQUARED_WORD: f64 = 2.5e4;
const MAX_WORK: f64 = 1e8;

/// By default the cap on a sentence's tolls is one, and one more for each so many words, within these limits.
const WORDS_PER_TOLL: usize = 8;
const LOWEST_CAP: usize = 2;
const HIGHEST_CAP: usize = 5;

/// Word salad links only through rare, costly disjuncts. So a linkage with a guess may cost this much a word,
/// where a short sentence counts as `LEAST_WORDS`.
const GUESS_COST_PER_WORD: f64 = 0.35;
const LEAST_WORDS: usize = 10;

/// How far a linkage with a guess may fall short of the guide's tree: this much up to `LEAST_WORDS`, and more for each
/// further word, since a long sentence seldom has every arc.
const BASE_SHORTFALL: f64 = 0.5;
const SHORTFALL_PER_WORD: f64 = 1.5;

pub(super) fn word_count(text: &str) -> usize {
    text.split_whitespace().count()
}

pub(super) fn work_allowed(text: &str) -> f64 {
    let words = word_count(text) as f64;
    (BASE_WORK + WORK_PER_SQUARED_WORD * words * words).min(MAX_WORK)
}

pub(super) fn default_max_toll(text: &str) -> usize {
    (1 + word_count(text) / WORDS_PER_TOLL).clamp(LOWEST_CAP, HIGHEST_CAP)
}

/// How many plans a contest may follow one inside another.
pub(super) fn contest_depth(text: &str) -> usize {
    (3 + word_count(text) / 10).min(8)
}

/// The most that a linkage of `text` may cost if it rests on a guess.
pub(crate) fn guess_ceiling(text: &str) -> f64 {
    GUESS_COST_PER_WORD * word_count(text).max(LEAST_WORDS) as f64
}

pub(super) fn shortfall_allowed(text: &str) -> f64 {
    let further_words = word_count(text).saturating_sub(LEAST_WORDS);
    BASE_SHORTFALL + SHORTFALL_PER_WORD * further_words as f64
}

#[cfg(test)]
mod tests {
    use super::*;

    fn sentence_of(words: usize) -> String {
        "word ".repeat(words)
    }

    #[test]
    fn the_limits_grow_with_the_sentence() {
        let caps = [1, 15, 16, 31, 32, 99].map(|words| default_max_toll(&sentence_of(words)));
        assert_eq!(caps, [2, 2, 3, 4, 5, 5]);
        let work = [0, 20, 99].map(|words| work_allowed(&sentence_of(words)));
        assert_eq!(work, [1e7, 2e7, 1e8]);
        let ceilings = [3, 20].map(|words| guess_ceiling(&sentence_of(words)));
        assert_eq!(ceilings, [3.5, 7.0]);
    }
}
