//! Writable properties.

mod binding;
mod output;
mod smoothed;
mod stored;
mod traffic;

pub(crate) use binding::{Binding, Current};
use lv2_core::__private::{Access, HasSort};
use lv2_core::extend::{Cycle, Description, Direction, Field, Marker, Setup};
use lv2_core::{Error, Scale};
use lv2_state::Slot;
pub use output::PropertyOut;
pub use smoothed::SmoothedProperty;
pub(crate) use stored::Key;
pub use traffic::PropertyField;

use crate::dispatch::{PORTS, STATE_CHANGED};
use crate::kind::{Kind, NumberKind};
use crate::{PropertyKeys, PropertyValue};

/// The form in which a `T` is got and set: see [`PropertyValue`].
pub type Lent<'a, T> = <<T as HasSort>::Sort as Kind>::Lent<'a>;

/// A `#[property]` field: a parameter that the host sets by messages, and saves with the project.
/// Its types are the [`PropertyValue`]s, and its keys [`PropertyKeys`].
///
/// `run` is called anew at the frame of each message, so the value holds throughout it.
pub struct Property<T: PropertyValue>(Current<T::Sort>);

lv2_core::__opaque_debug!(Property<T> where T: PropertyValue);

impl<T: PropertyValue> Property<T> {
    /// The value. A number is always finite and in range.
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

    /// Whether the value differs from that at the start of the last `run`. It is also true in the
    /// first after `activate` or a restore.
    #[inline]
    pub fn changed(&self) -> bool {
        self.0.changed
    }

    #[doc(hidden)]
    pub fn __is_restored(&self) -> bool {
        self.0.is_restored
    }
}

/// A property that holds a number, a toggle or a choice has these too.
impl<T: PropertyValue<Sort: NumberKind>> Property<T> {
    /// The property's range, curve and steps, which convert between values and positions.
    pub fn scale(&self) -> Scale {
        // No key makes a property's range depend on the sample rate.
        self.0.keys.attributes.scale(1.0)
    }

    /// The value that the property starts with.
    pub fn default_value(&self) -> Lent<'_, T> {
        T::Sort::nearest(self.0.default)
    }

    /// The value's position from 0 to 1 along the property's curve.
    pub fn normalized(&self) -> f32 {
        let number = T::Sort::number(&self.0.held).unwrap_or_default();
        self.scale().normalize(number as f32)
    }
}

// SAFETY: it touches only the two shared ports, which it declares, through the binding in its link.
unsafe impl<T: PropertyValue> Field for Property<T> {
    type Keys = PropertyKeys<T::Sort>;
    type Link = (Binding<T::Sort>, Slot<Key<T::Sort>>);
    type Io<'a> = ();

    const KEYS: Self::Keys = PropertyKeys::new(Direction::Input);
    const DESCRIPTION: &'static Description = &Description::resource(T::Sort::STATEMENTS)
        .declares(&[PORTS, STATE_CHANGED, Slot::<Key<T::Sort>>::DECLARATION]);
    const MARKER: Marker = Marker::Property;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let stored = Key::new(keys, setup)?;
        let (slot, [first, _]) = Slot::new(setup, stored)?;
        // SAFETY: the binding stays in the link, and gets every hook.
        let (current, binding) = unsafe { Binding::new(setup, keys, first, true) }?;
        Ok((Self(current), (binding, slot)))
    }

    fn activate(&mut self, (binding, slot): &mut Self::Link) {
        slot.activate(|value| binding.take_restored(&mut self.0, value));
        binding.activate(&mut self.0);
    }

    #[inline]
    fn begin(&mut self, (binding, slot): &mut Self::Link, cycle: Cycle) {
        slot.begin(|value| binding.take_restored(&mut self.0, value));
        binding.begin(&mut self.0, cycle);
    }

    #[inline]
    fn enter(&mut self, (binding, _): &mut Self::Link, cycle: Cycle) -> usize {
        binding.enter(&mut self.0, cycle).0
    }

    #[inline]
    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, (binding, _): &mut Self::Link, _: Cycle) {
        binding.leave(&mut self.0);
    }

    #[inline]
    fn end(&mut self, (binding, slot): &mut Self::Link, cycle: Cycle) {
        binding.end(&mut self.0, cycle);
        slot.end(binding.take_unsaved(), |snapshot| self.0.copy_to(snapshot));
    }

    fn record_edits(&mut self, (binding, slot): &mut Self::Link) {
        binding.take_edit(&mut self.0);
        slot.record_edits(binding.take_unsaved(), |snapshot| self.0.copy_to(snapshot));
    }

    fn __access(&mut self, _: usize, access: &mut Access) {
        self.0.access(access);
    }

    fn silence((binding, _): &mut Self::Link, cycle: Cycle) {
        binding.silence(cycle);
    }
}
