#![no_main]

libfuzzer_sys::fuzz_target!(|input: &str| grille::fuzzing::code(input));
