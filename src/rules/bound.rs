//! Rules tied to one dictionary, ready to run.

use super::connector_pattern::ConnectorPattern;
#[cfg(feature = "cli")]
use super::file::WrittenAction;
use super::file::{Case, Force, WrittenRule};
use super::haystack::Tester;
use super::matcher::{Match, Program};
use super::named::Named;
use super::roles::{LinkKind, Roles};
use super::source::Placed;
use super::triggers::Triggers;
use super::vocabulary::Vocabulary;
use linkbridge_core::cost::Cost;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::pattern::LazyRegex;
use serde::{Deserialize, Serialize};

pub(crate) use super::triggers::RuleId;

/// The kind of fragment that is built in, and that `as` defaults to.
pub(super) const SENTENCE_KIND: &str = "sentence";

#[derive(Serialize, Deserialize)]
pub(crate) struct Rule {
    pub written: WrittenRule,
    pub cost: Cost,
    /// One for each pattern of `match`.
    pub programs: Vec<Program>,
    /// One for each pattern of `unless`.
    pub vetoes: Vec<Program>,
    /// Whether any of those has a `^` or a `$`, and so matches otherwise in a fragment than in the sentence.
    pub is_anchored: bool,
    /// Whether a pattern asks what the guide believes of a word.
    pub asks_guide: bool,
    pub action: Action,
    pub preferences: Vec<Preference>,
    pub error: Option<ErrorSpans>,
    /// Whether it is only on trial as a repair, so that the guide may pass it over as it may a bundled rule.
    pub is_on_trial: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Action {
    Split(Split),
    Read(Usage, Head),
    Insert(Usage),
    Move,
    /// Around what the regex finds, or with none, between two listed words.
    Cut(Option<LazyRegex>),
    /// Any number of the others, for a rule that has several, or that has preferences.
    Together(Vec<SubAction>),
}

/// One of a rule's several actions.
#[derive(Serialize, Deserialize)]
pub(crate) struct SubAction {
    pub action: Action,
    /// Which of a match's spans it acts on.
    pub span: usize,
    pub second_span: Option<usize>,
}

/// Which word of a span that is read as one takes its links.
#[derive(Clone, Copy, Serialize, Deserialize)]
pub(crate) enum Head {
    First,
    Last,
    /// The last word of the action's second span.
    Span,
}

/// A `prefer` or a `forbid`. Its ends are indices into a match's spans.
#[derive(Serialize, Deserialize)]
pub(crate) struct Preference {
    pub from: usize,
    pub to: usize,
    pub kind: LinkKind,
    pub force: Force,
}

/// Where a rule's error is, in a match.
#[derive(Serialize, Deserialize)]
pub(crate) struct ErrorSpans {
    /// An index into the match's spans.
    pub span: usize,
    pub if_linked: Option<Preference>,
}

impl Action {
    /// Whether it only adds to the word graph, and makes no new fragments.
    pub(crate) fn is_edit(&self) -> bool {
        matches!(self, Self::Read(..) | Self::Insert(_))
    }
}

#[derive(Serialize, Deserialize)]
pub(crate) struct Split {
    /// The kinds of fragment that the second span may be. Empty if the span is taken whole.
    pub kinds: Vec<Kind>,
    pub outward: Outward,
    /// In order of preference. Empty for the default.
    pub anchors: Vec<Anchor>,
}

/// How a span that was split off links to the rest.
#[derive(Serialize, Deserialize)]
pub(crate) enum Outward {
    Links(ExpressionId),
    /// This word is parsed in its place, and the span takes over its links.
    StandIn(String),
}

/// A kind of fragment: the expression that stands in for the walls, or none for a whole sentence.
pub(crate) type Kind = Option<ExpressionId>;

#[derive(Clone, Serialize, Deserialize)]
pub(crate) enum Anchor {
    /// Whichever word the guide prefers. It finds none without a guide.
    Likeliest,
    Previous,
    Next,
    Wall,
    /// The word that the left wall links to.
    Head,
    /// The nearest word with a link of the first sort that any word in view has.
    Having(Vec<ConnectorPattern>),
}

/// One word as a rule supplies it: how it is printed if it is a phantom, its subscript, and its expression.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Sense {
    pub base: String,
    pub subscript: String,
    pub expression: ExpressionId,
    /// Whether it is a word of the dictionary, and not just some links.
    pub is_word: bool,
}

#[derive(Serialize, Deserialize)]
pub(crate) enum Usage {
    /// Alternative phrases, each a sequence of words, each with its senses.
    Phrases(Vec<Vec<Vec<Sense>>>),
    Respelt {
        /// What to find, and what to put in its place.
        replace: Option<Box<(LazyRegex, String)>>,
        case: Option<Case>,
    },
    Misspelt,
    Inflected {
        /// Each with what may replace it, the longest first.
        endings: Vec<(String, Vec<String>)>,
        /// An index into the vocabulary's classes.
        class: Option<usize>,
    },
}

#[derive(Default, Serialize, Deserialize)]
pub(crate) struct BoundRules {
    pub rules: Vec<Rule>,
    /// The names of the bundled rules that are left out, since the dictionary lacks what they need.
    pub unsupported: Vec<String>,
    pub vocabulary: Vocabulary,
    pub anchors: Named<Anchor>,
    pub kinds: Named<Kind>,
    pub roles: Roles,
    /// The tiny dictionary's names in order, with their expressions.
    pub entries: Vec<(Placed, ExpressionId)>,
    pub(super) triggers: Triggers,
}

impl BoundRules {
    /// The rules that may match somewhere in `text`, in order.
    pub(crate) fn candidates(&self, text: &str) -> Vec<RuleId> {
        self.triggers.candidates(text)
    }
}

impl Rule {
    /// What a use takes off the guide's costs.
    pub(crate) fn bonus(&self) -> Cost {
        linkbridge_core::cost::from_f64(self.written.bonus)
    }

    /// Whether it is tried wherever it matches, however content the guide is without it. The guide has never seen
    /// a user's rule, and a bonus says that the guide does not know best.
    pub(crate) fn defies_guide(&self) -> bool {
        self.is_users_own() || self.written.bonus > 0.0
    }

    /// Whether a user has written it and loaded it.
    pub(crate) fn is_users_own(&self) -> bool {
        !self.is_bundled() && !self.is_on_trial
    }

    /// What a use counts against a sentence's cap: the cost, rounded. Only a reading can be free, since a free rule
    /// that made new fragments could do so for ever.
    pub(crate) fn edit_count(&self) -> usize {
        let rounded = self.written.cost.round() as usize;
        match self.action {
            Action::Read(..) => rounded,
            _ => rounded.max(1),
        }
    }

    /// Whether a sentence that needs it has an error, though that may be too uncertain to report.
    pub(crate) fn tolerates_error(&self) -> bool {
        let is_repair = self.written.tags.iter().any(|tag| tag == "repair");
        self.error.is_some() || (self.is_bundled() && is_repair)
    }

    pub(crate) fn name(&self) -> &str {
        &self.written.name.value
    }

    pub(crate) fn is_bundled(&self) -> bool {
        self.written.name.file.bundled
    }

    /// Whether it makes new fragments, as `read` and `insert` do not.
    pub(crate) fn makes_plans(&self) -> bool {
        !self.action.is_edit()
    }

    /// Whether it has nothing but `prefer`, `forbid` and `error`, and so applies to every sentence that it matches.
    pub(crate) fn only_judges_links(&self) -> bool {
        self.written.actions.is_empty()
    }

    /// Its several actions. A rule with just one has none.
    pub(crate) fn sub_actions(&self) -> &[SubAction] {
        match &self.action {
            Action::Together(actions) => actions,
            _ => &[],
        }
    }

    /// What the `as` of its action with this index says.
    #[cfg(feature = "cli")]
    pub(crate) fn kind_names(&self, action: usize) -> String {
        if let WrittenAction::Split(split) = &self.written.actions[action]
            && !split.kinds.is_empty()
        {
            let names: Vec<&str> = split.kinds.iter().map(|kind| kind.value.as_str()).collect();
            return names.join(" or ");
        }
        SENTENCE_KIND.into()
    }

    /// The matches that no `unless` vetoes.
    pub(crate) fn matches(&self, tester: &mut Tester) -> Vec<Match> {
        let mut matches = run_all(&self.programs, tester);
        if !matches.is_empty() {
            let vetoes = run_all(&self.vetoes, tester);
            matches.retain(|found| !vetoes.iter().any(|veto| is_vetoed(found, veto)));
        }
        matches
    }
}

/// Of matches that place the spans alike, the first is kept.
fn run_all(programs: &[Program], tester: &mut Tester) -> Vec<Match> {
    let mut matches: Vec<Match> = Vec::new();
    for program in programs {
        let outcome = program.run(tester);
        // The matches of one program differ from each other already.
        let earlier = matches.len();
        for found in outcome.matches {
            let is_known = matches[..earlier]
                .iter()
                .any(|known| known.spans == found.spans);
            if !is_known {
                matches.push(found);
            }
        }
    }
    matches
}

/// A veto that names spans stops only the matches with those spans.
pub(crate) fn is_vetoed(found: &Match, veto: &Match) -> bool {
    for (vetoed, span) in veto.spans.iter().zip(&found.spans) {
        if vetoed.is_some() && vetoed != span {
            return false;
        }
    }
    true
}
