use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_core::keys::ControlKeys;
use lv2_core::{ControlOut, Error, Scale};

use super::{AutoMorphKeys, description, types};

/// A control output that the host can switch to CV. In `io` it is a [`MorphSink`], and its keys are
/// those of a `ControlOut<f32>`.
#[derive(Debug)]
#[non_exhaustive]
pub struct MorphOut;

/// An output that is CV while any port that it [follows](AutoMorphKeys::follows) is, and otherwise a
/// control. In `io` it is a [`MorphSink`].
#[derive(Debug)]
#[non_exhaustive]
pub struct AutoMorphOut;

/// Where a morph output's values go during one `run`.
#[derive(Debug, PartialEq)]
pub enum MorphSink<'a> {
    /// One value, which holds until it is set again. The host gets it kept in range, or the default
    /// for NaN.
    Control(&'a mut f32),
    /// A stale sample for each frame, so write every one.
    Cv(&'a mut [f32]),
}

impl MorphSink<'_> {
    /// Sets the value of each frame in order, or of a control that of frame 0.
    #[inline]
    pub fn fill(self, mut value_at: impl FnMut(usize) -> f32) {
        match self {
            Self::Control(value) => *value = value_at(0),
            Self::Cv(samples) => {
                for (frame, sample) in samples.iter_mut().enumerate() {
                    *sample = value_at(frame);
                }
            }
        }
    }
}

/// The port as a control.
pub struct Link {
    value: f32,
    default: f32,
    scale: Scale,
}

impl Link {
    fn new(setup: &Setup) -> Self {
        let (attributes, rate) = (setup.entry().attributes(), setup.host().sample_rate());
        let default = setup.entry().default(rate);
        Self {
            value: default,
            default,
            scale: attributes.scale(rate),
        }
    }

    #[inline]
    fn show(&self, value: f32, cycle: Cycle) {
        let port = cycle.pointer(0).cast::<f32>();
        if !cycle.is_signal(0) && !port.is_null() {
            let value = if value.is_nan() { self.default } else { value };
            // SAFETY: a connected control port is an aligned float, and between pieces nothing is lent.
            unsafe { port.write(self.scale.clamp(value)) };
        }
    }
}

macro_rules! output {
    ($name:ident, $keys:ty = $start:expr, $statements:ident, $followed:expr) => {
        // SAFETY: it lends its one port only while that is a signal, and otherwise writes one float
        // to it while nothing is lent.
        unsafe impl Field for $name {
            type Keys = $keys;
            type Link = Link;
            type Io<'a> = MorphSink<'a>;

            const KEYS: $keys = $start;
            const DESCRIPTION: &'static Description =
                &description::describe(Direction::Output, description::$statements);

            fn new(keys: &'static $keys, setup: &mut Setup) -> Result<(Self, Link), Error> {
                let followed = $followed(keys, &*setup);
                types::register(setup, followed)?;
                Ok((Self, Link::new(setup)))
            }

            fn activate(&mut self, link: &mut Link) {
                link.value = link.default;
            }

            #[inline]
            fn lend<'a>(link: &'a mut Link, cycle: Cycle<'a>) -> MorphSink<'a> {
                match cycle.is_signal(0) {
                    // SAFETY: a signal is valid for the piece, and an output overlaps no other port.
                    true => MorphSink::Cv(unsafe { &mut *cycle.signal(0) }),
                    false => MorphSink::Control(&mut link.value),
                }
            }

            #[inline]
            fn end(&mut self, link: &mut Link, cycle: Cycle) {
                link.show(link.value, cycle);
            }

            fn silence(link: &mut Link, cycle: Cycle) {
                link.show(link.default, cycle);
            }
        }
    };
}

output!(MorphOut, ControlKeys<f32> = ControlOut::<f32>::KEYS, SWITCHED, |_, _| None);
output!(
    AutoMorphOut,
    AutoMorphKeys = AutoMorphKeys::NEW,
    FOLLOWING,
    |keys: &AutoMorphKeys, setup| { Some(types::followed(setup, keys.followed)) }
);
