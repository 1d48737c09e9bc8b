//! Reads format 1, in which a key holds its value as an atom.

use lv2_atom::{Atom, AtomBuf, Object, ReadError, Tuple, WriteError, Writer, Written};
use lv2_core::Error;

use super::encode::check_encodable;
use super::words::{take, take_atom};
use super::{DAMAGED, Format, Source, as_path};
use crate::files::SavedPath;

/// The value with its escapes undone and its paths located. `asset` is for a value that is a path.
pub(crate) fn read(
    stored: Atom,
    asset: &str,
    format: &Format,
    source: &Source,
) -> Result<AtomBuf, Error> {
    check_whole(stored).map_err(|_| DAMAGED)?;
    let asset = if as_path(stored).is_some() { asset } else { "" };
    // The value may be written several times, and a path is to be located only once.
    let (mut located, types) = (Vec::new(), &format.types);
    let value = AtomBuf::build(types, |writer| {
        let mut paths = 0;
        copy(stored, writer, format, &mut |atom, writer| match (
            atom.read::<Object>(),
            as_path(atom),
        ) {
            (Ok(escaped), _) => format.escape.read(escaped, writer),
            (_, Some(path)) => {
                if paths == located.len() {
                    located.push((source.locate)(SavedPath::of_format_1(path, asset)));
                }
                paths += 1;
                writer.write(&located[paths - 1])
            }
            _ => writer.write(atom),
        })
    });
    let value = value?;
    // What is taken now must be fit to be saved again.
    check_encodable(value.as_atom(types)).map_err(|_| DAMAGED)?;
    Ok(value)
}

/// Refuses an object or a tuple that ends within a member. Their readers would stop there in silence.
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

/// Copies objects and tuples, and has `leaf` write all else, an escaped value included.
fn copy(
    atom: Atom,
    writer: Writer,
    format: &Format,
    leaf: &mut dyn FnMut(Atom, Writer) -> Result<Written, WriteError>,
) -> Result<Written, WriteError> {
    // Without its depth, so that an escaped value can be read at the limit of nesting.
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
