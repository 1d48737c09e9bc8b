//! Control inputs.

use super::ControlKeys;
use crate::access::Access;
use crate::extend::{Attributes, Buffer, Cycle, Description, Direction, Field, Port, Setup};
use crate::terms::lv2;
use crate::{ControlValue, Error, Scale};

const CHANGED: u64 = 1 << 32;
/// No cycle has begun since `activate`.
const FRESH: u64 = 1 << 33;

/// A control input: a parameter that the host sets before each block, and that the plugin reads in
/// `run`. It holds an `f32`, an `i32`, a `bool`, or an enum with `#[derive(Choice)]`. Its keys are
/// [`ControlKeys`].
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Filter {
///     #[port(range = 20.0..=20_000.0, default = 1000.0, unit = Hz, logarithmic)]
///     cutoff: Control<f32>,
///     #[port(range = 1..=4)]
///     stages: Control<i32>,
/// }
/// ```
#[derive(Debug)]
pub struct Control<T> {
    value: T,
    /// The low 32 bits are those that the host last sent, and `CHANGED` and `FRESH` are above them. If
    /// this equals the port's bits, the cycle has nothing to do, and that takes one comparison.
    seen: u64,
    default: f32,
    scale: Scale,
}

impl<T: ControlValue> Control<T> {
    /// The value, which is always finite and in range. It is the default until the first `run`, and
    /// wherever the host sends NaN.
    #[inline]
    pub fn get(&self) -> T {
        self.value.duplicate()
    }

    /// The number on the port as the host wrote it, which may be out of range. It is NaN while the port is unconnected.
    #[inline]
    pub fn raw(&self) -> f32 {
        f32::from_bits(self.seen as u32)
    }

    /// Whether [`get`](Self::get) gives another value than it did in the last `run`. It is also true in
    /// the first `run` after `activate`.
    #[inline]
    pub fn changed(&self) -> bool {
        self.seen & CHANGED != 0
    }

    /// The control's range, curve and steps, which convert between values and positions.
    pub fn scale(&self) -> Scale {
        self.scale
    }

    /// The value that the control starts with.
    pub fn default_value(&self) -> T {
        T::from_number(self.default, self.scale)
    }

    /// The value's position from 0 to 1 along the control's curve.
    pub fn normalized(&self) -> f32 {
        self.scale.normalize(self.value.to_number())
    }

    /// The number of the step that is nearest to the value, counted from 0. It is 0 for a control without steps.
    pub fn step(&self) -> u32 {
        self.scale.nearest_step(self.value.to_number())
    }

    pub(super) fn start(attributes: &Attributes, setup: &Setup) -> Self {
        let rate = setup.host().sample_rate();
        let (scale, default) = (attributes.scale(rate), setup.entry().default(rate));
        Self {
            value: T::from_number(default, scale),
            seen: u64::from(default.to_bits()) | FRESH,
            default,
            scale,
        }
    }

    fn is_fresh(&self) -> bool {
        self.seen & FRESH != 0
    }

    pub(super) fn is_off_default(&self) -> bool {
        self.value.to_number() != self.default
    }

    #[cold]
    fn update(&mut self, raw: f32) {
        let value = T::from_number(if raw.is_nan() { self.default } else { raw }, self.scale);
        let has_changed = self.is_fresh() || value.to_number() != self.value.to_number();
        self.seen = u64::from(raw.to_bits()) | if has_changed { CHANGED } else { 0 };
        self.value = value;
    }
}

pub(super) const fn description(direction: Direction) -> Description {
    Description::port(Port::new(direction, Buffer::Control, lv2!("ControlPort")))
}

// SAFETY: it only copies the value out of its one control port.
unsafe impl<T: ControlValue> Field for Control<T> {
    type Keys = ControlKeys<T>;
    type Link = ();
    type Io<'a> = ();

    const KEYS: Self::Keys = ControlKeys::new(Direction::Input);
    const DESCRIPTION: &'static Description = &description(Direction::Input);

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, ()), Error> {
        Ok((Self::start(&keys.attributes, setup), ()))
    }

    fn activate(&mut self, _: &mut ()) {
        self.seen |= FRESH;
    }

    #[inline]
    fn begin(&mut self, _: &mut (), cycle: Cycle) {
        // SAFETY: a control input always points to an aligned float, valid during `run`.
        let raw = unsafe { cycle.pointer(0).cast::<f32>().read() };
        if u64::from(raw.to_bits()) != self.seen {
            self.update(raw);
        }
    }

    #[inline]
    fn lend<'a>(_: &'a mut (), _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, _: &mut (), cycle: Cycle) {
        if !cycle.is_last() {
            self.seen &= !CHANGED;
        }
    }

    fn __access(&mut self, _: usize, access: &mut Access) {
        access.number = Some(self.value.to_number().into());
    }
}
