#![no_main]

use linkbridge::{Dictionary, Parser, RuleSet};

libfuzzer_sys::fuzz_target!(|entries: &str| {
    if let Ok(parser) = Dictionary::from_text(entries).and_then(|dictionary| {
        Parser::builder(&dictionary)
            .rules(RuleSet::empty())
            .budget(0.01)
            .build()
    }) {
        parser.linkages("a b a c b").take(3).for_each(drop);
    }
});
