//! Saves a run without rules, opens it again, and shows what the bundled rules gain over it.
//!
//! `cargo run --example compare_runs [CORPUS]`

use linkbridge::corpus::{self, Pool};
use linkbridge::coverage::Run;
use linkbridge::{Dictionary, Parser, RuleSet};
use std::env;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let path = env::args().nth(1).unwrap_or("corpora/sample.txt".into());
    let dictionary = Dictionary::find_or_install("en", |notice| eprintln!("{notice}"))?;
    let folder = tempfile::tempdir()?;
    let file = folder.path().join("core.run");

    let core = Parser::builder(&dictionary)
        .rules(RuleSet::empty())
        .build()?;
    Run::record(&Pool::new(core), corpus::read(&path)?)?.save(&file)?;

    let with_rules = Parser::new(&dictionary)?;
    let run = Run::record(&Pool::new(with_rules), corpus::read(&path)?)?;
    let comparison = run.against(&Run::open(&file)?);
    for gain in comparison.gained() {
        println!("{}  ({})", gain.text(), gain.rules().join(", "));
    }
    println!(
        "{} gained, {} lost",
        comparison.gained().len(),
        comparison.lost().len()
    );
    Ok(())
}
