use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_core::keys::ControlKeys;
use lv2_core::{Control, Error};

use super::{description, types};

/// A control input that the host can switch to CV. In `io` it is a [`Morph`], and its keys are
/// those of a `Control<f32>`.
#[derive(Debug)]
#[non_exhaustive]
pub struct MorphIn;

/// What a [`MorphIn`] holds during one `run`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Morph<'a> {
    /// One value, finite and in range. It is the default where the port is unconnected.
    Control(f32),
    /// A value for each frame, for which the range is only a hint.
    Cv(&'a [f32]),
}

impl Morph<'_> {
    /// The value at a frame of this `run`. Past the end of CV it is 0.
    #[inline]
    pub fn at(self, frame: usize) -> f32 {
        match self {
            Self::Control(value) => value,
            Self::Cv(samples) => samples.get(frame).copied().unwrap_or_default(),
        }
    }
}

// SAFETY: it reads its one port as a signal or as a control, whichever the cycle says that it is.
unsafe impl Field for MorphIn {
    type Keys = ControlKeys<f32>;
    /// The control, and the value for a CV port that is unconnected.
    type Link = (Control<f32>, f32);
    type Io<'a> = Morph<'a>;

    const KEYS: Self::Keys = Control::<f32>::KEYS;
    const DESCRIPTION: &'static Description =
        &description::describe(Direction::Input, description::SWITCHED);

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        types::register(setup, None)?;
        let (control, ()) = Control::new(keys, setup)?;
        let default = control.get();
        Ok((Self, (control, default)))
    }

    #[inline]
    fn begin(&mut self, (control, _): &mut Self::Link, cycle: Cycle) {
        if !cycle.is_signal(0) {
            control.begin(&mut (), cycle);
        }
    }

    #[inline]
    fn lend<'a>((control, default): &'a mut Self::Link, cycle: Cycle<'a>) -> Morph<'a> {
        match (cycle.is_signal(0), cycle.is_connected(0)) {
            // SAFETY: a signal is valid for the piece, and no output overlaps it.
            (true, true) => Morph::Cv(unsafe { &*cycle.signal(0) }),
            (true, false) => Morph::Control(*default),
            (false, _) => Morph::Control(control.get()),
        }
    }
}
