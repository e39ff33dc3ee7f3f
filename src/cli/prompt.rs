//! `linkbridge parse` on a terminal: a prompt with history.

use super::Finish;
use super::output::{Output, notify};
use crate::corpus::Sentence;
use crate::pipeline::Parser;
use crate::render::{self, Parsed, Style};
use linkbridge_core::error::Error;
use rustyline::error::ReadlineError;

pub(super) fn run(parser: &Parser, style: &Style, out: &mut Output) -> Finish {
    let broken =
        |cause: ReadlineError| Error::new(format!("cannot read from the terminal: {cause}"));
    let mut editor = rustyline::DefaultEditor::new().map_err(broken)?;
    // The prompt works as well without a history, so its file is never worth an error.
    let history = linkbridge_core::dictionary::locate::data_folder()
        .filter(|folder| std::fs::create_dir_all(folder).is_ok())
        .map(|folder| folder.join("history"));
    let _ = history.as_ref().map(|path| editor.load_history(path));
    notify(&format!("Dictionary: {}", parser.dictionary()));
    notify("Type a sentence. An empty line shows its next linkage; Ctrl-D ends.");
    let (mut others, mut number) = (None, 0);
    loop {
        let line = match editor.readline("linkbridge> ") {
            Ok(line) => line,
            Err(ReadlineError::Interrupted) => continue,
            Err(ReadlineError::Eof) => return Ok(()),
            Err(cause) => return Err(broken(cause).into()),
        };
        if line.trim().is_empty() {
            match others.as_mut().and_then(Iterator::next) {
                Some((linkage, rank)) => {
                    out.write(&(render::drawing(&linkage, rank, parser.dictionary(), style) + "\n"))
                }
                None => notify("There is no further linkage."),
            }
        } else {
            let _ = editor
                .add_history_entry(&line)
                .map(|_| history.as_ref().map(|path| editor.append_history(path)));
            let sentence = Sentence::new(&line, 0);
            let (analysis, linkages) = parser.analyse(&sentence.text);
            (others, number) = (Some(linkages.zip(2..)), number + 1);
            out.write(&render::render(
                &Parsed {
                    sentence: &sentence,
                    number,
                    analysis: &analysis,
                    others: &[],
                    dictionary: parser.dictionary(),
                },
                style,
            ));
        }
        out.flush();
    }
}
