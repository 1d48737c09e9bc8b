//! Helpers for the 64-bit words that atoms are made of. A word is a byte array, so it needs no
//! alignment.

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

/// Splits the first word off `bytes`, and returns it as two `u32`s along with the remaining bytes.
#[inline]
pub(crate) fn split_first(bytes: &[u8]) -> Option<([u32; 2], &[u8])> {
    let (word, rest) = bytes.split_first_chunk()?;
    Some((split(*word), rest))
}

/// The number of words that a body of `size` bytes takes, including its padding.
#[inline]
pub(crate) fn words(size: usize) -> usize {
    // This is cheaper than `div_ceil`, and cannot wrap for any size that a slice can have.
    size.wrapping_add(WORD - 1) / WORD
}

/// Converts an optional URID to its C form, in which 0 means none.
#[inline]
pub(crate) fn or_zero(urid: Option<lv2_urid::Urid>) -> u32 {
    urid.map_or(0, lv2_urid::Urid::get)
}
