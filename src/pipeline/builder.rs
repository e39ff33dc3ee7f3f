//! Makes a parser.

use super::parser::Parser;
use crate::dictionary::Dictionary;
use crate::guide::{Guide, Ranking};
use crate::options::Options;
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
            ranking: None,
            guide: None,
            is_guided_without_rules: false,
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
    ranking: Option<Ranking>,
    guide: Option<Guide>,
    is_guided_without_rules: bool,
    options: Options,
}

impl ParserBuilder {
    /// The rules to use in place of the bundled ones.
    pub fn rules(mut self, rules: RuleSet) -> Self {
        self.rules = rules;
        self
    }

    /// How linkages are ranked. By default a guide ranks them if there is one for the dictionary's language, unless
    /// the rules are [`RuleSet::empty`].
    pub fn ranking(mut self, ranking: Ranking) -> Self {
        self.ranking = Some(ranking);
        self
    }

    /// The guide to use in place of the bundled one.
    pub fn guide(mut self, guide: Guide) -> Self {
        self.guide = Some(guide);
        self
    }

    /// Fails the sentences whose [confidence](crate::Analysis::confidence) is lower. It needs a guide.
    pub fn min_confidence(mut self, chance: f64) -> Self {
        self.options.min_confidence = Some(chance);
        self
    }

    /// Whether a complete sentence fails unless its [verdict](crate::Analysis::verdict) is grammatical. Off by default.
    pub fn strict(mut self, enabled: bool) -> Self {
        self.options.strict = enabled;
        self
    }

    /// Whether the guide keeps unlikely readings, links and uses of rules out of the search. On by default. Off is
    /// several times slower, and hardly more often right.
    pub fn pruning(mut self, enabled: bool) -> Self {
        self.options.pruning = enabled;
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
        self.options.max_edits = Some(cost.into());
        self
    }

    /// Fails if an option is out of range, or with every mistake in the rule files.
    pub fn build(self) -> Result<Parser> {
        self.build_with(|_| ())
    }

    pub(crate) fn dictionary(&self) -> &Dictionary {
        &self.dictionary
    }

    /// Changes the rules that were chosen.
    pub(crate) fn amending_rules(mut self, amend: impl FnOnce(RuleSet) -> RuleSet) -> Self {
        self.rules = amend(self.rules);
        self
    }

    /// Has this guide rank every sentence, whatever was chosen before.
    pub(crate) fn guided_by(mut self, guide: Guide) -> Self {
        self.options.min_confidence = None;
        self.options.strict = false;
        self.guide(guide).ranking(Ranking::Guide)
    }

    /// Keeps the default guide even if there is no rule, so that a first rule changes only what it matches.
    pub(crate) fn guided_without_rules(mut self) -> Self {
        self.is_guided_without_rules = true;
        self
    }

    fn chosen_guide(&self) -> Result<Option<Guide>> {
        let language = self.dictionary.language();
        let wants_guide =
            self.ranking.is_some() || self.guide.is_some() || self.is_guided_without_rules;
        let wants_core_alone = self.rules.is_empty() && !wants_guide;
        if self.ranking == Some(Ranking::Cost) || wants_core_alone {
            return Ok(None);
        }
        if let Some(guide) = &self.guide {
            guide.check_language(language)?;
            return Ok(Some(guide.clone()));
        }
        // The bundled guide knows the links of the standard dictionary, which a learned grammar does not have.
        let bundled = if self.dictionary.is_learned() {
            None
        } else {
            Guide::bundled(language)
        };
        if bundled.is_none() && self.ranking == Some(Ranking::Guide) {
            let error =
                Error::setting(format!("there is no bundled guide for {}", self.dictionary));
            return Err(
                error.with_hint("make one with `linkbridge train`, and name it with --model")
            );
        }
        Ok(bundled)
    }

    fn check_min_confidence(&self, has_guide: bool) -> Result<()> {
        let Some(chance) = self.options.min_confidence else {
            return Ok(());
        };
        if !(0.0..=1.0).contains(&chance) {
            return Err(Error::setting(format!(
                "the least confidence must be from 0 to 1, not {chance}"
            )));
        }
        if !has_guide {
            let error =
                Error::setting("only a guide gives a confidence, and none ranks these linkages");
            return Err(error.with_hint("pass --rank guide, or name one with --model"));
        }
        Ok(())
    }

    /// Lets `edit` change the parser's own copy of the expressions first.
    pub(crate) fn build_with(mut self, edit: impl FnOnce(&mut Expressions)) -> Result<Parser> {
        let factor = self.budget_factor;
        if factor.is_nan() || factor <= 0.0 {
            return Err(Error::setting(format!(
                "the budget must be above 0, not {factor}"
            )));
        }
        let guide = self.chosen_guide()?;
        self.check_min_confidence(guide.is_some())?;
        self.grammar.steady_ties = guide.is_some();
        let guide =
            guide.map(|guide| linkbridge_guide::Guide::new(guide.model, self.dictionary.entries()));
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
            guide,
            self.options,
        ))
    }
}
