//! An entry's classes and frames, in the plain words of `data/frames.toml`.

use super::uses::Use;
use linkbridge_core::cost::{Cost, UNIT};
use linkbridge_core::dictionary::connector::Direction;
use linkbridge_core::dictionary::expression::{ExpressionId, Expressions};
use linkbridge_core::dictionary::lexicon::Entry;
use rustc_hash::FxHashMap;
use serde::Deserialize;
use std::collections::BTreeSet;
use std::sync::LazyLock;

/// A use that costs this much is rare, and one that costs twice as much is a last resort that is not worth telling.
const RARE: Cost = UNIT;
const LAST_RESORT: Cost = 2 * UNIT;

static ENGLISH: LazyLock<Table> = LazyLock::new(|| {
    toml::from_str(include_str!("../../../data/frames.toml")).expect("the bundled table is valid")
});

#[derive(Deserialize)]
struct Table {
    class: Vec<Class>,
}

/// The head of `data/frames.toml` explains the fields.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Class {
    name: String,
    unless: Vec<String>,
    subscripts: Vec<String>,
    #[serde(rename = "use")]
    usage: String,
    forms: Vec<(String, String)>,
    notes: Vec<(String, String, String)>,
    frames_with: String,
    complements: String,
    frames: Vec<(String, String)>,
}

/// What an entry does as a member of one class.
#[derive(PartialEq)]
pub(crate) struct Behaviour {
    /// Such as `count noun, singular; needs a determiner`.
    pub class: String,
    /// What it takes, such as `an object and a particle`.
    pub frames: Vec<String>,
}

pub(super) struct Describer<'d> {
    expressions: &'d Expressions,
    classes: &'static [Class],
    /// By their notation. Entries share most of their parts, so each keeps what it has worked out.
    uses: FxHashMap<String, Use>,
}

impl<'d> Describer<'d> {
    /// Another language's links mean other things, so it has no classes.
    pub(super) fn new(expressions: &'d Expressions, language: &str) -> Self {
        Self {
            expressions,
            classes: if language == "en" {
                &ENGLISH.class
            } else {
                &[]
            },
            uses: FxHashMap::default(),
        }
    }

    /// Empty if the entry is of no known class.
    pub(super) fn behaviours(&mut self, entry: Entry) -> Vec<Behaviour> {
        let mut names = Vec::new();
        let mut behaviours = Vec::new();
        for class in self.classes {
            let is_taken = class.unless.iter().any(|name| names.contains(&name));
            if !is_taken && class.admits(entry.subscript) && self.is_usual(&class.usage, entry) {
                names.push(&class.name);
                behaviours.push(Behaviour {
                    class: self.heading(class, entry),
                    frames: self.frames(class, entry),
                });
            }
        }
        behaviours
    }

    /// For what has no plain description: the types of its links on each side.
    pub(super) fn link_types(&self, expression: ExpressionId) -> String {
        let connectors = self.expressions.connectors_in(expression);
        let mut sides = Vec::new();
        for (side, name) in [(Direction::Left, "left"), (Direction::Right, "right")] {
            let mut types = BTreeSet::new();
            for &(id, _) in connectors.iter().filter(|(_, own)| *own == side) {
                types.insert(self.expressions.connectors[id].kind());
            }
            if !types.is_empty() {
                sides.push(format!("to the {name} by {}", abridged(&types)));
            }
        }
        if sides.is_empty() {
            return "makes no links".into();
        }
        format!("links {}", sides.join("; "))
    }

    fn heading(&mut self, class: &Class, entry: Entry) -> String {
        let mut forms = Vec::new();
        for (form, usage) in &class.forms {
            if self.is_usual(usage, entry) {
                forms.push(form.as_str());
            }
        }
        let mut heading = class.name.clone();
        if !forms.is_empty() {
            heading += &format!(" ({})", forms.join(", "));
        }
        for (if_so, usage, if_not) in &class.notes {
            let note = if self.is_usual(usage, entry) {
                if_so
            } else {
                if_not
            };
            heading += &format!("; {note}");
        }
        heading
    }

    fn frames(&mut self, class: &Class, entry: Entry) -> Vec<String> {
        let mut setting = class.frames_with.clone();
        for complement in class.complements.split_whitespace() {
            setting += &format!(" !{complement}");
        }
        let mut frames = Vec::new();
        for (frame, usage) in &class.frames {
            match self.cost(&format!("{usage} {setting}"), entry) {
                Some(..RARE) => frames.push(frame.clone()),
                Some(RARE..LAST_RESORT) => frames.push(format!("{frame} (rarely)")),
                _ => {}
            }
        }
        frames
    }

    fn is_usual(&mut self, usage: &str, entry: Entry) -> bool {
        self.cost(usage, entry).is_some_and(|cost| cost < RARE)
    }

    /// Beyond the entry's cheapest disjunct, since a rare word has a cost on all its uses.
    fn cost(&mut self, usage: &str, entry: Entry) -> Option<Cost> {
        let cost = self.whole_cost(usage, entry)?;
        let least = self.whole_cost("", entry)?.max(0);
        Some(cost.saturating_sub(least))
    }

    fn whole_cost(&mut self, usage: &str, entry: Entry) -> Option<Cost> {
        let known = self.uses.entry(usage.into());
        let usage = known.or_insert_with(|| Use::new(usage));
        usage.cost_in(entry.expression, self.expressions)
    }
}

impl Class {
    /// `.v-d` counts as `v`. A misspelling such as `.#than` has no class of its own.
    fn admits(&self, subscript: &str) -> bool {
        let letters = subscript.trim_start_matches('.').split(['-', '#']).next();
        self.subscripts.is_empty()
            || self
                .subscripts
                .iter()
                .any(|own| Some(own.as_str()) == letters)
    }
}

/// A Russian stem links by hundreds of types.
fn abridged(types: &BTreeSet<&str>) -> String {
    const SHOWN: usize = 12;
    let shown: Vec<&str> = types.iter().copied().take(SHOWN).collect();
    let mut text = shown.join(", ");
    if types.len() > SHOWN {
        text += &format!(" and {} more", types.len() - SHOWN);
    }
    text
}

#[cfg(test)]
mod tests {
    use super::ENGLISH;

    #[test]
    fn only_an_earlier_class_rules_one_out() {
        let mut earlier = Vec::new();
        for class in &ENGLISH.class {
            for name in &class.unless {
                assert!(earlier.contains(&name), "{name}, in {}", class.name);
            }
            earlier.push(&class.name);
        }
    }
}
