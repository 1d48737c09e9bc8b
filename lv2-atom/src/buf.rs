use lv2_urid::Urid;

use crate::layout::{self, WORD};
use crate::{Atom, AtomValue, FromAtom, ReadError, ToAtom, Types, WriteError, Writer, Written};

/// An owned atom on the heap, aligned to 8 bytes as C code expects. The default value is the null
/// atom.
///
/// Creating, cloning and dropping one use the allocator, so do not do those on the audio thread.
///
/// ```
/// # use lv2_atom::AtomBuf;
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::new("hello", &types)?;
/// assert_eq!(stored.body(), b"hello\0");
/// assert_eq!(stored.as_atom(&types).read::<&str>()?, "hello");
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct AtomBuf {
    /// The header, the body and its padding.
    words: Vec<u64>,
}

impl AtomBuf {
    /// Creates an owned atom by calling `write`. Whenever `write` fails with
    /// [`WriteError::NoSpace`], it is called again with a larger buffer.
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

    /// Creates an owned atom from a value of a standard type, such as `f32` or `&str`. For a type
    /// that needs URIDs of its own, use [`Schema::to_buf`](crate::Schema::to_buf).
    pub fn new<T: ToAtom<Urids: Default>>(value: T, types: &Types) -> Result<Self, WriteError> {
        Self::build(types, |writer| writer.write(&value))
    }

    /// Borrows the atom in order to read it. `types` must come from the same URID map that the atom
    /// was written with.
    pub fn as_atom<'a>(&'a self, types: &'a Types) -> Atom<'a> {
        Atom::new(self.type_urid(), self.body(), types)
    }

    /// The URID of the atom's type. It is `None` if the type is 0, as it is for the null atom and
    /// for reference atoms.
    pub fn type_urid(&self) -> Option<Urid> {
        Urid::new(self.header()[1])
    }

    /// The atom's body, which is the bytes after its header, without padding.
    pub fn body(&self) -> &[u8] {
        &self.as_bytes()[WORD..]
    }

    /// The whole atom as bytes: its header and then its body, without padding.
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
    /// Copies a borrowed atom to the heap.
    ///
    /// # Panics
    ///
    /// If the body has 4 GiB or more, which is too large for the size in an atom's header.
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
