use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_core::keys::ControlKeys;
use lv2_core::{Control, Error};

use super::{description, types};

/// A `#[port]` field for a control input that the host can switch to CV. In a host without morph
/// support it stays a control.
///
/// In `run`, on the audio thread, the field of the same name in `io` is a [`Morph`]. The attribute
/// takes the same keys as for a `Control<f32>`. The [module's example](super) shows it in use.
#[derive(Debug)]
#[non_exhaustive]
pub struct MorphIn;

/// The data of a [`MorphIn`] port during one `run`: a single control value, or a CV signal.
///
/// ```
/// # use lv2_sdk::options::morph::Morph;
/// assert_eq!(Morph::Control(0.5).at(1), 0.5);
/// assert_eq!(Morph::Cv(&[0.1, 0.2]).at(1), 0.2);
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Morph<'a> {
    /// One value for the whole `run`, which is finite and within the port's range. An unconnected
    /// port gives its default in this way, even if it has been switched to CV.
    Control(f32),
    /// One value for each frame. These are not clamped, so they may lie outside the port's range.
    Cv(&'a [f32]),
}

impl Morph<'_> {
    /// Returns the value at `frame`, counted from the start of this `run`. A control has the same
    /// value at every frame, and a CV signal gives 0 for a frame past its end.
    #[inline]
    pub fn at(self, frame: usize) -> f32 {
        match self {
            Self::Control(value) => value,
            Self::Cv(samples) => samples.get(frame).copied().unwrap_or_default(),
        }
    }
}

// SAFETY: the field reads only its own port, as the type (signal or control) that the cycle
// reports.
unsafe impl Field for MorphIn {
    type Keys = ControlKeys<f32>;
    /// The port as a control, and the default value to use while it is CV but unconnected.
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
            // SAFETY: a signal's buffer is valid for this call of `run`, and no output overlaps it.
            (true, true) => Morph::Cv(unsafe { &*cycle.signal(0) }),
            (true, false) => Morph::Control(*default),
            (false, _) => Morph::Control(control.get()),
        }
    }
}
