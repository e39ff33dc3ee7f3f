//! The outcome for one sentence.

use crate::tree::DependencyTree;
use crate::verdict::{Verdict, WritingError};
#[cfg(feature = "cli")]
use linkbridge_core::engine::Found;
use linkbridge_core::failure::{Failure, FailureKind};
use linkbridge_core::input::Input;
use linkbridge_core::linkage::Linkage;
use serde::{Deserialize, Serialize, Serializer};

/// Counts of linkages stop where link-parser's do, at the greatest signed number of 32 bits.
const MAX_LINKAGE_COUNT: u64 = i32::MAX as u64;

/// How far a sentence was parsed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Status {
    /// Every word is linked.
    Complete,
    /// Some words are left without links.
    Incomplete,
    /// There is no linkage: see [`Analysis::reason`].
    Failed,
}

impl Status {
    /// Its name in JSON: `complete`, `incomplete` or `failed`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Complete => "complete",
            Self::Incomplete => "incomplete",
            Self::Failed => "failed",
        }
    }
}

/// What became of one sentence. It serialises as the JSON record of `linkbridge parse --format jsonl`.
#[derive(Clone, Debug, PartialEq)]
pub struct Analysis {
    pub(crate) text: String,
    pub(crate) outcome: Result<Linkage, Failure>,
    pub(crate) rules: Vec<String>,
    pub(crate) guesses: Vec<String>,
    pub(crate) errors: Vec<WritingError>,
    pub(crate) linkage_count: u64,
    pub(crate) exhaustive: bool,
    pub(crate) confidence: Option<f64>,
    pub(crate) tree: Option<DependencyTree>,
    /// What the rules did, in trace lines.
    pub(crate) trace: Vec<String>,
    pub(crate) provenance: Provenance,
}

/// How an analysis was found. Two that differ only in this are equal.
#[derive(Clone, Debug, Default)]
pub(crate) struct Provenance {
    /// What the search tried, in trace lines.
    pub log: Vec<String>,
    /// Whether rules or a guide had a say. If not, the record is just the core's, and shows no verdict.
    pub is_judged: bool,
}

impl PartialEq for Provenance {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Analysis {
    pub(crate) fn failed(text: &str, failure: Failure) -> Self {
        Self {
            text: text.into(),
            exhaustive: failure != Failure::budget(),
            outcome: Err(failure),
            rules: Vec::new(),
            guesses: Vec::new(),
            errors: Vec::new(),
            linkage_count: 0,
            confidence: None,
            tree: None,
            trace: Vec::new(),
            provenance: Provenance::default(),
        }
    }

    pub(crate) fn found(text: &str, linkage: Linkage, linkage_count: u64) -> Self {
        Self {
            text: text.into(),
            outcome: Ok(linkage),
            rules: Vec::new(),
            guesses: Vec::new(),
            errors: Vec::new(),
            linkage_count,
            exhaustive: true,
            confidence: None,
            tree: None,
            trace: Vec::new(),
            provenance: Provenance::default(),
        }
    }

    /// The outcome of one of the other papers' parsers.
    #[cfg(feature = "cli")]
    pub(crate) fn of(text: &str, outcome: Result<Found, Failure>) -> Self {
        match outcome {
            Ok(found) => Self::found(text, found.linkage, found.count),
            Err(failure) => Self::failed(text, failure),
        }
    }

    /// Makes an analysis of the tidied text speak of the sentence as it was given.
    pub(crate) fn restored(mut self, input: &Input) -> Self {
        self.text = input.given().into();
        if let Some(tree) = &mut self.tree {
            tree.restore(input);
        }
        for error in &mut self.errors {
            error.start = input.origin_of(error.start);
            error.end = input.origin_of(error.end);
        }
        self.outcome = self.outcome.map(|linkage| input.restored(linkage));
        self
    }

    /// The sentence, as given.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// How far it was parsed.
    pub fn status(&self) -> Status {
        match &self.outcome {
            Ok(linkage) if linkage.null_count == 0 => Status::Complete,
            Ok(_) => Status::Incomplete,
            Err(_) => Status::Failed,
        }
    }

    /// Whether every word is linked.
    pub fn is_complete(&self) -> bool {
        self.status() == Status::Complete
    }

    /// The best linkage, unless parsing failed.
    pub fn linkage(&self) -> Option<&Linkage> {
        self.outcome.as_ref().ok()
    }

    /// Why parsing failed.
    pub fn reason(&self) -> Option<&str> {
        match &self.outcome {
            Ok(_) => None,
            Err(failure) => Some(&failure.reason),
        }
    }

    /// The names of the rules behind the linkage. Empty if the core parser found it alone.
    pub fn rules(&self) -> &[String] {
        &self.rules
    }

    /// Whether the sentence is good.
    pub fn verdict(&self) -> Verdict {
        if !self.errors.is_empty() {
            Verdict::Ungrammatical
        } else if self.is_complete() && self.guesses.is_empty() {
            Verdict::Grammatical
        } else {
            Verdict::Unsure
        }
    }

    /// The errors that are certain enough to tell a writer of, in order.
    pub fn errors(&self) -> &[WritingError] {
        &self.errors
    }

    /// Those of its [rules](Self::rules) that are guesses. One that tolerates an error counts as a guess where the error
    /// is too uncertain to report.
    pub fn guesses(&self) -> &[String] {
        &self.guesses
    }

    /// Whether it is complete and has no error. A sentence that is meant to be rejected must not be.
    pub(crate) fn is_accepted(&self) -> bool {
        self.is_complete() && self.errors.is_empty()
    }

    /// How many linkages there are with that many null links, before constraints. It saturates at 2,147,483,647.
    pub fn linkage_count(&self) -> u64 {
        self.linkage_count.min(MAX_LINKAGE_COUNT)
    }

    /// Whether the linkage is proved the best. If not, the search left some better candidates unchecked.
    pub fn is_exhaustive(&self) -> bool {
        self.exhaustive
    }

    /// With a guide: the chance, from 0 to 1, that the sentence is complete and has its root and every subject and
    /// object right.
    pub fn confidence(&self) -> Option<f64> {
        self.confidence
    }

    /// With a guide: the sentence's dependency tree. It has one even if its linkage is incomplete or failed.
    pub fn tree(&self) -> Option<&DependencyTree> {
        self.tree.as_ref()
    }

    /// Fails the sentence if its confidence is under `least`.
    pub(crate) fn at_least_as_sure_as(self, least: f64) -> Self {
        match self.confidence {
            Some(confidence) if confidence < least && self.outcome.is_ok() => {
                let reason = format!(
                    "unsure: its confidence, {confidence:.2}, is under the {least} asked for"
                );
                self.refused(reason)
            }
            _ => self,
        }
    }

    /// Fails a complete sentence unless it is grammatical.
    pub(crate) fn strict(self) -> Self {
        let reason = match self.errors.first() {
            _ if !self.is_complete() || self.verdict() == Verdict::Grammatical => return self,
            Some(error) => format!("ungrammatical: {}", error.message),
            None => format!("unsure: it rests on a guess by {}", self.guesses.join(", ")),
        };
        self.refused(reason)
    }

    /// It keeps what it has found out, but not its linkage.
    fn refused(self, reason: String) -> Self {
        Self {
            guesses: self.guesses,
            errors: self.errors,
            confidence: self.confidence,
            tree: self.tree,
            provenance: self.provenance,
            ..Self::failed(&self.text, Failure::refused(reason))
        }
    }

    pub(crate) fn failure_kind(&self) -> Option<FailureKind> {
        match &self.outcome {
            Ok(_) => None,
            Err(failure) => Some(failure.kind),
        }
    }
}

/// The fields of the JSON record, in their order.
#[derive(Serialize)]
struct Record<'a> {
    text: &'a str,
    status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<&'a str>,
    via: &'a str,
    rules: &'a [String],
    #[serde(flatten)]
    judgement: Option<Judgement<'a>>,
    linkages: u64,
    exhaustive: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    confidence: Option<f64>,
    #[serde(flatten)]
    linkage: Option<&'a Linkage>,
}

#[derive(Serialize)]
struct Judgement<'a> {
    verdict: Verdict,
    errors: &'a [WritingError],
    guesses: &'a [String],
}

impl Serialize for Analysis {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let via = if self.rules.is_empty() {
            "core"
        } else {
            "rules"
        };
        let record = Record {
            text: &self.text,
            status: self.status(),
            reason: self.reason(),
            via,
            rules: &self.rules,
            judgement: self.provenance.is_judged.then(|| Judgement {
                verdict: self.verdict(),
                errors: &self.errors,
                guesses: &self.guesses,
            }),
            linkages: self.linkage_count(),
            exhaustive: self.exhaustive,
            confidence: self.confidence,
            linkage: self.linkage(),
        };
        record.serialize(serializer)
    }
}
