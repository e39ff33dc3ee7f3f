//! Constituents in round brackets, indented as link-parser indents them.

use super::shown;
use crate::dictionary::Dictionary;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::linkage::constituents::constituents;
use unicode_width::UnicodeWidthStr;

pub(super) fn brackets(linkage: &Linkage, dictionary: &Dictionary) -> String {
    // Constituents are counted between two walls, which some dictionaries lack.
    let mut walled = linkage.clone();
    if !walled.words.first().is_some_and(|word| word.is_wall()) {
        walled.words.insert(0, Default::default());
        walled
            .links
            .iter_mut()
            .for_each(|link| (link.left, link.right) = (link.left + 1, link.right + 1));
    }
    if !walled.words.last().is_some_and(|word| word.is_wall()) {
        walled.words.push(Default::default());
    }
    let words: Vec<String> = walled.words.iter().map(shown).collect();
    let (all, last_word) = (
        constituents(&walled, &words, &dictionary.compiled().constituents),
        words.len() - 2,
    );
    let mut spans: Vec<_> = all
        .iter()
        .rev()
        .filter(|one| one.first <= one.last)
        .map(|one| (one.first, one.last, one.label))
        .collect();
    spans.sort_by_key(|&(first, last, _)| (first, std::cmp::Reverse(last)));
    let is_bridged = linkage.links.iter().any(|link| link.rule.is_some());
    if !spans
        .first()
        .is_some_and(|&(first, last, _)| first == 1 && (last >= last_word || !is_bridged))
    {
        spans.insert(0, (1, last_word, "S"));
    }

    // For each open constituent: its last word, and the column of its first child.
    let (mut out, mut open, mut spans) = (
        String::new(),
        Vec::<(usize, usize)>::new(),
        spans.into_iter().peekable(),
    );
    let (mut after_constituent, mut first_tree) = (false, None);
    for (index, word) in words.iter().enumerate().take(last_word + 1).skip(1) {
        let mut is_first_child = index == 1;
        let new_line = |open: &[(usize, usize)]| {
            format!(
                "\n{}",
                " ".repeat(open.last().map_or(0, |&(_, column)| column))
            )
        };
        while let Some((_, last, label)) = spans.next_if(|&(first, ..)| first <= index) {
            out.extend((!is_first_child).then(|| new_line(&open)));
            out += &format!("({label} ");
            open.push((
                last.min(open.last().map_or(last_word, |&(outer, _)| outer)),
                out.rsplit('\n').next().map_or(0, str::width),
            ));
            is_first_child = true;
        }
        out.extend((!is_first_child).then(|| {
            if after_constituent {
                new_line(&open)
            } else {
                " ".into()
            }
        }));
        out += &word.replace(['[', '('], "{").replace([']', ')'], "}");
        after_constituent = false;
        while open.pop_if(|&mut (last, _)| last <= index).is_some() {
            out.push(')');
            after_constituent = true;
        }
        first_tree = first_tree.or(open.is_empty().then_some(out.len()));
    }
    // link-parser stops at the end of the first tree, even if words are left. They are kept here, on a line of their own.
    let rest = out.split_off(first_tree.unwrap_or(out.len()));
    out.extend((!rest.is_empty()).then(|| {
        format!(
            "\nrest: {}",
            rest.split_whitespace().collect::<Vec<_>>().join(" ")
        )
    }));
    out + "\n"
}
