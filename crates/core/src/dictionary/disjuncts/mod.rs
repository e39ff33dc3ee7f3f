//! The disjuncts of an expression, held without ever listing them.
//!
//! A verb can have a hundred thousand disjuncts, but they are built from few parts. Each side of a
//! word is a graph of [`State`]s that spells connector lists, farthest connector first, and a
//! [`Block`] pairs a set of left lists with a set of right lists. Every disjunct lies in exactly one
//! block, once, at its lowest cost.
//!
//! `{@A-} & D- & (S+ or O-)` has four disjuncts, and becomes two blocks:
//!
//! ```text
//! left lists, farthest first     right lists
//! D   or   D @A                  S
//! O D   or   O D @A              (none)
//! ```
//!
//! | Module | Its part |
//! |---|---|
//! | `symbol` | Spells a disjunct as one string |
//! | `automaton` | Holds a set of such strings, with costs, as a minimal automaton |
//! | `operations` | "Or", "and" and the cut-off, on those sets |
//! | `compile` | Evaluates an expression with those operations |
//! | `split` | Cuts the resulting automaton between the two sides, into blocks |
//! | `side`, `table` | The result, in the form that the parser reads |

mod automaton;
mod compile;
mod operations;
mod side;
mod split;
mod symbol;
mod table;
#[cfg(test)]
mod tests;

pub use automaton::TooComplex;
pub use side::{END, Member, Side, State, StateId};
pub use table::{Block, Disjuncts};

pub(crate) use compile::{CutOff, DisjunctCompiler};
pub(crate) use side::SideBuilder;
