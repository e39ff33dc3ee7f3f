//! Finds where one sentence of running text ends and the next starts.

mod abbreviations;
mod line_ends;
mod lists;
mod stops;
mod words;

pub(super) use line_ends::is_list_of_phrases;
pub(super) use stops::ends_sentence;

use linkbridge_core::text::is_space;
use lists::Lists;
use std::ops::Range;
use words::words_of;

/// The bytes at which a sentence ends and another follows. A sentence starts at `from`, and what is before that
/// only tells how wide its line is.
pub(super) fn sentence_ends(text: &str, from: usize) -> Vec<usize> {
    let words = words_of(text, from);
    let mut lists = Lists::default();
    let mut ends = Vec::new();
    let mut start = 0;
    for next in 1..words.len() {
        let (sentence, following) = (&words[start..next], &words[next..]);
        let is_marker = lists.note_marker(sentence, following);
        let is_end = line_ends::is_hard_break(following[0].space_before)
            || (!is_marker
                && (lists.starts_item(following)
                    || stops::is_end(sentence, following)
                    || line_ends::ends_line_for_good(text, sentence, following)));
        if is_end {
            ends.push(words[next - 1].end);
            start = next;
        }
    }
    ends
}

/// The bytes of each sentence of a whole text, without the spaces around it.
pub(super) fn sentence_spans(text: &str) -> Vec<Range<usize>> {
    let mut ends = sentence_ends(text, 0);
    ends.push(text.len());
    let mut spans = Vec::new();
    let mut start = 0;
    for end in ends {
        let written = text[start..end].trim_start_matches(is_space);
        let first = end - written.len();
        let length = written.trim_end_matches(is_space).len();
        if length > 0 {
            spans.push(first..first + length);
        }
        start = end;
    }
    spans
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Each case has a `|` where a sentence ends and another follows.
    #[test]
    fn sentences_end_where_a_reader_would_stop() {
        let cases = [
            "It rains.| We stay in!| 40 people left.",
            "\"Is it late?\"| (Nobody knew.)| Fine.",
            "\"Is it late?\" she asked.| \"Why?\" Tom said.| \"Go!\"| Tom went.",
            "Dr. Lee met J. R. Smith at St. Anne's.",
            "See fig. 3 for that.| He said no.| Then he left.",
            "They left the U.S.| The rest joined Acme Inc. Europe.",
            "We sell pens, ink, etc.| Customers like that.",
            "At 9 a.m. Ann opened.| She closed at 5 p.m.| Bob came at 6 p.m. Monday.",
            "Read it (Gen. 3:16) and Matt. 5:9 again.",
            "It fell in 1871.[2][3]| It rose.¹²| It stands.4| It leans. [5]| It may fall.",
            "1. Wash the rice| 2. Boil it| 3. Serve it.| It feeds 4.| Enjoy.",
            "a) Red wine| b) White wine",
            "Do this: 1. Stop.| 2. Look.",
            "• Apples| • Pears",
            "We need|\n- three eggs|\n- some milk",
            "I thought . . . I don't know ... maybe.| It faded . . . .| We left...| Then it rained.",
            "The road ends here.| . . . The path goes on. . . .",
            "It shut.|We left.|Mr. Ng stayed at ASP.NET, notes.Txt@Example.Org and www.Example.com.",
            "Notes|\u{2029}The beans grew.|\n\nand so on",
            "A wet spring|\nThe drought ended on Monday, and the farmers were glad of it.",
            "The drought ended on Monday, and the farmers went to\nLondon to tell the minister all about it.",
            "it rained all night.| we stayed in, approx. the whole day.",
            "雨が降った。|家にいた。",
        ];
        for case in cases {
            let mut text = case.replace('|', "");
            for end in sentence_ends(&text, 0).into_iter().rev() {
                text.insert(end, '|');
            }
            assert_eq!(text, case);
        }
    }

    #[test]
    fn the_sentences_of_any_text_hold_all_its_words_in_order() {
        let pieces = [
            "a", "The", ".", " ", "\n", "1.", "2.", "é", "\"", "[1]", "•", "。", "Mr.", "\u{2029}",
            "²", "?", "-", "end",
        ];
        let mut random = fastrand::Rng::with_seed(17);
        for _ in 0..3000 {
            let text: String = (0..random.usize(..14))
                .map(|_| pieces[random.usize(..pieces.len())])
                .collect();
            let joined: String = sentence_spans(&text)
                .into_iter()
                .map(|span| &text[span])
                .collect();
            assert_eq!(
                joined.replace(is_space, ""),
                text.replace(is_space, ""),
                "{text:?}"
            );
        }
    }
}
