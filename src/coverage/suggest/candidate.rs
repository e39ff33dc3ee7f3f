//! Rules that might help at a site, as TOML.

use super::models::is_mark;
use super::site::{Position, Site};
use crate::rules::pattern::literal;
use linkbridge_core::dictionary::lexicon::{class_letter, split_subscript};
use linkbridge_core::linkage::Linkage;

const EXAMPLES: usize = 3;

#[derive(Clone)]
pub(super) struct Candidate {
    pub name: String,
    about: String,
    pub pattern: String,
    action: String,
    cost: f64,
    /// Whether it restores the capital of a name or a letter. Few of the word's uses need that, since the miner
    /// counts all its spellings as one.
    pub is_respelling: bool,
}

/// A string as TOML writes it.
pub(crate) fn quoted(text: &str) -> String {
    crate::render::json_line(&text).trim_end().into()
}

impl Candidate {
    pub(super) fn all(site: &Site, models: &[String], settings: &super::Settings) -> Vec<Self> {
        let (phrase, is_marks) = (
            site.words.join(" "),
            site.words.iter().all(|word| is_mark(word)),
        );
        let words = site
            .words
            .iter()
            .map(|word| literal(word))
            .collect::<Vec<_>>()
            .join(" ");
        let slug = |text: &str| {
            let parts: Vec<&str> = text
                .split(|c: char| !c.is_alphanumeric())
                .filter(|part| !part.is_empty())
                .collect();
            if parts.is_empty() {
                "mark".into()
            } else {
                parts.join("-").to_lowercase()
            }
        };
        let pattern = match site.position {
            Position::Start => format!("^ words:({words})"),
            Position::Anywhere => format!("words:({words})"),
            Position::End => format!("words:({words}) $"),
        };
        let candidate = |name: &str, about: &str, action: String, cost: f64| Self {
            name: format!("{}-{name}", slug(&phrase)),
            about: format!("\"{phrase}\" {about}."),
            pattern: pattern.clone(),
            is_respelling: action.contains("case =")
                && (phrase.chars().count() == 1
                    || !settings.dictionary.compiled().lexicon.is_listed(&phrase)),
            action,
            cost,
        };
        let read = |key: &str, value: &str| {
            format!("read = {{ span = \"words\", {key} = {} }}", quoted(value))
        };
        let split = |links: &str| format!("split = {{ span = \"words\", {links} }}");
        let mut all = Vec::new();
        match site.position {
            _ if settings.only_readings => {}
            Position::Start => all.push(candidate(
                "opens",
                "may open a sentence",
                split("links = \"CO+\""),
                1.0,
            )),
            Position::End if is_marks => {
                let action = split("links = \"Xc-\", to = [\"wall\", \"previous\"]");
                all.push(candidate("closes", "may close a sentence", action, 1.0));
            }
            _ => {}
        }
        // The same word in other capitals is the likeliest reading, so it wins a tie.
        if site.words.len() == 1 && !is_marks && site.position == Position::Anywhere {
            let spellings = [
                ("title", linkbridge_core::text::capitalised(&phrase)),
                ("lower", phrase.clone()),
            ]
            .into_iter();
            let cases = spellings
                .filter(|(_, word)| settings.dictionary.compiled().lexicon.is_listed(word))
                .map(|(case, _)| case);
            all.extend(cases.map(|case| {
                candidate(case, "may have the wrong capitals", read("case", case), 0.5)
            }));
        }
        let fitting = models
            .iter()
            .filter(|model| may_borrow(site, model, settings.dictionary));
        all.extend(fitting.map(|model| {
            candidate(
                &format!("like-{}", slug(model)),
                &format!("may link as \"{model}\" does"),
                read("like", model),
                1.0,
            )
        }));
        all
    }

    /// On trial, a candidate costs a little more the later it comes, so that the commoner class wins a tie.
    pub(super) fn on_trial(&self, rank: usize) -> String {
        Self {
            cost: self.cost + rank as f64 / 100.0,
            ..self.clone()
        }
        .toml("trial")
    }

    fn toml(&self, name: &str) -> String {
        let (name, about, pattern) = (quoted(name), quoted(&self.about), quoted(&self.pattern));
        let cost = if self.cost == 1.0 {
            String::new()
        } else {
            format!("cost = {}\n", self.cost)
        };
        format!(
            "[[rule]]\nname = {name}\nabout = {about}\ntags = [\"suggested\"]\nmatch = {pattern}\n{}\n{cost}",
            self.action
        )
    }
}

/// A mark is read only like a mark, and a listed word only like one of its own class, as Kübler's learner has it.
/// Any other reading that happens to give a linkage gives nonsense links.
fn may_borrow(site: &Site, model: &str, dictionary: &crate::Dictionary) -> bool {
    let lexicon = &dictionary.compiled().lexicon;
    match &site.words[..] {
        words if is_mark(model) => words.iter().all(|word| is_mark(word)),
        words if site.position != Position::Anywhere || words.iter().any(|word| is_mark(word)) => {
            false
        }
        [word] if lexicon.is_listed(word) => {
            // Having no subscript is no class: "of" and "75" have nothing in common.
            let wanted =
                class_letter(split_subscript(model).1).filter(|_| lexicon.exact(model).is_some());
            wanted.is_some()
                && lexicon
                    .lookup(word)
                    .any(|entry| class_letter(entry.subscript) == wanted)
        }
        _ => true,
    }
}

pub(crate) struct Rescue {
    pub text: String,
    pub linkage: Linkage,
    /// The word that has the rule's links: the last of a phrase.
    pub word: Option<usize>,
}

impl Rescue {
    /// A costly linkage says little of how a word links; nor does a tiny sentence that it heads, as any imperative could.
    pub(super) fn is_telling(&self) -> bool {
        let words = self
            .linkage
            .words
            .iter()
            .filter(|word| !is_mark(&word.text));
        let is_ruled = |link: &&linkbridge_core::linkage::Link| link.rule.is_some();
        let heads_sentence = self
            .linkage
            .links
            .iter()
            .filter(is_ruled)
            .any(|link| link.left == 0 && link.label.starts_with('W'));
        self.linkage.cost <= crate::pipeline::guess_ceiling(&self.text)
            && (words.count() > 3 || !heads_sentence)
    }

    pub(super) fn new(text: &str, linkage: Linkage, site: &Site) -> Self {
        let is_ruled = |&word: &usize| linkage.links_of(word).all(|(link, _)| link.rule.is_some());
        let is_last =
            |&word: &usize| Some(&linkage.words[word].text.to_lowercase()) == site.words.last();
        Self {
            word: (0..linkage.words.len()).filter(is_last).find(is_ruled),
            text: text.into(),
            linkage,
        }
    }
}

/// A candidate that passed.
pub(crate) struct Suggestion {
    pub name: String,
    pub(super) candidate: Candidate,
    pub(super) words: usize,
    /// The shortest first.
    pub rescues: Vec<Rescue>,
    /// Scrambled copies of them, which it does not accept.
    pub(super) rejects: Vec<String>,
}

impl Suggestion {
    pub(crate) fn about(&self) -> &str {
        &self.candidate.about
    }

    pub(crate) fn pattern(&self) -> &str {
        &self.candidate.pattern
    }

    pub(crate) fn examples(&self) -> impl Iterator<Item = &str> {
        self.rescues
            .iter()
            .take(EXAMPLES)
            .map(|rescue| rescue.text.as_str())
    }

    pub(crate) fn toml(&self) -> String {
        let list = |key: &str, items: Vec<&str>| {
            let items: String = items
                .into_iter()
                .map(|item| format!("  {},\n", quoted(item)))
                .collect();
            if items.is_empty() {
                items
            } else {
                format!("{key} = [\n{items}]\n")
            }
        };
        format!(
            "# Rescues {} sentences, and none of {} scrambled copies.\n{}{}{}",
            self.rescues.len(),
            self.rejects.len(),
            self.candidate.toml(&self.name),
            list("parses", self.examples().collect()),
            list(
                "rejects",
                self.rejects
                    .iter()
                    .rev()
                    .take(1)
                    .map(String::as_str)
                    .collect()
            ),
        )
    }
}
