//! Writes CoNLL-U: one tree, with every link kept in the MISC column.

mod by_guide;
mod by_links;
mod misc;

use crate::corpus::Parsed;
use by_guide::Rows;
use linkbridge_core::linkage::Linkage;
use linkbridge_core::text::{composed, is_space, printable};

/// The comments that tell of the analysis. Those of a sentence that keeps its comments are replaced.
const OWN_KEYS: [&str; 5] = ["status", "reason", "rules", "confidence", "phantom"];

/// A block for each linkage, or one without links if there is none.
pub(super) fn blocks(parsed: &Parsed) -> String {
    if parsed.analysis().linkage().is_none() {
        return block(parsed, None, 1);
    }
    let mut out = String::new();
    for (index, linkage) in parsed.linkages().enumerate() {
        out += &block(parsed, Some(linkage), index + 1);
    }
    out
}

fn block(parsed: &Parsed, linkage: Option<&Linkage>, rank: usize) -> String {
    let text = parsed.analysis().text();
    let Some(tree) = parsed.tree(rank).filter(|tree| !tree.words.is_empty()) else {
        // Some readers break lines at these two separators.
        let stated = text.replace(['\u{2028}', '\u{2029}'], " ");
        let rows = match linkage {
            Some(linkage) => by_links::rows(linkage),
            None => by_links::rows(&by_links::unlinked(text)),
        };
        return heading(&id(parsed, rank), &stated) + &outcome(parsed, rank) + &rows + "\n";
    };

    let rows = Rows::new(tree, linkage);
    // The format allows no space in an id.
    let id = id(parsed, rank).replace(is_space, "_");
    let mut out;
    let body;
    if parsed.sentence().keeps_tokens {
        out = kept_comments(parsed, &id, rank);
        body = rows.in_place_of(&parsed.sentence().rows);
    } else {
        let tokens = rows.tokens(text);
        out = heading(&id, &by_guide::spelt(&tokens));
        body = rows.of_tokens(&tokens);
    }
    out += &outcome(parsed, rank);
    for phantom in rows.phantoms() {
        out += &comment("phantom", &phantom);
    }
    // The format asks for composed accents, and its validator takes U+FFFD for a fault in the encoding.
    composed(&(out + &body + "\n")).replace(char::REPLACEMENT_CHARACTER, "\u{2426}")
}

fn id(parsed: &Parsed, rank: usize) -> String {
    let id = match (parsed.sentence().id(), parsed.sentence().part()) {
        // The format wants each id once.
        (Some(id), Some(part)) => format!("{id}.{part}"),
        (Some(id), None) => id.to_owned(),
        (None, _) => parsed.number().to_string(),
    };
    if rank > 1 {
        return format!("{id}-{rank}");
    }
    id
}

fn heading(id: &str, text: &str) -> String {
    if id.is_empty() {
        return comment("text", text);
    }
    comment("sent_id", id) + &comment("text", text)
}

/// The sentence's own comments, and then an id and the text if it lacks them.
fn kept_comments(parsed: &Parsed, id: &str, rank: usize) -> String {
    let mut out = String::new();
    let mut has_id = false;
    let mut has_text = false;
    for line in &parsed.sentence().rows {
        let Some(body) = line.strip_prefix('#') else {
            continue;
        };
        let key = body.split('=').next().unwrap_or("").trim();
        // An alternative needs an id of its own.
        if OWN_KEYS.contains(&key) || (key == "sent_id" && rank > 1) {
            continue;
        }
        has_id |= key == "sent_id";
        has_text |= key == "text";
        out += &printable(line);
        out.push('\n');
    }
    if !has_id {
        out += &comment("sent_id", id);
    }
    if !has_text {
        out += &comment("text", parsed.analysis().text());
    }
    out
}

fn outcome(parsed: &Parsed, rank: usize) -> String {
    let analysis = parsed.analysis();
    let mut out = comment("status", analysis.status().name());
    if let Some(reason) = analysis.reason() {
        out += &comment("reason", reason);
    }
    if !analysis.rules().is_empty() {
        out += &comment("rules", &analysis.rules().join(", "));
    }
    if let Some(confidence) = analysis.confidence()
        && rank == 1
    {
        out += &comment("confidence", &confidence.to_string());
    }
    out
}

fn comment(key: &str, value: &str) -> String {
    format!("# {key} = {}\n", printable(value))
}
