//! Proposes the English words that a sentence may have left out: a subject, a form of "be", or an article.

use super::passage::Passage;
use super::proposal::{Proposal, name_of, quoted};

const COST: f64 = 1.0;
const SUBJECTS: &[&str] = &["nsubj", "csubj", "expl"];
const HELPERS: &[&str] = &["aux", "cop"];
const TENSED: &[&str] = &["VBZ", "VBP", "VBD", "MD"];

pub(super) fn propose(passage: &Passage) -> Vec<Proposal> {
    let mut proposals = Vec::new();
    if passage.is_english() {
        for head in 0..passage.tokens.len() {
            proposals.extend(subject(passage, head));
            proposals.extend(copula(passage, head));
            proposals.extend(article(passage, head));
        }
    }
    proposals
}

fn subject(passage: &Passage, head: usize) -> Option<Proposal> {
    let is_clause = passage.tokens[head].hangs_by(&["root", "parataxis", "conj", "advcl", "ccomp"]);
    if !is_clause || passage.child(head, SUBJECTS).is_some() {
        return None;
    }
    let verb = passage.child(head, HELPERS).unwrap_or(head);
    let tag = passage.tokens[verb].tag.as_str();
    if !TENSED.contains(&tag) {
        return None;
    }
    let word = if tag == "VBZ" { "it" } else { "I" };
    insertion(passage, verb, verb, word, "subject")
}

fn copula(passage: &Passage, head: usize) -> Option<Proposal> {
    let subject = passage.child(head, SUBJECTS)?;
    if passage.child(head, HELPERS).is_some() || TENSED.contains(&passage.tokens[head].tag.as_str())
    {
        return None;
    }
    let token = &passage.tokens[subject];
    let is_plural =
        token.tag.ends_with('S') || matches!(token.lemma.as_str(), "you" | "we" | "they");
    let word = if is_plural { "are" } else { "is" };
    insertion(passage, passage.phrase(subject).end, head, word, "verb")
}

/// A bare noun is better read like "water", but that does not serve "first time" or "same day".
fn article(passage: &Passage, head: usize) -> Option<Proposal> {
    if !passage.tokens[head].is_of(&["NOUN"]) || passage.child(head, &["det"]).is_some() {
        return None;
    }
    let adjective = passage.child(head, &["amod"])?;
    insertion(
        passage,
        passage.phrase(adjective).start,
        adjective,
        "the",
        "article",
    )
}

/// Puts `word` before the token `next`.
fn insertion(
    passage: &Passage,
    next: usize,
    blamed: usize,
    word: &str,
    what: &str,
) -> Option<Proposal> {
    let token = passage.tokens.get(next)?;
    if !passage.lists(word) {
        return None;
    }
    let before = match next.checked_sub(1) {
        None => "^ ".into(),
        Some(previous) if passage.tokens[previous].is_mark() => {
            format!("(^|{}) ", passage.tokens[previous].pattern())
        }
        Some(_) => String::new(),
    };
    let pattern = format!("{before}gap:() {}", token.pattern());
    Some(Proposal {
        name: name_of(&token.text, &format!("after-missing-{what}")),
        about: format!(
            "the {what} *{word}* may be left out before *{}*",
            token.text
        ),
        narrow: pattern.clone(),
        general: pattern,
        action: format!("insert = {{ at = \"gap\", like = {} }}", quoted(word)),
        tokens: next..next + 1,
        blamed: vec![blamed],
        cost: COST,
        ..Proposal::default()
    })
}
