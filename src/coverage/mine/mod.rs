//! Error mining (van Noord 2004; Sagot and de la Clergerie 2006): which forms are to blame for failures?
//!
//! Each failed sentence shares one unit of blame among its forms, in proportion to their suspicion. A form's
//! suspicion is its mean blame over all its occurrences, in parsed sentences too. The two steps are repeated.

mod forms;
#[cfg(feature = "cli")]
mod guesses;
mod miner;

#[cfg(feature = "cli")]
pub(crate) use forms::{END, FormKind, START};
#[cfg(feature = "cli")]
pub(crate) use guesses::{Guess, Guesses};
pub(crate) use miner::{Miner, Suspect};
