//! Lists the sentences of a file or a folder, in any format that linkbridge reads.
//!
//! `cargo run --example read_corpus [CORPUS]`

use linkbridge::Error;
use linkbridge::corpus::Reader;
use std::env;

fn main() -> Result<(), Error> {
    let path = env::args().nth(1).unwrap_or("corpora/sample.txt".into());
    let reader = Reader::new().on_notice(|notice| eprintln!("{notice}"));
    for sentence in reader.open(path)? {
        let sentence = sentence?.well_formed()?;
        let file = sentence.file().unwrap_or_default();
        let line = sentence.line().unwrap_or_default();
        println!("{file}:{line}: {}", sentence.text());
    }
    Ok(())
}
