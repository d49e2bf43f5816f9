#![no_main]

use zlg::Spec;

libfuzzer_sys::fuzz_target!(|text: &str| zlg_fuzz::check_spec(Spec::parse(text)));
