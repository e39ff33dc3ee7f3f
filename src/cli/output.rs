//! Standard output and standard error.

use super::finish::ERROR_STATUS;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};
use linkbridge_core::error::Error;
use linkbridge_core::text::printable;
use std::io::{self, BufWriter, ErrorKind, Stdout, Write};
use std::process;

const BUFFER_BYTES: usize = 64 << 10;

/// Results. A failure to write ends the process, since workers may be waiting on input that never comes.
pub(super) struct Output {
    stdout: BufWriter<Stdout>,
    /// Whether the command goes on once its reader has gone.
    outlives_reader: bool,
}

impl Output {
    pub(super) fn new(outlives_reader: bool) -> Self {
        Self {
            stdout: BufWriter::with_capacity(BUFFER_BYTES, io::stdout()),
            outlives_reader,
        }
    }

    pub(super) fn write(&mut self, text: &str) {
        let outcome = self.stdout.write_all(text.as_bytes());
        self.exit_on_failure(outcome);
    }

    /// Writes a worker's result; with none, the next is not ready, so a waiting reader gets what there is.
    pub(super) fn pass(&mut self, result: Option<String>) {
        match result {
            Some(text) => self.write(&text),
            None => self.flush(),
        }
    }

    pub(super) fn flush(&mut self) {
        let outcome = self.stdout.flush();
        self.exit_on_failure(outcome);
    }

    fn exit_on_failure(&self, outcome: io::Result<()>) {
        let Err(cause) = outcome else {
            return;
        };
        if cause.kind() != ErrorKind::BrokenPipe {
            complain(&Error::new(format!("cannot write the output: {cause}")));
            process::exit(ERROR_STATUS.into());
        }
        // The reader has all that it wants, as `head` does.
        if !self.outlives_reader {
            process::exit(0);
        }
    }
}

/// Unlike `eprintln!`, it does not panic if standard error is closed.
fn say(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

pub(super) fn notify(notice: &str) {
    say(&printable(notice));
}

pub(super) fn complain(error: &Error) {
    say(&format!("error: {error}"));
}

/// One of several findings.
pub(super) fn report(kind: &str, finding: &Error) {
    say(&format!("{kind}: {finding}\n"));
}

/// Counts things on standard error, if that is a terminal.
pub(super) fn progress(things: &str) -> ProgressBar {
    let template = format!("{{spinner}} {{human_pos}} {things} in {{elapsed}}");
    let style = ProgressStyle::with_template(&template).unwrap_or(ProgressStyle::default_spinner());
    ProgressBar::no_length()
        .with_style(style)
        .with_finish(ProgressFinish::AndClear)
}
