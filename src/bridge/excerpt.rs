//! A fragment's text, made from stretches of its parent's, with the way back.

use super::solution::Solution;
use std::ops::Range;

#[derive(Clone, Default)]
pub(super) struct Excerpt {
    pub text: String,
    /// Where each stretch starts in `text`, and its bytes in the parent.
    stretches: Vec<(usize, Range<usize>)>,
}

impl Excerpt {
    pub(super) fn new(parent: &str, stretches: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut excerpt = Self::default();
        for stretch in stretches {
            let whole = parent.get(stretch.clone()).unwrap_or("");
            let trimmed = whole.trim_matches(linkbridge_core::text::is_space);
            if !trimmed.is_empty() {
                excerpt
                    .text
                    .extend((!excerpt.text.is_empty()).then_some(' '));
                let start = stretch.end
                    - whole
                        .trim_start_matches(linkbridge_core::text::is_space)
                        .len();
                excerpt
                    .stretches
                    .push((excerpt.text.len(), start..start + trimmed.len()));
                excerpt.text.push_str(trimmed);
            }
        }
        excerpt
    }

    /// The parent with one word in place of a span.
    pub(super) fn standing_in(parent: &str, span: Range<usize>, word: &str) -> Self {
        let (mut excerpt, after) = (
            Self::new(parent, Some(0..span.start)),
            Self::new(parent, Some(span.end..parent.len())),
        );
        excerpt.stretches.push((excerpt.text.len() + 1, span));
        excerpt.text.extend([" ", word, " "]);
        excerpt.stretches.extend(
            after
                .stretches
                .into_iter()
                .map(|(start, source)| (excerpt.text.len() + start, source)),
        );
        excerpt.text.push_str(&after.text);
        excerpt
    }

    /// Respells the start of the parent, wherever it now stands, with as many bytes.
    pub(super) fn respell_start(&mut self, spelling: &str) {
        let first = self
            .stretches
            .iter()
            .min_by_key(|(_, source)| source.start)
            .map(|&(start, _)| start..start + spelling.len());
        if let Some(bytes) = first.filter(|bytes| self.text.get(bytes.clone()).is_some()) {
            self.text.replace_range(bytes, spelling);
        }
    }

    /// A solution of this excerpt, with its words pointing into a parent of `parent_bytes`.
    pub(super) fn restore(&self, solution: &Solution, parent_bytes: usize) -> Solution {
        let mut restored = solution.clone();
        for (index, word) in restored.words.iter_mut().enumerate() {
            let stretch = self
                .stretches
                .iter()
                .rfind(|(start, _)| *start <= word.start)
                .filter(|_| !word.is_wall());
            (word.start, word.end) = match stretch {
                Some((start, source)) => (
                    (source.start + word.start - start).min(source.end),
                    (source.start + word.end - start).min(source.end),
                ),
                None if index == 0 => (0, 0),
                None => (parent_bytes, parent_bytes),
            };
        }
        restored
    }
}
