//! The library's formats as values of options. The library itself knows nothing of clap.

use crate::{corpus, render};
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};

pub(super) fn input_formats() -> impl TypedValueParser<Value = corpus::Format> {
    let mut values = Vec::new();
    for &format in corpus::Format::ALL {
        let value = PossibleValue::new(format.name()).aliases(format.aliases());
        values.push(value.help(format.description()));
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
