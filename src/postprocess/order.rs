//! Undoes a `move` or a `cut` in the solution of the rearranged text.

use crate::lattice::Fragment;
use crate::solution::{Solution, SolvedWord, WordKind};
use linkbridge_core::linkage::Link;
use linkbridge_core::text::ByteSpan;

/// Puts the words back in the order of the fragment, and names the rule on the links that leave the span at `bytes`.
///
/// Links may cross now. Of any two that do, at least one is marked as crossing, so the unmarked ones are planar.
pub(super) fn restore_order(
    solution: &mut Solution,
    bytes: ByteSpan,
    rule: &str,
    fragment: &Fragment,
) {
    sort_words(solution, fragment);
    // Links that leave the span are marked first, so that the others stay unmarked where they can.
    mark_leaving_links(solution, bytes, rule);
    mark_remaining_crossings(&mut solution.links, rule);
}

fn sort_words(solution: &mut Solution, fragment: &Fragment) {
    let words = &solution.words;
    let mut order: Vec<usize> = (0..words.len()).collect();
    order.sort_by_key(|&index| {
        let word = &words[index];
        let place = match word.kind {
            WordKind::LeftWall => None,
            WordKind::RightWall => Some(usize::MAX),
            _ => fragment.place_at(word.bytes.start),
        };
        (place, word.bytes)
    });

    let mut new_indices = vec![0; words.len()];
    for (new_index, &word) in order.iter().enumerate() {
        new_indices[word] = new_index;
    }
    solution.words = order.iter().map(|&word| words[word].clone()).collect();
    solution.renumber(|word| new_indices[word]);
}

fn mark_leaving_links(solution: &mut Solution, bytes: ByteSpan, rule: &str) {
    let Solution { words, links, .. } = solution;
    for index in 0..links.len() {
        let link = &links[index];
        if is_within(&words[link.left], bytes) == is_within(&words[link.right], bytes) {
            continue;
        }
        if links.iter().any(|other| other.crosses(link)) {
            links[index].crossing = true;
        }
        credit_if_uncredited(&mut links[index], rule);
    }
}

fn mark_remaining_crossings(links: &mut [Link], rule: &str) {
    for index in 0..links.len() {
        let link = &links[index];
        if !link.crossing
            && links
                .iter()
                .any(|other| !other.crossing && other.crosses(link))
        {
            links[index].crossing = true;
            credit_if_uncredited(&mut links[index], rule);
        }
    }
}

fn is_within(word: &SolvedWord, bytes: ByteSpan) -> bool {
    !word.is_wall() && bytes.contains(word.bytes.start)
}

fn credit_if_uncredited(link: &mut Link, rule: &str) {
    if link.rule.is_none() {
        link.rule = Some(rule.into());
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lattice::Lattice;

    /// The sentence "a b c …", with so many words.
    fn letters(count: usize) -> Fragment<'static> {
        let spans = (0..count).map(|word| 2 * word..2 * word + 1).collect();
        Fragment::sentence(Lattice::of_spans(&"a b c d e"[..2 * count - 1], spans))
    }

    fn marks(solution: &Solution) -> Vec<(bool, Option<&str>)> {
        let links = solution.links.iter();
        links
            .map(|link| (link.crossing, link.rule.as_deref()))
            .collect()
    }

    #[test]
    fn the_link_that_leaves_the_span_is_the_one_that_crosses() {
        // The text was parsed as "a c b d", with `c` moved.
        let mut solution = Solution::sketch("a b c d", &[(2, 3), (0, 1), (0, 2)]);
        solution.words.swap(1, 2);
        restore_order(&mut solution, ByteSpan::new(4, 5), "moved", &letters(4));

        assert_eq!(solution.texts(), ["a", "b", "c", "d"]);
        assert_eq!(solution.pairs(), [(1, 3), (0, 2), (0, 1)]);
        assert_eq!(
            marks(&solution),
            [(false, None), (true, Some("moved")), (false, None)]
        );
    }

    #[test]
    fn one_of_two_other_links_that_cross_is_marked() {
        let mut solution = Solution::sketch("a b c d e", &[(0, 2), (1, 3), (3, 4), (0, 4)]);
        solution.links[3].rule = Some("earlier".into());
        restore_order(&mut solution, ByteSpan::new(8, 9), "moved", &letters(5));

        let expected = [
            (true, Some("moved")),
            (false, None),
            (false, Some("moved")),
            (false, Some("earlier")),
        ];
        assert_eq!(marks(&solution), expected);
    }
}
