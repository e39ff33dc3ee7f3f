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

mod parsed;
mod pool;

pub use linkbridge_text::{Format, Reader, Sentence, Sentences, read};
pub use parsed::Parsed;
pub use pool::{InOrder, Pool};

pub(crate) use linkbridge_text::scrambled;
pub(crate) use pool::all_cores;
