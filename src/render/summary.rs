//! What became of a sentence, in words.

use crate::analysis::Analysis;

/// One line that says how a sentence was parsed, such as `complete: cost 0.00, length 4, 1 linkage`.
pub fn summary(analysis: &Analysis) -> String {
    let Some(linkage) = analysis.linkage() else {
        return format!("failed: {}", analysis.reason().unwrap_or(""));
    };
    let mut status = String::from("complete");
    let mut joint = ", with";
    if linkage.null_count > 0 {
        let null_links = counted(linkage.null_count as u64, "null link");
        status = format!("incomplete, with {null_links}");
        joint = " and";
    }
    match analysis.rules() {
        [] => {}
        [rule] => status += &format!("{joint} the rule {rule}"),
        rules => status += &format!("{joint} the rules {}", rules.join(", ")),
    }
    let confidence = match analysis.confidence() {
        Some(confidence) if analysis.is_complete() => format!(", confidence {confidence:.2}"),
        _ => String::new(),
    };
    let linkages = counted(analysis.linkage_count(), "linkage");
    format!(
        "{status}: cost {:.2}, length {}, {linkages}{confidence}",
        linkage.cost, linkage.length
    )
}

/// The verdict with its guesses, and then a line for each error. A record of the core's alone has none.
pub(super) fn verdict(analysis: &Analysis) -> Vec<String> {
    if !analysis.provenance.is_judged {
        return Vec::new();
    }
    let mut lines = vec![analysis.verdict().name().to_owned()];
    if !analysis.guesses().is_empty() {
        lines[0] += &format!(", with a guess by {}", analysis.guesses().join(", "));
    }
    for error in analysis.errors() {
        let characters = analysis.text().chars().take(error.end).skip(error.start);
        let written: String = characters.collect();
        let change = match error.replacements.first() {
            Some(replacement) => format!("\"{written}\" -> \"{replacement}\""),
            None => format!("\"{written}\""),
        };
        lines.push(format!("  {change}: {} ({})", error.message, error.rule));
    }
    lines
}

pub(crate) fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// What the search tried; and then what the rules did, a line at a time, or why they did nothing.
pub(super) fn trace(analysis: &Analysis) -> Vec<String> {
    let mut lines = analysis.provenance.log.clone();
    if !analysis.trace.is_empty() {
        lines.extend_from_slice(&analysis.trace);
    } else if analysis.is_complete() {
        lines.push("core: a complete linkage, so no rule was needed".into());
    } else {
        lines.push("core: no complete linkage, and no rule gave one".into());
    }
    lines
}
