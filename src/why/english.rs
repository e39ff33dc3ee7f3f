//! The tables of `data/repairs.toml`.

use serde::Deserialize;
use std::sync::LazyLock;

/// A test sees to it that the file can be read.
pub(super) static ENGLISH: LazyLock<Tables> =
    LazyLock::new(|| toml::from_str(include_str!("../../data/repairs.toml")).unwrap_or_default());

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Tables {
    pub fixed_words: Names,
    pub readings: Vec<Reading>,
    pub verb_forms: Vec<Names>,
    pub frames: Vec<Frame>,
    pub bridges: Vec<Bridge>,
    pub swaps: Swaps,
}

/// Words, tags or relations, with spaces between them.
#[derive(Default, Deserialize)]
pub(super) struct Names(String);

impl Names {
    pub fn has(&self, name: &str) -> bool {
        self.0.split(' ').any(|own| own == name)
    }
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Reading {
    pub tags: Names,
    pub like: String,
    pub name: String,
    pub about: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Frame {
    /// One for each of the verb forms.
    pub like: Vec<String>,
    pub name: String,
    pub about: String,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Bridge {
    pub relations: Names,
    pub label: String,
    #[serde(default)]
    pub loose: bool,
}

#[derive(Default, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Swaps {
    pub verbs: Vec<[String; 2]>,
    pub determiners: Vec<[String; 2]>,
    pub participles: Vec<[String; 2]>,
    pub pronouns: Vec<[String; 2]>,
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tables_are_read_and_each_frame_has_every_form() {
        assert!(!ENGLISH.frames.is_empty());
        for frame in &ENGLISH.frames {
            assert_eq!(frame.like.len(), ENGLISH.verb_forms.len(), "{}", frame.name);
        }
    }
}
