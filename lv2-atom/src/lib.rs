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
//! An [`Atom`] is read in place and a [`Writer`] fills a buffer that it is given, so neither
//! allocates. [`FromAtom`] and [`ToAtom`] convert; [`AtomValue`] lists the types. No bytes, however
//! broken, make a reader panic or leave its buffer. Containers nest at most [`MAX_DEPTH`] deep.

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
/// Derives [`ToAtom`], [`FromAtom`] and [`Payload`] for a struct or enum, as an `atom:Object`.
///
/// | Key of `#[atom(…)]` | On | Means |
/// |---|---|---|
/// | `uri = "…"` | The type (required) | The class of a struct; the stem of an enum's classes |
/// | `uri = "…"` | A variant, a field | Its class or key, in place of the one made from its name |
/// | `default`, `default = …` | A field | The value to read when the property is absent |
/// | `crate = lv2_atom` | The type | This crate, where `lv2_sdk` is not a dependency |
///
/// A URI is made from a name by adding `#name` to its parent's URI, or `/name` if that has a `#`
/// already. So renaming a field changes stored data, unless `uri` keeps the old key.
///
/// An `Option` field is left out when `None`. Unknown properties are ignored, and of two with one
/// key the first counts. The type may have one lifetime, to borrow from the atom.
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
