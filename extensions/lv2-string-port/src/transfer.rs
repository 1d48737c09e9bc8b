//! Passes the texts of string ports between a host and a UI, as [`StringData`] structs.

use std::borrow::Cow;

use lv2_core::Error;
use lv2_core::extend::Entry;
use lv2_ui::{Protocol, Readable, Writable};

use crate::input::decode;
use crate::sys::{CHANGED, PORT, StringData, TRANSFER};
use crate::{StringError, StringIn, StringOut};

/// The protocol `sp:StringTransfer`, by which a UI reads and sets string ports. Such a UI must
/// declare it: `#[ui(protocols = [STRING_TRANSFER])]`.
pub const STRING_TRANSFER: Protocol = Protocol::new(TRANSFER, PORT);

macro_rules! readable {
    ($($field:ty),*) => {$(
        impl Readable for $field {
            const PROTOCOL: Protocol = STRING_TRANSFER;
            type Urids = ();
            type Value<'a> = Result<&'a str, StringError>;

            /// Copies the text with a terminating NUL. The copy is empty if the host sent no text.
            unsafe fn keep(buffer: &[u8]) -> Option<Cow<'_, [u8]>> {
                let header = buffer.first_chunk::<{ size_of::<StringData>() }>()?;
                // SAFETY: in this protocol the buffer is a `StringData`, whose text is valid during
                // the host's call.
                let text = unsafe { header.as_ptr().cast::<StringData>().read_unaligned().bytes() };
                Some(text.map(|text| [text, &[0]].concat()).unwrap_or_default().into())
            }

            fn read<'a>(_: Entry, kept: &'a [u8], (): &()) -> Option<Self::Value<'a>> {
                Some(kept.strip_suffix(&[0]).ok_or(StringError::NoData).and_then(decode))
            }
        }
    )*};
}

readable!(StringIn, StringOut);

// SAFETY: the host gets a `StringData` whose text ends with a NUL and is valid during the call.
unsafe impl Writable for StringIn {
    const PROTOCOL: Protocol = STRING_TRANSFER;
    type Urids = ();
    type Value<'a> = &'a str;

    fn encode(text: &str, (): &()) -> Result<Vec<u8>, Error> {
        Ok(std::ffi::CString::new(text)?.into_bytes_with_nul())
    }

    fn deliver(kept: &[u8], write: &mut dyn FnMut(&[u8])) {
        let Some(len) = kept.len().checked_sub(1) else {
            return;
        };
        let header = StringData {
            data: kept.as_ptr().cast_mut().cast(),
            len,
            storage: kept.len(),
            flags: CHANGED,
            pad: 0,
        };
        // SAFETY: every byte is initialised, because the struct's only padding is its field `pad`.
        write(unsafe {
            std::slice::from_raw_parts((&raw const header).cast(), size_of::<StringData>())
        });
    }
}
