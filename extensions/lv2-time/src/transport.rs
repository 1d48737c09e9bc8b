use std::ops::Deref;

use lv2_atom::{ControlInput, Schema};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_core::keys::NoKeys;
use lv2_urid::{HasUri, Map, Urids};

use crate::{Position, Timeline};

/// A `#[host]` field that gives the host's tempo, meter and position in the song.
///
/// It dereferences to the [`Timeline`] as of the first frame of the current `run`, and is updated
/// on the audio thread. The SDK splits the host's block wherever a new position arrives, so the
/// tempo and speed never change within one `run`.
///
/// Positions arrive on the plugin's event input. A plugin that has no event input is given one,
/// named `control`. This field requires neither that the host connects that port nor that it offers
/// `urid:map`. In a host that sends no positions, the transport stays stopped.
///
/// `activate` stops the transport at frame 0. It keeps the tempo and meter, because a host need not
/// send them again.
///
/// ```
/// use lv2_sdk::prelude::*;
/// use lv2_sdk::time::Position;
///
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:beats")]
/// struct Beats {
///     #[port]
///     pulses: CvOut,
///     #[host]
///     transport: Transport,
/// }
///
/// impl Process for Beats {
///     fn run(&mut self, io: Io<Self>) {
///         let beats = self.transport.beats(io.frames());
///         io.pulses.fill(0.0);
///         for beat in beats {
///             io.pulses[beat.frame] = 1.0;
///         }
///     }
/// }
///
/// let mut plugin = lv2_test::Instance::new::<Beats>();
/// plugin.send_position(0, Position::new().with_speed(1.0));
/// assert_eq!(plugin.run(3).read("pulses"), [1.0, 0.0, 0.0]);
/// ```
#[derive(Debug)]
pub struct Transport(Timeline);

impl Deref for Transport {
    type Target = Timeline;

    #[inline]
    fn deref(&self) -> &Timeline {
        &self.0
    }
}

// SAFETY: the field only reads the control input, which its description declares.
unsafe impl Field for Transport {
    type Keys = NoKeys;
    /// `None` if the host has no URID map, since it then cannot send positions.
    type Link = Option<(ControlInput, Schema<Position>)>;
    type Io<'a> = ();

    const KEYS: NoKeys = NoKeys::NEW;
    const DESCRIPTION: &'static Description = &Description::nothing().declares(&[
        ControlInput::declare_optional(&[ControlInput::supports(Position::URI)]),
    ]);
    const MARKER: Marker = Marker::Host;

    fn new(_: &'static NoKeys, setup: &mut Setup) -> Result<(Self, Self::Link), Error> {
        let transport = Self(Timeline::new(setup.host().sample_rate()));
        let Ok(map) = Map::of(setup.host()) else {
            return Ok((transport, None));
        };
        let schema = Schema::map(map)?;
        // SAFETY: the input is kept in the field's link, and is not used before `begin` below.
        let input = unsafe { ControlInput::new(setup) }?;
        Ok((transport, Some((input, schema))))
    }

    fn activate(&mut self, _: &mut Self::Link) {
        self.0 = self.0.rewound();
    }

    #[inline]
    fn begin(&mut self, link: &mut Self::Link, cycle: Cycle) {
        if let Some((input, _)) = link {
            input.begin(cycle);
        }
    }

    #[inline]
    fn enter(&mut self, link: &mut Self::Link, cycle: Cycle) -> usize {
        let Some((input, schema)) = link else {
            return usize::MAX;
        };
        input.enter(
            cycle,
            |atom| schema.read(atom).ok(),
            |position| self.0.apply(&position),
        )
    }

    #[inline]
    fn lend<'a>(_: &'a mut Self::Link, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, _: &mut Self::Link, cycle: Cycle) {
        self.0.advance(cycle.end() - cycle.start());
    }
}
