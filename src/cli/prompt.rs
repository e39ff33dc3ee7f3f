//! `linkbridge parse` on a terminal: a prompt with history.

use super::finish::Finish;
use super::output::{Output, notify};
use crate::corpus::Parsed;
use crate::pipeline::{Linkages, Parser};
use crate::render::Renderer;
use linkbridge_core::dictionary::locate::data_folder;
use linkbridge_core::error::{Error, ErrorKind, Result};
use linkbridge_core::text::is_space;
use rustyline::DefaultEditor;
use rustyline::error::ReadlineError;
use std::fs;
use std::path::PathBuf;
use std::slice;

pub(super) fn run(parser: &Parser, renderer: &Renderer, out: &mut Output) -> Finish {
    let mut prompt = Prompt::new()?;
    notify(&format!("Dictionary: {}", parser.dictionary()));
    notify("Type a sentence. An empty line shows its next linkage; Ctrl-D ends.");
    let mut number = 0;
    let mut latest: Option<Latest> = None;
    while let Some(line) = prompt.read_line()? {
        if line.trim().is_empty() {
            match latest
                .as_mut()
                .and_then(|latest| latest.draw_next(parser, renderer))
            {
                Some(drawing) => out.write(&drawing),
                None => notify("There is no further linkage."),
            }
        } else {
            prompt.remember(&line);
            number += 1;
            let sentence = line.trim_matches(is_space).to_owned();
            let (analysis, linkages) = parser.analyse(&sentence);
            out.write(&renderer.render(&Parsed::from(analysis).with_number(number)));
            latest = Some(Latest {
                sentence,
                linkages,
                shown: 1,
            });
        }
        out.flush();
    }
    Ok(())
}

/// The sentence that was typed last.
struct Latest<'p> {
    sentence: String,
    /// Those that have not been shown yet.
    linkages: Linkages<'p>,
    shown: usize,
}

impl Latest<'_> {
    fn draw_next(&mut self, parser: &Parser, renderer: &Renderer) -> Option<String> {
        let linkage = self.linkages.next()?;
        self.shown += 1;
        let trees = parser.trees(&self.sentence, None, slice::from_ref(&linkage));
        Some(renderer.drawing(&linkage, trees.first(), self.shown) + "\n")
    }
}

/// It works as well without a history, so that file is never worth an error.
struct Prompt {
    editor: DefaultEditor,
    history: Option<PathBuf>,
}

impl Prompt {
    fn new() -> Result<Self> {
        let mut editor = DefaultEditor::new().map_err(terminal_error)?;
        let history = history_file();
        if let Some(path) = &history {
            let _ = editor.load_history(path);
        }
        Ok(Self { editor, history })
    }

    /// `None` at Ctrl-D. Ctrl-C only drops the line.
    fn read_line(&mut self) -> Result<Option<String>> {
        loop {
            match self.editor.readline("linkbridge> ") {
                Ok(line) => return Ok(Some(line)),
                Err(ReadlineError::Interrupted) => {}
                Err(ReadlineError::Eof) => return Ok(None),
                Err(cause) => return Err(terminal_error(cause)),
            }
        }
    }

    fn remember(&mut self, line: &str) {
        let added = self.editor.add_history_entry(line);
        if added.is_ok()
            && let Some(path) = &self.history
        {
            let _ = self.editor.append_history(path);
        }
    }
}

fn history_file() -> Option<PathBuf> {
    let folder = data_folder()?;
    fs::create_dir_all(&folder).ok()?;
    Some(folder.join("history"))
}

fn terminal_error(cause: ReadlineError) -> Error {
    Error::new(format!("cannot read from the terminal: {cause}")).with_kind(ErrorKind::Io)
}
