//! A property's value in messages, for editors and other clients of a plugin.

use std::path::PathBuf;

use lv2_atom::{Atom, WriteError, Writer, Written};
use lv2_core::__private::HasSort;
use lv2_core::extend::Field;

use super::Lent;
use crate::kind::Kind;
use crate::{File, Load, Property, PropertyOut, PropertyValue, SmoothedProperty};

/// [`Property`], [`PropertyOut`] or [`File`], as an editor or another client sees it. It lets generic
/// code read and write a property's value in messages, on any thread.
pub trait PropertyField: Field + Sealed {
    /// The type of the value in messages. For a `File` it is `PathBuf`.
    type Value: PropertyValue;

    /// Reads the `patch:value` of a message, by the same rules as the plugin.
    fn read(atom: Atom<'_>) -> Option<Lent<'_, Self::Value>> {
        <Self::Value as HasSort>::Sort::read(atom)
    }

    /// Writes a `patch:value`.
    fn write(value: Lent<'_, Self::Value>, writer: Writer<'_>) -> Result<Written, WriteError> {
        <Self::Value as HasSort>::Sort::write(value, writer)
    }
}

pub trait Sealed {}

impl Sealed for SmoothedProperty {}
impl<T: PropertyValue> Sealed for Property<T> {}
impl<T: PropertyValue> Sealed for PropertyOut<T> {}
impl<T: Load> Sealed for File<T> {}

impl<T: PropertyValue> PropertyField for Property<T> {
    type Value = T;
}

impl<T: PropertyValue> PropertyField for PropertyOut<T> {
    type Value = T;
}

impl<T: Load> PropertyField for File<T> {
    type Value = PathBuf;
}

impl PropertyField for SmoothedProperty {
    type Value = f32;
}
