//! Reads format 1, in which a key holds its value as an atom.

use lv2_atom::{Atom, AtomBuf, Object, ReadError, Tuple, WriteError, Writer, Written};
use lv2_core::Error;
use lv2_urid::Urid;

use super::encode::check_encodable;
use super::layout::{Layout, take, take_atom, take_u32};
use super::{DAMAGED, Format, Source, as_path};
use crate::files::SavedPath;

/// Returns the stored value with its escapes undone and its paths located. If the value is a path,
/// `asset` is the content of its asset key.
pub(crate) fn read(
    stored: Atom,
    asset: &str,
    format: &Format,
    source: &Source,
) -> Result<AtomBuf, Error> {
    let asset = if as_path(stored).is_some() { asset } else { "" };
    // `build` calls the closure again if its buffer was too small, and each path must be located
    // only once.
    let (mut located, types) = (Vec::new(), &format.types);
    let mut has_unchecked_parts = false;
    let value = AtomBuf::build(types, |writer| {
        let mut paths = 0;
        copy(stored, writer, format, &mut |atom, writer| match (
            atom.read::<Object>(),
            as_path(atom),
        ) {
            (Ok(escaped), _) => {
                has_unchecked_parts = true;
                format.escape.read(escaped, writer)
            }
            (_, Some(path)) => {
                if paths == located.len() {
                    located.push((source.locate)(SavedPath::of_format_1(path, asset)));
                }
                paths += 1;
                writer.write(&located[paths - 1])
            }
            _ => {
                has_unchecked_parts |= !is_flat(atom);
                writer.write(atom)
            }
        })
    });
    let value = value.map_err(|error| match error {
        WriteError::Invalid => Error::from(DAMAGED),
        error => error.into(),
    })?;
    // A value that is accepted now must be one that can be saved again.
    if has_unchecked_parts {
        check_encodable(value.as_atom(types)).map_err(|_| DAMAGED)?;
    }
    Ok(value)
}

/// Whether an atom is a number, text, bytes or a vector of numbers, which can always be saved.
fn is_flat(atom: Atom) -> bool {
    let layout = |kind| Layout::of(kind, atom.types());
    match layout(atom.type_urid().map_or(0, Urid::get)) {
        Layout::Flat(_) => true,
        Layout::Vector => {
            let child = take_u32(&mut atom.body().get(4..).unwrap_or_default());
            child.is_ok_and(|child| matches!(layout(child), Layout::Flat(_)))
        }
        _ => false,
    }
}

/// Fails if an object or a tuple ends in the middle of a member. Their iterators would stop there
/// without an error.
fn check_whole(atom: Atom) -> Result<(), ReadError> {
    let (mut body, key_size) = match (atom.read::<Object>(), atom.read::<Tuple>()) {
        (Ok(_), _) => (&atom.body()[8..], 8),
        (_, Ok(_)) => (atom.body(), 0),
        _ => return Ok(()),
    };
    while !body.is_empty() {
        take(&mut body, key_size)?;
        take_atom(&mut body)?;
    }
    Ok(())
}

/// Copies objects and tuples recursively, and calls `leaf` to write every other atom, escapes
/// included.
fn copy(
    atom: Atom,
    writer: Writer,
    format: &Format,
    leaf: &mut dyn FnMut(Atom, Writer) -> Result<Written, WriteError>,
) -> Result<Written, WriteError> {
    // Reset the atom's depth, so that an escape can be read even at the limit of nesting.
    let atom = Atom::new(atom.type_urid(), atom.body(), &format.types);
    check_whole(atom).map_err(|_| WriteError::Invalid)?;
    if let Ok(object) = atom.read::<Object>()
        && !object.is(format.escape.class)
    {
        writer.object_with_id(object.id(), object.otype(), |members| {
            object.iter().try_for_each(|it| {
                members.push_with(it.key, |writer| copy(it.value, writer, format, leaf))
            })
        })
    } else if let Ok(tuple) = atom.read::<Tuple>()
        && !atom.body().is_empty()
    {
        writer.tuple(|elements| {
            tuple
                .iter()
                .try_for_each(|it| elements.push_with(|writer| copy(it, writer, format, leaf)))
        })
    } else {
        leaf(atom, writer)
    }
}
