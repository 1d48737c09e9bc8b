//! The host's bypass switch.

use super::ControlKeys;
use super::designated::toggle;
use crate::extend::{Cycle, Description, Field, Setup};
use crate::{Control, Designation, Error, Smoothed, Smoother, Smoothing, crossfade};

/// The host's bypass switch, `lv2:enabled`, with a 10 ms fade so that it does not click.
///
/// ```
/// # use lv2_sdk::prelude::*;
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:drive")]
/// struct Drive {
///     #[port]
///     enabled: Enabled,
///     #[port]
///     audio: Mono,
/// }
///
/// impl Process for Drive {
///     fn run(&mut self, io: Io<Self>) {
///         io.audio.map(|dry| {
///             let [out] = self.enabled.mix([dry], [dry.tanh()]);
///             out
///         });
///     }
/// }
/// ```
#[derive(Debug)]
pub struct Enabled(Smoothed);

impl Enabled {
    /// Whether the switch is on. A plugin with nothing to fade, such as a MIDI effect, goes by this.
    #[inline]
    pub fn get(&self) -> bool {
        self.0.target().get() > 0.0
    }

    /// Whether the switch is off and the fade is over, so that processing can be skipped. The fade
    /// takes its time even if `run` never calls [`mix`](Self::mix).
    #[inline]
    pub fn is_bypassed(&self) -> bool {
        !self.get() && self.0.is_settled()
    }

    /// Moves the fade on by one frame, and returns the share of processed signal, from 0 to 1.
    #[inline]
    #[allow(
        clippy::should_implement_trait,
        reason = "it never ends, so an `Option` would only be in the way"
    )]
    pub fn next(&mut self) -> f32 {
        self.0.next()
    }

    /// Moves the fade on by one frame, and blends that frame's channels. At rest the result is
    /// exactly `dry` or `wet`.
    #[inline]
    pub fn mix<const N: usize>(&mut self, dry: [f32; N], wet: [f32; N]) -> [f32; N] {
        crossfade(dry, wet, self.next())
    }
}

// SAFETY: its one port is that of the `Smoothed` inside.
unsafe impl Field for Enabled {
    type Keys = ControlKeys<bool>;
    type Link = u32;
    type Io<'a> = ();

    const KEYS: Self::Keys = toggle(Some(Designation::Enabled)).default(true);
    const DESCRIPTION: &'static Description = Smoothed::DESCRIPTION;

    fn new(keys: &'static Self::Keys, setup: &mut Setup) -> Result<(Self, u32), Error> {
        let rate = setup.host().sample_rate();
        let control = Control::start(&keys.attributes, setup);
        Ok((
            Self(Smoothed::with(
                control,
                Smoother::new(Smoothing::Linear, 10.0, rate),
            )),
            0,
        ))
    }

    fn activate(&mut self, link: &mut u32) {
        self.0.activate(link);
    }

    #[inline]
    fn begin(&mut self, _: &mut u32, cycle: Cycle) {
        self.0.follow(cycle, |value| f32::from(value > 0.0));
    }

    #[inline]
    fn enter(&mut self, link: &mut u32, cycle: Cycle) -> usize {
        self.0.enter(link, cycle)
    }

    #[inline]
    fn lend<'a>(_: &'a mut u32, _: Cycle<'a>) {}

    #[inline]
    fn leave(&mut self, link: &mut u32, cycle: Cycle) {
        self.0.leave(link, cycle);
    }
}
