//! The types that a property can hold.

mod numbers;
mod texts;

use lv2_atom::{Atom, WriteError, Writer, Written};
use lv2_core::__private::{HasSort, NewValue, is_a};
use lv2_core::extend::{Attributes, Setup, uri};
use lv2_core::{Error, Statement, Value, sys};

use crate::PropertyKeys;

/// A type that a property can hold.
///
/// | Type | `rdfs:range` | Got and set as |
/// |---|---|---|
/// | `f32`, `f64`, `i32`, `i64`, `bool` | Float, Double, Int, Long, Bool | Itself |
/// | An enum with `#[derive(Choice)]` | Int, or Float if a value has a fraction | Itself |
/// | `String` | String | `&str` |
/// | `PathBuf` | Path | `&Path`, which is empty for no file |
/// | `Urid` | URID | `Option<Urid>` |
pub trait PropertyValue: HasSort<Sort: Kind> {}

impl<T: HasSort<Sort: Kind>> PropertyValue for T {}

/// How a property stores, checks, reads and writes one type of value. Other crates cannot name this
/// trait, so they cannot implement [`PropertyValue`].
pub trait Kind: Sized + 'static {
    /// The owned form in which the value is stored.
    type Held: Send + Sync + 'static;
    /// The form that `get` returns and `set` takes, which may borrow.
    type Lent<'a>;

    /// The URI of the value's atom type.
    const RANGE: &'static str;
    /// Any value of the variant in which this type is written to Turtle.
    const EXAMPLE: Value;
    const ATTRIBUTES: Attributes = Attributes::new(None);
    /// The default limit in bytes for a text or a path. It is `usize::MAX` for a type of fixed size.
    const CAPACITY: usize = usize::MAX;

    const IS_NUMBER: bool = !matches!(
        Self::EXAMPLE,
        Value::Text(_) | Value::File(_) | Value::Uri(_)
    );
    const STATEMENTS: &'static [Statement] = &[
        is_a("http://lv2plug.in/ns/lv2core#Parameter"),
        Statement::new(
            "http://www.w3.org/2000/01/rdf-schema#range",
            Value::Uri(Self::RANGE),
        ),
    ];

    /// The property's default value.
    fn first(keys: &PropertyKeys<Self>, setup: &Setup) -> Result<Self::Held, Error>;

    /// How many bytes each copy reserves. It is the same for all of a plugin's properties of this type,
    /// since the author may swap two fields.
    fn room(keys: &PropertyKeys<Self>, _setup: &mut Setup) -> Result<usize, Error> {
        Ok(keys.capacity)
    }

    /// Copies a value into storage of [`room`](Self::room) bytes. It allocates, so it is not for the
    /// audio thread.
    fn hold(value: Self::Lent<'_>, room: usize) -> Self::Held;

    fn lend(held: &Self::Held) -> Self::Lent<'_>;

    /// Overwrites a value without allocating, and says whether it changed. Only a text that was
    /// restored with more than its capacity can lack room, and is then cut.
    fn assign(held: &mut Self::Held, value: Self::Lent<'_>) -> bool;

    /// The nearest value that the property may have, if there is one.
    fn admit<'a>(value: Self::Lent<'a>, keys: &PropertyKeys<Self>) -> Option<Self::Lent<'a>>;

    /// Reads an atom as this type, without applying the property's limits.
    fn read(atom: Atom<'_>) -> Option<Self::Lent<'_>>;

    /// Converts a value from `lv2_sdk::parameters`, without applying the property's limits.
    fn convert(value: NewValue<'_>) -> Option<Self::Lent<'_>>;

    /// The value as a number, if it is one.
    fn number(_held: &Self::Held) -> Option<f64> {
        None
    }

    fn write(value: Self::Lent<'_>, writer: Writer<'_>) -> Result<Written, WriteError>;
}

/// A [`Kind`] that is a number, a toggle or a choice.
pub trait NumberKind: Kind {
    /// The value that is nearest to a number which is not NaN.
    fn nearest<'a>(number: f64) -> Self::Lent<'a>;
}

const INT: &str = uri(sys::LV2_ATOM__Int);
const FLOAT: &str = uri(sys::LV2_ATOM__Float);
