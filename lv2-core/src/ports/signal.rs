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

        // SAFETY: it lends its one signal port for one piece, mutably only if it is an output.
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
                // SAFETY: a signal is valid for the piece, and no output overlaps another port.
                unsafe { &$($mutable)? *cycle.signal(0) }
            }
        }
    )*};
}

signal_ports! {
    /// An audio input. In `io` it is a `&[f32]`, of zeros if the host left it unconnected.
    AudioIn: Input "AudioPort", PortKeys, &;
    /// An audio output. In `io` it is a `&mut [f32]` of stale samples, so write every one.
    AudioOut: Output "AudioPort", PortKeys, &mut;
    /// A control signal at audio rate. In `io` it is a `&[f32]`, and its range is only a hint.
    CvIn: Input "CVPort", CvKeys, &;
    /// A control signal at audio rate. In `io` it is a `&mut [f32]` of stale samples, so write every one.
    CvOut: Output "CVPort", CvKeys, &mut;
}

/// The keys of a CV port.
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

    keys!(base, named, port, display, control, number, float);

    keys! { @flags
        /// The signal moves smoothly, as an envelope does.
        continuous ContinuousCv
        /// The signal jumps between values, as a gate does.
        discrete DiscreteCv
    }
}
