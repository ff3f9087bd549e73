#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| support::schema_claims::any_text(text));
