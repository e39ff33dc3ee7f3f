//! The settings that a parser keeps. The builder's methods describe them.

#[derive(Clone, Copy, Debug)]
pub(super) struct Options {
    pub null_links: bool,
    pub islands: bool,
    pub constraints: bool,
    pub pruning: bool,
    /// Whether a guide gives each analysis a dependency tree.
    pub trees: bool,
    /// The cap on the tolls of a sentence's rules, if the user has set one.
    pub max_toll: Option<usize>,
    pub min_confidence: Option<f64>,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            null_links: true,
            islands: false,
            constraints: true,
            pruning: true,
            trees: true,
            max_toll: None,
            min_confidence: None,
        }
    }
}
