//! Looks up every name in the rule files, and compiles their patterns.

use super::bind_action::ActionBinder;
use super::bound::{Anchor, BoundRules, Rule, RuleId, SENTENCE_KIND};
use super::classes::WordClass;
use super::connector_pattern::ConnectorPattern;
use super::file::{RuleFile, WrittenRule};
use super::matcher::Program;
use super::pattern::Pattern;
use super::source::{Placed, SourceFile};
use super::span_check::{check_actions, check_spans};
use super::support::Support;
use super::tiny::TinyDictionary;
use super::triggers::{TriggersBuilder, required_by_any};
use super::vocabulary::List;
use linkbridge_core::cost;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::Expressions;
use linkbridge_core::error::{Error, Result};
use std::sync::Arc;

/// Goes on after an error, so that one run reports them all.
pub(super) struct Binder<'d> {
    dictionary: &'d Compiled,
    tiny: TinyDictionary<'d>,
    bound: BoundRules,
    triggers: TriggersBuilder,
    errors: Vec<Error>,
}

impl<'d> Binder<'d> {
    /// `errors` are those found so far, to be reported with the rest.
    pub(super) fn new(dictionary: &'d Compiled, errors: Vec<Error>) -> Result<Self> {
        let mut bound = BoundRules::default();
        bound.anchors.define("likeliest", Anchor::Likeliest);
        bound.anchors.define("previous", Anchor::Previous);
        bound.anchors.define("next", Anchor::Next);
        bound.anchors.define("wall", Anchor::Wall);
        bound.anchors.define("head", Anchor::Head);
        bound.kinds.define(SENTENCE_KIND, None);
        Ok(Self {
            dictionary,
            tiny: TinyDictionary::new(dictionary)?,
            bound,
            triggers: TriggersBuilder::default(),
            errors,
        })
    }

    pub(super) fn add_bundled(&mut self, sources: &[Arc<SourceFile>], files: Vec<RuleFile>) {
        self.define_all(sources, &files);
        for file in files {
            self.add_rules(file);
        }
    }

    pub(super) fn add_users(&mut self, sources: &[Arc<SourceFile>], files: Vec<RuleFile>) {
        self.define_all(sources, &files);
        let may_share_names = files.len() > 1;
        for file in files {
            // Where two files define one name, the rules of each mean their own.
            if may_share_names {
                self.define_names(&file);
            }
            self.add_rules(file);
        }
    }

    pub(super) fn finish(mut self) -> Result<(BoundRules, Expressions)> {
        if let Some(error) = Error::gathered(self.errors) {
            return Err(error);
        }
        self.bound.triggers = self.triggers.finish()?;
        for entry in self.tiny.entries() {
            self.bound
                .entries
                .push((entry.name.clone(), entry.expression));
        }
        Ok((self.bound, self.tiny.finish()))
    }

    /// Keeps the error, if there is one, for the end.
    fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        match outcome {
            Ok(value) => Some(value),
            Err(error) => {
                self.errors.push(error);
                None
            }
        }
    }

    /// This comes before any rule, which may so use the names of a later file.
    fn define_all(&mut self, sources: &[Arc<SourceFile>], files: &[RuleFile]) {
        for source in sources {
            if source.is_tiny_dictionary() {
                let outcome = self.tiny.read(source);
                self.note(outcome);
            }
        }
        for file in files {
            self.define_names(file);
        }
    }

    fn define_names(&mut self, file: &RuleFile) {
        for list in &file.lists {
            let phrases = List::new(&list.meaning);
            self.bound
                .vocabulary
                .lists
                .define(&list.name.value, phrases);
        }
        for class in &file.classes {
            if let Some(tests) = self.note(WordClass::new(&class.meaning, self.dictionary)) {
                self.bound
                    .vocabulary
                    .classes
                    .define(&class.name.value, tests);
            }
        }
        // A kind or an anchor with an error is still defined, so that its users are not blamed too.
        for fragment in &file.fragments {
            let expression = self.tiny.expression(&fragment.meaning);
            let kind = self.note(expression);
            self.bound.kinds.define(&fragment.name.value, kind);
        }
        for anchor in &file.anchors {
            let connectors = anchor.meaning.iter().map(ConnectorPattern::parse).collect();
            let connectors = self.note(connectors).unwrap_or_default();
            self.bound
                .anchors
                .define(&anchor.name.value, Anchor::Having(connectors));
        }
        for role in &file.roles {
            let connectors = role.meaning.iter().map(ConnectorPattern::parse).collect();
            let connectors = self.note(connectors).unwrap_or_default();
            self.bound.roles.define(&role.name.value, connectors);
        }
    }

    fn add_rules(&mut self, file: RuleFile) {
        for rule in file.rules {
            self.add_rule(rule);
        }
    }

    fn add_rule(&mut self, written: WrittenRule) {
        let earlier_errors = self.errors.len();

        if self.note(check_actions(&written)).is_none() {
            return;
        }
        let names = written.span_names();
        let mut patterns = Vec::new();
        let mut programs = Vec::new();
        for source in &written.patterns {
            if let Some(pattern) = self.note(Pattern::parse(source)) {
                programs.extend(self.compile(&pattern, source, &names));
                self.note(check_spans(&pattern, source, &written));
                patterns.push(pattern);
            }
        }
        let mut vetoes = Vec::new();
        for source in &written.unless {
            if let Some(pattern) = self.note(Pattern::parse(source)) {
                vetoes.extend(self.compile(&pattern, source, &names));
            }
        }
        let mut action_binder = ActionBinder {
            dictionary: self.dictionary,
            tiny: &mut self.tiny,
            kinds: &self.bound.kinds,
            anchors: &self.bound.anchors,
            roles: &self.bound.roles,
            classes: &self.bound.vocabulary.classes,
        };
        let action = action_binder.bind(&written);
        let error = action_binder.error(&written);
        let error = self.note(error).flatten();
        let Some((action, preferences)) = self.note(action) else {
            return;
        };
        if self.errors.len() > earlier_errors {
            return;
        }

        let support = Support {
            dictionary: self.dictionary,
            tiny: &self.tiny,
        };
        if written.name.file.bundled && !support.covers(&action) {
            self.bound.unsupported.push(written.name.value);
            return;
        }

        let id = RuleId::new(self.bound.rules.len());
        self.triggers
            .add(id, required_by_any(&patterns, &self.bound.vocabulary));
        self.bound.rules.push(Rule {
            cost: cost::from_f64(written.cost),
            is_anchored: programs.iter().chain(&vetoes).any(Program::is_anchored),
            asks_guide: patterns.iter().any(Pattern::asks_guide),
            written,
            programs,
            vetoes,
            action,
            preferences,
            error,
            is_on_trial: false,
        });
    }

    fn compile(&mut self, pattern: &Pattern, source: &Placed, names: &[&str]) -> Option<Program> {
        let program = Program::compile(pattern, source, names, &mut self.bound.vocabulary);
        self.note(program)
    }
}
