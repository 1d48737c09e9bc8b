//! The layouts of atom bodies in memory, and functions that take a body apart.

use lv2_atom::{ReadError, Types};

/// Where the body of an atom holds URIDs and other atoms, which depends on its type.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// The body has no URID and no atom. It is a number of this many bytes, or raw bytes if the
    /// size is 1.
    Flat(usize),
    Urid,
    Path,
    Literal,
    Vector,
    Tuple,
    Object,
    Property,
    Sequence,
}

impl Layout {
    pub(super) fn of(kind: u32, types: &Types) -> Self {
        let layouts = [
            (types.int, Self::Flat(4)),
            (types.float, Self::Flat(4)),
            (types.bool, Self::Flat(4)),
            (types.long, Self::Flat(8)),
            (types.double, Self::Flat(8)),
            (types.object, Self::Object),
            (types.tuple, Self::Tuple),
            (types.vector, Self::Vector),
            (types.urid, Self::Urid),
            (types.path, Self::Path),
            (types.literal, Self::Literal),
            (types.sound, Self::Vector),
            (types.blank, Self::Object),
            (types.resource, Self::Object),
            (types.property, Self::Property),
            (types.sequence, Self::Sequence),
        ];
        let found = layouts.iter().find(|it| it.0.get() == kind);
        found.map_or(Self::Flat(1), |it| it.1)
    }

    /// The size of the numbers in the body, whose bytes a big-endian machine has to reverse.
    pub(super) fn number_size(self) -> usize {
        match self {
            Self::Flat(size) => size,
            _ => 1,
        }
    }
}

/// Appends numbers of `size` bytes each, changed between this machine's order and little-endian.
pub(super) fn extend_numbers(to: &mut Vec<u8>, numbers: &[u8], size: usize) {
    let start = to.len();
    to.extend_from_slice(numbers);
    if cfg!(target_endian = "big") {
        to[start..].chunks_mut(size).for_each(<[u8]>::reverse);
    }
}

/// Takes the next `length` bytes.
pub(super) fn take<'a>(bytes: &mut &'a [u8], length: usize) -> Result<&'a [u8], ReadError> {
    bytes.split_off(..length).ok_or(ReadError::WrongSize)
}

pub(super) fn take_u32(bytes: &mut &[u8]) -> Result<u32, ReadError> {
    let (number, rest) = bytes.split_first_chunk().ok_or(ReadError::WrongSize)?;
    *bytes = rest;
    Ok(u32::from_ne_bytes(*number))
}

/// Takes an atom and its padding, which the last may lack. Returns its type and its body.
pub(super) fn take_atom<'a>(bytes: &mut &'a [u8]) -> Result<(u32, &'a [u8]), ReadError> {
    let (size, kind) = (take_u32(bytes)? as usize, take_u32(bytes)?);
    let body = take(bytes, size)?;
    take(bytes, (size.wrapping_neg() % 8).min(bytes.len()))?;
    Ok((kind, body))
}
