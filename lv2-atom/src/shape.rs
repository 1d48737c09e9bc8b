//! Describes the structure, or shape, that a Rust type has as an atom. `cargo lv2 compat` compares
//! shapes between two releases of a plugin.
//!
//! A shape is a list of statements for the bundler:
//!
//! | `sdk:kind` | Also has |
//! |---|---|
//! | `i8` to `u64`, `isize`, `usize`, `f32`, `f64`, `bool`, `urid`, `string`, `path` | |
//! | `option`, `list` | One `sdk:part`, which is a shape |
//! | `array` | One `sdk:part`, and `sdk:length` |
//! | `tuple` | An `sdk:part` for each element, in order |
//! | `object` | An `sdk:class` for the struct, or for each variant |
//! | `opaque`: `Serde`, and any type whose conversions are written by hand | |
//!
//! A class has an `sdk:uri`, which comes from the variant's attribute or else from the type's. It
//! has an `sdk:variant` if the variant's name is appended to that URI, and an `sdk:member` for each
//! field. A member has an `sdk:name`, an `sdk:hasDefault` and an `sdk:part`. It also has an
//! `sdk:uri`, which is empty if the key is derived from the name.

use lv2_core::__private::for_bundler;
use lv2_core::{Statement, Value};

use crate::AtomValue;

/// The compile-time description of how a Rust type is structured as an atom.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The type's structure, as statements for the bundler.
    pub statements: &'static [Statement],
    /// Whether the structure of this type, or of any type inside it, is unknown.
    pub is_opaque: bool,
    /// The size in bytes of the largest Rust value in the type. Reading the type may put a value
    /// that large on the stack.
    pub largest_part: usize,
}

impl Shape {
    pub(crate) const OPAQUE: Self = Self {
        statements: &[kind("opaque")],
        is_opaque: true,
        largest_part: 0,
    };

    /// Creates a shape from its statements. Call [`holding`](Self::holding) for each type inside
    /// it.
    pub const fn new(statements: &'static [Statement]) -> Self {
        Self {
            statements,
            is_opaque: false,
            largest_part: 0,
        }
    }

    /// Raises `largest_part` to at least `size` bytes. A type passes its own size, which a `Box`
    /// around it would otherwise hide.
    pub const fn of_size(mut self, size: usize) -> Self {
        if size > self.largest_part {
            self.largest_part = size;
        }
        self
    }

    /// Records that the type contains a value of type `T`, by updating `is_opaque` and
    /// `largest_part`.
    pub const fn holding<T: AtomValue>(mut self) -> Self {
        self.is_opaque |= T::__SHAPE.is_opaque;
        self.of_size(size_of::<T>())
            .of_size(T::__SHAPE.largest_part)
    }
}

pub const fn kind(name: &'static str) -> Statement {
    for_bundler("sdk:kind", Value::Text(name))
}

pub const fn part<T: AtomValue + ?Sized>() -> Statement {
    for_bundler("sdk:part", Value::Node(T::__SHAPE.statements))
}

pub const fn length(length: usize) -> Statement {
    for_bundler("sdk:length", Value::Integer(length as i64))
}

pub const fn class(statements: &'static [Statement]) -> Statement {
    for_bundler("sdk:class", Value::Node(statements))
}

pub const fn uri(uri: &'static str) -> Statement {
    for_bundler("sdk:uri", Value::Text(uri))
}

pub const fn variant(name: &'static str) -> Statement {
    for_bundler("sdk:variant", Value::Text(name))
}

pub const fn member(facts: &'static [Statement; 4]) -> Statement {
    for_bundler("sdk:member", Value::Node(facts))
}

pub const fn member_facts<T: AtomValue>(
    name: &'static str,
    key: &'static str,
    has_default: bool,
) -> [Statement; 4] {
    [
        for_bundler("sdk:name", Value::Text(name)),
        uri(key),
        for_bundler("sdk:hasDefault", Value::Bool(has_default)),
        part::<T>(),
    ]
}
