//! Expressions under one choice of dialect, cut-off and link lengths: what the parser works from.

use super::Dictionary;
use super::connector::{Connector, ConnectorId};
use super::disjuncts::{CutOff, DisjunctCompiler, Disjuncts, TooComplex};
use super::expression::{ExpressionId, Expressions};
use super::knowledge::LabelFacts;
use crate::cost::Cost;
use crate::error::Result;
use std::sync::{Mutex, OnceLock, PoisonError};

#[derive(Clone, Debug)]
pub struct GrammarOptions {
    pub short_length: u16,
    pub cut_off: Option<Cost>,
    pub dialect: String,
}

impl Default for GrammarOptions {
    fn default() -> Self {
        Self {
            short_length: 16,
            cut_off: None,
            dialect: String::new(),
        }
    }
}

/// What two matching connectors make.
pub struct Label {
    pub text: String,
    pub facts: LabelFacts,
}

/// The connectors that match one connector, and the labels that they make on its right.
struct Partners {
    ids: Box<[ConnectorId]>,
    labels: Box<[OnceLock<Box<Label>>]>,
}

pub struct Grammar {
    pub dictionary: Dictionary,
    pub expressions: Expressions,
    pub short_length: u16,
    /// For each connector, the longest link that it allows, in slots.
    pub limits: Vec<u16>,
    /// For each connector, what a link from it costs for each word that it passes over. Empty if length is free.
    pub stretch: Vec<Cost>,
    /// The connectors of each type.
    kinds: Vec<Vec<ConnectorId>>,
    kind_of: Vec<u16>,
    partners: Vec<OnceLock<Partners>>,
    idiom_label: Label,
    tag_costs: Vec<Cost>,
    cut_off: CutOff,
    disjuncts: Vec<OnceLock<Result<Box<Disjuncts>, TooComplex>>>,
    /// Idle compilers. A thread takes one, so that threads never wait for each other's work.
    compilers: Mutex<Vec<DisjunctCompiler>>,
}

impl Grammar {
    /// `expressions` are the dictionary's own, perhaps with more added after them.
    pub fn new(
        source: &Dictionary,
        expressions: Expressions,
        options: &GrammarOptions,
    ) -> Result<Self> {
        let dictionary = source.compiled();
        let connectors = &expressions.connectors;
        let (mut kinds, mut numbers) = (
            Vec::<Vec<ConnectorId>>::new(),
            rustc_hash::FxHashMap::default(),
        );
        let mut kind_of = Vec::with_capacity(connectors.len());
        for (connector, id) in connectors.iter().zip(ConnectorId::all()) {
            let kind = *numbers.entry(connector.kind()).or_insert_with(|| {
                kinds.push(Vec::new());
                kinds.len() - 1
            });
            kinds[kind].push(id);
            kind_of.push(kind as u16);
        }
        let ordinary = if dictionary.has_short_connectors {
            options.short_length
        } else {
            u16::MAX
        };
        let mut limits = vec![ordinary; connectors.len()];
        for (named, limit) in &dictionary.length_limits {
            let prefix = named.name.split_once('*').map(|(prefix, _)| prefix);
            let candidates = numbers
                .iter()
                .filter(|(kind, _)| **kind == named.kind() || prefix.is_some());
            for &id in candidates.flat_map(|(_, &kind)| &kinds[kind]) {
                let connector = &connectors[id];
                if prefix.map_or_else(
                    || named.matches(connector),
                    |prefix| connector.name.starts_with(prefix),
                ) {
                    limits[id] = *limit;
                }
            }
        }
        let cut_off = options.cut_off.unwrap_or(dictionary.cut_off);
        Ok(Self {
            dictionary: source.clone(),
            idiom_label: Label {
                text: "_I".into(),
                facts: LabelFacts::default(),
            },
            short_length: ordinary,
            limits,
            stretch: Vec::new(),
            kinds,
            kind_of,
            partners: connectors.iter().map(|_| OnceLock::new()).collect(),
            tag_costs: dictionary
                .dialects
                .costs(&expressions.tags, &options.dialect)?,
            cut_off: if dictionary.cuts_whole_cost {
                CutOff::WholeCost(cut_off)
            } else {
                CutOff::Gauge(cut_off)
            },
            disjuncts: (0..expressions.len()).map(|_| OnceLock::new()).collect(),
            compilers: Mutex::default(),
            expressions,
        })
    }

    pub fn connector_count(&self) -> usize {
        self.limits.len()
    }

    /// The connector, unless `id` is one that an idiom made up for one sentence.
    pub fn connector(&self, id: ConnectorId) -> Option<&Connector> {
        self.expressions.connectors.get(id.index())
    }

    pub fn limit(&self, id: ConnectorId) -> u16 {
        self.limits
            .get(id.index())
            .copied()
            .unwrap_or(self.short_length)
    }

    /// The connectors that match `id`. An idiom's connector matches only itself.
    pub fn partners<'a>(&'a self, id: &'a ConnectorId) -> &'a [ConnectorId] {
        self.partner_table(*id)
            .map_or(std::slice::from_ref(id), |partners| &partners.ids)
    }

    fn partner_table(&self, id: ConnectorId) -> Option<&Partners> {
        Some(self.partners.get(id.index())?.get_or_init(|| {
            let connectors = &self.expressions.connectors;
            let same_kind = self.kinds[self.kind_of[id] as usize].iter().copied();
            let ids: Box<[_]> = same_kind
                .filter(|&other| connectors[id].matches(&connectors[other]))
                .collect();
            Partners {
                labels: ids.iter().map(|_| OnceLock::new()).collect(),
                ids,
            }
        }))
    }

    /// The label of a link between matching connectors, the first on the left word.
    pub fn label(&self, left: ConnectorId, right: ConnectorId) -> &Label {
        let slot = self
            .partner_table(left)
            .and_then(|partners| Some(&partners.labels[partners.ids.binary_search(&right).ok()?]));
        let Some(slot) = slot else {
            return &self.idiom_label;
        };
        slot.get_or_init(|| {
            let text = self.expressions.connectors[left].label(&self.expressions.connectors[right]);
            Box::new(Label {
                facts: self.dictionary.compiled().constraints.facts(&text),
                text,
            })
        })
    }

    /// Compiles the expression on first use.
    pub fn disjuncts(&self, id: ExpressionId) -> Result<&Disjuncts, TooComplex> {
        let compiled = self.disjuncts[id as usize].get_or_init(|| {
            let idle = || {
                self.compilers
                    .lock()
                    .unwrap_or_else(PoisonError::into_inner)
            };
            let mut compiler = idle().pop().unwrap_or_default();
            let disjuncts =
                compiler.compile(&self.expressions, &self.tag_costs, id, self.cut_off)?;
            idle().push(compiler);
            Ok(Box::new(disjuncts))
        });
        compiled.as_deref().map_err(|&error| error)
    }
}
