//! Rules tied to one dictionary, ready to run.

use super::classes::ConnectorPattern;
use super::file::{Case, WrittenAction, WrittenRule};
use super::lattice::Tester;
use super::matcher::{Match, Program};
use super::pattern::folded;
use super::vocabulary::{Named, Vocabulary};
use aho_corasick::AhoCorasick;
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::pattern::LazyRegex;

linkbridge_core::define_id! {
    /// An index into [`BoundRules::rules`].
    pub(crate) struct RuleId(usize);
}

pub(crate) struct Rule {
    pub written: WrittenRule,
    pub cost: Cost,
    /// The action's span comes first; its second is the part to parse, or the place to move to.
    pub programs: Vec<Program>,
    pub vetoes: Vec<Program>,
    pub action: Action,
}

pub(crate) enum Action {
    Split(Split),
    Read(Usage),
    Insert(Usage),
    Move,
    Cut(LazyRegex),
}

pub(crate) struct Split {
    /// The kinds of fragment that the second span may be. Empty if the span is taken whole.
    pub kinds: Vec<Kind>,
    pub outward: Outward,
    /// In order of preference. Empty for the default.
    pub anchors: Vec<Anchor>,
}

/// How a span that was split off links to the rest.
pub(crate) enum Outward {
    Links(ExpressionId),
    /// This word is parsed in its place, and the span takes over its links.
    StandIn(String),
}

/// A kind of fragment: the expression that stands in for the walls, or none for a whole sentence.
pub(crate) type Kind = Option<ExpressionId>;

#[derive(Clone)]
pub(crate) enum Anchor {
    Previous,
    Next,
    Wall,
    /// The word that the left wall links to.
    Head,
    /// The nearest word with a link of the first sort that any word in view has.
    Having(Vec<ConnectorPattern>),
}

/// One word as a rule supplies it: how it is printed if it is a phantom, its subscript, and its expression.
#[derive(Clone)]
pub(crate) struct Sense {
    pub base: String,
    pub subscript: String,
    pub expression: ExpressionId,
}

pub(crate) enum Usage {
    /// Alternative phrases, each a sequence of words, each with its senses.
    Phrases(Vec<Vec<Vec<Sense>>>),
    Respelt {
        replace: Option<(LazyRegex, String)>,
        case: Option<Case>,
    },
}

#[derive(Default)]
pub(crate) struct BoundRules {
    pub rules: Vec<Rule>,
    pub vocabulary: Vocabulary,
    pub anchors: Named<Anchor>,
    pub kinds: Named<Kind>,
    /// The tiny dictionary's names, with their expressions.
    pub entries: Vec<(super::source::Placed, ExpressionId)>,
    /// Finds the words that rules require. Beside it, the rules that each word calls up.
    pub(super) triggers: Option<(AhoCorasick, Vec<Vec<RuleId>>)>,
    /// The rules that require no word.
    pub(super) untriggered: Vec<RuleId>,
}

impl BoundRules {
    /// The rules that may match somewhere in `text`, in order.
    pub(crate) fn candidates(&self, text: &str) -> Vec<RuleId> {
        let mut candidates = self.untriggered.clone();
        if let Some((words, rules)) = &self.triggers {
            let text = folded(text);
            // A token may begin or end beside a digit or a mark, but never between two letters of ASCII.
            let is_edge = |at: usize| {
                at == 0
                    || !text
                        .as_bytes()
                        .get(at - 1..=at)
                        .is_some_and(|pair| pair.iter().all(u8::is_ascii_alphabetic))
            };
            let found = words
                .find_overlapping_iter(&text)
                .filter(|found| is_edge(found.start()) || is_edge(found.end()));
            candidates.extend(found.flat_map(|found| &rules[found.pattern()]));
        }
        candidates.sort_unstable();
        candidates.dedup();
        candidates
    }
}

impl Rule {
    pub(crate) fn name(&self) -> &str {
        &self.written.name.value
    }

    /// What its `as` says.
    pub(crate) fn kind_names(&self) -> String {
        match &self.written.action {
            WrittenAction::Split { kinds, .. } if !kinds.is_empty() => kinds
                .iter()
                .map(|kind| kind.value.as_str())
                .collect::<Vec<_>>()
                .join(" or "),
            _ => "sentence".into(),
        }
    }

    /// The matches that no `unless` vetoes. Adds the work done to `work`.
    pub(crate) fn matches(&self, tester: &mut Tester, work: &mut usize) -> Vec<Match> {
        let mut run = |programs: &[Program]| {
            let mut matches: Vec<Match> = Vec::new();
            for outcome in programs.iter().map(|program| program.run(tester)) {
                *work += outcome.work;
                let earlier = matches.len();
                for found in outcome.matches {
                    if matches[..earlier]
                        .iter()
                        .all(|known| known.spans != found.spans)
                    {
                        matches.push(found);
                    }
                }
            }
            matches
        };
        let mut matches = run(&self.programs);
        if !matches.is_empty() {
            let vetoes = run(&self.vetoes);
            matches.retain(|found| !vetoes.iter().any(|veto| is_vetoed(found, veto)));
        }
        matches
    }
}

/// A veto that names spans stops only the matches with those spans.
pub(crate) fn is_vetoed(found: &Match, veto: &Match) -> bool {
    veto.spans
        .iter()
        .zip(&found.spans)
        .all(|(vetoed, span)| vetoed.is_none() || vetoed == span)
}
