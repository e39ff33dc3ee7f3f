#![no_main]

use linkbridge::{Dictionary, Parser};
use std::sync::LazyLock;

static PARSER: LazyLock<Parser> = LazyLock::new(|| {
    Parser::builder(&Dictionary::find("en").unwrap())
        .budget(0.05)
        .build()
        .unwrap()
});

libfuzzer_sys::fuzz_target!(|text: &str| {
    for word in PARSER
        .parse(text)
        .linkage()
        .iter()
        .flat_map(|linkage| &linkage.words)
    {
        assert!(word.start <= word.end && word.end <= text.chars().count());
        assert_eq!(
            word.text,
            text.chars()
                .take(word.end)
                .skip(word.start)
                .collect::<String>()
        );
    }
});
