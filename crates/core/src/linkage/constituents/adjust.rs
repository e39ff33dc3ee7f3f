//! The third phase: moves the edges of constituents so that they nest, and drops needless ones.

use super::draft::{Constituent, Draft, FIRST_WORD};
use std::cmp::Reverse;

pub(super) fn adjust_all(draft: &mut Draft) {
    lift_subordinate_clauses(draft);
    drop_commas_before_prepositions(draft);
    while mend_overlaps(draft) {}
    draft.all.retain(|one| !is_needless(one));
    apply_special_cases(draft);
    take_in_final_punctuation(draft);
    cover_sentence(draft);
}

/// In "we ran because it rained", the clause belongs to the sentence and not to the verb phrase.
fn lift_subordinate_clauses(draft: &mut Draft) {
    for index in 0..draft.all.len() {
        let clause = draft.all[index];
        if clause.is_started_by(&["MVs", "MVg"]) {
            end_phrases_before(&clause, &mut draft.all);
            draft.drop_leading_comma(index);
        }
    }
}

/// Cuts `clause` out of the verb and adjective phrases around it, up to the nearest S or NP.
fn end_phrases_before(clause: &Constituent, all: &mut [Constituent]) {
    let mut around = Vec::new();
    for outer in all {
        if outer.first < clause.first && outer.last >= clause.last {
            around.push(outer);
        }
    }
    around.sort_by_key(|outer| Reverse(outer.first));
    for outer in around {
        if matches!(outer.label, "S" | "NP") {
            break;
        }
        if matches!(outer.letter, 'v' | 'a') {
            outer.last = clause.first - 1;
        }
    }
}

fn drop_commas_before_prepositions(draft: &mut Draft) {
    for index in 0..draft.all.len() {
        if draft.all[index].letter == 'p' {
            draft.drop_leading_comma(index);
        }
    }
}

/// One sweep over the pairs that overlap without nesting. Returns whether a comma was dropped, which
/// may leave more to mend.
fn mend_overlaps(draft: &mut Draft) -> bool {
    let mut dropped_comma = false;
    for earlier in 0..draft.all.len() {
        for later in 0..draft.all.len() {
            if !overlaps(&draft.all[earlier], &draft.all[later]) {
                continue;
            }
            if draft.drop_trailing_comma(later) || draft.drop_leading_comma(earlier) {
                dropped_comma = true;
            } else {
                draft.all[earlier].first = draft.all[later].first;
            }
        }
    }
    dropped_comma
}

/// Whether `later` starts inside `earlier` and ends beyond it.
fn overlaps(earlier: &Constituent, later: &Constituent) -> bool {
    earlier.first < later.first && later.first <= earlier.last && earlier.last < later.last
}

fn is_needless(one: &Constituent) -> bool {
    let is_modifier = one.is_started_by(&["A"]) || matches!(one.letter, 'd' | 'h');
    let is_lone_modifier = is_modifier && one.first == one.last;
    // As in "But we ran".
    let follows_opening_conjunction = one.starter == "Wdc" && one.first == FIRST_WORD + 1;
    one.is_started_by(&["CP"]) || follows_opening_conjunction || is_lone_modifier
}

fn apply_special_cases(draft: &mut Draft) {
    for one in &mut draft.all {
        // A possessor takes in its "'s".
        if one.is_started_by(&["YS", "YP"]) {
            one.last += 1;
        }
        // A time such as "last week" links as a preposition does, but is a noun phrase.
        if matches!(one.starter, "MVpn" | "COn" | "Mpn") {
            one.label = "NP";
        }
        if one.letter == 'h' && draft.words[one.first - 1] == "$" {
            one.first -= 1;
        }
    }
}

/// A clause that lacks only the last word takes it in, if that word links to the right wall.
fn take_in_final_punctuation(draft: &mut Draft) {
    let last_word = draft.last_word();
    let right_wall = draft.right_wall();
    let mut links = draft.linkage.links.iter();
    if !links.any(|link| link.left == last_word && link.right == right_wall) {
        return;
    }
    for one in &mut draft.all {
        if one.label == "S" && one.first == FIRST_WORD && one.last + 1 == last_word {
            one.last = last_word;
        }
    }
}

/// Adds an S over everything, unless clauses reach both ends of the sentence already.
fn cover_sentence(draft: &mut Draft) {
    let mut reaches_start = false;
    let mut reaches_end = false;
    for one in &draft.all {
        if one.label == "S" {
            reaches_start |= one.first == FIRST_WORD;
            reaches_end |= one.last >= draft.last_word();
        }
    }
    if !reaches_start || !reaches_end {
        let whole = Constituent::plain("S", FIRST_WORD, draft.right_wall());
        draft.all.push(whole);
    }
}
