use std::fmt;

use crate::MAX_DEPTH;

/// Why an atom could not be read as a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ReadError {
    /// The atom is of another type, or is an object of another class.
    WrongType,
    /// The atom's size does not suit its type, or runs past its buffer.
    WrongSize,
    /// The body holds what the type forbids, such as text that is not UTF-8 or a number out of range.
    Invalid,
    /// The elements cannot be borrowed as a slice at this address. [`Vector`](crate::Vector) can
    /// still read them.
    Misaligned,
    /// Containers nest deeper than [`MAX_DEPTH`].
    TooDeep,
    /// An object lacks the property for this field.
    MissingProperty(&'static str),
    /// The property for this field could not be read.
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

/// Why a value was left out. What was written before it is still whole.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum WriteError {
    /// The buffer is too small, or the port is not connected.
    NoSpace,
    /// No atom can hold the value, such as text with a NUL or an integer beyond 63 bits.
    Invalid,
    /// Containers nest deeper than [`MAX_DEPTH`].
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
