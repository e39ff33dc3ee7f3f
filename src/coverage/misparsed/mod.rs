//! Finds the constructions that parse completely but probably wrongly.
//!
//! Where a complete linkage lacks an arc of the guide's tree, one of the two is wrong. Each such dispute is filed
//! under a *construction*: the missing role, and what the linkage did instead. A [`Ranking`] puts first those that
//! keep turning up in parses of low confidence.

mod construction;
mod ranking;
mod review;

pub(crate) use ranking::{Misparse, Ranking};
pub(crate) use review::Review;
