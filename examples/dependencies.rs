//! Prints a sentence's dependency tree, and how sure the parser is of it.

use linkbridge::{Dictionary, Error, Parser};

fn main() -> Result<(), Error> {
    let dictionary = Dictionary::find_or_install("en", |notice| eprintln!("{notice}"))?;
    let analysis = Parser::new(&dictionary)?.parse("Anna's children don't like me.");
    // Both are there whenever a guide ranks the linkages, as it does by default for English.
    let (Some(tree), Some(confidence)) = (analysis.tree(), analysis.confidence()) else {
        return Ok(());
    };
    println!("confidence {confidence:.2}");
    for word in &tree.words {
        let head = match word.head {
            0 => "ROOT",
            number => &tree.words[number - 1].form,
        };
        println!(
            "{} ({} {}) is {} of {head}",
            word.form, word.lemma, word.upos, word.relation
        );
    }
    Ok(())
}
