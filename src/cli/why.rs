//! `linkbridge why`.

use super::arguments::Setup;
use super::finish::Finish;
use super::output::Output;
use crate::render::json_line;
use crate::why::Investigator;
use clap::{Args, ValueEnum};
use std::mem;

#[derive(Args)]
pub(super) struct Why {
    /// In quotes
    #[arg(allow_hyphen_values = true)]
    sentence: String,
    /// A link that the parse should have, such as "stir object oil". The head comes first, and _ is any word or role
    #[arg(long, value_name = "WORD ROLE WORD", allow_hyphen_values = true)]
    want: Vec<String>,
    /// What to print
    #[arg(long, short, default_value = "text")]
    format: Answer,
}

#[derive(Clone, Copy, ValueEnum)]
enum Answer {
    Text,
    Json,
}

pub(super) fn run(arguments: Why, setup: &Setup, out: &mut Output) -> Finish {
    let rules = setup.rule_set()?;
    let builder = setup.builder(&setup.dictionary()?, rules)?;
    let investigator = Investigator::new(builder.guided_without_rules())?;
    let wanted: Vec<&str> = arguments.want.iter().map(String::as_str).collect();
    let diagnosis = investigator.diagnose_wanting(&arguments.sentence, &wanted)?;
    match arguments.format {
        Answer::Text => out.write(&diagnosis.to_string()),
        Answer::Json => out.write(&json_line(&diagnosis)),
    }
    // Rules hold much that is slow to free, and the process is about to end.
    mem::forget(investigator);
    Ok(())
}
