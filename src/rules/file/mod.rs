//! Reads a rule file, without looking up any name in it.
//!
//! To add a key or a value to the format, declare it in [`tables`], where serde and the JSON Schema
//! both find it. Then carry it over to [`written`] in [`read`].

mod deserializer;
mod read;
mod read_actions;
mod read_error;
pub(super) mod tables;
mod values;
mod written;

pub(crate) use read::read;
pub(crate) use tables::When;
pub(crate) use tables::{Case, FORMAT};
#[cfg(feature = "cli")]
pub(crate) use written::Example;
pub(crate) use written::{
    ClassTest, Force, RuleFile, Usage, WrittenAction, WrittenHead, WrittenPreference, WrittenRule,
    WrittenSplit,
};
