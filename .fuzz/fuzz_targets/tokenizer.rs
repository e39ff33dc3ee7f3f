#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| linkbridge::fuzzing::tokenizer(text));
