//! `linkbridge train`.

use super::arguments::{Reading, Setup};
use super::finish::Finish;
use super::output::{Output, notify};
use crate::corpus::Format;
use crate::dictionary::Dictionary;
use crate::guide::{GUIDE_FILE, Guide};
use crate::training::Training;
use clap::Args;
use linkbridge_core::error::{Error, Result};
use std::fs;
use std::path::{Path, PathBuf};

#[derive(Args)]
pub(super) struct Train {
    /// Dependency trees in CoNLL-U: files or folders
    #[arg(value_name = "TREEBANK", required = true)]
    treebanks: Vec<PathBuf>,
    /// Where to write the guide. Until it is done, each pass is saved in FILE.partial
    #[arg(long, short, value_name = "FILE")]
    output: PathBuf,
    /// Adapt this guide, and do not start from nothing
    #[arg(long, value_name = "FILE|bundled")]
    from: Option<PathBuf>,
    /// More CoNLL-U that another parser has labelled. It is seen less often, and never held out
    #[arg(long, value_name = "FILE")]
    silver: Vec<PathBuf>,
    /// Passes over the treebanks. With 0 and --from, only the links are learned anew [default: 24, or 8 with --from]
    #[arg(long, value_name = "N")]
    passes: Option<u16>,
    /// The treebanks' encoding [default: UTF-8, UTF-16 or Windows-1252, by their content]
    #[arg(long, value_name = "NAME")]
    encoding: Option<String>,
}

pub(super) fn run(arguments: Train, setup: &Setup, out: &mut Output) -> Finish {
    let mut checkpoint = arguments.output.clone().into_os_string();
    checkpoint.push(".partial");
    let checkpoint = PathBuf::from(checkpoint);
    // A mistake here must not come to light only after the training.
    for output in [&arguments.output, &checkpoint] {
        GUIDE_FILE.check_writable(output)?;
        setup.check_not_an_input(output, &arguments.from)?;
    }

    let rules = setup.rule_set()?;
    let dictionary = setup.standard_dictionary()?;
    let mut training = Training::new(setup.builder(&dictionary, rules)?)
        .jobs(setup.jobs())
        .checkpoint(&checkpoint);
    if let Some(from) = &arguments.from {
        training = training.starting_from(earlier_guide(from, &dictionary)?);
    }
    if let Some(passes) = arguments.passes {
        training = training.passes(passes.into());
    }
    let reading = Reading {
        input_format: Some(Format::Conllu),
        encoding: arguments.encoding,
        ..Reading::default()
    };
    training = training.treebank(reading.sentences(&arguments.treebanks)?)?;
    training = training.silver(reading.sentences(&arguments.silver)?)?;

    training.run(notify)?.save(&arguments.output)?;
    // With no passes there is none, and one that stays does no harm.
    let _ = fs::remove_file(&checkpoint);
    out.write(&format!(
        "Wrote the guide. Use it with --model {}\n",
        arguments.output.display()
    ));
    Ok(())
}

fn earlier_guide(name: &Path, dictionary: &Dictionary) -> Result<Guide> {
    if name.as_os_str() != "bundled" {
        return Guide::open(name);
    }
    Guide::bundled(dictionary.language()).ok_or_else(|| {
        let error = Error::setting(format!("there is no bundled guide for {dictionary}"));
        error.with_hint("leave out --from, to train one from nothing")
    })
}
