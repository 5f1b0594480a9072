//! Any contents behind a sound header give an error, or a map whose tables and paths agree.
#![no_main]

use std::rc::Rc;

use tscloud_wasm::roads::format::{BLANK_CHECKSUM, HEADER_BYTES, MAGIC, VERSION, checksum};
use tscloud_wasm::roads::{Map, Profile, Router, Size};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    drop(Map::read(bytes));
    let Some((header, contents)) = bytes.split_at_checked(HEADER_BYTES) else { return };
    let words = [VERSION, bytes.len() as u32, checksum(BLANK_CHECKSUM, contents)].map(u32::to_le_bytes);
    let Ok(map) = Map::read(&[MAGIC, words.as_flattened(), contents].concat()) else { return };
    let profile = Profile::from_bits(header[HEADER_BYTES - 1].into(), Size::VAN);
    let mut router = Router::new(Rc::new(map), profile).unwrap();
    let spots = [[2.0, 48.0], [2.003, 48.002], [2.006, 48.004], [0.0, 0.0]].map(|place| router.snap(place));
    let mut cells = Vec::new();
    router.table(&spots, &spots, &mut |row, column, cost| cells.push((spots[row].zip(spots[column]), cost)));
    for (ends, cost) in cells {
        assert_eq!(ends.is_some_and(|(from, to)| !router.path(from, to).is_empty()), cost.exists());
    }
});
