//! Finds the roles and link types that a file names, but that no link can have.

use crate::link_meanings::is_described_link;
use crate::rules::bundled;
use crate::rules::claim::Claim;
use crate::rules::file::{self, RuleFile};
use crate::rules::roles::{LinkKind, Roles};
use crate::rules::source::{Placed, SourceFile};
use linkbridge_core::dictionary::connector::split_label;
use linkbridge_core::dictionary::grammar::Grammar;
use linkbridge_core::error::Error;
use std::sync::Arc;

pub(super) fn warnings(
    files: &[RuleFile],
    sources: &[Arc<SourceFile>],
    grammar: &Grammar,
) -> Vec<Error> {
    let roles = role_names(files, grammar);
    let check_type = |kind: &LinkKind, place: &Placed| {
        let LinkKind::Type(label) = kind else {
            return None;
        };
        let link_type = split_label(label).0;
        let mut connectors = grammar.expressions.connectors.iter();
        // A type of the user's own is a connector somewhere in their files.
        let is_own = sources
            .iter()
            .any(|source| has_connector(&source.text, link_type));
        if is_own
            || is_described_link(label)
            || connectors.any(|connector| connector.kind() == link_type)
        {
            return None;
        }
        Some(place.error(format!("no link has the type `{link_type}`")))
    };

    let mut warnings = Vec::new();
    for rule in files.iter().flat_map(|file| &file.rules) {
        for name in rule
            .preferences
            .iter()
            .flat_map(|preference| &preference.kind)
        {
            // Binding reports a role that is unknown here.
            warnings.extend(
                roles
                    .kind(&name.value)
                    .ok()
                    .and_then(|kind| check_type(&kind, name)),
            );
        }
        for link in rule.parses.iter().flat_map(|example| &example.links) {
            match Claim::parse(&link.value, &roles) {
                Ok(claim) => warnings.extend(check_type(&claim.kind, link)),
                Err(error) => warnings.push(link.blamed_for(&error)),
            }
        }
    }
    warnings
}

/// The bundled roles and the files' own, each without its connectors.
fn role_names(files: &[RuleFile], grammar: &Grammar) -> Roles {
    let mut bundled_files = Vec::new();
    for source in bundled::sources(grammar.dictionary.language()) {
        if !source.is_tiny_dictionary() {
            bundled_files.push(file::read(source, &mut Vec::new()));
        }
    }
    let mut roles = Roles::default();
    for role in bundled_files
        .iter()
        .chain(files)
        .flat_map(|file| &file.roles)
    {
        roles.define(&role.name.value, Vec::new());
    }
    roles
}

fn has_connector(text: &str, link_type: &str) -> bool {
    text.match_indices(link_type).any(|(start, _)| {
        let after = text[start + link_type.len()..]
            .trim_start_matches(|c: char| c.is_ascii_lowercase() || c == '*');
        after.starts_with(['+', '-'])
    })
}
