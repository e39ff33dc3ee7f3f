//! From the text of a rule file to its written rules, with the checks that span several keys.

use super::deserializer::Node;
use super::tables::{
    ClassTable, DEFAULT_RULE_COST, ExampleForm, FORMAT, FileTable, MAX_RULE_COST, RuleTable,
};
use super::values::{Located, OneOrMany, Text};
use super::written::{ClassTest, Definition, Example, RuleFile, WrittenRule};
use crate::rules::source::{Placed, SourceFile};
use linkbridge_core::error::{Error, Result};
use serde::Deserialize;
use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;
use toml::Spanned;
use toml::de::{DeTable, DeValue};

/// Reads what can be read, and adds each error to `errors`.
pub(crate) fn read(file: &Arc<SourceFile>, errors: &mut Vec<Error>) -> RuleFile {
    match deserialize(file, errors) {
        Ok(table) => Reader { file, errors }.rule_file(table),
        Err(error) => {
            errors.push(error);
            RuleFile::default()
        }
    }
}

/// Fails if the text is no TOML of our format. Errors in its keys and values go to `errors`.
fn deserialize(file: &SourceFile, errors: &mut Vec<Error>) -> Result<FileTable> {
    let document = parse_toml(file)?;
    let noted = RefCell::new(Vec::new());
    let root = Node::root(&document, file, &noted);
    // A newer format has keys that this release does not know, and those are no errors of the user's.
    check_format(&root, file)?;
    let table = FileTable::deserialize(root).unwrap_or_default();
    errors.extend(noted.into_inner());
    Ok(table)
}

fn parse_toml(file: &SourceFile) -> Result<DeValue<'_>> {
    match DeTable::parse(&file.text) {
        Ok(table) => Ok(DeValue::Table(table.into_inner())),
        Err(error) => {
            let hint = "this is TOML: strings stand in quotes, and a pattern with \\ or \" in 'single quotes'";
            let span = error.span().unwrap_or(0..0);
            Err(file.error(error.message(), span).with_hint(hint))
        }
    }
}

fn check_format(root: &Node, file: &SourceFile) -> Result<()> {
    if let Some(node) = root.get("format")
        && let Ok(format) = Spanned::<f64>::deserialize(node)
        && *format.get_ref() != f64::from(FORMAT)
    {
        let cause = format!("this release reads format {FORMAT} of rule files, and no other");
        return Err(file
            .error(cause, format.span())
            .with_hint("upgrade linkbridge"));
    }
    Ok(())
}

/// Turns tables into written rules. A method that gives `None` has added an error.
pub(super) struct Reader<'a> {
    file: &'a Arc<SourceFile>,
    errors: &'a mut Vec<Error>,
}

impl Reader<'_> {
    fn rule_file(&mut self, table: FileTable) -> RuleFile {
        let mut file = RuleFile {
            language: table.language,
            disable: self.all_placed(table.disable),
            ..RuleFile::default()
        };
        for (name, items) in table.lists {
            file.lists
                .push(self.definition(name, items.items().collect()));
        }
        for (name, tests) in table.classes {
            let tests = tests.items().map(|test| self.class_test(test)).collect();
            file.classes.push(self.definition(name, tests));
        }
        for (name, links) in table.fragments {
            file.fragments
                .push(self.definition(name, self.placed(links)));
        }
        for (name, connectors) in table.anchors {
            file.anchors
                .push(self.definition(name, self.all_placed(connectors)));
        }
        for (name, connectors) in table.roles {
            file.roles
                .push(self.definition(name, self.all_placed(connectors)));
        }
        for Located(rule) in table.rule.items() {
            if let Some(rule) = self.rule(rule) {
                file.rules.push(rule);
            }
        }
        file
    }

    fn definition<T>(&self, name: Text, meaning: T) -> Definition<T> {
        Definition {
            name: self.placed(name),
            meaning,
        }
    }

    fn class_test(&self, table: ClassTable) -> ClassTest {
        ClassTest {
            subscripts: table.subscripts.items().collect(),
            words: table.words.items().collect(),
            like: table.like.items().collect(),
            has: self.all_placed(table.has),
            lacks: self.all_placed(table.lacks),
            listed: table.listed,
        }
    }

    fn rule(&mut self, table: Spanned<RuleTable>) -> Option<WrittenRule> {
        let place = table.span();
        let mut table = table.into_inner();
        self.check_name(&table.name);
        if table.patterns.written_count() == 0 {
            let hint = "add `match = \"^ opener:(well ,?)\"`";
            self.refuse("`match` has no pattern", place.clone(), hint);
        }
        let cost = self.cost(table.cost.take());
        let bonus = self.bonus(table.bonus.take());
        let min_words = self.min_words(table.min_words.take());
        let (actions, preferences) = self.actions(&mut table, place)?;
        let has_action = !actions.is_empty() || !preferences.is_empty();
        let error = table.error.map(|error| self.error(error, has_action));
        let corrects = table.corrects.items().map(|example| Example {
            text: self.placed(example.text),
            links: Vec::new(),
            corrected: Some(example.to),
            known_failure: example.known_failure.map(|reason| self.placed(reason)),
        });
        let parses = table.parses.items().map(|example| self.example(example));
        Some(WrittenRule {
            name: self.placed(table.name),
            about: table.about.unwrap_or_default(),
            tags: table.tags.items().collect(),
            patterns: self.all_placed(table.patterns),
            unless: self.all_placed(table.unless),
            cost,
            bonus,
            guess: table.guess,
            min_words,
            when: table.when,
            actions,
            preferences,
            parses: parses.collect(),
            rejects: self.all_placed(table.rejects),
            error,
            corrects: corrects.collect(),
            accepts: self.all_placed(table.accepts),
        })
    }

    fn check_name(&mut self, Located(name): &Text) {
        if name.get_ref().trim().is_empty() {
            let hint = "results name the rules that they used";
            self.refuse("the name is empty", name.span(), hint);
        }
    }

    fn cost(&mut self, written: Option<Located<f64>>) -> f64 {
        let Some(Located(written)) = written else {
            return DEFAULT_RULE_COST;
        };
        let cost = *written.get_ref();
        if !(0.0..=MAX_RULE_COST).contains(&cost) {
            let cause = format!("a rule costs from 0 to {MAX_RULE_COST}, not {cost}");
            self.errors.push(self.file.error(cause, written.span()));
            return DEFAULT_RULE_COST;
        }
        cost
    }

    fn bonus(&mut self, written: Option<Located<f64>>) -> f64 {
        let Some(Located(written)) = written else {
            return 0.0;
        };
        let bonus = *written.get_ref();
        if !(0.0..=MAX_RULE_COST).contains(&bonus) {
            let cause = format!("a bonus is from 0 to {MAX_RULE_COST}, not {bonus}");
            self.errors.push(self.file.error(cause, written.span()));
            return 0.0;
        }
        bonus
    }

    fn min_words(&mut self, written: Option<Located<f64>>) -> usize {
        let Some(Located(written)) = written else {
            return 0;
        };
        let count = *written.get_ref();
        if count < 0.0 || count.fract() != 0.0 {
            let cause = format!("`min_words` must be a whole number from 0 up, not {count}");
            self.errors.push(self.file.error(cause, written.span()));
        }
        count as usize
    }

    fn example(&self, Located(example): Located<ExampleForm>) -> Example {
        let place = example.span();
        match example.into_inner() {
            ExampleForm::Sentence(sentence) => Example {
                text: Placed::new(sentence, self.file, place),
                links: Vec::new(),
                corrected: None,
                known_failure: None,
            },
            ExampleForm::WithLinks(table) => Example {
                text: self.placed(table.text),
                links: self.all_placed(table.links),
                corrected: None,
                known_failure: table.known_failure.map(|reason| self.placed(reason)),
            },
        }
    }

    pub(super) fn placed(&self, Located(text): Located<impl Into<String>>) -> Placed {
        let place = text.span();
        Placed::new(text.into_inner(), self.file, place)
    }

    pub(super) fn all_placed(&self, texts: OneOrMany<Located<impl Into<String>>>) -> Vec<Placed> {
        texts.items().map(|text| self.placed(text)).collect()
    }

    pub(super) fn refuse(&mut self, cause: &str, place: Range<usize>, hint: &str) {
        self.errors
            .push(self.file.error(cause, place).with_hint(hint));
    }
}
