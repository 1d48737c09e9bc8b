//! Control outputs.

use super::ControlKeys;
use crate::extend::{Cycle, Description, Direction, Field, Setup};
use crate::{ControlValue, Error, Scale};

/// A control output port: a single value that the plugin reports to the host, such as a meter's
/// level. Its attribute takes [`ControlKeys`].
///
/// Set it in `run`, on the audio thread. It keeps its value until you set it again, or until the
/// host activates the plugin, which resets it to its default.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:meter")]
/// struct Meter {
///     #[port]
///     input: AudioIn,
///     #[port(range = 0.0..=1.0)]
///     peak: ControlOut<f32>,
/// }
///
/// impl Process for Meter {
///     fn run(&mut self, io: Io<Self>) {
///         self.peak.set(io.input.iter().fold(0.0, |peak, sample| sample.abs().max(peak)));
///     }
/// }
/// ```
#[derive(Debug)]
pub struct ControlOut<T> {
    value: T,
    default: f32,
    scale: Scale,
}

impl<T: ControlValue> ControlOut<T> {
    /// Sets the value that the host reads after this block. The value is clamped to the port's
    /// range, and NaN is replaced by the port's default.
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

    /// The output's current value, which the host will read after this block.
    #[inline]
    pub fn get(&self) -> T {
        self.value.duplicate()
    }
}

#[inline]
fn write(cycle: Cycle, number: f32) {
    let port = cycle.pointer(0).cast::<f32>();
    if !port.is_null() {
        // SAFETY: a connected control port is an aligned float. This runs outside the author's
        // `run`, so no slice of any port exists.
        unsafe { port.write(number) };
    }
}

// SAFETY: the field writes only to its one control port, and only while the author borrows no
// buffer.
unsafe impl<T: ControlValue> Field for ControlOut<T> {
    type Keys = ControlKeys<T>;
    /// The port's default, which is written to the port after the plugin has panicked.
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
