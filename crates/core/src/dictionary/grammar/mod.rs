//! Expressions under one choice of dialect, cut-off and link lengths: what the parser works from.
//!
//! A sentence uses a tiny part of a dictionary, so disjuncts, partners and labels are all worked out
//! on first use. Threads share the results.

mod lengths;
mod needs;
mod partners;
mod wiring;

pub use partners::Label;

pub(crate) use needs::{Need, Needs};
pub(crate) use wiring::{Wire, Wired};

use super::connector::{Connector, ConnectorId};
use super::disjuncts::{CutOff, DisjunctCompiler, Disjuncts, TooComplex};
use super::expression::{ExpressionId, Expressions};
use super::knowledge::LabelFacts;
use super::length_limits::UNLIMITED;
use super::loaded::Dictionary;
use crate::cost::Cost;
use crate::error::Result;
use lengths::longest_links;
use partners::{PartnerNeeds, PartnerTable, group_by_type};
use std::slice;
use std::sync::{Mutex, MutexGuard, OnceLock, PoisonError};

const DEFAULT_SHORT_LENGTH: u16 = 16;
/// The label of every link inside an idiom.
pub const IDIOM_LABEL: &str = "_I";

/// The options that change what a dictionary's expressions mean.
#[derive(Clone, Debug)]
pub struct GrammarOptions {
    /// The longest link, in slots, of a connector for which the dictionary sets no length.
    pub short_length: u16,
    /// Costlier disjuncts are dropped. If it is absent, the dictionary's own applies.
    pub cut_off: Option<Cost>,
    /// Sections of `4.0.dialect` and `component: cost` items, with commas between.
    pub dialect: String,
    /// Whether a tie between linkages goes the same way whatever was parsed before, and on any number of threads.
    /// It changes which linkage wins some ties.
    pub steady_ties: bool,
}

impl Default for GrammarOptions {
    fn default() -> Self {
        Self {
            short_length: DEFAULT_SHORT_LENGTH,
            cut_off: None,
            dialect: String::new(),
            steady_ties: false,
        }
    }
}

/// A dictionary with its options applied.
pub struct Grammar {
    /// Where the words are looked up.
    pub dictionary: Dictionary,
    /// The dictionary's expressions, and any that were added to them.
    pub expressions: Expressions,
    /// The longest link of an ordinary connector, and of an idiom's.
    pub(crate) short_length: u16,
    /// For each connector, the longest link that it allows, in slots.
    pub(crate) limits: Vec<u16>,
    /// For each connector, what a link from it costs for each word that it passes over. Empty if
    /// length is free.
    pub(crate) stretch: Vec<Cost>,
    pub(crate) needs: Needs,
    partners: PartnerTable,
    idiom_label: Label,
    /// For each of the expressions' tags, its cost in the chosen dialect.
    tag_costs: Vec<Cost>,
    cut_off: CutOff,
    steady_ties: bool,
    /// For each expression. The box keeps the many unused places small.
    disjuncts: Vec<OnceLock<Result<Box<Wired>, TooComplex>>>,
    /// A thread takes one, so that threads never wait for each other's work.
    idle_compilers: Mutex<Vec<DisjunctCompiler>>,
}

impl Grammar {
    /// `expressions` are the dictionary's own, perhaps with more added after them.
    pub fn new(
        dictionary: &Dictionary,
        expressions: Expressions,
        options: &GrammarOptions,
    ) -> Result<Self> {
        let compiled = dictionary.compiled();
        let tag_costs = compiled
            .dialects
            .costs(&expressions.tags, &options.dialect)?;

        let highest_cost = options.cut_off.unwrap_or(compiled.cut_off);
        let cut_off = if compiled.cuts_whole_cost {
            CutOff::WholeCost(highest_cost)
        } else {
            CutOff::Gauge(highest_cost)
        };

        let short_length = if compiled.has_short_connectors {
            options.short_length
        } else {
            UNLIMITED
        };
        let connectors = &expressions.connectors;
        let by_type = group_by_type(connectors);
        let limits = longest_links(connectors, &by_type, &compiled.length_limits, short_length);
        let partners = PartnerTable::new(by_type, connectors.len());

        Ok(Self {
            dictionary: dictionary.clone(),
            short_length,
            needs: Needs::new(connectors, &limits),
            limits,
            stretch: Vec::new(),
            partners,
            idiom_label: Label {
                text: IDIOM_LABEL.into(),
                facts: LabelFacts::default(),
            },
            tag_costs,
            cut_off,
            steady_ties: options.steady_ties,
            disjuncts: expressions.ids().map(|_| OnceLock::new()).collect(),
            idle_compilers: Mutex::default(),
            expressions,
        })
    }

    /// How many connectors the expressions have. Higher ids belong to idioms.
    pub fn connector_count(&self) -> usize {
        self.limits.len()
    }

    /// The connector, unless `id` is one that an idiom made up for one sentence.
    pub fn connector(&self, id: ConnectorId) -> Option<&Connector> {
        self.expressions.connectors.get(id.index())
    }

    /// The longest link that the connector allows, in slots.
    pub fn limit(&self, id: ConnectorId) -> u16 {
        self.limits
            .get(id.index())
            .copied()
            .unwrap_or(self.short_length)
    }

    /// The connectors that match `id`, in order. An idiom's connector matches only itself.
    pub fn partners<'a>(&'a self, id: &'a ConnectorId) -> &'a [ConnectorId] {
        match self.partners.of(*id, &self.expressions.connectors) {
            Some(partners) => partners.ids(),
            None => slice::from_ref(id),
        }
    }

    /// The same for pruning. `id` must not be an idiom's.
    #[inline]
    pub(crate) fn partner_needs(&self, id: ConnectorId) -> &PartnerNeeds {
        self.partners.needs[id]
            .get_or_init(|| PartnerNeeds::new(self.partners(&id), self.limits[id], &self.needs))
    }

    /// The label of a link between matching connectors, the first on the left word.
    pub fn label(&self, left: ConnectorId, right: ConnectorId) -> &Label {
        if let Some(partners) = self.partners.of(left, &self.expressions.connectors)
            && let Some(label) = partners.label_with(right)
        {
            return label.get_or_init(|| Box::new(self.make_label(left, right)));
        }
        &self.idiom_label
    }

    fn make_label(&self, left: ConnectorId, right: ConnectorId) -> Label {
        let connectors = &self.expressions.connectors;
        let text = connectors[left].label(&connectors[right]);
        let facts = self.dictionary.compiled().constraints.facts(&text);
        Label { text, facts }
    }

    /// Compiles the expression on first use.
    pub fn disjuncts(&self, id: ExpressionId) -> Result<&Disjuncts, TooComplex> {
        Ok(&self.wired(id)?.disjuncts)
    }

    pub(crate) fn wired(&self, id: ExpressionId) -> Result<&Wired, TooComplex> {
        match self.disjuncts[id as usize].get_or_init(|| self.compile(id)) {
            Ok(wired) => Ok(wired),
            Err(TooComplex) => Err(TooComplex),
        }
    }

    fn compile(&self, id: ExpressionId) -> Result<Box<Wired>, TooComplex> {
        let idle = self.idle_compilers().pop();
        let mut compiler = idle.unwrap_or_else(|| DisjunctCompiler::new(self.steady_ties));
        // A compiler that fails has stopped halfway, so it is not put back.
        let disjuncts = compiler.compile(&self.expressions, &self.tag_costs, id, self.cut_off)?;
        self.idle_compilers().push(compiler);
        Ok(Box::new(Wired::new(disjuncts, &self.needs)))
    }

    fn idle_compilers(&self) -> MutexGuard<'_, Vec<DisjunctCompiler>> {
        self.idle_compilers
            .lock()
            .unwrap_or_else(PoisonError::into_inner)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grammar(entries: &str) -> Grammar {
        let dictionary = Dictionary::from_text(entries).unwrap();
        let expressions = dictionary.compiled().expressions.clone();
        Grammar::new(&dictionary, expressions, &GrammarOptions::default()).unwrap()
    }

    #[test]
    fn later_length_limits_override_earlier_ones() {
        let limited = grammar(
            "w: Sa+ or Sb+ or LLx+ or LLA+ or D+;
             UNLIMITED-CONNECTORS: S+;
             LENGTH-LIMIT-1: Sb+ & LL*+;",
        );
        assert_eq!(limited.limits[..5], [UNLIMITED, 1, 1, 1, 16]);
        assert_eq!(grammar("w: D+;").limits, [UNLIMITED]);
    }

    #[test]
    fn partners_are_the_connectors_that_match() {
        let grammar = grammar("w: Ss+ or D+ or Sp- or S*b-;");
        let [singular, _, _, either, of_idiom] = [0, 1, 2, 3, 4].map(ConnectorId::new);
        assert_eq!(grammar.partners(&singular), [singular, either]);
        assert_eq!(grammar.label(singular, either).text, "Ssb");
        assert_eq!(grammar.partners(&of_idiom), [of_idiom]);
        assert_eq!(grammar.label(of_idiom, of_idiom).text, "_I");
    }
}
