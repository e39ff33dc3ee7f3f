//! Reads sentences, as a stream, from the files that people have, and parses them on several threads.
//!
//! ```
//! use linkbridge::corpus::{Pool, Reader};
//! use linkbridge::{Dictionary, Parser};
//!
//! let table = "id,text\na,The train left.\nb,The dog sleeps.\n";
//! let sentences = Reader::new().stream("mine.csv", table.as_bytes())?;
//!
//! let pool = Pool::new(Parser::new(&Dictionary::starter())?);
//! for parsed in pool.parse(sentences) {
//!     let parsed = parsed?;
//!     println!("{:?}: {:?}", parsed.sentence().id(), parsed.analysis().status());
//! }
//! # Ok::<(), linkbridge::Error>(())
//! ```

mod conllu;
mod detokenizer;
mod files;
mod finishing;
mod format;
mod guess;
mod json;
mod json_values;
mod lines;
mod markup;
mod office;
mod open;
mod packing;
mod parsed;
mod pool;
mod prose;
mod reader;
mod scramble;
mod sentence;
mod splitter;
mod table;
mod texts;
mod texture;
mod trees;
mod unpacking;

pub use format::Format;
pub use parsed::Parsed;
pub use pool::{InOrder, Pool};
pub use reader::{Reader, read};
pub use sentence::{Sentence, Sentences};

pub(crate) use pool::all_cores;
pub(crate) use scramble::scrambled;
