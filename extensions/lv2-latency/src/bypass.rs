//! A bypass whose dry signal is delayed by the reported latency.

use lv2_core::extend::{Entry, Wrapper};
use lv2_core::{Enabled, Error, Host};

use crate::ports::{BypassPorts, field_with_ports};

/// A `#[port]` field for an effect with latency and `CHANNELS` channels. It makes the ports `enabled`
/// and `latency`.
///
/// The host goes on compensating for the latency while the plugin is bypassed, so the dry signal has to
/// be just as late. Give the latency in `activate`, and pass every frame through [`mix`](Self::mix) in
/// `run`. In a host without a bypass switch the plugin stays enabled.
///
/// ```
/// use lv2_sdk::latency::Bypass;
/// use lv2_sdk::prelude::*;
///
/// /// Averages three samples, which delays the signal by one.
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:blur")]
/// struct Blur {
///     #[port]
///     bypass: Bypass<1>,
///     #[port]
///     audio: Mono,
///     recent: [f32; 3],
/// }
///
/// impl Process for Blur {
///     fn activate(&mut self, host: &Host) {
///         self.recent = [0.0; 3];
///         self.bypass.set_latency(1, host);
///     }
///
///     fn run(&mut self, io: Io<Self>) {
///         io.audio.map(|input| {
///             self.recent = [self.recent[1], self.recent[2], input];
///             self.bypass.mix_sample(input, self.recent.iter().sum::<f32>() / 3.0)
///         });
///     }
/// }
///
/// let mut blur = lv2_test::Instance::new::<Blur>();
/// let [output] = blur.set("enabled", false).process([&[3.0, 0.0, 0.0]]);
/// assert_eq!((output, blur.get("latency")), (vec![0.0, 3.0, 0.0], 1.0));
/// ```
pub struct Bypass<const CHANNELS: usize> {
    ports: BypassPorts,
    /// A ring of the latest input frames. Its length is a power of two, and more than `longest`.
    history: Vec<[f32; CHANNELS]>,
    newest: usize,
    latency: usize,
    /// The latency that `set_latency` made room for.
    longest: usize,
}

impl<const CHANNELS: usize> std::fmt::Debug for Bypass<CHANNELS> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("Bypass")
    }
}

impl<const CHANNELS: usize> Bypass<CHANNELS> {
    /// Reports a latency, and makes room to delay the dry signal by it. Until then the latency is 0.
    ///
    /// This allocates, so call it in `activate`. It asks for the `Host` only because `run` has none.
    pub fn set_latency(&mut self, frames: usize, _: &Host) {
        self.history.clear();
        self.history
            .resize((frames + 1).next_power_of_two(), [0.0; CHANNELS]);
        lv2_core::__private::touch_pages(&mut *self.history);
        (self.newest, self.longest) = (0, frames);
        self.change_latency(frames);
    }

    /// Reports another latency from `run`, as when a control sets the look-ahead.
    ///
    /// It returns false, and changes nothing, for more than [`set_latency`](Self::set_latency) was given.
    #[inline]
    pub fn change_latency(&mut self, frames: usize) -> bool {
        let has_room = frames <= self.longest;
        if has_room {
            self.latency = frames;
            self.ports.latency.set(frames);
        }
        has_room
    }

    /// The host's switch, to ask whether processing can be skipped. Call [`mix`](Self::mix) even then.
    #[inline]
    pub fn enabled(&self) -> &Enabled {
        &self.ports.enabled
    }

    /// Takes one frame of the plugin's input and one of its processed output, and returns the frame to
    /// play. That is `wet` while the plugin is enabled, the delayed input while it is bypassed, and a
    /// blend during the 10 ms fade between them.
    #[inline]
    pub fn mix(&mut self, input: [f32; CHANNELS], wet: [f32; CHANNELS]) -> [f32; CHANNELS] {
        let mask = self.history.len() - 1;
        self.newest = (self.newest + 1) & mask;
        self.history[self.newest] = input;
        let dry = self.history[self.newest.wrapping_sub(self.latency) & mask];
        self.ports.enabled.mix(dry, wet)
    }
}

impl Bypass<1> {
    /// [`mix`](Self::mix) for the one sample of a mono signal.
    #[inline]
    pub fn mix_sample(&mut self, input: f32, wet: f32) -> f32 {
        self.mix([input], [wet])[0]
    }
}

impl<const CHANNELS: usize> Wrapper for Bypass<CHANNELS> {
    type Inner = BypassPorts;

    fn wrap(ports: BypassPorts, _: Entry, _: &Host) -> Result<Self, Error> {
        Ok(Self {
            ports,
            history: vec![[0.0; CHANNELS]],
            newest: 0,
            latency: 0,
            longest: 0,
        })
    }

    #[inline]
    fn inner(&mut self) -> &mut BypassPorts {
        &mut self.ports
    }

    fn after_activate(&mut self) {
        self.history.fill([0.0; CHANNELS]);
    }
}

field_with_ports!([const CHANNELS: usize] Bypass<CHANNELS>);
