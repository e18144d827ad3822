#![no_main]

libfuzzer_sys::fuzz_target!(|input: &[u8]| modlens_fuzz::run("rhai", input));
