//! What became of a sentence, in words.

use crate::analysis::Analysis;

/// One line that says how a sentence was parsed, such as `complete: cost 0.00, length 4, 1 linkage`.
pub fn summary(analysis: &Analysis) -> String {
    let Some(linkage) = analysis.linkage() else {
        return format!("failed: {}", analysis.reason().unwrap_or(""));
    };
    let status = if linkage.null_count > 0 {
        let null_links = counted(linkage.null_count as u64, "null link");
        format!("incomplete, with {null_links}")
    } else {
        match analysis.rules() {
            [] => "complete".into(),
            [rule] => format!("complete, with the rule {rule}"),
            rules => format!("complete, with the rules {}", rules.join(", ")),
        }
    };
    let linkages = counted(analysis.linkage_count(), "linkage");
    format!(
        "{status}: cost {:.2}, length {}, {linkages}",
        linkage.cost, linkage.length
    )
}

fn counted(count: u64, noun: &str) -> String {
    let ending = if count == 1 { "" } else { "s" };
    format!("{count} {noun}{ending}")
}

/// What the rules did, a line at a time, or why they did nothing.
pub(super) fn trace(analysis: &Analysis) -> Vec<String> {
    if !analysis.trace.is_empty() {
        analysis.trace.clone()
    } else if analysis.is_complete() {
        vec!["core: a complete linkage, so no rule was needed".into()]
    } else {
        vec!["core: no complete linkage, and no rule gave one".into()]
    }
}
