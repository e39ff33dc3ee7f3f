//! The workbench in the browser: a page, and the JSON routes behind it.

mod actions;
mod advice;
mod baseline;
mod browsing;
mod guard;
mod locking;
mod refusal;
mod routes;
mod rule_file;
mod server;
mod state;

pub(crate) use server::{listen, serve};
pub(crate) use state::Workbench;
