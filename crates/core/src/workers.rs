//! Works through a stream on several threads, and hands back the results in order.

use crate::error::{Error, Result};
use std::sync::mpsc::{Receiver, TryRecvError, sync_channel};
use std::sync::{Mutex, PoisonError};

/// How far the workers may run ahead of one slow sentence. It bounds memory, whatever the corpus's size.
const WINDOW_PER_JOB: usize = 256;
/// The forest is built by recursion, a few frames for each word.
pub const STACK_BYTES: usize = 32 << 20;

/// `take` gets each result, and `None` whenever it would have to wait for the next.
pub fn in_order<T, R: Send>(
    jobs: usize,
    items: impl Iterator<Item = T> + Send,
    work: impl Fn(T) -> R + Sync,
    mut take: impl FnMut(Option<R>),
) -> Result<()> {
    let (announce, announced) = sync_channel::<Receiver<R>>(jobs * WINDOW_PER_JOB);
    let queue = Mutex::new((items, Some(announce)));
    let worker = || {
        loop {
            let (deliver, delivery) = sync_channel(1);
            let mut queue = queue.lock().unwrap_or_else(PoisonError::into_inner);
            let (items, announce) = &mut *queue;
            let item = announce
                .as_ref()
                .and_then(|announce| items.next().filter(|_| announce.send(delivery).is_ok()));
            let Some(item) = item else {
                return *announce = None;
            };
            drop(queue);
            let _ = deliver.send(work(item));
        }
    };
    std::thread::scope(|scope| {
        let started = (0..jobs).map(|_| {
            std::thread::Builder::new()
                .stack_size(STACK_BYTES)
                .spawn_scoped(scope, worker)
        });
        if started.take_while(|thread| thread.is_ok()).count() == 0 {
            return Err(Error::new("cannot start a thread"));
        }
        let announced = announced;
        while let Some(delivery) = receive(&announced, || take(None)) {
            let result = receive(&delivery, || take(None))
                .ok_or_else(|| Error::new("internal error: a worker stopped"))?;
            take(Some(result));
        }
        Ok(())
    })
}

fn receive<T>(channel: &Receiver<T>, before_waiting: impl FnOnce()) -> Option<T> {
    match channel.try_recv() {
        Err(TryRecvError::Empty) => {
            before_waiting();
            channel.recv().ok()
        }
        outcome => outcome.ok(),
    }
}
