//! The host's bypass switch.

use super::ControlKeys;
use super::designated::toggle;
use crate::extend::{Entry, Wrapper};
use crate::smoother::Glide;
use crate::{__wrapper_field, Control, Designation, Error, Host, Smoother, Smoothing, crossfade};

/// The host's bypass switch (`lv2:enabled`), with a 10 ms fade so that it does not click. Use it in
/// `run`. It stays on in a host that has no such switch.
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
///         io.audio.map(|dry| self.enabled.mix_sample(dry, dry.tanh()));
///     }
/// }
/// ```
#[derive(Debug)]
pub struct Enabled(Fade);

#[derive(Debug)]
struct Fade {
    switch: Control<bool>,
    share: Glide,
}

impl Enabled {
    /// Whether the switch is on. A plugin with nothing to fade, such as a MIDI effect, needs only this.
    #[inline]
    pub fn get(&self) -> bool {
        self.0.switch.get()
    }

    /// Whether the switch is off and the fade is over, so that processing can be skipped. The fade
    /// takes its time even if `run` never calls [`mix`](Self::mix).
    #[inline]
    pub fn is_bypassed(&self) -> bool {
        !self.get() && self.0.share.smoother.is_settled()
    }

    /// Moves the fade on by one frame, and returns the share of processed signal, from 0 to 1.
    #[inline]
    #[allow(
        clippy::should_implement_trait,
        reason = "it never ends, so an `Option` would only be in the way"
    )]
    pub fn next(&mut self) -> f32 {
        self.0.share.smoother.next()
    }

    /// Moves the fade on by one frame, and blends that frame's channels. While no fade is under
    /// way, the result is exactly `dry` or `wet`.
    #[inline]
    pub fn mix<const N: usize>(&mut self, dry: [f32; N], wet: [f32; N]) -> [f32; N] {
        crossfade(dry, wet, self.next())
    }

    /// Moves the fade on by one frame, and blends the one sample of a mono signal.
    #[inline]
    pub fn mix_sample(&mut self, dry: f32, wet: f32) -> f32 {
        self.mix([dry], [wet])[0]
    }
}

impl Wrapper for Enabled {
    type Inner = Control<bool>;

    const KEYS: ControlKeys<bool> = toggle(Some(Designation::Enabled)).default(true);

    fn wrap(switch: Control<bool>, _: Entry, host: &Host) -> Result<Self, Error> {
        let smoother = Smoother::new(Smoothing::Linear, 10.0, host.sample_rate());
        let share = Glide::new(smoother, switch.get().into());
        Ok(Self(Fade { switch, share }))
    }

    #[inline]
    fn inner(&mut self) -> &mut Control<bool> {
        &mut self.0.switch
    }

    fn after_activate(&mut self) {
        self.0.share.smoother.reset();
    }

    #[inline]
    fn before_run(&mut self) {
        if self.0.switch.changed() {
            self.0.share.glide_to(self.get().into());
        }
    }

    #[inline]
    fn after_run(&mut self, frames: usize) {
        self.0.share.catch_up(frames);
    }
}

__wrapper_field!(@spelled [] Enabled, ControlKeys<bool>, for<'a> ());
