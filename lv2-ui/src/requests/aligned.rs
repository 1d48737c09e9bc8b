//! Buffers on their way to or from the host.

/// Bytes that start on a 64-bit boundary, as atoms must.
pub(crate) struct Aligned {
    words: Vec<u64>,
    length: usize,
}

impl Aligned {
    pub(crate) fn new(bytes: &[u8]) -> Self {
        let (length, mut words) = (bytes.len(), vec![0; bytes.len().div_ceil(8)]);
        bytemuck::cast_slice_mut(&mut words)[..length].copy_from_slice(bytes);
        Self { words, length }
    }

    pub(crate) fn bytes(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.words)[..self.length]
    }
}
