//! The kinds of link that rules, examples and searches name: by type, or by a plain word such as `object`.

use super::connector_pattern::ConnectorPattern;
use super::named::Named;
use linkbridge_core::dictionary::connector::{Direction, split_label};
use linkbridge_core::dictionary::knowledge::pattern_matches;
use linkbridge_core::error::{Error, Result, suggest};
use serde::{Deserialize, Serialize};

/// Stands for any word, and for any link.
pub(crate) const ANY: &str = "_";

#[derive(Clone, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(crate) enum LinkKind {
    Any,
    /// Such as `MV` or `Mp`. It does not say which end is the head.
    Type(String),
    /// The head has one of these connectors.
    Role(Vec<ConnectorPattern>),
}

impl LinkKind {
    /// Whether a link is of this kind, if its head is at the end that `towards` points away from.
    pub(crate) fn fits(&self, label: &str, towards: Direction) -> bool {
        match self {
            Self::Any => true,
            Self::Type(pattern) => pattern_matches(pattern, label),
            Self::Role(connectors) => connectors
                .iter()
                .any(|connector| connector.covers(label, towards)),
        }
    }
}

/// The plain words for links.
#[derive(Default, Serialize, Deserialize)]
pub(crate) struct Roles(Named<Vec<ConnectorPattern>>);

impl Roles {
    pub(super) fn define(&mut self, name: &str, connectors: Vec<ConnectorPattern>) {
        self.0.define(name, connectors);
    }

    /// What a ROLE means. The error has no place yet.
    pub(crate) fn kind(&self, name: &str) -> Result<LinkKind> {
        if name == ANY {
            return Ok(LinkKind::Any);
        }
        if let Some(index) = self.0.index(name) {
            return Ok(LinkKind::Role(self.0.items[index].clone()));
        }
        if is_link_type(name) {
            return Ok(LinkKind::Type(name.into()));
        }
        let hint = if self.0.items.is_empty() {
            "this language has no roles until a rule file defines them under [roles]".into()
        } else {
            suggest(name, self.0.names())
        };
        let cause = format!("`{name}` is neither a role nor a link type such as MV");
        Err(Error::setting(cause).with_hint(hint))
    }

    /// The narrowest role that a link has, and the way from its head to its other end.
    pub(crate) fn of_label(&self, label: &str) -> Option<(&str, Direction)> {
        let mut fitting = Vec::new();
        for name in self.0.names() {
            let connectors = &self.0.items[self.0.index(name)?];
            for connector in connectors {
                if connector.covers(label, connector.direction) {
                    fitting.push((connectors.len(), name, connector.direction));
                }
            }
        }
        let (_, name, towards) = fitting
            .into_iter()
            .min_by_key(|&(size, name, _)| (size, name))?;
        Some((name, towards))
    }
}

fn is_link_type(name: &str) -> bool {
    let is_label_character = |c: char| c.is_ascii_alphanumeric() || "_*#".contains(c);
    let starts_as_type = name.starts_with(|c: char| c.is_ascii_uppercase() || c == '_');
    starts_as_type && name.chars().all(is_label_character) && !split_label(name).0.is_empty()
}
