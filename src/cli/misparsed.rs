//! `linkbridge mine --misparsed`.

use super::arguments::{Mine, Report, Setup};
use super::finish::Finish;
use super::good_sentences::each_good_sentence;
use super::output::Output;
use crate::coverage::misparsed::{Misparse, Ranking, Review};
use crate::pipeline::Parser;
use crate::render::json_line;
use linkbridge_core::error::Error;
use linkbridge_core::text::{capitalised, printable};
use serde_json::json;

pub(super) fn run(arguments: &Mine, parser: &Parser, setup: &Setup, out: &mut Output) -> Finish {
    if !parser.has_guide() {
        let error = Error::setting("--misparsed needs a guide, and this parser has none").with_hint(
            "for English, pass --rank guide; for another language, make one with `linkbridge train`, and name it with --model",
        );
        return Err(error.into());
    }
    let mut ranking = Ranking::default();
    // What could be read is still reported. Unreadable places fail the command only at its end.
    let finish = each_good_sentence(
        &arguments.corpora,
        &arguments.reading,
        setup,
        |sentence| Review::new(&sentence, parser),
        |review| ranking.add(&review),
    );
    if ranking.sentences == 0 && finish.is_err() {
        return finish;
    }
    let dictionary = parser.dictionary().to_string();
    let misparses = ranking.misparses(arguments.min_failures, arguments.top);
    if arguments.format == Report::Json {
        out.write(&json_line(&json!({
            "dictionary": dictionary,
            "sentences": ranking.sentences,
            "complete": ranking.complete,
            "doubtful": ranking.doubtful,
            "constructions": misparses,
        })));
    } else {
        out.write(&format!(
            "Dictionary: {}\n{} of {} complete parses are probably wrong. Sentences: {}.\n",
            printable(&dictionary),
            ranking.doubtful,
            ranking.complete,
            ranking.sentences
        ));
        write_misparses(&misparses, ranking.doubtful, out);
    }
    finish
}

fn write_misparses(misparses: &[Misparse], doubtful: usize, out: &mut Output) {
    for (misparse, rank) in misparses.iter().zip(1..) {
        write_misparse(misparse, rank, out);
    }
    if !misparses.is_empty() {
        out.write("\nTo mend one: linkbridge why \"SENTENCE\" --want \"HEAD ROLE DEPENDENT\"\n");
    } else if doubtful > 0 {
        out.write(
            "No construction recurs in them. --min-failures 1 shows those that occur once.\n",
        );
    }
}

fn write_misparse(misparse: &Misparse, rank: usize, out: &mut Output) {
    out.write(&format!("\n{rank}. {}\n", capitalised(&misparse.about)));
    out.write(&format!(
        "   Blame {:.1}. Doubtful in {} of {} parses.",
        misparse.blame, misparse.failures, misparse.occurrences
    ));
    let mut words = Vec::new();
    for word in &misparse.words {
        words.push(format!("{} ({})", printable(word.word), word.count));
    }
    if !words.is_empty() {
        out.write(&format!(" Often with: {}", words.join(", ")));
    }
    out.write("\n");
    for example in misparse.examples {
        out.write(&format!("   > {}\n", printable(&example.text)));
        out.write(&format!("     missing: {}\n", printable(&example.want)));
    }
}
