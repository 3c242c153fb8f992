//! No bytes make a decoder panic, and what it accepts survives being written and read again.
#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| nearword::fuzzing::decode(data));
