//! RDF statements as constants: the way to say what no key says.

use crate::refuse;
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

#[track_caller]
pub(crate) const fn check_finite(number: f64, what: &str) {
    if !number.is_finite() {
        refuse!(
            what,
            " must be finite; Turtle has no way to write infinity or NaN"
        );
    }
}

#[track_caller]
pub(crate) const fn check_uri(uri: &str) {
    let bytes = uri.as_bytes();
    let mut at = 0;
    while at < bytes.len()
        && (bytes[at].is_ascii_alphabetic()
            || at > 0 && matches!(bytes[at], b'0'..=b'9' | b'+' | b'-' | b'.'))
    {
        at += 1;
    }
    if at == 0 || at + 1 >= bytes.len() || bytes[at] != b':' {
        refuse!(
            "`",
            uri,
            "` is not an absolute URI; start it with a scheme, as in `https://example.org/plugins/amp` or `urn:example:amp`"
        );
    }
    let mut fragments = 0;
    while at < bytes.len() {
        match bytes[at] {
            0..=b' ' | b'<' | b'>' | b'"' | b'{' | b'}' | b'|' | b'^' | b'`' | b'\\' | 0x7F => {
                refuse!(
                    "the URI `",
                    uri,
                    "` holds a space, a control character or one of <>\"{}|^`\\; leave it out or percent-encode it"
                )
            }
            b'%' if at + 2 >= bytes.len()
                || !bytes[at + 1].is_ascii_hexdigit()
                || !bytes[at + 2].is_ascii_hexdigit() =>
            {
                refuse!(
                    "in the URI `",
                    uri,
                    "`, a `%` lacks its two hex digits; write `%25` for a percent sign"
                )
            }
            b'#' => fragments += 1,
            _ => {}
        }
        at += 1;
    }
    if fragments > 1 {
        refuse!(
            "the URI `",
            uri,
            "` has more than one `#`; write `%23` for the later ones"
        );
    }
}

#[track_caller]
pub(crate) const fn check_language(tag: &str) {
    let (mut is_first_part, mut length, mut is_valid) = (true, 0, true);
    each!(byte in tag.as_bytes() => if *byte == b'-' {
        is_valid &= length > 0;
        (is_first_part, length) = (false, 0);
    } else {
        length += 1;
        is_valid &= length <= 8 && (byte.is_ascii_alphabetic() || !is_first_part && byte.is_ascii_digit());
    });
    if !is_valid || length == 0 {
        refuse!(
            "`",
            tag,
            "` is not a language tag; write the tag first, as in `(\"de\", \"Pegel\")` or `(\"pt-BR\", \"Ganho\")`"
        );
    }
}
