//! Joins each stem to its suffixes, as link-parser does unless it is asked to show morphology.

use linkbridge_core::linkage::{Linkage, Word};

/// How the label of a link between morphemes starts.
const MORPHEME_LINK: &str = "LL";
/// A stem's subscript starts so.
const STEM_MARK: &str = ".=";

/// Whether the word is a suffix of the one before it.
pub(super) fn continues(before: &Word, word: &Word) -> bool {
    let is_suffix =
        word.entry.len() > 1 && word.entry.starts_with('=') && !word.text.starts_with('=');
    let takes_suffix = before.entry.contains(STEM_MARK) || before.entry.starts_with('=');
    is_suffix && takes_suffix && before.end == word.start
}

pub(super) fn with_whole_words(linkage: &Linkage) -> Linkage {
    let mut whole = linkage.clone();
    whole.words.clear();
    let mut new_indices = Vec::new();
    for morphemes in linkage.words.chunk_by(continues) {
        new_indices.extend(morphemes.iter().map(|_| whole.words.len()));
        whole.words.push(joined(morphemes));
    }
    for link in &mut whole.links {
        link.left = new_indices[link.left];
        link.right = new_indices[link.right];
    }
    whole.links.retain(|link| link.left != link.right);
    whole
}

/// `плы.=` and `=ли.v` make `плыли.v`.
fn joined(morphemes: &[Word]) -> Word {
    let mut word = morphemes[0].clone();
    if morphemes.len() == 1 {
        return word;
    }
    for suffix in &morphemes[1..] {
        let (spelling, _subscript) = word.entry.rsplit_once('.').unwrap_or((&word.entry, ""));
        word.entry = format!("{spelling}{}", suffix.entry.trim_start_matches('='));
        word.text += &suffix.text;
        word.end = suffix.end;
    }
    let mut connectors: Vec<&str> = Vec::new();
    for morpheme in morphemes {
        let outward = morpheme
            .disjunct
            .split(' ')
            .filter(|name| !name.starts_with(MORPHEME_LINK));
        connectors.extend(outward);
    }
    connectors.sort_by_key(|name| name.ends_with('+'));
    word.disjunct = connectors.join(" ");
    word
}
