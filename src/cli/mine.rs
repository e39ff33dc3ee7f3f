//! `linkbridge mine` and `linkbridge suggest`.

use super::arguments::{Mine, Reading, Report, Setup, Suggest};
use super::finish::Finish;
use super::good_sentences::each_good_sentence;
use super::language::LanguageWatch;
use super::misparsed;
use super::output::{Output, notify, progress};
use crate::corpus::Sentence;
use crate::coverage::mine::{FormKind, Guess, Guesses, Miner, Suspect};
use crate::coverage::suggest::{GoldTrees, Settings, Suggestion, Survey};
use crate::dictionary::Dictionary;
use crate::pipeline::Parser;
use crate::render::json_line;
use crate::rules::RuleSet;
use crate::rules::file::FORMAT;
use linkbridge_core::error::Result;
use linkbridge_core::text::printable;
use linkbridge_core::text::table::{aligned, strings};
use serde_json::json;
use std::path::PathBuf;

/// What `mine`, `suggest` and `learn` know of a corpus, without its sentences to reject.
#[derive(Default)]
pub(super) struct Surveyed {
    pub survey: Survey,
    pub gold: GoldTrees,
}

impl Surveyed {
    /// After an error, it holds what could be read.
    pub(super) fn read(
        &mut self,
        corpora: &[PathBuf],
        reading: &Reading,
        setup: &Setup,
        parser: &Parser,
    ) -> Finish {
        let parse = |sentence: Sentence| (parser.parse(sentence.text()), sentence);
        let watch = LanguageWatch::new(parser.dictionary());
        each_good_sentence(corpora, reading, setup, parse, |(analysis, sentence)| {
            watch.see(&analysis);
            self.survey.add(&analysis, parser);
            self.gold.add(sentence);
        })
    }
}

/// A parser for trying new rules. `--no-rules` does not take its guide away, since those rules will be used with one.
pub(super) fn trial_parser(
    setup: &Setup,
    dictionary: &Dictionary,
    rules: RuleSet,
) -> Result<Parser> {
    let with_rules = Setup {
        no_rules: false,
        ..setup.clone()
    };
    with_rules.guided_parser_with(dictionary, rules)
}

pub(super) fn suggest(arguments: Suggest, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    let mut surveyed = Surveyed::default();
    surveyed.read(&arguments.corpora, &arguments.reading, setup, &parser)?;
    let Surveyed { survey, gold } = surveyed;
    let parser_with = |rules| trial_parser(setup, parser.dictionary(), rules);

    let progress = progress("forms");
    let settings = Settings {
        dictionary: parser.dictionary(),
        least_rescues: arguments.min_rescues.into(),
        only_readings: false,
        jobs: setup.jobs(),
        parser_with: &parser_with,
        tick: &|| progress.inc(1),
    };
    let suggestions = survey.suggestions(&settings)?;
    let rule_file: String = suggestions.iter().map(Suggestion::toml).collect();
    let old_rules = setup.rule_set()?;
    let new_rules = old_rules.clone().with_rules("suggested.toml", &rule_file);
    let gain = gold.gain(old_rules, new_rules, &settings)?;
    drop(progress);

    let summary = format!(
        "{} rules suggested for the {} failures among {} sentences.",
        suggestions.len(),
        survey.miner.failed(),
        survey.miner.sentences()
    );
    notify(&summary);
    out.write(&format!("# {summary} Read them before you keep them.\n"));
    if let Some(gain) = &gain {
        notify(&gain.to_string());
        out.write(&format!("# {gain}\n"));
    }
    out.write(&format!("format = {FORMAT}\n"));
    for suggestion in &suggestions {
        out.write("\n");
        if let Some(gain) = &gain {
            out.write(&format!("# {}\n", gain.of_rule(suggestion.name())));
        }
        out.write(&suggestion.toml());
    }
    Ok(())
}

pub(super) fn mine(arguments: Mine, setup: &Setup, out: &mut Output) -> Finish {
    let parser = setup.parser()?;
    if arguments.misparsed {
        return misparsed::run(&arguments, &parser, setup, out);
    }
    let mut survey = Survey::default();
    let mut guesses = Guesses::default();
    // What could be read is still reported. Unreadable places fail the command only at its end.
    let watch = LanguageWatch::new(parser.dictionary());
    let finish = each_good_sentence(
        &arguments.corpora,
        &arguments.reading,
        setup,
        |sentence| parser.parse(sentence.text()),
        |analysis| {
            watch.see(&analysis);
            survey.add(&analysis, &parser);
            guesses.add(&analysis);
        },
    );
    let miner = survey.miner;
    if miner.sentences() == 0 && finish.is_err() {
        return finish;
    }
    let dictionary = parser.dictionary().to_string();
    let suspects = miner.suspects(arguments.min_failures, arguments.top);
    let guesses = guesses.ranked(arguments.top);
    if arguments.format == Report::Json {
        out.write(&json_line(&json!({
            "dictionary": dictionary,
            "sentences": miner.sentences(),
            "failures": miner.failed(),
            "suspects": suspects,
            "guesses": guesses,
        })));
    } else {
        write_totals(&dictionary, &miner, out);
        write_suspects(&suspects, out);
        write_guesses(&guesses, out);
    }
    finish
}

fn write_guesses(guesses: &[Guess], out: &mut Output) {
    if guesses.is_empty() {
        return;
    }
    let mut rows = vec![strings(&["Guess", "Sentences", "Commonest words"])];
    for guess in guesses {
        let words = guess.words.join(", ");
        rows.push(vec![
            printable(guess.rule).into(),
            guess.sentences.to_string(),
            printable(&words).into(),
        ]);
    }
    out.write(&format!("\n{}", aligned(&rows, "lrl")));
}

fn write_totals(dictionary: &str, miner: &Miner, out: &mut Output) {
    out.write(&format!("Dictionary: {}\n", printable(dictionary)));
    out.write(&format!(
        "{} of {} sentences have no complete linkage.\n\n",
        miner.failed(),
        miner.sentences()
    ));
}

/// A table, with each suspect's examples under its row.
fn write_suspects(suspects: &[Suspect], out: &mut Output) {
    let mut rows = vec![strings(&[
        "Blame",
        "Suspicion",
        "Failures",
        "Seen",
        "Kind",
        "Form",
    ])];
    for suspect in suspects {
        rows.push(suspect_row(suspect));
    }
    let table = aligned(&rows, "rrrrll");
    let mut lines = table.lines();
    if let Some(heading) = lines.next() {
        out.write(&format!("{heading}\n"));
    }
    for (line, suspect) in lines.zip(suspects) {
        out.write(&format!("{line}\n"));
        for example in &suspect.examples {
            out.write(&format!("        > {}\n", printable(example)));
        }
    }
}

fn suspect_row(suspect: &Suspect) -> Vec<String> {
    let kind = match suspect.kind {
        FormKind::Word => "word",
        FormKind::Class => "class",
        FormKind::Ngram => "ngram",
    };
    vec![
        format!("{:.1}", suspect.blame),
        format!("{:.2}", suspect.suspicion),
        suspect.failures.to_string(),
        suspect.occurrences.to_string(),
        kind.into(),
        suspect.form.clone(),
    ]
}
