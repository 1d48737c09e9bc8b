//! What `lv2-feeds` needs to pass values between a plugin and its editor.

use std::path::Path;
use std::sync::Arc;

use lv2_atom::{AtomBuf, FromAtom, ToAtom, Types};
use lv2_core::{Error, Host};
use lv2_urid::{__uri_of, Map, Urid, Urids};

use crate::edited::Edited;
use crate::files::SavedPath;
use crate::format::{self, ExtraKeys, Header, Keys, Source};
use crate::value::on_heap;

/// Carries a value from the audio thread to the worker. Filling it does not allocate.
pub struct ValueCopy<T> {
    pub(crate) shared: Option<Arc<T>>,
    pub(crate) edited: Edited<T>,
}

impl<T> ValueCopy<T> {
    /// An empty copy that can take the value of a state field.
    pub fn for_state() -> Self {
        Self {
            shared: None,
            edited: Edited::with_room(),
        }
    }

    /// An empty copy that can take only a value in an `Arc`.
    pub fn for_shared() -> Self {
        Self {
            shared: None,
            edited: Edited::without_room(),
        }
    }

    /// Puts a value into an empty copy.
    pub fn share(&mut self, value: Option<Arc<T>>) {
        self.shared = value;
    }

    /// The value, unless the copy is empty.
    pub fn get(&self) -> Option<&T> {
        self.edited.get().or(self.shared.as_deref())
    }

    /// Empties the copy. This may free the value, so it is not for the audio thread.
    pub fn clear(&mut self) {
        self.shared = None;
        self.edited.clear();
    }
}

/// Converts a `T` to and from a record of the stored format, which holds no URID and so means the
/// same in any process. Paths are passed as they are. Not for the audio thread.
pub struct Codec<T: lv2_atom::AtomValue> {
    types: Types,
    urids: T::Urids,
}

impl<T: lv2_atom::AtomValue> Urids for Codec<T> {
    fn map(map: Map<'_>) -> Result<Self, lv2_urid::MapError> {
        Ok(Self {
            types: Types::map(map)?.__for_state(),
            urids: Urids::map(map)?,
        })
    }
}

impl<T: ToAtom> Codec<T> {
    /// Makes the record of a value.
    pub fn encode(&self, value: &T, host: &Host) -> Result<Vec<u8>, Error> {
        let atom = AtomBuf::build(&self.types, |writer| value.to_atom(writer, &self.urids))?;
        let header = Header {
            has_plain_copy: false,
            version: 1,
        };
        format::encode(header, atom.as_atom(&self.types), &mut Inline(host))
    }
}

impl<T: for<'a> FromAtom<'a> + Send + Sync> Codec<T> {
    /// Reads a record, which may be damaged.
    pub fn decode(&self, record: &[u8], host: &Host) -> Result<Arc<T>, Error> {
        let source = Source {
            get: &|_| None,
            map: Map::of(host)?,
            types: &self.types,
            locate: &|saved| saved.path,
        };
        let (_, atom) = format::decode(record, Keys(""), &source)?;
        on_heap(|| Ok(T::from_atom(atom.as_atom(&self.types), &self.urids)?))
    }
}

/// Keeps everything in the record, since there is no dictionary beside it.
struct Inline<'a>(&'a Host);

impl ExtraKeys for Inline<'_> {
    fn uri(&mut self, urid: Urid) -> Result<String, Error> {
        let uri = __uri_of(urid, self.0).filter(|uri| !uri.is_empty());
        uri.ok_or_else(|| Error::new("it holds a URID whose URI the host does not tell"))
    }

    fn path(&mut self, path: &Path) -> Result<SavedPath, Error> {
        Ok(SavedPath {
            path: path.into(),
            ..SavedPath::default()
        })
    }
}
