//! A dispute between the guide and a linkage, in plain words.

use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::lexicon::{class_letter, split_subscript};
use linkbridge_core::linkage::{Linkage, Word};
use linkbridge_guide::{Dispute, DisputedWord};
use serde::Serialize;

/// What an English link makes of the word at its left end, or at its right end.
struct Usage {
    types: &'static [&'static str],
    end: End,
    meaning: &'static str,
}

#[derive(PartialEq)]
enum End {
    Left,
    Right,
}

const fn usage(end: End, types: &'static [&'static str], meaning: &'static str) -> Usage {
    Usage {
        types,
        end,
        meaning,
    }
}

impl Usage {
    /// Whether the word has the missing role after all, though for another head.
    fn gives(&self, role: &str) -> bool {
        matches!(
            (role, self.types[0]),
            ("subject", "S" | "SI") | ("object", "O")
        )
    }
}

/// A word with several of these links is described by the first.
#[rustfmt::skip]
const USAGES: [Usage; 29] = [
    usage(End::Right, &["J", "JG", "JT", "IN", "ON"], "taken for the object of a preposition"),
    usage(End::Left, &["S", "SX", "SF", "RS"], "taken for the subject of a later verb"),
    usage(End::Right, &["SI", "SXI", "SFI"], "taken for the subject of an earlier verb"),
    usage(End::Right, &["O", "OX", "OD", "OT"], "taken for the object of an earlier verb"),
    usage(End::Left, &["AN", "A", "GN"], "taken for a modifier of a later noun"),
    usage(End::Left, &["G"], "taken for part of a name"),
    usage(End::Left, &["D", "DD", "DG", "DT", "ND"], "taken for the determiner of a later word"),
    usage(End::Left, &["SJ", "VJ", "AJ", "MJ", "RJ"], "joined to a later word by a conjunction"),
    usage(End::Right, &["SJ", "VJ", "AJ", "MJ", "RJ", "CONJ"], "joined to an earlier word by a conjunction"),
    usage(End::Right, &["MX", "APPOS"], "taken for an apposition"),
    usage(End::Right, &["K"], "taken for the particle of a verb"),
    usage(End::Right, &["M", "OF"], "attached to an earlier noun"),
    usage(End::Right, &["MV", "EB", "ADVCL", "EXTRA"], "attached to an earlier verb or adjective"),
    usage(End::Right, &["P"], "taken for the complement of \"be\" or a like verb"),
    usage(End::Right, &["I", "PP", "IV"], "taken for the verb after an auxiliary or \"to\""),
    usage(End::Left, &["CO"], "taken for an opener of a clause"),
    usage(End::Left, &["E", "EA", "EE", "EC", "EN"], "taken for an adverb of a later word"),
    usage(End::Right, &["TH", "QI"], "taken for the start of a subordinate clause"),
    usage(End::Right, &["R"], "taken for a relative pronoun"),
    usage(End::Right, &["CV"], "taken for the verb of a subordinate clause"),
    usage(End::Right, &["B"], "taken for the verb of a relative clause or a question"),
    usage(End::Right, &["PARA", "REPORT", "QUOTE"], "taken for part of a separate clause"),
    usage(End::Right, &["PAREN", "DISC", "VOC"], "taken for an aside"),
    usage(End::Left, &["PAREN", "DISC", "VOC", "ITEM"], "taken for an aside or a label"),
    usage(End::Left, &["REPEAT"], "taken for a false start"),
    usage(End::Left, &["YS", "YP"], "taken for a possessor"),
    usage(End::Left, &["_I"], "taken for part of a fixed phrase"),
    usage(End::Right, &["WV"], "taken for the main verb"),
    usage(End::Right, &["W", "Q"], "taken for the start of a main clause"),
];

/// The disputes that one rule might settle.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Serialize)]
pub(crate) struct Construction {
    /// The role that is missing.
    pub role: &'static str,
    /// The class of the word that lacks it.
    pub head: &'static str,
    /// What the linkage did instead.
    pub instead: String,
}

impl Construction {
    /// Only the English dictionary's subscripts and links can be put into words.
    pub(super) fn of(dispute: &Dispute, linkage: &Linkage, is_english: bool) -> Self {
        let instead = if is_english {
            in_plain_words(dispute, linkage)
        } else {
            by_link_types(dispute, linkage)
        };
        Self {
            role: dispute.role,
            head: class_name(&dispute.head.class),
            instead,
        }
    }

    pub(crate) fn about(&self) -> String {
        let head = with_article(self.head);
        format!("{head} lacks its {}: {}", self.role, self.instead)
    }
}

/// A word that is read in the wrong class is the cause of whatever links it then has, so that is said first.
fn in_plain_words(dispute: &Dispute, linkage: &Linkage) -> String {
    let head = class_name(&dispute.head.class);
    if let Some(class) = misreading(&dispute.head, linkage) {
        return format!("the {head} is read as {}", with_article(class));
    }
    let role = dispute.role;
    if let Some(class) = misreading(&dispute.dependent, linkage) {
        return format!("the {role} is read as {}", with_article(class));
    }
    let word = dispute.dependent.index;
    for usage in &USAGES {
        for (link, other) in linkage.links_of(word) {
            let end = if word < other { End::Left } else { End::Right };
            if end == usage.end && usage.types.contains(&split_label(&link.label).0) {
                if usage.gives(role) {
                    return format!("the {role} is given to another verb");
                }
                return format!("the {role} is {}", usage.meaning);
            }
        }
    }
    by_link_types(dispute, linkage)
}

fn by_link_types(dispute: &Dispute, linkage: &Linkage) -> String {
    let links = linkage.links_of(dispute.dependent.index);
    let mut types: Vec<&str> = links.map(|(link, _)| split_label(&link.label).0).collect();
    types.sort_unstable();
    types.dedup();
    format!("the {} is linked by {}", dispute.role, types.join(", "))
}

/// The class of the word's entry, if one of that and the guide's is a verb and the other is not. The two schemes
/// draw the other lines between classes in different places.
fn misreading(word: &DisputedWord, linkage: &Linkage) -> Option<&'static str> {
    let read_as = class_of_entry(&linkage.words[word.index])?;
    let expected = class_name(&word.class);
    ((read_as == "verb") != (expected == "verb")).then_some(read_as)
}

fn class_of_entry(word: &Word) -> Option<&'static str> {
    match class_letter(split_subscript(&word.entry).1) {
        Some('v' | 'w' | 'q') => Some("verb"),
        Some('n' | 's') => Some("noun"),
        Some('a') => Some("adjective"),
        Some('b' | 'f' | 'm' | 'l' | 'o') => Some("name"),
        _ if word.entry.contains("CAPITALIZED") => Some("name"),
        _ => None,
    }
}

/// For a class of Universal Dependencies.
fn class_name(class: &str) -> &'static str {
    match class {
        "VERB" | "AUX" => "verb",
        "NOUN" | "PROPN" | "PRON" => "noun",
        "ADJ" => "adjective",
        "ADV" => "adverb",
        "NUM" => "number",
        _ => "word",
    }
}

fn with_article(class: &str) -> String {
    let article = if class.starts_with('a') { "an" } else { "a" };
    format!("{article} {class}")
}
