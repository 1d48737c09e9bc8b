//! Read-only properties.

use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Direction, Field, Marker, Setup};

use super::{Binding, Current, Lent};
use crate::dispatch::PORTS;
use crate::kind::Kind;
use crate::{PropertyKeys, PropertyValue};

/// A `#[property]` field that the plugin sets and the host reads, such as a detected pitch or a
/// status line. It is not saved. Its types are the [`PropertyValue`]s, and its keys [`PropertyKeys`].
pub struct PropertyOut<T: PropertyValue>(Current<T::Sort>);

lv2_core::__opaque_debug!(PropertyOut<T> where T: PropertyValue);

impl<T: PropertyValue> PropertyOut<T> {
    /// The value.
    #[inline]
    pub fn get(&self) -> Lent<'_, T> {
        self.0.get()
    }

    /// Sets the value, and tells the host if it differs. A number is clamped to the range.
    ///
    /// It returns false, and changes nothing, for NaN and for text that is too long or has a NUL.
    #[inline]
    pub fn set(&mut self, value: Lent<'_, T>) -> bool {
        self.0.set(value)
    }
}

// SAFETY: it touches only the two shared ports, which it declares, through the binding in its link.
unsafe impl<T: PropertyValue> Field for PropertyOut<T> {
    type Keys = PropertyKeys<T::Sort>;
    type Link = Binding<T::Sort>;
    type Io<'a> = ();

    const KEYS: Self::Keys = PropertyKeys::new(Direction::Output);
    const DESCRIPTION: &'static Description =
        &Description::resource(T::Sort::STATEMENTS).declares(&[PORTS]);
    const MARKER: Marker = Marker::Property;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let first = T::Sort::first(keys, setup)?;
        // SAFETY: the binding is the link, and gets every hook.
        let (current, binding) = unsafe { Binding::new(setup, keys, first, false) }?;
        Ok((Self(current), binding))
    }

    fn activate(&mut self, binding: &mut Self::Link) {
        binding.activate(&mut self.0);
    }

    #[inline]
    fn begin(&mut self, binding: &mut Self::Link, cycle: Cycle) {
        binding.begin(&mut self.0, cycle);
    }

    #[inline]
    fn enter(&mut self, binding: &mut Self::Link, cycle: Cycle) -> usize {
        binding.enter(&mut self.0, cycle).0
    }

    #[inline]
    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, binding: &mut Self::Link, _: Cycle) {
        binding.leave(&mut self.0);
    }

    #[inline]
    fn end(&mut self, binding: &mut Self::Link, cycle: Cycle) {
        binding.end(&mut self.0, cycle);
    }

    fn silence(binding: &mut Self::Link, cycle: Cycle) {
        binding.silence(cycle);
    }
}
