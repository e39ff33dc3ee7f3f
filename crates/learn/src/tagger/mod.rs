//! A transformation-based tagger (Brill 1995): each word's commonest tag, then rules that correct it in context.

mod spelling;
mod tagging;
mod template;
mod training;

pub(crate) use tagging::{Tagger, Transformation};
pub(crate) use template::TemplateId;
pub(crate) use training::{Example, accuracy, train};
