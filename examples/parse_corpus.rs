//! Parses a corpus on every core, and prints each sentence's status in the order of the file.
//!
//! `cargo run --example parse_corpus [CORPUS]`

use linkbridge::corpus::{self, Pool};
use linkbridge::{Dictionary, Error, Parser};
use std::env;

fn main() -> Result<(), Error> {
    let path = env::args().nth(1).unwrap_or("corpora/sample.txt".into());
    let dictionary = Dictionary::find_or_install("en", |notice| eprintln!("{notice}"))?;
    let pool = Pool::new(Parser::new(&dictionary)?);
    for parsed in pool.parse(corpus::read(path)?) {
        let parsed = parsed?;
        let analysis = parsed.analysis();
        let status = analysis.status().name();
        println!("{:>3}  {status:<10}  {}", parsed.number(), analysis.text());
    }
    Ok(())
}
