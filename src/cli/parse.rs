//! `linkbridge parse`, and the way from sentences to printed analyses that other parsers share.

use super::arguments::{Inputs, Parse, Printing, Setup};
use super::output::{Output, notify};
use super::{Finish, prompt};
use crate::analysis::Analysis;
use crate::corpus::{Sentence, Sentences};
use crate::dictionary::Dictionary;
use crate::render::{self, Format, Parsed, Style, svg::Sheet};
use clap::ColorChoice;
use linkbridge_core::dictionary::locate::variable;
use linkbridge_core::error::Result;
use linkbridge_core::linkage::Linkage;
use std::io::IsTerminal;

pub(super) fn run(arguments: Parse, setup: &Setup, out: &mut Output) -> Finish {
    let style = Style {
        trace: arguments.trace,
        ..arguments.printing.style(&arguments.inputs)
    };
    let (parser, at_terminal) = (
        setup.parser()?,
        std::io::stdin().is_terminal() && std::io::stdout().is_terminal(),
    );
    if arguments.inputs.is_empty() && at_terminal && style.format != Format::Svg {
        return prompt::run(&parser, &style, out);
    }
    let finish = print_all(
        &arguments.inputs,
        style,
        parser.dictionary(),
        setup,
        out,
        |text| {
            let (analysis, others) = parser.analyse(text);
            (
                analysis,
                others.take(arguments.linkages as usize - 1).collect(),
            )
        },
    );
    // Rules hold much that is slow to free, and the process is about to end.
    std::mem::forget(parser);
    finish
}

/// `analyse` gives a sentence's analysis, and the linkages to show after its best.
pub(super) fn print_all(
    inputs: &Inputs,
    style: Style,
    dictionary: &Dictionary,
    setup: &Setup,
    out: &mut Output,
    analyse: impl Fn(&str) -> (Analysis, Vec<Linkage>) + Sync,
) -> Finish {
    let work = |sentence: Sentence, number: usize| {
        let (analysis, others) = match sentence.refusal() {
            Some(refusal) => (Analysis::failed(&sentence.text, refusal), Vec::new()),
            None => analyse(&sentence.text),
        };
        render::render(
            &Parsed {
                sentence: &sentence,
                number,
                analysis: &analysis,
                others: &others,
                dictionary,
            },
            &style,
        )
    };
    let mut sheet = (style.format == Format::Svg).then(Sheet::default);
    let finish = setup.process(inputs.sentences()?, work, |rendered| {
        match (rendered, &mut sheet) {
            (Some(panel), Some(sheet)) => sheet.add(&panel),
            (text, _) => out.pass(text),
        }
    });
    sheet
        .into_iter()
        .for_each(|sheet| out.write(&sheet.finish()));
    finish
}

impl Inputs {
    fn is_empty(&self) -> bool {
        self.sentences.is_empty() && self.input.is_empty()
    }

    pub(super) fn sentences(&self) -> Result<Sentences> {
        let names_file = |text: &&String| {
            text.contains('.') && !text.contains(' ') && std::path::Path::new(text).is_file()
        };
        for sentence in self.sentences.iter().filter(names_file) {
            notify(&format!(
                "warning: `{sentence}` is taken as a sentence; to read the file, pass -i {sentence}"
            ));
        }
        let given = self.sentences.clone().into_iter().map(|text| {
            Ok(Sentence {
                text,
                ..Sentence::default()
            })
        });
        let files = if self.is_empty() {
            vec!["-".into()]
        } else {
            self.input.clone()
        };
        Ok(Box::new(given.chain(self.reading.sentences(&files)?)))
    }
}

impl Printing {
    pub(super) fn style(&self, inputs: &Inputs) -> Style {
        let terminal = std::io::stdout().is_terminal();
        let measured = || {
            terminal_size::terminal_size()
                .filter(|_| terminal)
                .map(|(width, _)| usize::from(width.0))
        };
        let width = self
            .width
            .or_else(|| variable("COLUMNS")?.to_str()?.parse().ok())
            .or_else(measured);
        let wants_colour = terminal
            && variable("NO_COLOR").is_none()
            && variable("TERM").is_none_or(|name| name != "dumb");
        Style {
            format: self.format,
            width: width.filter(|&width| width > 0).unwrap_or(usize::MAX),
            colour: self.color == ColorChoice::Always
                || (self.color == ColorChoice::Auto && wants_colour),
            trace: false,
            name_files: inputs.input.len() > 1 || inputs.input.iter().any(|path| path.is_dir()),
        }
    }
}
