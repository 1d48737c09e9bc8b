use std::ops::Deref;

use lv2_atom::{ControlInput, Schema};
use lv2_core::Error;
use lv2_core::extend::{Cycle, Description, Field, Marker, Setup};
use lv2_core::keys::NoKeys;
use lv2_urid::{HasUri, Map, Urids};

use crate::{Position, Timeline};

/// A `#[host]` field that follows the host's transport. It is the [`Timeline`] at the start of `run`.
///
/// `run` is called anew wherever the host sends a position, so tempo and speed hold throughout it.
/// Positions arrive on the plugin's event input; a plugin that has none gets one, named `control`.
/// The field does not make the host connect that port, or offer `urid:map`.
/// In a host that sends none, the transport stays stopped. `activate` stops it at frame 0, and keeps
/// the tempo and meter, which a host need not send again.
#[derive(Debug)]
pub struct Transport(Timeline);

impl Deref for Transport {
    type Target = Timeline;

    #[inline]
    fn deref(&self) -> &Timeline {
        &self.0
    }
}

// SAFETY: it only reads the control input, which it declares.
unsafe impl Field for Transport {
    type Keys = NoKeys;
    /// A host without URIDs can send no position.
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
        // SAFETY: it stays in the link, and `begin` below is the first to use it.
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
