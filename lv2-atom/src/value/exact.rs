//! Encodes the values that no standard atom can hold. Saved state stores them in an atom type of
//! the SDK's own, and ports never carry that type.
//!
//! Users' projects contain these encodings, so they can never change. The first byte of the body is
//! a tag that says what follows.

use crate::{Atom, WriteError, Writer, Written};

/// The first byte of a chunk that holds a `u64` too large for an atom Long. The number follows in
/// little-endian order.
const UNSIGNED: u8 = 0;
/// The tag of text or a path that contains a NUL. Its bytes follow, with no terminating NUL.
const TEXT: u8 = 1;
/// The tag of a `Some` that would otherwise be read as `None`, such as `Some(None)`. The body is
/// this byte, repeated once for each level of `Some`.
const SOME: u8 = 2;

#[cold]
fn write(writer: Writer<'_>, tag: u8, bytes: &[u8]) -> Result<Written, WriteError> {
    let types = writer.types();
    if !types.is_for_state() {
        return Err(WriteError::Invalid);
    }
    writer.fill(types.exact, 1 + bytes.len(), |body| {
        body[0] = tag;
        body[1..].copy_from_slice(bytes);
    })
}

#[inline]
fn read(atom: Atom<'_>, tag: u8) -> Option<&[u8]> {
    atom.body_of(atom.types().exact).ok()?.strip_prefix(&[tag])
}

pub(super) fn write_unsigned(writer: Writer<'_>, number: u64) -> Result<Written, WriteError> {
    write(writer, UNSIGNED, &number.to_le_bytes())
}

pub(super) fn read_unsigned(atom: Atom<'_>) -> Option<u64> {
    Some(u64::from_le_bytes(read(atom, UNSIGNED)?.try_into().ok()?))
}

pub(super) fn write_text(writer: Writer<'_>, text: &[u8]) -> Result<Written, WriteError> {
    write(writer, TEXT, text)
}

pub(super) fn read_text(atom: Atom<'_>) -> Option<&[u8]> {
    read(atom, TEXT)
}

/// Writes a `Some` whose content `write_inner` writes. That is just the content's atom, unless the
/// content is `None` or a `Some` around `None`. Then `SOME` tags replace it.
pub(super) fn write_some(
    mut writer: Writer<'_>,
    write_inner: &dyn Fn(Writer<'_>) -> Result<Written, WriteError>,
) -> Result<Written, WriteError> {
    let written = write_inner(writer.reborrow())?;
    let levels = match writer.peek() {
        Some(inner) if inner.is_null() || read(inner, SOME).is_some() => inner.body().len() + 1,
        _ => return Ok(written),
    };
    let exact = writer.types().exact;
    writer.fill(exact, levels, |body| body.fill(SOME))
}

/// Returns the atom of the value inside a `Some`, by removing one `SOME` tag. An atom without that
/// tag is returned as it is.
#[inline]
pub(super) fn inside_some(atom: Atom<'_>) -> Atom<'_> {
    match read(atom, SOME) {
        None => atom,
        Some(body @ []) => Atom {
            kind: 0,
            body,
            ..atom
        },
        Some(body) => Atom { body, ..atom },
    }
}
