//! Picks a dependency tree out of a linkage, by the table in `data/heads.txt`.

use super::diagram::marks;
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::linkage::{Link, Linkage};
use std::sync::LazyLock;

#[derive(Clone, Copy)]
struct Row {
    head_is_left: bool,
    /// Links that close cycles are used only for words that nothing else reaches.
    spare: bool,
    relation: &'static str,
}

static TABLE: LazyLock<Vec<(&str, Row)>> = LazyLock::new(|| {
    let lines = include_str!("../../data/heads.txt")
        .lines()
        .filter(|line| !line.starts_with('#'));
    let rows = lines.filter_map(|line| {
        let mut fields = line.split_whitespace();
        let (head, relation) = (fields.next()?, fields.next()?);
        let row = Row {
            head_is_left: head.starts_with("left"),
            spare: head.ends_with('?'),
            relation,
        };
        Some(fields.map(move |pattern| (pattern, row)))
    });
    rows.flatten().collect()
});

fn row_of(link: &Link) -> Row {
    TABLE
        .iter()
        .find(|(pattern, _)| pattern_matches(pattern, &link.label))
        .map_or_else(
            || Row {
                head_is_left: !matches!(marks(link), [Some(b'd'), _] | [_, Some(b'h')]),
                spare: false,
                relation: "dep",
            },
            |&(_, row)| row,
        )
}

/// For each word that is no wall: its head, or none for the one root, and its relation.
pub(super) fn heads(linkage: &Linkage) -> Vec<(Option<usize>, &'static str)> {
    let (words, mut heads) = (&linkage.words, vec![(None, "root"); linkage.words.len()]);
    let top = |heads: &[(Option<usize>, &str)], word: usize| {
        std::iter::successors(Some(word), |&word| heads[word].0)
            .last()
            .unwrap_or(word)
    };
    let inner = linkage
        .links
        .iter()
        .filter(|link| !words[link.left].is_wall() && !words[link.right].is_wall());
    let mut inner: Vec<(&Link, Row)> = inner.map(|link| (link, row_of(link))).collect();
    inner.sort_by_key(|(link, row)| (row.spare, link.right - link.left));
    for reversed in [false, true] {
        for &(link, row) in &inner {
            let (head, dependent) = if row.head_is_left != reversed {
                (link.left, link.right)
            } else {
                (link.right, link.left)
            };
            if heads[dependent].0.is_none() && top(&heads, head) != dependent {
                heads[dependent] = (Some(head), if reversed { "dep" } else { row.relation });
            }
        }
    }
    let real = || (0..words.len()).filter(|&word| !words[word].is_wall());
    let is_mark =
        |word: usize| !words[word].phantom && !words[word].text.contains(char::is_alphanumeric);
    let size = |word: usize| {
        real()
            .filter(|&other| top(&heads, other) == word && !is_mark(other))
            .count()
    };
    let Some(root) = real()
        .filter(|&word| heads[word].0.is_none())
        .rev()
        .max_by_key(|&word| size(word))
    else {
        return heads;
    };
    for word in real().filter(|&word| word != root) {
        if heads[word].0.is_none() {
            let relation = if linkage.links_of(word).next().is_some() {
                "parataxis"
            } else {
                "dep"
            };
            heads[word] = (Some(root), if is_mark(word) { "punct" } else { relation });
        }
    }
    heads
}
