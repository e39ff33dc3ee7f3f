//! A candidate that passed its trial, with the evidence for it.

use super::candidate::{Candidate, quoted};
use super::rescue::Rescue;

/// How many rescued sentences become the rule's tests.
const EXAMPLES: usize = 3;

pub(crate) struct Suggestion {
    pub(super) candidate: Candidate,
    /// How many words its site has.
    pub(super) words: usize,
    /// The shortest first.
    pub rescues: Vec<Rescue>,
    /// Scrambled copies of them, which it does not accept.
    pub(super) rejects: Vec<String>,
}

impl Suggestion {
    pub(crate) fn name(&self) -> &str {
        &self.candidate.name
    }

    pub(crate) fn about(&self) -> &str {
        &self.candidate.about
    }

    pub(crate) fn pattern(&self) -> &str {
        &self.candidate.pattern
    }

    pub(crate) fn examples(&self) -> Vec<&str> {
        let shortest = self.rescues.iter().take(EXAMPLES);
        shortest.map(|rescue| rescue.text.as_str()).collect()
    }

    /// `None` without a guide.
    fn mean_confidence(&self) -> Option<f64> {
        let mut total = 0.0;
        for rescue in &self.rescues {
            total += rescue.confidence?;
        }
        Some(total / self.rescues.len() as f64)
    }

    /// The rule with its tests, ready for a rule file.
    pub(crate) fn toml(&self) -> String {
        let mut toml = format!(
            "# Rescues {} sentences, and none of {} scrambled copies.\n",
            self.rescues.len(),
            self.rejects.len()
        );
        if let Some(confidence) = self.mean_confidence() {
            toml += &format!("# The mean confidence of those parses is {confidence:.2}.\n");
        }
        toml += &self.candidate.toml();
        toml += &toml_list("parses", &self.examples());
        // The longest copy is the least likely to be good language by chance.
        if let Some(longest) = self.rejects.last() {
            toml += &toml_list("rejects", &[longest]);
        }
        toml
    }
}

fn toml_list(key: &str, items: &[&str]) -> String {
    if items.is_empty() {
        return String::new();
    }
    let mut list = format!("{key} = [\n");
    for item in items {
        list += &format!("  {},\n", quoted(item));
    }
    list + "]\n"
}
