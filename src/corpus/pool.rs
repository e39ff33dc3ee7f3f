//! Parses a corpus on several threads, and gives the results in order.

use super::parsed::Parsed;
use crate::pipeline::Parser;
use linkbridge_core::error::{Error, Result};
use linkbridge_core::workers;
use linkbridge_text::Sentence;
use std::panic::{self, AssertUnwindSafe};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{Receiver, SyncSender, sync_channel};
use std::thread::{self, JoinHandle};
use std::{fmt, iter};

const MAX_JOBS: usize = 1024;
/// How many results may wait for the caller, beyond those that wait for their turn.
const WAITING_RESULTS: usize = 64;

/// One job for each core.
pub(crate) fn all_cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// A parser with threads to run it on.
#[derive(Clone, Debug)]
#[must_use]
pub struct Pool {
    parser: Arc<Parser>,
    jobs: usize,
    linkages: usize,
}

impl Pool {
    /// Takes a [`Parser`], or shares one in an [`Arc`].
    pub fn new(parser: impl Into<Arc<Parser>>) -> Self {
        Self {
            parser: parser.into(),
            jobs: all_cores(),
            linkages: 1,
        }
    }

    /// How many threads parse, up to 1,024. By default, and with 0, one for each core.
    pub fn jobs(mut self, jobs: usize) -> Self {
        self.jobs = if jobs == 0 {
            all_cores()
        } else {
            jobs.min(MAX_JOBS)
        };
        self
    }

    /// How many linkages of each sentence [`parse`](Self::parse) keeps at most. By default only the best.
    pub fn linkages(mut self, count: usize) -> Self {
        self.linkages = count;
        self
    }

    /// The parser.
    pub fn parser(&self) -> &Parser {
        &self.parser
    }

    /// Parses in the background. An error among the sentences comes out in its place among the results.
    ///
    /// For texts of your own, pass `texts.into_iter().map(|text| Ok(Sentence::new(text)))`.
    pub fn parse<S>(&self, sentences: S) -> InOrder<Parsed>
    where
        S: IntoIterator<Item = Result<Sentence>>,
        S::IntoIter: Send + 'static,
    {
        let count = self.linkages;
        self.map(sentences.into_iter(), move |parser, sentence, number| {
            Parsed::with_linkages(parser, sentence, count).with_number(number)
        })
    }

    /// Runs `task` on each sentence, with its number from 1.
    pub(crate) fn map<T: Send + 'static>(
        &self,
        sentences: impl Iterator<Item = Result<Sentence>> + Send + 'static,
        task: impl Fn(&Parser, Sentence, usize) -> T + Send + Sync + 'static,
    ) -> InOrder<T> {
        let (sender, results) = sync_channel(WAITING_RESULTS);
        let pool = self.clone();
        // The workers are scoped threads, so a thread of its own waits for them while the caller iterates.
        let own_sender = sender.clone();
        let started = thread::Builder::new().spawn(move || pool.feed(sentences, task, &own_sender));
        if let Err(cause) = &started {
            let _ = sender.send(Err(Error::new(format!("cannot start a thread: {cause}"))));
        }
        InOrder {
            results,
            feeder: started.ok(),
        }
    }

    /// Sends each result, until the sentences run out or nobody listens any more.
    fn feed<T: Send>(
        &self,
        mut sentences: impl Iterator<Item = Result<Sentence>> + Send,
        task: impl Fn(&Parser, Sentence, usize) -> T + Sync,
        sender: &SyncSender<Result<T>>,
    ) {
        let is_wanted = AtomicBool::new(true);
        let mut panic_payload = None;
        let wanted = iter::from_fn(|| {
            if !is_wanted.load(Ordering::Relaxed) {
                return None;
            }
            // This is the caller's code. If it took a worker down, the results would be waited for in vain.
            match panic::catch_unwind(AssertUnwindSafe(|| sentences.next())) {
                Ok(sentence) => sentence,
                Err(payload) => {
                    panic_payload = Some(payload);
                    None
                }
            }
        });
        let outcome = workers::in_order(
            self.jobs,
            wanted.zip(1..),
            |(sentence, number)| Ok(task(&self.parser, sentence?, number)),
            |result| {
                if let Some(result) = result
                    && sender.send(result).is_err()
                {
                    is_wanted.store(false, Ordering::Relaxed);
                }
            },
        );
        if let Err(error) = outcome {
            let _ = sender.send(Err(error));
        }
        if let Some(payload) = panic_payload {
            panic::resume_unwind(payload);
        }
    }
}

/// A [`Pool`]'s results, in the order of the sentences.
///
/// The threads run only a few hundred sentences each ahead of the caller, so memory does not grow with the corpus.
/// When it is dropped, they finish the sentences that they have begun, and end.
#[must_use]
pub struct InOrder<T> {
    results: Receiver<Result<T>>,
    feeder: Option<JoinHandle<()>>,
}

impl<T> Iterator for InOrder<T> {
    type Item = Result<T>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Ok(result) = self.results.recv() {
            return Some(result);
        }
        // A panic in the caller's own iterator of sentences must not pass for the end of the corpus.
        if let Err(payload) = self.feeder.take()?.join() {
            panic::resume_unwind(payload);
        }
        None
    }
}

impl<T> fmt::Debug for InOrder<T> {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_struct("InOrder").finish_non_exhaustive()
    }
}
