use lv2_core::extend::{Cycle, Description, Direction, Field, Setup};
use lv2_core::keys::ControlKeys;
use lv2_core::{ControlOut, Error, Scale};

use super::{AutoMorphKeys, description, types};

/// A `#[port]` field for a control output that the host can switch to CV. In a host without morph
/// support it stays a control.
///
/// In `run`, on the audio thread, the field of the same name in `io` is a [`MorphSink`], which has
/// an example. The attribute takes the same keys as for a `ControlOut<f32>`.
#[derive(Debug)]
#[non_exhaustive]
pub struct MorphOut;

/// A `#[port]` field for an output whose type depends on other morph ports. It is CV while any port
/// that it [follows](AutoMorphKeys::follows) is CV, and a control otherwise.
///
/// In `run`, on the audio thread, the field of the same name in `io` is a [`MorphSink`]. The
/// [module's example](super) shows it in use.
#[derive(Debug)]
#[non_exhaustive]
pub struct AutoMorphOut;

/// The place to write a [`MorphOut`] or [`AutoMorphOut`] during one `run`: a single control value,
/// or a CV buffer. [`fill`](Self::fill) writes to either.
///
/// ```
/// # use lv2_sdk::options::morph::MorphSink;
/// let (mut value, mut samples) = (0.0, [0.0; 3]);
/// let ramp = |frame| 1.0 + frame as f32;
/// MorphSink::Control(&mut value).fill(ramp);
/// MorphSink::Cv(&mut samples).fill(ramp);
/// assert_eq!((value, samples), (1.0, [1.0, 2.0, 3.0]));
/// ```
#[derive(Debug, PartialEq)]
pub enum MorphSink<'a> {
    /// The port is a control, whose value is kept until you change it. The host receives it clamped
    /// to the port's range, or receives the default if it is NaN.
    Control(&'a mut f32),
    /// The port is CV, with one sample for each frame. The buffer starts with leftover data, so
    /// write every sample.
    Cv(&'a mut [f32]),
}

impl MorphSink<'_> {
    /// Writes the output from `value_at(frame)`. For CV it is called for each frame in order, and
    /// for a control only once, with frame 0.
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

/// What a morph output needs while it is a control: its current value, default and range.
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
    fn write_control(&self, value: f32, cycle: Cycle) {
        let port = cycle.pointer(0).cast::<f32>();
        if !cycle.is_signal(0) && !port.is_null() {
            let value = if value.is_nan() { self.default } else { value };
            // SAFETY: a connected control port points to an aligned float. This is called outside
            // the author's `run`, so no buffer is borrowed.
            unsafe { port.write(self.scale.clamp(value)) };
        }
    }
}

macro_rules! output {
    ($name:ident, $keys:ty = $start:expr, $statements:ident, $followed:expr) => {
        // SAFETY: the field hands out its port's buffer only while the port is a signal. Otherwise
        // it writes one float to the port, at a time when no buffer is borrowed.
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
                    // SAFETY: a signal's buffer is valid for this call of `run`, and an output
                    // overlaps no other port.
                    true => MorphSink::Cv(unsafe { &mut *cycle.signal(0) }),
                    false => MorphSink::Control(&mut link.value),
                }
            }

            #[inline]
            fn end(&mut self, link: &mut Link, cycle: Cycle) {
                link.write_control(link.value, cycle);
            }

            fn silence(link: &mut Link, cycle: Cycle) {
                link.write_control(link.default, cycle);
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
