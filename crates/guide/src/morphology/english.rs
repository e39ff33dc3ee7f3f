//! The features of an English word, by the conventions of the English treebanks, from its Penn tag and its place in
//! the tree. They serve a guide whose treebanks gave no features.

use linkbridge_core::treebank::{GoldWord, universal};

/// Each has its subject form, its object form, its possessives, its reflexive, and what all those have in common.
const PERSONS: [([&str; 5], &str); 7] = [
    (["i", "me", "my", "mine", "myself"], "Number=Sing|Person=1"),
    (["you", "you", "your", "yours", "yourself"], "Person=2"),
    (
        ["he", "him", "his", "his", "himself"],
        "Gender=Masc|Number=Sing|Person=3",
    ),
    (
        ["she", "her", "her", "hers", "herself"],
        "Gender=Fem|Number=Sing|Person=3",
    ),
    (
        ["it", "it", "its", "its", "itself"],
        "Gender=Neut|Number=Sing|Person=3",
    ),
    (
        ["we", "us", "our", "ours", "ourselves"],
        "Number=Plur|Person=1",
    ),
    (
        ["they", "them", "their", "theirs", "themselves"],
        "Number=Plur|Person=3",
    ),
];

/// As CoNLL-U writes them. Empty if there are none.
pub(super) fn features(words: &[GoldWord], index: usize) -> String {
    let word = &words[index];
    let form = word.form.to_lowercase();
    let found = match (word.tag.as_str(), word.fine_tag.as_str()) {
        ("VERB" | "AUX", _) => of_verb(words, index),
        ("PRON", "PRP" | "PRP$") => of_personal_pronoun(word, &form),
        (_, "WDT" | "WP" | "WRB") => of_question_word(words, word).into(),
        (_, "WP$") => format!("Poss=Yes|{}", of_question_word(words, word)),
        ("DET" | "PRON", _) => of_determiner(&form).into(),
        ("NUM", _) if form.contains(|c: char| c.is_ascii_digit()) => {
            "NumForm=Digit|NumType=Card".into()
        }
        ("NUM", _) => "NumForm=Word|NumType=Card".into(),
        (_, "NN" | "NNP") if word.tag != "ADJ" => "Number=Sing".into(),
        (_, "NNS" | "NNPS") => "Number=Plur".into(),
        (_, "JJR" | "RBR") => "Degree=Cmp".into(),
        (_, "JJS" | "RBS") => "Degree=Sup".into(),
        ("ADJ", _) => "Degree=Pos".into(),
        ("ADV", _) if matches!(form.as_str(), "here" | "there" | "now" | "then") => {
            "PronType=Dem".into()
        }
        ("PART", "RB") => "Polarity=Neg".into(),
        _ => String::new(),
    };
    let mut sorted: Vec<&str> = found
        .split('|')
        .filter(|feature| !feature.is_empty())
        .collect();
    sorted.sort_by_key(|feature| feature.to_lowercase());
    sorted.join("|")
}

fn of_determiner(form: &str) -> &'static str {
    match form {
        "a" | "an" => "Definite=Ind|PronType=Art",
        "the" => "Definite=Def|PronType=Art",
        "this" | "that" => "Number=Sing|PronType=Dem",
        "these" | "those" => "Number=Plur|PronType=Dem",
        "there" => "PronType=Dem",
        "all" | "both" | "each" | "every" => "PronType=Tot",
        "no" | "neither" | "none" => "PronType=Neg",
        "some" | "any" | "another" | "either" => "PronType=Ind",
        "nothing" | "nobody" => "Number=Sing|PronType=Neg",
        _ if form.starts_with("every") => "Number=Sing|PronType=Tot",
        _ if form.starts_with("some") || form.starts_with("any") => "Number=Sing|PronType=Ind",
        _ => "",
    }
}

fn of_personal_pronoun(word: &GoldWord, form: &str) -> String {
    let Some(([subject, object, _, _, reflexive], common)) =
        PERSONS.iter().find(|(forms, _)| forms.contains(&form))
    else {
        return "PronType=Prs".into();
    };
    let is_subject = matches!(universal(&word.relation), "nsubj" | "expl");
    let case = if word.fine_tag == "PRP$" {
        "Case=Gen|Poss=Yes"
    } else if form == *reflexive {
        "Case=Acc|Reflex=Yes"
    } else if form == *subject && (is_subject || subject != object) {
        "Case=Nom"
    } else if form == *object {
        "Case=Acc"
    } else {
        "Poss=Yes"
    };
    format!("{case}|{common}|PronType=Prs")
}

fn of_question_word(words: &[GoldWord], word: &GoldWord) -> &'static str {
    // It may stand a few arcs below its clause's verb, as in "some of which".
    let mut above = head_of(words, word);
    for _ in 0..3 {
        let Some(ancestor) = above else { break };
        if ancestor.relation.ends_with(":relcl") {
            return "PronType=Rel";
        }
        above = head_of(words, ancestor).filter(|_| ancestor.tag != "VERB");
    }
    "PronType=Int"
}

fn of_verb(words: &[GoldWord], index: usize) -> String {
    let word = &words[index];
    let is_helper = matches!(universal(&word.relation), "aux" | "cop");
    let predicate = if is_helper { word.head } else { index + 1 };
    let clause = Clause { words, predicate };
    let follows_helper = words[..index]
        .iter()
        .any(|other| other.head == predicate && (other.tag == "AUX" || other.fine_tag == "TO"));
    let is_command = !follows_helper && clause.subject().is_none() && clause.stands_alone();
    match word.fine_tag.as_str() {
        "MD" => "VerbForm=Fin".into(),
        "VBZ" => "Mood=Ind|Number=Sing|Person=3|Tense=Pres|VerbForm=Fin".into(),
        "VBP" => format!("Mood=Ind|{}|Tense=Pres|VerbForm=Fin", clause.agreement()),
        "VBD" => format!("Mood=Ind|{}|Tense=Past|VerbForm=Fin", clause.agreement()),
        "VB" if is_command => "Mood=Imp|VerbForm=Fin".into(),
        "VB" => "VerbForm=Inf".into(),
        "VBG" if matches!(universal(&word.relation), "nsubj" | "csubj" | "obj") => {
            "VerbForm=Ger".into()
        }
        "VBG" => "Tense=Pres|VerbForm=Part".into(),
        "VBN" if !is_helper && (!follows_helper || clause.child("aux:pass").is_some()) => {
            "Tense=Past|VerbForm=Part|Voice=Pass".into()
        }
        "VBN" => "Tense=Past|VerbForm=Part".into(),
        _ => String::new(),
    }
}

fn head_of<'w>(words: &'w [GoldWord], word: &GoldWord) -> Option<&'w GoldWord> {
    words.get(word.head.checked_sub(1)?)
}

struct Clause<'w> {
    words: &'w [GoldWord],
    /// Counted from 1.
    predicate: usize,
}

impl Clause<'_> {
    fn child(&self, relation: &str) -> Option<&GoldWord> {
        self.words
            .iter()
            .find(|word| word.head == self.predicate && word.relation.starts_with(relation))
    }

    /// The predicate, or the first one if it is a later conjunct.
    fn first_conjunct(&self) -> Option<&GoldWord> {
        let own = self.words.get(self.predicate.checked_sub(1)?)?;
        if own.relation == "conj" {
            head_of(self.words, own)
        } else {
            Some(own)
        }
    }

    /// A later conjunct may share the first one's.
    fn subject(&self) -> Option<&GoldWord> {
        if let Some(own) = self.child("nsubj") {
            return Some(own);
        }
        let own = self.words.get(self.predicate.checked_sub(1)?)?;
        let is_shared = |word: &&GoldWord| {
            own.relation == "conj" && word.head == own.head && word.relation.starts_with("nsubj")
        };
        self.words.iter().find(is_shared)
    }

    fn stands_alone(&self) -> bool {
        self.first_conjunct()
            .is_some_and(|first| matches!(first.relation.as_str(), "root" | "parataxis"))
    }

    /// The number and person of the subject.
    fn agreement(&self) -> &'static str {
        let Some(subject) = self.subject() else {
            return "";
        };
        match subject.form.to_lowercase().as_str() {
            "i" => "Number=Sing|Person=1",
            "we" => "Number=Plur|Person=1",
            "you" => "Person=2",
            "they" | "these" | "those" => "Number=Plur|Person=3",
            _ if matches!(subject.fine_tag.as_str(), "NNS" | "NNPS") => "Number=Plur|Person=3",
            // The number of "who" or "some" does not show.
            _ if subject.fine_tag.starts_with('W') || subject.tag == "DET" => "Person=3",
            _ if self.has_conjunct(subject) => "Number=Plur|Person=3",
            _ => "Number=Sing|Person=3",
        }
    }

    fn has_conjunct(&self, first: &GoldWord) -> bool {
        let mut conjuncts = self.words.iter().filter(|word| word.relation == "conj");
        conjuncts.any(|word| head_of(self.words, word).is_some_and(|head| head.span == first.span))
    }
}
