//! Atom conversions for strings, paths, URIs and literals. On reading, text ends at its first NUL,
//! or at the end of the atom if the sender left the NUL out.

use std::path::{Path, PathBuf};

use lv2_urid::Urid;

use super::{exact, payload};
use crate::__shape::{Shape, kind};
use crate::{Atom, AtomValue, FromAtom, ReadError, ToAtom, WriteError, Writer, Written, layout};

/// An `atom:URI`, which holds a URI as text. Use it for a URI that should not be mapped to a URID.
///
/// It borrows its text, so the audio thread may use it.
///
/// ```
/// # use lv2_atom::{AtomBuf, Uri};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let stored = AtomBuf::new(Uri("https://example.org/"), &types)?;
/// assert_eq!(stored.type_urid(), Some(types.uri));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Uri<'a>(pub &'a str);

/// An `atom:Literal`, which is text that may be tagged with a language or a datatype.
///
/// It borrows its text, so the audio thread may use it.
///
/// ```
/// # use lv2_atom::{AtomBuf, Literal, LiteralKind};
/// # let table = lv2_urid::Table::new();
/// # let types: lv2_atom::Types = lv2_urid::Urids::map(table.as_map())?;
/// let german = table.as_map().map("http://lexvo.org/id/iso639-1/de")?;
/// let greeting = Literal { text: "Hallo", kind: LiteralKind::Language(german) };
/// let stored = AtomBuf::new(greeting, &types)?;
/// assert_eq!(stored.as_atom(&types).read::<Literal>()?, greeting);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Literal<'a> {
    /// The literal's text.
    pub text: &'a str,
    /// The language or the datatype of the text, if it has one.
    pub kind: LiteralKind,
}

/// The tag of a [`Literal`], which is a datatype, a language or neither, but never both.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LiteralKind {
    /// The text has neither a datatype nor a language.
    Plain,
    /// The text is a value of the datatype with this URID, such as `xsd:date`.
    Datatype(Urid),
    /// The text is in the language with this URID, such as `http://lexvo.org/id/iso639-1/en`.
    Language(Urid),
}

fn until_nul(body: &[u8]) -> &[u8] {
    std::ffi::CStr::from_bytes_until_nul(body).map_or(body, std::ffi::CStr::to_bytes)
}

fn read_text(body: &[u8]) -> Result<&str, ReadError> {
    str::from_utf8(body).map_err(|_| ReadError::Invalid)
}

#[inline]
fn write_text(
    writer: Writer<'_>,
    type_urid: Urid,
    head: &[u8],
    text: &[u8],
) -> Result<Written, WriteError> {
    if text.contains(&0) {
        return match head {
            [] => exact::write_text(writer, text),
            _ => Err(WriteError::Invalid),
        };
    }
    let end = head.len() + text.len();
    writer.fill(type_urid, end + 1, |body| {
        body[..head.len()].copy_from_slice(head);
        body[head.len()..end].copy_from_slice(text);
        body[end] = 0;
    })
}

/// Returns the bytes that stand for a path in an atom. On Unix a path may be any bytes. On other
/// systems hosts use UTF-8, so any other path is an error.
fn path_bytes(path: &Path) -> Result<&[u8], WriteError> {
    cfg_select! {
        unix => Ok(path.as_os_str().as_encoded_bytes()),
        _ => path.to_str().map(str::as_bytes).ok_or(WriteError::Invalid),
    }
}

fn read_path(body: &[u8]) -> Result<&Path, ReadError> {
    cfg_select! {
        unix => {
            use std::os::unix::ffi::OsStrExt;
            Ok(Path::new(std::ffi::OsStr::from_bytes(body)))
        }
        _ => read_text(body).map(Path::new),
    }
}

/// Implements the atom conversions for text types. Each row gives the Rust type that is written,
/// the Rust type that is read, the field of `Types` with the atom type, and the conversions to and
/// from the body's bytes.
macro_rules! texts {
    ($($written:ty, $read:ty: $field:ident, |$value:ident| $to:expr, $from:expr;)*) => {$(
        impl<'a> AtomValue for $written {
            type Urids = ();

            const __SHAPE: Shape = Shape::new(&[kind(stringify!($field))]);
        }

        impl<'a> ToAtom for $written {
            #[inline]
            fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
                let (type_urid, $value) = (writer.types().$field, self);
                write_text(writer, type_urid, &[], $to)
            }
        }

        impl<'a> FromAtom<'a> for $read {
            #[inline]
            fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
                let text = atom.body_of(atom.types().$field).map(until_nul);
                text.or_else(|error| exact::read_text(atom).ok_or(error)).and_then($from)
            }
        }
    )*};
}

texts! {
    str, &'a str: string, |text| text.as_bytes(), read_text;
    String, String: string, |text| text.as_bytes(), |body| read_text(body).map(String::from);
    Path, &'a Path: path, |path| path_bytes(path)?, read_path;
    PathBuf, PathBuf: path, |path| path_bytes(path)?, |body| read_path(body).map(PathBuf::from);
    Uri<'a>, Uri<'a>: uri, |uri| uri.0.as_bytes(), |body| read_text(body).map(Uri);
}

payload!(&'static str, &'a str, "String");
payload!(&'static Path, &'a Path, "Path");
payload!(Uri<'static>, Uri<'a>, "URI");
payload!(Literal<'static>, Literal<'a>, "Literal");

impl AtomValue for Literal<'_> {
    type Urids = ();
}

impl ToAtom for Literal<'_> {
    fn to_atom(&self, writer: Writer<'_>, (): &()) -> Result<Written, WriteError> {
        let head = match self.kind {
            LiteralKind::Plain => layout::join(0, 0),
            LiteralKind::Datatype(datatype) => layout::join(datatype.get(), 0),
            LiteralKind::Language(language) => layout::join(0, language.get()),
        };
        let literal = writer.types().literal;
        write_text(writer, literal, &head, self.text.as_bytes())
    }
}

impl<'a> FromAtom<'a> for Literal<'a> {
    fn from_atom(atom: Atom<'a>, (): &()) -> Result<Self, ReadError> {
        let body = atom.body_of(atom.types().literal)?;
        let (head, text) = layout::split_first(body).ok_or(ReadError::WrongSize)?;
        let kind = match head.map(Urid::new) {
            [None, None] => LiteralKind::Plain,
            [Some(datatype), None] => LiteralKind::Datatype(datatype),
            [None, Some(language)] => LiteralKind::Language(language),
            [Some(_), Some(_)] => return Err(ReadError::Invalid),
        };
        Ok(Self {
            text: read_text(until_nul(text))?,
            kind,
        })
    }
}
