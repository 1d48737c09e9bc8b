use std::fmt;

use crate::MAX_DEPTH;

/// The reason why an atom could not be converted to a Rust value. See [`Atom`](crate::Atom) for an
/// example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    /// The atom's type is not the requested one, or the atom is an object of another class.
    WrongType,
    /// The atom's size is wrong for its type, or the atom runs past the end of its buffer.
    WrongSize,
    /// The atom's body is not a valid value of the requested type. For example, text is not UTF-8,
    /// or a number is out of range.
    Invalid,
    /// A vector's elements are not aligned in memory, so they cannot be borrowed as a slice.
    /// [`Vector`](crate::Vector) can still read them.
    Misaligned,
    /// Containers are nested more deeply than [`MAX_DEPTH`].
    TooDeep,
    /// An object has no property for the struct field with this name.
    MissingProperty(&'static str),
    /// An object has a property for the struct field with this name, but its value could not be
    /// read.
    InvalidProperty(&'static str),
}

impl fmt::Display for ReadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::WrongType => f.write_str("the atom is of another type"),
            Self::WrongSize => f.write_str("the atom's size does not suit its type or its buffer"),
            Self::Invalid => f.write_str("the atom holds a value that its type forbids"),
            Self::Misaligned => f.write_str("the atom's elements are not aligned"),
            Self::TooDeep => write!(f, "atoms nest more than {MAX_DEPTH} deep"),
            Self::MissingProperty(name) => write!(f, "the object has no property `{name}`"),
            Self::InvalidProperty(name) => write!(f, "the property `{name}` has an unusable value"),
        }
    }
}

impl std::error::Error for ReadError {}

/// The reason why a value could not be written as an atom. Atoms that were written earlier are not
/// affected. See [`Writer`](crate::Writer) for an example.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError {
    /// The buffer is too small, or the port is not connected.
    NoSpace,
    /// The value cannot be expressed as an atom. Examples are text that contains a NUL, and an
    /// integer above `i64::MAX`.
    Invalid,
    /// Containers are nested more deeply than [`MAX_DEPTH`].
    TooDeep,
}

impl fmt::Display for WriteError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::NoSpace => f.write_str("the atom does not fit in its buffer"),
            Self::Invalid => f.write_str("no atom can hold the value"),
            Self::TooDeep => write!(f, "atoms nest more than {MAX_DEPTH} deep"),
        }
    }
}

impl std::error::Error for WriteError {}
