//! Finds which `read` and `insert` rules a parse took, and names them in its solution.

use crate::lattice::Fragment;
use crate::preprocess::{ReadingTag, RuleReading};
use crate::rules::bound::BoundRules;
use crate::solution::{PHRASE_LABEL, Solution, SolvedWord, bridging_link};
use linkbridge_core::cost;
use linkbridge_core::parser::Parse;
use linkbridge_core::text::is_space;

/// Names the rules on the links of the words that they gave readings, and takes phrases apart again.
pub(crate) fn solution_of(
    parse: Parse,
    fragment: &Fragment,
    readings: &[RuleReading],
    rules: &BoundRules,
) -> Solution {
    let text = fragment.source();
    let mut solution = Solution {
        cost: cost::from_f64(parse.linkage.cost),
        bias: parse.bias,
        nulls: parse.linkage.null_count,
        links: parse.linkage.links,
        ..Solution::default()
    };
    for (index, word) in parse.linkage.words.into_iter().enumerate() {
        let bytes = parse.origins[index].span.clone().into();
        solution.words.push(SolvedWord::new(word, index, bytes));
    }

    // From the last word to the first, since taking a phrase apart shifts the words after it.
    for (word, origin) in parse.origins.into_iter().enumerate().rev() {
        let Some(tag) = origin.tag.map(ReadingTag::from_number) else {
            part_null_phrase(&mut solution, word, fragment);
            continue;
        };
        let reading = &readings[tag.index];
        let rule = &rules.rules[reading.rule];
        let name = rule.name();
        solution.credit_links(word, name);
        if tag.is_later_word {
            continue;
        }

        let SolvedWord { bytes, entry, .. } = &solution.words[word];
        let line = if bytes.is_empty() {
            format!("match {name}: insert {entry}")
        } else {
            format!("match {name}: read \"{}\"", bytes.of(text))
        };
        solution.trace.insert(0, line);
        if !reading.is_forced {
            solution.rules.insert(0, reading.rule);
            solution.edits += rule.edit_count();
        }
        if let Some(mut sighting) = reading.sighting.clone() {
            if sighting.bytes == solution.words[word].bytes || reading.words.is_empty() {
                sighting.spelling = reading.spelling(tag.phrase);
            }
            solution.sightings.push(sighting);
        }
        take_apart(&mut solution, word, text, reading, name);
    }
    solution
}

/// A null word may be a phrase that some rule would have read as one. Each of its words is then a null word.
fn part_null_phrase(solution: &mut Solution, word: usize, fragment: &Fragment) {
    let whole = &solution.words[word];
    if !whole.entry.starts_with('[') || !whole.entry.contains(is_space) {
        return;
    }
    let Some(places) = fragment.places_of(whole.bytes) else {
        return;
    };
    let mut apart = Solution::unlinked(fragment.source(), &fragment.words(places, &[]));
    for part in &mut apart.words {
        part.entry = format!("[{}]", part.entry);
    }
    let Some(last) = apart.words.pop() else {
        return;
    };
    apart.nulls = apart.words.len();
    solution.words[word] = last;
    solution.splice(word, apart);
}

/// Replaces a word that stands for several by those. The head keeps its links and subscript, as in an idiom.
fn take_apart(solution: &mut Solution, word: usize, text: &str, reading: &RuleReading, rule: &str) {
    let parts = &reading.words;
    if parts.len() < 2 {
        return;
    }
    let last = parts.len() - 1;
    let head = reading.head.unwrap_or(last);
    let mut head_word = SolvedWord::plain(text, parts[head]);
    if let Some((_, subscript)) = solution.words[word].entry.rsplit_once(parts[last].of(text)) {
        head_word.entry.push_str(subscript);
    }
    solution.words[word] = head_word;

    if head < last {
        solution.splice(word + 1, Solution::unlinked(text, &parts[head + 1..]));
    }
    solution.splice(word, Solution::unlinked(text, &parts[..head]));
    for part in word..word + last {
        solution
            .links
            .push(bridging_link(part, part + 1, PHRASE_LABEL, rule));
    }
}
