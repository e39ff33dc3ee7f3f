//! Tests through the command line and the public API. Most use the full English dictionary, which installs itself.

mod support;

mod bundled_rules;
mod chart;
mod core_parser;
mod dictionaries;
mod evaluation;
mod inputs;
mod outputs;
mod rule_language;
mod rule_tools;
mod survival;
mod workbench;
