//! From the tables of a rule's actions to their written forms.

use super::read::Reader;
use super::tables::{ACTIONS, CutTable, InsertTable, LinkTable, ReadTable, RuleTable, SplitTable};
use super::values::{Located, OneOrMany, Text};
use super::written::{
    Force, Replacement, Usage, WrittenAction, WrittenHead, WrittenPreference, WrittenSplit,
};
use crate::rules::source::Placed;
use linkbridge_core::cost::{self, Cost};
use std::mem::take;
use std::ops::Range;
use toml::Spanned;

/// A greater weight counts as this, which is more than the links of any sentence differ by.
const GREATEST_WEIGHT: f64 = 100.0;

impl Reader<'_> {
    /// Takes the actions out of `rule`.
    pub(super) fn actions(
        &mut self,
        rule: &mut RuleTable,
        place: Range<usize>,
    ) -> Option<(Vec<WrittenAction>, Vec<WrittenPreference>)> {
        let written_count = rule.split.written_count()
            + rule.read.written_count()
            + rule.insert.written_count()
            + rule.r#move.written_count()
            + rule.cut.written_count()
            + rule.prefer.written_count()
            + rule.forbid.written_count();
        if written_count == 0 && rule.error.is_none() {
            self.refuse("the rule has no action", place, &one_of_hint(ACTIONS));
            return None;
        }

        let mut actions = Vec::new();
        for Located(table) in take(&mut rule.split).items() {
            actions.extend(self.split_action(table));
        }
        for Located(table) in take(&mut rule.read).items() {
            actions.extend(self.read_action(table));
        }
        for Located(table) in take(&mut rule.insert).items() {
            actions.extend(self.insert_action(table));
        }
        for table in take(&mut rule.r#move).items() {
            let span = self.placed(table.span);
            let to = self.placed(table.to);
            actions.push(WrittenAction::Move { span, to });
        }
        for Located(table) in take(&mut rule.cut).items() {
            actions.extend(self.cut_action(table));
        }
        let mut preferences = Vec::new();
        for table in take(&mut rule.prefer).items() {
            preferences.extend(self.preference(table, Force::Prefer, Force::Bonus));
        }
        for table in take(&mut rule.forbid).items() {
            preferences.extend(self.preference(table, Force::Forbid, Force::Penalty));
        }
        // Any that is missing has had its error.
        (actions.len() + preferences.len() == written_count).then_some((actions, preferences))
    }

    /// Its force is `absolute`, unless it has a weight.
    fn preference(
        &mut self,
        table: LinkTable,
        absolute: Force,
        weighted: fn(Cost) -> Force,
    ) -> Option<WrittenPreference> {
        let mut force = absolute;
        if let Some(Located(written)) = table.weight {
            let weight = *written.get_ref();
            if weight.is_nan() || weight < 0.0 {
                let cause = format!("a weight is from 0 up, not {weight}");
                let hint = "`prefer` makes it a bonus, and `forbid` a penalty";
                self.refuse(&cause, written.span(), hint);
                return None;
            }
            force = weighted(cost::from_f64(weight.min(GREATEST_WEIGHT)));
        }
        Some(WrittenPreference {
            from: self.placed(table.from),
            to: self.placed(table.to),
            kind: table.kind.map(|kind| self.placed(kind)),
            force,
        })
    }

    fn head(&self, written: Option<Text>) -> WrittenHead {
        let Some(written) = written else {
            return WrittenHead::Last;
        };
        let name = self.placed(written);
        match name.value.as_str() {
            "first" => WrittenHead::First,
            "last" => WrittenHead::Last,
            _ => WrittenHead::Span(name),
        }
    }

    fn split_action(&mut self, table: Spanned<SplitTable>) -> Option<WrittenAction> {
        let place = table.span();
        let table = table.into_inner();
        let kinds = self.all_placed(table.kinds);
        if table.parse.is_none()
            && let Some(kind) = kinds.first()
        {
            let cause = "`as` says how to parse, but `parse` is missing";
            self.refuse(
                cause,
                kind.span.clone(),
                "add `parse = \"…\"`, naming a span",
            );
            return None;
        }
        let usages = self.usages(table.like, table.links, table.entry);
        Some(WrittenAction::Split(WrittenSplit {
            span: self.placed(table.span),
            parse: table.parse.map(|parse| self.placed(parse)),
            kinds,
            usage: self.only_usage(usages, SplitTable::WAYS, place)?,
            to: self.all_placed(table.to),
        }))
    }

    fn read_action(&mut self, table: Spanned<ReadTable>) -> Option<WrittenAction> {
        let place = table.span();
        let table = table.into_inner();
        let mut usages = self.usages(table.like, table.links, table.entry);
        if table.respell.is_some() || table.case.is_some() {
            let replace = match table.respell {
                Some(Located(pair)) => Some(self.replacement(pair)?),
                None => None,
            };
            usages.push(Usage::Respelt {
                replace,
                case: table.case,
            });
        }
        let class = table.class.map(|class| self.placed(class));
        if let Some(written) = table.endings {
            let endings = written
                .into_iter()
                .map(|(old, new)| (old, new.items().collect()));
            let endings = endings.collect();
            usages.push(Usage::Inflected { endings, class });
        } else if let Some(class) = class {
            self.refuse(
                "`class` is for the forms that `endings` gives",
                class.span,
                "leave it out",
            );
        }
        match table.misspelt {
            Some(true) => usages.push(Usage::Misspelt),
            Some(false) => {
                self.refuse("`misspelt` can only be true", place.clone(), "leave it out")
            }
            None => {}
        }
        Some(WrittenAction::Read {
            span: self.placed(table.span),
            head: self.head(table.head),
            usage: self.only_usage(usages, ReadTable::WAYS, place)?,
        })
    }

    fn insert_action(&mut self, table: Spanned<InsertTable>) -> Option<WrittenAction> {
        let place = table.span();
        let table = table.into_inner();
        let usages = self.usages(table.like, table.links, table.entry);
        Some(WrittenAction::Insert {
            at: self.placed(table.at),
            usage: self.only_usage(usages, InsertTable::WAYS, place)?,
        })
    }

    fn cut_action(&mut self, table: Spanned<CutTable>) -> Option<WrittenAction> {
        let place = table.span();
        let table = table.into_inner();
        if table.at.is_some() == table.into.is_some() {
            let cause = "this action must say, in one way, where to cut";
            self.refuse(cause, place, &one_of_hint(CutTable::WAYS));
            return None;
        }
        Some(WrittenAction::Cut {
            span: self.placed(table.span),
            at: table.at.map(|at| self.placed(at)),
        })
    }

    fn replacement(&mut self, pair: Spanned<OneOrMany<Text>>) -> Option<Replacement> {
        let place = pair.span();
        let strings = self.all_placed(pair.into_inner());
        let Ok([regex, with]) = <[Placed; 2]>::try_from(strings) else {
            let cause = "`respell` holds a regular expression and its replacement";
            self.refuse(cause, place, "write it like `respell = [\"in$\", \"ing\"]`");
            return None;
        };
        Some(Replacement {
            regex,
            with: with.value,
        })
    }

    /// A usage for each of these keys that is given.
    fn usages(
        &self,
        like: Option<OneOrMany<Located<impl Into<String>>>>,
        links: Option<Text>,
        entry: Option<Text>,
    ) -> Vec<Usage> {
        let mut usages = Vec::new();
        if let Some(phrases) = like {
            usages.push(Usage::Like(self.all_placed(phrases)));
        }
        if let Some(links) = links {
            usages.push(Usage::Links(self.placed(links)));
        }
        if let Some(entry) = entry {
            usages.push(Usage::Entry(self.placed(entry)));
        }
        usages
    }

    fn only_usage(
        &mut self,
        mut usages: Vec<Usage>,
        ways: &[&str],
        place: Range<usize>,
    ) -> Option<Usage> {
        if usages.len() != 1 {
            let cause = "this action must say, in one way, how the words link";
            self.refuse(cause, place, &one_of_hint(ways));
            return None;
        }
        usages.pop()
    }
}

fn one_of_hint(keys: &[&str]) -> String {
    format!("give it one of: {}", keys.join(", "))
}
