//! Writes the description that `export!` embeds in the library, for the bundler to read.
//!
//! It is a tree of RDF statements, laid out as `docs/architecture.md` says. Predicates of the
//! scheme `sdk:` are for the bundler, and do not reach the Turtle.

mod field;
mod plugin;
mod preset;

use crate::layout::Layout;
use crate::terms::sdk;
use crate::text::{Writer, each, same};
use crate::{Statement, Value, refuse};

/// The version of the format. It rises when an older bundler would misread a description.
pub const VERSION: u16 = 1;

/// The byte that starts each statement, and says what its value is.
#[allow(missing_docs)]
pub mod tag {
    pub const END: u8 = 0;
    pub const URI: u8 = 1;
    pub const TEXT: u8 = 2;
    pub const TRANSLATED: u8 = 3;
    pub const TYPED: u8 = 4;
    pub const INTEGER: u8 = 5;
    pub const FLOAT: u8 = 6;
    pub const DOUBLE: u8 = 7;
    pub const BOOL: u8 = 8;
    pub const FILE: u8 = 9;
    pub const NODE: u8 = 10;
    pub const RESOURCE: u8 = 11;
    /// Ends a string. UTF-8 never holds this byte.
    pub const END_OF_STRING: u8 = 0xFF;
}

/// Facts from Cargo.toml, each as `(key, value)`.
pub type Package = &'static [(&'static str, &'static str)];

/// All that one shared library exports.
pub struct Library<'a> {
    /// Facts from Cargo.toml.
    pub package: Package,
    /// Whether it is built with `panic = "abort"`.
    pub aborts_on_panic: bool,
    /// Its plugins.
    pub plugins: &'a [&'static Layout],
}

impl Library<'_> {
    /// The length of the encoded description.
    #[track_caller]
    pub const fn size(&self) -> usize {
        let mut plugins = self.plugins;
        while let [first, rest @ ..] = plugins {
            each!(other in rest => if same(first.uri(), other.uri()) {
                refuse!("the URI <", first.uri(), "> is used twice, and a host would load only one of the plugins; give each a `uri` of its own");
            });
            plugins = rest;
        }
        self.write(&mut [])
    }

    /// The encoded description. `N` is its [`size`](Self::size).
    pub const fn encode<const N: usize>(&self) -> [u8; N] {
        let mut bytes = [0; N];
        self.write(&mut bytes);
        bytes
    }

    /// Encodes into a buffer of [`size`](Self::size) bytes, and returns that size.
    pub const fn write(&self, buffer: &mut [u8]) -> usize {
        let mut out = Encoder::new(buffer);
        out.value(sdk!("abortsOnPanic"), Value::Bool(self.aborts_on_panic));
        out.open(tag::NODE, sdk!("package"));
        each!((key, value) in self.package => out.text(key, value));
        out.close();
        each!(plugin in self.plugins => out.plugin(plugin));
        out.finish()
    }
}

/// Writes one description. What does not fit in the buffer is only counted.
pub struct Encoder<'a>(Writer<'a>);

#[allow(missing_docs)]
impl<'a> Encoder<'a> {
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        let mut out = Self(Writer::new(buffer));
        out.0.text("LV2SDK");
        out.0.bytes(&VERSION.to_le_bytes());
        out
    }

    /// Ends the description, and returns its size.
    pub const fn finish(mut self) -> usize {
        self.close();
        self.0.length()
    }

    /// Starts a statement, whose value must follow.
    pub const fn open(&mut self, tag: u8, predicate: &str) {
        self.0.byte(tag);
        self.string(predicate);
    }

    /// Ends the statements of a node or a resource.
    pub const fn close(&mut self) {
        self.0.byte(tag::END);
    }

    pub const fn string(&mut self, text: &str) {
        self.0.text(text);
        self.end_string();
    }

    const fn end_string(&mut self) {
        self.0.byte(tag::END_OF_STRING);
    }

    pub const fn uri(&mut self, predicate: &str, uri: &str) {
        self.open(tag::URI, predicate);
        self.string(uri);
    }

    pub const fn uris(&mut self, predicate: &str, uris: &[&str]) {
        each!(uri in uris => self.uri(predicate, uri));
    }

    const fn optional_uri(&mut self, predicate: &str, uri: Option<&str>) {
        if let Some(uri) = uri {
            self.uri(predicate, uri);
        }
    }

    /// An empty text states nothing.
    pub const fn text(&mut self, predicate: &str, text: &str) {
        if !text.is_empty() {
            self.open(tag::TEXT, predicate);
            self.string(text);
        }
    }

    const fn optional_text(&mut self, predicate: &str, text: Option<&str>) {
        if let Some(text) = text {
            self.text(predicate, text);
        }
    }

    const fn optional_integer(&mut self, predicate: &str, number: Option<u32>) {
        if let Some(number) = number {
            self.value(predicate, Value::Integer(number as i64));
        }
    }

    pub const fn statements(&mut self, statements: &[Statement]) {
        each!(statement in statements => self.value(statement.predicate, statement.value));
    }

    const fn value(&mut self, predicate: &str, value: Value) {
        self.open(tag_of(value), predicate);
        self.body(value);
    }

    const fn body(&mut self, value: Value) {
        match value {
            Value::Uri(text) | Value::Text(text) | Value::File(text) => self.string(text),
            Value::Translated(kind, text) | Value::Typed(kind, text) => {
                self.string(kind);
                self.string(text);
            }
            Value::Integer(number) => self.0.bytes(&number.to_le_bytes()),
            Value::Float(number) => self.0.bytes(&number.to_le_bytes()),
            Value::Double(number) => self.0.bytes(&number.to_le_bytes()),
            Value::Bool(truth) => self.0.byte(truth as u8),
            Value::Node(statements) => {
                self.statements(statements);
                self.close();
            }
            Value::Resource(uri, statements) => {
                self.string(uri);
                self.body(Value::Node(statements));
            }
        }
    }
}

const fn tag_of(value: Value) -> u8 {
    match value {
        Value::Uri(_) => tag::URI,
        Value::Text(_) => tag::TEXT,
        Value::Translated(..) => tag::TRANSLATED,
        Value::Typed(..) => tag::TYPED,
        Value::Integer(_) => tag::INTEGER,
        Value::Float(_) => tag::FLOAT,
        Value::Double(_) => tag::DOUBLE,
        Value::Bool(_) => tag::BOOL,
        Value::File(_) => tag::FILE,
        Value::Node(_) => tag::NODE,
        Value::Resource(..) => tag::RESOURCE,
    }
}
