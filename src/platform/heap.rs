//! WebAssembly's own memory.

/// Grows the heap in one step, if it lacks this much room. The allocator grows it by 64 KB at a time, and each step
/// takes about 0.3 ms. Room that is never written to takes no real memory.
pub fn make_room(bytes: usize) {
    let mut room = Vec::<u8>::new();
    if room.try_reserve_exact(bytes).is_ok() {
        std::hint::black_box(&room);
    }
}

/// Room for JSON text of this length as a tree of values, and then as a problem.
pub fn make_room_to_read(length: usize) {
    make_room(24 * length.min(4 << 20));
}
