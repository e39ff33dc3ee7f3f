//! Writes analyses in the formats that people and programs read, and finds their constituents.
//!
//! ```
//! use linkbridge::render::{Format, Renderer};
//! use linkbridge::{Dictionary, Parser};
//!
//! let parser = Parser::new(&Dictionary::starter())?;
//! let analysis = parser.parse("The train left.");
//!
//! let renderer = Renderer::new(Format::Diagram, parser.dictionary()).width(80);
//! print!("{}", renderer.render(&analysis.into()));
//! # Ok::<(), linkbridge::Error>(())
//! ```

mod brackets;
mod conllu;
mod constituents;
mod diagram;
#[cfg(feature = "cli")]
mod difference;
mod format;
mod heads;
mod json;
mod links;
mod palette;
mod renderer;
mod scene;
mod summary;
pub(crate) mod svg;
mod view;

pub use constituents::{ConstituentTree, Node, Phrase};
pub use format::Format;
pub use renderer::Renderer;
pub use summary::summary;
pub use view::View;

pub(crate) use brackets::indented_phrase;
pub(crate) use diagram::plain_diagram;
#[cfg(feature = "cli")]
pub(crate) use difference::Difference;
pub(crate) use json::json_line;
#[cfg(feature = "cli")]
pub(crate) use renderer::Piece;
pub(crate) use scene::{Mark, Marks, has_idle_right_wall, without_class_name};
#[cfg(feature = "cli")]
pub(crate) use summary::counted;
