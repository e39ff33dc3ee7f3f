//! The results of a search, one by one.

use linkbridge_core::parser::{Budget, Parse, Search};
use std::iter;

/// The parses with at most this penalty, the cheapest first. `None` if the budget runs out before the first.
///
/// Each further one is sought only when it is asked for, and they end when the budget does.
pub(crate) fn cheapest_first(
    search: &mut Search,
    text: &str,
    max_penalty: usize,
    budget: &mut Budget,
) -> Option<impl Iterator<Item = Parse>> {
    let first = search.best(text, max_penalty, budget).ok()?;
    let others = iter::from_fn(move || search.next(text, budget).ok().flatten());
    Some(first.into_iter().chain(others))
}
