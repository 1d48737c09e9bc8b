//! RDF statements as constants: the way to say what no key says.

mod check;

pub use self::check::is_language;
pub(crate) use self::check::{check_finite, check_language, check_uri};
use crate::refuse;
use crate::terms::rdf;
use crate::text::{each, same, same_bytes};

/// One fact about a plugin, a port or a group, from any vocabulary.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// const BRAND: Statement = Statement::new("http://moddevices.com/ns/mod#brand", Value::Text("Acme"));
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:wire", statements = [BRAND])]
/// struct Wire {
///     #[port]
///     audio: Mono,
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Statement {
    pub(crate) predicate: &'static str,
    pub(crate) value: Value,
}

/// The object of a [`Statement`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An absolute URI.
    Uri(&'static str),
    /// A string.
    Text(&'static str),
    /// A language tag such as `de` or `pt-BR`, and a string in that language.
    Translated(&'static str, &'static str),
    /// The URI of a datatype, and a literal of that type.
    Typed(&'static str, &'static str),
    /// A whole number.
    Integer(i64),
    /// A finite number, written so that it reads back as the same `f32`.
    Float(f32),
    /// A finite number, written so that it reads back as the same `f64`.
    Double(f64),
    /// `true` or `false`.
    Bool(bool),
    /// A file or folder, by its path from the crate's root. The bundler copies it into the bundle.
    File(&'static str),
    /// A blank node, with statements about it.
    Node(&'static [Statement]),
    /// An absolute URI, with statements about it.
    Resource(&'static str, &'static [Statement]),
}

impl Statement {
    /// States that the subject's `predicate` is `value`.
    ///
    /// # Panics
    /// On a bad URI or language tag, or a number that is not finite. In a constant that is a compile
    /// error.
    #[track_caller]
    pub const fn new(predicate: &'static str, value: Value) -> Self {
        check_uri(predicate);
        if let [b's', b'd', b'k', b':', ..] = predicate.as_bytes() {
            refuse!("the scheme `sdk:` is reserved; use a URI of your own");
        }
        value.check();
        Self { predicate, value }
    }

    /// The predicate's URI.
    pub const fn predicate(&self) -> &'static str {
        self.predicate
    }

    /// The object.
    pub const fn value(&self) -> Value {
        self.value
    }

    pub(crate) const fn names_lv2_term(&self) -> bool {
        const SITE: &[u8] = b"http://lv2plug.in/ns/";
        let (Value::Uri(uri) | Value::Resource(uri, _)) = self.value else {
            return false;
        };
        matches!(uri.as_bytes().split_at_checked(SITE.len()), Some((start, _)) if same_bytes(start, SITE))
    }

    /// Refuses statements whose predicate is among `reserved`, each with what to write instead.
    #[track_caller]
    pub(crate) const fn refuse_any(statements: &[Self], reserved: &[(&str, &str)]) {
        each!(statement in statements => each!((predicate, instead) in reserved => {
            if same(statement.predicate, predicate) {
                refuse!("<", predicate, "> must agree with the binary, so it cannot be a statement; ", instead);
            }
        }));
    }
}

impl Value {
    #[track_caller]
    pub(crate) const fn check(&self) {
        match *self {
            Self::Uri(uri) | Self::Typed(uri, _) | Self::Resource(uri, _) => check_uri(uri),
            Self::Translated(language, _) => check_language(language),
            Self::Float(number) => check_finite(number as f64, "a number"),
            Self::Double(number) => check_finite(number, "a number"),
            _ => {}
        }
    }
}

/// States that the subject is of the class with this URI.
pub const fn is_a(class: &'static str) -> Statement {
    Statement::new(rdf!("type"), Value::Uri(class))
}

/// A statement that the bundler reads and leaves out of the Turtle. Its predicate starts with `sdk:`.
pub const fn for_bundler(predicate: &'static str, value: Value) -> Statement {
    Statement { predicate, value }
}

/// One of the URI constants of [`sys`](crate::sys), without its final NUL.
pub const fn uri(constant: &'static [u8]) -> &'static str {
    match constant {
        [bytes @ .., 0] => match str::from_utf8(bytes) {
            Ok(text) => text,
            Err(_) => panic!("a URI is UTF-8"),
        },
        _ => panic!("a URI constant ends with a NUL"),
    }
}
