use lv2_urid::Urid;

use crate::layout::{self, WORD};
use crate::{Atom, AtomValue, FromAtom, ReadError, ToAtom, Types, WriteError, Writer, Written};

/// An owned atom, aligned as C expects. The default is the null atom.
///
/// Making, cloning and dropping one use the heap, so they are not for the audio thread.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AtomBuf {
    /// The header, the body and its padding.
    words: Vec<u64>,
}

impl AtomBuf {
    /// The atom that `write` makes. It is called again with more room for as long as it runs out.
    pub fn build(
        types: &Types,
        mut write: impl FnMut(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<Self, WriteError> {
        let mut room = 32;
        loop {
            let mut words = vec![0_u64; room];
            match write(Writer::new(bytemuck::cast_slice_mut(&mut words), types)) {
                Ok(written) => {
                    let written = written.verify(bytemuck::cast_slice(&words))?;
                    words.truncate(written.words());
                    words.shrink_to_fit();
                    return Ok(Self { words });
                }
                Err(WriteError::NoSpace) if room < i32::MAX as usize / WORD / 2 => room *= 2,
                Err(error) => return Err(error),
            }
        }
    }

    /// A value of a standard type. One with URIs of its own goes through a [`Schema`](crate::Schema).
    pub fn new<T: ToAtom<Urids: Default>>(value: T, types: &Types) -> Result<Self, WriteError> {
        Self::build(types, |writer| writer.write(&value))
    }

    /// Borrows the atom. `types` must come from the map that it was made with.
    pub fn as_atom<'a>(&'a self, types: &'a Types) -> Atom<'a> {
        Atom::new(self.type_urid(), self.body(), types)
    }

    /// The type, which is `None` for the null atom and for references.
    pub fn type_urid(&self) -> Option<Urid> {
        Urid::new(self.header()[1])
    }

    /// The bytes after the header, without padding.
    pub fn body(&self) -> &[u8] {
        &self.as_bytes()[WORD..]
    }

    /// The header and the body, without padding.
    pub fn as_bytes(&self) -> &[u8] {
        &bytemuck::cast_slice(&self.words)[..WORD + self.header()[0] as usize]
    }

    fn header(&self) -> [u32; 2] {
        layout::split(self.words[0].to_ne_bytes())
    }
}

impl Default for AtomBuf {
    fn default() -> Self {
        Self { words: vec![0] }
    }
}

impl From<Atom<'_>> for AtomBuf {
    /// # Panics
    ///
    /// If the body is longer than a header can say, which is 4 GiB.
    fn from(atom: Atom<'_>) -> Self {
        let size = u32::try_from(atom.body.len()).expect("an atom's size fits in 32 bits");
        let mut words = vec![0; 1 + layout::words(atom.body.len())];
        words[0] = u64::from_ne_bytes(layout::join(size, atom.kind));
        bytemuck::cast_slice_mut(&mut words[1..])[..atom.body.len()].copy_from_slice(atom.body);
        Self { words }
    }
}

impl AtomValue for AtomBuf {
    type Urids = ();
}

impl ToAtom for AtomBuf {
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        let atom = self.as_atom(writer.types());
        writer.write(atom)
    }
}

impl FromAtom<'_> for AtomBuf {
    fn from_atom(atom: Atom<'_>, (): &()) -> Result<Self, ReadError> {
        Ok(atom.into())
    }
}
