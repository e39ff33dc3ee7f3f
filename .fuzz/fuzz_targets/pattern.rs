#![no_main]

libfuzzer_sys::fuzz_target!(|pattern: &str| linkbridge::fuzzing::pattern(pattern));
