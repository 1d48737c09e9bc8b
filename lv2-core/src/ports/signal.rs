//! Audio and CV ports.

use crate::extend::{Attributes, Buffer, Cycle, Description, Direction, Field, Port, Setup};
use crate::keys::PortKeys;
use crate::terms::lv2;
use crate::{Error, keys};

macro_rules! signal_ports {
    ($($(#[$doc:meta])* $name:ident: $direction:ident $class:literal, $keys:ident, &$($mutable:ident)?;)*) => {$(
        $(#[$doc])*
        #[derive(Debug)]
        #[non_exhaustive]
        pub struct $name;

        // SAFETY: the field hands out a slice of its one signal port for one call of `run`, and the
        // slice is mutable only for an output.
        unsafe impl Field for $name {
            type Keys = $keys;
            type Link = ();
            type Io<'a> = &'a $($mutable)? [f32];

            const KEYS: $keys = $keys::new(Direction::$direction);
            const DESCRIPTION: &'static Description =
                &Description::port(Port::new(Direction::$direction, Buffer::Signal, lv2!($class)));

            fn new(_: &'static $keys, _: &mut Setup) -> Result<(Self, ()), Error> {
                Ok((Self, ()))
            }

            #[inline]
            fn lend<'a>(_: &'a mut (), cycle: Cycle<'a>) -> Self::Io<'a> {
                // SAFETY: a signal's buffer is valid for this call of `run`, and no output overlaps
                // another port.
                unsafe { &$($mutable)? *cycle.signal(0) }
            }
        }
    )*};
}

signal_ports! {
    /// An audio input port.
    ///
    /// In `run`, on the audio thread, its field of `io` is a `&[f32]`. That holds zeros if the host
    /// left the port unconnected. See [`Io`](crate::Io) for an example.
    AudioIn: Input "AudioPort", PortKeys, &;
    /// An audio output port.
    ///
    /// In `run`, on the audio thread, its field of `io` is a `&mut [f32]`. The buffer starts with
    /// leftover data, so write every sample. See [`Io`](crate::Io) for an example.
    AudioOut: Output "AudioPort", PortKeys, &mut;
    /// A control voltage (CV) input port, which carries a control signal with one value for each
    /// frame.
    ///
    /// In `run`, on the audio thread, its field of `io` is a `&[f32]`. The port's range is only a
    /// hint, so samples may lie outside it. See [`CvKeys`] for an example.
    CvIn: Input "CVPort", CvKeys, &;
    /// A control voltage (CV) output port, which carries a control signal with one value for each
    /// frame.
    ///
    /// In `run`, on the audio thread, its field of `io` is a `&mut [f32]`. The buffer starts with
    /// leftover data, so write every sample. See [`CvKeys`] for an example.
    CvOut: Output "CVPort", CvKeys, &mut;
}

/// The keys that `#[port(…)]` takes on a [`CvIn`] or a [`CvOut`]. Each method is a key, and is
/// evaluated at compile time.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Ports)]
/// struct Comparator {
///     #[port(range = -1.0..=1.0, continuous)]
///     level: CvIn,
///     #[port(range = 0.0..=1.0, discrete)]
///     gate: CvOut,
/// }
///
/// fn compare(io: Io<Comparator>) {
///     for (gate, level) in io.gate.iter_mut().zip(io.level) {
///         *gate = f32::from(*level > 0.0);
///     }
/// }
/// ```
#[derive(Clone, Copy, Debug)]
pub struct CvKeys {
    attributes: Attributes,
}

impl CvKeys {
    const fn new(direction: Direction) -> Self {
        Self {
            attributes: Attributes::new(Some(direction)),
        }
    }

    keys!(base, named, port, display, control, number, float, array);

    keys! { @flags
        /// Tells hosts that the CV signal changes smoothly, as an envelope does.
        continuous ContinuousCv
        /// Tells hosts that the CV signal jumps between values, as a gate does.
        discrete DiscreteCv
    }
}
