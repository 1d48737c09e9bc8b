//! The compile-time descriptions of atom ports, and the keys that their attributes take.

use std::marker::PhantomData;

use lv2_core::extend::{Attributes, Buffer, Description, Direction, Port, keys, refuse, uri};
use lv2_core::{Statement, Value, sys};
use lv2_urid::Map;

use crate::Payload;

/// The role under which fields ask for the shared atom input. `NOTIFY` is the role of the shared
/// output.
pub(super) const CONTROL: &str = "atom control input";
pub(super) const NOTIFY: &str = lv2_core::__private::NOTIFY_ROLE;

const BUFFER_TYPE: &str = uri(sys::LV2_ATOM__bufferType);
pub(super) const SUPPORTS: &str = uri(sys::LV2_ATOM__supports);
const SEQUENCE: Statement = Statement::new(BUFFER_TYPE, Value::Uri(uri(sys::LV2_ATOM__Sequence)));

/// The most URIs that a `Payload` may list in `SUPPORTS` or in `BUFFER_TYPES`.
const TYPES: usize = 16;

/// The keys that `#[port(…)]` takes on an atom port, such as an [`AtomIn`](crate::AtomIn) or an
/// [`AtomOut`](crate::AtomOut). Each method is a key, and is evaluated at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Relay {
///     #[port(supports = ["urn:example:Trace"], minimum_size = 16_384)]
///     input: AtomIn,
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct AtomKeys {
    attributes: Attributes,
}

impl AtomKeys {
    pub(super) const fn new(direction: Direction) -> Self {
        Self {
            attributes: Attributes::new(Some(direction)),
        }
    }

    keys!(base, named, port, display, array);

    /// Lists the URIs of up to three types that the port carries, in addition to those that its
    /// Rust type implies (`atom:supports`). Hosts send only the types that a port lists.
    #[track_caller]
    pub const fn supports(mut self, mut uris: &'static [&'static str]) -> Self {
        if uris.len() > 3 {
            refuse!("`supports` takes up to three URIs; give the others in `statements`");
        }
        while let [uri, rest @ ..] = uris {
            self.attributes = self
                .attributes
                .add(Statement::new(SUPPORTS, Value::Uri(uri)));
            uris = rest;
        }
        self
    }

    /// Asks the host to give the port a buffer of at least this many bytes (`rsz:minimumSize`).
    pub const fn minimum_size(mut self, bytes: u32) -> Self {
        let size = Value::Integer(bytes as i64);
        self.attributes = self
            .attributes
            .add(Statement::new(uri(sys::LV2_RESIZE_PORT__minimumSize), size));
        self
    }

    /// Asks the host to make the port's buffer at least as large as those of the ports with these
    /// symbols, so that it can hold a copy of any of them (`rsz:asLargeAs`).
    #[track_caller]
    pub const fn as_large_as(mut self, mut symbols: &'static [&'static str]) -> Self {
        self.attributes = self.attributes.refers_to(symbols, None);
        while let [symbol, rest @ ..] = symbols {
            let predicate = uri(sys::LV2_RESIZE_PORT__asLargeAs);
            self.attributes = self
                .attributes
                .add(Statement::new(predicate, Value::Text(symbol)));
            symbols = rest;
        }
        self
    }
}

/// Builds the constant descriptions of the atom ports whose payload is `T`.
pub(super) struct Ports<T>(PhantomData<T>);

impl<T: Payload> Ports<T> {
    const BUFFER_TYPES: &'static [&'static str] = match T::FIXED {
        Some(fixed) => fixed.1,
        None => T::BUFFER_TYPES,
    };

    // The length of an array cannot depend on `T`, so each array has the maximum length and is then
    // sliced.
    const OF_EVENTS: &'static [Statement] = &statements(SUPPORTS, T::SUPPORTS);
    const OF_VALUES: &'static [Statement] = &statements(BUFFER_TYPE, Self::BUFFER_TYPES);

    pub(super) const fn events(direction: Direction) -> Description {
        let role = if matches!(direction, Direction::Input) {
            CONTROL
        } else {
            NOTIFY
        };
        let statements = Self::OF_EVENTS.split_at(1 + T::SUPPORTS.len()).0;
        describe(port(direction).stating(statements).serves(role))
    }

    pub(super) const fn value(direction: Direction) -> Description {
        if Self::BUFFER_TYPES.is_empty() {
            refuse!(
                "a host must know what a value port holds; name a type such as `f64` in place of `Atom`"
            );
        }
        let statements = Self::OF_VALUES
            .split_at(1)
            .1
            .split_at(Self::BUFFER_TYPES.len())
            .0;
        describe(port(direction).stating(statements))
    }
}

const fn port(direction: Direction) -> Port {
    Port::new(direction, Buffer::Opaque, uri(sys::LV2_ATOM__AtomPort))
}

const fn describe(port: Port) -> Description {
    Description::port(port).declares(const { &[Map::REQUIRED] })
}

/// Builds an array whose first statement says that the port's buffer is a sequence. One statement
/// with `predicate` follows for each of `uris`, and the rest of the array is filler.
const fn statements(predicate: &'static str, uris: &[&'static str]) -> [Statement; 1 + TYPES] {
    assert!(uris.len() <= TYPES, "a payload may name 16 types");
    let mut statements = [SEQUENCE; 1 + TYPES];
    let mut index = 0;
    while index < uris.len() {
        statements[1 + index] = Statement::new(predicate, Value::Uri(uris[index]));
        index += 1;
    }
    statements
}
