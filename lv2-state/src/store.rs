//! The host's dictionary, during `save` and `restore`.

use std::fmt::Display;
use std::path::{Path, PathBuf};

use lv2_atom::{Atom, AtomBuf, Types, WriteError, Writer, Written};
use lv2_core::sys::{self, LV2_State_Flags as Flags};
use lv2_core::{Error, Host};
use lv2_urid::Urid;

use crate::format::Format;
use crate::paths::Paths;

/// What one field may use of a call to `save` or `restore`.
#[derive(Clone, Copy)]
pub(crate) struct Call<'a> {
    pub(crate) host: &'a Host,
    pub(crate) format: &'a Format,
    pub(crate) paths: Paths<'a>,
    pub(crate) handle: sys::LV2_State_Handle,
}

/// For extensions: where [`Stored::save`](crate::Stored::save) puts its values.
pub struct Store<'a> {
    pub(crate) call: Call<'a>,
    /// Valid with the call's handle for `'a`.
    pub(crate) function: sys::LV2_State_Store_Function,
}

lv2_core::__opaque_debug!(Store<'_>);

impl<'a> Store<'a> {
    /// The host.
    pub fn host(&self) -> &'a Host {
        self.call.host
    }

    /// Stores the atom that `write` makes. Paths in it are mapped, also inside objects and tuples.
    pub fn store(
        &self,
        key: Urid,
        write: impl FnMut(Writer<'_>) -> Result<Written, WriteError>,
    ) -> Result<(), Error> {
        let Call {
            format,
            paths,
            handle,
            ..
        } = self.call;
        let value = AtomBuf::build(&format.types, write)?;
        let (stored, is_portable) = format.encode(value.as_atom(&format.types), paths)?;
        let flags = match is_portable {
            true => Flags::LV2_STATE_IS_POD | Flags::LV2_STATE_IS_PORTABLE,
            false => Flags::LV2_STATE_IS_POD,
        };
        let (body, kind) = (stored.body(), stored.type_urid().map_or(0, Urid::get));
        // SAFETY: `save` is running, and the host copies the body, which is not empty, as it is POD.
        let status = self.function.map(|store| unsafe {
            store(
                handle,
                key.get(),
                body.as_ptr().cast(),
                body.len(),
                kind,
                flags.0 as _,
            )
        });
        match status {
            Some(sys::LV2_State_Status_LV2_STATE_SUCCESS) => Ok(()),
            _ => Err(Error::new("the host refused it")),
        }
    }

    /// As [`make_path`](crate::make_path), also in a host that allows it only while it saves.
    pub fn make_path(&self, name: impl AsRef<Path>) -> Result<PathBuf, Error> {
        self.call.paths.make(name.as_ref())
    }
}

/// For extensions: where [`Stored::restore`](crate::Stored::restore) finds its values.
pub struct Retrieve<'a> {
    pub(crate) call: Call<'a>,
    /// Valid with the call's handle for `'a`. Without one the state is empty.
    pub(crate) function: sys::LV2_State_Retrieve_Function,
    pub(crate) field: &'a str,
}

lv2_core::__opaque_debug!(Retrieve<'_>);

impl<'a> Retrieve<'a> {
    /// The host.
    pub fn host(&self) -> &'a Host {
        self.call.host
    }

    /// The URIDs of the standard types.
    pub fn types(&self) -> &'a Types {
        &self.call.format.types
    }

    /// The value of a key, with its paths made absolute.
    pub fn retrieve(&self, key: Urid) -> Option<AtomBuf> {
        let Call {
            format,
            paths,
            handle,
            ..
        } = self.call;
        let (mut size, mut kind, mut flags) = (0, 0, 0);
        // SAFETY: `restore` is running, and the last three are places for its answers.
        let value = unsafe { self.function?(handle, key.get(), &mut size, &mut kind, &mut flags) };
        if value.is_null() {
            return None;
        }
        if i32::try_from(size).is_err() {
            self.log_default("it is larger than 2 GiB");
            return None;
        }
        // SAFETY: the value has `size` bytes, and stays valid until `restore` returns.
        let body = unsafe { std::slice::from_raw_parts(value.cast::<u8>(), size) };
        let decoded = format.decode(Atom::new(Urid::new(kind), body, &format.types), paths);
        decoded.map_err(|error| self.log_default(error)).ok()
    }

    /// Tells the user why the field takes its default in place of the saved value.
    pub fn log_default(&self, cause: impl Display) {
        let field = self.field;
        self.host().log().error(format_args!(
            "`{field}` takes its default, since its saved value cannot be used: {cause}"
        ));
    }
}
