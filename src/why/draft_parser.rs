//! Puts drafted rules to the test, beside those that the user has loaded.

use super::proposal::{Form, Proposal};
use crate::analysis::Analysis;
use crate::pipeline::{Parser, ParserBuilder};
use crate::rules::bound::{Rule, RuleId};
use linkbridge_core::error::Result;
use std::ops::Range;

/// Each draft is a file of its own, named by this and its index.
const FILE_PREFIX: &str = "<repair> ";

/// A parser with drafts, of which each parse uses only some.
pub(super) struct DraftParser {
    parser: Parser,
    /// For each of its rules, the index of the draft, if it is one. A draft may be missing, through `--skip-tag`.
    drafts: Vec<Option<usize>>,
}

impl DraftParser {
    /// Each draft is the text of one rule.
    pub fn new(builder: &ParserBuilder, drafts: &[String]) -> Result<Self> {
        let mut builder = builder.clone();
        for (index, text) in drafts.iter().enumerate() {
            builder = builder
                .amending_rules(|rules| rules.with_rules(&format!("{FILE_PREFIX}{index}"), text));
        }
        let parser = builder.build()?;
        let drafts = parser.rules.rules.iter().map(draft_index).collect();
        Ok(Self { parser, drafts })
    }

    /// One in which the proposals compete as bundled rules do: only where the guide sees a point in them.
    /// The `extra` rules come after them.
    pub fn of_proposals(
        builder: &ParserBuilder,
        proposals: &[Proposal],
        extra: &[String],
    ) -> Result<Self> {
        let mut drafts = Vec::new();
        for proposal in proposals {
            drafts.push(proposal.written(Form {
                cost: Some(proposal.cost),
                ..Form::default()
            }));
        }
        drafts.extend_from_slice(extra);
        let mut draft_parser = Self::new(builder, &drafts)?;
        for (rule, draft) in draft_parser
            .parser
            .rules
            .rules
            .iter_mut()
            .zip(&draft_parser.drafts)
        {
            rule.is_on_trial = draft.is_some();
        }
        Ok(draft_parser)
    }

    /// The user's rules, and the drafts with these indices.
    fn with_drafts(&self, drafts: impl IntoIterator<Item = usize>) -> Vec<RuleId> {
        let wanted: Vec<usize> = drafts.into_iter().collect();
        let mut rules = Vec::new();
        for (index, draft) in self.drafts.iter().enumerate() {
            if draft.is_none_or(|draft| wanted.contains(&draft)) {
                rules.push(RuleId::new(index));
            }
        }
        rules
    }

    /// What a user would get who loaded these drafts.
    pub fn parse(&self, sentence: &str, drafts: Range<usize>) -> Analysis {
        self.parser
            .parse_with_only(sentence, &self.with_drafts(drafts))
    }

    /// Whether these drafts take part in a complete linkage of the sentence.
    pub fn lets_through(&self, sentence: &str, drafts: Range<usize>) -> bool {
        let analysis = self
            .parser
            .parse_without_nulls(sentence, &self.with_drafts(drafts.clone()));
        analysis.is_complete() && !self.used(&analysis, drafts).is_empty()
    }

    /// Those of the drafts that an analysis names.
    pub fn used(&self, analysis: &Analysis, drafts: Range<usize>) -> Vec<usize> {
        let mut used = Vec::new();
        for (rule, draft) in self.parser.rules.rules.iter().zip(&self.drafts) {
            if analysis.rules().iter().any(|name| name == rule.name()) {
                used.extend(draft.filter(|draft| drafts.contains(draft)));
            }
        }
        used
    }

    /// The best complete parse that any of these drafts lead to, and the drafts that it uses.
    pub fn best(&self, sentence: &str, drafts: &[usize]) -> Option<(Analysis, Vec<usize>)> {
        let (analysis, rules) = self
            .parser
            .best_with(sentence, &self.with_drafts(drafts.iter().copied()))?;
        let mut used: Vec<usize> = rules
            .iter()
            .filter_map(|rule| self.drafts[rule.index()])
            .collect();
        used.sort_unstable();
        used.dedup();
        Some((analysis, used))
    }
}

fn draft_index(rule: &Rule) -> Option<usize> {
    let file = rule.written.name.file.path.to_str()?;
    file.strip_prefix(FILE_PREFIX)?.parse().ok()
}
