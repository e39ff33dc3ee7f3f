//! The rules of a translation, from TOML.

use crate::category::{Categories, Category};
use linkbridge_core::error::{Error, Result};
use linkbridge_core::files::read_to_string;
use serde::Deserialize;
use std::collections::BTreeMap;
use std::ops::Range;
use std::path::Path;
use toml::Spanned;

const FORMAT: u32 = 1;
/// What errors would call the bundled rules.
const BUNDLED_NAME: &str = "translation.toml";

pub(super) type Labels = Vec<String>;
/// From a label to a category.
pub(super) type Mapping = BTreeMap<String, Spanned<String>>;

/// How to read the labels of a treebank. The comments of [`Self::BUNDLED`] explain each table.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub struct Rules {
    format: Option<Spanned<u32>>,
    pub(super) preparation: Preparation,
    pub(super) heads: BTreeMap<String, HeadRule>,
    pub(super) roles: Roles,
    pub(super) complements: BTreeMap<String, Labels>,
    pub(super) top_down: Mapping,
    pub(super) parts_of_speech: Mapping,
    pub(super) subtrees: Vec<SubtreeRule>,
    pub(super) bottom_up: Mapping,
    pub(super) expected_heads: BTreeMap<String, Labels>,
}

/// The labels that the options of the preparation speak of.
#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Preparation {
    pub(super) punctuation: Labels,
    pub(super) nominals: Labels,
    pub(super) declaratives: Labels,
    pub(super) fragments: Labels,
}

/// The end of a phrase from which its head is sought.
#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum End {
    Left,
    Right,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct HeadRule {
    pub(super) from: End,
    /// In order of preference.
    pub(super) groups: Vec<Labels>,
    /// The row to try if no group has a child.
    pub(super) then: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Roles {
    pub(super) adjunct_tags: Labels,
    pub(super) complement_tags: Labels,
    pub(super) conjunctions: Labels,
}

/// A rule of stage 2. A condition that is left out always holds.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SubtreeRule {
    /// The word's part of speech is one of these.
    pub(super) tags: Labels,
    /// Its phrase is one of these.
    pub(super) phrases: Option<Labels>,
    /// It is, or is not, the phrase's head.
    pub(super) head: Option<bool>,
    /// Some sibling before it is one of these.
    pub(super) before: Option<Labels>,
    /// Some sibling after it is one of these.
    pub(super) after: Option<Labels>,
    pub(super) category: Spanned<String>,
}

/// What is wrong with a file of rules.
struct Mistake {
    cause: String,
    /// In bytes of the file.
    span: Range<usize>,
}

impl Rules {
    /// The text of the rules for the Penn Treebank's labels.
    pub const BUNDLED: &str = include_str!("../../translation.toml");

    /// Reads a user's file, or with no path the bundled rules.
    pub fn read(path: Option<&Path>) -> Result<Self> {
        match path {
            Some(path) => Self::from_file_text(&read_to_string(path, None)?, path),
            None => Self::from_file_text(Self::BUNDLED, Path::new(BUNDLED_NAME)),
        }
    }

    fn from_file_text(text: &str, path: &Path) -> Result<Self> {
        Self::parse(text).map_err(|mistake| {
            Error::input(mistake.cause)
                .at(text, mistake.span)
                .in_file(path)
        })
    }

    fn parse(text: &str) -> Result<Self, Mistake> {
        let rules: Self = toml::from_str(text).map_err(|error| Mistake {
            cause: error.message().into(),
            span: error.span().unwrap_or(0..0),
        })?;
        rules.check_format()?;
        rules.check_categories()?;
        Ok(rules)
    }

    fn check_format(&self) -> Result<(), Mistake> {
        if let Some(format) = &self.format
            && *format.get_ref() != FORMAT
        {
            let cause =
                format!("this release reads format {FORMAT} of translation rules, and no other");
            return Err(Mistake {
                cause,
                span: format.span(),
            });
        }
        Ok(())
    }

    /// Categories stay text, since each tree has its own table of them. So they are tried out here.
    fn check_categories(&self) -> Result<(), Mistake> {
        for mapping in [&self.top_down, &self.parts_of_speech, &self.bottom_up] {
            for written in mapping.values() {
                check_category(written)?;
            }
        }
        for rule in &self.subtrees {
            check_category(&rule.category)?;
        }
        Ok(())
    }
}

fn check_category(written: &Spanned<String>) -> Result<(), Mistake> {
    let mut categories = Categories::new();
    let cause = match categories.read(written.get_ref()) {
        Ok(category) if categories.is_disjunct(category) => {
            "a translation takes AB categories, such as (s\\np)/np".into()
        }
        Ok(_) => return Ok(()),
        Err(cause) => cause,
    };
    Err(Mistake {
        cause,
        span: written.span(),
    })
}

/// The category that a mapping gives to a label, if it has a row for it.
pub(super) fn category_in(
    mapping: &Mapping,
    label: &str,
    categories: &mut Categories,
) -> Option<Category> {
    let written = mapping.get(label)?;
    categories.read(written.get_ref()).ok()
}
