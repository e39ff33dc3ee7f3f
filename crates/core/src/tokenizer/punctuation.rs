//! Cuts punctuation and units from the left, the right and the middle of a word.

use super::pieces::Cut;
use crate::dictionary::affix::AffixClass;
use crate::dictionary::compiled::Compiled;
use std::ops::Range;

/// A word that sheds this many pieces at one end is left whole.
const TOO_MANY: usize = 9;

/// The alternatives that punctuation gives, and whether the word is to be examined further.
pub(super) fn cuts<'d>(word: &str, dictionary: &'d Compiled) -> (Vec<Vec<Cut<'d>>>, bool) {
    let (mut alternatives, mut left, mut start) = (Vec::new(), Vec::new(), 0);
    while let Some(cut) =
        prefix(word, start, &dictionary.affixes.left).filter(|_| left.len() < TOO_MANY)
    {
        start = cut.span.end;
        left.push(cut);
    }
    if left.len() == TOO_MANY || (left.len() == 1 && start == word.len()) {
        return (alternatives, false);
    }
    if !left.is_empty() {
        left.extend((start < word.len()).then(|| Cut::of(word, start..word.len())));
        alternatives.push(left);
    }
    if !strip_right(word, dictionary, &mut alternatives) {
        return (alternatives, false);
    }
    alternatives.extend(cut_middle(word, &dictionary.affixes.middle));
    (alternatives, true)
}

fn prefix<'d>(word: &str, start: usize, class: &'d AffixClass) -> Option<Cut<'d>> {
    let rest = &word[start..];
    let first = *rest.as_bytes().first()?;
    let fixed = class
        .fixed
        .iter()
        .find(|affix| affix.text.as_bytes()[0] == first && rest.starts_with(&affix.text));
    let length = fixed.map(|affix| affix.text.len()).or_else(|| {
        matches(class, rest)
            .find(|span| span.start == 0)
            .map(|span| span.end)
    })?;
    Some(Cut {
        is_final: true,
        subscripts: fixed.map_or(&[], |affix| &affix.subscripts),
        ..Cut::of(word, start..start + length)
    })
}

fn suffix<'d>(word: &str, end: usize, class: &'d AffixClass) -> Option<Cut<'d>> {
    let rest = &word[..end];
    let last = rest.as_bytes().last()?;
    let fixed = class
        .fixed
        .iter()
        .find(|affix| affix.text.as_bytes().last() == Some(last) && rest.ends_with(&affix.text));
    let start = fixed.map(|affix| end - affix.text.len()).or_else(|| {
        matches(class, rest)
            .find(|span| span.end == end)
            .map(|span| span.start)
    })?;
    Some(Cut {
        is_final: true,
        subscripts: fixed.map_or(&[], |affix| &affix.subscripts),
        ..Cut::of(word, start..end)
    })
}

fn matches(class: &AffixClass, text: &str) -> impl Iterator<Item = Range<usize>> {
    class
        .regexes
        .iter()
        .filter_map(|(regex, group)| regex.group(text, *group))
        .filter(|span| !span.is_empty())
}

/// Returns false if too many pieces came off.
fn strip_right<'d>(
    word: &str,
    dictionary: &'d Compiled,
    alternatives: &mut Vec<Vec<Cut<'d>>>,
) -> bool {
    // Both lists run from right to left.
    let (mut marks, mut units, mut end) = (Vec::<Cut>::new(), Vec::new(), word.len());
    while marks.len() < TOO_MANY {
        let mark = suffix(word, end, &dictionary.affixes.right).filter(|mark| mark.span.start > 0);
        let leaves_listed = mark
            .as_ref()
            .is_some_and(|mark| dictionary.lexicon.is_listed(&word[..mark.span.start]));
        if !leaves_listed {
            units = units_before(word, end, &dictionary.affixes.units);
        }
        let Some(mark) = mark.filter(|_| units.is_empty()) else {
            break;
        };
        end = mark.span.start;
        marks.push(mark);
        if leaves_listed {
            break;
        }
    }
    if marks.len() + units.len() >= TOO_MANY {
        return false;
    }
    let copy = |cut: &Cut<'d>| Cut {
        text: cut.text.clone(),
        span: cut.span.clone(),
        ..*cut
    };
    if !marks.is_empty() && !units.is_empty() && dictionary.is_known(&word[..end]) {
        alternatives.push(
            std::iter::once(Cut::of(word, 0..end))
                .chain(marks.iter().rev().map(copy))
                .collect(),
        );
    }
    let end = units.last().map_or(end, |unit| unit.span.start);
    if end < word.len()
        && (end == 0 || dictionary.is_known(&word[..end]) || !dictionary.is_known(word))
    {
        let remainder = (end > 0).then(|| Cut::of(word, 0..end));
        alternatives.push(
            remainder
                .into_iter()
                .chain(units.into_iter().rev())
                .chain(marks.into_iter().rev())
                .collect(),
        );
    }
    true
}

/// The units that end `word[..end]`, if a digit precedes them or several make up all of it.
fn units_before<'d>(word: &str, mut end: usize, class: &'d AffixClass) -> Vec<Cut<'d>> {
    let mut units = Vec::new();
    while let Some(unit) = suffix(word, end, class) {
        end = unit.span.start;
        units.push(unit);
    }
    if !(word[..end].ends_with(|c: char| c.is_ascii_digit()) || (end == 0 && units.len() > 1)) {
        units.clear();
    }
    units
}

fn cut_middle<'d>(word: &str, class: &AffixClass) -> Option<Vec<Cut<'d>>> {
    if word.chars().count() <= 2 {
        return None;
    }
    let (mut cuts, mut start) = (Vec::new(), 0);
    while cuts.len() <= TOO_MANY {
        let rest = &word[start..];
        let skipped = rest.chars().next()?.len_utf8();
        let fixed = class.fixed.iter().find_map(|affix| {
            let at = skipped
                + rest.as_bytes()[skipped..]
                    .windows(affix.text.len())
                    .position(|window| window == affix.text.as_bytes())?;
            Some(at..at + affix.text.len())
        });
        let inside = fixed
            .into_iter()
            .chain(matches(class, rest))
            .filter(|span| span.start > 0 && span.end < rest.len());
        let Some(mark) = inside.min_by_key(|span| (span.start, usize::MAX - span.end)) else {
            break;
        };
        cuts.push(Cut::of(word, start..start + mark.start));
        cuts.push(Cut::of(word, start + mark.start..start + mark.end));
        start += mark.end;
    }
    (!cuts.is_empty() && cuts.len() < TOO_MANY).then(|| {
        cuts.push(Cut::of(word, start..word.len()));
        cuts
    })
}
