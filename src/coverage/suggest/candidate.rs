//! Rules that might help at a site, as TOML.

use super::settings::Settings;
use super::site::{Position, Site};
use super::tokens::is_mark;
use crate::render::json_line;
use crate::rules::pattern::literal;
use linkbridge_core::dictionary::lexicon::{Lexicon, class_letter, split_subscript};
use linkbridge_core::text::capitalised;

/// What a rule costs if its file does not say.
const USUAL_COST: f64 = 1.0;
/// The same word in other capitals is the likeliest reading, so it wins a tie.
const CASE_COST: f64 = 0.5;
/// On trial, it takes this many places in the list to add 1 to a candidate's cost.
const RANKS_PER_COST: f64 = 100.0;

#[derive(Clone)]
pub(super) struct Candidate {
    pub name: String,
    pub about: String,
    pub pattern: String,
    /// A line of TOML.
    action: String,
    cost: f64,
    /// Whether it restores the capital of a name or a letter. Few of the word's uses need that, since the miner
    /// counts all its spellings as one.
    pub is_respelling: bool,
    /// Whether it splits the words off the start of the sentence.
    pub is_opener: bool,
}

impl Candidate {
    /// The likeliest first. `models` are the words that the site may be read like.
    pub(super) fn all(site: &Site, models: &[String], settings: &Settings) -> Vec<Self> {
        let lexicon = &settings.dictionary.compiled().lexicon;
        let mut all = Vec::new();
        if !settings.only_readings
            && let Some(split) = Self::split_off(site)
        {
            all.push(split);
        }
        all.extend(Self::in_other_cases(site, lexicon));
        for model in models {
            if may_borrow(site, model, lexicon) {
                let name = format!("like-{}", slug(model));
                let about = format!("may link as \"{model}\" does");
                all.push(Self::new(site, &name, &about, read_action("like", model)));
            }
        }
        all
    }

    /// The site's words are put before `name` and `about`.
    fn new(site: &Site, name: &str, about: &str, action: String) -> Self {
        let phrase = site.words.join(" ");
        Self {
            name: format!("{}-{name}", slug(&phrase)),
            about: format!("\"{phrase}\" {about}."),
            pattern: pattern_of(site),
            action,
            cost: USUAL_COST,
            is_respelling: false,
            is_opener: false,
        }
    }

    /// Any words may open a sentence, but only marks may close one.
    fn split_off(site: &Site) -> Option<Self> {
        match site.position {
            Position::Start => {
                let action = r#"split = { span = "words", links = "CO+" }"#;
                let mut opener = Self::new(site, "opens", "may open a sentence", action.into());
                opener.is_opener = true;
                Some(opener)
            }
            Position::End if site.is_all_marks() => {
                let action =
                    r#"split = { span = "words", links = "Xc-", to = ["wall", "previous"] }"#;
                Some(Self::new(
                    site,
                    "closes",
                    "may close a sentence",
                    action.into(),
                ))
            }
            Position::End | Position::Anywhere => None,
        }
    }

    /// One for each spelling of a single word that the dictionary lists.
    fn in_other_cases(site: &Site, lexicon: &Lexicon) -> Vec<Self> {
        let [word] = &site.words[..] else {
            return Vec::new();
        };
        if is_mark(word) || site.position != Position::Anywhere {
            return Vec::new();
        }
        let is_letter = word.chars().count() == 1;
        let mut candidates = Vec::new();
        for (case, spelling) in [("title", &capitalised(word)), ("lower", word)] {
            if lexicon.is_listed(spelling) {
                let action = read_action("case", case);
                let mut candidate = Self::new(site, case, "may have the wrong capitals", action);
                candidate.cost = CASE_COST;
                candidate.is_respelling = is_letter || !lexicon.is_listed(word);
                candidates.push(candidate);
            }
        }
        candidates
    }

    /// On trial, a candidate costs a little more the later it comes, so that the commoner class wins a tie.
    pub(super) fn on_trial(&self, rank: usize) -> String {
        self.toml_with("trial", self.cost + rank as f64 / RANKS_PER_COST)
    }

    pub(super) fn toml(&self) -> String {
        self.toml_with(&self.name, self.cost)
    }

    fn toml_with(&self, name: &str, cost: f64) -> String {
        let mut lines = vec![
            "[[rule]]".into(),
            format!("name = {}", quoted(name)),
            format!("about = {}", quoted(&self.about)),
            r#"tags = ["suggested"]"#.into(),
            format!("match = {}", quoted(&self.pattern)),
            self.action.clone(),
        ];
        if cost != USUAL_COST {
            lines.push(format!("cost = {cost}"));
        }
        lines.join("\n") + "\n"
    }
}

/// A string as TOML writes it. TOML reads the escapes of JSON.
pub(crate) fn quoted(text: &str) -> String {
    json_line(&text).trim_end().into()
}

fn read_action(key: &str, value: &str) -> String {
    format!(r#"read = {{ span = "words", {key} = {} }}"#, quoted(value))
}

fn pattern_of(site: &Site) -> String {
    let literals: Vec<String> = site.words.iter().map(|word| literal(word)).collect();
    let words = literals.join(" ");
    match site.position {
        Position::Start => format!("^ words:({words})"),
        Position::Anywhere => format!("words:({words})"),
        Position::End => format!("words:({words}) $"),
    }
}

/// Text as part of a rule's name.
fn slug(text: &str) -> String {
    let mut parts: Vec<&str> = text.split(|c: char| !c.is_alphanumeric()).collect();
    parts.retain(|part| !part.is_empty());
    if parts.is_empty() {
        return "mark".into();
    }
    parts.join("-").to_lowercase()
}

/// A mark is read only like a mark, and a listed word only like one of its own class, as Kübler's learner has it.
/// Any other reading that happens to give a linkage gives nonsense links.
fn may_borrow(site: &Site, model: &str, lexicon: &Lexicon) -> bool {
    if is_mark(model) {
        return site.is_all_marks();
    }
    if site.position != Position::Anywhere || site.words.iter().any(|word| is_mark(word)) {
        return false;
    }
    match &site.words[..] {
        [word] if lexicon.is_listed(word) => shares_class(word, model, lexicon),
        _ => true,
    }
}

fn shares_class(word: &str, model: &str, lexicon: &Lexicon) -> bool {
    let (_, subscript) = split_subscript(model);
    let class = class_letter(subscript);
    // Having no subscript is no class: "of" and "75" have nothing in common.
    if class.is_none() || lexicon.exact(model).is_none() {
        return false;
    }
    lexicon
        .lookup(word)
        .any(|entry| class_letter(entry.subscript) == class)
}
