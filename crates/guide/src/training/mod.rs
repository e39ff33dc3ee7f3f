//! Teaches the network from trees. The backward pass is written out, and a test checks it against differences.

mod batch;
mod dense;
mod gradient;
mod heads;
mod lessons;
mod lstm;
mod optimiser;
mod trainer;

pub use trainer::{Curriculum, Trainer};
