//! The kind of fragment that a phrase of the guide's tree is.

use crate::why::passage::Passage;

/// The name of a kind in the English vocabulary file.
pub(super) type Kind = &'static str;

pub(super) const SENTENCE: Kind = "sentence";
pub(super) const NOUN_PHRASE: Kind = "noun-phrase";

/// `None` for what the core has no kind for, such as an interjection.
pub(super) fn kind_of(passage: &Passage, head: usize) -> Option<Kind> {
    let token = &passage.tokens[head];
    let has_subject = passage.child(head, &["nsubj", "csubj", "expl"]).is_some();
    let is_predicate = token.is_of(&["VERB", "AUX"]) || passage.child(head, &["cop"]).is_some();
    if is_predicate || has_subject {
        return Some(kind_of_clause(passage, head, has_subject));
    }
    if passage
        .child(head, &["case"])
        .is_some_and(|preposition| preposition < head)
    {
        return Some("prepositional-phrase");
    }
    match token.class.as_str() {
        "NOUN" | "PROPN" | "PRON" | "NUM" | "DET" => Some(NOUN_PHRASE),
        "ADJ" => Some("adjective-phrase"),
        "ADV" => Some("adverbial"),
        _ => None,
    }
}

fn kind_of_clause(passage: &Passage, head: usize, has_subject: bool) -> Kind {
    let token = &passage.tokens[head];
    if token.relation.ends_with(":relcl") {
        return "relative-clause";
    }
    if let Some(marker) = passage.child(head, &["mark"]) {
        return match passage.tokens[marker].lemma.as_str() {
            "to" => "infinitive",
            "that" => "that-clause",
            "whether" => "indirect-question",
            _ => "adverbial",
        };
    }
    let first = &passage.tokens[passage.phrase(head).start];
    if first.tag.starts_with('W') && !passage.text().contains('?') {
        return if token.hangs_by(&["advcl"]) {
            "adverbial"
        } else {
            "indirect-question"
        };
    }
    let verb = passage.child(head, &["aux", "cop"]).unwrap_or(head);
    if !has_subject && matches!(passage.tokens[verb].tag.as_str(), "VBG" | "VBN") {
        return "participle-phrase";
    }
    SENTENCE
}

/// With its article.
pub(super) fn in_plain_words(kind: Kind) -> String {
    let article = if kind.starts_with(['a', 'i']) {
        "an"
    } else {
        "a"
    };
    format!("{article} {}", kind.replace('-', " "))
}
