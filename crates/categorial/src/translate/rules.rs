//! The rules of a translation, from TOML.

use crate::category::{Categories, Term};
use linkbridge_core::error::{Error, Result};
use serde::Deserialize;
use std::collections::BTreeMap;
use std::path::Path;
use toml::Spanned;

pub const BUNDLED: &str = include_str!("../../translation.toml");
const FORMAT: u32 = 1;

pub(super) type Labels = Vec<String>;
/// From a label to a category.
pub(super) type Mapping = BTreeMap<String, Spanned<String>>;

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

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Preparation {
    pub punctuation: Labels,
    pub nominals: Labels,
    pub declaratives: Labels,
    pub fragments: Labels,
}

#[derive(Clone, Copy, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(super) enum End {
    Left,
    Right,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct HeadRule {
    pub from: End,
    pub groups: Vec<Labels>,
    /// The row to try if no group has a child.
    pub then: Option<String>,
}

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields, rename_all = "kebab-case")]
pub(super) struct Roles {
    pub adjunct_tags: Labels,
    pub complement_tags: Labels,
    pub conjunctions: Labels,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct SubtreeRule {
    pub tags: Labels,
    pub phrases: Option<Labels>,
    pub head: Option<bool>,
    pub before: Option<Labels>,
    pub after: Option<Labels>,
    pub category: Spanned<String>,
}

impl Rules {
    /// A user's file, or the bundled one.
    pub fn read(path: Option<&Path>) -> Result<Self> {
        let text = path.map_or(Ok(BUNDLED.into()), |path| {
            linkbridge_core::files::read_to_string(path, None)
        })?;
        let error = |cause: &str, span| {
            Error::input(cause)
                .at(&text, span)
                .in_file(path.unwrap_or(Path::new("translation.toml")))
        };
        let rules: Self = toml::from_str(&text)
            .map_err(|cause| error(cause.message(), cause.span().unwrap_or(0..0)))?;
        if let Some(format) = rules
            .format
            .as_ref()
            .filter(|format| *format.get_ref() != FORMAT)
        {
            return Err(error(
                &format!("this release reads format {FORMAT} of translation rules, and no other"),
                format.span(),
            ));
        }
        let mapped = [&rules.top_down, &rules.parts_of_speech, &rules.bottom_up]
            .into_iter()
            .flat_map(Mapping::values);
        let mut categories = Categories::new();
        for written in mapped.chain(rules.subtrees.iter().map(|rule| &rule.category)) {
            let category = categories
                .read(written.get_ref())
                .map_err(|cause| error(&cause, written.span()))?;
            if matches!(categories.term(category), Term::Disjunct(_)) {
                return Err(error(
                    "a translation takes AB categories, such as (s\\np)/np",
                    written.span(),
                ));
            }
        }
        Ok(rules)
    }
}
