//! Looks up the words, entries, kinds and anchors that an action names.

use super::bound::{
    Action, Anchor, ErrorSpans, Head, Kind, Outward, Preference, Sense, Split, SubAction, Usage,
};
use super::classes::{WordClass, entries_named};
use super::file::{self, WrittenAction, WrittenHead, WrittenPreference, WrittenRule, WrittenSplit};
use super::named::Named;
use super::roles::{LinkKind, Roles};
use super::source::Placed;
use super::tiny::TinyDictionary;
use super::vocabulary::REGEX_HINT;
use linkbridge_core::dictionary::compiled::Compiled;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::pattern::LazyRegex;
use linkbridge_core::error::{Result, suggest};
use std::cmp::Reverse;

/// How a phantom is printed that has links but is like no word.
const NAMELESS_WORD: &str = "∅";

pub(super) struct ActionBinder<'a, 'd> {
    pub dictionary: &'d Compiled,
    pub tiny: &'a mut TinyDictionary<'d>,
    pub kinds: &'a Named<Kind>,
    pub anchors: &'a Named<Anchor>,
    pub roles: &'a Roles,
    pub classes: &'a Named<WordClass>,
}

impl ActionBinder<'_, '_> {
    pub(super) fn bind(&mut self, rule: &WrittenRule) -> Result<(Action, Vec<Preference>)> {
        if let Some(action) = rule.only_action() {
            return Ok((self.action(action)?, Vec::new()));
        }
        let names = rule.span_names();
        let index_of = |span: &Placed| index_of(span, &names);
        let mut steps = Vec::new();
        for action in &rule.actions {
            steps.push(SubAction {
                action: self.action(action)?,
                span: index_of(action.span()),
                second_span: action.second_span().map(index_of),
            });
        }
        let mut preferences = Vec::new();
        for written in &rule.preferences {
            preferences.push(self.link(written, &names)?);
        }
        Ok((Action::Together(steps), preferences))
    }

    pub(super) fn error(&self, rule: &WrittenRule) -> Result<Option<ErrorSpans>> {
        let Some(error) = &rule.error else {
            return Ok(None);
        };
        let names = rule.span_names();
        let if_linked = error.if_linked.as_ref().map(|link| self.link(link, &names));
        Ok(Some(ErrorSpans {
            span: index_of(&error.span, &names),
            if_linked: if_linked.transpose()?,
        }))
    }

    fn link(&self, written: &WrittenPreference, names: &[&str]) -> Result<Preference> {
        Ok(Preference {
            from: index_of(&written.from, names),
            to: index_of(&written.to, names),
            kind: self.link_kind(written.kind.as_ref())?,
            force: written.force,
        })
    }

    fn link_kind(&self, written: Option<&Placed>) -> Result<LinkKind> {
        let Some(name) = written else {
            return Ok(LinkKind::Any);
        };
        self.roles
            .kind(&name.value)
            .map_err(|error| name.blamed_for(&error))
    }

    fn action(&mut self, written: &WrittenAction) -> Result<Action> {
        Ok(match written {
            WrittenAction::Split(split) => Action::Split(self.split(split)?),
            WrittenAction::Read { usage, head, .. } => {
                let head = match head {
                    WrittenHead::First => Head::First,
                    WrittenHead::Last => Head::Last,
                    WrittenHead::Span(_) => Head::Span,
                };
                Action::Read(self.usage(usage)?, head)
            }
            WrittenAction::Insert { usage, .. } => Action::Insert(self.usage(usage)?),
            WrittenAction::Move { .. } => Action::Move,
            WrittenAction::Cut { at, .. } => Action::Cut(at.as_ref().map(regex).transpose()?),
        })
    }

    fn split(&mut self, written: &WrittenSplit) -> Result<Split> {
        let mut kinds = look_up(&written.kinds, self.kinds, "kind of fragment")?;
        if written.parse.is_some() && kinds.is_empty() {
            let whole_sentence = None;
            kinds.push(whole_sentence);
        }
        Ok(Split {
            kinds,
            outward: self.outward(written)?,
            anchors: look_up(&written.to, self.anchors, "place to link to")?,
        })
    }

    fn outward(&mut self, split: &WrittenSplit) -> Result<Outward> {
        match &split.usage {
            file::Usage::Entry(name) => Ok(Outward::Links(self.tiny.entry(name)?)),
            file::Usage::Links(links) => Ok(Outward::Links(self.tiny.expression(links)?)),
            file::Usage::Like(words) if words.len() == 1 && !words[0].value.contains(' ') => {
                // The word is parsed as text, so it is looked up only to see that it is listed.
                self.phrase(&words[0])?;
                Ok(Outward::StandIn(words[0].value.clone()))
            }
            _ => Err(split.span.error("a split is `like` exactly one word")),
        }
    }

    fn usage(&mut self, written: &file::Usage) -> Result<Usage> {
        match written {
            file::Usage::Entry(name) => Ok(one_sense(&name.value, self.tiny.entry(name)?)),
            file::Usage::Links(links) => Ok(one_sense(NAMELESS_WORD, self.tiny.expression(links)?)),
            file::Usage::Like(phrases) => {
                let phrases = phrases.iter().map(|phrase| self.phrase(phrase));
                Ok(Usage::Phrases(phrases.collect::<Result<_>>()?))
            }
            file::Usage::Misspelt => Ok(Usage::Misspelt),
            file::Usage::Inflected { endings, class } => {
                let mut endings = endings.clone();
                endings.sort_by_key(|(ending, _)| Reverse(ending.len()));
                let class = class
                    .as_ref()
                    .map(|name| index_among(name, self.classes, "word class"));
                Ok(Usage::Inflected {
                    endings,
                    class: class.transpose()?,
                })
            }
            file::Usage::Respelt { replace, case } => {
                let replace = match replace {
                    Some(pair) => Some(Box::new((regex(&pair.regex)?, pair.with.clone()))),
                    None => None,
                };
                Ok(Usage::Respelt {
                    replace,
                    case: *case,
                })
            }
        }
    }

    /// The senses of each word of a `like`. An idiom counts as one word.
    fn phrase(&self, phrase: &Placed) -> Result<Vec<Vec<Sense>>> {
        let mut words: Vec<&str> = phrase.value.split_whitespace().collect();
        let idiom = words.join("_");
        // An empty phrase is looked up as well, and so refused.
        if idiom.is_empty() || !entries_named(&idiom, self.dictionary).is_empty() {
            words = vec![&idiom];
        }
        let mut senses_by_word = Vec::new();
        for word in words {
            let senses = self.senses(word);
            // Bundled rules may name words that only some dictionaries of the language have.
            if senses.is_empty() && !phrase.file.bundled {
                let error = phrase.error(format!("the dictionary does not list `{word}`"));
                let hint =
                    "choose a common word; `linkbridge dict lookup WORD` shows what is listed";
                return Err(error.with_hint(hint));
            }
            senses_by_word.push(senses);
        }
        Ok(senses_by_word)
    }

    /// A name or a number takes the entries of its regex class, but keeps its own spelling.
    fn senses(&self, word: &str) -> Vec<Sense> {
        let mut entries = entries_named(word, self.dictionary);
        let mut own_spelling = None;
        if entries.is_empty()
            && let Some(class) = self.dictionary.class_of(word)
        {
            entries = entries_named(class, self.dictionary);
            own_spelling = Some(word);
        }
        let mut senses = Vec::with_capacity(entries.len());
        for entry in entries {
            senses.push(Sense {
                base: own_spelling.unwrap_or(entry.base).into(),
                subscript: entry.subscript.into(),
                expression: entry.expression,
                is_word: true,
            });
        }
        senses
    }
}

fn one_sense(base: &str, expression: ExpressionId) -> Usage {
    let word = vec![Sense {
        base: base.into(),
        subscript: String::new(),
        expression,
        is_word: false,
    }];
    let phrase = vec![word];
    Usage::Phrases(vec![phrase])
}

fn regex(written: &Placed) -> Result<LazyRegex> {
    // The tests check the bundled ones, so that no start has to.
    let needs_check = !written.file.bundled;
    LazyRegex::checked(&written.value, needs_check)
        .map_err(|cause| written.error(cause).with_hint(REGEX_HINT))
}

fn look_up<T: Clone>(names: &[Placed], among: &Named<T>, what: &str) -> Result<Vec<T>> {
    let mut items = Vec::new();
    for name in names {
        items.push(among.items[index_among(name, among, what)?].clone());
    }
    Ok(items)
}

fn index_among<T>(name: &Placed, among: &Named<T>, what: &str) -> Result<usize> {
    among.index(&name.value).ok_or_else(|| {
        let error = name.error(format!("`{}` is no {what}", name.value));
        error.with_hint(suggest(&name.value, among.names()))
    })
}

/// Where a match records the span with this name.
fn index_of(span: &Placed, names: &[&str]) -> usize {
    names.iter().take_while(|&&name| name != span.value).count()
}
