//! Makes a span that was split off into a connected whole, with one word that links outward.

use crate::rules::bound::{Anchor, BoundRules};
use crate::solution::{PHRASE_LABEL, Solution, bridging_link};
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::linkage::Link;
use linkbridge_core::text::ByteSpan;

/// The label by which a word that was not parsed hangs from the head.
pub(super) const MARKER_LABEL: &str = "MARK";
/// The same for punctuation on either side of the head, as the dictionary labels commas.
const OPENING_PUNCTUATION_LABEL: &str = "Xd";
const CLOSING_PUNCTUATION_LABEL: &str = "Xc";

pub(super) struct Phrase {
    /// The span's words and the links among them. It has no walls.
    pub solution: Solution,
    /// The word that links outward.
    pub head: usize,
}

impl Phrase {
    /// A span that is taken whole. Its head is its last word, or its last punctuation if it has nothing else.
    pub(super) fn unparsed(text: &str, words: &[ByteSpan], rule: &str) -> Option<Self> {
        let solution = Solution::unlinked(text, words);
        let last = solution.words.len().checked_sub(1)?;
        let head = (0..=last)
            .rfind(|&word| !is_punctuation(&solution, word, text))
            .unwrap_or(last);

        let mut phrase = Self { solution, head };
        for word in 0..=last {
            if word != head {
                phrase.attach(word, last, text, rule);
            }
        }
        Some(phrase)
    }

    /// A span whose parsed part has the solution `inner`, and gives it its head. The words `before` and `after` that
    /// part are not parsed.
    pub(super) fn around_parsed(
        inner: Solution,
        text: &str,
        [before, after]: [&[ByteSpan]; 2],
        rule: &str,
        rules: &BoundRules,
    ) -> Option<Self> {
        let mut phrase = Self::without_walls(inner, rule, rules)?;
        let parsed_count = phrase.solution.words.len();
        let before_count = before.len();
        phrase
            .solution
            .splice(parsed_count, Solution::unlinked(text, after));
        phrase.solution.splice(0, Solution::unlinked(text, before));
        phrase.head += before_count;

        for word in 0..before_count {
            phrase.attach(word, before_count - 1, text, rule);
        }
        let last = phrase.solution.words.len() - 1;
        for word in before_count + parsed_count..=last {
            phrase.attach(word, last, text, rule);
        }
        Some(phrase)
    }

    /// Links a word that was not parsed, in a run of such words that ends with `last_of_run`.
    ///
    /// Neighbouring words are chained as a phrase. The last of a phrase, and all punctuation, hang from the head.
    fn attach(&mut self, word: usize, last_of_run: usize, text: &str, rule: &str) {
        let is_mark = |word: usize| is_punctuation(&self.solution, word, text);
        let opens_quotation = word < last_of_run && word < self.head && is_mark(word + 1);
        let link = if is_mark(word) && opens_quotation {
            // As in `said, "Yes"`: the comma sets off the quotation as a whole.
            bridging_link(word, word + 1, OPENING_PUNCTUATION_LABEL, rule)
        } else if is_mark(word) {
            let label = if word > self.head {
                CLOSING_PUNCTUATION_LABEL
            } else {
                OPENING_PUNCTUATION_LABEL
            };
            bridging_link(word, self.head, label, rule)
        } else if word < last_of_run && !is_mark(word + 1) {
            bridging_link(word, word + 1, PHRASE_LABEL, rule)
        } else {
            bridging_link(word, self.head, MARKER_LABEL, rule)
        };
        self.solution.links.push(link);
    }

    /// Takes the walls from a parsed fragment, unless it has nothing else.
    fn without_walls(mut solution: Solution, rule: &str, rules: &BoundRules) -> Option<Self> {
        let first_word = usize::from(solution.words.first()?.is_wall());
        let has_right_wall = solution.words.last()?.is_wall();

        let tops = take_wall_links(&mut solution);
        reconnect(&mut solution, &tops, rule);
        let top = head_top(&tops, rules).map_or(first_word, |top| top.word);
        let head = uncovered(&solution.links, top) - first_word;

        solution.renumber(|word| word - first_word);
        if has_right_wall {
            solution.words.pop();
        }
        if solution.words.len() <= first_word {
            return None;
        }
        solution.words.drain(..first_word);
        Some(Self { solution, head })
    }
}

fn is_punctuation(solution: &Solution, word: usize, text: &str) -> bool {
    !solution.words[word]
        .bytes
        .of(text)
        .contains(char::is_alphanumeric)
}

/// A word that hung from a wall, with the label of that link.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Top {
    word: usize,
    label: String,
}

/// Removes the links of the walls, and returns the words that they led to, in order.
fn take_wall_links(solution: &mut Solution) -> Vec<Top> {
    let Solution { words, links, .. } = solution;
    let mut tops = Vec::new();
    for link in links.iter() {
        let word = match (words[link.left].is_wall(), words[link.right].is_wall()) {
            (true, false) => link.right,
            (false, true) => link.left,
            _ => continue,
        };
        let label = link.label.clone();
        tops.push(Top { word, label });
    }
    tops.sort();
    links.retain(|link| !words[link.left].is_wall() && !words[link.right].is_wall());
    tops
}

/// What was connected only through a wall now hangs from the top before it, by the same label.
fn reconnect(solution: &mut Solution, tops: &[Top], rule: &str) {
    for pair in tops.windows(2) {
        let earlier = &pair[0];
        let later = &pair[1];
        let components = solution.components(|_| true);
        if components[earlier.word] != components[later.word] {
            solution
                .links
                .push(bridging_link(earlier.word, later.word, &later.label, rule));
        }
    }
}

/// The top whose link the anchor named `head` prefers, or else the first.
fn head_top<'t>(tops: &'t [Top], rules: &BoundRules) -> Option<&'t Top> {
    if let Some(index) = rules.anchors.index("head")
        && let Anchor::Having(patterns) = &rules.anchors.items[index]
    {
        for pattern in patterns {
            for top in tops {
                if pattern.covers(&top.label, Direction::Left) {
                    return Some(top);
                }
            }
        }
    }
    tops.first()
}

/// A word under a link cannot link outward without crossing it. So this climbs to the left end of each such link.
fn uncovered(links: &[Link], mut word: usize) -> usize {
    while let Some(cover) = links
        .iter()
        .find(|link| !link.crossing && link.left < word && word < link.right)
    {
        word = cover.left;
    }
    word
}

#[cfg(test)]
mod tests {
    use super::*;

    fn labelled_pairs(phrase: &Phrase) -> Vec<(usize, &str, usize)> {
        let links = phrase.solution.links.iter();
        links
            .map(|link| (link.left, link.label.as_str(), link.right))
            .collect()
    }

    #[test]
    fn an_unparsed_span_hangs_from_its_last_word() {
        let text = "oh , you know !";
        let words = [0..2, 3..4, 5..8, 9..13, 14..15].map(ByteSpan::from);
        let phrase = Phrase::unparsed(text, &words, "filler").unwrap();
        assert_eq!(phrase.head, 3);
        let expected = [(0, "MARK", 3), (1, "Xd", 3), (2, "_I", 3), (3, "Xc", 4)];
        assert_eq!(labelled_pairs(&phrase), expected);
    }

    #[test]
    fn a_parsed_span_loses_its_walls_and_stays_connected() {
        let text = "as if it did so it seems";
        let mut inner = Solution::bare_walls(text);
        let mut words = Solution::unlinked(text, &[6..8, 9..12, 13..15].map(ByteSpan::from));
        words.links.push(bridging_link(0, 1, "S", ""));
        inner.splice(1, words);
        inner.links.push(bridging_link(0, 3, "E", ""));
        inner.links.push(bridging_link(0, 2, "WV", ""));
        let before = [0..2, 3..5].map(ByteSpan::from);
        let after = [16..18, 19..24].map(ByteSpan::from);

        let phrase = Phrase::around_parsed(
            inner,
            text,
            [&before, &after],
            "aside",
            &BoundRules::default(),
        )
        .unwrap();
        assert_eq!(phrase.solution.texts().join(" "), text);
        assert_eq!(phrase.head, 3);
        let expected = [
            (2, "S", 3),
            (3, "E", 4),
            (0, "_I", 1),
            (1, "MARK", 3),
            (5, "_I", 6),
            (3, "MARK", 6),
        ];
        assert_eq!(labelled_pairs(&phrase), expected);
    }
}
