//! A fragment's text, made from stretches of its parent's, with the way back.

use super::solution::Solution;
use linkbridge_core::text::is_space;
use std::ops::Range;

/// A part of an excerpt that comes from one place in the parent.
#[derive(Clone)]
struct Stretch {
    /// The byte at which it starts in the excerpt.
    start: usize,
    /// Its bytes in the parent.
    source: Range<usize>,
    /// How many bytes it has in the excerpt. For a stand-in word, that is not the length of the source.
    length: usize,
    is_stand_in: bool,
    /// The byte of the parent at which the next word after it starts.
    place_after: usize,
}

impl Stretch {
    /// `byte` must lie in the source, or at its end.
    fn own_byte(&self, byte: usize) -> usize {
        self.start + byte - self.source.start
    }

    /// A stand-in word may be longer than the span that it stands for, so the result is kept within the source.
    fn parent_byte(&self, byte: usize) -> usize {
        (self.source.start + byte - self.start).min(self.source.end)
    }
}

#[derive(Clone, Default)]
pub(super) struct Excerpt {
    pub text: String,
    /// In the order of `text`.
    stretches: Vec<Stretch>,
}

impl Excerpt {
    /// These bytes of the parent, each range trimmed, with one space between them.
    pub(super) fn new(parent: &str, sources: impl IntoIterator<Item = Range<usize>>) -> Self {
        let mut excerpt = Self::default();
        for source in sources {
            let Some(trimmed) = trimmed(parent, source) else {
                continue;
            };
            if !excerpt.text.is_empty() {
                excerpt.text.push(' ');
            }
            excerpt.push(&parent[trimmed.clone()], trimmed, parent);
        }
        excerpt
    }

    /// The parent with one word in place of a span.
    pub(super) fn standing_in(parent: &str, span: Range<usize>, word: &str) -> Self {
        let before = trimmed(parent, 0..span.start);
        let after = trimmed(parent, span.end..parent.len());

        let mut excerpt = Self::default();
        if let Some(before) = before {
            excerpt.push(&parent[before.clone()], before, parent);
        }
        excerpt.text.push(' ');
        excerpt.push(word, span, parent);
        if let Some(stretch) = excerpt.stretches.last_mut() {
            stretch.is_stand_in = true;
        }
        excerpt.text.push(' ');
        if let Some(after) = after {
            excerpt.push(&parent[after.clone()], after, parent);
        }
        excerpt
    }

    fn push(&mut self, text: &str, source: Range<usize>, parent: &str) {
        let start = self.text.len();
        let after = parent.get(source.end..).unwrap_or("");
        let place_after = parent.len() - after.trim_start_matches(is_space).len();
        self.stretches.push(Stretch {
            start,
            source,
            length: text.len(),
            is_stand_in: false,
            place_after,
        });
        self.text.push_str(text);
    }

    /// For each byte, the bytes of the parent that it stands for. A space between two stretches stands for none.
    pub(super) fn source_of_each_byte(&self) -> Vec<Range<usize>> {
        let mut sources = vec![0..0; self.text.len()];
        for stretch in &self.stretches {
            for offset in 0..stretch.length {
                let byte = stretch.source.start + offset;
                sources[stretch.start + offset] = if stretch.is_stand_in {
                    stretch.source.clone()
                } else {
                    byte..byte + 1
                };
            }
        }
        sources
    }

    /// Where a word of the parent now stands, if any of it is left.
    pub(super) fn bytes_of(&self, source: &Range<usize>) -> Option<Range<usize>> {
        let mut found: Option<Range<usize>> = None;
        for stretch in &self.stretches {
            let start = source.start.max(stretch.source.start);
            let end = source.end.min(stretch.source.end);
            if start >= end {
                continue;
            }
            let own = if !stretch.is_stand_in {
                stretch.own_byte(start)..stretch.own_byte(end)
            } else if end == stretch.source.end {
                // Which of the span's words will take over its links is not known yet. Mostly it is the last.
                stretch.start..stretch.start + stretch.length
            } else {
                continue;
            };
            found = Some(found.map_or(own.start, |earlier| earlier.start)..own.end);
        }
        found
    }

    /// Where these bytes of the parent now stand, if they are all there, and together. They may be just a place.
    pub(super) fn copy_of(&self, source: &Range<usize>) -> Option<Range<usize>> {
        let mut copies = self.stretches.iter().filter(|stretch| !stretch.is_stand_in);
        let holds = |stretch: &&Stretch| {
            stretch.source.start <= source.start && source.end <= stretch.source.end
        };
        if let Some(stretch) = copies.find(holds) {
            return Some(stretch.own_byte(source.start)..stretch.own_byte(source.end));
        }
        if !source.is_empty() {
            return None;
        }
        // A place is where its next word starts. If that has been taken out, the word before it still tells.
        let before = self
            .stretches
            .iter()
            .find(|stretch| stretch.place_after == source.start)?;
        let end = before.start + before.length;
        Some(end..end)
    }

    /// Respells the start of the parent, wherever it now stands, with as many bytes.
    pub(super) fn respell_start(&mut self, spelling: &str) {
        let Some(first) = self
            .stretches
            .iter()
            .min_by_key(|stretch| stretch.source.start)
        else {
            return;
        };
        let bytes = first.start..first.start + spelling.len();
        if self.text.get(bytes.clone()).is_some() {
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
                .rfind(|stretch| stretch.start <= word.start);
            if let Some(stretch) = stretch
                && !word.is_wall()
            {
                word.start = stretch.parent_byte(word.start);
                word.end = stretch.parent_byte(word.end);
            } else {
                // The walls go to the ends of the parent.
                word.start = if index == 0 { 0 } else { parent_bytes };
                word.end = word.start;
            }
        }
        restored
    }
}

/// The bytes without the spaces at either end, unless nothing is left or they cut a character.
fn trimmed(text: &str, bytes: Range<usize>) -> Option<Range<usize>> {
    let from_first_word = text.get(bytes.clone())?.trim_start_matches(is_space);
    if from_first_word.is_empty() {
        return None;
    }
    let start = bytes.end - from_first_word.len();
    let length = from_first_word.trim_end_matches(is_space).len();
    Some(start..start + length)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Where in the parent each word of the excerpt comes from.
    fn sources(excerpt: &Excerpt, parent: &str) -> Vec<Range<usize>> {
        let restored = excerpt.restore(&Solution::sketch(&excerpt.text, &[]), parent.len());
        restored
            .words
            .iter()
            .map(|word| word.start..word.end)
            .collect()
    }

    #[test]
    fn stretches_are_trimmed_and_lead_back() {
        let parent = "Here  it is ";
        let excerpt = Excerpt::new(parent, [5..12, 4..5, 0..5]);
        assert_eq!(excerpt.text, "it is Here");
        assert_eq!(sources(&excerpt, parent), [6..8, 9..11, 0..4]);
    }

    #[test]
    fn the_start_is_respelt_where_it_now_stands() {
        let mut excerpt = Excerpt::new("Here it is", [4..10, 0..4]);
        excerpt.respell_start("here");
        assert_eq!(excerpt.text, "it is here");
        excerpt.respell_start("too long");
        assert_eq!(excerpt.text, "it is here");
    }

    #[test]
    fn a_stand_in_leads_back_to_no_more_than_its_span() {
        let parent = "say hi now";
        let excerpt = Excerpt::standing_in(parent, 4..6, "something");
        assert_eq!(excerpt.text, "say something now");
        assert_eq!(sources(&excerpt, parent), [0..3, 4..6, 7..10]);
    }

    #[test]
    fn the_walls_go_to_the_ends_of_the_parent() {
        let excerpt = Excerpt::new("a b c d", [2..3, 4..5]);
        let restored = excerpt.restore(&Solution::bare_walls(), 7);
        let spans = Vec::from_iter(restored.words.iter().map(|word| (word.start, word.end)));
        assert_eq!(spans, [(0, 0), (7, 7)]);
    }
}
