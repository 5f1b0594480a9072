//! JSON text, XML text, or else edits to a full request: each gives errors or a sound problem.
#![no_main]

#[path = "../input/hostile.rs"]
mod hostile;

use tscloud_wasm::travel::{self, SourceKind};
use tscloud_wasm::{api, problem};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let request = match bytes.first() {
        Some(b'{' | b'<') => api::parse_document(&String::from_utf8_lossy(bytes)),
        _ => Ok(hostile::edited(&bytes[..bytes.len().min(400)])),
    };
    if let Ok(request) = request {
        hostile::assert_sound(&problem::read(&request));
        problem::first_date(&request);
        travel::warnings(&request, SourceKind::Osrm);
    }
});
