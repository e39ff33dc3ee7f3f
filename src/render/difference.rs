//! Two linkages of one sentence laid over each other, so that one picture shows how they differ.

use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::linkage::{Link, Linkage, Word};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Change {
    Kept,
    Gained,
    Lost,
}

pub(crate) struct Difference {
    /// The later linkage's words, with the links of both.
    pub(super) linkage: Linkage,
    /// For each link.
    pub(super) changes: Vec<Change>,
}

impl Difference {
    /// Links that differ only in the small letters of their labels count as the same, unless no others differ.
    pub(crate) fn between(before: Option<&Linkage>, after: Option<&Linkage>) -> Self {
        let by_type = Self::comparing(before, after, |label| split_label(label).0);
        if by_type.is_empty() {
            return Self::comparing(before, after, |label| label);
        }
        by_type
    }

    /// The links count as the same if `name_of` their labels is.
    pub(crate) fn comparing(
        before: Option<&Linkage>,
        after: Option<&Linkage>,
        name_of: fn(&str) -> &str,
    ) -> Self {
        let words = after
            .or(before)
            .map(|linkage| linkage.words.clone())
            .unwrap_or_default();
        let old = before
            .map(|before| carried_over(before, &words))
            .unwrap_or_default();
        let mut links = after.map(|after| after.links.clone()).unwrap_or_default();
        let has = |links: &[Link], link: &Link| {
            links.iter().any(|own| {
                (own.left, own.right, name_of(&own.label))
                    == (link.left, link.right, name_of(&link.label))
            })
        };
        let mut changes = Vec::new();
        for link in &links {
            changes.push(if has(&old, link) {
                Change::Kept
            } else {
                Change::Gained
            });
        }
        for link in old {
            if !has(&links, &link) {
                links.push(link);
                changes.push(Change::Lost);
            }
        }
        Self {
            linkage: Linkage::new(words, links),
            changes,
        }
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.changes.iter().all(|&change| change == Change::Kept)
    }

    /// Only the links that differ, over only the words that they join. `…` stands for the words between.
    pub(crate) fn in_brief(self) -> Self {
        let pairs = self.linkage.links.into_iter().zip(self.changes);
        let (mut links, changes): (Vec<Link>, Vec<Change>) =
            pairs.filter(|(_, change)| *change != Change::Kept).unzip();
        let mut words: Vec<Word> = Vec::new();
        let mut new_indices = Vec::new();
        let mut has_skipped = false;
        for (index, word) in self.linkage.words.into_iter().enumerate() {
            let is_shown = links
                .iter()
                .any(|link| link.left == index || link.right == index);
            if is_shown && has_skipped && !words.is_empty() {
                words.push(Word::of_entry("…".into()));
            }
            has_skipped = !is_shown;
            new_indices.push(words.len());
            if is_shown {
                words.push(in_plain_spelling(word));
            }
        }
        for link in &mut links {
            link.left = new_indices[link.left];
            link.right = new_indices[link.right];
        }
        Self {
            linkage: Linkage::new(words, links),
            changes,
        }
    }
}

fn in_plain_spelling(word: Word) -> Word {
    if word.text.is_empty() {
        return word;
    }
    let text = word.text.clone();
    word.with_entry(text)
}

/// The links of `linkage` between the same places among other words. One whose word has no place there is left out.
fn carried_over(linkage: &Linkage, words: &[Word]) -> Vec<Link> {
    let place_of = |index: usize| {
        let own = &linkage.words[index];
        words.iter().position(|word| {
            if own.text.is_empty() {
                word.entry == own.entry
            } else {
                (word.start..word.end).contains(&own.start)
            }
        })
    };
    let mut links = Vec::new();
    for link in &linkage.links {
        if let (Some(left), Some(right)) = (place_of(link.left), place_of(link.right))
            && left < right
        {
            let mut link = link.clone();
            (link.left, link.right) = (left, right);
            links.push(link);
        }
    }
    links
}
