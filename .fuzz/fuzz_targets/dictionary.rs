#![no_main]

libfuzzer_sys::fuzz_target!(|entries: &str| linkbridge::fuzzing::dictionary(entries));
