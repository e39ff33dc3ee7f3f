//! Moreau's conversion: from a link grammar's disjuncts to categorial types.

mod atoms;
mod converter;
mod cycles;
mod disjuncts;
mod export;

pub use converter::Converter;
pub use cycles::adapt_expressions;
pub use export::{Selection, Words};
