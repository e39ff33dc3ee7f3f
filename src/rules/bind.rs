//! Looks up every name in the rule files, and compiles their patterns.

use super::bound::{Action, Anchor, BoundRules, Outward, Rule, RuleId, Sense, Split, Usage};
use super::classes::{ConnectorPattern, WordClass, entries_named};
use super::file::{self, RuleFile, WrittenAction, WrittenRule};
use super::matcher::Program;
use super::pattern::{Pattern, Shape};
use super::source::Placed;
use super::tiny::TinyDictionary;
use super::vocabulary::{List, Named};
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::{ExpressionId, Expressions};
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::error::{Error, Result, suggest};
use rustc_hash::FxHashMap;

pub(super) struct Binder<'d> {
    dictionary: &'d Compiled,
    pub tiny: TinyDictionary<'d>,
    bound: BoundRules,
    triggers: FxHashMap<String, Vec<RuleId>>,
    pub errors: Vec<Error>,
}

impl<'d> Binder<'d> {
    pub(super) fn new(dictionary: &'d Compiled) -> Result<Self> {
        let mut bound = BoundRules::default();
        for (name, anchor) in [
            ("previous", Anchor::Previous),
            ("next", Anchor::Next),
            ("wall", Anchor::Wall),
            ("head", Anchor::Head),
        ] {
            bound.anchors.define(name, anchor);
        }
        bound.kinds.define("sentence", None);
        Ok(Self {
            dictionary,
            tiny: TinyDictionary::new(dictionary)?,
            bound,
            triggers: FxHashMap::default(),
            errors: Vec::new(),
        })
    }

    pub(super) fn note<T>(&mut self, outcome: Result<T>) -> Option<T> {
        outcome.map_err(|error| self.errors.push(error)).ok()
    }

    pub(super) fn define_names(&mut self, file: &RuleFile) {
        for (name, items) in &file.lists {
            let mut list = List::default();
            items.iter().for_each(|item| list.add(item));
            self.bound.vocabulary.lists.define(&name.value, list);
        }
        for (name, tests) in &file.classes {
            if let Some(class) = self.note(WordClass::new(tests, self.dictionary)) {
                self.bound.vocabulary.classes.define(&name.value, class);
            }
        }
        for (name, links) in &file.fragments {
            let expression = self.tiny.expression(links);
            let kind = self.note(expression);
            self.bound.kinds.define(&name.value, kind);
        }
        for (name, connectors) in &file.anchors {
            let patterns = self.note(connectors.iter().map(ConnectorPattern::parse).collect());
            self.bound
                .anchors
                .define(&name.value, Anchor::Having(patterns.unwrap_or_default()));
        }
    }

    pub(super) fn add_rule(&mut self, written: &WrittenRule) {
        let spans = match &written.action {
            WrittenAction::Split { span, parse, .. } => [Some(span), parse.as_ref()],
            WrittenAction::Move { span, to } => [Some(span), Some(to)],
            WrittenAction::Read { span, .. }
            | WrittenAction::Insert { at: span, .. }
            | WrittenAction::Cut { span, .. } => [Some(span), None],
        };
        let (names, errors) = (
            spans.map(|span| span.map(|span| span.value.as_str())),
            self.errors.len(),
        );
        let (mut programs, mut vetoes, mut required) = (Vec::new(), Vec::new(), Some(Vec::new()));
        for (source, is_veto) in written
            .patterns
            .iter()
            .map(|source| (source, false))
            .chain(written.unless.iter().map(|source| (source, true)))
        {
            let Some(pattern) = self.note(Pattern::parse(source)) else {
                continue;
            };
            let program = Program::compile(&pattern, source, names, &mut self.bound.vocabulary);
            if is_veto { &mut vetoes } else { &mut programs }.extend(self.note(program));
            if !is_veto {
                self.note(check_spans(&pattern, source, spans, &written.action));
                let words = self.bound.vocabulary.required_words(&pattern);
                required = required.zip(words).map(|(all, words)| {
                    [all, words.into_iter().map(String::from).collect()].concat()
                });
            }
        }
        let action = self.action(&written.action);
        let Some(action) = self.note(action).filter(|_| self.errors.len() == errors) else {
            return;
        };
        let id = RuleId::new(self.bound.rules.len());
        match required {
            Some(words) => words
                .into_iter()
                .for_each(|word: String| self.triggers.entry(word).or_default().push(id)),
            None => self.bound.untriggered.push(id),
        }
        self.bound.rules.push(Rule {
            written: written.clone(),
            cost: linkbridge_core::cost::from_f64(written.cost),
            programs,
            vetoes,
            action,
        });
    }

    fn action(&mut self, written: &WrittenAction) -> Result<Action> {
        Ok(match written {
            WrittenAction::Split {
                span,
                parse,
                kinds,
                links,
                to,
            } => {
                let mut kinds = look_up(kinds, &self.bound.kinds, "kind of fragment")?;
                kinds.extend((parse.is_some() && kinds.is_empty()).then_some(None));
                let outward = match links {
                    file::Usage::Like(words) => match &words[..] {
                        [word] if !word.value.contains(' ') => self
                            .phrase(word)
                            .map(|_| Outward::StandIn(word.value.clone()))?,
                        _ => return Err(span.error("a split is `like` exactly one word")),
                    },
                    links => Outward::Links(self.links(links)?),
                };
                Action::Split(Split {
                    kinds,
                    outward,
                    anchors: look_up(to, &self.bound.anchors, "place to link to")?,
                })
            }
            WrittenAction::Read { usage, .. } => Action::Read(self.usage(usage)?),
            WrittenAction::Insert { usage, .. } => Action::Insert(self.usage(usage)?),
            WrittenAction::Move { .. } => Action::Move,
            WrittenAction::Cut { at, .. } => Action::Cut(regex(at)?),
        })
    }

    fn links(&mut self, usage: &file::Usage) -> Result<ExpressionId> {
        match usage {
            file::Usage::Entry(name) => self.tiny.entry(name),
            file::Usage::Links(links) => self.tiny.expression(links),
            _ => Err(Error::new("a split takes `links` or `entry`")),
        }
    }

    fn usage(&mut self, usage: &file::Usage) -> Result<Usage> {
        let one_sense = |base: &str, expression| {
            Usage::Phrases(vec![vec![vec![Sense {
                base: base.into(),
                subscript: String::new(),
                expression,
            }]]])
        };
        Ok(match usage {
            file::Usage::Entry(name) => one_sense(&name.value, self.links(usage)?),
            file::Usage::Links(_) => one_sense("∅", self.links(usage)?),
            file::Usage::Like(phrases) => Usage::Phrases(
                phrases
                    .iter()
                    .map(|phrase| self.phrase(phrase))
                    .collect::<Result<_>>()?,
            ),
            file::Usage::Respelt { replace, case } => {
                let replace = replace
                    .as_ref()
                    .map(|(pattern, replacement)| Ok((regex(pattern)?, replacement.clone())));
                Usage::Respelt {
                    replace: replace.transpose()?,
                    case: *case,
                }
            }
        })
    }

    /// The words of a `like`: an idiom counts as one, and a name or number takes its regex class.
    fn phrase(&self, phrase: &Placed) -> Result<Vec<Vec<Sense>>> {
        let idiom = phrase
            .value
            .split_whitespace()
            .collect::<Vec<_>>()
            .join("_");
        let is_one_word = idiom.is_empty() || !entries_named(&idiom, self.dictionary).is_empty();
        let words = if is_one_word {
            vec![idiom.as_str()]
        } else {
            phrase.value.split_whitespace().collect()
        };
        let senses = words.into_iter().map(|word| {
            let (mut entries, mut base) = (entries_named(word, self.dictionary), None);
            if let Some(class) = entries
                .is_empty()
                .then(|| self.dictionary.class_of(word))
                .flatten()
            {
                (entries, base) = (entries_named(class, self.dictionary), Some(word));
            }
            if entries.is_empty() && !phrase.file.bundled {
                return Err(phrase
                    .error(format!("the dictionary does not list `{word}`"))
                    .with_hint(
                        "choose a common word; `linkbridge dict lookup WORD` shows what is listed",
                    ));
            }
            Ok(entries
                .iter()
                .map(|entry| Sense {
                    base: base.unwrap_or(entry.base).into(),
                    subscript: entry.subscript.into(),
                    expression: entry.expression,
                })
                .collect())
        });
        senses.collect()
    }

    pub(super) fn finish(mut self) -> Result<(BoundRules, Expressions)> {
        if let Some(error) = Error::gathered(self.errors) {
            return Err(error);
        }
        let (words, rules): (Vec<_>, Vec<_>) = self.triggers.into_iter().unzip();
        let finder = aho_corasick::AhoCorasick::builder()
            .kind(Some(aho_corasick::AhoCorasickKind::NoncontiguousNFA))
            .build(words);
        self.bound.triggers = Some((
            finder
                .map_err(|cause| Error::new(format!("the rules name too many words: {cause}")))?,
            rules,
        ));
        self.bound.entries = self.tiny.entries.values().cloned().collect();
        self.bound.entries.sort_by(|a, b| a.0.value.cmp(&b.0.value));
        Ok((self.bound, self.tiny.finish()))
    }
}

fn regex(written: &Placed) -> Result<LazyRegex> {
    LazyRegex::checked(&written.value, !written.file.bundled).map_err(|cause| {
        written
            .error(cause)
            .with_hint("put \\ before a character that is meant literally")
    })
}

fn look_up<T: Clone>(names: &[Placed], among: &Named<T>, what: &str) -> Result<Vec<T>> {
    let found = names.iter().map(|name| match among.index(&name.value) {
        Some(index) => Ok(among.items[index].clone()),
        None => Err(name
            .error(format!("`{}` is no {what}", name.value))
            .with_hint(suggest(&name.value, among.names()))),
    });
    found.collect()
}

/// The action's spans must be in the pattern, and none may swallow words unparsed.
fn check_spans(
    pattern: &Pattern,
    source: &Placed,
    spans: [Option<&Placed>; 2],
    action: &WrittenAction,
) -> Result<()> {
    let parts = pattern.all();
    if let Some(span) = spans
        .into_iter()
        .flatten()
        .find(|span| parts.iter().all(|part| part.name() != Some(&span.value)))
    {
        let hint = match parts
            .iter()
            .filter_map(|part| part.name())
            .collect::<Vec<_>>()
        {
            names if names.is_empty() => format!("name a part of the pattern: {}:(…)", span.value),
            names => suggest(&span.value, names),
        };
        return Err(span
            .error(format!("the pattern has no span named `{}`", span.value))
            .with_hint(hint));
    }
    let parsed = spans[1].map(|span| span.value.as_str());
    for named in parts
        .iter()
        .filter(|part| part.name() == spans[0].map(|span| span.value.as_str()))
    {
        let wildcard = match action {
            WrittenAction::Split {
                parse: Some(parse), ..
            } if named.all().iter().all(|part| part.name() != parsed) => {
                return Err(parse
                    .error(format!(
                        "the span `{}` lies outside the span that is split off",
                        parse.value
                    ))
                    .with_hint("nest it: tail:(, not phrase:(...))"));
            }
            WrittenAction::Split { .. } => named.wildcard(parsed),
            WrittenAction::Read { .. } => named
                .all()
                .into_iter()
                .filter(|part| matches!(part.shape, Shape::Repeat { many: true, .. }))
                .find_map(|part| part.wildcard(None)),
            _ => None,
        };
        if let Some(wildcard) = wildcard {
            let error = source.error_at(
                "this would take any words at all without parsing them",
                wildcard.span.clone(),
            );
            return Err(error.with_hint(
                "use words, a list or a /shape/ here, or name the words and `parse` them",
            ));
        }
    }
    Ok(())
}
