//! Tests through the command line and the public API. Most use the full English dictionary, which installs itself.

mod support;

mod automaton;
mod bundled_rules;
mod categorial;
mod chart;
mod core_parser;
mod dictionaries;
mod errors;
mod evaluation;
mod inputs;
mod learning;
mod outputs;
mod rule_language;
mod rule_tools;
mod survival;
mod workbench;
