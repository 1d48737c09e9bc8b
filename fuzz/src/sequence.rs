//! Reads an output as a C host would, without the SDK's reader.

use lv2_sdk::atom::Types;

/// Each event's frame, type and body.
///
/// # Panics
/// Unless the port holds the null atom, or a whole sequence in order and within the block.
pub fn events<'a>(port: &'a [u8], types: &Types, frames: usize) -> Vec<(usize, u32, &'a [u8])> {
    let half = |bytes: &[u8], at: usize| u32::from_ne_bytes(*bytes[at..].first_chunk().unwrap());
    let (size, kind) = (half(port, 0) as usize, half(port, 4));
    if (size, kind) == (0, 0) {
        return Vec::new();
    }
    assert_eq!(kind, types.sequence.get());
    let (mut rest, mut events, mut earliest) = (&port[16..8 + size], Vec::new(), 0);
    while let Some(&stamp) = rest.first_chunk() {
        let (frame, size) = (u64::from_ne_bytes(stamp) as usize, half(rest, 8) as usize);
        assert!((earliest..frames.max(1)).contains(&frame), "frame {frame}");
        events.push((frame, half(rest, 12), &rest[16..16 + size]));
        (rest, earliest) = (&rest[16 + size.next_multiple_of(8)..], frame);
    }
    assert_eq!(rest, []);
    events
}

/// The lesser of a port's memory and the capacity that it was told.
pub fn within(port: &[u8], capacity: usize) -> &[u8] {
    let (told, beyond) = port.split_at((8 + capacity).min(port.len()));
    assert!(
        beyond.iter().all(|&byte| byte == 0xA5),
        "written past {capacity}"
    );
    told
}
