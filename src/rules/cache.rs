//! The bundled rules as they are once bound to a dictionary, kept beside that dictionary's own cache.
//!
//! To read and bind them takes several times as long as to parse a sentence.

use super::bound::BoundRules;
use super::bundled;
use crate::dictionary::Dictionary;
use linkbridge_core::dictionary::cache::Companion;
use linkbridge_core::dictionary::expression::Expressions;
use linkbridge_core::error::Result;

/// Raise the number whenever [`BoundRules`], or what binding puts in it, changes.
const LAYOUT: &str = "bound rules 6";

/// The rules from the cache, or else from `bind`.
pub(super) fn bundled_rules(
    dictionary: &Dictionary,
    bind: impl FnOnce() -> Result<(BoundRules, Expressions)>,
) -> Result<(BoundRules, Expressions)> {
    let sources = bundled::sources(dictionary.language());
    let mut ingredients = vec![LAYOUT];
    ingredients.extend(sources.iter().map(|source| source.text.as_str()));
    let Some(companion) = Companion::of(dictionary.compiled(), "rules", &ingredients) else {
        return bind();
    };
    if let Some(cached) = companion.load() {
        return Ok(cached);
    }
    let bound = bind()?;
    companion.store(&bound);
    Ok(bound)
}
