#![no_main]

use linkbridge::{Dictionary, Parser, RuleSet};
use std::sync::LazyLock;

/// It has no language, so that no bundled file is read for each input.
static DICTIONARY: LazyLock<Dictionary> = LazyLock::new(|| {
    Dictionary::from_text("LEFT-WALL: W+; a: D+; b: {D-} & (O- or (W- & S+)); c: S- & {O+};")
        .unwrap()
});
const ACTIONS: [&str; 6] = [
    "read = { span = 'w', like = 'a b' }",
    "split = { span = 'w', links = 'X+ or X-' }",
    "split = { span = 'w', parse = 'v', links = 'X-' }",
    "insert = { at = 'w', like = 'b' }",
    "move = { span = 'w', to = 'v' }",
    "cut = { span = 'w', at = '.' }",
];

libfuzzer_sys::fuzz_target!(|pattern: &str| {
    let action = ACTIONS[pattern.len() % ACTIONS.len()];
    let toml =
        format!("lists.l = ['a', 'b c']\n[[rule]]\nname = 'r'\nmatch = '''{pattern}'''\n{action}");
    match Parser::builder(&DICTIONARY)
        .rules(RuleSet::empty().with_rules("r.toml", &toml))
        .build()
    {
        Ok(parser) => ["a a b c", "c a b", "b c b b c"]
            .into_iter()
            .for_each(|text| _ = parser.parse(text)),
        Err(error) => _ = error.to_string(),
    }
});
