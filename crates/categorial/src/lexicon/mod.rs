//! Lexicons in files: their format, and parsing with one.

mod file;
mod parser;
mod pieces;

pub(crate) use file::{LEFT_WALL, RIGHT_WALL, UNKNOWN_WORD, heading, words_line};
pub use parser::LexiconParser;
