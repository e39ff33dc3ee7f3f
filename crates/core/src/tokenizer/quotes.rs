//! Lets a stray quotation mark hang from the word before it.
//!
//! The mark's entry has a connector for this, `ZZZ-` in English, which no entry answers. So each
//! reading of the word before gets a copy with the matching connector.

use super::graph::{Token, TokenKind, WordGraph};
use crate::dictionary::compiled::Compiled;
use crate::dictionary::connector::ConnectorId;

pub(super) fn add_readings(graph: &mut WordGraph, dictionary: &Compiled) {
    let mut quote_slots = Vec::new();
    for token in &graph.tokens {
        if may_be_stray_quote(token, dictionary) {
            quote_slots.push(token.slot);
        }
    }
    for token in &mut graph.tokens {
        let can_hold = !matches!(token.kind, TokenKind::Wall | TokenKind::Stem);
        if can_hold && quote_slots.contains(&(token.slot + 1)) {
            add_holding_readings(token, dictionary.stray_connector);
        }
    }
}

fn may_be_stray_quote(token: &Token, dictionary: &Compiled) -> bool {
    let mut expressions = token
        .readings
        .iter()
        .filter_map(|reading| reading.expression);
    expressions.any(|expression| dictionary.marks_of(expression).stray_quote)
}

fn add_holding_readings(token: &mut Token, connector: Option<ConnectorId>) {
    for index in 0..token.readings.len() {
        let [left, right] = token.readings[index].inner;
        // Inside an idiom, the place nearest on the right is taken.
        if right.is_none() {
            let mut holding = token.readings[index].clone();
            holding.inner = [left, connector];
            token.readings.push(holding);
        }
    }
}
