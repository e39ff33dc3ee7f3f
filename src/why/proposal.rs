//! One rule that might mend a sentence, and its text.

use std::ops::Range;
use toml::Value;

/// A name has no more words from the sentence than this.
const WORDS_IN_NAME: usize = 3;

#[derive(Clone, Default)]
pub(super) struct Proposal {
    pub name: String,
    /// What it allows, to follow "parses if".
    pub about: String,
    /// A pattern that matches little but this place of this sentence.
    pub narrow: String,
    /// One that matches the whole construction.
    pub general: String,
    /// Lines of TOML.
    pub action: String,
    /// The tokens that it acts on.
    pub tokens: Range<usize>,
    /// Those of them that a reader should look at.
    pub blamed: Vec<usize>,
    /// What it counts for among the other proposals. A looser one is dearer.
    pub cost: f64,
    /// If it is a `read`: the key and the value that say how the span links.
    pub reading: Option<String>,
    /// Whether it tolerates an error.
    pub is_error: bool,
}

/// How a proposal is written out.
#[derive(Clone, Copy, Default)]
pub(super) struct Form<'a> {
    pub is_general: bool,
    /// Its `cost`, unless that is the default.
    pub cost: Option<f64>,
    pub competes: bool,
    /// The sentence that is its test, and the links that this must get.
    pub example: Option<(&'a str, &'a [String])>,
}

impl Proposal {
    pub fn written(&self, form: Form) -> String {
        let pattern = if form.is_general {
            &self.general
        } else {
            &self.narrow
        };
        let mut text = format!("[[rule]]\nname = {}\n", quoted(&self.name));
        if self.is_error {
            text += "tags = [\"repair\"]\n";
        }
        text += &format!("match = {}\n", quoted(pattern));
        if form.competes {
            text += "when = \"competes\"\n";
        }
        text += &format!("{}\n", self.action);
        if let Some(cost) = form.cost {
            text += &format!("cost = {cost}\n");
        }
        match form.example {
            Some((sentence, [])) => text += &format!("parses = [{}]\n", quoted(sentence)),
            Some((sentence, links)) => {
                let links: Vec<String> = links.iter().map(|link| quoted(link)).collect();
                text += &format!(
                    "parses = [{{ text = {}, links = [{}] }}]\n",
                    quoted(sentence),
                    links.join(", ")
                );
            }
            None => {}
        }
        text
    }
}

/// As a string of TOML.
pub(super) fn quoted(text: &str) -> String {
    Value::from(text).to_string()
}

/// A rule's name, from the first words of `subject` and from what the rule does to them.
pub(super) fn name_of(subject: &str, what: &str) -> String {
    let subject = subject.to_lowercase().replace(['\'', '’'], "");
    let words = subject
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    let mut parts: Vec<&str> = words.take(WORDS_IN_NAME).collect();
    parts.push(what);
    parts.join("-")
}

/// Numbers the name if it is taken. A rule with a bundled rule's name would replace that.
pub(super) fn make_unique(name: &mut String, is_taken: impl Fn(&str) -> bool) {
    let stem = name.clone();
    let mut number = 1;
    while is_taken(name) {
        number += 1;
        *name = format!("{stem}-{number}");
    }
}
