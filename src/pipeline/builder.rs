//! Makes a parser.

use super::options::Options;
use super::parser::Parser;
use crate::dictionary::Dictionary;
use crate::rules::RuleSet;
use linkbridge_core::cost;
use linkbridge_core::dictionary::expression::Expressions;
use linkbridge_core::dictionary::grammar::GrammarOptions;
use linkbridge_core::engine::Engine;
use linkbridge_core::error::{Error, Result};

/// Far beyond the cost of any disjunct, and small enough that sums of costs cannot overflow.
const MAX_CUT_OFF: f64 = 1000.0;

impl Parser {
    /// A parser with the bundled rules and the default options.
    pub fn new(dictionary: &Dictionary) -> Result<Self> {
        Self::builder(dictionary).build()
    }

    /// Starts from the bundled rules and the default options.
    pub fn builder(dictionary: &Dictionary) -> ParserBuilder {
        ParserBuilder {
            dictionary: dictionary.clone(),
            rules: RuleSet::bundled(),
            grammar: GrammarOptions::default(),
            budget_factor: 1.0,
            options: Options::default(),
        }
    }
}

/// Chooses a [`Parser`]'s rules and options.
#[derive(Clone, Debug)]
#[must_use]
pub struct ParserBuilder {
    dictionary: Dictionary,
    rules: RuleSet,
    grammar: GrammarOptions,
    budget_factor: f64,
    options: Options,
}

impl ParserBuilder {
    /// The rules to use in place of the bundled ones.
    pub fn rules(mut self, rules: RuleSet) -> Self {
        self.rules = rules;
        self
    }

    /// Whether words may stay unlinked when nothing else works. On by default.
    pub fn null_links(mut self, allowed: bool) -> Self {
        self.options.null_links = allowed;
        self
    }

    /// Whether a group of words linked only to each other counts as one null link. Off by default.
    pub fn islands(mut self, allowed: bool) -> Self {
        self.options.islands = allowed;
        self
    }

    /// Whether the core's linkages must pass the dictionary's `4.0.knowledge`. On by default.
    pub fn constraints(mut self, checked: bool) -> Self {
        self.options.constraints = checked;
        self
    }

    /// The longest link for connectors that the dictionary gives no other limit. 16 by default.
    pub fn short_length(mut self, words: u16) -> Self {
        self.grammar.short_length = words;
        self
    }

    /// Drops costlier disjuncts. By default the dictionary says where.
    pub fn cost_cut_off(mut self, cost: f64) -> Self {
        self.grammar.cut_off = Some(cost::from_f64(cost.clamp(-MAX_CUT_OFF, MAX_CUT_OFF)));
        self
    }

    /// Sections and components of `4.0.dialect`, as in `headline` or `bad-spelling: 2, headline`.
    pub fn dialect(mut self, dialect: &str) -> Self {
        self.grammar.dialect = dialect.into();
        self
    }

    /// Multiplies the work that one sentence may take. 1 by default, which is some seconds at most.
    pub fn budget(mut self, factor: f64) -> Self {
        self.budget_factor = factor;
        self
    }

    /// Caps the sum of the rounded costs of a sentence's rules. By default it grows with the sentence, from 2 to 5.
    pub fn max_rule_cost(mut self, cost: u8) -> Self {
        self.options.max_toll = Some(cost.into());
        self
    }

    /// Fails if an option is out of range, or with every mistake in the rule files.
    pub fn build(self) -> Result<Parser> {
        self.build_with(|_| ())
    }

    /// Lets `edit` change the parser's own copy of the expressions first.
    pub(crate) fn build_with(self, edit: impl FnOnce(&mut Expressions)) -> Result<Parser> {
        let factor = self.budget_factor;
        if factor.is_nan() || factor <= 0.0 {
            return Err(Error::setting(format!(
                "the budget must be above 0, not {factor}"
            )));
        }
        let (rules, mut expressions) = self.rules.bind(&self.dictionary)?;
        edit(&mut expressions);
        let engine = Engine::new(
            self.dictionary.entries(),
            self.dictionary.reading_source(),
            expressions,
            &self.grammar,
            factor,
        )?;
        Ok(Parser::from_parts(
            self.dictionary,
            engine,
            rules,
            self.options,
        ))
    }
}
