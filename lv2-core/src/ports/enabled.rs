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

    /// Moves the fade on by many frames at once, and returns the share of processed signal after them.
    #[inline]
    pub fn skip(&mut self, frames: usize) -> f32 {
        self.0.share.smoother.skip(frames)
    }

    /// Moves the fade on by one frame for each item of `shares`, and writes that frame's share of
    /// processed signal there.
    #[inline]
    pub fn fill(&mut self, shares: &mut [f32]) {
        self.0.share.smoother.fill(shares);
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

    /// Does what [`mix`](Self::mix) does for a stretch of frames, and leaves the result in `wet`. It has
    /// no work to do while the plugin is enabled and no fade is under way.
    ///
    /// If the slices differ in length, only as many frames as the shortest has are blended.
    #[inline]
    pub fn mix_slices<const N: usize>(&mut self, dry: [&[f32]; N], mut wet: [&mut [f32]; N]) {
        let share = &self.0.share.smoother;
        if share.is_settled() && share.target() == 1.0 {
            return;
        }
        let lengths = dry.iter().zip(&wet).map(|it| it.0.len().min(it.1.len()));
        let frames = lengths.min().unwrap_or(0);
        let mut frame = 0;
        while frame < frames && !self.0.share.smoother.is_settled() {
            let share = self.next();
            for (dry, wet) in dry.iter().zip(&mut wet) {
                [wet[frame]] = crossfade([dry[frame]], [wet[frame]], share);
            }
            frame += 1;
        }
        if self.is_bypassed() {
            for (dry, wet) in dry.iter().zip(wet) {
                wet[frame..frames].copy_from_slice(&dry[frame..frames]);
            }
        }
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
