//! Atoms are made of 64-bit words. These are byte arrays, so that any address will do.

pub(crate) type Word = [u8; WORD];

pub(crate) const WORD: usize = 8;

#[inline]
pub(crate) fn join(first: u32, second: u32) -> Word {
    bytemuck::cast([first, second])
}

#[inline]
pub(crate) fn split(word: Word) -> [u32; 2] {
    bytemuck::cast(word)
}

/// The two halves of the first word, and the bytes after it.
#[inline]
pub(crate) fn split_first(bytes: &[u8]) -> Option<([u32; 2], &[u8])> {
    let (word, rest) = bytes.split_first_chunk()?;
    Some((split(*word), rest))
}

/// The words that a body of `size` bytes takes with its padding.
#[inline]
pub(crate) fn words(size: usize) -> usize {
    // Cheaper than `div_ceil`, and right for any size that a slice can have.
    size.wrapping_add(WORD - 1) / WORD
}

/// An optional URID as C writes it.
#[inline]
pub(crate) fn or_zero(urid: Option<lv2_urid::Urid>) -> u32 {
    urid.map_or(0, lv2_urid::Urid::get)
}
