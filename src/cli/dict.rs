//! `linkbridge dict`.

use super::arguments::{Dict, Setup};
use super::finish::Finish;
use super::output::Output;
use crate::dictionary::Dictionary;
use crate::pipeline::Parser;
use crate::rules::pattern::folded;
use linkbridge_core::dictionary::expression::ExpressionId;
use linkbridge_core::dictionary::install::{Existing, install};
use linkbridge_core::dictionary::lexicon::EntryKind;
use linkbridge_core::dictionary::locate;
use linkbridge_core::error::Error;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::aligned;
use linkbridge_core::text::table::strings;

pub(super) fn run(command: Dict, setup: &Setup, out: &mut Output) -> Finish {
    match command {
        Dict::Install { language, from } => {
            if setup.offline && from.is_none() {
                return Err(Error::new("--offline forbids a download")
                    .with_hint("name an archive or folder with --from")
                    .into());
            }
            let chosen = setup
                .dict
                .as_ref()
                .and_then(|name| name.to_str())
                .filter(|name| locate::is_language(name));
            let folder = install(
                language.as_deref().or(chosen).unwrap_or("en"),
                from.as_deref(),
                Existing::Replace,
                &mut super::output::notify,
            )?;
            out.write(&format!("Installed {}\n", Dictionary::open(folder)?));
        }
        Dict::List => {
            let installed = locate::installed();
            let rows = installed.iter().map(|(language, folder)| {
                let note = if locate::find(language).as_ref() == Some(folder) {
                    ""
                } else {
                    "hidden by the one above"
                };
                strings(&[language, &folder.display().to_string(), note])
            });
            let rows = [strings(&["Language", "Folder"])]
                .into_iter()
                .chain(rows)
                .chain([strings(&["starter", "built in"])]);
            out.write(&aligned(&rows.collect::<Vec<_>>(), "lll"));
        }
        Dict::Lookup { words, full } => {
            let parser = setup.parser()?;
            out.write(&format!("Dictionary: {}\n", parser.dictionary()));
            words.iter().for_each(|word| {
                out.write(&look_up(
                    &linkbridge_core::text::composed(word),
                    &parser,
                    if full { 1 << 20 } else { 300 },
                ))
            });
        }
    }
    Ok(())
}

fn look_up(word: &str, parser: &Parser, limit: usize) -> String {
    let (dictionary, mut out) = (
        parser.dictionary().compiled(),
        format!("\n{}\n", printable(word)),
    );
    let mut section = |heading: &str, lines: Vec<String>| {
        out.extend((!lines.is_empty()).then(|| format!("  {heading}\n")));
        lines
            .iter()
            .for_each(|line| out += &format!("    {}\n", printable(line)));
    };
    let entry = |name: String, expression: ExpressionId| {
        let mut line = name + ": ";
        parser
            .engine
            .grammar
            .expressions
            .write(expression, false, limit, &mut line);
        line
    };
    let (named, (served, mark)) = (
        crate::rules::classes::entries_named(word, dictionary),
        linkbridge_core::tokenizer::entries_of(word, dictionary),
    );
    let (heading, entries) = match mark.as_str() {
        _ if !named.is_empty() => ("Entries", named),
        "[?]" => ("Not listed, so read as an unknown word", served.collect()),
        _ => ("Not listed, so read by its shape", served.collect()),
    };
    section(
        heading,
        entries
            .iter()
            .map(|found| entry([found.base, found.subscript].concat(), found.expression))
            .collect(),
    );
    let idioms = dictionary.lexicon.all().filter(|entry| {
        entry.kind == EntryKind::Idiom && entry.base.split('_').any(|part| part == word)
    });
    let mut idioms: Vec<&str> = idioms.map(|idiom| idiom.base).collect();
    idioms.dedup();
    section(
        "In idioms",
        idioms.chunks(6).map(|idioms| idioms.join(" ")).collect(),
    );

    let (rules, token) = (&parser.rules, folded(word));
    let classes = &rules.vocabulary.classes;
    let mut held: Vec<&str> = classes
        .names()
        .filter(|name| {
            classes
                .index(name)
                .is_some_and(|class| classes.items[class].holds(word, dictionary))
        })
        .collect();
    held.sort_unstable();
    section(
        "Word classes",
        held.chunks(8)
            .map(|names| format!("<{}>", names.join("> <")))
            .collect(),
    );
    let tiny = rules.entries.iter().filter(|(name, _)| {
        folded(&name.value)
            .split(['_', '.'])
            .any(|part| part == token)
    });
    section(
        "Tiny dictionary",
        tiny.map(|(name, expression)| {
            format!(
                "{} ({}:{})",
                entry(name.value.clone(), *expression),
                name.file.path.display(),
                name.line()
            )
        })
        .collect(),
    );
    let touching = rules.rules.iter().filter(|rule| {
        rule.programs
            .iter()
            .flat_map(|program| program.tests_in_span())
            .any(|test| rules.vocabulary.names(test, word, dictionary))
    });
    section(
        "Rules",
        touching
            .map(|rule| format!("{} ({})", rule.name(), super::rules::origin(rule)))
            .collect(),
    );
    out
}
