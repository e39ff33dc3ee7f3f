//! What a use of a rule counts against a sentence's cap.

use crate::rules::bound::{Action, Rule};

/// The rule's cost, rounded. Only a reading can be free: a free rule that made new fragments could do so for ever.
pub(crate) fn toll(rule: &Rule) -> usize {
    let rounded = rule.written.cost.round() as usize;
    match rule.action {
        Action::Read(..) => rounded,
        _ => rounded.max(1),
    }
}
