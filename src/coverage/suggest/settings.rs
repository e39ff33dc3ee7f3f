//! What the search for suggestions needs from its caller.

use crate::dictionary::Dictionary;
use crate::pipeline::Parser;
use crate::rules::RuleSet;
use linkbridge_core::error::Result;

pub(crate) struct Settings<'a> {
    pub dictionary: &'a Dictionary,
    /// The fewest sentences that a rule must rescue.
    pub least_rescues: usize,
    /// Whether to leave out the candidates that split.
    pub only_readings: bool,
    pub jobs: usize,
    /// Makes a parser, with the user's dictionary and options, for some rules.
    pub parser_with: &'a (dyn Fn(RuleSet) -> Result<Parser> + Sync),
    /// Is told when one more form has been looked into.
    pub tick: &'a dyn Fn(),
}
