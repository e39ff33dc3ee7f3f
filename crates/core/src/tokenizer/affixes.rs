//! Cuts prefixes and suffixes: English contractions, stems and endings, and Hebrew's stacked prefixes.

use super::cut::{Cut, Split};
use super::graph::TokenKind;
use crate::dictionary::compiled::Compiled;
use std::ops::Range;

const MAX_STACKED_PREFIXES: usize = 5;
/// The Hebrew conjunction, which only the first prefix can be, and which doubles after a prefix.
const VAV: &str = "ו";

pub(super) fn has_apostrophe(word: &str) -> bool {
    word.contains(['\'', '’'])
}

/// Every way to take affixes off the word.
pub(super) fn splits<'d>(word: &str, dictionary: &'d Compiled) -> Vec<Split<'d>> {
    let splitter = Splitter {
        word,
        dictionary,
        is_contracted: has_apostrophe(word),
        is_inflected: dictionary.affixes.infix_mark.is_some(),
    };
    let mut splits = Vec::new();
    if dictionary.affixes.stacked_prefixes.is_empty() {
        splitter.add_suffix_splits(&mut splits);
        splitter.add_prefix_splits(&mut splits);
    } else {
        splitter.add_stacked_splits(&mut splits);
    }
    splits
}

struct Splitter<'w, 'd> {
    word: &'w str,
    dictionary: &'d Compiled,
    /// The affix of a contraction is not cut again, or it would lose its apostrophe.
    is_contracted: bool,
    /// In a language of stems and endings, a stem or a prefix is not cut again.
    is_inflected: bool,
}

/// A stacked prefix that was found.
struct Peeled {
    span: Range<usize>,
    /// Where the rest of the word starts: after the prefix, and after one half of a doubled vav.
    rest_start: usize,
}

impl<'d> Splitter<'_, 'd> {
    /// Shortest stem first. The stem is never empty, but the suffix may be.
    fn add_suffix_splits(&self, splits: &mut Vec<Split<'d>>) {
        for (at, c) in self.word.char_indices() {
            let stem_end = at + c.len_utf8();
            let (stem, suffix) = self.word.split_at(stem_end);
            // Cutting the mark alone from `=ler` would give `=ler` again, without end.
            let is_bare_mark = at == 0 && Some(c) == self.dictionary.affixes.infix_mark;
            if !is_bare_mark && self.dictionary.affixes.is_suffix(suffix) && self.is_stem(stem) {
                splits.push(vec![self.stem_cut(stem_end), self.suffix_cut(stem_end)]);
            }
        }
    }

    fn is_stem(&self, stem: &str) -> bool {
        let subscripts = &self.dictionary.affixes.stem_subscripts;
        if !subscripts.is_empty() {
            let mut entries = self.dictionary.lexicon.lookup(stem);
            entries.any(|entry| entry.has_subscript_in(subscripts))
        } else if self.is_contracted {
            // A name that only a regex class knows may take "'s" too.
            self.dictionary.is_known(stem)
        } else {
            self.dictionary.lexicon.is_listed(stem)
        }
    }

    fn stem_cut(&self, end: usize) -> Cut<'d> {
        let mut stem = Cut::of(self.word, 0..end);
        stem.is_final = self.is_inflected;
        stem.subscripts = &self.dictionary.affixes.stem_subscripts;
        if !stem.subscripts.is_empty() {
            stem.kind = TokenKind::Stem;
        }
        stem
    }

    /// A suffix is listed with the morpheme mark before it, as in `=ing`.
    ///
    /// One that the affix file lists may be a chain of several, and so is cut again: Turkish `=miyorum`
    /// is the stem `=mi.=` with the suffix `yorum`, and so on.
    fn suffix_cut(&self, start: usize) -> Cut<'d> {
        let affixes = &self.dictionary.affixes;
        let mut suffix = self.affix_cut(start..self.word.len());
        suffix.is_final = self.is_contracted || affixes.are_suffixes_derived;
        if let Some(mark) = affixes.infix_mark {
            suffix.text.insert(0, mark);
        }
        suffix
    }

    /// A prefix is listed with the morpheme mark after it, as in `un=`.
    fn prefix_cut(&self, span: Range<usize>) -> Cut<'d> {
        let mut prefix = self.affix_cut(span);
        if let Some(mark) = self.dictionary.affixes.infix_mark {
            prefix.text.push(mark);
        }
        prefix
    }

    fn affix_cut(&self, span: Range<usize>) -> Cut<'d> {
        let mut affix = Cut::of(self.word, span);
        affix.kind = TokenKind::Affix;
        affix.is_final = self.is_contracted || self.is_inflected;
        affix
    }

    fn add_prefix_splits(&self, splits: &mut Vec<Split<'d>>) {
        for prefix in &self.dictionary.affixes.prefixes {
            let Some(rest) = self.word.strip_prefix(prefix) else {
                continue;
            };
            if rest.is_empty() || !self.dictionary.lexicon.is_listed(rest) {
                continue;
            }
            let mut rest = Cut::of(self.word, prefix.len()..self.word.len());
            rest.is_final = self.is_inflected;
            splits.push(vec![self.prefix_cut(0..prefix.len()), rest]);
        }
    }

    /// Peels off one prefix after another. At each stage every prefix that leaves a known word gives
    /// a split, but only the first that fits leads on to the next stage.
    fn add_stacked_splits(&self, splits: &mut Vec<Split<'d>>) {
        let mut stack: Vec<Peeled> = Vec::new();
        while stack.len() < MAX_STACKED_PREFIXES {
            let mut first_to_fit = None;
            for prefix in &self.dictionary.affixes.stacked_prefixes {
                let Some(peeled) = self.peel(prefix, &stack) else {
                    continue;
                };
                let rest = &self.word[peeled.rest_start..];
                if rest.is_empty() || self.dictionary.is_known(rest) {
                    splits.push(self.stacked_split(&stack, &peeled));
                }
                if first_to_fit.is_none() {
                    first_to_fit = Some(peeled);
                }
            }
            let Some(peeled) = first_to_fit else {
                break;
            };
            stack.push(peeled);
        }
    }

    /// Takes `prefix` off what the `stack` of earlier prefixes has left, if it may come next.
    fn peel(&self, prefix: &str, stack: &[Peeled]) -> Option<Peeled> {
        let start = stack.last().map_or(0, |latest| latest.rest_start);
        let mut rest = self.word[start..].strip_prefix(prefix)?;
        let is_used = stack
            .iter()
            .any(|earlier| self.word[earlier.span.clone()] == *prefix);
        if is_used || (prefix == VAV && !stack.is_empty()) {
            return None;
        }
        if prefix != VAV
            && let Some(undoubled) = rest.strip_prefix(VAV)
        {
            if !undoubled.starts_with(VAV) {
                return None;
            }
            rest = undoubled;
        }
        Some(Peeled {
            span: start..start + prefix.len(),
            rest_start: self.word.len() - rest.len(),
        })
    }

    fn stacked_split(&self, stack: &[Peeled], last: &Peeled) -> Split<'d> {
        let mut split = Vec::with_capacity(stack.len() + 2);
        for peeled in stack.iter().chain([last]) {
            split.push(self.prefix_cut(peeled.span.clone()));
        }
        if last.rest_start < self.word.len() {
            let mut rest = Cut::of(self.word, last.rest_start..self.word.len());
            // A vav that was dropped from the text still belongs to the span.
            rest.span.start = last.span.end;
            split.push(rest);
        }
        for cut in &mut split {
            cut.is_final = true;
        }
        split
    }
}
