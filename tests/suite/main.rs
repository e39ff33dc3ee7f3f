//! Tests through the command line and the public API. Most use the full English dictionary, which installs itself.

mod support;

mod automaton;
mod bundled_rules;
mod categorial;
mod chart;
mod constraints;
mod constructions;
mod core_parser;
mod debian;
mod dependencies;
mod dictionaries;
mod errors;
mod evaluation;
mod finding;
mod guide;
mod inputs;
mod learning;
mod library;
mod lookup;
mod misparsed;
mod morphology;
mod outputs;
mod packaging;
mod preferences;
mod repairs;
mod rule_files;
mod rule_language;
mod rule_tools;
mod several_actions;
mod snapshots;
mod survival;
mod training;
mod tutorial;
mod workbench;
