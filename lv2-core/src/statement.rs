//! RDF statements as constants, with which an author adds facts to the Turtle that no key covers.

mod check;
mod subject;

pub use self::check::is_language;
pub(crate) use self::check::{check_finite, check_language, check_uri};
pub use self::subject::Subject;
use crate::refuse;
use crate::terms::rdf;
use crate::text::{each, same, same_bytes};

/// An RDF statement about a plugin, a port or a group, which is written to the Turtle. Use it for
/// facts that no key covers, from any vocabulary.
///
/// It holds a predicate and a value. Its subject is the item in whose `statements` key it is
/// listed. Statements are built at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// const COLOUR: Statement = Statement::new("urn:example:colour", Value::Text("green"));
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:wire", statements = [COLOUR])]
/// struct Wire {
///     #[port]
///     audio: Mono,
/// }
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Statement {
    pub(crate) predicate: &'static str,
    pub(crate) value: Value,
    pub(crate) subject: Option<&'static Subject>,
}

/// The value of an RDF statement, which RDF calls its object. See [`Statement`] for an example.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Value {
    /// An absolute URI.
    Uri(&'static str),
    /// A string.
    Text(&'static str),
    /// Text in a given language. It holds a language tag such as `de` or `pt-BR`, and then the
    /// text.
    Translated(&'static str, &'static str),
    /// A typed literal. It holds the URI of the datatype, and then the literal's text.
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
    /// A blank node, which is a resource without a URI, described by these statements.
    Node(&'static [Statement]),
    /// A resource with an absolute URI, and further statements whose subject is that resource.
    Resource(&'static str, &'static [Statement]),
}

impl Statement {
    /// Creates a statement from the URI of its predicate and its value.
    ///
    /// # Panics
    /// If a URI or a language tag is malformed, or a number is not finite. In a constant, that is a
    /// compile error.
    #[track_caller]
    pub const fn new(predicate: &'static str, value: Value) -> Self {
        check_uri(predicate);
        if let [b's', b'd', b'k', b':', ..] = predicate.as_bytes() {
            refuse!("the scheme `sdk:` is reserved; use a URI of your own");
        }
        value.check();
        Self {
            predicate,
            value,
            subject: None,
        }
    }

    /// The URI of the statement's predicate.
    pub const fn predicate(&self) -> &'static str {
        self.predicate
    }

    /// The statement's value, which RDF calls its object.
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

    /// Panics if any statement uses a reserved predicate. Each item of `reserved` is such a
    /// predicate, with advice for the error message on what to write instead.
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

/// Creates an `rdf:type` statement, which says that its subject belongs to the class with this URI.
pub const fn is_a(class: &'static str) -> Statement {
    Statement::new(rdf!("type"), Value::Uri(class))
}

/// Creates a statement that the bundler reads and leaves out of the Turtle. `predicate` should
/// start with `sdk:`.
pub const fn for_bundler(predicate: &'static str, value: Value) -> Statement {
    Statement {
        predicate,
        value,
        subject: None,
    }
}

/// Converts one of the NUL-terminated URI constants of [`sys`](crate::sys) to a `&str` without the
/// NUL.
///
/// ```
/// # use lv2_sdk::{extend::uri, sys};
/// assert_eq!(uri(sys::LV2_URID__map), "http://lv2plug.in/ns/ext/urid#map");
/// ```
pub const fn uri(constant: &'static [u8]) -> &'static str {
    match constant {
        [bytes @ .., 0] => match str::from_utf8(bytes) {
            Ok(text) => text,
            Err(_) => panic!("a URI is UTF-8"),
        },
        _ => panic!("a URI constant ends with a NUL"),
    }
}
