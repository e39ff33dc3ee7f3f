//! The sizes of some automata, as a table or as JSON.

use crate::machine::{Machine, Size};
use linkbridge_core::error::Result;
use linkbridge_core::text::table::{aligned, strings};
use serde_json::{Value, json};

/// For each of some automata, its numbers of states and arcs, or why it was not built.
#[derive(Default)]
pub struct Sizes {
    automata: Vec<Measured>,
}

struct Measured {
    name: &'static str,
    size: Result<Size>,
}

impl Sizes {
    /// Takes the machine, so that its memory is free before the next is built.
    pub(crate) fn add(&mut self, name: &'static str, machine: Result<Machine>) {
        let size = machine.map(|machine| machine.size());
        self.automata.push(Measured { name, size });
    }

    /// A row for each automaton, under the name of the `dictionary`.
    pub fn table(&self, dictionary: &str) -> String {
        let mut rows = vec![strings(&["Automaton", "States", "Arcs"])];
        for Measured { name, size } in &self.automata {
            let row = match size {
                Ok(size) => strings(&[name, &size.states.to_string(), &size.arcs.to_string()]),
                Err(error) => strings(&[name, "", "", error.cause()]),
            };
            rows.push(row);
        }
        format!("Dictionary: {dictionary}\n\n{}", aligned(&rows, "lrrl"))
    }

    /// The same as one JSON object.
    pub fn json(&self, dictionary: &str) -> Value {
        let mut automata = Vec::new();
        for Measured { name, size } in &self.automata {
            let record = match size {
                Ok(size) => json!({ "name": name, "states": size.states, "arcs": size.arcs }),
                Err(error) => json!({ "name": name, "reason": error.cause() }),
            };
            automata.push(record);
        }
        json!({ "dictionary": dictionary, "automata": automata })
    }
}
