//! `linkbridge eval`.

use super::arguments::{Eval, EvalReport, Setup};
use super::finish::{Finish, Stop};
use super::output::{Output, notify, progress};
use crate::corpus::Sentence;
use crate::coverage::{Comparison, Coverage, HtmlReport, Outcome, Run, TextReport};
use crate::pipeline::Parser;
use crate::render::json_line;
use linkbridge_core::error::{Error, Result};
use serde::Serialize;

pub(super) fn run(arguments: Eval, setup: &Setup, out: &mut Output) -> Finish {
    // Whatever can fail quickly comes before the parsing.
    if let Some(path) = &arguments.save {
        let inputs = arguments
            .corpora
            .iter()
            .chain(&arguments.negative)
            .chain(&arguments.against);
        setup.check_not_an_input(path, inputs)?;
        Run::FILE.check_writable(path)?;
    }
    let saved = arguments.against.as_ref().map(Run::open).transpose()?;
    let sentences = sentences(&arguments)?;
    let parser = setup.parser()?;

    let mut findings = Findings::new(&arguments, &parser);
    let reading = findings.gather(sentences, &parser, setup);
    if findings.is_empty() {
        reading?;
        let error = Error::input("there is no sentence in it");
        return Err(error.in_file(&arguments.corpora[0]).into());
    }

    let comparison = findings.compare(saved.as_ref());
    out.write(&findings.report(&arguments, comparison.as_ref()));
    // A run over half a corpus must not replace a good one.
    reading?;
    if let Some(path) = &arguments.save
        && let Some(run) = &findings.run
    {
        run.save(path)?;
    }
    check(
        &findings.coverage,
        comparison.as_ref(),
        arguments.fail_under,
    )
}

/// The corpora, and then the sentences to reject.
fn sentences(arguments: &Eval) -> Result<impl Iterator<Item = Result<Sentence>> + Send> {
    let negative = arguments.reading.sentences(&arguments.negative)?;
    let corpora = arguments.reading.sentences(&arguments.corpora)?;
    let starred = negative.map(|sentence| sentence.map(Sentence::with_star));
    Ok(corpora.chain(starred))
}

/// The run and the page grow with the corpus, so they are kept only if they are wanted.
struct Findings {
    coverage: Coverage,
    run: Option<Run>,
    page: Option<HtmlReport>,
}

#[derive(Serialize)]
struct JsonReport<'a> {
    #[serde(flatten)]
    coverage: &'a Coverage,
    #[serde(skip_serializing_if = "Option::is_none")]
    against: Option<&'a Comparison>,
}

impl Findings {
    fn new(arguments: &Eval, parser: &Parser) -> Self {
        let mut findings = Self {
            coverage: Coverage::new(parser),
            run: None,
            page: None,
        };
        if arguments.save.is_some() || arguments.against.is_some() {
            findings.run = Some(Run::new(parser));
        }
        if arguments.format == EvalReport::Html {
            findings.page = Some(HtmlReport::new(parser));
        }
        findings
    }

    fn gather(
        &mut self,
        sentences: impl Iterator<Item = Result<Sentence>> + Send,
        parser: &Parser,
        setup: &Setup,
    ) -> Finish {
        let progress = progress("sentences");
        setup.process(
            sentences,
            |sentence, _number| Outcome::new(parser, sentence),
            |outcome| {
                if let Some(outcome) = outcome {
                    self.add(&outcome);
                    progress.inc(1);
                }
            },
        )
    }

    fn add(&mut self, outcome: &Outcome) {
        self.coverage.add(outcome);
        if let Some(run) = &mut self.run {
            run.add(outcome);
        }
        if let Some(page) = &mut self.page {
            page.add(outcome);
        }
    }

    fn is_empty(&self) -> bool {
        self.coverage.core().sentences() == 0 && self.coverage.starred().sentences() == 0
    }

    fn compare(&self, saved: Option<&Run>) -> Option<Comparison> {
        let saved = saved?;
        let run = self.run.as_ref()?;
        if saved.dictionary() != run.dictionary() {
            let other = saved.dictionary();
            notify(&format!(
                "warning: the saved run used another dictionary: {other}"
            ));
        }
        Some(run.against(saved))
    }

    fn report(&self, arguments: &Eval, against: Option<&Comparison>) -> String {
        if let Some(page) = &self.page {
            return page.render_with(against, arguments.details);
        }
        let coverage = &self.coverage;
        if arguments.format == EvalReport::Json {
            return json_line(&JsonReport { coverage, against });
        }
        let report = TextReport {
            coverage,
            comparison: against,
            has_details: arguments.details,
        };
        report.to_string()
    }
}

/// Reports every check that fails.
fn check(coverage: &Coverage, comparison: Option<&Comparison>, fail_under: Option<f64>) -> Finish {
    let mut finish = Ok(());
    let lost = comparison.map_or(0, |comparison| comparison.lost().len());
    if lost > 0 {
        notify(&format!("sentences lost since the saved run: {lost}"));
        finish = Err(Stop::CheckFailed);
    }
    if comparison.is_some_and(|comparison| comparison.compared() == 0) {
        notify("the saved run has no sentence in common with this one, so nothing was compared");
        finish = Err(Stop::CheckFailed);
    }
    if let Some(warning) = coverage.language_warning() {
        notify(&warning);
        if fail_under.is_some() {
            notify("the coverage that was asked for is not shown by such a text");
            finish = Err(Stop::CheckFailed);
        }
    }
    let percent = coverage.with_rules().percent_complete();
    if let Some(least) = fail_under
        && percent < least
    {
        notify(&format!(
            "coverage is {percent:.2}%, under the {least}% asked for"
        ));
        finish = Err(Stop::CheckFailed);
    }
    finish
}
