//! What `why` finds, and how it reads.

use crate::analysis::Status;
use linkbridge_core::text::printable;
use serde::Serialize;
use std::fmt;

/// What is wrong with one sentence. It serialises as `why --format json`, and displays as `why` prints it.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Diagnosis {
    /// The sentence, as given.
    pub text: String,
    /// How far it parses without any repair.
    pub status: Status,
    /// The words that the best repair acts on, or else those without links.
    pub blamed: Vec<Blamed>,
    /// The errors that the sentence seems to have.
    pub clashes: Vec<Clash>,
    /// The best first. Any one of them is enough.
    pub repairs: Vec<Repair>,
    /// Other findings, each a sentence.
    pub notes: Vec<String>,
}

/// A word of the sentence. Its place counts Unicode scalar values.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Blamed {
    /// Its spelling.
    pub text: String,
    /// Where it starts.
    pub start: usize,
    /// Where it ends.
    pub end: usize,
}

/// Words that do not go together, such as a plural subject and a singular verb.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Clash {
    /// What clashes, in plain words.
    pub about: String,
    /// The sentence with one word changed, which parses.
    pub correction: String,
}

/// Rules with which the sentence is complete, and has any links that were wanted.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Repair {
    /// What they allow, in plain words.
    pub about: String,
    /// A whole rule file, with the sentence as the test of each rule.
    pub rule: String,
    /// With a guide: the [confidence](crate::Analysis::confidence) of the repaired parse.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub confidence: Option<f64>,
}

impl fmt::Display for Diagnosis {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(out, "{}", printable(&self.text))?;
        write!(out, "{}", self.status.name())?;
        if !self.blamed.is_empty() {
            let words: Vec<String> = self
                .blamed
                .iter()
                .map(|word| format!("*{}*", word.text))
                .collect();
            write!(out, "; to blame: {}", printable(&words.join(", ")))?;
        }
        writeln!(out)?;
        for Clash { about, correction } in &self.clashes {
            writeln!(out, "It seems to have an error: {}.", printable(about))?;
            writeln!(out, "This parses: {}", printable(correction))?;
        }
        for note in &self.notes {
            writeln!(out, "{}", printable(note))?;
        }
        for (repair, number) in self.repairs.iter().zip(1..) {
            // As a comment, it can be pasted along with its rules.
            write!(out, "\n# {number}. {}", printable(&repair.about))?;
            if let Some(confidence) = repair.confidence {
                write!(out, " (confidence {confidence:.2})")?;
            }
            writeln!(out)?;
            for line in repair.rule.lines() {
                writeln!(out, "{}", printable(line))?;
            }
        }
        Ok(())
    }
}
