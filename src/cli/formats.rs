//! The library's formats as values of options. The library itself knows nothing of clap.

use crate::{corpus, render};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

pub(super) fn input_formats() -> impl TypedValueParser<Value = corpus::Format> {
    let mut values = Vec::new();
    for &format in corpus::Format::ALL {
        let value = PossibleValue::new(format.name()).aliases(format.aliases());
        values.push(value.help(input_help(format)));
    }
    PossibleValuesParser::new(values).try_map(|name| name.parse::<corpus::Format>())
}

pub(super) fn output_formats() -> impl TypedValueParser<Value = render::Format> {
    let mut values = Vec::new();
    for &format in render::Format::ALL {
        values.push(PossibleValue::new(format.name()).help(output_help(format)));
    }
    PossibleValuesParser::new(values).try_map(|name| name.parse::<render::Format>())
}

fn input_help(format: corpus::Format) -> &'static str {
    match format {
        corpus::Format::Lines => "One sentence a line",
        corpus::Format::Prose => "Running text, with paragraphs and wrapped lines",
        corpus::Format::Batch => "Link Grammar's test files, where * marks a sentence to reject",
        corpus::Format::Conllu => "CoNLL-U",
        corpus::Format::Penn => "Penn-style bracketed trees",
        corpus::Format::Jsonl => "JSON Lines",
        corpus::Format::Csv => "A table with commas or semicolons",
        corpus::Format::Tsv => "A table with tabs",
        corpus::Format::Json => "A JSON array",
        corpus::Format::Markdown => "Markdown",
        corpus::Format::Html => "HTML or XML",
        corpus::Format::Subtitles => "SubRip or WebVTT subtitles",
        corpus::Format::Wikipedia => "Articles as WikiExtractor writes them",
    }
}

fn output_help(format: render::Format) -> &'static str {
    match format {
        render::Format::Diagram => "Arcs in plain text",
        render::Format::Links => "One line for each link",
        render::Format::Tree => "Constituents in brackets",
        render::Format::Jsonl => "One JSON record for each sentence",
        render::Format::Conllu => "A dependency tree in CoNLL-U",
        render::Format::Svg => "Arcs as one picture",
    }
}
