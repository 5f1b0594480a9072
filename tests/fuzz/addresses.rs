//! Any bytes, taken as an extract or as an index's contents, give an error or an index that answers any line.
#![no_main]

use tscloud_wasm::addresses::build::build;
use tscloud_wasm::addresses::format::seal;
use tscloud_wasm::addresses::{Address, Geocoder};

const LINE_BYTES: usize = 64;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(Geocoder::open(bytes));
    let Some((line, rest)) = bytes.split_at_checked(LINE_BYTES) else { return };
    let built = build(rest, None).ok().map(|file| Geocoder::open(&file).expect("a built index opens"));
    let Some(geocoder) = built.or_else(|| Geocoder::open(&seal(rest)).ok()) else { return };
    let line = String::from_utf8_lossy(line);
    let mut parts = line.split('\t');
    let [line, postcode, city] = [(); 3].map(|()| parts.next().unwrap_or_default());
    let answer = geocoder.find(Address { line, postcode, city });
    assert!(answer.matched.is_none() || answer.matched.as_ref() == answer.candidates.first());
    assert!(answer.candidates.iter().all(|place| place.x.abs() <= 180.0 && place.y.abs() <= 90.0));
});
