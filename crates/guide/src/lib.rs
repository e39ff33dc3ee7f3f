//! The guide: a small trained model that says which of the linkages that a grammar allows is likely.
//!
//! A network predicts a dependency tree, with chances. A table, counted from linkages that agree with treebanks,
//! says which links go with which paths in such a tree. Together they put a cost on any link.
//!
//! This crate serves `linkbridge`, whose API is the stable one. Anything here may change in any release.

#![deny(missing_docs)]

mod accuracy;
mod agreement;
mod bonds;
mod confidence;
mod decode;
mod deferred;
mod dispute;
mod example;
mod features;
mod file;
mod format1;
mod guide;
mod hash;
mod labels;
mod link_counts;
mod link_keys;
mod link_table;
mod match_features;
mod match_model;
mod model;
mod morphology;
mod network;
mod outline;
mod pairs;
mod paths;
mod phrases;
mod prediction;
mod question;
mod review;
mod role;
pub mod roles;
mod scored_tree;
mod segmenter;
mod shares;
mod table;
mod training;
mod tree;

pub use accuracy::Accuracy;
pub use confidence::{Calibration, Evidence};
pub use dispute::{Dispute, DisputedWord};
pub use example::Example;
pub use features::WordLists;
pub use file::{SIGNATURE, framed};
pub use guide::Guide;
pub use link_counts::{LinkCounts, Sightings};
pub use link_table::LinkTable;
pub use match_model::{MatchFeatures, MatchModel};
pub use model::Model;
pub use prediction::{Prediction, Pruning, Site};
pub use question::Question;
pub use review::{MissingArc, Review};
pub use training::{Curriculum, Trainer};
