//! Control outputs.

use super::ControlKeys;
use crate::extend::{Cycle, Description, Direction, Field, Setup};
use crate::{ControlValue, Error, Scale};

/// A value that the plugin shows to the host, such as a meter. Its keys are [`ControlKeys`].
///
/// It holds its value until it is set again. `activate` returns it to its default.
#[derive(Debug)]
pub struct ControlOut<T> {
    value: T,
    default: f32,
    scale: Scale,
}

impl<T: ControlValue> ControlOut<T> {
    /// Sets what the host reads after this block: `value` kept in range, or the default for NaN.
    #[inline]
    pub fn set(&mut self, value: T) {
        let number = value.to_number();
        self.value = T::from_number(
            if number.is_nan() {
                self.default
            } else {
                number
            },
            self.scale,
        );
    }

    /// What the host will read.
    #[inline]
    pub fn get(&self) -> T {
        self.value.duplicate()
    }
}

#[inline]
fn write(cycle: Cycle, number: f32) {
    let port = cycle.pointer(0).cast::<f32>();
    if !port.is_null() {
        // SAFETY: a connected control port is an aligned float, and between pieces no slice is lent.
        unsafe { port.write(number) };
    }
}

// SAFETY: it writes only its one control port, and only while nothing is lent.
unsafe impl<T: ControlValue> Field for ControlOut<T> {
    type Keys = ControlKeys<T>;
    /// What the port shows after a panic.
    type Link = f32;
    type Io<'a> = ();

    const KEYS: Self::Keys = ControlKeys::new(Direction::Output);
    const DESCRIPTION: &'static Description = &super::control::description(Direction::Output);

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, f32), Error> {
        let (attributes, rate) = (&keys.attributes, setup.host().sample_rate());
        let (default, scale) = (setup.entry().default(rate), attributes.scale(rate));
        let value = T::from_number(default, scale);
        Ok((
            Self {
                value,
                default,
                scale,
            },
            default,
        ))
    }

    fn activate(&mut self, _: &mut f32) {
        self.value = T::from_number(self.default, self.scale);
    }

    #[inline]
    fn lend<'a>(_: &'a mut f32, _: Cycle<'a>) {}

    #[inline]
    fn end(&mut self, _: &mut f32, cycle: Cycle) {
        write(cycle, self.value.to_number());
    }

    fn silence(default: &mut f32, cycle: Cycle) {
        write(cycle, *default);
    }
}
