//! A look-ahead limiter. It shows reported latency, an optional side chain, memory whose size
//! depends on the sample rate, and a gain that glides in vector code.

mod display;
mod look_ahead;
#[cfg(test)]
mod tests;

use lv2_sdk::prelude::*;

use crate::look_ahead::LookAhead;

/// The most frames that are processed at once, which is the length of the scratch arrays.
const STRETCH: usize = 128;

/// Keeps every sample under a ceiling, by turning down in the 5 ms before each peak.
#[derive(Plugin)]
#[plugin(uri = "urn:lv2-sdk:limiter", class = Limiter)]
struct Limiter {
    /// Gain before the limiter. More is louder and more squashed.
    #[port(range = 0.0..=24.0, default = 0.0, unit = Db)]
    drive: Smoothed,
    /// The level that no sample exceeds.
    #[port(range = -24.0..=0.0, default = -1.0, unit = Db)]
    ceiling: Control<f32>,
    /// How long the gain takes to come about two thirds of the way back.
    #[port(range = 1.0..=1000.0, default = 100.0, unit = Ms, logarithmic)]
    release: Control<f32>,
    /// Fades between the limited signal and the input. The latency stays the same.
    #[port]
    enabled: Enabled,
    /// How far the signal is being turned down.
    #[port(range = 0.0..=48.0, unit = Db)]
    reduction: ControlOut<f32>,
    /// The look-ahead, which the host makes up for.
    #[port]
    latency: Latency,
    /// The signal to limit.
    #[port]
    audio: Stereo,
    /// Peaks here turn the signal down as its own do, so that a voice can push music aside.
    // The side chain is used alongside the signal's own peaks, not instead of them, because hosts
    // feed silence to a side chain that is not in use.
    #[port(side_chain)]
    side_chain: Option<AudioIn>,
    #[host]
    display: display::ReductionDisplay,
    look_ahead: LookAhead,
}

impl Process for Limiter {
    fn activate(&mut self, _: &Host) {
        self.look_ahead.clear();
    }

    fn run(&mut self, io: Io<Self>) {
        let ceiling = f64::from(db_to_gain(self.ceiling.get()));
        let release_frames = f64::from(self.release.get()) / 1000.0 * io.sample_rate();
        let recovery = 1.0 - (-1.0 / release_frames).exp();
        let mut side_chain = io.side_chain.unwrap_or_default().chunks(STRETCH);
        let mut lowest = 1.0f64;

        // Each step has a loop of its own, so that all but the look-ahead compile to vector code.
        for [left, right] in io.audio.chunks_mut(STRETCH) {
            let length = left.len();
            let (right, keys) = (&mut right[..length], side_chain.next());
            let keys = &keys.unwrap_or(&[0.0; STRETCH])[..length];
            let (drives, gains) = (&mut [0.0; STRETCH][..length], &mut [0.0; STRETCH][..length]);
            self.drive.fill_gain(drives);
            for frame in 0..length {
                let own = f64::from(left[frame].abs().max(right[frame].abs()));
                let peak = (own * f64::from(drives[frame])).max(keys[frame].abs().into());
                gains[frame] = ceiling / peak.max(ceiling);
            }

            lowest = lowest.min(self.look_ahead.smooth(gains, recovery));
            self.look_ahead.delay([left, right, drives]);

            let mut dry = [[0.0; STRETCH]; 2];
            for (samples, dry) in [&mut *left, &mut *right].into_iter().zip(&mut dry) {
                for frame in 0..length {
                    dry[frame] = samples[frame];
                    let driven = f64::from(dry[frame]) * f64::from(drives[frame]);
                    samples[frame] = (driven * gains[frame]) as f32;
                }
            }
            self.enabled.mix_slices([&dry[0], &dry[1]], [left, right]);
        }

        if self.enabled.is_bypassed() {
            lowest = 1.0;
        }
        self.reduction.set(gain_to_db(lowest.recip() as f32));
        self.display.record(self.reduction.get());
        self.latency.set(self.look_ahead.frames());
    }
}

export!(Limiter);
