//! The settings that a parser keeps. The builder's methods describe them.

#[derive(Clone, Copy, Debug)]
pub(crate) struct Options {
    pub null_links: bool,
    pub islands: bool,
    pub constraints: bool,
    pub pruning: bool,
    /// Whether a guide gives each analysis a dependency tree.
    pub trees: bool,
    /// Whether each analysis keeps the log of its search, for a trace.
    pub logs: bool,
    /// The cap on the edit count of a sentence's rules, if the user has set one.
    pub max_edits: Option<usize>,
    pub min_confidence: Option<f64>,
    pub strict: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self {
            null_links: true,
            islands: false,
            constraints: true,
            pruning: true,
            trees: true,
            logs: true,
            max_edits: None,
            min_confidence: None,
            strict: false,
        }
    }
}
