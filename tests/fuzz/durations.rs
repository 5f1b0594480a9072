//! Any text gives a finite duration or none, and a clock time reads back as itself.
#![no_main]

use tscloud_wasm::api::formats::{WrittenDuration, parse_duration};

libfuzzer_sys::fuzz_target!(|text: &str| match parse_duration(text) {
    Some(WrittenDuration::Seconds(seconds)) => {
        assert!(seconds.is_finite() && seconds >= 0.0);
        let whole = seconds as u64;
        let clock = format!("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
        if whole / 3600 <= u32::MAX.into() {
            assert_eq!(parse_duration(&clock), Some(WrittenDuration::Seconds(whole as f64)));
        }
    }
    Some(WrittenDuration::Bare(number)) => assert!(number.is_finite()),
    None => {}
});
