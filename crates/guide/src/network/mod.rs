//! The network: two layers of LSTMs each way, and heads for tags, attachments and relations (Dozat and Manning).
//!
//! It runs on 8-bit weights with integer sums, and otherwise on the four operations of arithmetic in a fixed order.
//! So its results are the same on every machine, whichever vector instructions it has.

pub(crate) mod activation;
pub(crate) mod matrix;
mod products;
pub(crate) mod run;
pub(crate) mod weights;
