//! Works through a stream on several threads, and hands back the results in order.
//!
//! Each item gets a channel of its own for its result. A worker takes an item and announces that
//! channel in one locked move, so the channels are announced in the order of the items, and the
//! calling thread only has to wait on each in turn.

use crate::error::{Error, Result};
use std::sync::mpsc::{Receiver, SyncSender, TryRecvError, sync_channel};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// How far the workers may run ahead of one slow sentence. It bounds memory, whatever the corpus's
/// size.
const WINDOW_PER_JOB: usize = 256;
/// The stack of a thread that parses. The forest is built by recursion, a few frames for each word.
pub const STACK_BYTES: usize = 32 * 1024 * 1024;

/// Runs `process` on every item, on `jobs` threads.
///
/// `take` gets each result in the order of the items, and `None` whenever it would have to wait for
/// the next, which is the time to flush its output.
pub fn in_order<T, R: Send>(
    jobs: usize,
    items: impl Iterator<Item = T> + Send,
    process: impl Fn(T) -> R + Sync,
    take: impl FnMut(Option<R>),
) -> Result<()> {
    let (announce, announced) = sync_channel(jobs * WINDOW_PER_JOB);
    let queue = Mutex::new(Queue {
        items,
        announce: Some(announce),
    });
    thread::scope(|scope| {
        // Fewer threads than were asked for will do.
        let mut started = 0;
        while started < jobs {
            let builder = thread::Builder::new().stack_size(STACK_BYTES);
            let worker = builder.spawn_scoped(scope, || run_worker(&queue, &process));
            if worker.is_err() {
                break;
            }
            started += 1;
        }
        if started == 0 {
            return Err(Error::new("cannot start a thread"));
        }
        take_results(announced, take)
    })
}

/// What the workers share.
struct Queue<I, R> {
    items: I,
    /// Dropped when there is nothing more to do, which ends the wait at the other end.
    announce: Option<SyncSender<Receiver<R>>>,
}

impl<I: Iterator, R> Queue<I, R> {
    /// Takes the next item, and announces that its result will arrive at `delivery`.
    fn next(&mut self, delivery: Receiver<R>) -> Option<I::Item> {
        let announce = self.announce.as_ref()?;
        if let Some(item) = self.items.next()
            && announce.send(delivery).is_ok()
        {
            return Some(item);
        }
        self.announce = None;
        None
    }
}

fn run_worker<I: Iterator, R>(queue: &Mutex<Queue<I, R>>, process: &impl Fn(I::Item) -> R) {
    loop {
        let (deliver, delivery) = sync_channel(1);
        let mut locked = queue.lock().unwrap_or_else(PoisonError::into_inner);
        let Some(item) = locked.next(delivery) else {
            return;
        };
        drop(locked);
        // This fails only if the caller has given up, and then nobody wants the result.
        let _ = deliver.send(process(item));
    }
}

/// It owns `announced`, so that leaving early closes the channel and stops the workers.
fn take_results<R>(
    announced: Receiver<Receiver<R>>,
    mut take: impl FnMut(Option<R>),
) -> Result<()> {
    while let Some(delivery) = receive(&announced, || take(None)) {
        let Some(result) = receive(&delivery, || take(None)) else {
            return Err(Error::new("internal error: a worker stopped"));
        };
        take(Some(result));
    }
    Ok(())
}

/// The next message, unless the channel is closed.
fn receive<T>(channel: &Receiver<T>, before_waiting: impl FnOnce()) -> Option<T> {
    match channel.try_recv() {
        Ok(message) => Some(message),
        Err(TryRecvError::Disconnected) => None,
        Err(TryRecvError::Empty) => {
            before_waiting();
            channel.recv().ok()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use std::sync::Barrier;

    #[test]
    fn results_keep_their_order_when_a_later_one_is_ready_first() {
        // Item 0 ends only once the other thread has delivered item 1 and taken item 2.
        let meeting = Barrier::new(2);
        let mut results = Vec::new();
        let outcome = in_order(
            2,
            0..2000,
            |item| {
                if item == 0 || item == 2 {
                    meeting.wait();
                }
                item
            },
            |result| results.extend(result),
        );
        outcome.unwrap();
        assert_eq!(results, Vec::from_iter(0..2000));
    }
}
