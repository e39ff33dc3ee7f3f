//! The calculi, and how a user's options choose one.

use linkbridge_core::error::{Error, Result};

/// A set of reduction rules.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Calculus {
    /// The two basic rules of categorial link grammars, with iteration.
    Clg,
    /// The same, and the four cycle rules.
    ClgWithCycles,
    /// Forward and backward application, with iteration.
    Ab,
}

/// A kind of categorial grammar.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum System {
    /// Categorial link grammar, whose types are disjuncts.
    Clg,
    /// Classical categorial grammar.
    Ab,
}

/// What to do about linkages that have cycles.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Cycles {
    /// Add the four cycle rules.
    Rules,
    /// Take the cycle links out of the grammar.
    Drop,
}

/// What a user asked for. Whatever is left open has a default.
#[derive(Clone, Copy, Debug, Default)]
pub struct CalculusChoice {
    /// The kind of grammar.
    pub system: Option<System>,
    /// How to treat cycles.
    pub cycles: Option<Cycles>,
}

impl CalculusChoice {
    /// The calculus for a converted dictionary: by default, CLG with the cycle rules.
    pub fn for_dictionary(self) -> Result<Calculus> {
        self.or(Calculus::ClgWithCycles)
    }

    /// The calculus, with what is left open taken from `default`.
    pub(crate) fn or(self, default: Calculus) -> Result<Calculus> {
        let is_ab = match self.system {
            Some(system) => system == System::Ab,
            None => default == Calculus::Ab,
        };
        if is_ab {
            if self.cycles == Some(Cycles::Rules) {
                let error = Error::setting("AB grammars have no cycle rules");
                return Err(error.with_hint("use --cycles drop"));
            }
            return Ok(Calculus::Ab);
        }
        let has_cycle_rules = match self.cycles {
            Some(cycles) => cycles == Cycles::Rules,
            None => default == Calculus::ClgWithCycles,
        };
        if has_cycle_rules {
            Ok(Calculus::ClgWithCycles)
        } else {
            Ok(Calculus::Clg)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use linkbridge_core::error::ErrorKind;

    #[test]
    fn what_is_left_open_follows_the_default() {
        for default in [Calculus::Clg, Calculus::ClgWithCycles, Calculus::Ab] {
            assert_eq!(CalculusChoice::default().or(default).unwrap(), default);
        }
    }

    #[test]
    fn cycle_rules_can_be_added_to_clg_but_not_to_ab() {
        let choice = CalculusChoice {
            system: None,
            cycles: Some(Cycles::Rules),
        };
        assert_eq!(choice.or(Calculus::Clg).unwrap(), Calculus::ClgWithCycles);
        assert_eq!(
            choice.or(Calculus::Ab).unwrap_err().kind(),
            ErrorKind::Setting
        );
    }
}
