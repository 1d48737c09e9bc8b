//! The subjects and objects of statements.

use std::fmt;
use std::path::{Component, PathBuf};
use std::sync::Arc;

pub use lv2_manifest::expand;
use percent_encoding::percent_decode_str;

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Term {
    Uri(Arc<str>),
    /// A URI in the bundle, relative to it, so that it is the same wherever the bundle lies.
    Local(Arc<str>),
    Blank(usize),
    Literal(Literal),
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Literal {
    pub text: Arc<str>,
    pub language: Option<Arc<str>>,
    /// The datatype's URI, or `None` for a string, with a language or without.
    pub datatype: Option<Arc<str>>,
}

impl Term {
    /// The term with this URI or prefixed name.
    pub fn named(name: &str) -> Self {
        Self::Uri(expand(name).into())
    }

    /// The file that a URI in the bundle names, by its path from the bundle. As in lilv, a `#` is
    /// part of the name: Ardour has `a-comp#stereo.ttl`.
    pub fn file(&self) -> Option<PathBuf> {
        let Self::Local(reference) = self else {
            return None;
        };
        let path = PathBuf::from(&*percent_decode_str(reference).decode_utf8().ok()?);
        let is_name = |part| matches!(part, Component::Normal(_));
        path.components().all(is_name).then_some(path)
    }
}

impl fmt::Display for Term {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Uri(uri) => formatter.write_str(&shorten(uri)),
            Self::Local(reference) => write!(formatter, "<{}>", reference.escape_debug()),
            Self::Blank(_) => formatter.write_str("[…]"),
            Self::Literal(literal) if literal.datatype.is_some() => {
                write!(formatter, "{}", literal.text.escape_debug())
            }
            Self::Literal(literal) => write!(formatter, "{:?}", literal.text),
        }
    }
}

/// A URI as a message shows it: `lv2:port`, or else in angle brackets.
pub fn shorten(uri: &str) -> String {
    match lv2_manifest::abbreviate(uri) {
        Some((prefix, _, local)) => format!("{prefix}:{local}"),
        None => format!("<{}>", uri.escape_debug()),
    }
}
