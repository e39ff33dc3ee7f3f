//! The sentences of a corpus that ought to parse.

use super::arguments::{Reading, Setup};
use super::finish::Finish;
use super::output::progress;
use crate::corpus::Sentence;
use std::path::PathBuf;

/// Works through a corpus, but for its malformed sentences and those to reject.
pub(super) fn each_good_sentence<R: Send>(
    corpora: &[PathBuf],
    reading: &Reading,
    setup: &Setup,
    task: impl Fn(Sentence) -> R + Sync,
    mut take: impl FnMut(R),
) -> Finish {
    let progress = progress("sentences");
    setup.process(
        reading.sentences(corpora)?,
        |sentence, _| {
            if sentence.refusal().is_some() || sentence.is_starred() {
                return None;
            }
            Some(task(sentence))
        },
        |finished| {
            if let Some(result) = finished.flatten() {
                take(result);
                progress.inc(1);
            }
        },
    )
}
