//! Measures how much of a corpus parses completely, without rules and with them.
//!
//! `cargo run --example evaluate [CORPUS]`

use linkbridge::corpus::{self, Pool};
use linkbridge::coverage::Coverage;
use linkbridge::{Dictionary, Error, Parser};
use std::env;

fn main() -> Result<(), Error> {
    let path = env::args().nth(1).unwrap_or("corpora/sample.txt".into());
    let dictionary = Dictionary::find_or_install("en", |notice| eprintln!("{notice}"))?;
    let pool = Pool::new(Parser::new(&dictionary)?);
    let coverage = Coverage::measure(&pool, corpus::read(path)?)?;

    println!("Core: {}%", coverage.core().percent_complete());
    println!("With rules: {}%", coverage.with_rules().percent_complete());
    for (name, rule) in coverage.by_rule() {
        if rule.rescued() > 0 {
            println!("  {name} rescued {}", rule.rescued());
        }
    }
    Ok(())
}
