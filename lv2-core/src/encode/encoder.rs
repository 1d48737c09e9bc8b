//! Encodes single RDF statements in the binary format of the embedded description.

use super::{VERSION, tag};
use crate::text::{Writer, each};
use crate::{Statement, Value};

/// Writes an embedded description into a buffer. Bytes that do not fit are counted but not written,
/// so encoding into an empty buffer measures the size.
pub struct Encoder<'a>(pub(super) Writer<'a>);

#[allow(missing_docs)]
impl<'a> Encoder<'a> {
    pub const fn new(buffer: &'a mut [u8]) -> Self {
        let mut out = Self(Writer::new(buffer));
        out.0.text("LV2SDK");
        out.0.bytes(&VERSION.to_le_bytes());
        out
    }

    /// Ends the description, and returns its size in bytes.
    pub const fn finish(mut self) -> usize {
        self.close();
        self.0.length()
    }

    /// Starts a statement by writing its tag and predicate. The caller must write the value next.
    pub const fn open(&mut self, tag: u8, predicate: &str) {
        self.0.byte(tag);
        self.string(predicate);
    }

    /// Ends the list of statements about a blank node or a resource.
    pub const fn close(&mut self) {
        self.0.byte(tag::END);
    }

    pub const fn string(&mut self, text: &str) {
        self.0.text(text);
        self.end_string();
    }

    pub(super) const fn end_string(&mut self) {
        self.0.byte(tag::END_OF_STRING);
    }

    pub const fn uri(&mut self, predicate: &str, uri: &str) {
        self.open(tag::URI, predicate);
        self.string(uri);
    }

    pub const fn uris(&mut self, predicate: &str, uris: &[&str]) {
        each!(uri in uris => self.uri(predicate, uri));
    }

    pub(super) const fn optional_uri(&mut self, predicate: &str, uri: Option<&str>) {
        if let Some(uri) = uri {
            self.uri(predicate, uri);
        }
    }

    /// Writes a statement whose value is `text`. If `text` is empty, nothing is written.
    pub const fn text(&mut self, predicate: &str, text: &str) {
        if !text.is_empty() {
            self.open(tag::TEXT, predicate);
            self.string(text);
        }
    }

    pub(super) const fn optional_text(&mut self, predicate: &str, text: Option<&'static str>) {
        if let Some(text) = text {
            self.value(predicate, Value::Text(text));
        }
    }

    pub(super) const fn optional_integer(&mut self, predicate: &str, number: Option<u32>) {
        if let Some(number) = number {
            self.value(predicate, Value::Integer(number as i64));
        }
    }

    pub const fn statements(&mut self, statements: &[Statement]) {
        each!(statement in statements => self.value(statement.predicate, statement.value));
    }

    pub(super) const fn value(&mut self, predicate: &str, value: Value) {
        self.open(tag_of(value), predicate);
        self.body(value);
    }

    pub(super) const fn body(&mut self, value: Value) {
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

pub(super) const fn tag_of(value: Value) -> u8 {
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
