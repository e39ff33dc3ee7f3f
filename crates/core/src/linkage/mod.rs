//! What parsing returns, and the domains and constituents that follow from it.

pub mod constituents;
pub(crate) mod domains;
mod types;

pub use domains::domain_letters;
pub use types::{Link, Linkage, Word};
