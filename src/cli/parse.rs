//! `linkbridge parse`, and the way from sentences to printed analyses that other parsers share.

use super::arguments::{Inputs, Parse, Printing, Setup, Shown};
use super::finish::Finish;
use super::language::LanguageWatch;
use super::output::{Output, notify};
use super::prompt;
use crate::analysis::Analysis;
use crate::corpus::{Parsed, Sentence};
use crate::dictionary::Dictionary;
use crate::render::svg::Sheet;
use crate::render::{Format, Piece, Renderer, View};
use clap::ColorChoice;
use linkbridge_core::dictionary::locate::variable;
use linkbridge_core::error::Error;
use std::io::{self, IsTerminal};
use std::mem;
use std::sync::Once;
use terminal_size::{Width, terminal_size};

pub(super) fn run(arguments: Parse, setup: &Setup, out: &mut Output) -> Finish {
    let Parse {
        inputs,
        printing,
        linkages,
        trace,
        keep_tokens,
    } = arguments;
    let mut parser = setup.parser()?;
    if keep_tokens && !parser.has_guide() {
        let error = Error::setting(
            "only a guide makes a tree over given tokens, and none ranks these linkages",
        );
        return Err(error
            .with_hint("pass --rank guide, or name one with --model")
            .into());
    }
    let warning = Once::new();
    let renderer = printing.renderer(&inputs, parser.dictionary()).trace(trace);
    let at_terminal = io::stdin().is_terminal() && io::stdout().is_terminal();
    // A picture is written only at the end, so it is of no use at a prompt.
    if inputs.is_empty() && at_terminal && printing.format != Format::Svg {
        return prompt::run(&parser, &renderer, out);
    }
    if printing.format != Format::Conllu && matches!(printing.view, Shown::Links) {
        parser.leave_out_trees();
    }
    if !trace {
        parser.leave_out_logs();
    }
    let watch = LanguageWatch::new(parser.dictionary());
    let finish = print_parsed(&inputs, &renderer, setup, out, |mut sentence| {
        if keep_tokens {
            sentence = sentence.keeping_tokens();
            if !sentence.keeps_tokens && sentence.malformation().is_none() {
                warning.call_once(|| {
                    notify(
                        "warning: only CoNLL-U has tokens to keep, so other input is cut as usual",
                    )
                });
            }
        }
        let parsed = Parsed::with_linkages(&parser, sentence, linkages as usize);
        watch.see(parsed.analysis());
        parsed
    });
    drop(watch);
    // Rules hold much that is slow to free, and the process is about to end.
    mem::forget(parser);
    finish
}

/// Prints what another parser makes of each sentence.
pub(super) fn print_all(
    inputs: &Inputs,
    renderer: &Renderer,
    setup: &Setup,
    out: &mut Output,
    analyse: impl Fn(&str) -> Analysis + Sync,
) -> Finish {
    print_parsed(inputs, renderer, setup, out, |sentence| {
        Parsed::analysed_by(sentence, &analyse)
    })
}

fn print_parsed(
    inputs: &Inputs,
    renderer: &Renderer,
    setup: &Setup,
    out: &mut Output,
    parse: impl Fn(Sentence) -> Parsed + Sync,
) -> Finish {
    let mut sheet = Sheet::default();
    let finish = setup.process(
        inputs.sentences()?,
        |sentence, number| renderer.piece(&parse(sentence).with_number(number)),
        |piece| match piece {
            Some(Piece::Text(text)) => out.write(&text),
            Some(Piece::Panel(panel)) => sheet.add(&panel),
            None => out.flush(),
        },
    );
    if renderer.format() == Format::Svg {
        out.write(&sheet.finish());
    }
    finish
}

impl Printing {
    pub(super) fn renderer(&self, inputs: &Inputs, dictionary: &Dictionary) -> Renderer {
        let view = match self.view {
            Shown::Links => View::Links,
            Shown::Dependencies => View::Dependencies,
        };
        let mut renderer = Renderer::new(self.format, dictionary)
            .view(view)
            .color(wants_colour(self.color))
            .file_names(inputs.may_be_several_files());
        if let Some(width) = self.width.or_else(stated_width).or_else(terminal_width) {
            renderer = renderer.width(width);
        }
        renderer
    }
}

pub(super) fn wants_colour(choice: ColorChoice) -> bool {
    match choice {
        ColorChoice::Always => true,
        ColorChoice::Never => false,
        ColorChoice::Auto => {
            let is_dumb = variable("TERM").is_some_and(|name| name == "dumb");
            io::stdout().is_terminal() && !is_dumb && variable("NO_COLOR").is_none()
        }
    }
}

fn stated_width() -> Option<usize> {
    let columns = variable("COLUMNS")?;
    columns.to_str()?.parse().ok()
}

fn terminal_width() -> Option<usize> {
    // Otherwise a terminal on standard error would wrap what goes to a file.
    if !io::stdout().is_terminal() {
        return None;
    }
    let (Width(columns), _height) = terminal_size()?;
    Some(columns.into())
}
