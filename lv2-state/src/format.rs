//! The stored form of an atom. Projects hold it, so it can never change: see `docs/state.md`.

use std::path::Path;

use lv2_atom::{Atom, AtomBuf, Object, Tuple, Types, WriteError, Writer, Written};
use lv2_urid::{Urid, Urids};

use crate::paths::Paths;

#[derive(Urids)]
#[urid(crate = lv2_urid)]
pub(crate) struct Format {
    pub(crate) types: Types,
    /// The class of the object that stands for an empty value. The spec forbids storing one, and
    /// hosts read an empty path back as a folder.
    #[urid(uri = "urn:lv2-sdk:state#Empty")]
    empty: Urid,
    /// That object's key for the value's type. The null atom has none.
    #[urid(uri = "urn:lv2-sdk:state#type")]
    empty_type: Urid,
}

type Outcome = Result<Written, WriteError>;

impl Format {
    /// What to hand the host, and whether it is free of this machine's paths.
    pub(crate) fn encode(&self, value: Atom, paths: Paths) -> Result<(AtomBuf, bool), WriteError> {
        let mut is_portable = true;
        let stored = self.rewrite(value, &mut |atom, writer| {
            let path = atom.read::<&Path>();
            if atom.body().is_empty() || path == Ok(Path::new("")) {
                return writer.object(self.empty, |empty| {
                    empty.push(self.empty_type, atom.type_urid())
                });
            }
            let Ok(path) = path else {
                return writer.write(atom);
            };
            let mapped = paths.to_abstract(path);
            is_portable &= mapped.is_some();
            writer.write(mapped.as_deref().unwrap_or(path))
        })?;
        Ok((stored, is_portable))
    }

    pub(crate) fn decode(&self, stored: Atom, paths: Paths) -> Result<AtomBuf, WriteError> {
        self.rewrite(
            stored,
            &mut |atom, writer| match (atom.read::<Object>(), atom.read::<&Path>()) {
                (Ok(empty), _) => {
                    let kind = empty.get(self.empty_type).and_then(|it| it.read().ok());
                    let body: &[u8] = if kind == Some(self.types.path) {
                        &[0]
                    } else {
                        &[]
                    };
                    writer.write(Atom::new(kind, body, &self.types))
                }
                (_, Ok(path)) if !path.as_os_str().is_empty() => {
                    writer.write(paths.to_absolute(path).as_deref().unwrap_or(path))
                }
                _ => writer.write(atom),
            },
        )
    }

    fn rewrite(
        &self,
        atom: Atom,
        leaf: &mut dyn FnMut(Atom, Writer) -> Outcome,
    ) -> Result<AtomBuf, WriteError> {
        AtomBuf::build(&self.types, |writer| self.copy(atom, writer, leaf))
    }

    /// Copies objects and tuples, and has `leaf` write all else, an empty value's object included.
    fn copy(
        &self,
        atom: Atom,
        writer: Writer,
        leaf: &mut dyn FnMut(Atom, Writer) -> Outcome,
    ) -> Outcome {
        if let Ok(object) = atom.read::<Object>()
            && !object.is(self.empty)
        {
            writer.object_with_id(object.id(), object.otype(), |copy| {
                object.iter().try_for_each(|property| {
                    copy.push_with(property.key, |writer| {
                        self.copy(property.value, writer, leaf)
                    })
                })
            })
        } else if let Ok(tuple) = atom.read::<Tuple>()
            && !atom.body().is_empty()
        {
            writer.tuple(|copy| {
                tuple.iter().try_for_each(|element| {
                    copy.push_with(|writer| self.copy(element, writer, leaf))
                })
            })
        } else {
            leaf(atom, writer)
        }
    }
}
