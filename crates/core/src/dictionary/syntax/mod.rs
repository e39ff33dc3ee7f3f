//! The syntax of `4.0.dict`, `4.0.affix` and tiny dictionaries: tokens, statements and expressions.

mod expressions;
mod scanner;
mod statements;

pub use expressions::Macros;
pub use scanner::Token;
pub use statements::{Statement, Syntax};
