//! Writes one sentence in every format.
//!
//! `cargo run --example render [SENTENCE]`

use linkbridge::corpus::Parsed;
use linkbridge::render::{Format, Renderer};
use linkbridge::{Dictionary, Error, Parser};
use std::env;

fn main() -> Result<(), Error> {
    let text = env::args().nth(1).unwrap_or("What if it rains?".into());
    let dictionary = Dictionary::find_or_install("en", |notice| eprintln!("{notice}"))?;
    let parser = Parser::new(&dictionary)?;
    let parsed = Parsed::from(parser.parse(&text));
    for &format in Format::ALL {
        let renderer = Renderer::new(format, &dictionary).width(80);
        println!("== {format}\n{}", renderer.render(&parsed));
    }
    Ok(())
}
