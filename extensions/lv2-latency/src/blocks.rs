//! Blocks of one size, whatever the host's block length.

use std::array::from_fn;
use std::mem::replace;

use lv2_core::extend::{Entry, Wrapper};
use lv2_core::{Enabled, Error, Host};

use crate::Bypass;
use crate::ports::{BypassPorts, field_with_ports};

/// A `#[port]` field that cuts `CHANNELS` channels of audio into blocks of `FRAMES` frames, whatever
/// the host's block length. Call [`process`](Self::process) in `run`.
///
/// Collecting a block delays the signal by `FRAMES`. The field has a [`Bypass`] built in, so it makes the
/// ports `enabled` and `latency`, reports that delay, and keeps it while the plugin is bypassed.
///
/// ```
/// use lv2_sdk::latency::Blocks;
/// use lv2_sdk::prelude::*;
///
/// /// Plays each three samples backwards.
/// #[derive(Plugin)]
/// #[plugin(uri = "urn:example:reverser")]
/// struct Reverser {
///     #[port]
///     blocks: Blocks<1, 3>,
///     #[port]
///     audio: Mono,
/// }
///
/// impl Process for Reverser {
///     fn run(&mut self, io: Io<Self>) {
///         self.blocks.process([io.audio.samples_mut()], |[block]| block.reverse());
///     }
/// }
///
/// let mut reverser = lv2_test::Instance::new::<Reverser>();
/// assert_eq!(reverser.process([&[1.0, 2.0]]), [[0.0, 0.0]]);
/// assert_eq!(reverser.process([&[3.0, 4.0, 5.0, 6.0]]), [[0.0, 3.0, 2.0, 1.0]]);
/// assert_eq!(reverser.get("latency"), 3.0);
/// ```
pub struct Blocks<const CHANNELS: usize, const FRAMES: usize> {
    bypass: Bypass<CHANNELS>,
    /// New input before `position`, and from there on the processed block that is still being played.
    block: [[f32; FRAMES]; CHANNELS],
    position: usize,
}

impl<const CHANNELS: usize, const FRAMES: usize> std::fmt::Debug for Blocks<CHANNELS, FRAMES> {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        formatter.write_str("Blocks")
    }
}

impl<const CHANNELS: usize, const FRAMES: usize> Blocks<CHANNELS, FRAMES> {
    /// Replaces the samples of `channels` with the output. Each time that a block is full, it calls
    /// `process_block` to change that block in place: perhaps never in one `run`, perhaps many times.
    ///
    /// If the channels differ in length, only as many frames as the shortest has are processed.
    #[inline]
    pub fn process(
        &mut self,
        mut channels: [&mut [f32]; CHANNELS],
        mut process_block: impl FnMut(&mut [[f32; FRAMES]; CHANNELS]),
    ) {
        let frames = channels.iter().map(|it| it.len()).min().unwrap_or(0);
        for frame in 0..frames {
            let input = from_fn(|channel| channels[channel][frame]);
            let wet = from_fn(|it| replace(&mut self.block[it][self.position], input[it]));
            for (channel, output) in channels.iter_mut().zip(self.bypass.mix(input, wet)) {
                channel[frame] = output;
            }
            self.position += 1;
            if self.position == FRAMES {
                self.position = 0;
                process_block(&mut self.block);
            }
        }
    }

    /// Reports `frames` of latency on top of `FRAMES`, for processing that has a delay of its own, as
    /// overlapping windows do.
    ///
    /// This allocates, so call it in `activate`.
    pub fn set_extra_latency(&mut self, frames: usize, host: &Host) {
        self.bypass.set_latency(FRAMES + frames, host);
    }

    /// The host's switch. Blocks are processed even while it is off, so that the output is ready when
    /// it comes back on.
    #[inline]
    pub fn enabled(&self) -> &Enabled {
        self.bypass.enabled()
    }
}

impl<const CHANNELS: usize, const FRAMES: usize> Wrapper for Blocks<CHANNELS, FRAMES> {
    type Inner = BypassPorts;

    fn wrap(ports: BypassPorts, entry: Entry, host: &Host) -> Result<Self, Error> {
        const { assert!(FRAMES > 0, "a block needs a frame; make `FRAMES` 1 or more") };
        let mut bypass = Bypass::wrap(ports, entry, host)?;
        bypass.set_latency(FRAMES, host);
        Ok(Self {
            bypass,
            block: [[0.0; FRAMES]; CHANNELS],
            position: 0,
        })
    }

    #[inline]
    fn inner(&mut self) -> &mut BypassPorts {
        self.bypass.inner()
    }

    fn after_activate(&mut self) {
        self.bypass.after_activate();
        self.block.as_flattened_mut().fill(0.0);
        self.position = 0;
    }
}

field_with_ports!([const CHANNELS: usize, const FRAMES: usize] Blocks<CHANNELS, FRAMES>);
