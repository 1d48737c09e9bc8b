//! The [LV2 atom specification](https://lv2plug.in/ns/ext/atom): typed data that hosts can copy,
//! store and pass between plugins and their editors.
//!
//! ```
//! use lv2_atom::{AtomObject, Schema};
//! use lv2_urid::{Table, Urids};
//!
//! #[derive(AtomObject, Debug, PartialEq)]
//! #[atom(uri = "https://example.org/scope#Trace")]
//! # #[atom(crate = lv2_atom)]
//! struct Trace<'a> {
//!     channel: i32,
//!     samples: &'a [f32],
//! }
//!
//! let table = Table::new();
//! let schema = Schema::<Trace>::map(table.as_map())?;
//! let trace = Trace { channel: 1, samples: &[0.0, 0.5] };
//! let stored = schema.to_buf(&trace)?;
//! assert_eq!(schema.read(stored.as_atom(schema.types()))?, trace);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! An [`Atom`] is read in place, and a [`Writer`] fills a buffer that you give it, so neither
//! allocates. [`FromAtom`] and [`ToAtom`] convert between atoms and Rust values, and [`AtomValue`]
//! lists the types that they support. Malformed input never makes a reader panic or read outside
//! its buffer. Containers may be nested at most [`MAX_DEPTH`] deep.

mod atom;
mod buf;
mod container;
mod error;
mod layout;
mod port;
mod schema;
mod types;
mod value;
mod writer;

#[doc(hidden)]
#[path = "derive.rs"]
pub mod __derive;
#[doc(hidden)]
#[path = "shape.rs"]
pub mod __shape;

pub use atom::{Atom, MAX_DEPTH};
pub use buf::AtomBuf;
pub use container::{
    Object, ObjectWriter, Property, Sequence, SequenceWriter, Stamp, TimeUnit, Tuple, TupleWriter,
};
pub use error::{ReadError, WriteError};
/// Derives [`ToAtom`], [`FromAtom`] and [`Payload`] for a struct or an enum, so that it is written
/// and read as an `atom:Object` with one property for each field. The [crate's
/// documentation](crate) has an example.
///
/// | Key of `#[atom(…)]` | Goes on | Sets |
/// |---|---|---|
/// | `uri = "…"` | The type (required) | The class of a struct, or the prefix of the classes of an enum's variants |
/// | `uri = "…"` | A variant or a field | The variant's class or the field's key, instead of a URI made from its name |
/// | `default`, `default = …` | A field | The value that the field gets when the object lacks its property |
/// | `crate = lv2_atom` | The type | The path to this crate, if `lv2_sdk` is not a dependency |
///
/// By default, the URI of a variant or a field is its parent's URI followed by `#name`, or by
/// `/name` if the parent's URI already contains a `#`. So renaming a field changes the stored data,
/// unless you keep the old key with `uri`.
///
/// An `Option` field that is `None` is left out of the object. On reading, unknown properties are
/// ignored, and if two properties have the same key the first is used. The type may have one
/// lifetime parameter, with which its fields borrow from the atom.
pub use lv2_macros::AtomObject;
pub use port::{
    AtomIn, AtomKeys, AtomOut, ControlInput, EventIter, EventSink, Events, NotifyOutput, ValueIn,
    ValueOut, ValueSlot,
};
#[cfg(feature = "resize-port")]
pub use port::{Resizable, ResizableSink, ResizableSlot};
pub use schema::Schema;
pub use types::Types;
pub use value::{
    AtomValue, FromAtom, Literal, LiteralKind, Number, Payload, Scalar, Sound, ToAtom, Uri, Vector,
};
pub use writer::{Writer, Written};
