//! `linkbridge eval`.

use super::arguments::{Eval, EvalReport, Setup};
use super::output::{Output, notify, progress};
use super::{Finish, Stop};
use crate::corpus::Sentence;
use crate::coverage::html::{MAX_FAILURES, Page};
use crate::coverage::mine::Miner;
use crate::coverage::run::{Comparison, Record, Run};
use crate::coverage::{Coverage, Outcome, print};
use crate::render::json_line;
use linkbridge_core::error::Error;

pub(super) fn run(arguments: Eval, setup: &Setup, out: &mut Output) -> Finish {
    let saved = arguments.against.as_deref().map(Run::load).transpose()?;
    let negative = arguments
        .reading
        .sentences(&arguments.negative)?
        .map(|sentence| {
            Ok(Sentence {
                starred: true,
                ..sentence?
            })
        });
    let sentences = Box::new(
        arguments
            .reading
            .sentences(&arguments.corpora)?
            .chain(negative),
    );
    let parser = setup.parser()?;
    let (mut coverage, progress) = (Coverage::new(&parser), progress("sentences"));
    let mut run = Run {
        dictionary: coverage.dictionary.clone(),
        records: Vec::new(),
    };
    let (mut miner, mut failures) = (Miner::default(), Vec::new());
    let take = |outcome: Option<Outcome>| {
        let Some(outcome) = outcome else { return };
        coverage.add(&outcome);
        run.records
            .extend((saved.is_some() || arguments.save.is_some()).then(|| Record::of(&outcome)));
        if arguments.format == EvalReport::Html && !outcome.sentence.starred {
            let analysis = outcome.with_rules();
            miner.add(analysis, parser.dictionary());
            failures.extend(
                (!analysis.is_complete() && failures.len() < MAX_FAILURES)
                    .then(|| analysis.clone()),
            );
        }
        progress.inc(1);
    };
    let finish = setup.process(
        sentences,
        |sentence, _| Outcome::of(sentence, &parser),
        take,
    );
    drop(progress);
    if coverage.core.sentences + coverage.starred.sentences == 0 {
        return finish.and(Err(Error::new("there is no sentence in it")
            .in_file(&arguments.corpora[0])
            .into()));
    }
    let comparison = saved.map(|saved| compare(&saved, &run));
    let comparison = comparison.as_ref();
    out.write(&match arguments.format {
        EvalReport::Table => {
            print::tables(&coverage) + &comparison.map(Comparison::printed).unwrap_or_default()
        }
        EvalReport::Json => json_line(&JsonReport {
            coverage: &coverage,
            against: comparison,
        }),
        EvalReport::Html => Page {
            coverage: &coverage,
            suspects: &miner.suspects(2, 25),
            failures: &failures,
            comparison,
        }
        .html(),
    });
    // A run over half a corpus must not replace a good one.
    finish?;
    arguments.save.iter().try_for_each(|path| run.save(path))?;
    let lost = comparison
        .map(|comparison| comparison.lost.len())
        .filter(|&lost| lost > 0);
    let least = arguments
        .fail_under
        .filter(|&least| coverage.rules.coverage < least);
    lost.inspect(|lost| notify(&format!("sentences lost since the saved run: {lost}")));
    least.inspect(|least| {
        notify(&format!(
            "coverage is {:.2}%, under the {least}% asked for",
            coverage.rules.coverage
        ))
    });
    if lost.is_some() || least.is_some() {
        Err(Stop::CheckFailed)
    } else {
        Ok(())
    }
}

#[derive(serde::Serialize)]
struct JsonReport<'a> {
    #[serde(flatten)]
    coverage: &'a Coverage,
    #[serde(skip_serializing_if = "Option::is_none")]
    against: Option<&'a Comparison>,
}

fn compare(saved: &Run, run: &Run) -> Comparison {
    if saved.dictionary != run.dictionary {
        notify(&format!(
            "warning: the saved run used another dictionary: {}",
            saved.dictionary
        ));
    }
    Comparison::new(&saved.records, &run.records)
}
