//! `linkbridge parse`.

use super::arguments::{Parse, Setup};
use super::output::{Output, notify};
use super::{Finish, prompt};
use crate::corpus::Sentence;
use crate::dictionary::locate::variable;
use crate::linkage::Analysis;
use crate::render::{self, Format, Parsed, Style, svg::Sheet};
use clap::ColorChoice;
use std::io::IsTerminal;

pub(super) fn run(mut arguments: Parse, setup: &Setup, out: &mut Output) -> Finish {
    let style = style(&arguments);
    if arguments.sentences.is_empty() && arguments.input.is_empty() {
        if std::io::stdin().is_terminal() && std::io::stdout().is_terminal() && style.format != Format::Svg {
            return prompt::run(&setup.parser()?, &style, out);
        }
        arguments.input.push("-".into());
    }
    for sentence in arguments
        .sentences
        .iter()
        .filter(|text| text.contains('.') && !text.contains(' ') && std::path::Path::new(text).is_file())
    {
        notify(&format!("warning: `{sentence}` is taken as a sentence; to read the file, pass -i {sentence}"));
    }
    let given = arguments.sentences.into_iter().map(|text| Ok(Sentence { text, ..Sentence::default() }));
    let sentences = Box::new(given.chain(arguments.reading.sentences(&arguments.input)?));
    let parser = setup.parser()?;
    let work = |sentence: Sentence, number: usize| {
        let (analysis, others) = match sentence.refusal() {
            Some(refusal) => (Analysis::failed(&sentence.text, refusal), Vec::new()),
            None => {
                let (analysis, others) = parser.analyse(&sentence.text);
                (analysis, others.take(arguments.linkages as usize - 1).collect())
            }
        };
        render::render(
            &Parsed {
                sentence: &sentence,
                number,
                analysis: &analysis,
                others: &others,
                dictionary: parser.dictionary(),
            },
            &style,
        )
    };
    let mut sheet = (style.format == Format::Svg).then(Sheet::default);
    let finish = setup.process(sentences, work, |rendered| match (rendered, &mut sheet) {
        (Some(panel), Some(sheet)) => sheet.add(&panel),
        (Some(text), None) => out.write(&text),
        (None, _) => out.flush(),
    });
    sheet.into_iter().for_each(|sheet| out.write(&sheet.finish()));
    // Rules hold much that is slow to free, and the process is about to end.
    std::mem::forget(parser);
    finish
}

fn style(arguments: &Parse) -> Style {
    let terminal = std::io::stdout().is_terminal();
    let measured = || terminal_size::terminal_size().filter(|_| terminal).map(|(width, _)| usize::from(width.0));
    let width = arguments.width.or_else(|| variable("COLUMNS")?.to_str()?.parse().ok()).or_else(measured);
    let wants_colour = terminal && variable("NO_COLOR").is_none() && variable("TERM").is_none_or(|name| name != "dumb");
    Style {
        format: arguments.format,
        width: width.filter(|&width| width > 0).unwrap_or(usize::MAX),
        colour: arguments.color == ColorChoice::Always || (arguments.color == ColorChoice::Auto && wants_colour),
        trace: arguments.trace,
        name_files: arguments.input.len() > 1 || arguments.input.iter().any(|path| path.is_dir()),
    }
}
