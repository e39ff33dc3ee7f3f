//! Prints a sentence's tree of phrases, and picks out its noun phrases.
//!
//! `cargo run --example constituents [SENTENCE]`

use linkbridge::render::ConstituentTree;
use linkbridge::{Dictionary, Parser};
use std::env;
use std::error::Error;

fn main() -> Result<(), Box<dyn Error>> {
    let text = env::args()
        .nth(1)
        .unwrap_or("The committee approved the new budget.".into());
    let dictionary = Dictionary::find_or_install("en", |notice| eprintln!("{notice}"))?;
    let analysis = Parser::new(&dictionary)?.parse(&text);
    let linkage = analysis.linkage().ok_or("the sentence has no linkage")?;
    let tree = ConstituentTree::new(linkage, &dictionary).ok_or("the sentence has no words")?;
    println!("{tree}\n");

    for phrase in tree.phrases() {
        if phrase.label() == "NP" {
            let words = &linkage.words[phrase.words()];
            let texts: Vec<&str> = words.iter().map(|word| word.text.as_str()).collect();
            println!("noun phrase: {}", texts.join(" "));
        }
    }
    Ok(())
}
