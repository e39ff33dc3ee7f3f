//! Standard output and standard error.

use indicatif::{ProgressBar, ProgressStyle};
use linkbridge_core::error::Error;
use std::io::{self, BufWriter, Stdout, Write};

/// Results. A failure to write ends the process, since workers may be waiting on input that never comes.
pub(super) struct Output(BufWriter<Stdout>);

impl Output {
    pub(super) fn new() -> Self {
        Self(BufWriter::with_capacity(64 << 10, io::stdout()))
    }

    pub(super) fn write(&mut self, text: &str) {
        settle(self.0.write_all(text.as_bytes()));
    }

    /// Writes a worker's result; with none, the next is not ready, so a waiting reader gets what there is.
    pub(super) fn pass(&mut self, result: Option<String>) {
        match result {
            Some(text) => self.write(&text),
            None => self.flush(),
        }
    }

    pub(super) fn flush(&mut self) {
        settle(self.0.flush());
    }
}

fn settle(outcome: io::Result<()>) {
    match outcome {
        Ok(()) => {}
        Err(cause) if cause.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        Err(cause) => {
            complain(&Error::new(format!("cannot write the output: {cause}")));
            std::process::exit(2)
        }
    }
}

pub(super) fn notify(notice: &str) {
    let _ = writeln!(io::stderr(), "{}", linkbridge_core::text::printable(notice));
}

pub(super) fn complain(error: &Error) {
    let _ = writeln!(io::stderr(), "error: {error}");
}

/// One of several findings.
pub(super) fn report(kind: &str, finding: &Error) {
    let _ = writeln!(io::stderr(), "{kind}: {finding}\n");
}

/// Counts things on standard error, if that is a terminal.
pub(super) fn progress(things: &str) -> ProgressBar {
    let style = ProgressStyle::with_template(&format!(
        "{{spinner}} {{human_pos}} {things} in {{elapsed}}"
    ))
    .unwrap_or_else(|_| ProgressStyle::default_spinner());
    ProgressBar::no_length()
        .with_style(style)
        .with_finish(indicatif::ProgressFinish::AndClear)
}
