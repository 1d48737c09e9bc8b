//! The structure of a type's atom, which `cargo lv2 compat` compares between two releases.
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
//! A class has the `sdk:uri` that its attribute or its type's gives, the `sdk:variant` that is added
//! to that URI if there is one, and an `sdk:member` for each field. A member has an `sdk:name`, an
//! `sdk:uri` unless that is empty and follows from the name, `sdk:hasDefault` and an `sdk:part`.

use lv2_core::__private::for_bundler;
use lv2_core::{Statement, Value};

use crate::AtomValue;

/// What is known at compile time of a type that has a form as an atom.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// Its structure.
    pub statements: &'static [Statement],
    /// Whether it or any type within it has a structure that is not known.
    pub is_opaque: bool,
    /// The size of the largest value within it, which reading it may put on the stack.
    pub largest_part: usize,
}

impl Shape {
    pub(crate) const OPAQUE: Self = Self {
        statements: &[kind("opaque")],
        is_opaque: true,
        largest_part: 0,
    };

    /// A shape with no parts so far.
    pub const fn new(statements: &'static [Statement]) -> Self {
        Self {
            statements,
            is_opaque: false,
            largest_part: 0,
        }
    }

    /// The same for a type that is itself of `size` bytes, which a `Box` around it would hide.
    pub const fn of_size(mut self, size: usize) -> Self {
        if size > self.largest_part {
            self.largest_part = size;
        }
        self
    }

    /// Accounts for a part of type `T`.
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
