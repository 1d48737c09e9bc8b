//! The stored form of an atom. Projects hold it, so it can never change: see `docs/state.md`.

mod escape;

use std::path::Path;

use escape::Escape;
use lv2_atom::{Atom, AtomBuf, Object, Tuple, Types, WriteError, Writer, Written};
use lv2_urid::Urids;

use crate::paths::Paths;

#[derive(Urids)]
#[urid(crate = lv2_urid)]
pub(crate) struct Format {
    pub(crate) types: Types,
    escape: Escape,
}

type Outcome = Result<Written, WriteError>;

impl Format {
    /// What to hand the host, and whether it is free of this machine's paths.
    pub(crate) fn encode(&self, value: Atom, paths: Paths) -> Result<(AtomBuf, bool), WriteError> {
        let mut is_portable = true;
        let stored = self.rewrite(value, &mut |atom, writer| {
            if Escape::is_needed(atom) {
                // Built apart, since the value may be nested as deep as the writer allows.
                let escaped = AtomBuf::build(&self.types, |it| self.escape.write(atom, it))?;
                return writer.write(escaped);
            }
            let Ok(path) = atom.read::<&Path>() else {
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
                (Ok(object), _) if object.is(self.escape.class) => self.escape.read(object, writer),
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

    /// Copies objects and tuples, and has `leaf` write all else, an escaped value included.
    fn copy(
        &self,
        atom: Atom,
        writer: Writer,
        leaf: &mut dyn FnMut(Atom, Writer) -> Outcome,
    ) -> Outcome {
        if let Ok(object) = atom.read::<Object>()
            && !object.is(self.escape.class)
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
            // Without its depth, so that an escaped value can be read at the limit of nesting.
            leaf(
                Atom::new(atom.type_urid(), atom.body(), &self.types),
                writer,
            )
        }
    }
}
