//! Dictionary expressions, stored as one graph in which equal parts are shared.

mod builder;
mod graph;
mod write;

pub use builder::ExpressionBuilder;
pub use graph::{ExpressionId, Expressions, Node, Operator};

pub(super) use builder::MAX_DEPTH;
